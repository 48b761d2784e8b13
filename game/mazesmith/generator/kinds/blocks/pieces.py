"""From block genes to wall pieces. A corridor runs wherever two different pieces meet.

That rules out dead ends and wide corridors. Pieces are too small to enclose another or to touch themselves,
and the outer wall only grows straight inwards, so no tile's loss can split the maze either.
"""

from mazesmith.generator.kinds.blocks.genes import GENE_LENGTH, HORIZONTAL
from mazesmith.generator.kinds.blocks.lattice import PITCH, Lattice
from mazesmith.jit import inlined, tight
from mazesmith.level.graph import Ints

OUTER = 0
BLOCK_CELLS = (1, 1, 2, 2, 3)
"""The cells that a block covers, by its length gene."""

SIDE_COLUMNS = 3
"""The outer wall grows from the top or bottom only beyond these columns."""

_MOST_CELLS = 5
_MOST_CELLS_ACROSS_THE_MIDDLE = 7
_FIXED = 1000


@tight
def fuse(genome: Ints, lattice: Lattice, piece: Ints, sizes: Ints) -> None:
    """Label each cell with its piece: OUTER, or the number of one of its cells."""
    xs, rows, stride = lattice.xs, len(lattice.ys) - 1, len(lattice.xs)
    for cell in range(len(piece)):
        piece[cell], sizes[cell] = cell, 1
    for row in range(rows + 2):
        piece[row * stride] = OUTER
        sizes[row * stride + stride - 1] = -1
    for column in range(stride):
        piece[column] = piece[(rows + 1) * stride + column] = OUTER
    house = (lattice.house_row + 2) * stride - 1
    piece[house - 1] = piece[house - stride] = piece[house - stride - 1] = house
    sizes[house] = sizes[OUTER] = _FIXED

    for gene in range(0, len(genome), GENE_LENGTH):
        _grow_outer_wall(genome, gene, rows, stride, piece, sizes)
    for gene in range(0, len(genome), GENE_LENGTH):
        column, row = genome[gene], genome[gene + 1]
        across = genome[gene + 2] == HORIZONTAL
        cell, step = row * stride + column, 1 if across else stride
        for _ in range(min(BLOCK_CELLS[genome[gene + 3]] - 1, stride - 1 - column if across else rows - row)):
            _merge(piece, sizes, cell, cell + step)
            cell += step

    # A cell one tile wide would be a sliver, and a cell on its own a speck: both lean on a neighbour.
    for row in range(1, rows + 1):
        for column in range(1, stride - 1):
            cell = row * stride + column
            if xs[column] - xs[column - 1] < PITCH:
                own = _root(piece, cell)
                leans = own == _root(piece, cell - 1) or own == _root(piece, cell + 1)
                if not leans and not _merge(piece, sizes, cell, cell + 1):
                    _merge(piece, sizes, cell, cell - 1)
    for row in range(1, rows + 1):
        for cell in range(row * stride + 1, row * stride + stride - 1):
            for step in (-1, stride, 1, -stride):
                if piece[cell] == cell and sizes[cell] == 1:
                    _merge(piece, sizes, cell, cell + step)
    for cell in range(len(piece)):
        piece[cell] = _root(piece, cell)


@inlined
def _grow_outer_wall(genome: Ints, gene: int, rows: int, stride: int, piece: Ints, sizes: Ints) -> None:
    """A block that starts on the rim fuses cells to it, though never near a corner."""
    column, row, depth = genome[gene], genome[gene + 1], BLOCK_CELLS[genome[gene + 3]] - 1
    step = 0
    if genome[gene + 2] == HORIZONTAL:
        if column == 0 and 1 < row < rows:
            step, depth = 1, min(depth, stride - 4)
    elif column > SIDE_COLUMNS and (row == 0 or row == rows + 1):
        step, depth = stride if row == 0 else -stride, min(depth, (rows - 3) // 3)
    for along in range(1, depth + 1 if step else 0):
        cell = row * stride + column + step * along
        if sizes[piece[cell]] != _FIXED:
            piece[cell] = OUTER


@inlined
def _root(piece: Ints, cell: int) -> int:
    root = int(piece[cell])
    while piece[root] != root:
        root = int(piece[root])
    return root


@tight
def _merge(piece: Ints, sizes: Ints, one: int, other: int) -> bool:
    """`sizes` counts a piece's cells; for a piece on the middle it is negative and counts both halves."""
    first, second = _root(piece, one), _root(piece, other)
    if sizes[first] > sizes[second]:
        first, second = second, first
    least, most = sizes[first], sizes[second]
    total = least + most if least > 0 or most < 0 else least - 2 * most
    if first == second or most == _FIXED or not -_MOST_CELLS_ACROSS_THE_MIDDLE <= total <= _MOST_CELLS:
        return False
    piece[second], sizes[first] = first, total
    return True
