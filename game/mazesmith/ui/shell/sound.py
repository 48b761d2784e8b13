"""Effects and music. With no audio device, or a file missing, there is silence and nothing else amiss."""

import math
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import pygame
from pygame import mixer

from mazesmith import files
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.forge.game import TOP_PACE, Forge
from mazesmith.rules.game import Game, Happening, Phase

EFFECTS = {
    Happening.PELLET: ("pellet-1", "pellet-2"),
    Happening.POWER: ("power",),
    Happening.GHOST_EATEN: ("ghost-eaten",),
    Happening.GHOST_HOME: ("ghost-home",),
    Happening.FRUIT_APPEARED: ("fruit",),
    Happening.FRUIT_EATEN: ("fruit-eaten",),
    Happening.EXTRA_LIFE: ("extra-life",),
    Happening.CAUGHT: ("caught",),
    Happening.CLEARED: ("cleared",),
    Happening.GAME_OVER: ("game-over",),
    Happening.STEP: ("step-1", "step-2"),
    Happening.BLOCKED: ("blocked",),
    Happening.CHECKPOINT: ("checkpoint",),
    Happening.HINT: ("hint",),
    Happening.GAVE_UP: ("gave-up",),
    Happening.KEY: ("key",),
    Happening.UNLOCKED: ("unlocked",),
    Happening.LOCKED: ("locked",),
    Happening.TIME_LOW: ("time-low",),
    Happening.TIME_UP: ("time-up",),
    Happening.CHAIN_UP: ("chain-up",),
    Happening.CHAIN_SLIPPED: ("chain-slipped",),
    Happening.GHOST_MELTED: ("ghost-melted",),
    Happening.FORGED: ("forged",),
}
"""The sounds that an event takes in turn."""

FORGE_TEMPOS = {"forge-1": 126, "forge-2": 138, "forge-3": 152, "forge-4": 168}
"""One tune, ever faster and fuller, for the Forge's paces."""

_OPENINGS = {
    ("chase", Happening.READY): ("ready",),
    ("run", Happening.READY): ("countdown",),
    ("run", Happening.GO): ("go",),
}
_BEATS = 64
_CHANNELS = 16
_LOOP_CHANNEL = 0
_FIRST_VOICE_CHANNEL = 1
_VOICES = 4
_EARSHOT = 11
_FROM_BEHIND = 0.75
_BUFFER = 512
_DUCKED = 0.35
_FADE_IN_MS = 150
_FADE_OUT_MS = 60


class Voice(NamedTuple):
    """A ghost, so many tiles away. `bearing` is in radians to the right of straight ahead."""

    kind: int
    distance: float
    bearing: float

    def volumes(self) -> tuple[float, float]:
        """Left and right, with the same power wherever it is between them."""
        loudness = max(0.0, 1 - self.distance / _EARSHOT)
        loudness *= 1 - (1 - _FROM_BEHIND) * max(0.0, -math.cos(self.bearing))
        pan = math.pi / 4 * (1 + 0.9 * math.sin(self.bearing))
        return loudness * math.cos(pan), loudness * math.sin(pan)


