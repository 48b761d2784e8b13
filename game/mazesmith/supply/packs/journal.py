"""A journal of a job's finished tasks, kept on disk until its pack is written, so that it can resume."""

import json
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

from mazesmith.errors import MazesmithError
from mazesmith.wording import require_version, within

FORMAT = "mazesmith-resume"
VERSION = 1


class Journal:
    """An append-only file of task results. `earlier` holds those of an earlier run, by key.

    Each line is a CRC-32 checksum and a JSON [key, value], so a line torn by a kill is noticed and skipped.
    Leaving its `with` block deletes the file, unless an error ended the block and there is work to keep.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            self.earlier = _read(path)
            self._stream = path.open("ab", buffering=0)
        except OSError as error:
            in_the_way = isinstance(error, FileExistsError | NotADirectoryError)
            cause = "a file stands where a folder should be" if in_the_way else error.strerror
            raise MazesmithError(
                f"{path.parent}: cannot write there: {cause}. Choose another folder."
            ) from None
        self.holds_work = bool(self.earlier)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        self._stream.close()
        if failure is None or not self.holds_work:
            with suppress(OSError):
                self.path.unlink()

    def record(self, entries: list[tuple[str, Any]]) -> None:
        """Append (key, result) pairs. The first write also records the file's format and version."""
        if not self.holds_work:
            entries = [(FORMAT, VERSION), *entries]
        lines = (json.dumps(entry).encode() for entry in entries)
        try:
            # Each line starts afresh, in case the last one was torn.
            self._stream.write(b"".join(b"\n%08x %s" % (zlib.crc32(line), line) for line in lines))
        except OSError as error:
            raise MazesmithError(f"{self.path}: cannot write it: {error.strerror}.") from None
        self.holds_work = True


def _read(path: Path) -> dict[str, Any]:
    """Return the results in a journal's intact lines, or none if there is no such file."""
    entries = {}
    with suppress(FileNotFoundError), path.open("rb") as stream, within(path):
        for line in stream:
            checksum, _, entry = line.rstrip().partition(b" ")
            if entry and checksum == b"%08x" % zlib.crc32(entry):
                key, value = json.loads(entry)
                if key == FORMAT:
                    require_version("resume file", value, VERSION)
                else:
                    entries[key] = value
    return entries
