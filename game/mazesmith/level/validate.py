"""The flood fill that every level passes before play.

It is a breadth-first search from the start. When it runs out of tiles, it picks up the keys that it has
reached, and goes on from beside their doors. It rests on `Level.neighbours` alone, so a fault in a
generator or a kernel cannot let a level through. Only `flood` needs more than the standard library.
"""

from collections import deque
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import TypeAlias

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.tiles import (
    DOOR_OF_KEY,
    KEYS,
    LOCK_TILES,
    PELLET_TILES,
    BoolGrid,
    Position,
    grid_of,
    place_name,
)
from mazesmith.wording import counted

Reached: TypeAlias = list[bytearray]
"""1 for each tile that the player can get to and 0 for the rest, indexed [row][column]."""

_PLACES_LISTED = 10


def flood_fill(level: Level, start: Position, keys: str = "") -> Reached:
    """Return where the player can get to from `start`, with `keys` and any that are found on the way."""
    reached = [bytearray(level.width) for _ in range(level.height)]
    reached[start[0]][start[1]] = 1
    queue = deque([start])
    while queue:
        while queue:
            for step in level.neighbours(queue.popleft(), keys):
                y, x = step
                if not reached[y][x]:
                    reached[y][x] = 1
                    queue.append(step)
        new_keys = "".join(key for key in keys_in(level, reached) if key not in keys)
        keys += new_keys
        for key in new_keys:
            for door in level.find(DOOR_OF_KEY[key]):
                queue.extend((y, x) for y, x in level.neighbours(door, keys) if reached[y][x])
    return reached


def flood(level: Level, start: Position, keys: str = "") -> BoolGrid:
    """Return the result of `flood_fill` as a numpy array, indexed [row, column]."""
    return grid_of([row.decode("ascii") for row in flood_fill(level, start, keys)]).view(bool)


def keys_in(level: Level, reached: Reached) -> str:
    """Return the kinds of key that lie on reached tiles."""
    return "".join(key for key in level.keys if _any_reached(level.find(key), reached))


def _any_reached(places: Sequence[Position], reached: Reached) -> bool:
    return any(reached[y][x] for y, x in places)


def key_faults(level: Level) -> list[str]:
    """Return a sentence for each kind of door that can never be opened, saying why.

    Such a door makes a run unplayable only if it cuts off the exit.
    """
    starts = level.find("P")
    if not level.has_locks or not starts:
        return []
    held = keys_in(level, flood_fill(level, starts[0]))
    missing = [key for key in KEYS if key not in held and level.find(DOOR_OF_KEY[key])]
    return [_key_fault(level, starts[0], key) for key in missing]


def _key_fault(level: Level, start: Position, key: str) -> str:
    """Say why a key cannot be had, by flooding again with some doors open from the outset."""
    door = DOOR_OF_KEY[key]
    if key not in level.keys:
        return f"the door '{door}' at {place_name(level.find(door)[0])} has no key: put '{key}' before it"
    named = f"the key '{key}' at {place_name(level.find(key)[0])}"
    if key not in keys_in(level, flood_fill(level, start, KEYS)):
        return f"{named} cannot be reached from the start: open a way to it"
    if key in keys_in(level, flood_fill(level, start, KEYS.replace(key, ""))):
        return f"{named} lies behind another key's door that cannot be opened: move one of the keys"
    return f"{named} lies behind its own door '{door}': move it to the start's side"


def problems(level: Level) -> list[str]:
    """Return the reasons why the level cannot be played, which is none if it can."""
    return list(_problems(level))


def require_playable(level: Level, source: str) -> Level:
    """Return the level if it is playable, or else raise an error that names `source` and what is wrong."""
    if found := problems(level):
        raise MazesmithError(f"{source} is not playable:\n" + "\n".join(f"  {problem}" for problem in found))
    return level


# A level is checked several times on its way into play, and flooding the largest takes seconds.
@lru_cache(maxsize=4)
def _problems(level: Level) -> list[str]:
    """Require one start, from which a chase reaches every pellet and a run reaches any one exit."""
    starts = level.find("P")
    if missing := _start_problems(starts) + _goal_problems(level):
        return missing
    if level.mode == "chase":
        return _chase_problems(level, starts[0])
    return _run_problems(level, starts[0])


def _start_problems(starts: list[Position]) -> list[str]:
    if not starts:
        return ["there is no start: put a 'P' on an open tile"]
    if len(starts) > 1:
        places = "; ".join(place_name(start) for start in starts[:_PLACES_LISTED])
        return [f"there are {len(starts)} starts ({places}): keep one 'P'"]
    return []


def _goal_problems(level: Level) -> list[str]:
    if level.mode == "chase" and not _holds(level, PELLET_TILES):
        return ["there is no pellet to eat: add a '.', or an exit 'E' for a run level"]
    if level.mode == "run" and not _holds(level, "E"):
        return ["there is no exit: put an 'E' on an open tile"]
    return []


def _holds(level: Level, characters: str) -> bool:
    return any(character in row for row in level.rows for character in characters)


def _chase_problems(level: Level, start: Position) -> list[str]:
    if level.has_locks:
        first = place_name(level.find(LOCK_TILES)[0])
        return [f"a chase cannot have keys or their doors, as at {first}: remove them, or add an exit 'E'"]
    reached = flood_fill(level, start)
    # A vast level may have millions, so they are not kept.
    cut_off = (
        (y, x)
        for y, row in enumerate(level.rows)
        for x, tile in enumerate(row)
        if tile in PELLET_TILES and not reached[y][x]
    )
    return _unreachable("pellet", cut_off)


def _run_problems(level: Level, start: Position) -> list[str]:
    exits = level.find("E")
    if _any_reached(exits, flood_fill(level, start)):
        return []
    only_doors_in_the_way = level.has_locks and _any_reached(exits, flood_fill(level, start, KEYS))
    if only_doors_in_the_way:
        return key_faults(level)
    return key_faults(level) + _unreachable("exit", exits)


def _unreachable(goal: str, places: Iterable[Position]) -> list[str]:
    rest = iter(places)
    found = [
        f"the {goal} at {place_name(place)} cannot be reached from the start: open a way to it"
        for place in islice(rest, _PLACES_LISTED)
    ]
    if more := sum(1 for _ in rest):
        found.append(f"{counted(more, f'more {goal}')} cannot be reached")
    return found
