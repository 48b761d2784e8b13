"""Ratings as arrays, and what is left of them once winning and generous raters are allowed for."""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import median_low
from typing import NamedTuple, TypeAlias, TypeVar

import msgspec
import numpy as np
from numpy.typing import NDArray

from mazesmith.level.level import DIFFICULTY, Mode
from mazesmith.ratings.database import decoding
from mazesmith.ratings.play import person
from mazesmith.ratings.taste.traits import SIZE, TRAITS, Floats

Indices: TypeAlias = NDArray[np.intp]
_Key = TypeVar("_Key")

LATEST, LATEST_OF_EACH = 20_000, 500
BY_EYE_WEIGHT = 0.5
# How many ratings it takes to half believe an effect: one rating's variance over the effect's.
_RATER_DOUBT, _LEVEL_DOUBT, _WINNING_DOUBT = 1.5, 1.5, 0.7
STARS_FOR_WINNING = 1.3
"""Until ratings say otherwise. For solving a Sokoban level people gave 1.7 (cogtoolslab's fun-puzzles)."""
_LEAST_VOICE = 8
"""In a crowd, nobody counts for more than the median rater does, or would with this many levels rated."""
_LEVEL_LUCK = 0.5
"""The spread in levels' merits that no measure explains, in units of the noise."""
_MEASURES = msgspec.json.Decoder(dict[str, float])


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
class Evidence:
    """`positions` has an entry for each level; the other arrays have one for each rating.

    `won` is 1 or 0, less the mean. It is 0 where the outcome is not known.
    """

    positions: Mapping[str, Floats]
    level: Indices
    rater: Indices
    stars: Floats
    weight: Floats
    won: Floats

    def __len__(self) -> int:
        return len(self.stars)

    @property
    def levels(self) -> int:
        return len(self.positions[SIZE])

    def only(self, chosen: NDArray[np.bool_] | Indices) -> "Evidence":
        """Some of the ratings. Raters keep their numbers, and levels are numbered afresh."""
        kept, level = np.unique(self.level[chosen], return_inverse=True)
        positions = {name: values[kept] for name, values in self.positions.items()}
        each = (values[chosen] for values in (self.stars, self.weight, self.won))
        return Evidence(positions, level, self.rater[chosen], *each)

    def biases(self, raters: int = 0) -> Biases:
        """Crossed random effects of raters and levels, and a fixed one of winning, backfitted."""
        size = max(raters, int(self.rater.max()) + 1)
        by_rater = np.bincount(self.rater, self.weight, size) + _RATER_DOUBT
        by_level = np.bincount(self.level, self.weight) + _LEVEL_DOUBT
        by_winning = self.weight @ self.won**2 + _WINNING_DOUBT
        centred = self.stars - np.average(self.stars, weights=self.weight)
        offset, winning = np.zeros(size), STARS_FOR_WINNING
        for _ in range(20):
            left = centred - winning * self.won
            merit = np.bincount(self.level, self.weight * (left - offset[self.rater])) / by_level
            offset = np.bincount(self.rater, self.weight * (left - merit[self.level]), size) / by_rater
            pull = self.weight * self.won @ (centred - merit[self.level] - offset[self.rater])
            winning = float((pull + _WINNING_DOUBT * STARS_FOR_WINNING) / by_winning)
        return Biases(offset, winning)

    def fair_stars(self) -> Floats:
        """Each rating, with generosity and winning taken out."""
        generosity, winning = self.biases()
        return self.stars - generosity[self.rater] - winning * self.won

    def by_level(self, values: Floats) -> Floats:
        """The mean, for each level, of a value that each rating has."""
        return np.bincount(self.level, self.weight * values) / np.bincount(self.level, self.weight)

    def level_means(self) -> tuple[Floats, Floats]:
        """Each level's mean of fair stars, and the weight of ratings behind it."""
        return self.by_level(self.fair_stars()), np.bincount(self.level, self.weight).astype(float)


def positions_of(measures: Sequence[Mapping[str, float]]) -> dict[str, Floats]:
    """Where levels lie on every trait. Each needs its area as the measure `size`."""
    area = [each[SIZE] for each in measures]
    return {
        name: trait.position([each.get(name, 0) for each in measures], area) for name, trait in TRAITS.items()
    }


