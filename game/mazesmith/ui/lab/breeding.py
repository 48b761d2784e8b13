"""Breeding by eye: nine mazes to rate in each generation."""

import random
from functools import partial

import pygame

from mazesmith.generator.breeding import GENERATIONS, SHOWN
from mazesmith.jit import interpreted
from mazesmith.level.level import Level
from mazesmith.ratings.play import SCALE, Play
from mazesmith.supply.lab.by_eye import ByEye
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import STAR_PITCH, Canvas, Point
from mazesmith.ui.draw.page import HINTS, pane
from mazesmith.ui.lab import actions
from mazesmith.ui.lab.finals import FinalsScene
from mazesmith.ui.lab.sheet_picture import draw_level
from mazesmith.ui.menus.menu import goes_back
from mazesmith.ui.menus.widgets import label_colour
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_COLUMNS = 3
_MOST_STARS = SCALE[-1]
_STAR_SIZE = 25
_ENLARGED = pygame.FRect(724, 96, 532, 490)
_BREED = pygame.FRect(904, 600, 352, 54)
_SAVE = pygame.FRect(724, 600, 168, 54)
_BACK = pygame.FRect(1156, 22, 100, 40)
# The focus is a maze's index, or one of these two buttons after them.
_ON_SAVE = SHOWN
_ON_BREED = SHOWN + 1


def card_box(index: int) -> pygame.FRect:
    """Return the box that holds a maze and its stars."""
    row, column = divmod(index, _COLUMNS)
    return pygame.FRect(24 + column * 230, 16 + row * 216, 220, 206)


def stars_centre(index: int) -> Point:
    """Return the middle of the row of stars under a maze."""
    box = card_box(index)
    return box.centerx, box.bottom - 20


