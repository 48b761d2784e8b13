"""Choices between mazes, as observations for the taste model.

A choice is treated as a noisy measurement of one linear contrast, which keeps the regression conjugate:

    stars of the chosen level - mean stars of those passed over = STARS, with variance noise² / WEIGHT
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mazesmith.level.level import DIFFICULTY
from mazesmith.ratings.choices import Choice
from mazesmith.ratings.merit.votes import Floats
from mazesmith.ratings.taste.evidence import positions_of

STARS = 0.8
"""How far above the others a choice puts its maze."""
WEIGHT = 0.4
"""How much of a rating a choice counts as."""


class Contrasts(NamedTuple):
    """Choices as arrays. `positions` and `difficulty` have an entry for each level offered.

    `rows` has a row for each choice, which takes the mean of the others from the chosen level.
    """

    positions: Mapping[str, Floats]
    difficulty: Floats
    rows: Floats


def contrasts_of(choices: Sequence[Choice], measures: Mapping[str, Mapping[str, float]]) -> Contrasts:
    """Turn choices into contrasts. `measures` has those of every level offered, by its id."""
    offered = [measures[level_id] for choice in choices for level_id in choice.offered]
    rows = np.zeros((len(choices), len(offered)))
    first = 0
    for row, choice in zip(rows, choices, strict=True):
        row[first : first + len(choice.offered)] = -1 / len(choice.passed_over)
        row[first] = 1
        first += len(choice.offered)
    difficulty = np.array([each.get(DIFFICULTY, 0.0) for each in offered])
    return Contrasts(positions_of(offered), difficulty, rows)


NO_CHOICES = contrasts_of((), {})
