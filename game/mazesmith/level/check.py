"""Check a level: flood it for a verdict, and measure it."""

from collections.abc import Sequence
from importlib import import_module

from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.report import Report
from mazesmith.level.validate import problems

_MIN_TILES_TO_COMPILE = 30_000


def report(level: Level) -> Report:
    """Return the flood fill's verdict on a level, with all its measures."""
    found = problems(level)
    return Report(level.id, not found, found, measure(level))


def prepare_to_measure(levels: Sequence[Level]) -> None:
    """Load numba if these levels together are large enough to repay it.

    `measure` sees one level at a time, and does not load numba for a small one.
    """
    if sum(level.width * level.height for level in levels) > _MIN_TILES_TO_COMPILE:
        import_module("numba")
