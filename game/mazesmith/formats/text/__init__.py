"""Levels as text: our own rows, Berkeley layouts, MovingAI maps and other people's grids."""
