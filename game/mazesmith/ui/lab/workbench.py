"""The workbench, on which a search is watched and steered.

A `Recipe` says what to search for, and any change to it starts the search again. The search runs in another
process, and its best level so far is put on the `Board`. Painting there pauses the search and pins tiles,
and the pins become the mask of the next search.
"""

import random
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

import pygame

from mazesmith.errors import UsageError
from mazesmith.generator import registry
from mazesmith.generator.request import Request
from mazesmith.level.level import MODES, Mode
from mazesmith.level.tiles import Position
from mazesmith.level.validate import require_playable
from mazesmith.supply.lab.evolution import Evolution
from mazesmith.supply.lab.recipe import Recipe
from mazesmith.supply.lab.sheet import Sheet, mask_of, pins_that_fit
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import NARROW_HEIGHT, Canvas
from mazesmith.ui.draw.page import middle_pane, pane
from mazesmith.ui.lab import actions, recipe_menus, side_panel
from mazesmith.ui.lab.board import BOX, Board
from mazesmith.ui.menus.menu import Menu, goes_back
from mazesmith.ui.menus.widgets import Button, Choice, Widget
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_MENU = pygame.FRect(22, 76, 322, 528)
_BACK = pygame.FRect(16, 18, 100, 40)
_MAIN_TITLE = "Evolve"
# Ticks between polls of the search, and the seconds of work that each poll asks for.
_SPEEDS = {"slow": (12, 0.0), "steady": (3, 0.004), "full": (1, 0.15)}
# How long a search may take to start before a notice covers the old maze, and before it explains the wait.
_TICKS_BEFORE_NOTICE = 20
_TICKS_BEFORE_EXPLAINING = 90