class Speaker:
    """Volumes go from 0 to 1."""

    def __init__(self, effects: float = 1.0, music: float = 0.6) -> None:
        self._folder = files.shipped("assets") / "sounds"
        self._sounds = self._load() if _open_mixer() else {}
        self._turns: Counter[Happening] = Counter()
        self._tune: str | None = None
        self._tune_start = 0.0
        self._loop: str | None = None
        self._paused = False
        self.set_volumes(effects, music)

    @property
    def audible(self) -> bool:
        return bool(self._sounds and mixer.get_init())

    def set_volumes(self, effects: float, music: float) -> None:
        self._music_volume = max(0.0, min(1.0, music))
        if self.audible:
            for sound in self._sounds.values():
                sound.set_volume(max(0.0, min(1.0, effects)))
            self._balance()

    def play(self, name: str) -> None:
        if self.audible and name in self._sounds:
            # Restarting, not layering, keeps a crowd of like events from clipping.
            self._sounds[name].stop()
            self._sounds[name].play()

    def music(self, name: str | None) -> None:
        """Change to the tune "menu", "chase" or "run", or to none. A game's loops and pause end too."""
        self._set_loop(None)
        self.haunt(())
        self._set_tune(name)
        self.resume()

    def follow(self, game: Game) -> None:
        """Sound the tick that a game has just taken."""
        mode = game.level.mode
        for event in game.events:
            if names := EFFECTS.get(event.what) or _OPENINGS.get((mode, event.what)):
                self._turns[event.what] += 1
                self.play(names[self._turns[event.what] % len(names)])
        tune = _forge_tune(game.pace) if isinstance(game, Forge) else mode
        self._set_tune(tune if game.phase in (Phase.PLAYING, Phase.GULP, Phase.FORGING) else None)
        if isinstance(game, Chase) and game.fright_ticks and game.phase is Phase.PLAYING:
            self._set_loop("fright-ending" if game.fright_ending else "fright")
        elif game.phase is not Phase.GULP:
            self._set_loop(None)

    def haunt(self, voices: Iterable[Voice]) -> None:
        """Sound the nearest ghost of each kind from where it is, until the next call."""
        nearest = {voice.kind: voice for voice in sorted(voices, key=lambda each: -each.distance)}
        for kind in range(_VOICES) if self.audible else ():
            channel = mixer.Channel(_FIRST_VOICE_CHANNEL + kind)
            sound = self._sounds.get(f"ghost-voice-{kind}")
            if sound and kind in nearest and nearest[kind].distance < _EARSHOT:
                if not channel.get_busy():
                    channel.play(sound, loops=-1, fade_ms=_FADE_IN_MS)
                channel.set_volume(*nearest[kind].volumes())
            elif channel.get_busy():
                channel.fadeout(_FADE_OUT_MS)

    def pause(self) -> None:
        """Hold the effects and mute the music. Menu sounds still play meanwhile."""
        self._paused = True
        if self.audible:
            mixer.pause()
            # Never `mixer.music.pause`: it waits for the audio lock while holding the GIL, which the audio
            # thread needs whenever an effect ends, and the game freezes for good.
            self._balance()

    def resume(self) -> None:
        self._paused = False
        if self.audible:
            mixer.unpause()
            self._balance()

    def _load(self) -> dict[str, mixer.Sound]:
        """From files, which the mixer converts to whatever format it opened in; a raw buffer it would not."""
        sounds = {}
        for path in self._folder.glob("*"):
            if path.suffix in (".ogg", ".wav") and not path.stem.startswith("tune-"):
                with suppress(pygame.error, OSError):
                    sounds[path.stem] = mixer.Sound(path)
        return sounds

    def _set_tune(self, name: str | None) -> None:
        if name == self._tune or not self.audible:
            return
        # The Forge's tune goes on from the same beat when its pace changes.
        start = 0.0
        if name in FORGE_TEMPOS and self._tune in FORGE_TEMPOS:
            beat = (self._tune_start + max(0, mixer.music.get_pos()) / 1000) * FORGE_TEMPOS[self._tune] / 60
            start = beat % _BEATS * 60 / FORGE_TEMPOS[name]
        self._tune = name
        self._tune_start = start
        mixer.music.stop()
        if name:
            with suppress(pygame.error, OSError):
                mixer.music.load(self._folder / f"tune-{name}.ogg")
                mixer.music.play(loops=-1, start=start, fade_ms=0 if start else _FADE_IN_MS)

    def _set_loop(self, name: str | None) -> None:
        if name == self._loop or not self.audible:
            return
        self._loop = name
        channel = mixer.Channel(_LOOP_CHANNEL)
        if name and name in self._sounds:
            channel.play(self._sounds[name], loops=-1)
        else:
            channel.fadeout(_FADE_OUT_MS)
        self._balance()

    def _balance(self) -> None:
        share = 0 if self._paused else _DUCKED if self._loop else 1
        mixer.music.set_volume(self._music_volume * share)


def _forge_tune(pace: int) -> str:
    return list(FORGE_TEMPOS)[min(len(FORGE_TEMPOS) - 1, (pace + 1) * len(FORGE_TEMPOS) // (TOP_PACE + 1))]


def _open_mixer() -> bool:
    try:
        if not mixer.get_init():
            mixer.init(buffer=_BUFFER)
    except (pygame.error, NotImplementedError):
        return False
    mixer.set_num_channels(_CHANNELS)
    mixer.set_reserved(_FIRST_VOICE_CHANNEL + _VOICES)
    return True
