"""How the Forge looks: the chase's views, with halves that have a heat and walls that melt."""
