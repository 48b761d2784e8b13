"""Small versioned JSON files in the user's folder. One that cannot be read is never written over."""

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar, Generic, Protocol, TypeVar

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.files import data_folder, file_lock, read_text, write_file
from mazesmith.wording import require_version, within


class _Versioned(Protocol):
    """The content of a file: a msgspec struct in which every field has a default."""

    NEWEST: ClassVar[int]
    """The newest version of the file that can be read."""

    @property
    def version(self) -> int:
        """The oldest version that can hold this content, and so the one that is written."""


_Content = TypeVar("_Content", bound=_Versioned)


class JsonFile(Generic[_Content]):
    """A JSON file whose content is held in `value`.

    `value` can always be used: if the file is missing or damaged, it starts with the defaults. A failure to
    read or write is passed to `complain`, once until a write next succeeds.
    """

    def __init__(self, name: str, content_type: type[_Content], complain: Callable[[str], None]) -> None:
        self.path: Path = data_folder() / f"{name}.json"
        self._format = f"mazesmith-{name}"
        self._name = name
        self._content_type = content_type
        self._complain = complain
        self._write_failed = False
        """Whether `value` holds changes that could not be written."""
        self._complained = False
        self.value = content_type()
        try:
            self.value = self._read() or self.value
        except MazesmithError as error:
            self._report(error)

    def update(self, change: Callable[[_Content], None]) -> None:
        """Apply a change and save it, on top of what another running game may have saved meanwhile."""
        with file_lock(self.path.with_name(".lock")):
            self._read_change_and_write(change)

    def _read_change_and_write(self, change: Callable[[_Content], None]) -> None:
        try:
            stored = self._read()
        except MazesmithError as error:
            change(self.value)
            self._report(error)
            return
        # The file replaces what is in memory, even if it has just been mended, unless the last write failed.
        if stored is not None and not self._write_failed:
            self.value = stored
        change(self.value)
        self._write()

    def _write(self) -> None:
        document = {
            "format": self._format,
            "version": self.value.version,
            **msgspec.to_builtins(self.value),
        }
        try:
            write_file(self.path, msgspec.json.format(msgspec.json.encode(document)) + b"\n")
            self._write_failed = False
            self._complained = False
        except MazesmithError as error:
            self._write_failed = True
            self._report(error)

    def _report(self, error: MazesmithError) -> None:
        if not self._complained:
            self._complain(f"Your {self._name} cannot be saved. {error}")
        self._complained = True

    def _read(self) -> _Content | None:
        """Return the file's content, or None if there is no file. Raise if it is damaged or too new."""
        try:
            self.path.stat()
        except OSError:
            return None
        try:
            document = msgspec.json.decode(read_text(self.path), type=dict)
            if document.get("format", self._format) != self._format:
                raise msgspec.ValidationError(f"its format is not {self._format}")
            version = msgspec.convert(document.get("version", 1), int, strict=False)
            with within(self.path):
                require_version("file", version, self._content_type.NEWEST)
            return msgspec.convert(document, self._content_type, strict=False)
        except (msgspec.MsgspecError, RecursionError) as error:
            raise MazesmithError(f"{self.path} is damaged: {error}. Mend or delete it.") from None
