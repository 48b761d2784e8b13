"""Plain counts and averages of plays, in which a person counts once for each level that they played."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean, median, variance
from typing import TypeVar

from mazesmith.ratings.play import SCALE, Play
from mazesmith.ratings.scope import Scope
from mazesmith.stats import Estimate, margin_of

_Key = TypeVar("_Key")

# Whole stars hide this much spread, so that unanimous ratings still get an interval.
_ROUNDING_VARIANCE = 1 / 12


@dataclass(frozen=True)
class Summary:
    """`cleared` is the share of players who ever did, and `seconds` the median time of their first clear."""

    plays: int
    ratings: int
    players: int
    levels: int
    histogram: list[int]
    stars: float | None
    difficulty: float | None
    cleared: float | None
    seconds: float | None
    deaths: float | None


def summary(plays: Sequence[Play], scope: Scope) -> Summary:
    """The plays come oldest first."""
    meetings = grouped(plays, lambda play: (scope.rater(play), play.level_id))

    def of_each(value: Callable[[Play], float | None]) -> list[list[float]]:
        values = ([each for each in map(value, own) if each is not None] for own in meetings.values())
        return [each for each in values if each]

    def mean(
        value: Callable[[Play], float | None], own: Callable[[list[float]], float] = fmean
    ) -> float | None:
        return fmean(values) if (values := [*map(own, of_each(value))]) else None

    stars = Counter(int(fmean(own) + 0.5) for own in of_each(lambda play: play.rating))
    times = [own[0] for own in of_each(lambda play: play.seconds if play.outcome == "cleared" else None)]
    return Summary(
        plays=len(plays),
        ratings=sum(bool(play.rating) for play in plays),
        players=len({rater for rater, _ in meetings}),
        levels=len({level_id for _, level_id in meetings}),
        histogram=[stars[value] for value in SCALE],
        stars=mean(lambda play: play.rating),
        difficulty=mean(lambda play: play.difficulty),
        cleared=mean(lambda play: play.outcome and play.outcome == "cleared", max),
        seconds=median(times) if times else None,
        deaths=mean(lambda play: play.deaths),
    )


def mean_over_players(plays: Iterable[Play], scope: Scope) -> tuple[Estimate | None, int]:
    """With Student's interval; and the number of players."""
    rated = grouped((play for play in plays if play.rating), scope.rater)
    values = [fmean(play.rating or 0 for play in own) for own in rated.values()]
    if len(values) < 2:
        return (Estimate(values[0]) if values else None), len(values)
    reach = margin_of(math.sqrt(max(variance(values), _ROUNDING_VARIANCE)), len(values))
    return Estimate.around(fmean(values), reach).within(SCALE[0], SCALE[-1]), len(values)


def grouped(plays: Iterable[Play], key: Callable[[Play], _Key]) -> dict[_Key, list[Play]]:
    groups = defaultdict(list)
    for play in plays:
        groups[key(play)].append(play)
    return dict(groups)
