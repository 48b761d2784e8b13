import ctypes

import pygame
import pytest

from mazesmith.ui.play.pause import PauseScene
from mazesmith.ui.shell import bindings
from mazesmith.ui.shell.app import Scene
from tests.ui.driver import Driver
from tests.ui.playing import LONG, playing


class Listening(Scene):
    def __init__(self, app):
        super().__init__(app)
        self.events = []

    def handle(self, event):
        self.events.append(event)

    def count(self, action):
        return sum(event.does(action) for event in self.events)


@pytest.fixture
def driver():
    with Driver(Listening) as driver:
        yield driver


def test_keys_go_by_place_and_are_named_by_their_print(driver):
    driver.post(pygame.KEYDOWN, scancode=pygame.KSCAN_W, key=pygame.K_z, mod=0)
    assert driver.app.controls.held("up")
    assert driver.app.controls.labels("up", "key") == ["↑", "Z"]


def test_directions_repeat_while_held_but_confirm_does_not(driver):
    for key in ("DOWN", "RETURN"):
        driver.hold(key)
        driver.tick(60)
        driver.release(key)
    assert driver.app.top.count("down") > 5
    assert driver.app.top.count("confirm") == 1


def test_a_stick_is_analogue_with_a_dead_zone_and_does_not_chatter(driver):
    readings = []
    for tilt in (0.1, 0.7, 0.55, 0.7, 1):
        driver.post(pygame.CONTROLLERAXISMOTION, instance_id=4, axis=0, value=int(-32768 * tilt))
        readings.append(driver.app.controls.axis("left", "right"))
    assert readings == pytest.approx([0, -0.625, -0.4375, -0.625, -1], abs=0.001)
    assert driver.app.top.count("left") == 1


def test_losing_focus_pauses_and_lets_go_of_the_keys():
    with playing(LONG) as driver:
        game = driver.app.top.stage.game
        driver.hold("LEFT")
        driver.post(pygame.WINDOWFOCUSLOST)
        driver.tick(30)
        assert isinstance(driver.app.top, PauseScene)
        assert (game.play_ticks, driver.app.controls.held("left")) == (0, False)


def test_letting_go_of_the_mouse_does_not_move_the_pause_menu_onto_restart():
    with playing(LONG) as driver:
        driver.app.top.view.captures_mouse = True
        driver.tick(2)
        driver.key("ESCAPE")
        menu = driver.app.top.menu
        driver.point(menu.box_of(1).center)
        assert menu.focused.label == "Resume"
        driver.tick(30)
        driver.point(menu.box_of(1).center)
        assert menu.focused.label == "Restart level"


def test_a_gamepad_plugged_in_during_play_steers_and_pulling_it_out_pauses(monkeypatch):
    sdl = ctypes.CDLL(pygame.base.__file__)
    if not hasattr(sdl, "SDL_JoystickAttachVirtual"):
        pytest.skip("SDL's virtual gamepad cannot be reached here")
    sdl.SDL_JoystickOpen.restype = ctypes.c_void_p
    sdl.SDL_SetHint(b"SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", b"1")
    with playing(LONG) as driver:
        game = driver.app.top.stage.game
        index = sdl.SDL_JoystickAttachVirtual(1, 6, 15, 0)
        driver.tick(2)
        assert any(text.startswith("Gamepad connected") for text in driver.app.toasts.texts)
        stick = ctypes.c_void_p(sdl.SDL_JoystickOpen(index))
        sdl.SDL_JoystickSetVirtualButton(stick, pygame.CONTROLLER_BUTTON_DPAD_UP, 1)
        driver.tick(100)
        assert (game.player.row, game.player.column) == (1, 12)
        sdl.SDL_JoystickDetachVirtual(index)
        driver.tick(2)
        assert isinstance(driver.app.top, PauseScene)
        assert not driver.app.controls.held("up")


def test_a_key_taken_from_another_action_is_swapped_so_that_neither_is_lost():
    bound = bindings.in_force(bindings.rebound({}, "hint", "key:M"))
    assert (bound["hint"], bound["map"]) == (("key:M", "pad:x"), ("pad:rb", "key:H"))


def test_steering_in_the_two_views_may_share_a_key():
    bound = bindings.in_force(bindings.rebound({}, "turn_left", "key:A"))
    assert "key:A" in bound["left"]
    assert "key:A" not in bound["strafe_left"]


def test_no_binding_can_lock_the_player_out_of_the_menus():
    with Driver(Listening, bindings={"up": ["key:DOWN"], "down": [], "confirm": []}) as driver:
        driver.key("DOWN", "RETURN")
        assert [driver.app.top.count(action) for action in ("up", "down", "confirm")] == [0, 1, 1]
