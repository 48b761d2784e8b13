"""A level for one player: a child of mazes that they liked, to their taste and at their difficulty."""

from dataclasses import replace

import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.generator.request import Request, ResolvedRequest
from mazesmith.generator.resolving import resolve
from mazesmith.level.level import DIFFICULTY, Level
from mazesmith.level.measures import measure
from mazesmith.level.validate import require_playable
from mazesmith.ratings.history import LIKED, Met, read_history
from mazesmith.ratings.store import Store
from mazesmith.ratings.taste.liked_difficulty import for_size
from mazesmith.supply.learning import taste
from mazesmith.supply.orders import captions
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.targets.breed import breed

_REMEMBERED, _FADING = 200, 0.85
"""Each favourite is this much less likely to be a parent than the one played after it."""
_EASIEST, _HARDEST = 20, 86
"""These leave room on the scale for a gentler maze and a tougher one."""
_LARGEST_TUNED = 3000
"""In tiles. A larger maze is off the scale, and whoever asks for one wants all of it."""
_WORTH_FROM = {72: 200, 57: 150, 50: 125, 28: 100, 0: 75}
"""In per cent, from each difficulty up. It follows the maze alone, so that players' scores compare."""


def fill(order: LevelOrder, store: Store | None = None) -> Delivery:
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
        why=captions.why_bred(level, order.kin, stars, order.challenge, experiment),
        descent=captions.descent(order.kin, stars, experiment),
        differences=captions.differences(level, order.after) if order.after else (),
        worth=worth_of(level),
    )


def worth_of(level: Level) -> int:
    if level.mode != "chase" or DIFFICULTY not in level.origin:
        return 100
    return next(worth for least, worth in _WORTH_FROM.items() if level.origin[DIFFICULTY] >= least)


def _playable(request: ResolvedRequest) -> Level:
    return require_playable(
        breed(request, hurried=True), f"The {request.generator} level of seed {request.seed}"
    )


def _for_player(
    request: ResolvedRequest, order: LevelOrder, player: str, store: Store
) -> tuple[ResolvedRequest, list[Met], bool]:
    """The request, its parents, and whether it is an experiment."""
    with store.database.reading() as connection:
        history = read_history(connection, request.mode, player, _REMEMBERED)
    experiment = taste.explores(request.seed, sum(bool(each.stars) for each in history))
    favourites = [each for each in history if each.level != order.after and _may_breed(each, request)]
    parents = [Met(order.after, None)] if order.after and order.kin else []
    # An experiment takes no favourite, so that new blood comes in.
    parents += [] if experiment else _drawn(favourites, 2 - len(parents), request.seed)
    request = replace(
        taste.with_taste(request, player, explore=experiment, store=store),
        like=tuple(parent.level for parent in parents),
        difficulty=_difficulty(request, player, store, order.challenge),
    )
    return request, parents, experiment


def _difficulty(request: ResolvedRequest, player: str, store: Store, challenge: int) -> int | None:
    area = request.size[0] * request.size[1]
    if area > _LARGEST_TUNED:
        return None
    aim = taste.suited_difficulty(request.mode, player, store).figure + for_size(request.mode, area)
    return round(min(max(aim, _EASIEST), _HARDEST)) + challenge


def _may_breed(met: Met, request: ResolvedRequest) -> bool:
    """A run can be grown or cut down to size, and a chase cannot."""
    level = met.level
    fits = request.mode == "run" or (level.width, level.height) == request.size
    return (met.stars or 0) >= LIKED and fits and level.origin.get("generator") == request.generator


def _drawn(favourites: list[Met], most: int, seed: int) -> list[Met]:
    """By roulette, on which five stars have twice the share of four."""
    if not favourites:
        return []
    shares = np.array([(1 + (each.stars == 5)) * _FADING**age for age, each in enumerate(favourites)])
    random = np.random.default_rng([seed % 2**64, 2])
    count = min(most, len(favourites))
    return [favourites[i] for i in random.choice(len(shares), count, replace=False, p=shares / shares.sum())]
