"""The end of a breeding: three finalists played blind, and then unmasked."""

from functools import partial

import pygame

from mazesmith.generator.breeding import Finalist
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import NARROW_HEIGHT, Canvas
from mazesmith.ui.draw.page import HEADING, middle, part
from mazesmith.ui.lab import actions
from mazesmith.ui.lab.sheet_picture import draw_level
from mazesmith.ui.menus.menu import Menu, Notice, goes_back
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_MENU = (440, 520, 400, 160)
_BLIND = "Your favourites of the first, middle and last generations, shuffled. Play each and rate it."


class FinalsScene(Scene):
    """`stars` grows by one for each finalist played; None is a skipped rating."""

    stack = (
        HEADING,
        part(120, 122, 815, 514),
        part(815, 122, 1160, 514),
        middle(514, NARROW_HEIGHT),
    )

    def __init__(self, app: App, finalists: list[Finalist]) -> None:
        super().__init__(app)
        self.finalists = finalists
        self.stars: list[int | None] = []
        self._saver = actions.Saver(app)
        self.menu = self._menu()

    @property
    def revealed(self) -> bool:
        return len(self.stars) == len(self.finalists)

    def handle(self, event: InputEvent) -> None:
        if not goes_back(event):
            self.menu.handle(event)
        elif self.revealed:
            self.app.pop()
        else:
            buttons = [Button("Stay", lambda: None), Button("Leave", self.app.pop)]
            self.app.push(
                Notice(self.app, "Leave the play-through?", "Your ratings so far are kept.", buttons)
            )

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        if self.revealed:
            canvas.heading("What you bred", "Which generation did you enjoy most?")
        else:
            canvas.heading("The blind play-through", _BLIND)
        order = range(len(self.finalists))
        for place, index in enumerate(
            sorted(order, key=lambda each: self.revealed and self.finalists[each].generation)
        ):
            box = pygame.FRect(130 + 350 * place, 130, 320, 376)
            finalist = self.finalists[index]
            canvas.panel(box, edge=theme.ACCENT if index == len(self.stars) else theme.EDGE)
            title = f"Maze {index + 1}" + (f": generation {finalist.generation}" if self.revealed else "")
            canvas.text(title, (box.centerx, box.top + 28), 22, align="centre", bold=True, width=box.w - 24)
            if self.revealed:
                draw_level(canvas, finalist.level, self.app.settings.colour_blind, box.inflate(-30, -108))
            else:
                canvas.text("?", box.center, 150, theme.EDGE, "centre", bold=True)
            stars = self.stars[index] if index < len(self.stars) else None
            canvas.stars((box.centerx, box.bottom - 28), stars or 0, 30)
        self.menu.draw(canvas)
        canvas.hints(
            [(self.app.controls.label("confirm"), "Select"), (self.app.controls.label("back"), "Leave")]
        )

    def _menu(self) -> Menu:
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
