"""The game's own stroke font, whose corners are rounded like the walls of the mazes."""
