"""The replays folder: the latest games, and each best run for good."""

import re
import secrets
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from mazesmith.files import data_folder
from mazesmith.rules.replay import SUFFIX, Replay

LATEST_KEPT = 500
UNSAVED = "Replays cannot be saved."

_NAME = re.compile(r"(\d{8}-\d{6})-(chase|run)-(cleared|lost|quit)-[0-9a-f]{6}" + re.escape(SUFFIX))
_STAMP = "%Y%m%d-%H%M%S"


class SavedReplay(NamedTuple):
    path: Path
    when: datetime
    mode: str
    outcome: str


def folder() -> Path:
    return data_folder() / "replays"


def best_path(name: str) -> Path:
    return folder() / "best" / Path(name).name


def keep(replay: Replay) -> None:
    """Old replays make room, but only those that still have the name we gave them."""
    parts = (f"{datetime.now():{_STAMP}}", replay.level.mode, replay.result.outcome or "quit")
    replay.save(folder() / f"{'-'.join(parts)}-{secrets.token_hex(3)}{SUFFIX}")
    for old in latest()[LATEST_KEPT:]:
        with suppress(OSError):
            old.path.unlink()


def latest() -> list[SavedReplay]:
    found = []
    with suppress(OSError):
        for path in sorted(folder().iterdir(), reverse=True):
            if match := _NAME.fullmatch(path.name):
                with suppress(ValueError):
                    found.append(SavedReplay(path, datetime.strptime(match[1], _STAMP), match[2], match[3]))
    return found
