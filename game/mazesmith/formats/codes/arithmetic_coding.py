"""An arithmetic coder that writes letters and digits. Part of version 1 of maze codes: frozen.

A stream needs no length: whatever follows its last character cannot change what it says.
"""

from string import ascii_lowercase, ascii_uppercase, digits
from typing import Protocol

DIGITS = digits + ascii_uppercase + ascii_lowercase
CERTAIN = 1 << 16
"""A chance is a whole number between 0 and this."""

_BASE = len(DIGITS)
_WINDOW = 8
_WIDEST = _BASE**_WINDOW
_NARROWEST = _BASE ** (_WINDOW - 1)


class Channel(Protocol):
    def bit(self, chance: int, value: bool) -> bool:
        """Write the value and give it back, or ignore it and give the one read. `chance` is that of True."""


class Writer:
    def __init__(self) -> None:
        self._digits: list[int] = []
        self._low = 0
        self._span = _WIDEST

    def bit(self, chance: int, value: bool) -> bool:
        split = self._span * chance // CERTAIN
        if value:
            self._span = split
        else:
            self._low, self._span = self._low + split, self._span - split
        while self._span < _NARROWEST:
            self._shift()
        return value

    def finish(self) -> str:
        for count in (1, 2):
            step = _WIDEST // _BASE**count
            rounded = -(-self._low // step) * step
            if rounded + step <= self._low + self._span:
                break
        self._low = rounded
        for _ in range(count):
            self._shift()
        return "".join(DIGITS[digit] for digit in self._digits)

    def _shift(self) -> None:
        digit, rest = divmod(self._low, _NARROWEST)
        self._low, self._span = rest * _BASE, self._span * _BASE
        self._digits.append(digit)
        place = len(self._digits) - 1
        while self._digits[place] >= _BASE:
            self._digits[place] -= _BASE
            place -= 1
            self._digits[place] += 1


class Reader:
    """Raises EOFError once it is past the end of the text."""

    def __init__(self, text: str) -> None:
        self._characters = iter(text + DIGITS[0] * (_WINDOW - 1))
        self._offset = 0
        self._span = 1
        for _ in range(_WINDOW):
            self._shift()

    def bit(self, chance: int, value: bool) -> bool:
        split = self._span * chance // CERTAIN
        if value := self._offset < split:
            self._span = split
        else:
            self._offset, self._span = self._offset - split, self._span - split
        while self._span < _NARROWEST:
            self._shift()
        return value

    def _shift(self) -> None:
        if (character := next(self._characters, None)) is None:
            raise EOFError
        self._offset, self._span = self._offset * _BASE + DIGITS.index(character), self._span * _BASE


def number(channel: Channel, bits: int, value: int) -> int:
    """One that cannot be guessed."""
    return sum(channel.bit(CERTAIN // 2, bool(value >> place & 1)) << place for place in range(bits))
