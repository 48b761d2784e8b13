"""Maze codes: a whole level in a few dozen letters and digits, such as a chat message can carry.

A code is "MZ", its version, and one arithmetic-coded stream: the mode, whether the walls are thin, the
tiles, any colours, and the first 24 bits of the level's id. It holds no seed, so it outlives the generators.
Codes that people have shared must keep opening, so a better model is a new version beside this one.
"""

import re
import threading
import time
import unicodedata
from itertools import islice

from mazesmith.errors import MazesmithError
from mazesmith.formats.codes.arithmetic_coding import Reader, Writer, uniform_number
from mazesmith.formats.codes.context_mixing import ContextMixer
from mazesmith.formats.codes.level_codec import MOST_TILES, LevelCodec
from mazesmith.formats.codes.priming import PRIMING_DATA
from mazesmith.level.level import Level, Mode
from mazesmith.wording import require_version

PREFIX = "MZ"
VERSION = 1

_MODES: tuple[Mode, ...] = ("chase", "run")
_CHECK_BITS = 24
_START = re.compile(rf"{PREFIX}([1-9])(?=.{{4}})")
_NOISE = re.compile("[^0-9A-Za-z]+")
_LONGEST_TEXT = 500_000
_MOST_TRIES = 3
_BITS_BETWEEN_SLEEPS = 50
_SLEEP_SECONDS = 0.002
_PRIMING_LOCK = threading.Lock()
_PRIMED_MIXERS: dict[tuple[Mode, bool], ContextMixer] = {}


def encode(level: Level) -> str:
    """Return a level's maze code."""
    if level.width * level.height > MOST_TILES:
        raise MazesmithError(
            f"This level is {level.width}x{level.height}, and a code holds {MOST_TILES:,} tiles at most. "
            "Share its file instead."
        )
    writer = Writer()
    thin = _has_thin_walls(level)
    uniform_number(writer, 1, _MODES.index(level.mode))
    uniform_number(writer, 1, thin)
    LevelCodec(writer, _primed_mixer(level.mode, thin).copy()).level(level.rows, level.colours)
    uniform_number(writer, _CHECK_BITS, _checksum(level))
    return f"{PREFIX}{VERSION}{writer.finish()}"


def prepare(level: Level) -> None:
    """Do the slow part of `encode` ahead, in a spare thread. It is needed once for each kind of level."""
    with _PRIMING_LOCK:
        _primed_mixer(level.mode, _has_thin_walls(level), _YieldingReader)


def holds_code(text: str) -> bool:
    """Return whether the text holds anything that begins as a code does, for `decode` to try."""
    return bool(_START.search(_letters_and_digits(text)))


def decode(text: str) -> Level:
    """Return the level of the first sound code in the text, which has yet to pass the flood fill.

    Only letters and digits count, so a code may be wrapped, spaced or quoted.
    """
    text = _letters_and_digits(text)
    refusals = []
    for start in islice(_START.finditer(text), _MOST_TRIES):
        try:
            require_version("code", int(start[1]), VERSION)
            return _read(text[start.end() :])
        except MazesmithError as error:
            refusals.append(error)
    if refusals:
        raise refusals[0]
    raise MazesmithError(
        f"There is no maze code in that text. One begins with {PREFIX}{VERSION}, in capitals."
    )


def _read(stream: str) -> Level:
    try:
        reader = Reader(stream)
        mode = _MODES[uniform_number(reader, 1, 0)]
        thin = bool(uniform_number(reader, 1, 0))
        rows, colours = LevelCodec(reader, _primed_mixer(mode, thin).copy()).level()
        level = Level(rows, mode=mode, colours=colours)
        if uniform_number(reader, _CHECK_BITS, 0) == _checksum(level):
            return level
    except (EOFError, ValueError):
        pass
    raise MazesmithError(
        "That maze code is cut short or mistyped. Copy all of it again: capitals and small letters differ."
    )


def _letters_and_digits(text: str) -> str:
    # Normalising undoes the wide letters of East Asian keyboards.
    return _NOISE.sub("", unicodedata.normalize("NFKC", text[:_LONGEST_TEXT]))


def _checksum(level: Level) -> int:
    return int(level.id[: _CHECK_BITS // 4], 16)


def _has_thin_walls(level: Level) -> bool:
    """Return whether the level is a lattice of posts that are mostly wall and cells that are mostly open."""
    posts = "".join(row[::2] for row in level.rows[::2])
    cells = "".join(row[1::2] for row in level.rows[1::2])
    return posts.count("#") > 0.8 * len(posts) and cells.count("#") < 0.2 * len(cells)


def _primed_mixer(mode: Mode, thin: bool, reader_type: type[Reader] = Reader) -> ContextMixer:
    """Return the cached mixer trained on mazes of this kind. One level is too little to learn from."""
    if (mode, thin) not in _PRIMED_MIXERS:
        count, stream = PRIMING_DATA[mode, thin]
        mixer = ContextMixer()
        reader = reader_type(stream)
        for _ in range(count):
            LevelCodec(reader, mixer).level()
        _PRIMED_MIXERS[mode, thin] = mixer
    return _PRIMED_MIXERS[mode, thin]


class _YieldingReader(Reader):
    """A reader that sleeps often, to let other threads run.

    A thread that never sleeps holds up a frame at each of the frame's many blits.
    """

    _bits = 0

    def bit(self, probability: int, value: bool) -> bool:
        self._bits += 1
        if self._bits % _BITS_BETWEEN_SLEEPS == 0:
            time.sleep(_SLEEP_SECONDS)
        return super().bit(probability, value)
