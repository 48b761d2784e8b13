"""Other people's text grids: `cutting` finds the symbols, `legend` their meanings, `reading` the level."""
