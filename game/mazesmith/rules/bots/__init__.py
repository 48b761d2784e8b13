"""Bots that play through the same commands as a person."""

from mazesmith.rules.bots.trial import Bot, Trial, bot_for, play, played, steps

__all__ = ["Bot", "Trial", "bot_for", "play", "played", "steps"]
