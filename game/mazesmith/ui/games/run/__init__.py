"""The run on screen: its two views, the clock, the map and the results."""
