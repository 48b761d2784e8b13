"""The chase on screen: its two views, its scoreboard and its `GameKind` record."""
