"""What the game asks the generator for, and what it gets."""

from dataclasses import dataclass

from mazesmith.generator.request import Size
from mazesmith.level.level import Level, Mode


@dataclass(frozen=True)
class LevelOrder:
    """A request from the game for one level."""

    generator: str
    mode: Mode
    seed: int
    size: Size | None = None
    taste_of: str | None = None
    """The player to breed for. The next three fields steer that breeding."""
    after: Level | None = None
    """The level being played, which this one is to follow."""
    kin: bool = False
    """Whether `after` is to be a parent."""
    difficulty_offset: int = 0
    """The points of difficulty to add to what suits the player."""
    keys: int = 0
    """For a run of a generator that `takes_keys`, with or without a player."""
    heat: int = 0
    """For a half of the Forge, which is a child of `after`."""


@dataclass(frozen=True)
class Delivery:
    """A level that has passed the flood fill, with what to tell the player about it."""

    level: Level
    measures: dict[str, float] | None = None
    """None for a level from a pack."""
    why: str = ""
    """Why it is here, in a sentence or two."""
    descent: str = ""
    """Where it comes from, in a few words."""
    differences: tuple[str, ...] = ()
    """How it differs from the level before, in a few words each."""
    score_percent: int = 100
    """What its points count for, in per cent."""
