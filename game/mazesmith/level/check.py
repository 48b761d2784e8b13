"""The verdict and measures that `check` gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module

from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.validate import problems

_TILES_WORTH_COMPILING = 30_000


@dataclass(frozen=True)
class Report:
    """`problems` is empty exactly when the level is playable."""

    id: str
    playable: bool
    problems: list[str]
    measures: dict[str, float]


def report(level: Level) -> Report:
    found = problems(level)
    return Report(level.id, not found, found, measure(level))


def prepare_to_measure(levels: Sequence[Level]) -> None:
    """`measure` spares a small level the cost of loading numba, but many small levels repay it."""
    if sum(level.width * level.height for level in levels) > _TILES_WORTH_COMPILING:
        import_module("numba")
