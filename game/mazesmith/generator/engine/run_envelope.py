"""The envelope of a run: the bounds within which it is good to play.

Taste may move a maze about inside them, and no further. They are enforced as a penalty, by bending each
taste curve steeply downwards beyond its bounds.
"""

import numpy as np

from mazesmith.generator.request import ResolvedRequest, Taste
from mazesmith.generator.spec import Generator
from mazesmith.level.level import DIFFICULTY

# Shares of the tiles inside the border. Every generator's usual runs are within them.
MOST_FLOOR = 0.75
MOST_DETOURS = 0.03
FEWEST_DEAD_ENDS = 0.02
SHORTEST_PATH = 1.1
"""The shortest path allowed, as a multiple of the width plus the height."""

_PENALTY_PER_TILE = 1.0
_LIFTED_BY = {
    "floor": {"density", "floor", "packing"},
    "open-squares": {"density", "floor", "open-squares", "loops"},
    "detours": {"loops", "detours", "wall-pieces"},
    "path": {DIFFICULTY, "path", "turns", "diameter"},
    "dead-ends": {"dead-ends", "dead-end-depth"},
}
"""For each bounded measure, the targets that lift its bound, because they might conflict with it."""


def bounds_for(request: ResolvedRequest, generator: Generator) -> dict[str, tuple[float, float]]:
    """Return the least and the most allowed of each measure whose bound no target lifts."""
    area = (request.size[0] - 2) * (request.size[1] - 2)
    free = sum(row[1:-1].count("?") for row in request.mask[1:-1]) if request.mask else area
    most_floor = area if generator.coloured else area - (1 - MOST_FLOOR) * free
    bounds = {
        "floor": (generator.least_floor * free, most_floor),
        "open-squares": (0, area - (1 - generator.most_open_squares) * free),
        "detours": (0, MOST_DETOURS * area),
        "path": (SHORTEST_PATH * sum(request.size) * free / area, area),
        "dead-ends": (FEWEST_DEAD_ENDS * free, area),
    }
    targeted = set(request.targets)
    if request.difficulty is not None:
        targeted.add(DIFFICULTY)
    return {name: bound for name, bound in bounds.items() if not _LIFTED_BY[name] & targeted}


def bounded_taste(request: ResolvedRequest, generator: Generator) -> Taste:
    """Return the request's taste, with a steep penalty beyond each bound if the level is a run."""
    if request.mode != "run" or not request.taste:
        return request.taste
    taste = dict(request.taste)
    area = request.size[0] * request.size[1]
    for name, (low, high) in bounds_for(request, generator).items():
        values, stars = np.array(taste.get(name) or [[0.0, 0.0]]).T
        knots = np.unique([0, low, high, area, *values])
        outside = np.maximum(0, low - knots) + np.maximum(0, knots - high)
        penalised = np.interp(knots, values, stars) - _PENALTY_PER_TILE * outside
        taste[name] = np.stack([knots, penalised], axis=1).tolist()

    return taste
