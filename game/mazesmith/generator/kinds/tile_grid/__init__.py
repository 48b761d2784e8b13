"""The four representations of Ashlock, Lee and McGuinness (2011), each of which fills an arena of tiles.

A genome is expressed as terrain: a flat draft with no start, exit or checkpoint marked on it.
"""

from mazesmith.generator.kinds.tile_grid import barriers, carved, chromatic, direct

GENERATORS = (direct.GENERATOR, chromatic.GENERATOR, barriers.GENERATOR, carved.GENERATOR)
