"""The replays folder: the latest games, and each best run for good."""

import re
import secrets
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import ClassVar, NamedTuple

import msgspec

from mazesmith.files import data_folder
from mazesmith.rules.replay import SUFFIX, Replay
from mazesmith.ui.saves.json_file import JsonFile

LATEST_KEPT = 500
UNSAVED = "Replays cannot be saved."

_NAME = re.compile(r"(\d{8}-\d{6})-(chase|run)-(cleared|lost|quit)-[0-9a-f]{6}" + re.escape(SUFFIX))
_STAMP = "%Y%m%d-%H%M%S"


class SavedReplay(NamedTuple):
    path: Path
    when: datetime
    mode: str
    outcome: str


class Titles(msgspec.Struct):
    """A replay holds a level and not the game that it was part of, so that is noted beside it."""

    NEWEST: ClassVar[int] = 1

    titles: dict[str, str] = {}
    """By the name of the file."""

    @property
    def version(self) -> int:
        return 1


def titles(complain: Callable[[str], None]) -> JsonFile[Titles]:
    return JsonFile("replay-titles", Titles, complain)


def folder() -> Path:
    return data_folder() / "replays"


def best_path(name: str) -> Path:
    return folder() / "best" / Path(name).name


def keep(replay: Replay, title: str = "") -> None:
    """Old replays make room, but only those that still have the name we gave them."""
    parts = (f"{datetime.now():{_STAMP}}", replay.level.mode, replay.result.outcome or "quit")
    name = f"{'-'.join(parts)}-{secrets.token_hex(3)}{SUFFIX}"
    replay.save(folder() / name)
    for old in latest()[LATEST_KEPT:]:
        with suppress(OSError):
            old.path.unlink()

    def note(noted: Titles) -> None:
        kept = {each.path.name for each in latest()}
        noted.titles = {file: text for file, text in {**noted.titles, name: title}.items() if file in kept}

    if title:
        # The list of replays tells of any trouble with this file.
        titles(lambda _: None).update(note)


def latest() -> list[SavedReplay]:
    found = []
    with suppress(OSError):
        for path in sorted(folder().iterdir(), reverse=True):
            if match := _NAME.fullmatch(path.name):
                with suppress(ValueError):
                    found.append(SavedReplay(path, datetime.strptime(match[1], _STAMP), match[2], match[3]))
    return found
