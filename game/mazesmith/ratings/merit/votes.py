"""Ratings as arrays, and point estimates of how generous each rater is and of the stars that a win adds.

The model, for vote i, is

    stars[i] = mean + level_effect[level[i]] + generosity[rater[i]] + winning * won[i] + error[i]

    error[i]      ~ Normal(0, noise² / weight[i])
    level_effect  ~ Normal(0, noise² / LEVEL_SHRINKAGE)
    generosity    ~ Normal(0, noise² / RATER_SHRINKAGE)
    winning       ~ Normal(STARS_FOR_WINNING, noise² / WINNING_SHRINKAGE)

`mean` is fixed at the weighted mean of the stars. The posterior mode of the rest is a ridge regression, from
which the noise cancels. `Votes.biases` finds it by backfitting: each kind of effect in turn is set to the
weighted mean of what the others leave unexplained, shrunk towards its prior mean.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from statistics import fmean
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
_Key = TypeVar("_Key")

BY_EYE_WEIGHT = 0.5
STARS_FOR_WINNING = 1.3
"""The prior mean of what a win adds. People gave 1.7 for solving Sokoban (cogtoolslab's fun-puzzles)."""
# The noise's variance over an effect's, which is how many ratings it takes to half believe the effect.
RATER_SHRINKAGE = 1.5
LEVEL_SHRINKAGE = 1.5
WINNING_SHRINKAGE = 0.7
_BACKFITTING_SWEEPS = 20
_ENDS_IN_DIGIT = re.compile(r"\d$")


class Rating(NamedTuple):
    """The stars that one person gave to a level on one occasion. `outcome` is "" if it is not known."""

    level_id: str
    person: str
    stars: int
    by_eye: bool = False
    outcome: str = ""


class Biases(NamedTuple):
    """The stars by which each rater marks the same level above the others, and the stars that a win adds."""

    generosity: Floats
    winning: float


@dataclass(frozen=True)
class Votes:
    """The data of the model, as parallel arrays with an entry for each vote.

    `level` and `rater` are numbers from 0. `won` is 1 or 0 less its mean, and 0 where it is not known.
    """

    level: Indices
    rater: Indices
    stars: Floats
    weight: Floats
    won: Floats

    def __len__(self) -> int:
        return len(self.stars)

    def biases(self, raters: int = 0) -> Biases:
        """Estimate generosity and the effect of winning by backfitting, for at least `raters` raters."""
        raters = max(raters, int(self.rater.max()) + 1)
        rater_precision = np.bincount(self.rater, self.weight, raters) + RATER_SHRINKAGE
        level_precision = np.bincount(self.level, self.weight) + LEVEL_SHRINKAGE
        winning_precision = self.weight @ self.won**2 + WINNING_SHRINKAGE
        centred = self.stars - np.average(self.stars, weights=self.weight)
        generosity = np.zeros(raters)
        winning = STARS_FOR_WINNING
        for _ in range(_BACKFITTING_SWEEPS):
            without_wins = centred - winning * self.won

            residual = without_wins - generosity[self.rater]
            level_effect = np.bincount(self.level, self.weight * residual) / level_precision

            residual = without_wins - level_effect[self.level]
            generosity = np.bincount(self.rater, self.weight * residual, raters) / rater_precision

            residual = centred - level_effect[self.level] - generosity[self.rater]
            from_votes = (self.weight * self.won) @ residual
            winning = float((from_votes + WINNING_SHRINKAGE * STARS_FOR_WINNING) / winning_precision)
        return Biases(generosity, winning)

    def adjusted_for_winning(self) -> "Votes":
        """Return the votes with the estimated effect of winning taken out of their stars."""
        return replace(self, stars=self.stars - self.biases().winning * self.won)


def rater_of(person: str, playtest: str) -> str:
    """Return the key that identifies a rater across playtests.

    Every playtest numbers its participants from 1, so its P01 is not another playtest's.
    """
    return f"{person}\n{playtest}" if playtest and _ENDS_IN_DIGIT.search(person) else person


def one_vote_each(ratings: Iterable[Rating]) -> tuple[Votes, list[str]]:
    """Average each person's ratings of a level into one vote. Return the votes and the levels' ids in order.

    Ratings by eye count only where the person has not played the level, and then for less.
    """
    given = defaultdict(list)
    for rating in sorted(ratings):
        given[rating.level_id, rating.person].append(rating)
    counted = [[each for each in own if not each.by_eye] or own for own in given.values()]
    levels = numbered(level_id for level_id, _ in given)
    raters = numbered(person for _, person in given)
    wins = [[each.outcome == "cleared" for each in own if each.outcome] for own in counted]
    votes = Votes(
        level=np.array([levels[level_id] for level_id, _ in given], np.intp),
        rater=np.array([raters[person] for _, person in given], np.intp),
        stars=np.array([fmean([each.stars for each in own]) for own in counted]),
        weight=np.array([BY_EYE_WEIGHT if own[0].by_eye else 1.0 for own in counted]),
        won=centred_wins([fmean(own) if own else np.nan for own in wins]),
    )
    return votes, list(levels)


def centred_wins(wins: list[float]) -> Floats:
    """Subtract the mean of the known outcomes from each. An unknown one, given as NaN, becomes 0."""
    won = np.array(wins, float)
    mean = np.nansum(won) / max(1, np.isfinite(won).sum())
    return np.asarray(np.nan_to_num(won - mean))


def numbered(keys: Iterable[_Key]) -> dict[_Key, int]:
    """Number the distinct keys from 0, in the order in which they first appear."""
    return {key: number for number, key in enumerate(dict.fromkeys(keys))}
