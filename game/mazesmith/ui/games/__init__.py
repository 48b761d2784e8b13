"""The kinds of game. Each has a folder with its views and its `GameKind` record."""
