"""Ratings as JSON: everything that the store holds, the levels included."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, BinaryIO

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.formats import pack
from mazesmith.level.as_json import level_from_json, level_to_json
from mazesmith.level.level import Level
from mazesmith.ratings.choices import Choice
from mazesmith.ratings.play import CONDITIONS, ParsedPlays, Play
from mazesmith.ratings.sheets.times import parse_time
from mazesmith.wording import require_version, within

FORMAT = "mazesmith-ratings"
VERSION = 4
"""2 adds `choices`, 3 the plays' conditions, and 4 keys. An export is written as the oldest that holds it."""


class _Header(msgspec.Struct):
    format: Any = None
    version: Any = None


class _Body(msgspec.Struct):
    plays: list[msgspec.Raw]
    levels: list[Any] = []
    choices: list[dict[str, Any]] = []


_PLAY = msgspec.json.Decoder(Play, strict=False)
_FIELDS_GIVEN = msgspec.json.Decoder(dict[str, msgspec.Raw])
_IMPORT_DEFAULTS = {"id": "", "played_at": "", "source": "imported"}


def write(
    plays: Iterable[Play],
    levels: Mapping[str, Level],
    measures: Mapping[str, Mapping[str, float]],
    to: BinaryIO,
    choices: Sequence[Choice],
    conditions: bool,
) -> None:
    """Write an export, with one record a line. `conditions` tells whether any play has a view or a speed."""
    version = _oldest_version(levels.values(), choices, conditions)
    to.write(f'{{"format": "{FORMAT}", "version": {version},\n"levels": ['.encode())
    records = ({**level_to_json(level), "measures": measures[key]} for key, level in levels.items())
    _write_lines(records, to)
    to.write(b'],\n"plays": [')
    _write_lines(plays if conditions else map(_without_conditions, plays), to)
    if choices:
        to.write(b'],\n"choices": [')
        _write_lines(choices, to)
    to.write(b"]}\n")


def read(text: bytearray, source: str) -> tuple[list[Level], ParsedPlays, list[Choice]]:
    """Read the levels, plays and choices of an export in UTF-8. `source` names it in messages."""
    with within(source):
        _require_ours(_decoded(text, _Header))
        body: _Body = _decoded(text, _Body)
        levels = []
        for number, record in enumerate(body.levels, 1):
            with within(f"level {number}"):
                levels.append(level_from_json(record))
        choices = [_choice(record, number) for number, record in enumerate(body.choices, 1)]
    return levels, _plays(body.plays, text), choices


def _oldest_version(levels: Iterable[Level], choices: Sequence[Choice], conditions: bool) -> int:
    if any(level.has_locks for level in levels):
        return 4
    if conditions:
        return 3
    return 2 if choices else 1


def _without_conditions(play: Play) -> dict[str, Any]:
    return {name: value for name, value in msgspec.structs.asdict(play).items() if name not in CONDITIONS}


def _choice(record: dict[str, Any], number: int) -> Choice:
    with within(f"choice {number}"):
        try:
            # Without these, the same choice would be new at every import.
            choice = msgspec.convert({"id": None, "chosen_at": None} | record, Choice)
        except msgspec.ValidationError as error:
            raise MazesmithError(f"{error}. Mend it, or export the ratings again.") from None
        return msgspec.structs.replace(choice, chosen_at=parse_time(choice.chosen_at))


def _plays(records: list[msgspec.Raw], data: bytearray) -> ParsedPlays:
    """Decode each play, and find its line in `data` for messages."""
    line = 1
    offset = 0
    for number, record in enumerate(records, 1):
        start = data.find(bytes(record), offset)
        line += data.count(b"\n", offset, start)
        offset = start + 1
        place = f"line {line} (play {number})"
        try:
            play = _PLAY.decode(record)
            given = _FIELDS_GIVEN.decode(record)
            # Defaults that suit a new play, such as the time now, would differ at every import.
            defaults = {name: value for name, value in _IMPORT_DEFAULTS.items() if name not in given}
            play = msgspec.structs.replace(play, **defaults)
            yield place, msgspec.structs.replace(play, played_at=parse_time(play.played_at))
        except msgspec.DecodeError as error:
            yield place, MazesmithError(f"{error}. Mend it, or export the ratings again.")
        except MazesmithError as error:
            yield place, error


def _decoded(text: bytearray, shape: type[Any]) -> Any:
    try:
        return msgspec.json.decode(text, type=shape)
    except (msgspec.DecodeError, RecursionError) as error:
        pack.parse_json(text.decode())  # It names the line of a fault in the syntax.
        raise MazesmithError(f"this is not a ratings export: {error}.") from None


def _require_ours(head: _Header) -> None:
    if head.format == pack.FORMAT:
        raise MazesmithError(
            "this is a level pack, not ratings. Give it after --pack, with a CSV of ratings."
        )
    if head.format != FORMAT:
        raise MazesmithError(f'this is not a ratings export: it lacks "format": "{FORMAT}".')
    if isinstance(head.version, bool) or not isinstance(head.version, int | float) or head.version < 1:
        raise MazesmithError('the export has no version number. Give it "version": 1.')
    require_version("export", head.version, VERSION)


def _write_lines(records: Iterable[object], to: BinaryIO) -> None:
    for index, record in enumerate(records):
        to.write((b",\n" if index else b"\n") + msgspec.json.encode(record))
