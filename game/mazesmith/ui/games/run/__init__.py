"""The run on screen: its two views, its clock, its maps, its results and its `GameKind` record."""
