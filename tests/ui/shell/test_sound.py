import subprocess
import sys

import numpy as np
import pygame
import pytest
from pygame import mixer

from mazesmith import files
from mazesmith.level.level import Level
from mazesmith.level.tiles import RIGHT
from mazesmith.rules.forge.game import PACE_TICKS, TOP_PACE
from mazesmith.rules.game import Command
from mazesmith.rules.kinds import start
from mazesmith.ui.games.forge.kind import TUNES
from mazesmith.ui.games.registry import KINDS, kind_of
from mazesmith.ui.shell.sound import Speaker, Voice
from tests.supply.forge.anvil import Idle, smith_for

FORGE_TEMPOS = {tune.name: tune.tempo for tune in TUNES}
FOLDER = files.shipped("assets") / "sounds"
SOUNDS = {path.stem: path for path in FOLDER.iterdir() if path.suffix in (".ogg", ".wav")}


@pytest.fixture(autouse=True)
def closed_mixer():
    mixer.quit()
    yield
    mixer.quit()


def follow(speaker, row, ticks):
    """Gives the names of the effects asked for."""
    game, heard, play = start(Level([row])), [], speaker.play
    speaker.play = lambda name: (heard.append(name), play(name))
    for _ in range(ticks):
        game.step(Command(direction=RIGHT, forward=100))
        speaker.follow(game, kind_of(game).soundtrack)
    return heard


def loop_ends():
    return any(pygame.time.wait(10) and not mixer.Channel(0).get_busy() for _ in range(1000))


def test_every_sound_that_is_asked_for_exists():
    asked = {name for kind in KINDS.values() for names in kind.soundtrack.effects.values() for name in names}
    asked |= {"move", "select", "back", "refuse", "star", "record"}
    asked |= {f"ghost-voice-{kind}" for kind in range(4)} | {f"tune-{name}" for name in FORGE_TEMPOS}
    assert asked | {"fright", "fright-ending", "tune-menu", "tune-chase", "tune-run"} == set(SOUNDS)


def test_no_sound_clips_clicks_or_sits_off_centre():
    mixer.init(44_100, -16, 2, allowedchanges=0)
    for name, path in SOUNDS.items():
        wave = pygame.sndarray.array(mixer.Sound(path))[:, 0] / 2**15
        assert 0.05 < abs(wave).max() < 0.45 and abs(wave.mean()) < 0.002, name
        if name.startswith(("tune-", "fright", "ghost-voice")):
            assert abs(wave[0] - wave[-1]) <= np.percentile(abs(np.diff(wave)), 99.9) + 0.002, name
        else:
            assert max(abs(wave[0]), abs(wave[-1])) < 0.005, name


def test_a_game_is_heard_from_ready_to_cleared():
    speaker = Speaker()
    assert follow(speaker, "#P C E#", 300)[:2] == ["countdown", "go"]
    heard = [name for name in follow(Speaker(), "#P..o .#", 200) if "fruit" not in name]
    assert heard == ["ready", "pellet-2", "pellet-1", "power", "pellet-2", "cleared"]
    assert not mixer.music.get_busy() and loop_ends()


def test_the_forges_tune_builds_with_the_pace_and_keeps_its_place(monkeypatch):
    speaker, game, tunes, starts = Speaker(), smith_for(ahead=Idle()).game, [], []
    monkeypatch.setattr(mixer.music, "load", lambda path: tunes.append(path.stem))
    monkeypatch.setattr(mixer.music, "play", lambda start, **_: starts.append(start))
    monkeypatch.setattr(mixer.music, "get_pos", lambda: 20_000)
    game.ghosts.clear()
    for _ in range(120 + TOP_PACE * PACE_TICKS):
        game.step()
        speaker.follow(game, kind_of(game).soundtrack)
    assert tunes == [f"tune-{name}" for name in FORGE_TEMPOS]
    beats = [start * tempo / 60 for start, tempo in zip(starts, FORGE_TEMPOS.values(), strict=True)]
    assert beats == pytest.approx([0, 42, (42 + 46) % 64, (42 + 46 + 152 / 3) % 64])
    for name, tempo in FORGE_TEMPOS.items():
        assert mixer.Sound(SOUNDS[f"tune-{name}"]).get_length() == pytest.approx(64 * 60 / tempo, abs=0.01)


def test_music_gives_way_to_the_fright_and_has_its_own_volume():
    speaker = Speaker(effects=0.25, music=1)
    follow(speaker, "#.Po #", 140)
    assert mixer.music.get_busy() and mixer.music.get_volume() == pytest.approx(0.35, abs=0.01)
    assert mixer.Channel(0).get_sound().get_volume() == 0.25
    speaker.music("menu")
    assert mixer.music.get_volume() == 1 and loop_ends()
    speaker.pause()
    speaker.set_volumes(1, 0.5)
    assert mixer.music.get_volume() == 0
    speaker.resume()
    assert mixer.music.get_busy() and mixer.music.get_volume() == 0.5


def test_pausing_just_as_an_effect_ends_does_not_freeze_the_game():
    script = """if True:
        import time
        from pygame import mixer
        from mazesmith.ui.shell.sound import Speaker
        speaker, blip = Speaker(), mixer.Sound(buffer=bytes(400))
        speaker.music("menu")
        for _ in range(100):
            blip.play()
            end = time.monotonic() + 0.008
            while time.monotonic() < end:
                speaker.pause()
                speaker.resume()
    """
    assert subprocess.run([sys.executable, "-c", script], timeout=40).returncode == 0


@pytest.mark.parametrize("form", [(22_050, 8, 1), (48_000, 32, 2), (96_000, -16, 6)])
def test_sounds_keep_their_length_in_another_mixer_format(form):
    mixer.init(*form, allowedchanges=0)
    follow(Speaker(), "#.Po #", 140)
    assert mixer.Channel(0).get_sound().get_length() == pytest.approx(1.6, abs=0.01)


def test_with_no_audio_device_the_game_plays_silently(monkeypatch):
    monkeypatch.setenv("SDL_AUDIODRIVER", "no-such-device")
    speaker = Speaker()
    for call in (speaker.pause, speaker.resume, lambda: speaker.music("menu")):
        call()
    assert "cleared" in follow(speaker, "#Po.#", 200) and not speaker.audible


def test_missing_sound_files_mean_silence(monkeypatch, tmp_path):
    monkeypatch.setattr(files, "shipped", lambda folder: tmp_path)
    speaker = Speaker()
    assert "cleared" in follow(speaker, "#Po.#", 200) and not speaker.audible


def test_a_voice_is_louder_when_near_and_ahead_and_lies_on_its_side():
    def power(*where):
        return np.hypot(*Voice(0, *where).volumes())

    assert power(2, 0) > power(2, np.pi) > power(8, 0) > power(12, 0) == 0
    assert power(3, 0) == pytest.approx(power(3, 1.2))
    (left, right), mirrored = Voice(0, 3, np.pi / 2).volumes(), Voice(0, 3, -np.pi / 2).volumes()
    assert right > 10 * left and mirrored == pytest.approx((right, left))


def test_voices_start_and_stop():
    speaker = Speaker()
    speaker.haunt([Voice(2, 3, 0), Voice(1, 40, 0)])
    assert [mixer.Channel(1 + kind).get_busy() for kind in range(4)] == [False, False, True, False]
    speaker.music(None)
    assert any(pygame.time.wait(10) and not mixer.Channel(3).get_busy() for _ in range(1000))
