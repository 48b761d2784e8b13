"""Packs, and their JSON form: one row a line, so that it reads and diffs well."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, BinaryIO

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.level.as_json import KNOWN_KEYS, level_from_json
from mazesmith.level.level import Level
from mazesmith.wording import listing, require_version, within

FORMAT = "mazesmith-pack"
VERSION = 2
"""The newest version of the format. Version 2 adds keys and doors."""


@dataclass(frozen=True)
class Pack:
    """A named sequence of levels, which is what every format reads and writes.

    `command` is the command line that rebuilds the pack, if one does.
    `notes` say what the reader left out of the file, or added to it.
    """

    name: str
    levels: Sequence[Level]
    command: str = ""
    notes: Sequence[str] = field(default=(), compare=False)


class _PackDocument(msgspec.Struct):
    levels: list[Any]
    name: str | None = None
    command: Any = None


def version_for(levels: Iterable[Level]) -> int:
    """Return the oldest version of a format that holds these levels.

    Packs, studies, arrays and Tiled maps all gained keys in their version 2.
    """
    return 2 if any(level.has_locks for level in levels) else 1


def parse_json(text: str) -> Any:
    """Parse strict JSON, with a line and column in the error."""
    if not text.strip():
        raise MazesmithError("the file is empty.")
    try:
        return msgspec.json.decode(text)
    except RecursionError:
        raise MazesmithError("the JSON is nested too deeply.") from None
    except msgspec.DecodeError as refusal:
        cause = str(refusal)
    # msgspec gives only a byte offset, so the standard parser is asked for the line and column.
    try:
        json.loads(text, parse_constant=_refuse_constant)
    except json.JSONDecodeError as error:
        what = "it stops too soon" if error.pos >= len(text.rstrip()) else error.msg.removesuffix(" at")
        cause = f"line {error.lineno}, column {error.colno}: this is not valid JSON: {what}"
    except (ValueError, RecursionError):
        pass
    raise MazesmithError(f"{cause}. Mend it there, or copy the file again.")


def _refuse_constant(word: str) -> None:
    raise MazesmithError(f"it holds {word}, which is not valid JSON. Write a number or null instead.")


def document_of(text: str, format_name: str, kind: str, newest: int) -> dict[str, Any]:
    """Return the JSON object in a file of ours, once its format and version have been checked."""
    data = parse_json(text)
    if not isinstance(data, dict) or data.get("format") != format_name:
        raise MazesmithError(f'this is not a {kind}: it lacks "format": "{format_name}".')
    version = data.get("version")
    kind = kind.split()[-1]
    if isinstance(version, bool) or not isinstance(version, int | float) or version < 1:
        raise MazesmithError(f'the {kind} has no version, or one that is not a number. Write "version": 1.')
    require_version(kind, version, newest)
    return data


def levels_from_json(records: Any, kind: str) -> list[Level]:
    """Return the levels in a file's list of them. `kind` is what errors call the file."""
    if not records or not isinstance(records, list):
        raise MazesmithError(f'the {kind} is empty. Add a level to "levels".')
    levels = []
    for number, record in enumerate(records, 1):
        with within(f"level {number}"):
            levels.append(level_from_json(record))
    return levels


def parse(text: str) -> Pack:
    """Return the pack in the text of a pack file, with a note of any keys that are not known."""
    data = document_of(text, FORMAT, "level pack", VERSION)
    try:
        document = msgspec.convert(data, _PackDocument)
    except msgspec.ValidationError as error:
        raise MazesmithError(f'{error}. A pack has a "name" and a list of "levels".') from None
    levels = levels_from_json(document.levels, "pack")
    command = document.command if isinstance(document.command, str) else ""
    unknown = data.keys() - {"format", "version", *_PackDocument.__struct_fields__}
    unknown |= {key for record in document.levels for key in record} - KNOWN_KEYS
    notes = [f"unknown keys are left out: {listing(sorted(unknown))}"] if unknown else []
    return Pack(document.name or "", levels, command, notes)


def write(pack: Pack, stream: BinaryIO) -> None:
    """Write a pack as JSON, one row of tiles a line."""
    head = f'{{"format": "{FORMAT}", "version": {version_for(pack.levels)}, "name": {_dump(pack.name)},'
    if pack.command:
        head += f'\n "command": {_dump(pack.command)},\n'
    stream.write(f'{head} "levels": [\n'.encode(errors="replace"))
    for index, level in enumerate(pack.levels):
        if index:
            stream.write(b",\n")
        with within(f"level {index + 1}"):
            stream.write(_level_text(level).encode(errors="replace"))
    stream.write(b"]}\n")


def _level_text(level: Level) -> str:
    parts = [f'"id": "{level.id}", "mode": "{level.mode}"']
    for key, rows in (("rows", level.rows), ("colours", level.colours)):
        if rows is not None:
            opening = f'"{key}": ['
            aligned = ",\n   " + " " * len(opening)
            parts.append(opening + aligned.join(f'"{row}"' for row in rows) + "]")
    if level.origin:
        parts.append(f'"origin": {_dump(level.origin)}')
    return "  {" + ",\n   ".join(parts) + "}"


def origin_text(level: Level) -> str:
    """Return a level's origin as ASCII JSON, for formats that store it in a string."""
    return _dump(level.origin, ascii_only=True)


def _dump(value: object, *, ascii_only: bool = False) -> str:
    try:
        return json.dumps(value, ensure_ascii=ascii_only, allow_nan=False)
    except (TypeError, ValueError, RecursionError) as error:
        raise MazesmithError(f"the origin cannot be stored as JSON: {error}.") from None
