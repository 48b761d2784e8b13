"""Error logs: a file for each unexpected error, with what a developer needs to mend it."""

import platform
import traceback
from collections.abc import Sequence
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path

import pygame

from mazesmith.files import data_folder, write_file


def write(error: BaseException, screens: Sequence[str]) -> Path:
    """Write a log of the error and of the names of the open screens, and return its path."""
    now = datetime.now(UTC)
    path = data_folder() / "logs" / f"error-{now:%Y%m%d-%H%M%S-%f}.txt"
    lines = (
        f"Mazesmith {metadata.version('mazesmith')}, {now:%Y-%m-%d %H:%M:%S} UTC",
        f"Python {platform.python_version()}, pygame-ce {pygame.version.ver}, {platform.platform()}",
        f"Screens: {' > '.join(screens)}",
        "",
        "".join(traceback.format_exception(error)),
    )
    write_file(path, "\n".join(lines).encode(errors="backslashreplace"))
    return path
