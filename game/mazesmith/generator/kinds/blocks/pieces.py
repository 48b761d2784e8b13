"""From block genes to wall pieces, by union-find over the cells of the lattice.

`piece` holds each cell's parent, and `sizes` the number of cells in the piece at each root. A piece that
crosses the middle has a negative size, which counts the cells of both halves. A union is refused if the piece
would grow too large.

A corridor runs wherever two different pieces meet, which rules out dead ends and wide corridors. Pieces are
too small to enclose another or to touch themselves, and the outer wall only grows straight inwards, so no
tile's loss can split the maze either.
"""

from mazesmith.generator.kinds.blocks.genome import CELLS, FIRST_BLOCK, SIDE_COLUMNS, STUB_DEPTHS
from mazesmith.generator.kinds.blocks.lattice import PITCH, Lattice
from mazesmith.jit import inlined, kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP

OUTER = 0
"""The label of the outer wall."""

_MOST_CELLS = 5
_MOST_CELLS_ACROSS_THE_MIDDLE = 7
_FIXED = 1000
"""The size that marks the house and the outer wall, with which nothing merges."""


@kernel(allocates=False)
def fuse(genome: Ints, lattice: Lattice, house_row: int, piece: Ints, sizes: Ints) -> None:
    """Label each cell in `piece` with its wall piece: OUTER, or the number of one of the piece's cells."""
    xs = lattice.xs
    rows = len(lattice.ys) - 1
    stride = len(xs)
    for cell in range(len(piece)):
        piece[cell] = cell
        sizes[cell] = 1
    for row in range(rows + 2):
        piece[row * stride] = OUTER
        sizes[row * stride + stride - 1] = -1
    for column in range(stride):
        piece[column] = piece[(rows + 1) * stride + column] = OUTER
    house = (house_row + 2) * stride - 1
    piece[house - 1] = piece[house - stride] = piece[house - stride - 1] = house
    sizes[house] = sizes[OUTER] = _FIXED

    # The outer wall never grows near a corner.
    deepest_from_side = stride - 4
    deepest_from_end = (rows - 3) // 3
    for row in range(2, rows):
        _grow_outer_wall(genome, row * stride, 1, deepest_from_side, piece, sizes)
    for column in range(SIDE_COLUMNS + 1, stride):
        _grow_outer_wall(genome, column, stride, deepest_from_end, piece, sizes)
        _grow_outer_wall(genome, (rows + 1) * stride + column, -stride, deepest_from_end, piece, sizes)

    # Each block joins its cell to a neighbour.
    for row in range(1, rows + 1):
        for cell in range(row * stride + 1, (row + 1) * stride):
            heading = genome[CELLS + cell] - FIRST_BLOCK
            if heading >= 0:
                _merge(piece, sizes, cell, cell + ROW_STEP[heading] * stride + COLUMN_STEP[heading])

    # A cell one tile wide would be a sliver, and a cell on its own a speck: both join a neighbour.
    for row in range(1, rows + 1):
        for column in range(1, stride - 1):
            cell = row * stride + column
            if xs[column] - xs[column - 1] < PITCH:
                own = _root(piece, cell)
                joined = own == _root(piece, cell - 1) or own == _root(piece, cell + 1)
                if not joined and not _merge(piece, sizes, cell, cell + 1):
                    _merge(piece, sizes, cell, cell - 1)
    for row in range(1, rows + 1):
        for cell in range(row * stride + 1, row * stride + stride - 1):
            for step in (-1, stride, 1, -stride):
                if piece[cell] == cell and sizes[cell] == 1:
                    _merge(piece, sizes, cell, cell + step)
    for cell in range(len(piece)):
        piece[cell] = _root(piece, cell)


@inlined
def _grow_outer_wall(genome: Ints, rim: int, step: int, deepest: int, piece: Ints, sizes: Ints) -> None:
    """Extend the outer wall inwards from a cell of the rim, as far as its gene says, sparing the house."""
    for along in range(1, min(STUB_DEPTHS[genome[CELLS + rim]], deepest) + 1):
        cell = rim + step * along
        if sizes[piece[cell]] != _FIXED:
            piece[cell] = OUTER


@inlined
def _root(piece: Ints, cell: int) -> int:
    root = int(piece[cell])
    while piece[root] != root:
        root = int(piece[root])
    return root


@kernel(allocates=False)
def _merge(piece: Ints, sizes: Ints, one: int, other: int) -> bool:
    """Unite the pieces of two cells if that is allowed, and return whether it was done."""
    first = _root(piece, one)
    second = _root(piece, other)
    if sizes[first] > sizes[second]:
        first, second = second, first
    least = sizes[first]
    most = sizes[second]
    # A piece that joins one on the middle brings its mirror image with it.
    total = least + most if least > 0 or most < 0 else least - 2 * most
    if first == second or most == _FIXED or not -_MOST_CELLS_ACROSS_THE_MIDDLE <= total <= _MOST_CELLS:
        return False
    piece[second] = first
    sizes[first] = total
    return True
