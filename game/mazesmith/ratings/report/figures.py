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
    """The counts and means of some plays. `histogram` has the number of votes for each number of stars.

    `cleared` is the share of players who ever did, and `seconds` the median time of their first clear.
    """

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
    """Summarise some plays, which come oldest first."""
    by_rater_and_level = grouped(plays, lambda play: (scope.rater(play), play.level_id))

    def recorded(value: Callable[[Play], float | None]) -> list[list[float]]:
        """Return the values that were recorded, in a list for each rater and level that has any."""
        lists = (
            [each for each in map(value, own) if each is not None] for own in by_rater_and_level.values()
        )
        return [each for each in lists if each]

    votes = [fmean(own) for own in recorded(lambda play: play.rating)]
    whole_stars = Counter(int(vote + 0.5) for vote in votes)
    wins = recorded(lambda play: play.outcome == "cleared" if play.outcome else None)
    clear_times = recorded(lambda play: play.seconds if play.outcome == "cleared" else None)
    return Summary(
        plays=len(plays),
        ratings=sum(bool(play.rating) for play in plays),
        players=len({rater for rater, _ in by_rater_and_level}),
        levels=len({level_id for _, level_id in by_rater_and_level}),
        histogram=[whole_stars[value] for value in SCALE],
        stars=_mean(votes),
        difficulty=_mean([fmean(own) for own in recorded(lambda play: play.difficulty)]),
        cleared=_mean([max(own) for own in wins]),
        seconds=median(own[0] for own in clear_times) if clear_times else None,
        deaths=_mean([fmean(own) for own in recorded(lambda play: play.deaths)]),
    )


def _mean(values: list[float]) -> float | None:
    return fmean(values) if values else None


def mean_over_players(plays: Iterable[Play], scope: Scope) -> tuple[Estimate | None, int]:
    """Return the mean of the players' mean stars, with Student's interval, and the number of players."""
    rated = grouped((play for play in plays if play.rating), scope.rater)
    values = [fmean(play.rating or 0 for play in own) for own in rated.values()]
    if not values:
        return None, 0
    if len(values) == 1:
        return Estimate(values[0]), 1
    margin = margin_of(math.sqrt(max(variance(values), _ROUNDING_VARIANCE)), len(values))
    return Estimate.around(fmean(values), margin).within(SCALE[0], SCALE[-1]), len(values)


def grouped(plays: Iterable[Play], key: Callable[[Play], _Key]) -> dict[_Key, list[Play]]:
    """Group plays by a key, keeping their order."""
    groups = defaultdict(list)
    for play in plays:
        groups[key(play)].append(play)
    return dict(groups)
