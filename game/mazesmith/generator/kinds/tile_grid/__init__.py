"""The four representations of Ashlock, Lee and McGuinness (2011), each of which fills an arena of tiles.

All four solve one problem: a maze from the upper left corner to the lower right, scored from the distances
that a breadth-first search finds. They differ in the genome. `direct` has a bit for each tile, and
`chromatic` a colour. `barriers` lists walls to lay on open floor, and `carved` lists rooms and corridors to
cut from rock. A genome is expressed as terrain: a flat draft with no start, exit or checkpoint marked on it.

There are two searches: the paper's steady-state genetic algorithm, and simulated annealing, which is the
default. Both run wholly inside kernels when the fitness can be computed from terrain.

    encoding, pairs        what a representation provides; the genome of `barriers` and `carved`
    arena, problem         the grid and its mask; one job's ends, checkpoints and objective
    scoring, bit_rows      the fitnesses
    variation, searches    the genetic operators; the two search loops
    evolving               picks a search and its budget
    redigging, diameter    a mutation and a search that only `direct` has
"""

from mazesmith.generator.kinds.tile_grid import barriers, carved, chromatic, direct

GENERATORS = (direct.GENERATOR, chromatic.GENERATOR, barriers.GENERATOR, carved.GENERATOR)
