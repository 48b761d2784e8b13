"""Breeding a level for one player: a child of mazes that they liked, to their taste and at their difficulty.

Parents are drawn from the player's favourites by roulette-wheel selection, in which a favourite has

    weight = (2 if it has five stars, else 1) * _RECENCY_DECAY ** age

and `age` is the number of favourites that were played after it.
"""

from dataclasses import replace

import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.generator.request import Request, ResolvedRequest
from mazesmith.generator.resolving import resolve
from mazesmith.level.level import DIFFICULTY, Level
from mazesmith.level.measures import measure
from mazesmith.level.validate import require_playable
from mazesmith.ratings.history import LIKED, PlayedLevel, read_history
from mazesmith.ratings.store import Store
from mazesmith.ratings.taste.liked_difficulty import points_for_size
from mazesmith.supply.learning import taste
from mazesmith.supply.orders import captions
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.targets.breed import breed

_PLAYS_REMEMBERED = 200
_RECENCY_DECAY = 0.85
_TOP_STARS = 5
_TOP_STARS_WEIGHT = 2
_PARENTS = 2
_ROULETTE_STREAM = 2
"""This keeps the roulette's random numbers apart from others that come from the same seed."""
# A player's difficulty is kept between these, to leave room for a gentler maze and a tougher one.
_EASIEST = 20
_HARDEST = 86
_LARGEST_TUNED = 3000
"""In tiles. A larger maze is off the scale, and whoever asks for one wants all of it."""
_SCORE_PERCENT_FROM = {72: 200, 57: 150, 50: 125, 28: 100, 0: 75}
"""What points count for, from each difficulty up. It follows the maze alone, so players' scores compare."""


def fill(order: LevelOrder, store: Store | None = None) -> Delivery:
    """Breed the level for an order, with its captions. `store` defaults to the user's ratings."""
    request = resolve(
        Request(
            generator=order.generator,
            mode=order.mode,
            seed=order.seed,
            size=order.size,
            settings={"keys": order.keys},
        )
    )
    if order.taste_of is None:
        level = _playable(request)
        return Delivery(level, measure(level), captions.origin_in_words(level))
    try:
        request, parents, experiment = _for_player(request, order, order.taste_of, store or Store())
    except MazesmithError:
        # Unreadable ratings must not stop play. Storing the next rating will report them.
        order = replace(order, kin=False)
        parents = []
        experiment = False
    level = _playable(request)
    stars = [parent.stars for parent in parents if parent.level != order.after]
    return Delivery(
        level,
        measure(level),
        why=captions.why_bred(level, order.kin, stars, order.difficulty_offset, experiment),
        descent=captions.descent(order.kin, stars, experiment),
        differences=captions.differences(level, order.after) if order.after else (),
        score_percent=score_percent_of(level),
    )


def score_percent_of(level: Level) -> int:
    """Return what a level's points count for, in per cent. Only a chase bred to a difficulty differs."""
    if level.mode != "chase" or DIFFICULTY not in level.origin:
        return 100
    difficulty = level.origin[DIFFICULTY]
    return next(percent for least, percent in _SCORE_PERCENT_FROM.items() if difficulty >= least)


def _playable(request: ResolvedRequest) -> Level:
    return require_playable(
        breed(request, hurried=True), f"The {request.generator} level of seed {request.seed}"
    )


def _for_player(
    request: ResolvedRequest, order: LevelOrder, player: str, store: Store
) -> tuple[ResolvedRequest, list[PlayedLevel], bool]:
    """Return the request as steered for a player, its parents, and whether it is an experiment."""
    with store.database.reading() as connection:
        history = read_history(connection, request.mode, player, _PLAYS_REMEMBERED)
    experiment = taste.explores(request.seed, sum(bool(each.stars) for each in history))
    favourites = [each for each in history if each.level != order.after and _may_breed(each, request)]
    parents = [PlayedLevel(order.after, None)] if order.after and order.kin else []
    # An experiment takes no favourite, so that unrelated mazes come in.
    if not experiment:
        parents += draw_parents(favourites, _PARENTS - len(parents), request.seed)
    request = replace(
        taste.with_taste(request, player, explore=experiment, store=store),
        like=tuple(parent.level for parent in parents),
        difficulty=_difficulty(request, player, store, order.difficulty_offset),
    )
    return request, parents, experiment


def _difficulty(request: ResolvedRequest, player: str, store: Store, offset: int) -> int | None:
    """Return the difficulty that suits a player plus `offset`, or None for a maze too large to tune."""
    area = request.size[0] * request.size[1]
    if area > _LARGEST_TUNED:
        return None
    aim = taste.suited_difficulty(request.mode, player, store).figure + points_for_size(request.mode, area)
    return round(min(max(aim, _EASIEST), _HARDEST)) + offset


def _may_breed(played: PlayedLevel, request: ResolvedRequest) -> bool:
    """Return whether a level can be a parent: it was liked, and is of the same generator and a usable size.

    A run can be grown or cut down to size, and a chase cannot.
    """
    level = played.level
    fits = request.mode == "run" or (level.width, level.height) == request.size
    return (played.stars or 0) >= LIKED and fits and level.origin.get("generator") == request.generator


def draw_parents(favourites: list[PlayedLevel], most: int, seed: int) -> list[PlayedLevel]:
    """Draw up to `most` different parents by roulette, from favourites that are listed latest first."""
    if not favourites:
        return []
    by_stars = [_TOP_STARS_WEIGHT if each.stars == _TOP_STARS else 1 for each in favourites]
    weights = np.array([weight * _RECENCY_DECAY**age for age, weight in enumerate(by_stars)])
    random = np.random.default_rng([seed % 2**64, _ROULETTE_STREAM])
    count = min(most, len(favourites))
    drawn = random.choice(len(favourites), count, replace=False, p=weights / weights.sum())
    return [favourites[index] for index in drawn]
