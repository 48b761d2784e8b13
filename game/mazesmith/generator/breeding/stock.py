"""What a representation must provide to be bred by eye."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from mazesmith.generator.rng import Rng
from mazesmith.level.graph import Ints
from mazesmith.level.level import Level, Mode


@dataclass(frozen=True)
class Genetics:
    """The operations on genomes, which are rows of int32, for one session of breeding.

    `first_population` makes that many genomes. `vary` turns parents into children in place: rows 0 and 1
    mate, then 2 and 3, and so on. `express` returns a genome's level, which must be playable.
    """

    first_population: Callable[[int], Ints]
    vary: Callable[[Ints], None]
    express: Callable[[Ints], Level]


Preparation: TypeAlias = Callable[[Rng, int], Genetics]
"""A function that sets up a session's genetics, given its random stream and its seed."""


@dataclass(frozen=True, kw_only=True)
class Stock:
    """A representation that can be bred by eye. `name` is that of the generator whose genes are bred."""

    name: str
    title: str
    mode: Mode
    prepare: Preparation
