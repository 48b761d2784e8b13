"""The three generators of Slegers (2021), whose mazes are cells with thin walls between them."""

from mazesmith.generator.kinds.thin_walls import opener, walker, walls

GENERATORS = (opener.GENERATOR, walker.GENERATOR, walls.GENERATOR)
