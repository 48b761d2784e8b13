"""An arithmetic coder that writes letters and digits. Part of version 1 of maze codes: frozen.

The text is the digits of one fraction in base 62. The coder keeps the interval [low, low + span) in which
that fraction must lie, and each bit narrows it in proportion to the bit's probability:

    split = span * probability // CERTAIN
    True keeps [low, low + split), and False keeps [low + split, low + span)

So a bit of probability p costs -log2(p) bits of text. Only a window of eight digits is held as integers:
when the span has shrunk by a digit, the leading digit is shifted out. The reader follows the same steps,
keeping `offset`, the fraction less `low`, and sees on which side of each split it falls.

A stream needs no length: whatever follows its last character cannot change what it says.
"""

from string import ascii_lowercase, ascii_uppercase, digits
from typing import Protocol

DIGITS = digits + ascii_uppercase + ascii_lowercase
CERTAIN = 1 << 16
"""The probability 1. Every probability is a whole number between 0 and this."""

_BASE = len(DIGITS)
_WINDOW = 8
_MAX_SPAN = _BASE**_WINDOW
_MIN_SPAN = _BASE ** (_WINDOW - 1)


class Channel(Protocol):
    """A writer or a reader. They share one method, so that the same code both encodes and decodes."""

    def bit(self, probability: int, value: bool) -> bool:
        """Write `value` and return it, or ignore it and return the bit read. `probability` is of True."""


class Writer:
    """The arithmetic encoder."""

    def __init__(self) -> None:
        self._digits: list[int] = []
        self._low = 0
        self._span = _MAX_SPAN

    def bit(self, probability: int, value: bool) -> bool:
        split = self._span * probability // CERTAIN
        if value:
            self._span = split
        else:
            self._low += split
            self._span -= split
        while self._span < _MIN_SPAN:
            self._shift()
        return value

    def finish(self) -> str:
        """Return the text, ending in the one or two digits that fix it in the interval whatever follows."""
        for count in (1, 2):
            step = _MAX_SPAN // _BASE**count
            rounded = -(-self._low // step) * step
            if rounded + step <= self._low + self._span:
                break
        self._low = rounded
        for _ in range(count):
            self._shift()
        return "".join(DIGITS[digit] for digit in self._digits)

    def _shift(self) -> None:
        """Move the window's leading digit to the output, carrying into the digits before it."""
        digit, rest = divmod(self._low, _MIN_SPAN)
        self._low = rest * _BASE
        self._span *= _BASE
        self._digits.append(digit)
        place = len(self._digits) - 1
        while self._digits[place] >= _BASE:
            self._digits[place] -= _BASE
            place -= 1
            self._digits[place] += 1


class Reader:
    """The arithmetic decoder. It raises EOFError once it is past the end of the text."""

    def __init__(self, text: str) -> None:
        self._characters = iter(text + DIGITS[0] * (_WINDOW - 1))
        self._offset = 0
        self._span = 1
        for _ in range(_WINDOW):
            self._shift()

    def bit(self, probability: int, value: bool) -> bool:
        split = self._span * probability // CERTAIN
        value = self._offset < split
        if value:
            self._span = split
        else:
            self._offset -= split
            self._span -= split
        while self._span < _MIN_SPAN:
            self._shift()
        return value

    def _shift(self) -> None:
        if (character := next(self._characters, None)) is None:
            raise EOFError
        self._offset = self._offset * _BASE + DIGITS.index(character)
        self._span *= _BASE


def uniform_number(channel: Channel, bits: int, value: int) -> int:
    """Write or read a number of so many bits, lowest first, with no prediction: each costs a whole bit."""
    return sum(channel.bit(CERTAIN // 2, bool(value >> place & 1)) << place for place in range(bits))
