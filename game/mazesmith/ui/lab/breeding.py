"""Breeding by eye: nine mazes to rate in each generation."""

import random
from functools import partial

import pygame

from mazesmith.generator.breeding import GENERATIONS, SHOWN
from mazesmith.jit import interpreted
from mazesmith.level.level import Level
from mazesmith.ratings.play import Play
from mazesmith.supply.lab.by_eye import ByEye
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.draw.page import HINTS, part
from mazesmith.ui.lab import actions
from mazesmith.ui.lab.finals import FinalsScene
from mazesmith.ui.lab.sheet_picture import draw_level
from mazesmith.ui.menus.menu import Notice, goes_back
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_STAR = 25
_LARGE = pygame.FRect(724, 96, 532, 490)
_BREED = pygame.FRect(904, 600, 352, 54)
_SAVE = pygame.FRect(724, 600, 168, 54)
_BACK = pygame.FRect(1156, 22, 100, 40)
_ON_SAVE = SHOWN
_ON_BREED = SHOWN + 1


def card(index: int) -> pygame.FRect:
    return pygame.FRect(24 + index % 3 * 230, 16 + index // 3 * 216, 220, 206)


def stars_of(index: int) -> Point:
    return card(index).centerx, card(index).bottom - 20


class BreedingScene(Scene):
    """`focus` is a maze's index, or one of the two buttons after them."""

    stack = (
        part(714, 14, 1266, 660),
        part(16, 10, 714, 660),
        HINTS,
    )

    def __init__(self, app: App, stock: str, seed: int | None = None) -> None:
        super().__init__(app)
        self.session = ByEye(stock, random.randrange(10**6) if seed is None else seed, app.player)
        self.focus = self._enlarged = 0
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
            if not session.waiting and (event.does("confirm") or event.kind == "click"):
                session.ask()
        elif event.kind in ("point", "click"):
            self._handle_mouse(event)
        elif event.digit and event.digit <= 5 and self.focus < SHOWN:
            self._rate(self.focus, event.digit)
            later = [(self.focus + step) % SHOWN for step in range(SHOWN)]
            self._focus_on(next((index for index in later if not session.stars[index]), _ON_BREED))
        elif event.does("confirm"):
            self._activate()
        else:
            self._walk(event.does("right") - event.does("left"), event.does("down") - event.does("up"))

    def close(self) -> None:
        self._store(self.session.ratings())
        self.session.close()

    def draw(self, canvas: Canvas) -> None:
        session = self.session
        controls = self.app.controls
        canvas.backdrop()
        generation = min(len(session.history) + 1, GENERATIONS)
        canvas.text(
            f"Generation {generation} of {GENERATIONS}", (_LARGE.left, 42), 32, theme.ACCENT, bold=True
        )
        canvas.text("← Back", _BACK.center, 19, theme.MUTED, "centre")
        canvas.bar((_LARGE.left, 74, _LARGE.width, 6), len(session.history) / GENERATIONS)
        canvas.panel(_LARGE)
        for index in range(SHOWN):
            canvas.panel(
                card(index), edge=theme.ACCENT if index == self.focus and session.stars else theme.EDGE
            )
        if not session.brood or not session.stars:
            self._draw_waiting(canvas)
            return
        colour_blind = self.app.settings.colour_blind
        for index, level in enumerate(session.brood.levels):
            draw_level(canvas, level, colour_blind, card(index).inflate(-16, -44).move(0, -15))
            canvas.stars(stars_of(index), session.stars[index], _STAR)
        draw_level(canvas, session.brood.levels[self._enlarged], colour_blind, _LARGE.inflate(-28, -28))
        left = session.stars.count(0)
        last = generation == GENERATIONS
        onward = (
            f"{left} more to rate"
            if left
            else "On to the play-through"
            if last
            else "Breed the next generation"
        )
        for index, box, label in ((_ON_SAVE, _SAVE, "Save this one"), (_ON_BREED, _BREED, onward)):
            focused = self.focus == index
            idle = index == _ON_BREED and left
            canvas.panel(box, edge=theme.ACCENT if focused else theme.EDGE)
            colour = theme.MUTED if idle else theme.ACCENT if focused else theme.TEXT
            canvas.text(label, box.center, 21, colour, "centre", bold=focused, width=box.width - 20)
        rating = (
            (controls.label("confirm"), "One more star")
            if controls.using_pad
            else ("1–5", "How much would you like to play it?")
        )
        canvas.hints([rating, ("↑←↓→", "Choose"), (controls.label("back"), "Leave")])

    def _draw_waiting(self, canvas: Canvas) -> None:
        x, y = _LARGE.center
        if not self.session.waiting:
            canvas.text("Breeding stopped. No rating is lost.", (x, y), 24, theme.BAD, "centre")
            canvas.hints([(self.app.controls.label("confirm"), "Try again")])
            return
        canvas.text("Breeding" + "." * (self.app.ticks // 20 % 4), (x - 56, y - 14), 28)
        if not self.session.history:
            canvas.text("A generator is compiled on its first use", (x, y + 28), 17, theme.MUTED, "centre")

    def _handle_mouse(self, event: InputEvent) -> None:
        boxes = (*map(card, range(SHOWN)), _SAVE, _BREED)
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
        elif event.position[1] > stars_of(index)[1] - _STAR * 0.8:
            self._rate(
                index, min(5, max(1, round((event.position[0] - stars_of(index)[0]) / (_STAR * 1.2)) + 3))
            )

    def _walk(self, across: int, down: int) -> None:
        focus = self.focus
        if focus >= SHOWN and (across or down):
            self._focus_on(
                self._enlarged
                if down or (focus, across) == (_ON_SAVE, -1)
                else min(focus + across, _ON_BREED)
            )
        elif (across > 0 and focus % 3 == 2) or focus + 3 * down >= SHOWN:
            self._focus_on(_ON_BREED if all(self.session.stars) else _ON_SAVE)
        elif (across or down) and focus + 3 * down >= 0 and focus % 3 + across >= 0:
            self._focus_on(focus + across + 3 * down)

    def _focus_on(self, index: int) -> None:
        self.focus = index
        if index < SHOWN:
            self._enlarged = index

    def _activate(self) -> None:
        assert self.session.brood
        if self.focus == _ON_BREED:
            self._store(self.session.breed())
            self.app.sound.play("select")
        elif self.focus == _ON_SAVE:
            self._saver.save(self.session.brood.levels[self._enlarged])
        else:
            self._rate(self.focus, self.session.stars[self.focus] % 5 + 1)

    def _rate(self, index: int, stars: int) -> None:
        self.session.stars[index] = stars
        self.app.sound.play("star")

    def _store(self, ratings: list[tuple[Level, Play]]) -> None:
        if ratings:
            self.app.background.do(partial(self._add, ratings), failing="Ratings cannot be saved.")

    def _add(self, ratings: list[tuple[Level, Play]]) -> None:
        with interpreted():
            for level, play in ratings:
                self.app.store.add(level, play)

    def _leave(self) -> None:
        if not self.session.history:
            self.app.pop()
            return
        buttons = [Button("Stay", lambda: None), Button("Leave", self.app.pop)]
        text = "Your ratings are kept, but this line of mazes ends."
        self.app.push(Notice(self.app, "Stop breeding?", text, buttons))
