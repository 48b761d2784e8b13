"""Watching a search, and steering it."""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import pygame

from mazesmith.errors import UsageError
from mazesmith.generator import registry
from mazesmith.generator.request import Request
from mazesmith.level.level import MODES, Mode
from mazesmith.level.validate import require_playable
from mazesmith.supply.lab.evolution import Evolution
from mazesmith.supply.lab.recipe import Recipe
from mazesmith.supply.lab.sheet import Sheet, fitting, mask_of
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import NARROW_HEIGHT, Canvas
from mazesmith.ui.draw.page import middle, part
from mazesmith.ui.lab import actions, recipe_menus
from mazesmith.ui.lab.board import BOX, Board
from mazesmith.ui.lab.curve import draw_curve, figure
from mazesmith.ui.menus.menu import Menu, Notice, goes_back
from mazesmith.ui.menus.widgets import Button, Choice, Widget
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_MENU = pygame.FRect(22, 76, 322, 528)
_BACK = pygame.FRect(16, 18, 100, 40)
_SIDE = pygame.FRect(978, 18, 286, 596)
# Ticks between looks at the search, and the seconds of work that each look allows.
_SPEEDS = {"slow": (12, 0.0), "steady": (3, 0.004), "full": (1, 0.15)}
_FIGURES = {
    "run": ("path", "turns", "dead-ends", "junctions", "detours", "checkpoints"),
    "chase": ("pellets", "loops", "dead-ends", "junctions", "tunnels", "longest-corridor"),
}
_EDITED = "Edited by hand. Play or save it as it is, or let evolution start again round the pins."
_FIGURES_SHOWN = 7
_PATIENCE_TICKS = 90


