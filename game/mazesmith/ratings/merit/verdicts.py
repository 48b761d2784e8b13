"""Keep, cut or undecided: what to do with each level, and how many more raters would settle it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal, TypeAlias

import numpy as np

from mazesmith.ratings.merit.posterior import Posterior
from mazesmith.ratings.merit.votes import RATER_DOUBT, Rating, one_vote_each
from mazesmith.ratings.play import SCALE
from mazesmith.stats import Estimate, from_error

Verdict: TypeAlias = Literal["keep", "cut", "undecided"]

SURE = 0.9
FEWEST_RATERS = 3
NEAR_ENOUGH = 0.25
"""Stars below the average that do not matter. Without it, an average level could never be settled."""
GOOD = 4.0
POOR = 2.5
MIDDLING = 3.0
_Z = NormalDist().inv_cdf(SURE)


@dataclass(frozen=True)
class Standing:
    """`lead` is in stars over the average level. `fair_lead` is the same with winning allowed for."""

    stars: Estimate
    raters: int
    verdict: Verdict
    more_raters: int
    lead: float
    fair_lead: float


def standings(ratings: Iterable[Rating]) -> dict[str, Standing]:
    """For each rated level's id, best first. The levels are judged against one another."""
    votes, level_ids = one_vote_each(ratings)
    if not level_ids:
        return {}
    posterior = Posterior(votes)
    alone = len(level_ids) == 1
    merits = posterior.merits()
    raters = np.bincount(votes.level)
    if alone:
        leads = merits._replace(mean=merits.mean - MIDDLING)
        noise = posterior.noise**2 * (1 + 1 / RATER_DOUBT)
    else:
        leads = posterior.merits(np.full(len(level_ids), 1 / len(level_ids)))
        noise = posterior.noise**2
    fair = Posterior(votes.apart_from_winning()).merits().mean if votes.won.any() else merits.mean
    fair_leads = leads.mean if alone else fair - fair.mean()
    found = {}
    for index in np.lexsort((-raters, -merits.mean.round(9))):
        merit, error, lead, lead_error = (float(values[index]) for values in (*merits, *leads))
        lacking = max(0, FEWEST_RATERS - int(raters[index]))
        verdict = "undecided" if lacking else _verdict(merit, error, lead, lead_error)
        more = max(1, lacking, _raters_to_settle(lead, lead_error, noise)) if verdict == "undecided" else 0
        stars = from_error(merit, error).within(SCALE[0], SCALE[-1])
        found[level_ids[index]] = Standing(
            stars, int(raters[index]), verdict, more, lead, float(fair_leads[index])
        )
    return found


def _verdict(merit: float, error: float, lead: float, lead_error: float) -> Verdict:
    if merit + _Z * error < POOR:
        return "cut"
    if merit - _Z * error >= GOOD or lead - _Z * lead_error >= -NEAR_ENOUGH:
        return "keep"
    return "cut" if lead + _Z * lead_error < 0 else "undecided"


def _raters_to_settle(lead: float, error: float, noise_variance: float) -> int:
    """If the estimate stays where it is, which is the best guess."""
    room = max(lead + NEAR_ENOUGH, -lead)
    return math.ceil(noise_variance * ((_Z / room) ** 2 - error**-2))
