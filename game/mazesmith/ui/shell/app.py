"""The running game: a stack of scenes, ticked 60 times a second whatever the screen's rate.

This is a fixed-timestep loop. Each frame adds the time that has passed to an accumulator, `App.blend`, and
runs one tick for each whole tick in it. Views use the fraction that is left to draw between two ticks.
"""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from copy import deepcopy
from typing import Any, NamedTuple

import pygame

from mazesmith.errors import MazesmithError
from mazesmith.ratings.store import Store
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.supply.orders.prefetching import LevelPrefetcher
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.draw.page import MIDDLE_COLUMN, Page, Stack
from mazesmith.ui.saves.json_file import JsonFile
from mazesmith.ui.saves.records import PlayerRecord, Records
from mazesmith.ui.saves.settings import Settings
from mazesmith.ui.shell import bindings
from mazesmith.ui.shell.background import Background
from mazesmith.ui.shell.controls import Controls, InputEvent
from mazesmith.ui.shell.pace import Pace
from mazesmith.ui.shell.sound import Speaker
from mazesmith.ui.shell.toasts import Toasts
from mazesmith.ui.shell.window import Window

# After a stall the game carries on from where it was, rather than racing to catch up.
_LONGEST_FRAME_SECONDS = 0.1
_CROSSFADE_SECONDS = 0.14
_ROUNDING_ERROR = 1e-9
_TEXT_GROWTH = {"standard": 0.0, "large": 0.2, "largest": 0.4}


class Scene:
    """A screen on the app's stack. Only the top scene gets events and ticks."""

    overlay = False
    """Whether the scene below is drawn first and shows through, as under a dialog."""
    captures_mouse = False
    stack: Stack = (MIDDLE_COLUMN,)
    """How the page is cut into panes, and those are stacked, in a tall window."""

    def __init__(self, app: "App") -> None:
        self.app = app

    def enter(self) -> None:
        """React to becoming the top scene, whether by being pushed or by being uncovered."""

    def close(self) -> None:
        """Clean up after being removed from the stack, perhaps because the game is quitting."""

    def handle(self, event: InputEvent) -> None:
        """React to one input event."""

    def tick(self) -> None:
        """Advance by one tick."""

    def draw(self, canvas: Canvas) -> None:
        """Draw one frame."""


class Visit(NamedTuple):
    """A playtest participant's temporary settings, which are never saved, and what the study fixes."""

    settings: Settings
    speed_fixed: bool
    view_fixed: bool


