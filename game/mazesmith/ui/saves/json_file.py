"""Small versioned JSON files in the user's folder. One that cannot be read is never written over."""

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar, Generic, Protocol, TypeVar

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.files import data_folder, one_at_a_time, read_text, write_file
from mazesmith.wording import require_version, within


class _Versioned(Protocol):
    NEWEST: ClassVar[int]

    @property
    def version(self) -> int:
        """The oldest that can hold this, and so the one that is written."""


_Content = TypeVar("_Content", bound=_Versioned)


class JsonFile(Generic[_Content]):
    """`value` always works. Whatever goes wrong on disk is told to `complain`, once."""

    def __init__(self, name: str, kind: type[_Content], complain: Callable[[str], None]) -> None:
        self.path: Path = data_folder() / f"{name}.json"
        self._format = f"mazesmith-{name}"
        self._name = name
        self._kind = kind
        self._complain = complain
        self._unwritten = self._complained = False
        self.value = kind()
        try:
            self.value = self._read() or self.value
        except MazesmithError as error:
            self._report(error)

    def update(self, change: Callable[[_Content], None]) -> None:
        """Apply a change and save it, on top of what another running game may have saved meanwhile."""
        with one_at_a_time(self.path.with_name(".lock")):
            self._update(change)

    def _update(self, change: Callable[[_Content], None]) -> None:
        try:
            stored = self._read()
        except MazesmithError as error:
            change(self.value)
            self._report(error)
            return
        # What could not be written is kept in memory, but a file that has been mended counts for more.
        if stored is not None and not self._unwritten:
            self.value = stored
        change(self.value)
        document = {
            "format": self._format,
            "version": self.value.version,
            **msgspec.to_builtins(self.value),
        }
        try:
            write_file(self.path, msgspec.json.format(msgspec.json.encode(document)) + b"\n")
            self._unwritten = self._complained = False
        except MazesmithError as error:
            self._unwritten = True
            self._report(error)

    def _report(self, error: MazesmithError) -> None:
        if not self._complained:
            self._complain(f"Your {self._name} cannot be saved. {error}")
        self._complained = True

    def _read(self) -> _Content | None:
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
                require_version("file", version, self._kind.NEWEST)
            return msgspec.convert(document, self._kind, strict=False)
        except (msgspec.MsgspecError, RecursionError) as error:
            raise MazesmithError(f"{self.path} is damaged: {error}. Mend or delete it.") from None
