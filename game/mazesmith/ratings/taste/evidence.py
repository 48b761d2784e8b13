"""Ratings as arrays, and what is left of them once winning and generous raters are allowed for."""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import median_low

import msgspec
import numpy as np
from numpy.typing import NDArray

from mazesmith.level.level import DIFFICULTY, Mode
from mazesmith.level.measures import DIRECT_PATH
from mazesmith.ratings.database import decoding
from mazesmith.ratings.merit.votes import (
    BY_EYE_WEIGHT,
    Floats,
    Indices,
    Rating,
    Votes,
    centred_wins,
    numbered,
    rater_of,
)
from mazesmith.ratings.play import person
from mazesmith.ratings.taste.traits import SIZE, TRAITS

LATEST = 20_000
LATEST_OF_EACH = 500
_LEAST_VOICE = 8
"""In a crowd, nobody counts for more than the median rater does, or would with this many levels rated."""
_LEVEL_LUCK = 0.5
"""The spread in levels' merits that no measure explains, in units of the noise."""
_MEASURES = msgspec.json.Decoder(dict[str, float])


@dataclass(frozen=True)
class Evidence(Votes):
    """Votes, and where each level lies on each trait."""

    positions: Mapping[str, Floats]

    @property
    def levels(self) -> int:
        return len(self.positions[SIZE])

    def only(self, chosen: NDArray[np.bool_] | Indices) -> "Evidence":
        """Some of the ratings. Raters keep their numbers, and levels are numbered afresh."""
        kept, level = np.unique(self.level[chosen], return_inverse=True)
        positions = {name: values[kept] for name, values in self.positions.items()}
        stars, weight, won = (values[chosen] for values in (self.stars, self.weight, self.won))
        return Evidence(level, self.rater[chosen], stars, weight, won, positions)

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
    levels = numbered(each.level_id for each in ordered)
    raters = numbered((each.person, each.by_eye) for each in ordered)
    level = np.array([levels[each.level_id] for each in ordered], np.intp)
    return Evidence(
        level,
        np.array([raters[each.person, each.by_eye] for each in ordered], np.intp),
        np.array([each.stars for each in ordered], float),
        _weights(ordered, level),
        centred_wins([each.outcome == "cleared" if each.outcome else np.nan for each in ordered]),
        positions_of([measures[level_id] for level_id in levels]),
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
        f"""SELECT level_id, person, playtest, rating, source = 'by-eye', coalesce(outcome, '') FROM (
                SELECT plays.*, rank() OVER (PARTITION BY person ORDER BY played_at DESC, plays.id) AS age
                FROM plays JOIN levels ON levels.id = level_id
                WHERE mode = :mode AND rating IS NOT NULL {whose})
            WHERE age <= {LATEST_OF_EACH} ORDER BY played_at DESC, id LIMIT :latest""",
        {"mode": mode, "person": person(name or ""), "latest": latest},
    )
    ratings = [Rating(level_id, rater_of(who, playtest), *rest) for level_id, who, playtest, *rest in rows]
    return evidence_for(connection, ratings)


def evidence_for(connection: sqlite3.Connection, ratings: Sequence[Rating]) -> Evidence:
    return gather(ratings, stored_measures(connection, {each.level_id for each in ratings}))


@decoding()
def stored_measures(connection: sqlite3.Connection, level_ids: Iterable[str]) -> dict[str, dict[str, float]]:
    """With each level's area as `size` and, if its origin records one, its `difficulty`.

    `path` leaves out errands for keys. Taste steers the walls, which are bred before any keys are fitted.
    """
    find = "SELECT measures, width * height, json_extract(origin, '$.difficulty') FROM levels WHERE id = ?"
    measures = {}
    for level_id in level_ids:
        text, area, difficulty = connection.execute(find, (level_id,)).fetchone()
        known = isinstance(difficulty, int | float) and 0 <= difficulty <= 100
        stored = _MEASURES.decode(text)
        stored |= {"path": stored[DIRECT_PATH]} if DIRECT_PATH in stored else {}
        measures[level_id] = {**stored, SIZE: area} | ({DIFFICULTY: difficulty} if known else {})
    return measures
