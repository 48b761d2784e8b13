"""Which level comes next in a game: endless play, the daily maze or a pack."""
