"""Every generator. Listing them does not load numba."""

from mazesmith.errors import unknown
from mazesmith.generator.kinds import blocks, ca, dwp, thin_walls, tile_grid
from mazesmith.generator.spec import Generator
from mazesmith.level.level import Mode

_GENERATORS = {
    each.name: each for kind in (blocks, ca, dwp, tile_grid, thin_walls) for each in kind.GENERATORS
}
DEFAULT_GENERATOR: dict[Mode, str] = {"chase": "blocks", "run": "walker"}


def generators() -> dict[str, Generator]:
    return _GENERATORS


def find(name: str) -> Generator:
    try:
        return generators()[name.strip().lower()]
    except KeyError:
        raise unknown("generator", name, generators()) from None
