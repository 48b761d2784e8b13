"""`ChaseBot`'s choice of a way, for the stand-in. Each function follows the method of the same name."""

from typing import NamedTuple

from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.tiles import POWER
from mazesmith.rules.bots.chase_bot import HUNGER, MARGIN, TICKS_PER_STEP, TURNING_BACK
from mazesmith.rules.bots.skills import Skill
from mazesmith.supply.targets.difficulty.surrogate_game import (
    AT,
    AWAY,
    FRIGHTENED,
    HEADING,
    NEAR_SINCE,
    PELLETS,
    Board,
)

_SAFE = 1000


class Mind(NamedTuple):
    """Arrays over the tiles. `threat` is _SAFE and `reached` is 0 between choices."""

    skill: Skill
    threat: Ints
    threatened: Ints
    reached: Ints
    first_way: Ints
    queue: Ints


@kernel(allocates=False)
def clear(mind: Mind) -> None:
    for tile in range(len(mind.threat)):
        mind.threat[tile] = _SAFE
        mind.reached[tile] = 0


@kernel(allocates=False)
def choose(rng: Rng, board: Board, mind: Mind, now: int, hungry: int, fright: int, hunting: bool) -> int:
    """`hunting` is whether it has had time to notice that ghosts are frightened."""
    links = board.links
    here = board.movers[-1, AT]
    horizon = mind.skill.horizon
    threatened = _threat(rng, board, mind, now, fright, hunting)
    enough = max(0, horizon - hungry // HUNGER)
    best = -_SAFE
    ways = 0
    for way in range(4):
        if links[here, way] >= 0:
            safety = min(enough, _safety(board, mind, links[here, way])) if threatened else 0
            if safety > best:
                best = safety
                ways = 0
            if safety == best:
                ways |= 1 << way
    chosen = _towards_prize(rng, board, mind, ways, fright // (2 * TICKS_PER_STEP) if hunting else 0)
    for index in range(threatened):
        mind.threat[mind.threatened[index]] = _SAFE
    return chosen


@kernel(allocates=False)
def _threat(rng: Rng, board: Board, mind: Mind, now: int, fright: int, hunting: bool) -> int:
    """Gives the number of tiles in `threatened`."""
    links = board.links
    movers = board.movers
    skill = mind.skill
    threat = mind.threat
    blinks = below(rng, 1000) < skill.blinks
    count = 0
    for ghost in range(len(board.berths)):
        if not _near(board, ghost, skill.horizon):
            movers[ghost, NEAR_SINCE] = NOWHERE
            continue
        if blinks or movers[ghost, NEAR_SINCE] == NOWHERE:
            movers[ghost, NEAR_SINCE] = now
        if now - movers[ghost, NEAR_SINCE] < skill.reaction or movers[ghost, PELLETS]:
            continue
        tile = movers[ghost, AT]
        delay = fright // TICKS_PER_STEP if movers[ghost, FRIGHTENED] else 0
        if movers[ghost, AWAY]:
            count = _spread(links, mind, tile, delay + movers[ghost, AWAY] // (2 * TICKS_PER_STEP), count)
        elif movers[ghost, FRIGHTENED] and hunting:
            count = _spread(links, mind, tile, delay * 2 // 3, count)
        else:
            if threat[tile] == _SAFE:
                mind.threatened[count] = tile
                count += 1
            threat[tile] = 0
            for way in range(4):
                steps = TURNING_BACK if way == movers[ghost, HEADING] ^ 2 else 1
                count = _spread(links, mind, links[tile, way], steps, count)
    return count


@kernel(allocates=False)
def _near(board: Board, ghost: int, horizon: int) -> bool:
    here = board.movers[-1, AT]
    there = board.movers[ghost, AT]
    down, across = abs(board.rows[here] - board.rows[there]), abs(board.columns[here] - board.columns[there])
    return bool(
        min(down, board.rows[-1] + 1 - down) + min(across, board.columns[-1] + 1 - across) <= 2 * horizon
    )


@kernel(allocates=False)
def _spread(links: Ints, mind: Mind, source: int, steps: int, count: int) -> int:
    """Lower the threat wherever a ghost that is at `source` after `steps` could be sooner than any other."""
    threat = mind.threat
    queue = mind.queue
    horizon = mind.skill.horizon
    if source < 0 or steps >= min(horizon, threat[source]):
        return count
    mind.threatened[count] = source
    count += threat[source] == _SAFE
    threat[source] = steps
    queue[0] = source
    done = 0
    queued = 1
    while done < queued and threat[queue[done]] + 1 < horizon:
        here = queue[done]
        done += 1
        for way in range(4):
            tile = links[here, way]
            if tile >= 0 and threat[tile] > threat[here] + 1:
                mind.threatened[count] = tile
                count += threat[tile] == _SAFE
                threat[tile] = threat[here] + 1
                queue[queued] = tile
                queued += 1
    return int(count)


@kernel(allocates=False)
def _safety(board: Board, mind: Mind, first: int) -> int:
    threat = mind.threat
    reached = mind.reached
    queue = mind.queue
    horizon = mind.skill.horizon
    best = min(int(threat[first]), horizon)
    if best < 1 + MARGIN:
        return best - horizon
    reached[first] = 1
    queue[0] = first
    done = 0
    queued = 1
    while done < queued and best < horizon and reached[queue[done]] + 1 < horizon:
        here = queue[done]
        done += 1
        if board.food[here] == POWER:
            best = horizon
        for way in range(4):
            tile = board.links[here, way]
            if tile >= 0 and not reached[tile] and threat[tile] >= reached[here] + 1 + MARGIN:
                best = max(best, int(threat[tile]))
                reached[tile] = reached[here] + 1
                queue[queued] = tile
                queued += 1
    for index in range(queued):
        reached[queue[index]] = 0
    return min(best, horizon)


@kernel(allocates=False)
def _towards_prize(rng: Rng, board: Board, mind: Mind, ways: int, reach: int) -> int:
    """`ways` has a bit for each that is safe enough. A frightened ghost within `reach` beats a pellet."""
    links = board.links
    movers = board.movers
    reached = mind.reached
    queue = mind.queue
    start = movers[-1, AT]
    back = movers[-1, HEADING] ^ 2
    shuffle = below(rng, 4)
    reached[start] = 1
    queue[0] = start
    done = 1
    queued = 1
    for turn in range(5):
        way = turn ^ shuffle if turn < 4 else back
        if ways >> way & 1 and (way == back) == (turn == 4):
            tile = links[start, way]
            reached[tile], mind.first_way[tile], queue[queued] = 1, way, tile
            queued += 1
    goal = queue[1] if queued == 2 else NOWHERE
    while done < queued and (goal < 0 or (queued > 2 and reached[queue[done]] <= reach)):
        here = queue[done]
        done += 1
        for ghost in range(len(board.berths) if reached[here] <= reach else 0):
            if movers[ghost, AT] == here and movers[ghost, FRIGHTENED] and not movers[ghost, AWAY]:
                goal = here
                reach = 0
        if goal < 0 and board.food[here]:
            goal = here
        for way in range(4):
            tile = links[here, way]
            if tile >= 0 and not reached[tile] and mind.threat[tile] > min(reached[here], 3):
                reached[tile], mind.first_way[tile], queue[queued] = (
                    reached[here] + 1,
                    mind.first_way[here],
                    tile,
                )
                queued += 1
    for index in range(queued):
        reached[queue[index]] = 0
    return int(mind.first_way[queue[1] if goal < 0 else goal])
