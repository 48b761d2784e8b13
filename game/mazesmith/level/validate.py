"""The flood fill that every level passes before play.

It rests on `Level.neighbours` alone, so a fault in a generator or a kernel cannot let a level through.
"""

from collections import deque
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.tiles import EXIT, KEY_DOORS, KEYS, PELLET, POWER, Position, place_name
from mazesmith.wording import counted

_PLACES_LISTED = 10


def flood(level: Level, start: Position, keys: str = "") -> NDArray[np.bool_]:
    """Where the player can get to from `start`, with `keys` and any found, indexed [row, column]."""
    reached = np.zeros((level.height, level.width), np.bool_)
    reached[start] = True
    waiting = deque([start])
    while waiting:
        for step in level.neighbours(waiting.popleft(), keys):
            if not reached[step]:
                reached[step] = True
                waiting.append(step)
        if not waiting and (found := "".join(key for key in keys_in(level, reached) if key not in keys)):
            keys += found
            waiting += (
                step
                for door in level.find(found.upper())
                for step in level.neighbours(door, keys)
                if reached[step]
            )
    return reached


def keys_in(level: Level, reached: NDArray[np.bool_]) -> str:
    return "".join(key for key in level.keys if any(reached[place] for place in level.find(key)))


def key_faults(level: Level) -> list[str]:
    """Why any of a run's doors can never be opened. That makes it unplayable only if the exit is cut off."""
    starts = level.find("P")
    if not level.has_locks or not starts:
        return []
    held = keys_in(level, flood(level, starts[0]))
    return [_key_fault(level, starts[0], key) for key in KEYS if key not in held and level.find(key.upper())]


def _key_fault(level: Level, start: Position, key: str) -> str:
    door = key.upper()
    if key not in level.keys:
        return f"the door '{door}' at {place_name(level.find(door)[0])} has no key: put '{key}' before it"
    named = f"the key '{key}' at {place_name(level.find(key)[0])}"
    if key not in keys_in(level, flood(level, start, KEYS)):
        return f"{named} cannot be reached from the start: open a way to it"
    if key in keys_in(level, flood(level, start, KEYS.replace(key, ""))):
        return f"{named} lies behind another key's door that cannot be opened: move one of the keys"
    return f"{named} lies behind its own door '{door}': move it to the start's side"


def problems(level: Level) -> list[str]:
    """Why the level cannot be played; empty when it can."""
    return list(_problems(level))


def require_playable(level: Level, source: str) -> Level:
    """The level itself, or an error that names `source` and what is wrong."""
    if found := problems(level):
        raise MazesmithError(f"{source} is not playable:\n" + "\n".join(f"  {problem}" for problem in found))
    return level


# A level passes several gates on its way into play, and flooding the largest takes seconds.
@lru_cache(maxsize=4)
def _problems(level: Level) -> list[str]:
    """A level needs one start. From there, a chase must reach every pellet, and a run any one exit."""
    chase = level.mode == "chase"
    starts = level.find("P")
    goals = np.isin(level.grid(), (PELLET, POWER) if chase else EXIT)
    if missing := _start_problems(starts) + _goal_problems(goals, chase):
        return missing
    if chase and level.has_locks:
        first = place_name(level.find(KEYS + KEY_DOORS)[0])
        return [f"a chase cannot have keys or their doors, as at {first}: remove them, or add an exit 'E'"]
    reached = flood(level, starts[0])
    if chase:
        return _unreachable("pellet", goals & ~reached)
    if (goals & reached).any():
        return []
    locked_in = level.has_locks and (goals & flood(level, starts[0], KEYS)).any()
    return key_faults(level) + ([] if locked_in else _unreachable("exit", goals))


def _start_problems(starts: list[Position]) -> list[str]:
    if not starts:
        return ["there is no start: put a 'P' on an open tile"]
    if len(starts) > 1:
        places = "; ".join(place_name(start) for start in starts[:_PLACES_LISTED])
        return [f"there are {len(starts)} starts ({places}): keep one 'P'"]
    return []


def _goal_problems(goals: NDArray[np.bool_], chase: bool) -> list[str]:
    if goals.any():
        return []
    if chase:
        return ["there is no pellet to eat: add a '.', or an exit 'E' for a run level"]
    return ["there is no exit: put an 'E' on an open tile"]


def _unreachable(goal: str, cut_off: NDArray[np.bool_]) -> list[str]:
    places = np.argwhere(cut_off)
    found = [
        f"the {goal} at {place_name(place)} cannot be reached from the start: open a way to it"
        for place in places[:_PLACES_LISTED].tolist()
    ]
    if len(places) > _PLACES_LISTED:
        found.append(f"{counted(len(places) - _PLACES_LISTED, f'more {goal}')} cannot be reached")
    return found
