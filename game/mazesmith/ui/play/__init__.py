"""Playing any kind of game: the session, the scene that hosts its views, and what comes between levels."""
