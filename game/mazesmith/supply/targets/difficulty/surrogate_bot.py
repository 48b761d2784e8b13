"""The surrogate's player: `ChaseBot`'s choice of a way, rewritten over arrays so that it compiles.

rules/bots/chase_bot.py explains the method, and `choose`, `_threat`, `_near`, `_safety` and `_towards_prize`
follow its methods of those names. The copy is close but not exact: for one thing, it breaks ties otherwise.
Each breadth-first search undoes its own marks afterwards, so a choice costs no more in a large level.
"""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.level import Level
from mazesmith.level.tiles import POWER
from mazesmith.rules.bots.chase_bot import (
    CAUTIOUS_STEPS,
    HUNGER_TICKS,
    SAFETY_MARGIN,
    TICKS_PER_STEP,
    TURNING_BACK_STEPS,
)
from mazesmith.rules.bots.skills import LAPSE_SCALE, Skill
from mazesmith.supply.targets.difficulty.surrogate_game import (
    AT,
    AWAY,
    FRIGHTENED,
    HEADING,
    NEAR_SINCE,
    PELLETS,
    PLAYER,
    Board,
)

_SAFE = 1000


class Bot(NamedTuple):
    """The player's skill, and the working arrays of its searches."""

    skill: Skill
    threat: Ints
    """For each tile, the fewest steps in which a deadly ghost could be there. It is _SAFE between choices."""
    threatened: Ints
    """A list of the tiles whose threat is not _SAFE."""
    reached: Ints
    """For each tile, the steps in which the current search reached it. It is 0 between searches."""
    first_way: Ints
    """For each tile reached, the direction in which the way to it sets off."""
    queue: Ints


def bot_for(level: Level, skill: Skill) -> Bot:
    """Make a player with arrays that are large enough for the level. `clear` it before it plays."""
    threat, threatened, reached, first_way, queue = np.zeros((5, level.width * level.height + 1), np.int32)
    return Bot(skill, threat, threatened, reached, first_way, queue)


@kernel(allocates=False)
def clear(bot: Bot) -> None:
    """Mark every tile as safe and not reached."""
    for tile in range(len(bot.threat)):
        bot.threat[tile] = _SAFE
        bot.reached[tile] = 0


