"""Maze codes: a level compressed into a short string that a chat message can carry."""
