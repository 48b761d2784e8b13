"""Three models of a player. The chase's figures are not fitted to people, apart from the reaction time."""

from typing import NamedTuple

from mazesmith.errors import unknown
from mazesmith.rules.run.sight import SIGHT

LAPSE_SCALE = 1000


class Skill(NamedTuple):
    """The parameters of a simulated player. Lapses are counted per LAPSE_SCALE tiles walked."""

    reaction: int
    """Ticks to notice a ghost, to turn on a frightened one, or to turn back in a run."""
    horizon: int
    """Chase: how many steps ahead it looks for an escape."""
    attention_lapses: int
    """Chase: lapses in which it loses track of every ghost, and must notice each again."""
    sight: int
    """Run: how many tiles away it takes in what is there."""
    whim: int
    """Run: it may pass over an unexplored place for one up to this many steps farther."""
    strays: int
    """Run: lapses in which it wanders a few steps with no plan."""


# Reactions are the 90th and 50th percentiles of 34 people in a chase (superr90/LoPS).
# The average player's sight, whim and strays are fitted by tests/bench/people.py.
NOVICE = Skill(reaction=83, horizon=6, attention_lapses=30, sight=3, whim=20, strays=60)
AVERAGE = Skill(reaction=33, horizon=6, attention_lapses=22, sight=5, whim=8, strays=20)
EXPERT = Skill(reaction=0, horizon=14, attention_lapses=0, sight=SIGHT, whim=8, strays=0)

SKILLS = {"novice": NOVICE, "average": AVERAGE, "expert": EXPERT}


def skill_named(name: str) -> Skill:
    """Return the skill that a user named, or raise an error that lists the choices."""
    try:
        return SKILLS[name.strip().lower()]
    except KeyError:
        raise unknown("skill", name, SKILLS) from None
