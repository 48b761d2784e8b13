"""The end of breeding by eye: three finalists are played blind, and then their generations are shown."""

from functools import partial

import pygame

from mazesmith.generator.breeding import Finalist
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import NARROW_HEIGHT, Canvas
from mazesmith.ui.draw.page import HEADING, middle_pane, pane
from mazesmith.ui.lab import actions
from mazesmith.ui.lab.sheet_picture import draw_level
from mazesmith.ui.menus.menu import Menu, goes_back
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_MENU = (440, 520, 400, 160)
_BLIND = "Your favourites of the first, middle and last generations, shuffled. Play each and rate it."


class FinalsScene(Scene):
    """The screen from which the finalists are played in turn, and can afterwards be saved."""

    stack = (
        HEADING,
        pane(120, 122, 815, 514),
        pane(815, 122, 1160, 514),
        middle_pane(514, NARROW_HEIGHT),
    )

    def __init__(self, app: App, finalists: list[Finalist]) -> None:
        super().__init__(app)
        self.finalists = finalists
        self.stars: list[int | None] = []
        """The rating of each finalist played so far, or None where it was skipped."""
        self._saver = actions.Saver(app)
        self.menu = self._menu()

    @property
    def revealed(self) -> bool:
        """Whether all have been played, so that the mazes and their generations can be shown."""
        return len(self.stars) == len(self.finalists)

    def handle(self, event: InputEvent) -> None:
        if not goes_back(event):
            self.menu.handle(event)
        elif self.revealed:
            self.app.pop()
        else:
            actions.confirm_leaving(self.app, "Leave the play-through?", "Your ratings so far are kept.")

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        order = list(range(len(self.finalists)))
        if self.revealed:
            canvas.heading("What you bred", "Which generation did you enjoy most?")
            order.sort(key=lambda index: self.finalists[index].generation)
        else:
            canvas.heading("The blind play-through", _BLIND)
        for column, index in enumerate(order):
            self._draw_finalist(canvas, index, pygame.FRect(130 + 350 * column, 130, 320, 376))
        self.menu.draw(canvas)
        controls = self.app.controls
        canvas.hints([(controls.label("confirm"), "Select"), (controls.label("back"), "Leave")])

    def _draw_finalist(self, canvas: Canvas, index: int, box: pygame.FRect) -> None:
        finalist = self.finalists[index]
        is_next = index == len(self.stars)
        canvas.panel(box, edge=theme.ACCENT if is_next else theme.EDGE)
        title = f"Maze {index + 1}"
        if self.revealed:
            title += f": generation {finalist.generation}"
        canvas.text(title, (box.centerx, box.top + 28), 22, align="centre", bold=True, width=box.w - 24)
        if self.revealed:
            draw_level(canvas, finalist.level, self.app.settings.colour_blind, box.inflate(-30, -108))
        else:
            canvas.text("?", box.center, 150, theme.EDGE, "centre", bold=True)
        stars = self.stars[index] if index < len(self.stars) else None
        canvas.stars((box.centerx, box.bottom - 28), stars or 0, 30)

    def _menu(self) -> Menu:
        """Return a menu that plays the next finalist or, once they are revealed, saves any of them."""
        if self.revealed:
            finalists = sorted(self.finalists, key=lambda finalist: finalist.generation)
            saves = [
                Button(f"Save generation {each.generation}", partial(self._saver.save, each.level))
                for each in finalists
            ]
            return Menu(self.app, saves, _MENU, 46)
        title = f"Maze {len(self.stars) + 1}"
        level = self.finalists[len(self.stars)].level
        play = Button(f"Play {title.lower()}", lambda: actions.play(self.app, level, title, self._rated))
        return Menu(self.app, [play], pygame.FRect(_MENU).move(0, 36), 60)

    def _rated(self, stars: int | None) -> None:
        self.stars.append(stars)
        self.menu = self._menu()
