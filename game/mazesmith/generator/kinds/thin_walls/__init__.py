"""The three generators of Slegers (2021), whose mazes are cells with thin walls between them.

A maze is a graph on a grid of cells, held as tiles: n cells take 2n + 1 tiles, and the tile between two cells
is either a wall or a passage. A maze whose passages form a spanning tree has no loops, and is called perfect.
`walker` and `opener` are constructive: each builds a whole maze at random, and the search keeps the best of
several. `walls` is evolutionary, with the maze itself as the genome.

    cell_maze   the grid that all three share
    searches    the best of several builds, and a hill climb towards what was asked
    editing     the mutations of that climb
    grafting    crossover with a parent level
"""

from mazesmith.generator.kinds.thin_walls import opener, walker, walls

GENERATORS = (opener.GENERATOR, walker.GENERATOR, walls.GENERATOR)
