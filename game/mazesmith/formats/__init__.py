"""Level files, read and written by their extension."""

from mazesmith.formats.options import Reading, Style
from mazesmith.formats.pack import Pack
from mazesmith.formats.registry import load, save

__all__ = ["Pack", "Reading", "Style", "load", "save"]
