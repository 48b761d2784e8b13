"""The record of one person playing one level, and the rules for players' names."""

import re
import secrets
import unicodedata
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Annotated, Literal, TypeAlias, get_args

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.tiles import MAX_SIDE

Source: TypeAlias = Literal["played", "playtest", "by-eye", "imported"]
Outcome: TypeAlias = Literal["cleared", "lost", "quit"]
ViewName: TypeAlias = Literal["overhead", "first-person", "both"]
SOURCES: tuple[Source, ...] = get_args(Source)
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
VIEWS: tuple[ViewName, ...] = get_args(ViewName)
CONDITIONS = ("view", "speed")
"""The fields of a play that version 3 of the store and of the export add."""
MAX_SPEED = 10
SCALE = range(1, 6)
MAX_COUNT = 10**9
"""A bound on every count, far below where SQLite's integers end."""

_INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\u200b\ufeff\ud800-\udfff]")

_Scale: TypeAlias = Annotated[int, msgspec.Meta(ge=1, le=5)]
_Count: TypeAlias = Annotated[int, msgspec.Meta(ge=0, le=MAX_COUNT)]
_Coordinate: TypeAlias = Annotated[int, msgspec.Meta(ge=0, lt=MAX_SIDE)]
Positions: TypeAlias = tuple[tuple[_Coordinate, _Coordinate], ...]


def now() -> str:
    """Return the time in UTC, in the one spelling that the store sorts by."""
    return datetime.now(UTC).isoformat(timespec="milliseconds")


class Play(msgspec.Struct, frozen=True, kw_only=True, gc=False):
    """One person's play of one level, rated or not.

    `id` is random, so that plays from several machines merge without clashing.
    `path` and `death_places` hold (row, column) tiles. `replay` is the content of a replay file.
    A play in a playtest names the playtest and its own `position` in the participant's order, from 1.
    `speed` is the game speed setting, averaged over the play.
    """

    id: str = msgspec.field(default_factory=lambda: secrets.token_hex(10))
    level_id: str
    player: str
    rating: _Scale | None = None
    difficulty: _Scale | None = None
    comment: str = ""
    source: Source = "played"
    outcome: Outcome | None = None
    seconds: Annotated[float, msgspec.Meta(ge=0, le=MAX_COUNT)] | None = None
    deaths: _Count | None = None
    played_at: str = msgspec.field(default_factory=now)
    playtest: str = ""
    position: _Count | None = None
    view: ViewName | None = None
    speed: Annotated[float, msgspec.Meta(ge=0, le=MAX_SPEED)] | None = None
    death_places: Positions = ()
    path: Positions = ()
    replay: bytes = b""


ParsedPlays: TypeAlias = Iterator[tuple[str, Play | MazesmithError]]
"""What a reader gives: each place in a file, with the play there or what is wrong with it."""


def tidy_name(name: str) -> str:
    """Return a name in Unicode's composed form, with single spaces and no invisible characters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", name)).split())


def person(name: str) -> str:
    """Return the key that identifies a player by name, in which letter case and spacing do not count."""
    return tidy_name(name).casefold()


def generator_of(level: Level) -> str:
    """Return the name of the generator that made a level, or "" if its origin does not say."""
    return str(level.origin.get("generator") or "")
