"""A job's finished tasks, kept on disk until its pack is written, so that it can resume."""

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
    """Lines of a checksum and a JSON [key, value], only ever appended. A line torn by a kill is skipped.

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
        entries = entries if self.holds_work else [(FORMAT, VERSION), *entries]
        lines = (json.dumps(entry).encode() for entry in entries)
        try:
            # Each line starts afresh, in case the last one was torn.
            self._stream.write(b"".join(b"\n%08x %s" % (zlib.crc32(line), line) for line in lines))
        except OSError as error:
            raise MazesmithError(f"{self.path}: cannot write it: {error.strerror}.") from None
        self.holds_work = True


def _read(path: Path) -> dict[str, Any]:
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
