"""The rules of the chase: the game, its ghosts and fruit, and the figures that tune them."""
