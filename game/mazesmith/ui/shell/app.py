"""The running game: a stack of scenes, ticked 60 times a second whatever the screen's rate."""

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
_LONGEST_FRAME = 0.1
_DISSOLVE = 0.14
_TEXT_GROWTH = {"standard": 0.0, "large": 0.2, "largest": 0.4}


class Scene:
    """One screen. Only the top scene gets events and ticks."""

    overlay = False
    captures_mouse = False
    stack: Stack = (MIDDLE_COLUMN,)
    """How it is laid out in a tall window."""

    def __init__(self, app: "App") -> None:
        self.app = app

    def enter(self) -> None:
        """It has become the top scene."""

    def close(self) -> None:
        """It has been removed, perhaps because the game is quitting."""

    def handle(self, event: InputEvent) -> None:
        pass

    def tick(self) -> None:
        pass

    def draw(self, canvas: Canvas) -> None:
        pass


class Visit(NamedTuple):
    """A playtest's participant has settings of their own, which are never saved."""

    settings: Settings
    speed_fixed: bool
    view_fixed: bool


class App:
    def __init__(self, player: str | None = None) -> None:
        self.toasts = Toasts()
        self._saved = JsonFile("settings", Settings, self.warn)
        self.records = JsonFile("scores", Records, self.warn)
        self.background = Background(self.warn)
        self.store = Store()
        self.prefetcher = LevelPrefetcher()
        self.guest = player
        """A name that stands in for the saved one until the game closes."""
        self.visit: Visit | None = None
        self.window = Window(self.settings.window)
        self.controls = Controls(self.settings.bindings, self.toast)
        self.sound = Speaker()
        self.pace = Pace()
        self.scenes: list[Scene] = []
        self.ticks = 0
        self.blend = 0.0
        self._last_frame: pygame.Surface | None = None
        self._changed_at = 0.0
        self._opening_size = self.window.size
        self._apply_settings()

    @property
    def settings(self) -> Settings:
        return self.visit.settings if self.visit else self._saved.value

    @property
    def player(self) -> str:
        return self.settings.player if self.visit else self.guest or self.settings.player

    @property
    def record(self) -> PlayerRecord:
        """The player's, to read. Change it through `records.update`."""
        return self.records.value.of(self.player)

    @property
    def top(self) -> Scene:
        return self.scenes[-1]

    def page(self, stack: Stack | None = None) -> Page:
        """By default, as the top scene is laid out."""
        stack = stack or (self.top.stack if self.scenes else Scene.stack)
        return Page(self.window.surface, stack, _TEXT_GROWTH[self.settings.text_size])

    def change(self, **changes: Any) -> None:
        """Set settings and, unless they are a visitor's, save them."""

        def assign(settings: Settings) -> None:
            for name, value in changes.items():
                setattr(settings, name, value)

        if "player" in changes:
            self.guest = None
        if self.visit:
            assign(self.visit.settings)
        else:
            self._saved.update(assign)
        self._apply_settings()

    def begin_visit(self, name: str, speed: float | None, view_fixed: bool) -> None:
        """A `speed` is one that the visitor cannot change."""
        own = deepcopy(self._saved.value)
        own.player, own.explained, own.game_speed = name, [], speed or own.game_speed
        self.visit = Visit(own, speed is not None, view_fixed)

    def end_visit(self) -> None:
        self.visit = None
        self._apply_settings()

    def toast(self, text: str) -> None:
        self.toasts.add(text)

    def warn(self, text: str) -> None:
        """Tell of something that went wrong, in the window and where it can still be read afterwards."""
        if text not in self.toasts.texts:
            print(f"mazesmith: {text}", file=sys.stderr)
        self.toasts.add(text, warning=True)

    def push(self, scene: Scene) -> None:
        self.scenes.append(scene)
        self._enter_top()

    def pop(self) -> None:
        self.scenes.pop().close()
        self._enter_top()

    def replace(self, scene: Scene) -> None:
        self.scenes.pop().close()
        self.push(scene)

    def quit(self) -> None:
        scenes = self.scenes
        self.scenes = []
        with ExitStack() as closing:
            for scene in scenes:
                closing.callback(scene.close)

    def run(self) -> None:
        """Frame after frame, until no scene is left."""
        last = due = time.perf_counter()
        while self.scenes:
            now = time.perf_counter()
            self.frame(now - last)
            last = now
            due = max(due + 1 / self.window.frame_rate, time.perf_counter())
            time.sleep(max(0, due - time.perf_counter()))

    def frame(self, seconds: float) -> None:
        """Move on by so long, and show the result."""
        began = time.perf_counter()
        shown = self.top
        self.advance(seconds)
        if self.scenes:
            if self.top is not shown and not self.settings.reduce_motion:
                self._last_frame = self.window.surface.copy()
                self._changed_at = began
            self._dissolve(self.draw(), began)
            # A dialog's cost says nothing of the maze's.
            busy = 0 if shown.overlay or self._last_frame else time.perf_counter() - began
            self.pace.note(busy, self.window.frame_rate)
            self.window.show()

    def advance(self, seconds: float) -> None:
        """Take in what the player did, then run the ticks that are due."""
        for raw in pygame.event.get():
            if raw.type in (pygame.QUIT, pygame.WINDOWCLOSE):
                self.quit()
            elif _asks_for_full_screen(raw):
                self.change(full_screen=not self.settings.full_screen)
            else:
                for event in self.controls.translate(raw, self._to_design):
                    self._deliver(event)
        self.blend += min(seconds, _LONGEST_FRAME) * TICKS_PER_SECOND
        while self.blend >= 1 - 1e-9:
            self.blend = max(0, self.blend - 1)
            self._tick()
        captured = bool(self.scenes) and self.top.captures_mouse
        self.window.capture_mouse(captured)
        if captured:
            self.controls.settle_mouse()

    def draw(self) -> pygame.Surface:
        whole = self.page(Scene.stack).canvas
        lowest = max((index for index, scene in enumerate(self.scenes) if not scene.overlay), default=-1)
        if lowest < 0:
            whole.backdrop()
        for scene in self.scenes[max(lowest, 0) :]:
            page = self.page(scene.stack)
            scene.draw(page.begin())
            page.finish()
        self.toasts.draw(whole)
        return whole.surface

    def close(self) -> None:
        try:
            self.quit()
            if not self.settings.full_screen and self.window.size != self._opening_size:
                self.change(window=self.window.size)
        finally:
            self.window.close()
            self.prefetcher.close()
            self.background.close()

    def _to_design(self, position: Point) -> Point:
        return self.page().to_design(self.window.to_pixel(position))

    def _dissolve(self, surface: pygame.Surface, now: float) -> None:
        """Lay the last frame of the scene before over the first few of this one."""
        left = 1 - (now - self._changed_at) / _DISSOLVE
        if self._last_frame and left > 0 and self._last_frame.get_size() == surface.get_size():
            self._last_frame.set_alpha(round(255 * min(left, 1)))
            surface.blit(self._last_frame)
        else:
            self._last_frame = None

    def _tick(self) -> None:
        for event in self.controls.repeats():
            self._deliver(event)
        self.ticks += 1
        self.toasts.tick()
        self.background.collect()
        for notice in self.prefetcher.notices():
            self.warn(notice)
        if self.scenes:
            with self._reporting():
                self.top.tick()
        self.controls.forget_presses()

    def _deliver(self, event: InputEvent) -> None:
        if self.scenes:
            with self._reporting():
                self.top.handle(event)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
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
