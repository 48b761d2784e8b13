"""The rules of the run: the game, the runner's movement and sight, locks and medal times."""
