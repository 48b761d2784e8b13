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
    frontier_noise: int
    """Run: it may pass over an unexplored place for one up to this many steps farther."""
    wandering_lapses: int
    """Run: lapses in which it wanders a few steps with no plan."""


# Reactions are the 90th and 50th percentiles of 34 people in a chase (superr90/LoPS).
# The average player's sight, frontier_noise and wandering_lapses are fitted by tests/bench/people.py.
NOVICE = Skill(reaction=83, horizon=6, attention_lapses=30, sight=3, frontier_noise=20, wandering_lapses=60)
AVERAGE = Skill(reaction=33, horizon=6, attention_lapses=22, sight=5, frontier_noise=8, wandering_lapses=20)
EXPERT = Skill(reaction=0, horizon=14, attention_lapses=0, sight=SIGHT, frontier_noise=8, wandering_lapses=0)

SKILLS = {"novice": NOVICE, "average": AVERAGE, "expert": EXPERT}


def skill_named(name: str) -> Skill:
    """Return the skill that a user named, or raise an error that lists the choices."""
    try:
        return SKILLS[name.strip().lower()]
    except KeyError:
        raise unknown("skill", name, SKILLS) from None
