"""What a good arcade maze is: inside the envelope, and with few flaws.

To tune the default maze, change the cost of a flaw here, or what it is bred towards in `aims`.
Flaws are counted over the cells of the left half, each about 3×3 tiles, and `ArcadeSearch.looks` scores
100 / (1 + flaws + 2 × breaches). `pieces` caps how many cells a piece may have.

This works on the lattice, which is far quicker than measuring the level; tests hold the two together.
"""

import numpy as np

from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.kinds.blocks.aims import Aims, Envelope
from mazesmith.generator.kinds.blocks.corridors import (
    EAST,
    IN_TUNNEL,
    NORTH,
    SOUTH,
    WAYS,
    WEST,
    find_exits,
    is_bare,
    power_node,
    start_line,
)
from mazesmith.generator.kinds.blocks.genome import SIDE_COLUMNS, Fixtures, fixtures_of
from mazesmith.generator.kinds.blocks.lattice import PITCH, Lattice
from mazesmith.generator.kinds.blocks.pieces import OUTER, fuse
from mazesmith.jit import indexing, inlined, kernel
from mazesmith.level.graph import Ints

# The cost of each flaw. In the outer wall:
_WIDE_STUB = 6.0  # Each cell of width after the first, in a stub from the top or bottom.
_TALL_SLAB = 1.5  # Each cell of height after the second, in a bulge of the side wall.
_DEEP_SLAB = 0.25  # Each cell of height after the first, where that bulge is two cells deep.

# In the wall pieces:
_SLIVER = 4.0  # Each cell at which a wall is one tile thick.
_SPECK, _SPECK_TILES = 2.0, 6  # A piece of this many tiles or fewer.
_SMALL_PIECE, _SMALL_TILES = 0.15, 10  # One that is larger than a speck, but has no more than this.
_SQUARE = 1.5  # Four cells in a lump, where I, L, T and + shapes are wanted. Each of them is a bend too.
_EXTRA_BEND = 1.0  # Each bend or joint after a piece's first.
_LONG_BAR, _LONGEST_BAR = 0.5, 4  # A straight piece of more cells than this.
_COMB = 1.0  # Each cell's length for which three bars lie side by side.

# In the corridors:
_LONG_STRAIGHT, _LONGEST_STRAIGHT = 0.5, 6  # Each cell by which an upright corridor is longer than this.
_CROSSROADS = 0.2  # Each four-way junction.

# In what is placed there:
_CRAMPED_START = 1.5  # A start on the top or bottom line, on the house's ring, or just above that.
_CROWDED_POWER, _ROOM_ROUND_POWER = (
    0.3,
    9,
)  # Each tile by which a power pellet is nearer another, or the start.

# Against the seed's `Aims`:
_SHORT_TUNNEL = 0.6  # Each line too few.
_MISSING_TEE = 0.5
_OUTER_CELL_OFF = 0.4  # Each cell too many or too few.
_LOOP_OFF = 0.3  # Each loop too many or too few.
_PELLET_OFF, _PELLETS_LET_OFF = 0.08, 4  # Each pellet too many or too few, beyond these.
_TUNNEL_OFF = 0.8  # One tunnel too many or too few.
_POWER_OFF, _POWER_LET_OFF = 0.2, 1  # Each tile that the power pellets lie too near the house or too far.
_CHANGE_OFF = 0.4  # Each stretch of corridor too many or too few that differs from the parents'.

# A loop outside the envelope is one breach, and so are this many tiles. Being outside at all is one more.
_TILES_PER_BREACH = 4

_EVERY_WAY = NORTH | WEST | SOUTH | EAST


def scratch_for(lattice: Lattice) -> Ints:
    return np.zeros((5, len(lattice.xs) * (len(lattice.ys) + 1)), np.int32)