class BreedingScene(Scene):
    """The screen on which each generation is rated: a grid of mazes, with one shown enlarged."""

    stack = (
        pane(714, 14, 1266, 660),
        pane(16, 10, 714, 660),
        HINTS,
    )

    def __init__(self, app: App, stock: str, seed: int | None = None) -> None:
        super().__init__(app)
        self.session = ByEye(stock, random.randrange(10**6) if seed is None else seed, app.player)
        self.focus = 0
        self._enlarged = 0
        self._saver = actions.Saver(app)

    def tick(self) -> None:
        if self.session.poll() and (brood := self.session.brood):
            self._focus_on(0)
            if brood.finalists:
                self.app.replace(FinalsScene(self.app, brood.finalists))

    def handle(self, event: InputEvent) -> None:
        session = self.session
        if goes_back(event) or (event.kind == "click" and _BACK.collidepoint(event.position)):
            self._leave()
        elif not session.stars:
            # There is nothing to rate, and if nothing is on its way then breeding has failed.
            if not session.waiting and (event.does("confirm") or event.kind == "click"):
                session.ask()
        elif event.kind in ("point", "click"):
            self._handle_mouse(event)
        elif event.digit and event.digit <= _MOST_STARS and self.focus < SHOWN:
            self._rate(self.focus, event.digit)
            self._focus_on(self._next_unrated())
        elif event.does("confirm"):
            self._activate()
        else:
            self._move_focus(event.does("right") - event.does("left"), event.does("down") - event.does("up"))

    def close(self) -> None:
        self._store_later(self.session.ratings())
        self.session.close()

    def draw(self, canvas: Canvas) -> None:
        session = self.session
        canvas.backdrop()
        generation = min(len(session.history) + 1, GENERATIONS)
        title = f"Generation {generation} of {GENERATIONS}"
        canvas.text(title, (_ENLARGED.left, 42), 32, theme.ACCENT, bold=True)
        canvas.text("← Back", _BACK.center, 19, theme.MUTED, "centre")
        canvas.bar((_ENLARGED.left, 74, _ENLARGED.width, 6), len(session.history) / GENERATIONS)
        canvas.panel(_ENLARGED)
        for index in range(SHOWN):
            focused = index == self.focus and session.stars
            canvas.panel(card_box(index), edge=theme.ACCENT if focused else theme.EDGE)
        if session.brood and session.stars:
            self._draw_mazes(canvas, session.brood.levels)
            self._draw_buttons(canvas, is_last=generation == GENERATIONS)
            self._draw_hints(canvas)
        else:
            self._draw_waiting(canvas)

    def _draw_mazes(self, canvas: Canvas, levels: list[Level]) -> None:
        colour_blind = self.app.settings.colour_blind
        for index, level in enumerate(levels):
            draw_level(canvas, level, colour_blind, card_box(index).inflate(-16, -44).move(0, -15))
            canvas.stars(stars_centre(index), self.session.stars[index], _STAR_SIZE)
        draw_level(canvas, levels[self._enlarged], colour_blind, _ENLARGED.inflate(-28, -28))

    def _draw_buttons(self, canvas: Canvas, is_last: bool) -> None:
        unrated = self.session.stars.count(0)
        if unrated:
            onward = f"{unrated} more to rate"
        elif is_last:
            onward = "On to the play-through"
        else:
            onward = "Breed the next generation"
        _draw_button(canvas, _SAVE, "Save this one", self.focus == _ON_SAVE, usable=True)
        _draw_button(canvas, _BREED, onward, self.focus == _ON_BREED, usable=not unrated)

    def _draw_hints(self, canvas: Canvas) -> None:
        controls = self.app.controls
        if controls.using_pad:
            rating = (controls.label("confirm"), "One more star")
        else:
            rating = ("1–5", "How much would you like to play it?")
        canvas.hints([rating, ("↑←↓→", "Choose"), (controls.label("back"), "Leave")])

    def _draw_waiting(self, canvas: Canvas) -> None:
        x, y = _ENLARGED.center
        if not self.session.waiting:
            canvas.text("Breeding stopped. No rating is lost.", (x, y), 24, theme.BAD, "centre")
            canvas.hints([(self.app.controls.label("confirm"), "Try again")])
            return
        dots = "." * (self.app.ticks // 20 % 4)
        canvas.text(f"Breeding{dots}", (x - 56, y - 14), 28)
        if not self.session.history:
            canvas.text("A generator is compiled on its first use", (x, y + 28), 17, theme.MUTED, "centre")

    def _handle_mouse(self, event: InputEvent) -> None:
        boxes = (*map(card_box, range(SHOWN)), _SAVE, _BREED)
        index = next((index for index, box in enumerate(boxes) if box.collidepoint(event.position)), None)
        if index is None:
            return
        if event.kind == "point":
            # Only a click enlarges, so that the pointer can cross other mazes on its way to Save.
            self.focus = index
            return
        self._focus_on(index)
        if index >= SHOWN:
            self._activate()
        elif stars := _stars_at(index, event.position):
            self._rate(index, stars)

    def _move_focus(self, across: int, down: int) -> None:
        """Move through the grid. Its right and bottom edges lead to the buttons, and they lead back."""
        if not (across or down):
            return
        if self.focus >= SHOWN:
            back_to_grid = down or (self.focus == _ON_SAVE and across < 0)
            self._focus_on(self._enlarged if back_to_grid else min(self.focus + across, _ON_BREED))
            return
        row, column = divmod(self.focus, _COLUMNS)
        row += down
        column += across
        if column >= _COLUMNS or row >= SHOWN // _COLUMNS:
            self._focus_on(_ON_BREED if all(self.session.stars) else _ON_SAVE)
        elif row >= 0 and column >= 0:
            self._focus_on(row * _COLUMNS + column)

    def _next_unrated(self) -> int:
        """Return the next maze that has no stars, wrapping round, or the Breed button if there is none."""
        for step in range(SHOWN):
            index = (self.focus + step) % SHOWN
            if not self.session.stars[index]:
                return index
        return _ON_BREED

    def _focus_on(self, index: int) -> None:
        self.focus = index
        if index < SHOWN:
            self._enlarged = index

    def _activate(self) -> None:
        """Press the focused button, or give the focused maze one more star, going from five to one."""
        assert self.session.brood
        if self.focus == _ON_BREED:
            self._store_later(self.session.breed())
            self.app.sound.play("select")
        elif self.focus == _ON_SAVE:
            self._saver.save(self.session.brood.levels[self._enlarged])
        else:
            self._rate(self.focus, self.session.stars[self.focus] % _MOST_STARS + 1)

    def _rate(self, index: int, stars: int) -> None:
        self.session.stars[index] = stars
        self.app.sound.play("star")

    def _store_later(self, ratings: list[tuple[Level, Play]]) -> None:
        if ratings:
            self.app.background.do(partial(self._store, ratings), failing="Ratings cannot be saved.")

    def _store(self, ratings: list[tuple[Level, Play]]) -> None:
        with interpreted():
            for level, play in ratings:
                self.app.store.add(level, play)

    def _leave(self) -> None:
        if self.session.history:
            consequence = "Your ratings are kept, but this line of mazes ends."
            actions.confirm_leaving(self.app, "Stop breeding?", consequence)
        else:
            self.app.pop()


def _stars_at(index: int, position: Point) -> int | None:
    """Return the rating that a click on a maze's card gives, or None if it is above the stars."""
    x, y = stars_centre(index)
    if position[1] <= y - _STAR_SIZE * 0.8:
        return None
    middle_star = 3
    stars = middle_star + round((position[0] - x) / (_STAR_SIZE * STAR_PITCH))
    return min(max(stars, 1), _MOST_STARS)


def _draw_button(canvas: Canvas, box: pygame.FRect, label: str, focused: bool, usable: bool) -> None:
    canvas.panel(box, edge=theme.ACCENT if focused else theme.EDGE)
    colour = label_colour(focused) if usable else theme.MUTED
    canvas.text(label, box.center, 21, colour, "centre", bold=focused, width=box.width - 20)
