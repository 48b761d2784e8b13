"""Effects and music. With no audio device, or a file missing, there is silence and nothing else amiss."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

import pygame
from pygame import mixer

from mazesmith import files
from mazesmith.rules.game import Game, Happening, Phase

_Game = TypeVar("_Game", bound=Game)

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


class Tune(NamedTuple):
    """A piece of music, in the file tune-NAME.ogg.

    Tunes that give their `tempo` and length in `beats` are arrangements of one piece, so a change from one
    to another goes on from the same beat.
    """

    name: str
    tempo: int = 0
    beats: int = 0


@dataclass(frozen=True)
class Soundtrack(Generic[_Game]):
    """What a kind of game sounds like. By default it is silent."""

    effects: Mapping[Happening, tuple[str, ...]] = field(default_factory=dict)
    """The sounds that an event takes in turn."""
    tune: Callable[[_Game], Tune | None] = lambda _: None
    loop: Callable[[_Game], str | None] = lambda _: None
    """Gives a sound to repeat, for which the music is turned down."""


class Voice(NamedTuple):
    """A ghost, so many tiles away. `bearing` is in radians to the right of straight ahead."""

    kind: int
    distance: float
    bearing: float

    def volumes(self) -> tuple[float, float]:
        """Return the left and right volumes, panned so that the power is the same from any direction."""
        loudness = max(0.0, 1 - self.distance / _EARSHOT)
        loudness *= 1 - (1 - _FROM_BEHIND) * max(0.0, -math.cos(self.bearing))
        pan = math.pi / 4 * (1 + 0.9 * math.sin(self.bearing))
        return loudness * math.cos(pan), loudness * math.sin(pan)


class Speaker:
    """Plays sounds and music by name. Volumes go from 0 to 1."""

    def __init__(self, effects: float = 1.0, music: float = 0.6) -> None:
        self._folder = files.shipped("assets") / "sounds"
        self._sounds = self._load() if _open_mixer() else {}
        self._turns: Counter[Happening] = Counter()
        self._tune: Tune | None = None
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
        """Play an effect from its beginning."""
        if self.audible and name in self._sounds:
            # Restarting, not layering, keeps a crowd of like events from clipping.
            self._sounds[name].stop()
            self._sounds[name].play()

    def music(self, name: str | None) -> None:
        """Change to the named tune, or to none. A game's loops and pause end too."""
        self._set_loop(None)
        self.haunt(())
        self._set_tune(Tune(name) if name else None)
        self.resume()

    def follow(self, game: _Game, soundtrack: Soundtrack[_Game]) -> None:
        """Sound the tick that a game has just taken."""
        for event in game.events:
            if names := soundtrack.effects.get(event.what):
                self._turns[event.what] += 1
                self.play(names[self._turns[event.what] % len(names)])
        self._set_tune(soundtrack.tune(game))
        # A loop plays on through the short freeze.
        if game.phase is not Phase.GULP:
            self._set_loop(soundtrack.loop(game))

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
        """Load the effects from files, which the mixer converts to its own format, unlike raw buffers."""
        sounds = {}
        for path in self._folder.glob("*"):
            if path.suffix in (".ogg", ".wav") and not path.stem.startswith("tune-"):
                with suppress(pygame.error, OSError):
                    sounds[path.stem] = mixer.Sound(path)
        return sounds

    def _set_tune(self, tune: Tune | None) -> None:
        if tune == self._tune or not self.audible:
            return
        start = 0.0
        if tune and tune.tempo and self._tune and self._tune.tempo:
            seconds_played = self._tune_start + max(0, mixer.music.get_pos()) / 1000
            beat = seconds_played * self._tune.tempo / 60
            start = beat % tune.beats * 60 / tune.tempo
        self._tune = tune
        self._tune_start = start
        mixer.music.stop()
        if tune:
            with suppress(pygame.error, OSError):
                mixer.music.load(self._folder / f"tune-{tune.name}.ogg")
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
        """Set the music's volume: silent in a pause, and turned down under a loop."""
        share = 0 if self._paused else _DUCKED if self._loop else 1
        mixer.music.set_volume(self._music_volume * share)


def _open_mixer() -> bool:
    """Open the audio device, and return whether there is one."""
    try:
        if not mixer.get_init():
            mixer.init(buffer=_BUFFER)
    except (pygame.error, NotImplementedError):
        return False
    mixer.set_num_channels(_CHANNELS)
    mixer.set_reserved(_FIRST_VOICE_CHANNEL + _VOICES)
    return True
