"""What a good arcade maze is: inside the envelope, and with few flaws.

A genome gets two penalties, which `ArcadeSearch.looks` combines as 100 / (1 + flaws + 2 * breaches):

    breaches = 0 inside the envelope, or else 1 + loops_out + (pellets_out + oversize + overrun) / 4
    flaws = the sum, over the kinds of flaw below, of cost * count

`loops_out` and `pellets_out` say how far those counts are outside their bounds. `oversize` and `overrun` are
the tiles by which wall pieces are too large and corridors too long. Flaws are counted over the cells of the
left half, each about 3×3 tiles.

To tune the default maze, change the cost of a flaw here, or what it is bred towards in `aims`. `pieces` caps
how many cells a piece may have.

All this is counted on the lattice, which is far quicker than measuring the level; tests hold the two
together.
"""

import numpy as np

from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.kinds.blocks.aims import Aims, Envelope
from mazesmith.generator.kinds.blocks.corridors import (
    EAST,
    EXIT_COUNTS,
    IN_TUNNEL,
    NORTH,
    SOUTH,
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
_SPECK = 2.0  # A piece of at most _SPECK_TILES.
_SPECK_TILES = 6
_SMALL_PIECE = 0.15  # A piece that is larger than a speck, but has at most _SMALL_TILES.
_SMALL_TILES = 10
_SQUARE = 1.5  # Four cells in a lump, where I, L, T and + shapes are wanted. Each of them is a bend too.
_EXTRA_BEND = 1.0  # Each bend or joint after a piece's first.
_LONG_BAR = 0.5  # A straight piece of more cells than _LONGEST_BAR.
_LONGEST_BAR = 4
_BAR_STACK = 1.0  # Each cell's length for which three bars lie side by side.

# In the corridors:
_LONG_STRAIGHT = 0.5  # Each cell by which a vertical corridor is longer than _LONGEST_STRAIGHT.
_LONGEST_STRAIGHT = 6
_CROSSROADS = 0.2  # Each four-way junction.

# In what is placed there:
_CRAMPED_START = 1.5  # A start on the top or bottom line, on the house's ring, or just above that.
_CROWDED_POWER = 0.3  # Each tile by which a power pellet is within _ROOM_ROUND_POWER of another or the start.
_ROOM_ROUND_POWER = 9

# Against the seed's `Aims`:
_SHORT_TUNNEL = 0.6  # Each line too few.
_MISSING_TEE = 0.5  # Each T or + joint too few.
_OUTER_CELL_OFF = 0.4  # Each cell too many or too few.
_LOOP_OFF = 0.3  # Each loop too many or too few.
_PELLET_OFF = 0.08  # Each pellet too many or too few, beyond _PELLET_TOLERANCE.
_PELLET_TOLERANCE = 4
_TUNNEL_OFF = 0.8  # One tunnel too many or too few.
_POWER_OFF = 0.2  # Each tile that power pellets lie too near the house or too far, beyond _POWER_TOLERANCE.
_POWER_TOLERANCE = 1
_CHANGE_OFF = 0.4  # Each stretch of corridor too many or too few that differs from the parents'.

# A loop outside the envelope is one breach, and so are this many tiles. Being outside at all is one more.
_TILES_PER_BREACH = 4

_ALL_EXITS = NORTH | WEST | SOUTH | EAST

# The rows of the scratch array. `assess` leaves the last genome's exits in its row.
_SCRATCH_ROWS = 5
_PIECE, _SIZES, EXITS, _TILES, _BENDS = range(_SCRATCH_ROWS)


def scratch_for(lattice: Lattice) -> Ints:
    """Return the working space that `assess` needs for this lattice."""
    return np.zeros((_SCRATCH_ROWS, len(lattice.xs) * (len(lattice.ys) + 1)), np.int32)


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
    """Fill `breaches` and `flaws` with each genome's two penalties. Less is better."""
    piece = scratch[_PIECE]
    sizes = scratch[_SIZES]
    exits = scratch[EXITS]
    tiles = scratch[_TILES]
    bends = scratch[_BENDS]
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
            flaw += _PELLET_OFF * max(0, abs(pellets - aims.pellets) - _PELLET_TOLERANCE)
        # Each stretch of corridor is counted once, at its north or west end.
        changes = 0
        for node in range(len(aims.inherited)):
            changes += EXIT_COUNTS[(exits[node] ^ aims.inherited[node]) & (SOUTH | EAST)]
        flaws[index] = flaw + _LOOP_OFF * abs(loops - aims.loops) + _CHANGE_OFF * abs(changes - aims.changes)


@kernel(allocates=False)
def _assess_places(
    genome: Ints, lattice: Lattice, fixtures: Fixtures, aims: Aims, exits: Ints, start: int
) -> float:
    """Return the flaws in the placing of the start and the power pellets, and in the number of tunnels."""
    xs = lattice.xs
    ys = lattice.ys
    cramped = start in (0, len(ys) - 1, fixtures.house_row + 1, fixtures.house_row - 2)
    flaws = _CRAMPED_START if cramped else 0.0
    upper_j, upper_i = power_node(genome, lattice, fixtures, exits, False)
    lower_j, lower_i = power_node(genome, lattice, fixtures, exits, True)
    apart = ys[lower_j] - ys[upper_j + 1] + 2 + abs(xs[lower_i] - xs[upper_i])
    crowding = max(0, _ROOM_ROUND_POWER - apart)
    reach = 0.0
    for j, i in ((upper_j, upper_i), (lower_j, lower_i)):
        from_mirror = xs[-1] + xs[-2] - 2 * xs[i]
        from_start = from_mirror // 2 + abs(ys[j] + 1 - ys[start])
        crowding += max(0, _ROOM_ROUND_POWER - from_mirror) + max(0, _ROOM_ROUND_POWER - from_start)
        reach += (from_mirror // 2 + abs(ys[j] - ys[fixtures.house_row - 1])) / 2
    if aims.power_reach:
        flaws += _POWER_OFF * max(0, abs(reach - aims.power_reach) - _POWER_TOLERANCE)
        tunnels = 1 if fixtures.tunnel == fixtures.second_tunnel else 2
        flaws += _TUNNEL_OFF * (tunnels != aims.tunnels)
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
    """Return the number of loops, the tiles by which pieces are too large, and the flaws in the walls.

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
            label = piece[cell]
            # Whether the same piece goes on in each direction.
            left = piece[cell - 1] == label
            up = piece[cell - stride] == label
            down = piece[cell + stride] == label
            right = left if middle else piece[cell + 1] == label
            square = left and up and piece[cell - stride - 1] == label
            width = xs[column] - xs[column - 1] - 1
            height = ys[row] - ys[row - 1] - 1
            # A piece that crosses the middle takes in its own mirror image.
            halves = 2 if sizes[label] < 0 or label == house else 1
            copies = 1 if middle else halves
            # The cell and the line above it, then the line to its left and the node between the two.
            tiles[label] += width * (height + up) * copies + (height * left + square) * halves
            if label != house:
                flaws += _BAR_STACK * _stacks(piece, stride, row, column)
            if label == OUTER:
                outer_cells += 1
                if column > SIDE_COLUMNS:
                    flaws += _WIDE_STUB * left
                elif up:
                    flaws += _DEEP_SLAB * (column > 1) + _TALL_SLAB * (piece[cell - 2 * stride] == OUTER)
            elif label != house:
                sliver = width < PITCH - 1 and not left and not right
                flaws += _SLIVER * sliver + _SQUARE * square
                if (left or right) and (up or down):
                    bends[label] += copies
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
def _stacks(piece: Ints, stride: int, row: int, column: int) -> int:
    """Count the stacks of three bars that end at this cell: horizontal, vertical, and across the middle."""
    cell = row * stride + column
    stacks = 0
    if row > 2 and column > 1:
        stacks += (
            _linked(piece, cell, 1)
            and _linked(piece, cell - stride, 1)
            and _linked(piece, cell - 2 * stride, 1)
        )
    if row > 1 and column > 2 and _linked(piece, cell, stride) and _linked(piece, cell - 1, stride):
        stacks += int(_linked(piece, cell - 2, stride)) + (column == stride - 1)
    return stacks


@inlined
def _linked(piece: Ints, cell: int, step: int) -> bool:
    return bool(piece[cell] == piece[cell - step])


@kernel(allocates=False)
def _assess_corridors(
    lattice: Lattice, fixtures: Fixtures, envelope: Envelope, aims: Aims, exits: Ints, start: int
) -> tuple[int, int, float]:
    """Return the number of pellets, the tiles by which corridors are too long, and the corridors' flaws."""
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
            flaws += _LONG_STRAIGHT * (straight > _LONGEST_STRAIGHT) + _CROSSROADS * (ways == _ALL_EXITS)
            tunnel_depth += ways >= IN_TUNNEL
            if EXIT_COUNTS[ways & _ALL_EXITS] > 2:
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
                between = xs[i + 1] - xs[i] - 1
                if i < stride - 2:
                    pellets += 2 * between
                elif j != start:
                    # This stretch crosses the middle, and so is its own mirror image.
                    pellets += between
    return pellets, overrun, flaws + _SHORT_TUNNEL * max(0, aims.tunnel_depth - tunnel_depth)


@kernel(allocates=False)
def _corridor_length(xs: Ints, ys: Ints, exits: Ints, j: int, i: int, heading: int) -> int:
    """Return the number of tiles between junction (j, i) and the next one along this heading.

    A corridor that crosses the middle or the edge goes on as its own mirror image.
    """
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
        ways = exits[j * stride + i] & _ALL_EXITS
        if EXIT_COUNTS[ways] > 2:
            return int(length) - 1
        # Opposite headings are two bits apart.
        back = heading << 2 | heading >> 2
        heading = ways & ~back
