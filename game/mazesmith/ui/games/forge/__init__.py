"""The Forge on screen: the chase's views, with halves that have a heat and walls that melt."""
