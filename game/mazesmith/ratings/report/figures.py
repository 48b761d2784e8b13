"""The report's arithmetic."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean, median, variance
from typing import TypeVar

from mazesmith.ratings.play import SCALE, Play, person
from mazesmith.stats import margin_of

_Key = TypeVar("_Key")

# Whole stars hide this much spread, so that unanimous ratings still get an interval.
_ROUNDING_VARIANCE = 1 / 12


@dataclass(frozen=True)
class MeanStars:
    """A mean with its 95% interval, which one value alone does not have."""

    mean: float
    count: int
    low: float | None = None
    high: float | None = None


def estimate(values: Sequence[float]) -> MeanStars | None:
    """Student's interval, kept within the scale."""
    if len(values) < 2:
        return MeanStars(values[0], 1) if values else None
    mean = fmean(values)
    reach = margin_of(math.sqrt(max(variance(values, mean), _ROUNDING_VARIANCE)), len(values))
    return MeanStars(mean, len(values), max(SCALE[0], mean - reach), min(SCALE[-1], mean + reach))


def grouped(plays: Iterable[Play], key: Callable[[Play], _Key]) -> dict[_Key, list[Play]]:
    groups = defaultdict(list)
    for play in plays:
        groups[key(play)].append(play)
    return dict(groups)


def ratings_of(plays: Iterable[Play]) -> list[int]:
    return [play.rating for play in plays if play.rating is not None]


def estimate_over(plays: Iterable[Play], key: Callable[[Play], object]) -> MeanStars | None:
    """The mean of groups' mean ratings, for when the ratings within a group are not independent."""
    return estimate([fmean(stars) for group in grouped(plays, key).values() if (stars := ratings_of(group))])


@dataclass(frozen=True)
class Summary:
    """Some plays in figures. `cleared` is a share, and `seconds` the median time to clear."""

    plays: int
    ratings: int
    players: int
    levels: int
    histogram: list[int]
    stars: MeanStars | None
    difficulty: float | None
    cleared: float | None
    seconds: float | None
    deaths: float | None


def summary(plays: Sequence[Play]) -> Summary:
    stars = ratings_of(plays)
    times = [play.seconds for play in plays if play.outcome == "cleared" and play.seconds is not None]
    return Summary(
        plays=len(plays),
        ratings=len(stars),
        players=len({person(name) for name in {play.player for play in plays}}),
        levels=len({play.level_id for play in plays}),
        histogram=[stars.count(value) for value in SCALE],
        stars=estimate(stars),
        difficulty=_mean(play.difficulty for play in plays),
        cleared=_mean(play.outcome == "cleared" for play in plays if play.outcome),
        seconds=median(times) if times else None,
        deaths=_mean(play.deaths for play in plays),
    )


def _mean(values: Iterable[float | None]) -> float | None:
    given = [value for value in values if value is not None]
    return fmean(given) if given else None