def gather(ratings: Iterable[Rating], measures: Mapping[str, Mapping[str, float]]) -> Evidence:
    """The order of the ratings does not matter. Someone judging by eye counts as another, vaguer rater."""
    ordered = sorted(ratings)
    levels = _numbered(each.level_id for each in ordered)
    raters = _numbered((each.person, each.by_eye) for each in ordered)
    level = np.array([levels[each.level_id] for each in ordered], np.intp)
    won = np.array([each.outcome == "cleared" if each.outcome else np.nan for each in ordered], float)
    return Evidence(
        positions_of([measures[level_id] for level_id in levels]),
        level,
        np.array([raters[each.person, each.by_eye] for each in ordered], np.intp),
        np.array([each.stars for each in ordered], float),
        _weights(ordered, level),
        np.nan_to_num(won - np.nansum(won) / max(1, np.isfinite(won).sum())),
    )


def discounted(weight: Floats) -> Floats:
    """However often a level is rated, it is one level, liked partly for reasons that no measure holds."""
    return (1 + _LEVEL_LUCK**2) / (1 / weight + _LEVEL_LUCK**2)


def _weights(ratings: Sequence[Rating], level: Indices) -> Floats:
    """A person's ratings of one level share one weight, and nobody outvotes a crowd by rating more."""
    if not ratings:
        return np.zeros(0)
    repeats = Counter((each.person, each.level_id, each.by_eye) for each in ratings)
    weight = np.array(
        [(BY_EYE_WEIGHT if by_eye else 1) / repeats[who, key, by_eye] for key, who, _, by_eye, _ in ratings]
    )
    rater = np.unique([each.person for each in ratings], return_inverse=True)[1]
    of_level = np.bincount(level, weight).astype(float)
    rated = np.bincount(rater, weight)
    voice = np.bincount(rater, weight * (discounted(of_level) / of_level)[level])
    loudest = max(median_low(voice), _LEAST_VOICE * median_low(voice / rated))
    return np.asarray(weight * np.minimum(1, loudest / voice)[rater])


def read_evidence(
    connection: sqlite3.Connection,
    mode: Mode,
    *,
    of: str | None = None,
    but: str | None = None,
    latest: int = LATEST,
) -> Evidence:
    """The `latest` ratings in a mode: everyone's, those `of` one player, or everyone's `but` one player's."""
    name = of if of is not None else but
    whose = "" if name is None else f"AND person {'=' if of is not None else '<>'} :person"
    rows = connection.execute(
        f"""SELECT level_id, person, rating, source = 'by-eye', coalesce(outcome, '') FROM (
                SELECT plays.*, rank() OVER (PARTITION BY person ORDER BY played_at DESC, plays.id) AS age
                FROM plays JOIN levels ON levels.id = level_id
                WHERE mode = :mode AND rating IS NOT NULL {whose})
            WHERE age <= {LATEST_OF_EACH} ORDER BY played_at DESC, id LIMIT :latest""",
        {"mode": mode, "person": person(name or ""), "latest": latest},
    )
    return evidence_for(connection, [Rating(*row) for row in rows])


def evidence_for(connection: sqlite3.Connection, ratings: Sequence[Rating]) -> Evidence:
    return gather(ratings, stored_measures(connection, {each.level_id for each in ratings}))


@decoding()
def stored_measures(connection: sqlite3.Connection, level_ids: Iterable[str]) -> dict[str, dict[str, float]]:
    """With each level's area as `size` and, if its origin records one, its `difficulty`."""
    find = "SELECT measures, width * height, json_extract(origin, '$.difficulty') FROM levels WHERE id = ?"
    measures = {}
    for level_id in level_ids:
        text, area, difficulty = connection.execute(find, (level_id,)).fetchone()
        known = isinstance(difficulty, int | float) and 0 <= difficulty <= 100
        measures[level_id] = {**_MEASURES.decode(text), SIZE: area} | (
            {DIFFICULTY: difficulty} if known else {}
        )
    return measures


def _numbered(keys: Iterable[_Key]) -> dict[_Key, int]:
    return {key: number for number, key in enumerate(dict.fromkeys(keys))}