@indexing
def assess(
    genomes: Ints,
    lattice: Lattice,
    envelope: Envelope,
    aims: Aims,
    scratch: Ints,
    breaches: Scores,
    flaws: Scores,
) -> None:
    """For each genome, how far it is outside the envelope and how far from good-looking; less is better."""
    piece = scratch[0]
    sizes = scratch[1]
    exits = scratch[2]
    tiles = scratch[3]
    bends = scratch[4]
    for index in range(len(genomes)):
        genome = genomes[index]
        fixtures = fixtures_of(genome, lattice)
        fuse(genome, lattice, fixtures.house_row, piece, sizes)
        find_exits(lattice, fixtures, piece, exits)
        start = start_line(genome, lattice, fixtures, exits)
        loops, oversize, flaw = _assess_walls(lattice, fixtures, envelope, aims, piece, sizes, tiles, bends)
        pellets, overrun, corridor_flaws = _assess_corridors(lattice, fixtures, envelope, aims, exits, start)
        flaw += corridor_flaws + _assess_places(genome, lattice, fixtures, aims, exits, start)
        pellets_out = max(0, envelope.fewest_pellets - pellets, pellets - envelope.most_pellets)
        loops_out = max(0, envelope.fewest_loops - loops, loops - envelope.most_loops)
        breach = loops_out + (pellets_out + oversize + overrun) / _TILES_PER_BREACH
        breaches[index] = breach + 1 if breach else 0.0
        if aims.pellets:
            flaw += _PELLET_OFF * max(0, abs(pellets - aims.pellets) - _PELLETS_LET_OFF)
        changes = 0
        for node in range(len(aims.inherited)):
            changes += WAYS[(exits[node] ^ aims.inherited[node]) & (SOUTH | EAST)]
        flaws[index] = flaw + _LOOP_OFF * abs(loops - aims.loops) + _CHANGE_OFF * abs(changes - aims.changes)


