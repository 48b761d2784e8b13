import os
import subprocess
import sys
from contextlib import closing

import pygame
import pytest

from mazesmith.errors import MazesmithError
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.shell.app import Scene
from mazesmith.ui.shell.window import Window
from tests.ui.driver import Driver
from tests.ui.playing import EASY, LONG, playing, reach, sitting


def python(code, **environment):
    usual = {name: value for name, value in (os.environ | environment).items() if value is not None}
    return subprocess.run(
        [sys.executable, "-c", code], env=usual, capture_output=True, text=True, timeout=120
    )


@pytest.mark.parametrize("rate", [30, 60, 75, 120, 144])
def test_a_second_is_sixty_ticks_on_any_screen(rate):
    with playing(LONG) as driver:
        for _ in range(2 * rate):
            driver.app.advance(1 / rate)
        assert driver.app.top.stage.game.play_ticks == 120


def test_the_game_does_not_race_to_catch_up_after_a_stall():
    with playing(LONG) as driver:
        driver.app.advance(30)
        assert driver.app.top.stage.game.play_ticks == 6


@pytest.mark.parametrize("speed", [0.5, 1.5])
def test_game_speed_scales_the_ticks(speed):
    with playing(LONG, game_speed=speed) as driver:
        game = driver.app.top.stage.game
        before = game.play_ticks
        driver.tick(60)
        assert game.play_ticks - before == 60 * speed


def test_an_error_in_a_scene_is_shown_and_the_game_goes_on():
    class Failing(Scene):
        def tick(self):
            raise MazesmithError("the disk is full")

    with Driver(Failing) as driver:
        driver.tick(3)
        assert driver.app.toasts.texts == ["the disk is full"]


def test_closing_the_window_closes_every_scene_from_the_top():
    closed = []

    class Closing(Scene):
        def close(self):
            closed.append(self)

    with Driver(Closing) as driver:
        driver.app.push(Closing(driver.app))
        scenes = list(driver.app.scenes)
        driver.post(pygame.QUIT)
        assert closed == scenes[::-1]


def test_with_no_audio_device_a_level_plays_silently(monkeypatch):
    pygame.mixer.quit()
    monkeypatch.setenv("SDL_AUDIODRIVER", "none-such")
    with sitting(EASY) as driver:
        assert reach(driver, RatingScene).result.outcome == "cleared"
        assert not driver.app.sound.audible


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_with_no_display_it_names_the_commands_that_need_none(tmp_path):
    gone = dict.fromkeys(("SDL_VIDEODRIVER", "DISPLAY", "WAYLAND_DISPLAY"))
    done = python("from mazesmith.cli import main; main()", XDG_RUNTIME_DIR=str(tmp_path), **gone)
    assert done.returncode == 1
    assert "no display" in done.stderr
    assert "simulate" in done.stderr
    assert "Traceback" not in done.stderr


def test_the_title_plays_its_demo_without_numba_and_quitting_ends_the_generator():
    done = python(
        """
import sys, psutil, pygame
from mazesmith.cli import run
from mazesmith.ui.screens.title import TitleScene
draw, seen = TitleScene.draw, {}

def watch(scene, canvas):
    draw(scene, canvas)
    if scene.app.prefetcher._remote._process:
        seen.update(children=psutil.Process().children(), ticks=scene.demo.view.game.play_ticks)
        pygame.event.post(pygame.Event(pygame.QUIT))

TitleScene.draw = watch
print(run([]), "numba" in sys.modules, seen["ticks"] > 0, [each.is_running() for each in seen["children"]])
"""
    )
    assert done.stdout.split()[-4:] == ["0", "False", "True", "[False]"], done.stderr


def test_the_hints_for_typing_cover_nothing_of_the_screen_behind():
    class Filled(Scene):
        colour = "red"

        def draw(self, canvas):
            canvas.surface.fill(self.colour)

    with Driver(Filled) as driver:
        behind = driver.app.top
        driver.app.push(TextEntry(driver.app, "Name", "", print))
        over_red = driver.shot()
        behind.colour = "blue"
        hints = driver.app.page().canvas.rect((500, 576, 280, 28))
        pictures = [pygame.image.tobytes(shot.subsurface(hints), "RGB") for shot in (over_red, driver.shot())]
        assert pictures[0] == pictures[1]


def test_plain_pygame_gets_advice(tmp_path):
    (tmp_path / "pygame.py").touch()
    done = python("from mazesmith.cli import main; main()", PYTHONPATH=str(tmp_path))
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert "pip install pygame-ce" in done.stderr


def test_on_a_scaled_windows_screen_the_window_fits_the_desktop(monkeypatch):
    class Scaled(pygame.Window):
        def get_surface(self):
            return pygame.Surface([side * 7 // 4 for side in self.size])

    monkeypatch.setattr(pygame, "Window", Scaled)
    monkeypatch.setattr(pygame.display, "get_driver", lambda: "windows")
    monkeypatch.setattr(pygame.display, "get_desktop_sizes", lambda: [(1920, 1080)])
    with closing(Window((1280, 720))) as window:
        assert 900 < window.surface.height < 1000