@kernel(allocates=False)
def choose(rng: Rng, board: Board, bot: Bot, now: int, hungry: int, fright: int, hunting: bool) -> int:
    """Choose the player's direction: of the safest, the one towards the nearest prize.

    `hungry` is the ticks since its last pellet, and `fright` the ticks of fright left. `hunting` is whether
    it has had time to notice that the ghosts are frightened.
    """
    links = board.links
    here = board.movers[PLAYER, AT]
    threatened = _threat(rng, board, bot, now, fright, hunting)
    enough = max(0, bot.skill.horizon - hungry // HUNGER_TICKS)
    best = -_SAFE
    safest_ways = 0
    for way in range(4):
        if links[here, way] >= 0:
            safety = min(enough, _safety(board, bot, links[here, way])) if threatened else 0
            if safety > best:
                best = safety
                safest_ways = 0
            if safety == best:
                safest_ways |= 1 << way
    reach = fright // (2 * TICKS_PER_STEP) if hunting else 0
    chosen = _towards_prize(rng, board, bot, safest_ways, reach)
    for index in range(threatened):
        bot.threat[bot.threatened[index]] = _SAFE
    return chosen


@kernel(allocates=False)
def _threat(rng: Rng, board: Board, bot: Bot, now: int, fright: int, hunting: bool) -> int:
    """Fill in `bot.threat` from the ghosts that it has noticed, and return the count of threatened tiles."""
    links = board.links
    movers = board.movers
    skill = bot.skill
    threat = bot.threat
    lapse = below(rng, LAPSE_SCALE) < skill.attention_lapses
    count = 0
    for ghost in range(len(board.spawns)):
        if not _near(board, ghost, skill.horizon):
            movers[ghost, NEAR_SINCE] = NOWHERE
            continue
        if lapse or movers[ghost, NEAR_SINCE] == NOWHERE:
            movers[ghost, NEAR_SINCE] = now
        if now - movers[ghost, NEAR_SINCE] < skill.reaction or movers[ghost, PELLETS]:
            continue
        tile = movers[ghost, AT]
        delay = fright // TICKS_PER_STEP if movers[ghost, FRIGHTENED] else 0
        if movers[ghost, AWAY]:
            count = _spread(links, bot, tile, delay + movers[ghost, AWAY] // (2 * TICKS_PER_STEP), count)
        elif movers[ghost, FRIGHTENED] and hunting:
            # What is safe to eat now may not be by the time it is caught.
            count = _spread(links, bot, tile, delay * 2 // 3, count)
        else:
            if threat[tile] == _SAFE:
                bot.threatened[count] = tile
                count += 1
            threat[tile] = 0
            back = movers[ghost, HEADING] ^ 2
            for way in range(4):
                steps = TURNING_BACK_STEPS if way == back else 1
                count = _spread(links, bot, links[tile, way], steps, count)
    return count


@kernel(allocates=False)
def _near(board: Board, ghost: int, horizon: int) -> bool:
    """Return whether a ghost could meet the player within the horizon, were there no walls."""
    here = board.movers[PLAYER, AT]
    there = board.movers[ghost, AT]
    height, width = board.rows[-1] + 1, board.columns[-1] + 1
    down = abs(board.rows[here] - board.rows[there])
    across = abs(board.columns[here] - board.columns[there])
    return bool(min(down, height - down) + min(across, width - across) <= 2 * horizon)


@kernel(allocates=False)
def _spread(links: Ints, bot: Bot, source: int, steps: int, count: int) -> int:
    """Lower `bot.threat` wherever a ghost that is at `source` after `steps` could be sooner than any other.

    `count` is the number of threatened tiles so far, and the new number is returned.
    """
    threat = bot.threat
    queue = bot.queue
    horizon = bot.skill.horizon
    if source < 0 or steps >= min(horizon, threat[source]):
        return count
    # To save a branch, a tile is always written to the list, and is counted only if it is new.
    bot.threatened[count] = source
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
                bot.threatened[count] = tile
                count += threat[tile] == _SAFE
                threat[tile] = threat[here] + 1
                queue[queued] = tile
                queued += 1
    return int(count)


@kernel(allocates=False)
def _safety(board: Board, bot: Bot, first: int) -> int:
    """Return for how many steps it could keep clear of every ghost after stepping to `first`.

    That is at most the horizon, and is negative if the step itself is too near a ghost.
    """
    threat = bot.threat
    reached = bot.reached
    queue = bot.queue
    horizon = bot.skill.horizon
    best = min(int(threat[first]), horizon)
    if best < 1 + SAFETY_MARGIN:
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
            if tile >= 0 and not reached[tile] and threat[tile] >= reached[here] + 1 + SAFETY_MARGIN:
                best = max(best, int(threat[tile]))
                reached[tile] = reached[here] + 1
                queue[queued] = tile
                queued += 1
    for index in range(queued):
        reached[queue[index]] = 0
    return min(best, horizon)


@kernel(allocates=False)
def _towards_prize(rng: Rng, board: Board, bot: Bot, ways: int, reach: int) -> int:
    """Return the direction, of those in the mask `ways`, that leads to the nearest pellet.

    A frightened ghost within `reach` steps beats a pellet.
    """
    links = board.links
    movers = board.movers
    reached = bot.reached
    queue = bot.queue
    start = movers[PLAYER, AT]
    back = movers[PLAYER, HEADING] ^ 2
    reached[start] = 1
    queue[0] = start
    done = 1
    queued = 1

    # Ties go to the way that is queued first: the others in a random order, and then the way back.
    shuffle = below(rng, 4)
    for turn in range(5):
        last = turn == 4
        way = back if last else turn ^ shuffle
        if ways >> way & 1 and (last or way != back):
            tile = links[start, way]
            reached[tile] = 1
            bot.first_way[tile] = way
            queue[queued] = tile
            queued += 1

    has_choice = queued > 2
    goal = NOWHERE
    while has_choice and done < queued and (goal < 0 or reached[queue[done]] <= reach):
        here = queue[done]
        done += 1
        if reached[here] <= reach:
            for ghost in range(len(board.spawns)):
                if movers[ghost, AT] == here and movers[ghost, FRIGHTENED] and not movers[ghost, AWAY]:
                    goal = here
                    reach = 0
        if goal < 0 and board.food[here]:
            goal = here
        for way in range(4):
            tile = links[here, way]
            if tile >= 0 and not reached[tile] and bot.threat[tile] > min(reached[here], CAUTIOUS_STEPS):
                reached[tile] = reached[here] + 1
                bot.first_way[tile] = bot.first_way[here]
                queue[queued] = tile
                queued += 1
    for index in range(queued):
        reached[queue[index]] = 0
    return int(bot.first_way[queue[1] if goal < 0 else goal])
