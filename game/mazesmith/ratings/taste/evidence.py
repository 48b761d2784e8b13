"""The ratings that the taste model learns from: reading them, weighting them and averaging them by level.

Each rating is adjusted with the estimates of `merit.votes`:

    adjusted stars = stars - generosity[rater] - winning * won

The regression sees one weighted mean of those for each level. A level is liked partly for reasons that no
measure holds, which is a random effect of variance noise² * _UNEXPLAINED_SD². So a mean with `weight` ratings
behind it has a variance in proportion to 1 / weight + _UNEXPLAINED_SD², and

    effective_weight = (1 + _UNEXPLAINED_SD²) / (1 / weight + _UNEXPLAINED_SD²)

which is 1 for one rating, and never reaches 5.
"""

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
_UNCAPPED_LEVELS = 8
"""Nobody's influence may pass the median rater's, or what that would be with this many levels rated."""
_UNEXPLAINED_SD = 0.5
"""The standard deviation of the part of merit that no measure explains, in units of the noise."""
_MEASURES = msgspec.json.Decoder(dict[str, float])


@dataclass(frozen=True)
class Evidence(Votes):
    """Ratings as arrays, with an entry for each rating, and the position of each level on each trait."""

    positions: Mapping[str, Floats]

    @property
    def levels(self) -> int:
        return len(self.positions[SIZE])

    def only(self, chosen: NDArray[np.bool_] | Indices) -> "Evidence":
        """Return the chosen ratings. Raters keep their numbers, and levels are numbered afresh."""
        kept, level = np.unique(self.level[chosen], return_inverse=True)
        positions = {name: values[kept] for name, values in self.positions.items()}
        return Evidence(
            level, self.rater[chosen], self.stars[chosen], self.weight[chosen], self.won[chosen], positions
        )

    def adjusted_stars(self) -> Floats:
        """Return each rating with generosity and winning taken out."""
        generosity, winning = self.biases()
        return self.stars - generosity[self.rater] - winning * self.won

    def by_level(self, values: Floats) -> Floats:
        """Return each level's weighted mean of a value that each rating has."""
        return np.bincount(self.level, self.weight * values) / np.bincount(self.level, self.weight)

    def level_means(self) -> tuple[Floats, Floats]:
        """Return each level's mean of adjusted stars, and the weight of ratings behind it."""
        return self.by_level(self.adjusted_stars()), np.bincount(self.level, self.weight).astype(float)


def positions_of(measures: Sequence[Mapping[str, float]]) -> dict[str, Floats]:
    """Return the levels' positions on every trait. Each level needs its area as the measure `size`."""
    area = [each[SIZE] for each in measures]
    return {
        name: trait.position([each.get(name, 0) for each in measures], area) for name, trait in TRAITS.items()
    }


def gather(ratings: Iterable[Rating], measures: Mapping[str, Mapping[str, float]]) -> Evidence:
    """Turn ratings, in any order, into evidence. Someone judging by eye counts as another, noisier rater."""
    ordered = sorted(ratings)
    levels = numbered(each.level_id for each in ordered)
    raters = numbered((each.person, each.by_eye) for each in ordered)
    level = np.array([levels[each.level_id] for each in ordered], np.intp)
    return Evidence(
        level=level,
        rater=np.array([raters[each.person, each.by_eye] for each in ordered], np.intp),
        stars=np.array([each.stars for each in ordered], float),
        weight=_weights(ordered, level),
        won=centred_wins([each.outcome == "cleared" if each.outcome else np.nan for each in ordered]),
        positions=positions_of([measures[level_id] for level_id in levels]),
    )


def effective_weight(weight: Floats) -> Floats:
    """Return the weight of a level's mean in the regression. However often it is rated, it is one level."""
    return (1 + _UNEXPLAINED_SD**2) / (1 / weight + _UNEXPLAINED_SD**2)


def _weights(ratings: Sequence[Rating], level: Indices) -> Floats:
    """Weight each rating, so that nobody outvotes a crowd by rating more.

    A person's ratings of one level share one weight. A rater's influence is their part of the levels'
    effective weights, and one with too much has all their ratings scaled down.
    """
    if not ratings:
        return np.zeros(0)
    keys = [(each.person, each.level_id, each.by_eye) for each in ratings]
    repeats = Counter(keys)
    weight = np.array([BY_EYE_WEIGHT if each.by_eye else 1 for each in ratings])
    weight = weight / np.array([repeats[key] for key in keys])

    _, rater = np.unique([each.person for each in ratings], return_inverse=True)
    level_weight = np.bincount(level, weight).astype(float)
    levels_rated = np.bincount(rater, weight)
    influence = np.bincount(rater, weight * (effective_weight(level_weight) / level_weight)[level])
    cap = max(median_low(influence), _UNCAPPED_LEVELS * median_low(influence / levels_rated))
    return np.asarray(weight * np.minimum(1, cap / influence)[rater])


def read_evidence(
    connection: sqlite3.Connection,
    mode: Mode,
    *,
    of: str | None = None,
    but: str | None = None,
    latest: int = LATEST,
) -> Evidence:
    """Read the `latest` ratings in a mode: everyone's, those `of` one player, or all `but` one player's.

    Each person gives at most their latest `LATEST_OF_EACH`.
    """
    if of is not None:
        name, whose = of, "AND person = :person"
    elif but is not None:
        name, whose = but, "AND person <> :person"
    else:
        name, whose = "", ""
    rows = connection.execute(
        f"""SELECT level_id, person, playtest, rating, source = 'by-eye', coalesce(outcome, '') FROM (
                SELECT plays.*, rank() OVER (PARTITION BY person ORDER BY played_at DESC, plays.id) AS age
                FROM plays JOIN levels ON levels.id = level_id
                WHERE mode = :mode AND rating IS NOT NULL {whose})
            WHERE age <= {LATEST_OF_EACH} ORDER BY played_at DESC, id LIMIT :latest""",
        {"mode": mode, "person": person(name), "latest": latest},
    )
    ratings = [Rating(level_id, rater_of(who, playtest), *rest) for level_id, who, playtest, *rest in rows]
    return evidence_for(connection, ratings)


def evidence_for(connection: sqlite3.Connection, ratings: Sequence[Rating]) -> Evidence:
    """Turn ratings of stored levels into evidence."""
    return gather(ratings, stored_measures(connection, {each.level_id for each in ratings}))


@decoding()
def stored_measures(connection: sqlite3.Connection, level_ids: Iterable[str]) -> dict[str, dict[str, float]]:
    """Read levels' measures by id, with the area as `size` and, if the origin records one, `difficulty`.

    `path` leaves out errands for keys. Taste steers the walls, which are bred before any keys are fitted.
    """
    find = "SELECT measures, width * height, json_extract(origin, '$.difficulty') FROM levels WHERE id = ?"
    measures = {}
    for level_id in level_ids:
        text, area, difficulty = connection.execute(find, (level_id,)).fetchone()
        own = _MEASURES.decode(text)
        own[SIZE] = area
        if DIRECT_PATH in own:
            own["path"] = own[DIRECT_PATH]
        if isinstance(difficulty, int | float) and 0 <= difficulty <= 100:
            own[DIFFICULTY] = difficulty
        measures[level_id] = own
    return measures
