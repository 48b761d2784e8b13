"""From stored ratings to the curves that steer a generator, and to plain words. Nothing here loads numba.

The model in `ratings.taste.regression` is fitted twice: the published prior is updated by the crowd's
ratings, and the result is the starting point for the player's own ratings and choices.

A level is steered by the posterior mean unless it *explores*, to have more to learn from. Most do after the
first rating, and fewer as ratings come in. An exploring level gets either no taste, or a posterior sample
(Thompson sampling) with a few random peaks added.
"""

import sqlite3
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mazesmith.generator.request import ResolvedRequest, Taste
from mazesmith.level.level import Mode
from mazesmith.ratings.choices import Choice, read_choices
from mazesmith.ratings.store import Store
from mazesmith.ratings.taste.contrasts import Contrasts, contrasts_of
from mazesmith.ratings.taste.evidence import LATEST, Evidence, read_evidence, stored_measures
from mazesmith.ratings.taste.liked_difficulty import LikedDifficulty, read_liked_difficulty
from mazesmith.ratings.taste.preferences import Leaning, fit_sceptically, leanings, preferences
from mazesmith.ratings.taste.regression import TastePosterior, fit
from mazesmith.ratings.taste.traits import LEARNT, SIZE, TRAITS, Curve, Curves, blend, prior
from mazesmith.wording import counted

_LATEST_CHOICES = 100
_FAINTEST_STARS = 0.03
"""A curve that spans fewer stars than this is not recorded."""
_LEAST_KNOTS = 7
_FIRST_EXPLORING_SHARE = 0.75
_LEAST_EXPLORING_SHARE = 0.15
_RATINGS_TO_HALVE = 20
_NO_TASTE_SHARE = 1 / 3
_PEAKS = 3
_PEAK_STEP = 0.15
"""The standard deviation of a peak's distance from a rated level, as a share of the trait's span."""
_PEAK_STARS = 6.0
"""The stars that are lost at a distance of one whole span from a peak."""
_MOST_SENTENCES = 3


class _Observations(NamedTuple):
    """A player's ratings and choices, and the others' ratings. With no player, `own` has everyone's."""

    own: Evidence
    others: Evidence
    choices: Contrasts


def with_taste(
    request: ResolvedRequest, player: str | None = None, *, explore: bool = False, store: Store | None = None
) -> ResolvedRequest:
    """Return the request, steered by the player's taste or, with no player, by everyone's.

    With `explore` it gets no taste, or one that the ratings merely allow, to have more to learn from.
    """
    mode = request.mode
    own, others, choices = _read_observations(store or Store(), mode, player)
    crowd_curves = fit(others, LEARNT[mode], prior(mode)).curves()
    posterior = fit(own, LEARNT[mode], crowd_curves, choices)
    if explore:
        # The 1 keeps this stream apart from that of `explores`.
        random = np.random.default_rng([request.seed % 2**64, 1])
        return _steered(request, _exploratory_curves(posterior, own, mode, random))
    return _steered(request, posterior.curves())


def with_taste_of(request: ResolvedRequest, evidence: Evidence) -> ResolvedRequest:
    """Return the request, steered by just these ratings."""
    return _steered(request, fit(evidence, LEARNT[request.mode], prior(request.mode)).curves())


def _steered(request: ResolvedRequest, curves: Curves) -> ResolvedRequest:
    width, height = request.size
    return replace(request, taste=as_taste(curves, width * height))


def explores(seed: int, ratings: int) -> bool:
    """Return whether the level of this seed explores, for a player who has given so many ratings."""
    share = max(_LEAST_EXPLORING_SHARE, _FIRST_EXPLORING_SHARE / (1 + ratings / _RATINGS_TO_HALVE))
    return ratings > 0 and np.random.default_rng(seed % 2**64).random() < share


def _exploratory_curves(
    posterior: TastePosterior, own: Evidence, mode: Mode, random: np.random.Generator
) -> Curves:
    if not len(own) or random.random() < _NO_TASTE_SHARE:
        return {}
    return blend(posterior.sample(random), 1.0, _random_peaks(own, mode, random))


