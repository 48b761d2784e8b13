"""The list of every generator. Listing them does not load numba."""

from functools import cache

from mazesmith.errors import unknown
from mazesmith.generator.spec import Generator
from mazesmith.level.level import Level, Mode

DEFAULT_GENERATOR: dict[Mode, str] = {"chase": "blocks", "run": "walker"}


@cache
def generators() -> dict[str, Generator]:
    """Return every generator by name, in the order in which menus and help list them."""
    # Imported here because the title screen needs only the defaults above.
    from mazesmith.generator.kinds import blocks, ca, dwp, thin_walls, tile_grid

    return {each.name: each for kind in (blocks, ca, dwp, tile_grid, thin_walls) for each in kind.GENERATORS}


def find(name: str) -> Generator:
    """Return the generator of this name, in any letter case, or raise `UsageError`."""
    try:
        return generators()[name.strip().lower()]
    except KeyError:
        raise unknown("generator", name, generators()) from None


def title_of(level: Level) -> str:
    """Return what players call a level's kind of maze, or "" if its origin names no generator."""
    name = str(level.origin.get("generator") or "")
    return generators()[name].title if name in generators() else name
