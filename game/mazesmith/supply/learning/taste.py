"""From stored ratings to the curves that steer a generator, and to plain words. Nothing here loads numba."""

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
from mazesmith.ratings.taste.preferences import Leaning, leanings, preferences, unprejudiced
from mazesmith.ratings.taste.regression import Belief, fit
from mazesmith.ratings.taste.traits import LEARNT, SIZE, TRAITS, Curve, Curves, blend, prior
from mazesmith.wording import counted

_LATEST_CHOICES = 100
_FAINTEST_STARS = 0.03
_FIRST_EXPLORING = 0.75
_LEAST_EXPLORING = 0.15
_RATINGS_TO_HALVE = 20
_PLAIN_SHARE = 1 / 3
_WHIMS = 3
_WHIM_STEP = 0.15
_WHIM_STARS = 6.0
_MOST_SENTENCES = 3


class Learnt(NamedTuple):
    """A player's ratings and choices, and the others' ratings. With no player, everyone's and nobody's."""

    own: Evidence
    others: Evidence
    choices: Contrasts


def with_taste(
    request: ResolvedRequest, player: str | None = None, *, explore: bool = False, store: Store | None = None
) -> ResolvedRequest:
    """The request, steered by the player's taste or, with no player, by everyone's.

    With `explore` it gets no taste, or one that the ratings merely allow, to have more to learn from.
    """
    learnt = _learnt(store or Store(), request.mode, player)
    mode = request.mode
    # The published prior, changed by the crowd's ratings, changed by the player's own.
    crowds = fit(learnt.others, LEARNT[mode], prior(mode)).curves()
    belief = fit(learnt.own, LEARNT[mode], crowds, learnt.choices)
    if explore:
        curves = _tried(belief, learnt.own, mode, np.random.default_rng([request.seed % 2**64, 1]))
    else:
        curves = belief.curves()
    return replace(request, taste=as_taste(curves, request.size[0] * request.size[1]))


def with_taste_of(request: ResolvedRequest, evidence: Evidence) -> ResolvedRequest:
    """Steered by just these ratings."""
    curves = fit(evidence, LEARNT[request.mode], prior(request.mode)).curves()
    return replace(request, taste=as_taste(curves, request.size[0] * request.size[1]))


def explores(seed: int, ratings: int) -> bool:
    """Whether the level of this seed is an experiment, for a player who has given so many ratings."""
    share = max(_LEAST_EXPLORING, _FIRST_EXPLORING / (1 + ratings / _RATINGS_TO_HALVE))
    return ratings > 0 and np.random.default_rng(seed % 2**64).random() < share


def _tried(belief: Belief, own: Evidence, mode: Mode, random: np.random.Generator) -> Curves:
    if not len(own) or random.random() < _PLAIN_SHARE:
        return {}
    return blend(belief.sample(random), 1.0, _whims(own, mode, random))


def _whims(own: Evidence, mode: Mode, random: np.random.Generator) -> Curves:
    """Wishes for amounts a step away from a rated level's. A posterior sample alone never leaves them."""
    whims = {}
    for name in random.choice(
        [name for name in LEARNT[mode] if name != SIZE], _WHIMS, replace=False
    ).tolist():
        low, high = TRAITS[name].position(TRAITS[name].span)
        wish = np.clip(
            random.normal(random.choice(own.positions[name]), _WHIM_STEP * (high - low)), low, high
        )
        knots = np.unique([low, wish, high])
        whims[name] = Curve(knots, -_WHIM_STARS * abs(knots - wish) / (high - low))
    return whims


def as_taste(curves: Curves, area: int) -> Taste:
    """The curves in the measures' own units at one size, rounded, as they are recorded with each level."""
    taste = {}
    for name, curve in curves.items():
        if name != SIZE and np.ptp(curve.stars) >= _FAINTEST_STARS:
            # A line on the log scale is a curve in the measure itself.
            knots = np.union1d(curve.knots, np.linspace(curve.knots[0], curve.knots[-1], 7))
            amounts = (float(f"{amount:.4g}") for amount in TRAITS[name].amount(knots, area))
            points = dict(zip(amounts, curve.at(knots).tolist(), strict=True))
            if len(points) > 1:
                taste[name] = [
                    [amount, round(stars, 3) + 0.0] for amount, stars in _thinned(list(points.items()))
                ]
    return taste


def plain_words(mode: Mode, player: str | None = None, *, store: Store | None = None) -> list[str]:
    """A few short sentences on what has been learnt. A preference is named only when the ratings prove it."""
    own, others, _ = _learnt(store or Store(), mode, player)
    ratings = counted(len(own), "rating")
    if liked := _liked(own, mode):
        who, whose = ("Players", "") if player is None else ("You", " of yours")
        return [*(f"{who} like {each}." for each in liked), f"Learnt from {ratings}{whose}."]
    words = [
        f"No clear taste yet, after {ratings}."
        if len(own)
        else "Rate levels, and new ones will follow your taste."
    ]
    if liked := _liked(others, mode):
        words += [f"Other players like {each}." for each in liked]
    elif mode == "run" and not len(own):
        words.append("Until then, runs lean to turns and dead ends, with few loops.")
    return words


def _liked(evidence: Evidence, mode: Mode) -> list[str]:
    return [each.words for each in preferences(evidence, unprejudiced(evidence, mode))[:_MOST_SENTENCES]]


def current_leanings(mode: Mode, player: str, store: Store) -> list[Leaning]:
    own, _, choices = _learnt(store, mode, player)
    return leanings(own, mode, choices)[:_MOST_SENTENCES]


def suited_difficulty(mode: Mode, player: str, store: Store) -> LikedDifficulty:
    with store.database.reading() as connection:
        return read_liked_difficulty(connection, mode, player, _choices(connection, mode, player))


def _learnt(store: Store, mode: Mode, player: str | None) -> Learnt:
    """Choices teach only their own player's taste: they are too faint to be worth a vote in a crowd."""
    with store.database.reading() as connection:
        choices = [] if player is None else _choices(connection, mode, player)
        offered = stored_measures(connection, {key for choice in choices for key in choice.offered})
        return Learnt(
            read_evidence(connection, mode, of=player),
            read_evidence(connection, mode, but=player, latest=0 if player is None else LATEST),
            contrasts_of(choices, offered),
        )


def _choices(connection: sqlite3.Connection, mode: Mode, player: str) -> list[Choice]:
    return list(read_choices(connection, player=player, mode=mode))[-_LATEST_CHOICES:]


def _thinned(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Without the points that a straight line all but passes through (Douglas and Peucker)."""
    amounts, stars = np.array(points).T
    errors = abs(stars - np.interp(amounts, amounts[[0, -1]], stars[[0, -1]]))
    worst = int(errors.argmax())
    if errors[worst] < _FAINTEST_STARS / 3:
        return [points[0], points[-1]]
    return _thinned(points[: worst + 1])[:-1] + _thinned(points[worst:])
