"""The colours of medals, in every kind of game."""

GOLD = 255, 202, 64
SILVER = 204, 214, 232
BRONZE = 208, 132, 78