class WorkbenchScene(Scene):
    """The workbench's screen: a menu on the left, the board in the middle and figures on the right."""

    stack = (
        pane(358, 10, 972, 620),
        (*pane(8, 10, 358, 620), *pane(972, 10, 1272, 620)),
        middle_pane(620, NARROW_HEIGHT),
    )

    def __init__(self, app: App, request: Request | None = None) -> None:
        super().__init__(app)
        self.recipe = Recipe(request or Request(generator="direct", seed=random.randrange(1000)))
        self.evolution = Evolution()
        self.board = Board(app, self._pause)
        self.speed = "steady"
        self._saver = actions.Saver(app)
        self._run_button = Button(
            "", self._run_or_pause, "Stop or carry on. After an edit, search again round the pins."
        )
        self._title = _MAIN_TITLE
        self._main_menu = Menu(app, self._main_rows(), _MENU, row=48)
        self.menu = self._main_menu
        self._search_pins: dict[Position, str] = {}
        """The pins that the current search was begun with."""
        self._began_at = 0
        self.follow(self.recipe)

    def follow(self, recipe: Recipe) -> None:
        """Start the search again with this recipe, and with those of the pins that fit it."""
        pins = pins_that_fit(self._pins(), recipe.size, recipe.mode)
        request = recipe.changed(mask=mask_of(pins, recipe.size)).request
        sheet_still_fits = (recipe.size, recipe.mode) == (self.recipe.size, self.recipe.mode)
        self.recipe = recipe
        self._search_pins = pins
        self._began_at = self.app.ticks
        self.board.show(self.board.sheet if sheet_still_fits else None)
        self.evolution.begin(request)

    @property
    def edited(self) -> bool:
        """Whether the board's pins or tiles differ from the search's."""
        sheet = self.board.sheet
        if not sheet:
            return False
        report = self.evolution.report
        return sheet.pins != self._search_pins or (report is not None and sheet.level != report.level)

    def tick(self) -> None:
        interval, seconds = _SPEEDS[self.speed]
        if self.app.ticks % interval == 0 and self.evolution.poll(seconds):
            assert self.evolution.report
            level = self.evolution.report.level
            sheet = self.board.sheet
            if not sheet or (sheet.level, sheet.level.origin) != (level, level.origin):
                self.board.show(Sheet(level, self._search_pins))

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
        self._run_button.label = self._run_label()
        self.menu.draw(canvas, active=not self.board.focused)
        self.board.draw(canvas)
        self._draw_waiting(canvas)
        side_panel.draw(canvas, self.recipe, self.evolution, self.board.sheet, self.edited)
        self._draw_help(canvas)
        self._draw_hints(canvas)

    def _main_rows(self) -> list[Widget]:
        generators = {name: name for name in registry.generators()}
        modes = {mode: str(mode) for mode in MODES}
        speeds = {name: name for name in _SPEEDS}
        self._generator_row = Choice(
            "Generator", generators, lambda: self.recipe.generator.name, self._set_generator
        )
        open_fitness = partial(self._open_page, "Fitness", recipe_menus.fitness)
        open_settings = partial(self._open_page, "Settings", recipe_menus.settings)
        set_speed = partial(setattr, self, "speed")
        return [
            self._run_button,
            self._generator_row,
            Choice("Mode", modes, lambda: self.recipe.mode, self._set_mode, "The game to make it for."),
            recipe_menus.seed(self),
            Button("Fitness", open_fitness, "What the search rewards.", detail="→"),
            Button("Settings", open_settings, "Size, search and the rest.", detail="→"),
            Choice("Speed", speeds, lambda: self.speed, set_speed, "The maze is the same at any speed."),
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

    def _pins(self) -> Mapping[Position, str]:
        """Return the board's pins, or the search's while the board is empty."""
        return self.board.sheet.pins if self.board.sheet else self._search_pins

    def _set_generator(self, name: str) -> None:
        self._follow_keeping_size(self.recipe.for_generator(name, self.recipe.mode))

    def _set_mode(self, mode: Mode) -> None:
        request = Request(generator=self.recipe.generator.name, mode=mode, seed=self.recipe.request.seed)
        self._follow_keeping_size(Recipe(request))

    def _follow_keeping_size(self, recipe: Recipe) -> None:
        """Follow a recipe, but at the size that any pins were drawn for, if its generator allows that."""
        if self._pins():
            with suppress(UsageError):
                recipe = recipe.changed(size=self.recipe.size)
        self.follow(recipe)

    def _open_page(self, title: str, page: Callable[[recipe_menus.RecipeHolder], list[Widget]]) -> None:
        self.menu = Menu(self.app, page(self), _MENU, row=37.5)
        self._title = title

    def _back(self) -> None:
        sheet = self.board.sheet
        self.app.sound.play("back")
        if self.menu is not self._main_menu:
            self.menu = self._main_menu
            self._title = _MAIN_TITLE
        elif sheet and (sheet.pins or self.edited) and sheet.level != self._saver.saved:
            actions.confirm_leaving(self.app, "Leave this maze?", "Your edits are not saved.")
        else:
            self.app.pop()

    def _run_label(self) -> str:
        """Return the words for what `_run_or_pause` would do now."""
        if self.evolution.running:
            return "Pause"
        if self.edited:
            return "Evolve round the pins"
        return "Resume" if self.evolution.resumable else "Evolve another"

    def _run_or_pause(self) -> None:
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
        self._require_sheet()
        self.board.focused = True
        self._pause()

    def _free_all(self) -> None:
        self._pause()
        self.board.change(replace(self._require_sheet(), pins={}))

    def _require_sheet(self) -> Sheet:
        if self.board.sheet is None:
            raise UsageError("There is no maze yet.")
        return self.board.sheet

    def _play(self) -> None:
        level = self._require_sheet().level
        self._pause()
        actions.play(self.app, level, "Lab")

    def _save(self) -> None:
        level = require_playable(self._require_sheet().level, "The level")
        self._pause()
        self._saver.save(level)

    def _draw_waiting(self, canvas: Canvas) -> None:
        """Say over the board that the search is starting, or that there is no maze."""
        x, y = BOX.center
        waited = self.app.ticks - self._began_at
        starting = self.evolution.running and self.evolution.report is None
        if starting and (waited > _TICKS_BEFORE_NOTICE or not self.board.sheet):
            canvas.panel((x - 220, y - 52, 440, 104), alpha=235)
            dots = "." * (waited // 20 % 4)
            canvas.text(f"Starting the search{dots}", (x - 110, y - 16), 24)
            if waited > _TICKS_BEFORE_EXPLAINING:
                note = "A generator is compiled on its first use"
            else:
                note = self.recipe.generator.name
            canvas.text(note, (x, y + 20), 17, theme.MUTED, "centre")
        elif not self.board.sheet:
            canvas.text(f"No maze yet. Choose {self._run_button.label}.", (x, y), 20, theme.MUTED, "centre")

    def _draw_help(self, canvas: Canvas) -> None:
        """Explain the tool while the player is at the board, and otherwise the menu's focused row."""
        controls = self.app.controls
        generator = self.recipe.generator
        self._generator_row.help = f"{generator.summary} ({generator.source})"
        pointer_on_board = _MENU.right + 20 < controls.pointer[0] < side_panel.BOX.left
        painting = self.board.focused or (pointer_on_board and not controls.using_pad)
        about = self.board.tool.help if painting else self.menu.focused.help
        y, height = (675, 100) if canvas.narrow else (644, 50)
        canvas.caption(about, y, height, 18, theme.MUTED)

    def _draw_hints(self, canvas: Canvas) -> None:
        controls = self.app.controls
        if self.board.focused:
            keys = [("↑←↓→", "Cursor"), (controls.label("confirm"), "Use"), (controls.label("back"), "Menu")]
        else:
            keys = [("↑↓", "Choose"), ("←→", "Change"), (controls.label("confirm"), "Select")]
        if controls.using_pad:
            tools = [(controls.label("view"), "Tool"), ("LB", "Undo")]
        else:
            tools = [(f"1–{len(self.board.tools)}", "Tool"), ("Z", "Undo")]
        canvas.hints(keys + tools)
