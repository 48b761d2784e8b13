"""The family tree of the mazes that a player has met lately."""

from collections.abc import Sequence
from typing import NamedTuple

from mazesmith.errors import MazesmithError
from mazesmith.level.as_json import level_from_json
from mazesmith.level.level import PARENTS, Level
from mazesmith.ratings.history import PlayedLevel


class Relative(NamedTuple):
    """A maze in the tree, with the stars that the player gave it and its parents' ids."""

    level: Level
    stars: int | None
    parents: tuple[str, ...]


def family_tree(history: Sequence[PlayedLevel], generations: int, breadth: int) -> list[list[Relative]]:
    """Arrange the latest mazes that fit into generations, oldest first. `history` has the latest first.

    Each maze comes with its parents if there is room, so that a favourite from long ago still shows.
    """
    known = {met.level.id: Relative(met.level, met.stars, parents_of(met.level)) for met in history}
    tree: list[list[Relative]] = []
    shown: dict[str, Relative] = {}
    for latest in known.values():
        for each in (latest, *(known[key] for key in latest.parents if key in known)):
            grown = _in_generations({**shown, each.level.id: each})
            if len(grown) <= generations and max(map(len, grown)) <= breadth:
                tree = grown
                shown[each.level.id] = each
    return tree


def parents_of(level: Level) -> tuple[str, ...]:
    """Return the ids of a level's parents, or none if its origin, which may be imported, cannot be read."""
    try:
        return tuple(level_from_json(parent).id for parent in level.origin.get(PARENTS, ()))
    except (MazesmithError, TypeError):
        return ()


def _in_generations(shown: dict[str, Relative]) -> list[list[Relative]]:
    """Sort mazes topologically, so that each comes in the generation after the last of its parents."""
    waiting = dict(shown)
    tree = []
    while waiting:
        ready = [each for each in waiting.values() if waiting.keys().isdisjoint(each.parents)]
        if not ready:
            # Edited origins can form a cycle, and then all that are left make one generation.
            ready = list(waiting.values())
        tree.append([waiting.pop(each.level.id) for each in reversed(ready)])
    return tree
