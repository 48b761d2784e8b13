"""What other people's names for objects, tiles and layers stand for."""

import re

from mazesmith.formats.tilesets.tileset import CHARACTERS

SPAWN = "spawn"
"""Whose is not said, so it is the start only where nothing else is."""

_OTHER_NAMES = {
    "wall": "collision collider obstacle solid blocked",
    "pellet": "dot food",
    "power-pellet": "power powerup powerpill energizer",
    "start": "player playerstart hero entrance entry begin",
    "exit": "goal finish end",
    "ghost": "enemy enemie monster",
}
_KINDS = {kind.replace("-", ""): kind for kind in CHARACTERS}
_KINDS |= {name: kind for kind, names in _OTHER_NAMES.items() for name in names.split()}
_FILLERS = re.compile(
    r"^(?:level|map|spawn)|(?:spawn(?:er)?|start)?(?:point|position|pos|marker|zone|area|tile|layer)?s?$"
)


def kind_of(*names: str) -> str | None:
    """By the first name that says, whatever its letter case and numbering: "Ghost spawn 2" is a ghost."""
    words = [re.sub("[^a-z]", "", name.lower()) for name in names]
    for word in words:
        for form in (
            word,
            re.sub("(?:point|position|pos|marker|zone|area)?s?$", "", word),
            _FILLERS.sub("", word),
        ):
            if form in _KINDS:
                return _KINDS[form]
    return SPAWN if any(re.fullmatch("spawn(?:point)?s?", word) for word in words) else None
