"""The chart of a search's best and mean fitness against the evaluations that it has spent."""

from collections.abc import Sequence
from itertools import pairwise

import pygame

from mazesmith.supply.lab.evolution import CurvePoint
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas

_SERIES = (("best", theme.ACCENT), ("mean", theme.COOL))
"""The fields of a `CurvePoint` that are plotted, with their colours."""
_PLUNGE = 0.25
"""A fall in the best fitness by more than this share of it means that the scoring has changed."""
_MOST_STAGES = 4
"""A curve that would be cut into more stages than this is drawn whole."""
_DEEPEST_MEAN = 10
"""A mean that lies this many times the best's size below the best is taken to include a penalty."""


def format_number(value: float) -> str:
    """Return a number in few characters, such as 42.55, 24,016 or −3.4e8."""
    if abs(value) >= 1e6:
        text = f"{value:.2g}"
    elif abs(value) >= 1000:
        text = f"{value:,.0f}"
    else:
        text = f"{value:.4g}"
    return text.replace("e+0", "e").replace("e+", "e").replace("-", "−")


def draw_curve(canvas: Canvas, box: pygame.FRect, points: Sequence[CurvePoint]) -> None:
    """Draw the chart with its legend. Earlier stages are faded, and the axis is labelled for the last."""
    plot = pygame.FRect(box.left + 48, box.top + 40, box.width - 54, box.height - 68)
    _draw_legend(canvas, box, points)
    for y in (plot.top, plot.centery, plot.bottom):
        canvas.lines([(plot.left, y), (plot.right, y)], theme.EDGE, 1)
    if not points:
        return
    spent = max(1, points[-1].evaluations)
    canvas.text(f"{spent:,} evaluations", (plot.right, plot.bottom + 17), 14, theme.MUTED, "right")
    for stage in stages(points):
        low, high = fitness_range(stage)
        is_current = stage[-1] is points[-1]
        # The best is drawn last, so that it lies on top.
        for name, colour in reversed(_SERIES):
            line = []
            for point in stage:
                across = point.evaluations / spent
                up = max(0, getattr(point, name) - low) / (high - low)
                line.append((plot.left + across * plot.width, plot.bottom - up * plot.height))
            _draw_series(canvas, line, colour if is_current else theme.mix(colour, theme.PANEL, 0.65))
    for value, y in ((high, plot.top), (low, plot.bottom)):
        canvas.text(format_number(value), (plot.left - 6, y), 13, theme.MUTED, "right", width=48)


def stages(points: Sequence[CurvePoint]) -> list[Sequence[CurvePoint]]:
    """Split the curve where the best fitness plunges, as it does when a search changes its scoring."""
    plunges = [
        index
        for index, (before, after) in enumerate(pairwise(points), 1)
        if after.best < before.best - _PLUNGE * abs(before.best)
    ]
    cuts = plunges if len(plunges) < _MOST_STAGES else []
    return [points[first:last] for first, last in pairwise([0, *cuts, len(points)])]


def fitness_range(points: Sequence[CurvePoint]) -> tuple[float, float]:
    """Return the lowest and highest fitness to plot.

    The lowest leaves out what would flatten the rest: the first generations, and means sunk by a penalty.
    """
    later = points[len(points) // 20 :]
    lowest_best = min(point.best for point in later)
    cut_off = lowest_best - _DEEPEST_MEAN * max(1, abs(lowest_best))
    low = min([lowest_best, *(point.mean for point in later if point.mean > cut_off)])
    high = max(value for point in points for value in (point.best, point.mean))
    return (low - 1, high + 1) if high - low < 1e-9 else (low, high)


def _draw_legend(canvas: Canvas, box: pygame.FRect, points: Sequence[CurvePoint]) -> None:
    for index, (name, colour) in enumerate(_SERIES):
        x = box.left + index * box.width / 2
        canvas.disc((x + 5, box.top + 12), 4, colour)
        shown = f"{name} {format_number(getattr(points[-1], name))}" if points else name
        canvas.text(shown, (x + 15, box.top + 12), 17, colour, width=box.width / 2 - 20)


def _draw_series(canvas: Canvas, line: list[tuple[float, float]], colour: theme.Colour) -> None:
    """Draw a line that ends in a dot. pygame's smooth polylines are thin, so several are stacked."""
    pixels = [canvas.point(point) for point in line]
    if len(pixels) > 1:
        for lift in range(canvas.pixels(2)):
            pygame.draw.aalines(canvas.surface, colour, False, [(x, y - lift) for x, y in pixels])
    canvas.disc(line[-1], 3.5, colour)