class App:
    """The stack of scenes, the main loop, and what scenes share: window, input, sound and saved files."""

    def __init__(self, player: str | None = None) -> None:
        self.toasts = Toasts()
        self._settings_file = JsonFile("settings", Settings, self.warn)
        self.records = JsonFile("scores", Records, self.warn)
        self.background = Background(self.warn)
        self.store = Store()
        self.prefetcher = LevelPrefetcher()
        self.guest = player
        """A player's name that overrides the saved one, until another is chosen or the game closes."""
        self.visit: Visit | None = None
        self.window = Window(self.settings.window)
        self.controls = Controls(self.settings.bindings, self.toast)
        self.sound = Speaker()
        self.pace = Pace()
        self.scenes: list[Scene] = []
        self.ticks = 0
        self.blend = 0.0
        """The fraction of a tick that has passed since the last one, by which views interpolate."""
        self._fading_frame: pygame.Surface | None = None
        self._fade_began = 0.0
        self._opening_size = self.window.size
        self._apply_settings()

    @property
    def settings(self) -> Settings:
        """The settings in force, to read. Set them through `change_settings`."""
        return self.visit.settings if self.visit else self._settings_file.value

    @property
    def player(self) -> str:
        """The name of whoever is playing."""
        if self.guest and not self.visit:
            return self.guest
        return self.settings.player

    @property
    def record(self) -> PlayerRecord:
        """The player's record, to read. Change it through `records.update`."""
        return self.records.value.of(self.player)

    @property
    def top(self) -> Scene:
        return self.scenes[-1]

    def page(self, stack: Stack | None = None) -> Page:
        """Return a page on the window, laid out by `stack` or else as the top scene is."""
        if not stack:
            stack = self.top.stack if self.scenes else Scene.stack
        return Page(self.window.surface, stack, _TEXT_GROWTH[self.settings.text_size])

    def change_settings(self, **changes: Any) -> None:
        """Change settings by name, apply them and, unless they are a visitor's, save them."""

        def assign(settings: Settings) -> None:
            for name, value in changes.items():
                setattr(settings, name, value)

        if "player" in changes:
            self.guest = None
        if self.visit:
            assign(self.visit.settings)
        else:
            self._settings_file.update(assign)
        self._apply_settings()

    def begin_visit(self, name: str, speed: float | None, view_fixed: bool) -> None:
        """Switch to a copy of the settings for a playtest participant, who cannot change a given `speed`."""
        settings = deepcopy(self._settings_file.value)
        settings.player = name
        settings.explained = []
        settings.game_speed = speed or settings.game_speed
        self.visit = Visit(settings, speed_fixed=speed is not None, view_fixed=view_fixed)

    def end_visit(self) -> None:
        """Go back to the saved settings."""
        self.visit = None
        self._apply_settings()

    def toast(self, text: str) -> None:
        """Show a brief message over the scene."""
        self.toasts.add(text)

    def warn(self, text: str) -> None:
        """Report a failure in the window, and on standard error, where it can still be read afterwards."""
        if text not in self.toasts.texts:
            print(f"mazesmith: {text}", file=sys.stderr)
        self.toasts.add(text, warning=True)

    def push(self, scene: Scene) -> None:
        """Put a scene on top of the stack."""
        self.scenes.append(scene)
        self._enter_top()

    def pop(self) -> None:
        """Close the top scene, and return to the one below."""
        self.scenes.pop().close()
        self._enter_top()

    def replace(self, scene: Scene) -> None:
        """Close the top scene and push another, without entering the one below."""
        self.scenes.pop().close()
        self.push(scene)

    def quit(self) -> None:
        """Close every scene from the top down, even if closing one of them raises an error."""
        scenes = self.scenes
        self.scenes = []
        with ExitStack() as closing:
            for scene in scenes:
                closing.callback(scene.close)

    def run(self) -> None:
        """Run frames at the window's rate until no scene is left."""
        last = due = time.perf_counter()
        while self.scenes:
            now = time.perf_counter()
            self.frame(now - last)
            last = now
            due = max(due + 1 / self.window.frame_rate, time.perf_counter())
            time.sleep(max(0, due - time.perf_counter()))

    def frame(self, seconds: float) -> None:
        """Advance the game by `seconds`, and show the result."""
        began = time.perf_counter()
        shown = self.top
        self.advance(seconds)
        if self.scenes:
            if self.top is not shown and not self.settings.reduce_motion:
                self._fading_frame = self.window.surface.copy()
                self._fade_began = began
            self._crossfade(self.draw(), began)
            # The cost of a dialog or a crossfade says nothing of the maze's, and `Pace` ignores a 0.
            busy = 0 if shown.overlay or self._fading_frame else time.perf_counter() - began
            self.pace.note(busy, self.window.frame_rate)
            self.window.show()

    def advance(self, seconds: float) -> None:
        """Handle the player's input, then run the ticks that are due after `seconds` more."""
        for raw in pygame.event.get():
            if raw.type in (pygame.QUIT, pygame.WINDOWCLOSE):
                self.quit()
            elif _asks_for_full_screen(raw):
                self.change_settings(full_screen=not self.settings.full_screen)
            else:
                for event in self.controls.translate(raw, self._to_design):
                    self._deliver(event)
        self.blend += min(seconds, _LONGEST_FRAME_SECONDS) * TICKS_PER_SECOND
        while self.blend >= 1 - _ROUNDING_ERROR:
            self.blend = max(0, self.blend - 1)
            self._tick()
        captured = bool(self.scenes) and self.top.captures_mouse
        self.window.capture_mouse(captured)
        if captured:
            self.controls.settle_mouse()

    def draw(self) -> pygame.Surface:
        """Draw the highest opaque scene, the overlays above it and the toasts, and return the surface."""
        whole = self.page(Scene.stack).canvas
        opaque = [index for index, scene in enumerate(self.scenes) if not scene.overlay]
        if not opaque:
            whole.backdrop()
        lowest_visible = max(opaque, default=0)
        for scene in self.scenes[lowest_visible:]:
            page = self.page(scene.stack)
            scene.draw(page.begin())
            page.finish()
        self.toasts.draw(whole)
        return whole.surface

    def close(self) -> None:
        """Close the scenes, save the window's size if it has changed, and release everything."""
        try:
            self.quit()
            if not self.settings.full_screen and self.window.size != self._opening_size:
                self.change_settings(window=self.window.size)
        finally:
            self.window.close()
            self.prefetcher.close()
            self.background.close()

    def _to_design(self, position: Point) -> Point:
        """Convert a position in the window to the coordinates of the top scene's page."""
        return self.page().to_design(self.window.to_pixel(position))

    def _crossfade(self, surface: pygame.Surface, now: float) -> None:
        """Fade the last frame of the previous scene out over the first few of this one."""
        opacity = 1 - (now - self._fade_began) / _CROSSFADE_SECONDS
        if self._fading_frame and opacity > 0 and self._fading_frame.get_size() == surface.get_size():
            self._fading_frame.set_alpha(round(255 * min(opacity, 1)))
            surface.blit(self._fading_frame)
        else:
            self._fading_frame = None

    def _tick(self) -> None:
        for event in self.controls.repeats():
            self._deliver(event)
        self.ticks += 1
        self.toasts.tick()
        self.background.collect()
        for notice in self.prefetcher.notices():
            self.warn(notice)
        if self.scenes:
            with self._errors_as_warnings():
                self.top.tick()
        self.controls.forget_presses()

    def _deliver(self, event: InputEvent) -> None:
        if self.scenes:
            with self._errors_as_warnings():
                self.top.handle(event)

    @contextmanager
    def _errors_as_warnings(self) -> Iterator[None]:
        """Show an error that is meant for users as a warning, and carry on."""
        try:
            yield
        except MazesmithError as error:
            self.warn(str(error))

    def _enter_top(self) -> None:
        self.controls.forget_presses()
        if self.scenes:
            self.top.enter()

    def _apply_settings(self) -> None:
        settings = self.settings
        self.controls.bound = bindings.in_force(settings.bindings)
        self.window.set_full_screen(settings.full_screen)
        master = settings.master_volume
        self.sound.set_volumes(master * settings.effects_volume, master * settings.music_volume)


def _asks_for_full_screen(raw: pygame.Event) -> bool:
    if raw.type != pygame.KEYDOWN:
        return False
    alt_enter = raw.scancode == pygame.KSCAN_RETURN and raw.mod & pygame.KMOD_ALT
    return bool(alt_enter or raw.scancode == pygame.KSCAN_F11)
