"""Choices as evidence of taste: the chosen maze is worth somewhat more than those passed over."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mazesmith.level.level import DIFFICULTY
from mazesmith.ratings.choices import Choice
from mazesmith.ratings.merit.votes import Floats
from mazesmith.ratings.taste.evidence import positions_of

STARS, WEIGHT = 0.8, 0.4
"""A choice counts as this much of a rating, and one that puts its maze this far above the others."""


class Contrasts(NamedTuple):
    """`positions` and `difficulty` have an entry for each level offered.

    `rows` has a row for each choice, which takes the mean of the others from the chosen level.
    """

    positions: Mapping[str, Floats]
    difficulty: Floats
    rows: Floats


def contrasts_of(choices: Sequence[Choice], measures: Mapping[str, Mapping[str, float]]) -> Contrasts:
    offered = [measures[level_id] for choice in choices for level_id in choice.offered]
    rows = np.zeros((len(choices), len(offered)))
    first = 0
    for row, choice in zip(rows, choices, strict=True):
        row[first : first + len(choice.offered)] = -1 / len(choice.passed_over)
        row[first] = 1
        first = first + len(choice.offered)
    return Contrasts(positions_of(offered), np.array([each.get(DIFFICULTY, 0.0) for each in offered]), rows)


NO_CHOICES = contrasts_of((), {})
