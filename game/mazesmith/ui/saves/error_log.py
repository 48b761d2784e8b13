"""A file for each unexpected error, with what someone would need to mend it."""

import platform
import traceback
from collections.abc import Sequence
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path

import pygame

from mazesmith.files import data_folder, write_file


def write(error: BaseException, screens: Sequence[str]) -> Path:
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
