"""Keep, cut or undecided: what to do with each level, and how many more raters would settle it.

The posterior gives each level a `merit` and a `lead`, which is its merit less the mean merit of the levels
being judged, or less `MIDDLING` if it is alone. Both are taken as normal. A level with `FEWEST_RATERS` gets
the first verdict whose condition has a probability of at least `SURE`:

    cut     merit < POOR
    keep    merit >= GOOD
    keep    lead >= -NEAR_ENOUGH
    cut     lead < 0

Each further rater adds 1 / noise_variance to the precision of the lead. So, if the lead stays where it is,

    more_raters = noise_variance * ((z / distance)² - 1 / lead_error²)

where z is the normal quantile of `SURE`, and `distance` is how far the lead is above -NEAR_ENOUGH or below 0,
whichever is more.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal, TypeAlias

import numpy as np

from mazesmith.ratings.merit.posterior import Posterior
from mazesmith.ratings.merit.votes import RATER_SHRINKAGE, Rating, one_vote_each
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
    """One level's estimated stars and its verdict.

    `lead` is in stars over the average level. `adjusted_lead` is the same with winning allowed for.
    """

    stars: Estimate
    raters: int
    verdict: Verdict
    more_raters: int
    lead: float
    adjusted_lead: float


def standings(ratings: Iterable[Rating]) -> dict[str, Standing]:
    """Judge the rated levels against one another, and return their standings by id, best first."""
    votes, level_ids = one_vote_each(ratings)
    if not level_ids:
        return {}
    posterior = Posterior(votes)
    merits = posterior.merits()
    raters = np.bincount(votes.level)
    if len(level_ids) == 1:
        leads = merits._replace(mean=merits.mean - MIDDLING)
        adjusted_leads = leads.mean
        # With no other level to compare, a rater's generosity counts as noise.
        noise_variance = posterior.noise**2 * (1 + 1 / RATER_SHRINKAGE)
    else:
        leads = posterior.merits(relative_to=np.full(len(level_ids), 1 / len(level_ids)))
        adjusted = Posterior(votes.adjusted_for_winning()).merits() if votes.won.any() else merits
        adjusted_leads = adjusted.mean - adjusted.mean.mean()
        noise_variance = posterior.noise**2

    found = {}
    # Merits that differ only by rounding error tie, and then the level with more raters comes first.
    for index in np.lexsort((-raters, -merits.mean.round(9))):
        merit, error = float(merits.mean[index]), float(merits.deviation[index])
        lead, lead_error = float(leads.mean[index]), float(leads.deviation[index])
        lacking = max(0, FEWEST_RATERS - int(raters[index]))
        verdict = "undecided" if lacking else _verdict(merit, error, lead, lead_error)
        more_raters = 0
        if verdict == "undecided":
            more_raters = max(1, lacking, _raters_to_settle(lead, lead_error, noise_variance))
        found[level_ids[index]] = Standing(
            stars=from_error(merit, error).within(SCALE[0], SCALE[-1]),
            raters=int(raters[index]),
            verdict=verdict,
            more_raters=more_raters,
            lead=lead,
            adjusted_lead=float(adjusted_leads[index]),
        )
    return found


def _verdict(merit: float, error: float, lead: float, lead_error: float) -> Verdict:
    if merit + _Z * error < POOR:
        return "cut"
    if merit - _Z * error >= GOOD or lead - _Z * lead_error >= -NEAR_ENOUGH:
        return "keep"
    return "cut" if lead + _Z * lead_error < 0 else "undecided"


def _raters_to_settle(lead: float, lead_error: float, noise_variance: float) -> int:
    """Return how many more raters give a verdict if the lead stays where it is, which is the best guess."""
    distance = max(lead + NEAR_ENOUGH, -lead)
    return math.ceil(noise_variance * ((_Z / distance) ** 2 - lead_error**-2))
