"""Breeding a chase to a difficulty, by hill climbing on a noisy measurement.

Each step mutates the level by about as much as it misses its aim, and has the surrogate play the child. The
child replaces its parent unless it is clearly further from the aim. A reading's error falls with the square
root of the games played, so the level is played again, instead of being mutated, while

    |gap| < tolerance / sqrt(share)

where `gap` is the aim less the reading, and `share` is the games played over the games needed to be sure.
"""

from collections.abc import Callable
from typing import TypeAlias

from mazesmith.generator.kinds.blocks.lattice import ARCADE_SIZE
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import Rng, below, stream
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.validate import problems
from mazesmith.supply.targets.difficulty.mutations import Mutator
from mazesmith.supply.targets.difficulty.scale import Gauge, affordable_games, gauge

_Mutation: TypeAlias = Callable[[Mutator], Level | None]

# Each mutation, with about how many points of difficulty it adds in an arcade maze.
_POINTS_ADDED: dict[_Mutation, int] = {
    Mutator.add_power: -7,
    Mutator.open_tunnel: -3,
    Mutator.empty_corridor: -2,
    Mutator.fill_corridor: 2,
    Mutator.close_tunnel: 4,
    Mutator.drop_power: 10,
}
_GAMES_A_TRY = 70
_GAMES_TO_BE_SURE = 490
_MOST_GAMES = 2100
_NEAR_ENOUGH = 2.0
# In a hurry, it settles for so many times the miss, and has so many times fewer games.
_HURRIED_TOLERANCE = 3
_HURRIED_SAVING = 6
_MOST_MUTATIONS = 8
_ROULETTE_DRAWS = 4
# Moving a power pellet may go either way, so it is tried, with this weight, only for a gap under this.
_MOVE_WEIGHT = 2
_WITHIN_A_MOVE = 6
_FLAWS = ("dead-ends", "cut-tiles", "open-squares")


def tuned_chase(level: Level, request: ResolvedRequest, aim: float, *, hurried: bool) -> Gauge:
    """Mutate a chase towards a difficulty, and return the gauge of the level that it ends on."""
    # The name of the stream decides what a seed gives, so it must stay.
    rng = stream("furnishing", request.seed)
    games = affordable_games(_GAMES_A_TRY, level)
    games_to_be_sure = affordable_games(_GAMES_A_TRY if hurried else _GAMES_TO_BE_SURE, level)
    tolerance = _HURRIED_TOLERANCE * _NEAR_ENOUGH if hurried else _NEAR_ENOUGH
    steps = _MOST_GAMES // _GAMES_A_TRY
    best = gauge(level).play(games)
    for _ in range(steps // _HURRIED_SAVING if hurried else steps):
        gap = aim - best.reading
        share = best.games / games_to_be_sure
        if share < 1 and abs(gap) < tolerance / share**0.5:
            best.play(games)
            continue
        if abs(gap) <= tolerance:
            break
        mutated = _mutated(best.level, request, gap, rng)
        if mutated is best.level:
            break
        child = gauge(mutated).play(games)
        if abs(aim - child.reading) < abs(gap) + 2 * tolerance:
            best = child
    return best.play(max(0, games_to_be_sure - best.games))


def _mutated(level: Level, request: ResolvedRequest, gap: float, rng: Rng) -> Level:
    """Make enough mutations to close about that gap, or as many as can be. With none, return `level`."""
    for made in range(_MOST_MUTATIONS):
        candidates = _mutations_to_try(request, gap, rng, first=made == 0)
        mutator = Mutator(level, request.mask, rng)
        before = measure(level)
        for mutation in candidates:
            if (child := mutation(mutator)) and _is_sound(child, before, request):
                level = child
                # One whose effect is unknown is taken to close the gap, so that the level is played next.
                gap -= _POINTS_ADDED.get(mutation, gap)
                break
        else:
            break
        if abs(gap) < 1:
            break
    return level


def _mutations_to_try(request: ResolvedRequest, gap: float, rng: Rng, *, first: bool) -> list[_Mutation]:
    """List the mutations that would narrow a gap: a few by roulette, then each in turn, then last resorts."""
    roulette = []
    for mutation, points in _POINTS_ADDED.items():
        if 0 < points / gap < 2:
            # The stronger a mutation, the more often it is tried.
            roulette += [mutation] * abs(points)
    if first and abs(gap) < _WITHIN_A_MOVE:
        roulette += [Mutator.move_power] * _MOVE_WEIGHT
    mutations = [roulette[below(rng, len(roulette))] for _ in range(_ROULETTE_DRAWS)] if roulette else []
    mutations += dict.fromkeys(roulette)
    if first and gap > 0:
        mutations.append(Mutator.drop_last_power)
        # An arcade maze keeps its four ghosts.
        if request.size != ARCADE_SIZE:
            mutations.append(Mutator.add_ghost)
    return mutations


def _is_sound(child: Level, before: dict[str, float], request: ResolvedRequest) -> bool:
    """Return whether a child is playable, has no new flaw of shape, and is no further from other targets."""
    after = measure(child)
    return (
        not problems(child)
        and all(after[name] <= before[name] for name in _FLAWS)
        and all(abs(after[name] - aim) <= abs(before[name] - aim) for name, aim in request.targets.items())
    )
