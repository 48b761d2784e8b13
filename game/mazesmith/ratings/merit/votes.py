"""Ratings as arrays, and the best guess at how generous each rater is and at what a win adds."""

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
"""Until ratings say otherwise. For solving a Sokoban level people gave 1.7 (cogtoolslab's fun-puzzles)."""
# How many ratings it takes to half believe an effect: one rating's variance over the effect's.
RATER_DOUBT = 1.5
LEVEL_DOUBT = 1.5
WINNING_DOUBT = 0.7
_NUMBERED = re.compile(r"\d$")


class Rating(NamedTuple):
    level_id: str
    person: str
    stars: int
    by_eye: bool = False
    outcome: str = ""


class Biases(NamedTuple):
    """In stars: how far above the others each rater marks the same level, and what a win adds."""

    generosity: Floats
    winning: float


@dataclass(frozen=True)
class Votes:
    """Each array has an entry for each vote. `won` is 1 or 0 less the mean, and 0 where it is not known."""

    level: Indices
    rater: Indices
    stars: Floats
    weight: Floats
    won: Floats

    def __len__(self) -> int:
        return len(self.stars)

    def biases(self, raters: int = 0) -> Biases:
        """Crossed random effects of raters and levels, and a fixed one of winning, backfitted."""
        size = max(raters, int(self.rater.max()) + 1)
        by_rater = np.bincount(self.rater, self.weight, size) + RATER_DOUBT
        by_level = np.bincount(self.level, self.weight) + LEVEL_DOUBT
        by_winning = self.weight @ self.won**2 + WINNING_DOUBT
        centred = self.stars - np.average(self.stars, weights=self.weight)
        offset = np.zeros(size)
        winning = STARS_FOR_WINNING
        for _ in range(20):
            left = centred - winning * self.won
            merit = np.bincount(self.level, self.weight * (left - offset[self.rater])) / by_level
            offset = np.bincount(self.rater, self.weight * (left - merit[self.level]), size) / by_rater
            pull = self.weight * self.won @ (centred - merit[self.level] - offset[self.rater])
            winning = float((pull + WINNING_DOUBT * STARS_FOR_WINNING) / by_winning)
        return Biases(offset, winning)

    def apart_from_winning(self) -> "Votes":
        return replace(self, stars=self.stars - self.biases().winning * self.won)


def rater_of(person: str, playtest: str) -> str:
    """Every playtest numbers its participants from 1, so its P01 is not another playtest's."""
    return f"{person}\n{playtest}" if playtest and _NUMBERED.search(person) else person


def one_vote_each(ratings: Iterable[Rating]) -> tuple[Votes, list[str]]:
    """A vote for each person and level, which is the mean of their ratings; and the levels' ids in order.

    Ratings by eye count only where the person has not played the level, and then for less.
    """
    given = defaultdict(list)
    for rating in sorted(ratings):
        given[rating.level_id, rating.person].append(rating)
    counted = [[each for each in own if not each.by_eye] or own for own in given.values()]
    levels, raters = (numbered(key[part] for key in given) for part in range(2))
    wins = [[each.outcome == "cleared" for each in own if each.outcome] for own in counted]
    votes = Votes(
        np.array([levels[level_id] for level_id, _ in given], np.intp),
        np.array([raters[person] for _, person in given], np.intp),
        np.array([fmean([each.stars for each in own]) for own in counted]),
        np.array([BY_EYE_WEIGHT if own[0].by_eye else 1.0 for own in counted]),
        centred_wins([fmean(own) if own else np.nan for own in wins]),
    )
    return votes, list(levels)


def centred_wins(wins: list[float]) -> Floats:
    """NaN stands for an outcome that is not known."""
    won = np.array(wins, float)
    return np.asarray(np.nan_to_num(won - np.nansum(won) / max(1, np.isfinite(won).sum())))


def numbered(keys: Iterable[_Key]) -> dict[_Key, int]:
    return {key: number for number, key in enumerate(dict.fromkeys(keys))}
