"""The calendar of daily mazes, under the streak."""

from calendar import monthrange
from collections.abc import Callable
from datetime import date
from typing import Literal, TypeAlias

import pygame

from mazesmith.level.level import MODES, Mode
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.saves.records import PlayerRecord

PANEL = pygame.FRect(738, 130, 486, 474)
# The buttons that turn to the month before and the month after.
EARLIER = pygame.FRect(PANEL.left + 17, 212, 60, 38)
LATER = pygame.FRect(PANEL.right - 77, 212, 60, 38)

_FIRST_CELL = pygame.FRect(PANEL.left + 17, 284, 60, 48)
_COLUMN_SPACING = 65.4
_ROW_SPACING = 52
_STREAK_COLOUR = (255, 140, 60)

_Mark: TypeAlias = Literal["not played", "played", "you beat the bot"]
"""How far the player has got with one mode's maze, in the words of the button's help."""


def days_of(month: date) -> list[date]:
    """Return every day of the month that a date is in."""
    _, length = monthrange(month.year, month.month)
    return [month.replace(day=day) for day in range(1, length + 1)]


def cell_of(day: date) -> pygame.FRect:
    """Return a day's box in the calendar, whose weeks begin on Monday."""
    blank_cells = day.replace(day=1).weekday()
    week = (blank_cells + day.day - 1) // 7
    return _FIRST_CELL.move(_COLUMN_SPACING * day.weekday(), _ROW_SPACING * week)


def _mark_for(record: PlayerRecord, day: date, mode: Mode) -> _Mark:
    finished = [each for each in record.dailies_of(day) if each.mode == mode and not each.unfinished]
    if any(each.beat_bot for each in finished):
        return "you beat the bot"
    return "played" if finished else "not played"


class DayButton(Button):
    """A day in the calendar, with a mark for each mode: a dot once played, a star once the bot is beaten."""

    def __init__(self, day: date, record: PlayerRecord, selected: bool, action: Callable[[], object]) -> None:
        self._selected = selected
        self._counts_for_streak = day in record.days
        self._marks = [_mark_for(record, day, mode) for mode in MODES]
        sentences = [f"{mode.capitalize()}: {mark}." for mode, mark in zip(MODES, self._marks, strict=True)]
        when = "Played on the day. " if self._counts_for_streak else ""
        super().__init__(str(day.day), action, f"{day.day} {day:%B}. {when}{' '.join(sentences)}")

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        if self._counts_for_streak:
            fill = theme.mix(theme.PANEL, _STREAK_COLOUR, 0.18)
            edge = theme.mix(theme.PANEL, _STREAK_COLOUR, 0.75)
            canvas.panel(box.inflate(-3, -3), fill, edge, 11)
        if self._selected and not focused:
            canvas.panel(box, None, theme.COOL, 12)
        colour = theme.ACCENT if focused else theme.TEXT
        canvas.text(self.label, (box.centerx, box.top + 18), 18, colour, "centre", bold=self._selected)
        for offset, mark in zip((-9, 9), self._marks, strict=True):
            at = box.centerx + offset, box.bottom - 11
            if mark == "you beat the bot":
                canvas.sprite(shapes.star(canvas.pixels(15), theme.ACCENT), at)
            elif mark == "played":
                canvas.disc(at, 4, theme.COOL)
            else:
                canvas.disc(at, 2, theme.EDGE)


def draw_month(canvas: Canvas, record: PlayerRecord, month: date, today: date) -> None:
    """Draw the streak and all of the calendar but its buttons. Days to come have no button."""
    canvas.panel(PANEL, radius=18)
    _draw_streak(canvas, record, today)
    canvas.text(f"{month:%B %Y}", (PANEL.centerx, EARLIER.centery), 22, align="centre", bold=True)
    for weekday, letter in enumerate("MTWTFSS"):
        canvas.text(
            letter,
            (_FIRST_CELL.centerx + _COLUMN_SPACING * weekday, _FIRST_CELL.top - 15),
            15,
            theme.MUTED,
            "centre",
        )
    for day in days_of(month):
        if day > today:
            cell = cell_of(day)
            canvas.text(str(day.day), (cell.centerx, cell.top + 18), 18, theme.EDGE, "centre")


def _draw_streak(canvas: Canvas, record: PlayerRecord, today: date) -> None:
    streak = record.streak(today)
    y = PANEL.top + 38
    canvas.sprite(
        emblem("flame", canvas.pixels(42), _STREAK_COLOUR if streak else theme.EDGE), (PANEL.left + 44, y)
    )
    words = f"{streak:,}-day streak" if streak else "No streak yet"
    canvas.text(words, (PANEL.left + 78, y), 28, theme.TEXT if streak else theme.MUTED, bold=True, width=250)
    if longest := record.longest_streak():
        canvas.text(f"Longest: {longest:,}", (PANEL.right - 20, y), 17, theme.MUTED, "right", width=130)
    canvas.lines([(PANEL.left + 18, y + 35), (PANEL.right - 18, y + 35)], theme.EDGE, 1)
