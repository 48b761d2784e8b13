"""What an arcade maze is bred towards: the envelope that all keep to, and one seed's style inside it."""

import math
from typing import NamedTuple

import numpy as np

from mazesmith.generator.kinds.blocks.lattice import ARCADE_COLUMNS, ARCADE_ROWS, ARCADE_SIZE, Lattice
from mazesmith.generator.request import Size
from mazesmith.generator.rng import below, stream, uniform
from mazesmith.level.graph import Ints

_USUAL_DIFFICULTY, _REACH_OF_DIFFICULTY = 47, 14
"""The middle of what the envelope holds, and about how far it goes either way."""


class Envelope(NamedTuple):
    """The counts that a maze must have. Corridors and walls are in tiles."""

    fewest_pellets: int
    most_pellets: int
    fewest_loops: int
    most_loops: int
    longest_corridor: int
    largest_wall: int


class Aims(NamedTuple):
    """What one seed would like within the envelope, so that mazes differ.

    `tees` counts T and + joints, and `outer_cells` cells fused to the outer wall, both in one half.
    `tunnel_depth` is the number of corridor lines that the tunnels, together, pass before they open.
    `power_reach` is the power pellets' mean distance from the door of the house, across plus down.
    `pellets`, `tunnels` and `power_reach` are 0 for any.
    A relative differs in `changes` stretches of corridor from the `inherited` exits; others have none.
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
    """At other sizes the counts scale with the lattice, and are looser."""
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
    """What makes a maze play harder is drawn together, or its parts would cancel out and all play alike.

    That is more pellets, one tunnel, and power pellets near the house, which are eaten too soon.
    """
    rng = stream("style", seed)
    scale = _scale(lattice)
    peril = math.cos(math.pi * uniform(rng))
    if difficulty is not None:
        peril = min(max((difficulty - _USUAL_DIFFICULTY) / _REACH_OF_DIFFICULTY, -1), 1)

    def between(least: int, most: int) -> int:
        return least + below(rng, most - least + 1)

    return Aims(
        loops=round(between(20, 25) * scale),
        pellets=round(between(234, 250) + 13 * peril) if scale == 1 else 0,
        tunnels=(1 if peril > uniform(rng) - 0.5 else 2) if scale == 1 else 0,
        power_reach=round(between(17, 19) - 5 * peril) if scale == 1 else 0,
        tees=round(between(3, 5) * scale),
        # These lie along the border, which grows more slowly than the area.
        outer_cells=round(between(3, 8) * min(scale, scale**0.5)),
        tunnel_depth=between(0, 2),
    )


def _scale(lattice: Lattice) -> float:
    """Its cells over those of the arcade size, counting both halves."""
    columns, rows = len(lattice.xs) - 1, len(lattice.ys) - 1
    return (2 * columns - 1) * rows / ((2 * ARCADE_COLUMNS - 1) * ARCADE_ROWS)
