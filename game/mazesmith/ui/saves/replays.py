"""The replays folder, which holds the latest games and keeps each best run permanently."""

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

_FILE_NAME = re.compile(
    r"(?P<when>\d{8}-\d{6})-(?P<mode>chase|run)-(?P<outcome>cleared|lost|quit)-[0-9a-f]{6}"
    + re.escape(SUFFIX)
)
_TIME_FORMAT = "%Y%m%d-%H%M%S"


class SavedReplay(NamedTuple):
    """A replay file, with the facts that its name gives."""

    path: Path
    when: datetime
    mode: str
    outcome: str


class Titles(msgspec.Struct):
    """The content of replay-titles.json: the title of the game that each replay was part of.

    A replay holds only its level, so the title is kept beside it.
    """

    NEWEST: ClassVar[int] = 1

    titles: dict[str, str] = {}
    """Each title, by the name of its replay's file."""

    @property
    def version(self) -> int:
        return 1


def titles(complain: Callable[[str], None]) -> JsonFile[Titles]:
    """Open the file of replay titles. `complain` is told of any failure."""
    return JsonFile("replay-titles", Titles, complain)


def folder() -> Path:
    """Return the folder that holds the latest replays."""
    return data_folder() / "replays"


def best_path(name: str) -> Path:
    """Return the path of a best run's replay. Any folders in `name` are ignored."""
    return folder() / "best" / Path(name).name


def keep(replay: Replay, title: str = "") -> None:
    """Save a replay among the latest, and delete the oldest beyond `LATEST_KEPT`.

    A file that the player has renamed is never deleted.
    """
    when = datetime.now().strftime(_TIME_FORMAT)
    outcome = replay.result.outcome or "quit"
    name = f"{when}-{replay.level.mode}-{outcome}-{secrets.token_hex(3)}{SUFFIX}"
    replay.save(folder() / name)
    for old in latest()[LATEST_KEPT:]:
        with suppress(OSError):
            old.path.unlink()

    def add_title(stored: Titles) -> None:
        kept = {each.path.name for each in latest()}
        stored.titles[name] = title
        stored.titles = {file: text for file, text in stored.titles.items() if file in kept}

    if title:
        # A failure is ignored here, because the screen that lists replays reports it.
        titles(lambda _: None).update(add_title)


def latest() -> list[SavedReplay]:
    """List the replays that still have the names that `keep` gave them, the newest first."""
    found = []
    with suppress(OSError):
        for path in sorted(folder().iterdir(), reverse=True):
            if match := _FILE_NAME.fullmatch(path.name):
                with suppress(ValueError):
                    when = datetime.strptime(match["when"], _TIME_FORMAT)
                    found.append(SavedReplay(path, when, match["mode"], match["outcome"]))
    return found
