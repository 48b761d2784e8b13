"""What a good arcade maze is: inside the envelope, and made of shapely pieces.

This works on the lattice, which is far quicker than measuring the level; tests hold the two together.
"""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.kinds.blocks.corridors import (
    EAST,
    IN_TUNNEL,
    NORTH,
    SOUTH,
    WAYS,
    WEST,
    find_exits,
    on_ring,
    start_line,
)
from mazesmith.generator.kinds.blocks.lattice import ARCADE_CELLS, ARCADE_SIZE, PITCH, Lattice
from mazesmith.generator.kinds.blocks.pieces import OUTER, fuse
from mazesmith.generator.request import Size
from mazesmith.generator.rng import below, stream
from mazesmith.jit import inlined, kernel, tight
from mazesmith.level.graph import Ints

_LONGEST_STRAIGHT = 6


class Ideal(NamedTuple):
    """The envelope's bounds, then the style that this seed aims for within them."""

    fewest_pellets: int
    most_pellets: int
    fewest_loops: int
    most_loops: int
    longest_corridor: int
    largest_wall: int
    loops: int
    tees: int
    outer_cells: int
    tunnel_depth: int


def ideal_for(size: Size, lattice: Lattice, seed: int) -> Ideal:
    rng = stream("style", seed)
    scale = (2 * len(lattice.xs) - 3) * (len(lattice.ys) - 1) / (2 * ARCADE_CELLS - 9)
    if size == ARCADE_SIZE:
        # Two under the limit of 26, so that it holds with the junctions at both ends counted too.
        bounds = (220, 260, 20, 25, 24, 44)
    else:
        bounds = (int(300 * scale) - 120, int(340 * scale), int(18 * scale), int(27 * scale) + 3, 24, 54)
    loops, tees = round((21 + below(rng, 4)) * scale), round((3 + below(rng, 3)) * scale)
    return Ideal(*bounds, loops, tees, round((3 + below(rng, 6)) * min(scale, scale**0.5)), below(rng, 3))


@kernel
def assess(genomes: Ints, lattice: Lattice, ideal: Ideal, breaches: Scores, flaws: Scores) -> None:
    """For each genome, how far it is outside the envelope and how far from good-looking; 0 is perfect."""
    piece, sizes, exits, tiles, bends = np.zeros((5, len(lattice.xs) * (len(lattice.ys) + 1)), np.int32)
    for index in range(len(genomes)):
        fuse(genomes[index], lattice, piece, sizes)
        find_exits(lattice, piece, exits)
        loops, excess, shape_flaws = _assess_pieces(lattice, ideal, piece, sizes, tiles, bends)
        pellets, overrun, corridor_flaws = _assess_corridors(lattice, ideal, exits)
        pellets_out = max(0, ideal.fewest_pellets - pellets, pellets - ideal.most_pellets)
        loops_out = max(0, ideal.fewest_loops - loops, loops - ideal.most_loops)
        breach = loops_out + (pellets_out + excess + overrun) / 4
        breaches[index] = breach + 1 if breach else 0.0
        flaws[index] = shape_flaws + corridor_flaws + 0.3 * abs(loops - ideal.loops)


