"""What a caller asks a generator for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from mazesmith.level.level import DIFFICULTY, Level, Mode

Size: TypeAlias = tuple[int, int]
"""(width, height) in tiles, the border included."""

Search: TypeAlias = Literal["best", "paper"]
Fitness: TypeAlias = str | Callable[[Level], float]
Value: TypeAlias = bool | int | float | str

Taste: TypeAlias = Mapping[str, Sequence[Sequence[float]]]
"""A curve for each measure, as (value, stars) points by rising value.

A level's predicted stars are the sum of these curves, joined by straight lines and flat beyond the ends.
"""


@dataclass(frozen=True, kw_only=True)
class Request:
    """A request for a level: everything that decides it.

    Equal requests give equal levels. A field left as None takes the generator's default.

    `fitness` is a weighted sum of measures such as "path + 2*dead-ends", or a function to maximise.
    `targets` gives measures a value to meet, or a range such as "80..120".
    `settings` may hold text as typed after `--set`.
    `mask` has the level's shape: '#' pins wall, ' ' or '.' pins floor, '?' leaves the tile to evolution,
    and a level's other tiles place those things, in the mode that has them.
    `like` holds levels to breed from. The first two are the parents.
    `corridor` is how many tiles wide the passages are.
    """

    generator: str
    mode: Mode | None = None
    seed: int = 0
    size: Size | None = None
    fitness: Fitness | None = None
    search: Search = "best"
    evaluations: int | None = None
    targets: Mapping[str, float | str] = field(default_factory=dict)
    settings: Mapping[str, Value] = field(default_factory=dict)
    mask: tuple[str, ...] | None = None
    taste: Taste | None = None
    like: Sequence[Level] = ()
    corridor: int = 1


@dataclass(frozen=True, kw_only=True)
class ResolvedRequest:
    """A request that `resolving.resolve` has checked and completed. Only these reach a generator.

    `settings` holds every setting. `evaluations` of 0 leaves the budget to the generator.
    `targets`, `mask` and `taste` are empty when none was asked for.
    `supply.targets.breed`, not a generator, sees to `difficulty`, `ranges`, `corridor` and `keys`.
    """

    generator: str
    mode: Mode
    seed: int
    size: Size
    fitness: Fitness
    search: Search
    evaluations: int
    targets: Mapping[str, float]
    settings: Mapping[str, Value]
    mask: tuple[str, ...]
    taste: Taste
    like: tuple[Level, ...] = ()
    difficulty: float | None = None
    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    corridor: int = 1

    @property
    def keys(self) -> int:
        """The number of keys, each with its door, that the level is to have."""
        return int(self.settings.get("keys", 0))

    @property
    def recorded_settings(self) -> dict[str, Value]:
        """The settings as a level's origin stores them.

        `keys` is left out unless there are some, so that earlier releases can make the level again.
        """
        return {name: value for name, value in self.settings.items() if name != "keys" or value}

    def with_keys(self, keys: int) -> "ResolvedRequest":
        """Return the same request with this number of keys."""
        return replace(self, settings={**self.settings, "keys": keys})

    @property
    def all_targets(self) -> dict[str, float | str]:
        """The exact targets, the ranges and the difficulty together, in the form of `Request.targets`."""
        targets: dict[str, float | str] = dict(self.targets)
        for name, (low, high) in self.ranges.items():
            targets[name] = f"{low:.10g}..{high:.10g}"
        if self.difficulty is not None:
            targets[DIFFICULTY] = self.difficulty
        return targets
