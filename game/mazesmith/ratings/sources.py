"""Opening a file to import, whether it is an export, a sheet, a workbook or another store."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple, TypeAlias

from mazesmith import files
from mazesmith.errors import EncodingError, MazesmithError
from mazesmith.level.level import Level
from mazesmith.ratings import json_format
from mazesmith.ratings.choices import Choice
from mazesmith.ratings.play import ParsedPlays
from mazesmith.ratings.sheets import tables
from mazesmith.ratings.sheets.layout import find_layout
from mazesmith.ratings.sheets.reading import Hints, SheetReader
from mazesmith.ratings.store import Store
from mazesmith.wording import cause_of

_Opener: TypeAlias = Callable[[], AbstractContextManager[BinaryIO]]
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
"""The first bytes of a ZIP file, such as .xlsx or .ods, and of an old .xls file."""


class ImportSource(NamedTuple):
    """The contents of one file or sheet. `remarks` are complete once the rows have been read."""

    name: str
    rows: ParsedPlays
    levels: Iterable[Level] = ()
    choices: Sequence[Choice] = ()
    remarks: Callable[[], list[str]] = list


def sources_in(path: Path, hints: Hints) -> list[ImportSource]:
    """Open a file of any kind that can be imported. A workbook gives a source for each sheet."""
    name = str(path)
    suffix = path.suffix.lower()
    if suffix == ".numbers":
        raise MazesmithError(f"{path}: Numbers' own files cannot be read. Export it to Excel or CSV.")
    if suffix == ".sqlite" and path.is_file():
        other = Store(path)
        rows = ((f"play {each.id}", each) for each in other.plays())
        return [ImportSource(name, rows, other.levels().values(), other.choices())]
    opener: _Opener = partial(files.opened, path)
    if not path.is_file():
        # A pipe can be read only once.
        opener = partial(io.BytesIO, files.read_bytes(path))
    with opener() as stream:
        if stream.read(4) in _WORKBOOK_SIGNATURES:
            stream.seek(0)
            return _sheets(tables.of_workbook(stream, name), name, hints)
    pieces = partial(_pieces, opener, name, hints.encoding)
    if suffix == ".json" or next(pieces(), "").lstrip().startswith("{"):
        levels, plays, choices = json_format.read(_joined(pieces(), name), name)
        return [ImportSource(name, plays, levels, choices)]
    return [_sheet(tables.of_text(pieces, name), hints)]


def _pieces(opener: _Opener, name: str, encoding: str | None) -> Iterator[str]:
    """Read a file from its start, as pieces of decoded text."""
    try:
        with opener() as stream:
            yield from files.decoded_pieces(stream, name, encoding=encoding)
    except EncodingError as error:
        raise MazesmithError(f"{error} Or name its encoding, such as --encoding cp1252.") from None


def _joined(pieces: Iterable[str], name: str) -> bytearray:
    text = bytearray()
    for piece in pieces:
        text += piece.encode(errors="replace")
        if len(text) > files.MAX_FILE_BYTES:
            raise MazesmithError(
                f"{name}: it is over the limit of 256 MB. Import its ratings.sqlite instead."
            )
    return text


def _sheet(readings: list[tables.Table], hints: Hints) -> ImportSource:
    reader = SheetReader(find_layout(readings), hints)
    return ImportSource(readings[0].name, reader.plays(), remarks=reader.remarks)


def _sheets(sheets: dict[str, tables.Table], name: str, hints: Hints) -> list[ImportSource]:
    """Return a source for each sheet of ratings. The others get a remark, unless no sheet can be used."""
    found = []
    refusals = []
    for table in sheets.values():
        try:
            found.append(_sheet([table], hints))
        except MazesmithError as refusal:
            refusals.append(refusal)
    if not found:
        raise MazesmithError("\n".join(map(str, refusals)) or f"{name}: the workbook is empty.")
    causes = [cause_of(each).removeprefix(f"{name}, ") for each in refusals]
    return [*found, ImportSource(name, iter(()), remarks=lambda: [f"ignored {cause}" for cause in causes])]