@tight
def _assess_pieces(
    lattice: Lattice, ideal: Ideal, piece: Ints, sizes: Ints, tiles: Ints, bends: Ints
) -> tuple[int, int, float]:
    """Gives the loops, the tiles by which pieces are too large, and the flaws of shape."""
    xs, ys, stride = lattice.xs, lattice.ys, len(lattice.xs)
    for cell in range(len(piece)):
        tiles[cell] = bends[cell] = 0
    house = piece[(lattice.house_row + 1) * stride - 1]
    flaws, tees, outer_cells = 0.0, 0, 0
    for row in range(1, len(ys)):
        for column in range(1, stride):
            cell, middle = row * stride + column, column == stride - 1
            own = piece[cell]
            left, up, down = piece[cell - 1] == own, piece[cell - stride] == own, piece[cell + stride] == own
            right = left if middle else piece[cell + 1] == own
            wide, tall = xs[column] - xs[column - 1] - 1, ys[row] - ys[row - 1] - 1
            solid = left and up and piece[cell - stride - 1] == own
            copies = 2 if sizes[own] < 0 or own == house else 1
            tiles[own] += (wide * (tall + up)) * (1 if middle else copies) + (tall * left + solid) * copies
            if own == OUTER:
                outer_cells += 1
                if column > 3:
                    flaws += 6.0 * left
                elif up:
                    flaws += 0.25 * (column > 1) + 1.5 * (piece[cell - 2 * stride] == OUTER)
            elif own != house:
                flaws += 4.0 * (wide < PITCH - 1 and not left and not right) + 1.5 * solid
                # Three bars side by side look like a comb, not a design.
                if (
                    left
                    and row > 2
                    and _linked(piece, cell - stride, 1)
                    and _linked(piece, cell - 2 * stride, 1)
                ):
                    flaws += 0.35
                if (
                    up
                    and column > 2
                    and _linked(piece, cell - 1, stride)
                    and _linked(piece, cell - 2, stride)
                ):
                    flaws += 0.35
                if (left or right) and (up or down):
                    bends[own] += 1 if middle else copies
                    tees += int(left) + right + up + down > 2
    loops, excess = 1 if lattice.tunnel == lattice.second_tunnel else 2, 0
    for cell in range(stride, len(piece) - stride):
        if piece[cell] == cell:
            loops += 1 if sizes[cell] < 0 or cell == house else 2
            excess += max(0, tiles[cell] - ideal.largest_wall)
            flaws += 2.0 if tiles[cell] <= 6 else 0.15 if tiles[cell] <= 10 else 0.0
            flaws += 1.0 * max(0, bends[cell] - 1) + 0.5 * (bends[cell] == 0 and abs(sizes[cell]) > 4)
    return loops, excess, flaws + 0.5 * max(0, ideal.tees - tees) + 0.4 * abs(outer_cells - ideal.outer_cells)


@inlined
def _linked(piece: Ints, cell: int, step: int) -> bool:
    return bool(piece[cell] == piece[cell - step] and piece[cell] != OUTER)


@tight
def _assess_corridors(lattice: Lattice, ideal: Ideal, exits: Ints) -> tuple[int, int, float]:
    """Gives the pellets, the tiles by which corridors are too long, and the flaws of layout."""
    xs, ys, house_row, stride = lattice.xs, lattice.ys, lattice.house_row, len(lattice.xs)
    start = start_line(lattice, exits)
    flaws = 0.0 if house_row + 1 < start < len(ys) - 1 else 1.5
    pellets = overrun = tunnel_nodes = 0
    for i in range(stride - 1):
        straight = 0
        for j in range(len(ys)):
            ways = exits[j * stride + i]
            straight = straight + 1 if ways & SOUTH else 0
            flaws += 0.5 * (straight > _LONGEST_STRAIGHT) + 0.2 * (ways == 15)
            tunnel_nodes += ways >= IN_TUNNEL
            if WAYS[ways & 15] > 2:
                for heading in (NORTH, WEST, SOUTH, EAST):
                    if ways & heading:
                        overrun += max(
                            0, _corridor_length(xs, ys, exits, j, i, heading) - ideal.longest_corridor
                        )
            if not ways or ways & IN_TUNNEL or on_ring(j, i, house_row, stride):
                continue
            pellets += 2
            if ways & SOUTH and not on_ring(j + 1, i, house_row, stride):
                pellets += 2 * (ys[j + 1] - ys[j] - 1)
            if ways & EAST and not on_ring(j, i + 1, house_row, stride):
                pellets += (xs[i + 1] - xs[i] - 1) * (2 if i < stride - 2 else 0 if j == start else 1)
    return pellets, overrun, flaws + 0.6 * max(0, ideal.tunnel_depth - tunnel_nodes)


@tight
def _corridor_length(xs: Ints, ys: Ints, exits: Ints, j: int, i: int, heading: int) -> int:
    """The tiles from this junction to the next. One that crosses the middle or the edge is its own mirror."""
    stride, length = len(xs), 0
    while True:
        if heading == WEST and i == 0:
            return 2 * (length + 1)
        if heading == EAST and i == stride - 2:
            return int(2 * length + xs[i + 1] - xs[i] - 1)
        next_j, next_i = (
            j + (heading == SOUTH) - (heading == NORTH),
            i + (heading == EAST) - (heading == WEST),
        )
        length += abs(ys[next_j] - ys[j]) + abs(xs[next_i] - xs[i])
        j, i = next_j, next_i
        ways = exits[j * stride + i] & 15
        if WAYS[ways] > 2:
            return int(length) - 1
        heading = ways & ~(heading << 2 | heading >> 2)
