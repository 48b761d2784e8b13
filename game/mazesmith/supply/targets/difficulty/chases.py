"""Breeding a chase to a difficulty: try small changes, and keep those after which it plays nearer."""

from collections.abc import Callable
from typing import TypeAlias

from mazesmith.generator.kinds.blocks.lattice import ARCADE_SIZE
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import Rng, below, stream
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.validate import problems
from mazesmith.supply.targets.difficulty.furnishing import Furnishing
from mazesmith.supply.targets.difficulty.scale import Gauge, affordable, gauge

_Change: TypeAlias = Callable[[Furnishing], Level | None]

# Each change, with about how many points of difficulty it adds in an arcade maze.
_CHANGES: dict[_Change, int] = {
    Furnishing.add_power: -7,
    Furnishing.open_tunnel: -3,
    Furnishing.bare_corridor: -2,
    Furnishing.fill_corridor: 2,
    Furnishing.close_tunnel: 4,
    Furnishing.drop_power: 10,
}
_LAST_RESORTS: tuple[_Change, ...] = (Furnishing.drop_last_power, Furnishing.add_ghost)
_GAMES_A_TRY = 70
_GAMES_TO_BE_SURE = 490
_MOST_GAMES = 2100
_NEAR_ENOUGH = 2.0
_MOST_CHANGES = 8
_TRIES_A_CHANGE = 4
_MOVES = 2
_WITHIN_A_MOVE = 6
_NO_MORE_OF = ("dead-ends", "cut-tiles", "open-squares")


def tuned_chase(level: Level, request: ResolvedRequest, aim: float, *, hurried: bool) -> Gauge:
    rng = stream("furnishing", request.seed)
    games = affordable(_GAMES_A_TRY, level)
    sure, near = (_GAMES_A_TRY, 3 * _NEAR_ENOUGH) if hurried else (_GAMES_TO_BE_SURE, _NEAR_ENOUGH)
    best = gauge(level).play(games)
    for _ in range(_MOST_GAMES // _GAMES_A_TRY // (6 if hurried else 1)):
        gap = aim - best.reading
        share = best.games / affordable(sure, level)
        # A reading from few games may miss by luck, so the fewer they are the wider a miss must be.
        if share < 1 and abs(gap) < near / share**0.5:
            best.play(games)
        elif abs(gap) <= near or (changed := _changed(best.level, request, gap, rng)) is best.level:
            break
        else:
            child = gauge(changed).play(games)
            if abs(aim - child.reading) < abs(gap) + 2 * near:
                best = child
    return best.play(max(0, affordable(sure, level) - best.games))


def _changed(level: Level, request: ResolvedRequest, gap: float, rng: Rng) -> Level:
    """With enough changes to close about that gap, if so many can be made."""
    for made in range(_MOST_CHANGES):
        # The stronger a change, the more often it is tried.
        ballot = [
            each for each, points in _CHANGES.items() if 0 < points / gap < 2 for _ in range(abs(points))
        ]
        ballot += [Furnishing.move_power] * (_MOVES if abs(gap) < _WITHIN_A_MOVE and not made else 0)
        tries = [ballot[below(rng, len(ballot))] for _ in range(_TRIES_A_CHANGE if ballot else 0)]
        # An arcade maze keeps its four ghosts.
        resorts = _LAST_RESORTS[: 1 if request.size == ARCADE_SIZE else 2] if gap > 0 and not made else ()
        furnishing = Furnishing(level, request.mask, rng)
        before = measure(level)
        for change in (*tries, *dict.fromkeys(ballot), *resorts):
            if (child := change(furnishing)) and _is_sound(child, before, request):
                level = child
                gap = gap - _CHANGES.get(change, gap)
                break
        else:
            break
        if abs(gap) < 1:
            break
    return level


def _is_sound(child: Level, before: dict[str, float], request: ResolvedRequest) -> bool:
    """Playable, with no new flaw of shape, and no further from any other target."""
    after = measure(child)
    return (
        not problems(child)
        and all(after[name] <= before[name] for name in _NO_MORE_OF)
        and all(abs(after[name] - aim) <= abs(before[name] - aim) for name, aim in request.targets.items())
    )
