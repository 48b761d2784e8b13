"""What other people's names for objects, tiles and layers stand for."""

import re

from mazesmith.level.tiles import BY_NAME

SPAWN = "spawn"
"""The kind of a spawn point that does not say whose it is. It is the start only where nothing else is."""

_OTHER_NAMES = {
    "wall": "collision collider obstacle solid blocked",
    "pellet": "dot food",
    "power-pellet": "power powerup powerpill energizer",
    "start": "player playerstart hero entrance entry begin",
    "exit": "goal finish end",
    "ghost": "enemy enemie monster",
}
_KINDS = {kind.replace("-", ""): kind for kind in BY_NAME}
_KINDS |= {name: kind for kind, names in _OTHER_NAMES.items() for name in names.split()}
_SUFFIXES = re.compile("(?:point|position|pos|marker|zone|area)?s?$")
_FILLERS = re.compile(
    r"^(?:level|map|spawn)|(?:spawn(?:er)?|start)?(?:point|position|pos|marker|zone|area|tile|layer)?s?$"
)


def kind_of(*names: str) -> str | None:
    """Return the kind of tile that the first recognised name stands for, or else SPAWN or None.

    Letter case and numbering do not matter: "Ghost spawn 2" is a ghost.
    """
    words = [re.sub("[^a-z]", "", name.lower()) for name in names]
    for word in words:
        for form in (word, _SUFFIXES.sub("", word), _FILLERS.sub("", word)):
            if form in _KINDS:
                return _KINDS[form]
    return SPAWN if any(re.fullmatch("spawn(?:point)?s?", word) for word in words) else None
