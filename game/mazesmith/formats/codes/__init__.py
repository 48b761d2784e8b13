"""Maze codes: a level compressed into a short string that a chat message can carry.

`code` is the way in. `level_codec` turns a level into yes-or-no questions, `context_mixing` predicts each
answer, and `arithmetic_coding` spends few characters on the answers that were well predicted. `priming`
holds the mazes that the predictor is trained on first. Those four define version 1, and must never change
what they compute, so they keep their own lists of tiles instead of reading the tile table.
"""