@kernel(allocates=False)
def _assess_places(
    genome: Ints, lattice: Lattice, fixtures: Fixtures, aims: Aims, exits: Ints, start: int
) -> float:
    xs = lattice.xs
    ys = lattice.ys
    flaws = (
        _CRAMPED_START if start in (0, len(ys) - 1, fixtures.house_row + 1, fixtures.house_row - 2) else 0.0
    )
    upper = power_node(genome, lattice, fixtures, exits, False)
    lower = power_node(genome, lattice, fixtures, exits, True)
    apart = ys[lower[0]] - ys[upper[0] + 1] + 2 + abs(xs[lower[1]] - xs[upper[1]])
    crowding = max(0, _ROOM_ROUND_POWER - apart)
    reach = 0.0
    for j, i in (upper, lower):
        from_mirror = xs[-1] + xs[-2] - 2 * xs[i]
        from_start = from_mirror // 2 + abs(ys[j] + 1 - ys[start])
        crowding += max(0, _ROOM_ROUND_POWER - from_mirror) + max(0, _ROOM_ROUND_POWER - from_start)
        reach += (from_mirror // 2 + abs(ys[j] - ys[fixtures.house_row - 1])) / 2
    if aims.power_reach:
        flaws += _POWER_OFF * max(0, abs(reach - aims.power_reach) - _POWER_LET_OFF)
        flaws += _TUNNEL_OFF * (aims.tunnels != 1 + (fixtures.tunnel != fixtures.second_tunnel))
    return float(flaws + _CROWDED_POWER * crowding)


@kernel(allocates=False)
def _assess_walls(
    lattice: Lattice,
    fixtures: Fixtures,
    envelope: Envelope,
    aims: Aims,
    piece: Ints,
    sizes: Ints,
    tiles: Ints,
    bends: Ints,
) -> tuple[int, int, float]:
    """Gives the loops, the tiles by which pieces are too large, and the flaws.

    `tiles` and `bends` are scratch space, in which each piece's are counted.
    """
    xs = lattice.xs
    ys = lattice.ys
    stride = len(lattice.xs)
    for cell in range(len(piece)):
        tiles[cell] = bends[cell] = 0
    house = piece[(fixtures.house_row + 1) * stride - 1]
    flaws = 0.0
    tees = 0
    outer_cells = 0
    for row in range(1, len(ys)):
        for column in range(1, stride):
            cell = row * stride + column
            middle = column == stride - 1
            own = piece[cell]
            # Whether the same piece goes on in each direction.
            left, up, down = piece[cell - 1] == own, piece[cell - stride] == own, piece[cell + stride] == own
            right = left if middle else piece[cell + 1] == own
            square = left and up and piece[cell - stride - 1] == own
            wide = xs[column] - xs[column - 1] - 1
            tall = ys[row] - ys[row - 1] - 1
            # A piece that crosses the middle takes in its own mirror image.
            halves = 2 if sizes[own] < 0 or own == house else 1
            copies = 1 if middle else halves
            tiles[own] += wide * (tall + up) * copies + (tall * left + square) * halves
            if own != house:
                flaws += _COMB * _combs(piece, stride, row, column)
            if own == OUTER:
                outer_cells += 1
                if column > SIDE_COLUMNS:
                    flaws += _WIDE_STUB * left
                elif up:
                    flaws += _DEEP_SLAB * (column > 1) + _TALL_SLAB * (piece[cell - 2 * stride] == OUTER)
            elif own != house:
                sliver = wide < PITCH - 1 and not left and not right
                flaws += _SLIVER * sliver + _SQUARE * square
                if (left or right) and (up or down):
                    bends[own] += copies
                    tees += int(left) + right + up + down > 2

    # A loop runs through each tunnel, and round each piece and its mirror image.
    loops = 1 if fixtures.tunnel == fixtures.second_tunnel else 2
    oversize = 0
    for cell in range(stride, len(piece) - stride):
        if piece[cell] == cell:
            loops += 1 if sizes[cell] < 0 or cell == house else 2
            oversize += max(0, tiles[cell] - envelope.largest_wall)
            if tiles[cell] <= _SMALL_TILES:
                flaws += _SPECK if tiles[cell] <= _SPECK_TILES else _SMALL_PIECE
            long_bar = bends[cell] == 0 and abs(sizes[cell]) > _LONGEST_BAR and cell != house
            flaws += _EXTRA_BEND * max(0, bends[cell] - 1) + _LONG_BAR * long_bar
    flaws += _MISSING_TEE * max(0, aims.tees - tees)
    flaws += _OUTER_CELL_OFF * abs(outer_cells - aims.outer_cells)
    return loops, oversize, flaws


@inlined
def _combs(piece: Ints, stride: int, row: int, column: int) -> int:
    """How many stacks of three bars end at this cell: flat, upright, and upright across the middle."""
    cell = row * stride + column
    combs = 0
    if row > 2 and column > 1:
        combs += (
            _linked(piece, cell, 1)
            and _linked(piece, cell - stride, 1)
            and _linked(piece, cell - 2 * stride, 1)
        )
    if row > 1 and column > 2 and _linked(piece, cell, stride) and _linked(piece, cell - 1, stride):
        combs += int(_linked(piece, cell - 2, stride)) + (column == stride - 1)
    return combs


@inlined
def _linked(piece: Ints, cell: int, step: int) -> bool:
    return bool(piece[cell] == piece[cell - step])


@kernel(allocates=False)
def _assess_corridors(
    lattice: Lattice, fixtures: Fixtures, envelope: Envelope, aims: Aims, exits: Ints, start: int
) -> tuple[int, int, float]:
    """Gives the pellets, the tiles by which corridors are too long, and the flaws."""
    xs = lattice.xs
    ys = lattice.ys
    stride = len(lattice.xs)
    flaws = 0.0
    pellets = overrun = tunnel_depth = 0
    for i in range(stride - 1):
        straight = 0
        for j in range(len(ys)):
            ways = exits[j * stride + i]
            straight = straight + 1 if ways & SOUTH else 0
            flaws += _LONG_STRAIGHT * (straight > _LONGEST_STRAIGHT) + _CROSSROADS * (ways == _EVERY_WAY)
            tunnel_depth += ways >= IN_TUNNEL
            if WAYS[ways & _EVERY_WAY] > 2:
                for heading in (NORTH, WEST, SOUTH, EAST):
                    if ways & heading:
                        length = _corridor_length(xs, ys, exits, j, i, heading)
                        overrun += max(0, length - envelope.longest_corridor)
            # The pellets are those that `corridors.draw` lays, in both halves.
            if not ways or ways & IN_TUNNEL or is_bare(fixtures, j, i):
                continue
            pellets += 2
            if ways & SOUTH and not is_bare(fixtures, j + 1, i):
                pellets += 2 * (ys[j + 1] - ys[j] - 1)
            if ways & EAST and not is_bare(fixtures, j, i + 1):
                pellets += (xs[i + 1] - xs[i] - 1) * (2 if i < stride - 2 else 0 if j == start else 1)
    return pellets, overrun, flaws + _SHORT_TUNNEL * max(0, aims.tunnel_depth - tunnel_depth)


@kernel(allocates=False)
def _corridor_length(xs: Ints, ys: Ints, exits: Ints, j: int, i: int, heading: int) -> int:
    """The tiles from this junction to the next. One that crosses the middle or the edge is its own mirror."""
    stride = len(xs)
    length = 0
    while True:
        if heading == WEST and i == 0:
            return 2 * (length + 1)
        if heading == EAST and i == stride - 2:
            return int(2 * length + xs[i + 1] - xs[i] - 1)
        next_j = j + (heading == SOUTH) - (heading == NORTH)
        next_i = i + (heading == EAST) - (heading == WEST)
        length += abs(ys[next_j] - ys[j]) + abs(xs[next_i] - xs[i])
        j = next_j
        i = next_i
        ways = exits[j * stride + i] & _EVERY_WAY
        if WAYS[ways] > 2:
            return int(length) - 1
        back = heading << 2 | heading >> 2
        heading = ways & ~back
