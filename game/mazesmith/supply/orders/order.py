"""What the game asks the generator for, and what it gets."""

from dataclasses import dataclass

from mazesmith.generator.request import Size
from mazesmith.level.level import Level, Mode


@dataclass(frozen=True)
class LevelOrder:
    """`taste_of` names the player to breed for. The rest matter only with one.

    `after` is the level being played, which is a parent if the order is for its `kin`.
    `challenge` is the points of difficulty to add to what suits the player.
    `keys` is for a run of a generator that `takes_keys`, with or without a player.
    """

    generator: str
    mode: Mode
    seed: int
    size: Size | None = None
    taste_of: str | None = None
    after: Level | None = None
    kin: bool = False
    challenge: int = 0
    keys: int = 0


@dataclass(frozen=True)
class Delivery:
    """A level that has passed the flood fill. One from a pack comes without measures.

    `why` says why it is here, in a sentence or two. `differences` are a few words each on how it differs
    from the level before, and `worth` is what its points count for, in per cent.
    """

    level: Level
    measures: dict[str, float] | None = None
    why: str = ""
    descent: str = ""
    """Where it comes from, in a few words."""
    differences: tuple[str, ...] = ()
    worth: int = 100
