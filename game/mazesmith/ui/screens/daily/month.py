"""The calendar of daily mazes, under the streak."""

from calendar import monthrange
from collections.abc import Callable
from datetime import date

import pygame

from mazesmith.level.level import MODES
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.saves.records import PlayerRecord

PANEL = pygame.FRect(738, 130, 486, 474)
EARLIER, LATER = (pygame.FRect(x, 212, 60, 38) for x in (PANEL.left + 17, PANEL.right - 77))

_CELL = pygame.FRect(PANEL.left + 17, 284, 60, 48)
_ACROSS, _DOWN = 65.4, 52
_FIRE = (255, 140, 60)


def days_of(month: date) -> list[date]:
    return [month.replace(day=day + 1) for day in range(monthrange(month.year, month.month)[1])]


def cell_of(day: date) -> pygame.FRect:
    week = (day.day - 1 + day.replace(day=1).weekday()) // 7
    return _CELL.move(_ACROSS * day.weekday(), _DOWN * week)


class DayButton(Button):
    """It has a mark for each mode: a dot once played, and a star once the bot is beaten."""

    def __init__(self, day: date, record: PlayerRecord, shown: bool, action: Callable[[], object]) -> None:
        self._shown = shown
        self._counts = day in record.days
        finished = [each for each in record.dailies_of(day) if not each.unfinished]
        results = [[each for each in finished if each.mode == mode] for mode in MODES]
        self._marks = [(bool(found), any(each.beat_bot for each in found)) for found in results]
        marks = [
            f"{mode.capitalize()}: {'you beat the bot' if won else 'played' if played else 'not played'}."
            for mode, (played, won) in zip(MODES, self._marks, strict=True)
        ]
        when = "Played on the day. " if self._counts else ""
        super().__init__(str(day.day), action, f"{day.day} {day:%B}. {when}{' '.join(marks)}")

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        if self._counts:
            canvas.panel(
                box.inflate(-3, -3),
                theme.mix(theme.PANEL, _FIRE, 0.18),
                theme.mix(theme.PANEL, _FIRE, 0.75),
                11,
            )
        if self._shown and not focused:
            canvas.panel(box, None, theme.COOL, 12)
        colour = theme.ACCENT if focused else theme.TEXT
        canvas.text(self.label, (box.centerx, box.top + 18), 18, colour, "centre", bold=self._shown)
        for side, (played, won) in zip((-9, 9), self._marks, strict=True):
            at = box.centerx + side, box.bottom - 11
            if won:
                canvas.sprite(shapes.star(canvas.pixels(15), theme.ACCENT), at)
            else:
                canvas.disc(at, 4 if played else 2, theme.COOL if played else theme.EDGE)


def draw_month(canvas: Canvas, record: PlayerRecord, month: date, today: date) -> None:
    """All but its buttons."""
    canvas.panel(PANEL, radius=18)
    streak = record.streak(today)
    y = PANEL.top + 38
    canvas.sprite(emblem("flame", canvas.pixels(42), _FIRE if streak else theme.EDGE), (PANEL.left + 44, y))
    words = f"{streak:,}-day streak" if streak else "No streak yet"
    canvas.text(words, (PANEL.left + 78, y), 28, theme.TEXT if streak else theme.MUTED, bold=True, width=250)
    if longest := record.longest_streak():
        canvas.text(f"Longest: {longest:,}", (PANEL.right - 20, y), 17, theme.MUTED, "right", width=130)
    canvas.lines([(PANEL.left + 18, y + 35), (PANEL.right - 18, y + 35)], theme.EDGE, 1)
    canvas.text(f"{month:%B %Y}", (PANEL.centerx, EARLIER.centery), 22, align="centre", bold=True)
    for weekday, letter in enumerate("MTWTFSS"):
        canvas.text(letter, (_CELL.centerx + _ACROSS * weekday, _CELL.top - 15), 15, theme.MUTED, "centre")
    for day in days_of(month):
        if day > today:
            canvas.text(str(day.day), (cell_of(day).centerx, cell_of(day).top + 18), 18, theme.EDGE, "centre")
