"""The fitness curve."""

from collections.abc import Sequence
from itertools import pairwise

import pygame

from mazesmith.supply.lab.evolution import CurvePoint
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas

_PLUNGE = 0.25
_MOST_STAGES = 4
_DEEPEST_MEAN = 10


def figure(value: float) -> str:
    style = ".2g" if abs(value) >= 1e6 else ",.0f" if abs(value) >= 1000 else ".4g"
    return format(value, style).replace("e+0", "e").replace("e+", "e").replace("-", "−")


def draw_curve(canvas: Canvas, box: pygame.FRect, points: Sequence[CurvePoint]) -> None:
    plot = pygame.FRect(box.left + 48, box.top + 40, box.width - 54, box.height - 68)
    for index, (name, colour) in enumerate((("best", theme.ACCENT), ("mean", theme.COOL))):
        x = box.left + index * box.width / 2
        canvas.disc((x + 5, box.top + 12), 4, colour)
        shown = f"{name} {figure(getattr(points[-1], name))}" if points else name
        canvas.text(shown, (x + 15, box.top + 12), 17, colour, width=box.width / 2 - 20)
    for y in (plot.top, plot.centery, plot.bottom):
        canvas.lines([(plot.left, y), (plot.right, y)], theme.EDGE, 1)
    if not points:
        return
    spent = max(1, points[-1].evaluations)
    canvas.text(f"{spent:,} evaluations", (plot.right, plot.bottom + 17), 14, theme.MUTED, "right")
    for stage in stages(points):
        low, high = span(stage)
        current = stage[-1] is points[-1]
        for name, colour in (("mean", theme.COOL), ("best", theme.ACCENT)):
            heights = (max(0, getattr(point, name) - low) / (high - low) for point in stage)
            line = [
                (plot.left + point.evaluations / spent * plot.width, plot.bottom - height * plot.height)
                for point, height in zip(stage, heights, strict=True)
            ]
            _trace(canvas, line, colour if current else theme.mix(colour, theme.PANEL, 0.65))
    for value, y in ((high, plot.top), (low, plot.bottom)):
        canvas.text(figure(value), (plot.left - 6, y), 13, theme.MUTED, "right", width=48)


def stages(points: Sequence[CurvePoint]) -> list[Sequence[CurvePoint]]:
    """Some searches change their scoring part-way, which shows as a plunge. Each part gets its own scale."""
    plunges = [
        index
        for index, (before, after) in enumerate(pairwise(points), 1)
        if after.best < before.best - _PLUNGE * abs(before.best)
    ]
    cuts = plunges if len(plunges) < _MOST_STAGES else []
    return [points[first:last] for first, last in pairwise([0, *cuts, len(points)])]


def span(points: Sequence[CurvePoint]) -> tuple[float, float]:
    """Leaves out what would flatten the rest: the first generations, and means sunk by a penalty."""
    later = points[len(points) // 20 :]
    low = min(point.best for point in later)
    deepest = low - _DEEPEST_MEAN * max(1, abs(low))
    low = min([low, *(point.mean for point in later if point.mean > deepest)])
    high = max(value for point in points for value in point[1:])
    return (low - 1, high + 1) if high - low < 1e-9 else (low, high)


def _trace(canvas: Canvas, line: list[tuple[float, float]], colour: theme.Colour) -> None:
    pixels = [canvas.point(point) for point in line]
    for lift in range(canvas.pixels(2) if len(line) > 1 else 0):
        pygame.draw.aalines(canvas.surface, colour, False, [(x, y - lift) for x, y in pixels])
    canvas.disc(line[-1], 3.5, colour)