class WorkbenchScene(Scene):
    stack = (
        part(358, 10, 972, 620),
        (*part(8, 10, 358, 620), *part(972, 10, 1272, 620)),
        middle(620, NARROW_HEIGHT),
    )

    def __init__(self, app: App, request: Request | None = None) -> None:
        super().__init__(app)
        self.recipe = Recipe(request or Request(generator="direct", seed=random.randrange(1000)))
        self.evolution = Evolution()
        self.board = Board(app, self._pause)
        self.speed = "steady"
        self._saver = actions.Saver(app)
        self._go = Button("", self._go_on, "Stop or carry on. After an edit, search again round the pins.")
        self._title = "Evolve"
        self.menu = self._main = Menu(app, self._main_page(), _MENU, 48)
        self._pins: dict[tuple[int, int], str] = {}
        self._began = 0
        self.follow(self.recipe)

    def follow(self, recipe: Recipe) -> None:
        """Begin again with this recipe, and the pins that fit it."""
        sheet = self.board.sheet
        pins = fitting(sheet.pins if sheet else self._pins, recipe.size, recipe.mode)
        request = recipe.changed(mask=mask_of(pins, recipe.size)).request
        alike = (recipe.size, recipe.mode) == (self.recipe.size, self.recipe.mode)
        self.recipe, self._pins, self._began = recipe, pins, self.app.ticks
        self.board.show(sheet if alike else None)
        self.evolution.begin(request)

    @property
    def edited(self) -> bool:
        sheet = self.board.sheet
        report = self.evolution.report
        return bool(sheet and (sheet.pins != self._pins or (report and sheet.level != report.level)))

    def tick(self) -> None:
        every, seconds = _SPEEDS[self.speed]
        if self.app.ticks % every == 0 and self.evolution.poll(seconds):
            assert self.evolution.report
            level = self.evolution.report.level
            sheet = self.board.sheet
            if not sheet or (sheet.level, sheet.level.origin) != (level, level.origin):
                self.board.show(Sheet(level, self._pins))

    def handle(self, event: InputEvent) -> None:
        if self.board.handle(event):
            return
        if event.kind == "click":
            self.board.focused = False
        if goes_back(event) or (event.kind == "click" and _BACK.collidepoint(event.position)):
            self._back()
        else:
            self.menu.handle(event)

    def close(self) -> None:
        self.evolution.close()

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        canvas.text("← Back", _BACK.center, 19, theme.MUTED, "centre")
        canvas.text(self._title, (_MENU.right - 6, _BACK.centery), 30, theme.ACCENT, "right", bold=True)
        canvas.panel(_MENU.inflate(14, 20))
        self._go.label = self._go_label()
        self.menu.draw(canvas, active=not self.board.focused)
        self.board.draw(canvas)
        self._draw_waiting(canvas)
        canvas.panel(_SIDE)
        self._draw_search(canvas)
        self._draw_reach(canvas)
        self._draw_help(canvas)

    def _main_page(self) -> list[Widget]:
        def serve(mode: Mode) -> None:
            self._switch(
                Recipe(
                    Request(generator=self.recipe.generator.name, mode=mode, seed=self.recipe.request.seed)
                )
            )

        def switch(name: str) -> None:
            self._switch(self.recipe.for_generator(name, self.recipe.mode))

        self._generator = Choice(
            "Generator",
            {name: name for name in registry.generators()},
            lambda: self.recipe.generator.name,
            switch,
        )
        modes = {mode: str(mode) for mode in MODES}
        speeds = {name: name for name in _SPEEDS}
        return [
            self._go,
            self._generator,
            Choice(
                "Mode",
                modes,
                lambda: self.recipe.mode,
                serve,
                "The game to make it for.",
            ),
            recipe_menus.seed(self),
            Button(
                "Fitness",
                lambda: self._open("Fitness", recipe_menus.fitness),
                "What the search rewards.",
                "→",
            ),
            Button(
                "Settings",
                lambda: self._open("Settings", recipe_menus.settings),
                "Size, search and the rest.",
                "→",
            ),
            Choice(
                "Speed",
                speeds,
                lambda: self.speed,
                lambda name: setattr(self, "speed", name),
                "The maze is the same at any speed.",
            ),
            Button(
                "Edit tiles", self._edit, "Paint with the keys or a gamepad. The mouse can paint at any time."
            ),
            Button("Free all pins", self._free_all, "Give every tile back to evolution."),
            Button("Play", self._play, "Play the level as it stands."),
            Button(
                "Save to a pack",
                self._save,
                "Add the level to a pack. Packs saved by name appear in the game's menu.",
            ),
        ]

    def _switch(self, recipe: Recipe) -> None:
        """Pins were drawn for a size, so with pins that size stays if the generator allows it."""
        if self.board.sheet.pins if self.board.sheet else self._pins:
            with suppress(UsageError):
                recipe = recipe.changed(size=self.recipe.size)
        self.follow(recipe)

    def _open(self, title: str, page: Callable[[recipe_menus.RecipeHolder], list[Widget]]) -> None:
        self._title, self.menu = title, Menu(self.app, page(self), _MENU, 37.5)

    def _back(self) -> None:
        sheet = self.board.sheet
        self.app.sound.play("back")
        if self.menu is not self._main:
            self._title, self.menu = "Evolve", self._main
        elif sheet and (sheet.pins or self.edited) and sheet.level != self._saver.saved:
            buttons = [Button("Stay", lambda: None), Button("Leave", self.app.pop)]
            self.app.push(Notice(self.app, "Leave this maze?", "Your edits are not saved.", buttons))
        else:
            self.app.pop()

    def _go_label(self) -> str:
        if self.evolution.running:
            return "Pause"
        return (
            "Evolve round the pins"
            if self.edited
            else "Resume"
            if self.evolution.resumable
            else "Evolve another"
        )

    def _go_on(self) -> None:
        if self.evolution.running:
            self._pause()
        elif self.edited:
            self.follow(self.recipe)
        elif self.evolution.resumable:
            self.evolution.running = True
        else:
            self.follow(self.recipe.changed(seed=self.recipe.request.seed + 1))

    def _pause(self) -> None:
        self.evolution.running = False

    def _edit(self) -> None:
        self.board.focused = bool(self._sheet())
        self._pause()

    def _free_all(self) -> None:
        self._pause()
        self.board.change(replace(self._sheet(), pins={}))

    def _sheet(self) -> Sheet:
        if self.board.sheet is None:
            raise UsageError("There is no maze yet.")
        return self.board.sheet

    def _play(self) -> None:
        level = self._sheet().level
        self._pause()
        actions.play(self.app, level, "Lab")

    def _save(self) -> None:
        level = require_playable(self._sheet().level, "The level")
        self._pause()
        self._saver.save(level)

    def _draw_waiting(self, canvas: Canvas) -> None:
        waited = self.app.ticks - self._began
        if self.evolution.report is None and self.evolution.running and (waited > 20 or not self.board.sheet):
            canvas.panel((BOX.centerx - 220, BOX.centery - 52, 440, 104), alpha=235)
            canvas.text(
                "Starting the search" + "." * (waited // 20 % 4), (BOX.centerx - 110, BOX.centery - 16), 24
            )
            note = (
                "A generator is compiled on its first use"
                if waited > _PATIENCE_TICKS
                else self.recipe.generator.name
            )
            canvas.text(note, (BOX.centerx, BOX.centery + 20), 17, theme.MUTED, "centre")
        elif not self.board.sheet:
            canvas.text(f"No maze yet. Choose {self._go.label}.", BOX.center, 20, theme.MUTED, "centre")

    def _draw_search(self, canvas: Canvas) -> None:
        evolution = self.evolution
        report = self.evolution.report
        left = _SIDE.left + 18
        state = (
            "running"
            if evolution.running
            else "paused"
            if evolution.resumable
            else "done"
            if report
            else "failed"
        )
        canvas.text(f"Generation {evolution.generations:,}", (left, 46), 20, bold=True, width=180)
        canvas.text(
            state, (_SIDE.right - 18, 46), 16, theme.GOOD if evolution.running else theme.MUTED, "right"
        )
        draw_curve(canvas, pygame.FRect(left - 4, 68, _SIDE.width - 30, 216), evolution.points)
        if not report or (self.board.sheet and self.board.sheet.level != report.level):
            if self.edited:
                canvas.paragraph(_EDITED, (left, 304, _SIDE.width - 36, 180), 17, theme.MUTED, "left")
            return
        weighted = [name for name in self.recipe.weights if name in report.measures]
        for index, name in enumerate(
            list(dict.fromkeys((*weighted, *_FIGURES[self.recipe.mode])))[:_FIGURES_SHOWN]
        ):
            y = 306 + 27 * index
            canvas.text(name, (left, y), 17, theme.TEXT if name in weighted else theme.MUTED, width=190)
            canvas.text(figure(report.measures[name]), (_SIDE.right - 18, y), 17, align="right")

    def _draw_reach(self, canvas: Canvas) -> None:
        sheet = self.board.sheet
        left = _SIDE.left + 18
        if not sheet:
            return
        canvas.lines([(left, 492), (_SIDE.right - 18, 492)], theme.EDGE, 1)
        if sheet.problems:
            verdict = "No way to the exit" if sheet.level.mode == "run" else "Pellets out of reach"
        else:
            verdict = f"Playable: {len(sheet.path) - 1} steps" if sheet.path else "Playable"
        canvas.text(
            verdict, (left, 520), 21, theme.BAD if sheet.problems else theme.GOOD, bold=True, width=250
        )
        reach = f"{len(sheet.distances):,} tiles in reach, {len(sheet.cut_off):,} cut off"
        canvas.text(reach, (left, 554), 16, theme.MUTED, width=250)
        canvas.text(
            f"{len(sheet.pins):,} pinned", (left, 582), 16, theme.ACCENT if sheet.pins else theme.MUTED
        )

    def _draw_help(self, canvas: Canvas) -> None:
        controls = self.app.controls
        generator = self.recipe.generator
        self._generator.help = f"{generator.summary} ({generator.source})"
        painting = self.board.focused or (
            _MENU.right + 20 < controls.pointer[0] < _SIDE.left and not controls.using_pad
        )
        about = self.board.tool.help if painting else self.menu.focused.help
        canvas.caption(about, *((675, 100) if canvas.narrow else (644, 50)), 18, theme.MUTED)
        tools = [(controls.label("view") if controls.using_pad else f"1–{len(self.board.tools)}", "Tool")]
        tools.append(("LB" if controls.using_pad else "Z", "Undo"))
        if self.board.focused:
            keys = [("↑←↓→", "Cursor"), (controls.label("confirm"), "Use"), (controls.label("back"), "Menu")]
        else:
            keys = [("↑↓", "Choose"), ("←→", "Change"), (controls.label("confirm"), "Select")]
        canvas.hints(keys + tools)