def _random_peaks(own: Evidence, mode: Mode, random: np.random.Generator) -> Curves:
    """Return curves for a few random traits, which each peak a random step away from a rated level.

    A posterior sample alone never leaves the amounts that have been rated.
    """
    steerable = [name for name in LEARNT[mode] if name != SIZE]
    curves = {}
    for name in random.choice(steerable, _PEAKS, replace=False).tolist():
        low, high = TRAITS[name].position(TRAITS[name].span)
        rated = random.choice(own.positions[name])
        peak = np.clip(random.normal(rated, _PEAK_STEP * (high - low)), low, high)
        knots = np.unique([low, peak, high])
        curves[name] = Curve(knots, -_PEAK_STARS * abs(knots - peak) / (high - low))
    return curves


def as_taste(curves: Curves, area: int) -> Taste:
    """Convert curves to the measures' own units at one size, rounded, as a level's origin records them."""
    taste = {}
    for name, curve in curves.items():
        if name == SIZE or np.ptp(curve.stars) < _FAINTEST_STARS:
            continue
        # A line on the log scale is a curve in the measure itself, so it needs knots between its ends.
        knots = np.union1d(curve.knots, np.linspace(curve.knots[0], curve.knots[-1], _LEAST_KNOTS))
        amounts = (float(f"{amount:.4g}") for amount in TRAITS[name].amount(knots, area))
        stars_at = dict(zip(amounts, curve.at(knots).tolist(), strict=True))
        if len(stars_at) > 1:
            points = _simplified(list(stars_at.items()))
            # Adding 0.0 turns -0.0 into 0.0.
            taste[name] = [[amount, round(stars, 3) + 0.0] for amount, stars in points]
    return taste


def plain_words(mode: Mode, player: str | None = None, *, store: Store | None = None) -> list[str]:
    """Say in a few sentences what has been learnt. A preference is named only when the ratings prove it."""
    own, others, _ = _read_observations(store or Store(), mode, player)
    ratings = counted(len(own), "rating")
    if liked := _liked_phrases(own, mode):
        who, whose = ("Players", "") if player is None else ("You", " of yours")
        return [*(f"{who} like {each}." for each in liked), f"Learnt from {ratings}{whose}."]
    if len(own):
        words = [f"No clear taste yet, after {ratings}."]
    else:
        words = ["Rate levels, and new ones will follow your taste."]
    if liked := _liked_phrases(others, mode):
        words += [f"Other players like {each}." for each in liked]
    elif mode == "run" and not len(own):
        words.append("Until then, runs lean to turns and dead ends, with few loops.")
    return words


def _liked_phrases(evidence: Evidence, mode: Mode) -> list[str]:
    return [each.words for each in preferences(evidence, fit_sceptically(evidence, mode))[:_MOST_SENTENCES]]


def current_leanings(mode: Mode, player: str, store: Store) -> list[Leaning]:
    """Return a player's first few preferences: the sure ones, and then guesses."""
    own, _, choices = _read_observations(store, mode, player)
    return leanings(own, mode, choices)[:_MOST_SENTENCES]


def suited_difficulty(mode: Mode, player: str, store: Store) -> LikedDifficulty:
    """Estimate the difficulty that suits a player, from their stored plays and choices."""
    with store.database.reading() as connection:
        return read_liked_difficulty(connection, mode, player, _latest_choices(connection, mode, player))


def _read_observations(store: Store, mode: Mode, player: str | None) -> _Observations:
    """Read what a taste is fitted to. Choices are too faint to teach any taste but their own player's."""
    with store.database.reading() as connection:
        choices = [] if player is None else _latest_choices(connection, mode, player)
        offered = stored_measures(connection, {key for choice in choices for key in choice.offered})
        return _Observations(
            read_evidence(connection, mode, of=player),
            read_evidence(connection, mode, but=player, latest=0 if player is None else LATEST),
            contrasts_of(choices, offered),
        )


def _latest_choices(connection: sqlite3.Connection, mode: Mode, player: str) -> list[Choice]:
    return list(read_choices(connection, player=player, mode=mode))[-_LATEST_CHOICES:]


def _simplified(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Drop the points that a straight line all but passes through (the Douglas-Peucker algorithm)."""
    amounts, stars = np.array(points).T
    errors = abs(stars - np.interp(amounts, amounts[[0, -1]], stars[[0, -1]]))
    worst = int(errors.argmax())
    if errors[worst] < _FAINTEST_STARS / 3:
        return [points[0], points[-1]]
    return _simplified(points[: worst + 1])[:-1] + _simplified(points[worst:])
