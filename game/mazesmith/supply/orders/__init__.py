"""Single levels ordered by the game, and bred for a player in another process."""
