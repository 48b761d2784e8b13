"""Breeding a level to meet targets: a difficulty, keys and ranges of measures."""
