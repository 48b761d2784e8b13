"""What an arcade maze is bred towards: the envelope that all keep to, and one seed's style inside it."""

import math
from typing import NamedTuple

import numpy as np

from mazesmith.generator.kinds.blocks.lattice import (
    ARCADE_COLUMNS,
    ARCADE_ROWS,
    ARCADE_SIZE,
    Lattice,
    cell_counts,
)
from mazesmith.generator.request import Size
from mazesmith.generator.rng import below, stream, uniform
from mazesmith.level.graph import Ints

# The middle of the difficulties that the envelope holds, and about how far they go either way.
_USUAL_DIFFICULTY = 47
_DIFFICULTY_SPREAD = 14


class Envelope(NamedTuple):
    """The bounds that every arcade maze must keep to. Corridors and walls are measured in tiles."""

    fewest_pellets: int
    most_pellets: int
    fewest_loops: int
    most_loops: int
    longest_corridor: int
    largest_wall: int


class Aims(NamedTuple):
    """One seed's soft goals within the envelope, which make mazes differ from one another.

    - `tees` counts T and + joints, and `outer_cells` the cells fused to the outer wall, both in one half.
    - `tunnel_depth` is the number of corridor lines that the tunnels, together, pass before they open.
    - `power_reach` is the power pellets' mean Manhattan distance from the door of the house.
    - `pellets`, `tunnels` and `power_reach` are 0 when any value will do.
    - A relative should differ from the `inherited` exits in `changes` stretches of corridor. Other mazes
      inherit nothing.
    """

    loops: int
    pellets: int
    tunnels: int
    power_reach: int
    tees: int
    outer_cells: int
    tunnel_depth: int
    changes: int = 0
    inherited: Ints = np.zeros(0, np.int32)


_ARCADE_ENVELOPE = Envelope(
    fewest_pellets=220,
    most_pellets=260,
    fewest_loops=20,
    most_loops=25,
    # Two under the documented 26, so that it holds with the junctions at both ends counted too.
    longest_corridor=24,
    largest_wall=44,
)


def envelope_for(size: Size, lattice: Lattice) -> Envelope:
    """Return the envelope for a size. Away from the arcade size, counts scale with area and are looser."""
    if size == ARCADE_SIZE:
        return _ARCADE_ENVELOPE
    scale = _scale(lattice)
    return _ARCADE_ENVELOPE._replace(
        fewest_pellets=int(300 * scale) - 120,
        most_pellets=int(340 * scale),
        fewest_loops=int(18 * scale),
        most_loops=int(27 * scale) + 3,
        largest_wall=54,
    )


def aims_for(lattice: Lattice, seed: int, difficulty: float | None = None) -> Aims:
    """Draw a seed's aims at random, with their harshness set by `difficulty` if it is given.

    A maze plays harder with more pellets, one tunnel, and power pellets near the house, which are eaten too
    soon. One harshness, from -1 to 1, moves all three together, or they would cancel out and all mazes would
    play alike.
    """
    rng = stream("style", seed)
    scale = _scale(lattice)
    # The cosine makes the extremes more common than the middle.
    harshness = math.cos(math.pi * uniform(rng))
    if difficulty is not None:
        harshness = min(max((difficulty - _USUAL_DIFFICULTY) / _DIFFICULTY_SPREAD, -1), 1)

    def between(least: int, most: int) -> int:
        return least + below(rng, most - least + 1)

    loops = round(between(20, 25) * scale)
    pellets = tunnels = power_reach = 0
    if scale == 1:
        pellets = round(between(234, 250) + 13 * harshness)
        tunnels = 1 if harshness > uniform(rng) - 0.5 else 2
        power_reach = round(between(17, 19) - 5 * harshness)
    return Aims(
        loops=loops,
        pellets=pellets,
        tunnels=tunnels,
        power_reach=power_reach,
        tees=round(between(3, 5) * scale),
        # These lie along the border, which grows more slowly than the area.
        outer_cells=round(between(3, 8) * min(scale, scale**0.5)),
        tunnel_depth=between(0, 2),
    )


def _scale(lattice: Lattice) -> float:
    """Return the lattice's number of cells over that of the arcade size, counting both halves."""
    rows, columns = cell_counts(lattice)
    return (2 * columns - 1) * rows / ((2 * ARCADE_COLUMNS - 1) * ARCADE_ROWS)
