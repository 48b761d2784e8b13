"""A level as a series of yes-or-no questions. Part of version 1 of maze codes: frozen.

The questions give the size, the symmetries, the walls, the other tiles and the colours, each grid in
reading order. Each is put to the context mixer with contexts that hold only earlier answers. So the same
code serves both ways: a writer is given the level, and a reader a blank whose answers it ignores.
"""

from collections.abc import Hashable, Sequence
from functools import partial
from typing import TypeAlias

from mazesmith.formats.codes.arithmetic_coding import Channel
from mazesmith.formats.codes.context_mixing import ContextMixer

MARKS = "oPEG-CxyzXYZ"
"""The tiles other than wall, floor and pellet."""
MOST_TILES = 256 * 256

_SIDE_BITS = 11
_MARK_BITS = 4
_COLOUR_BITS = 3
_COLOURS = 6
_PADDING = 4
_OPEN, _WALL, _OUTSIDE = range(3)

Rows: TypeAlias = Sequence[str]
BLANK = ("#",)


class LevelCodec:
    """The encoder or decoder of a level's tiles and colours, according to its channel."""

    def __init__(self, channel: Channel, mixer: ContextMixer) -> None:
        self._ask = partial(mixer.bit, channel)

    def level(self, rows: Rows = BLANK, colours: Rows | None = None) -> tuple[list[str], list[str] | None]:
        """Write or read a level, and return its rows and colours.

        Raise ValueError if what is read cannot be a level.
        """
        self._width = width = 1 + self._number(len(rows[0]) - 1, _SIDE_BITS, "width", 0)
        square = self._ask(len(rows) == width, "square", 0)
        height = width if square else 1 + self._number(len(rows) - 1, _SIDE_BITS, "height", 0, width)
        self._height = height
        if width * height > MOST_TILES:
            raise ValueError
        if (len(rows[0]), len(rows)) != (width, height):
            rows = ["#" * width] * height
        tiles = self._tiles(rows, self._walls(rows))
        coloured = self._ask(colours is not None, "coloured", 0)
        if not coloured:
            return tiles, None
        return tiles, self._colours(colours or ["0" * width] * height)

    def _number(self, value: int, bits: int, question: str, *contexts: Hashable) -> int:
        """Code a number from its highest bit down, with the bits so far added to each context."""
        known = 1  # The leading 1 marks how many bits are known.
        for place in reversed(range(bits)):
            deeper = [(known, context) for context in contexts]
            known = 2 * known + self._ask(bool(value >> place & 1), question, *deeper)
        return known - (1 << bits)

    def _walls(self, rows: Rows) -> list[list[int]]:
        """Code which tiles are wall, and return them padded, so that every tile has neighbours.

        The second half of a symmetrical level is copied instead of coded. The contexts are ever wider
        neighbourhoods, the place on lattices of two and three tiles, the place itself, and the `twin`,
        which is the tile's mirror image.
        """
        width = self._width
        height = self._height
        ask = self._ask
        given = [[tile == "#" for tile in row] for row in rows]
        mirrored = ask(all(row == row[::-1] for row in given), "mirrored", 0)
        flipped = ask(given == given[::-1], "flipped", 0)
        walls = [[_OUTSIDE] * (width + 2 * _PADDING) for _ in range(height + 2 * _PADDING)]
        for y in range(height):
            highest, higher, above, row = walls[y + _PADDING - 3 : y + _PADDING + 1]
            if flipped and 2 * y >= height:
                row[:] = walls[height - 1 - y + _PADDING]
                continue
            for x in range(width):
                at = x + _PADDING
                twin = width - 1 - x + _PADDING
                if mirrored and twin < at:
                    row[at] = row[twin]
                    continue
                near = row[at - 1], above[at - 1], above[at], above[at + 1]
                close = near, row[at - 2], higher[at]
                wide = close, above[at - 2], above[at + 2], higher[at - 1], higher[at + 1]
                widest = wide, row[at - 3], highest[at], above[at + 3], higher[at - 2], higher[at + 2]
                edges = min(width - 1 - x, 2), min(height - 1 - y, 4)
                row[at] = ask(
                    given[y][x],
                    "wall",
                    (near, edges),
                    (close, row[at - 3], highest[at], row[at - 4]),
                    wide,
                    widest,
                    (x % 2, y % 2, close, edges),
                    (x % 2, y % 2, wide),
                    (x % 3, y % 3, close, above[at + 2], edges),
                    (x, y, width, near),
                    (x, width, close),
                    (y, height, close),
                    (row[twin], above[twin] == above[at], near[0] == row[twin + 1]),
                )
        return walls

    def _tiles(self, rows: Rows, walls: list[list[int]]) -> list[str]:
        """Code what is on each open tile: one of `MARKS`, or else a pellet or floor. Return the rows."""
        width = self._width
        height = self._height
        ask = self._ask
        # A spare row and column stand for whatever is before the first.
        tiles = [["#"] * (width + 1) for _ in range(height + 1)]
        plain = ""  # The last pellet or floor.
        mark = ""  # The last mark.
        marks = ""  # The marks so far, sorted, with up to four of each.
        for y in range(height):
            above = tiles[y - 1]
            row = tiles[y]
            for x in range(width):
                down = y + _PADDING
                at = x + _PADDING
                if walls[down][at] == _WALL:
                    continue
                tile = rows[y][x]
                twin = row[width - 1 - x] if 2 * x >= width else ""
                ways = walls[down - 1][at], walls[down][at - 1], walls[down + 1][at], walls[down][at + 1]
                beside = row[x - 1], above[x]
                contexts = (
                    (twin, plain),
                    (ways, twin),
                    (sum(ways), marks),
                    (beside, twin, plain),
                    (beside, ways, row[x - 2], above[x + 1]),
                    (x, y, width),
                    (x, width, twin),
                    (y, height, twin),
                    (x % 2, y % 2, mark),
                )
                if ask(tile in MARKS, "marked", *contexts):
                    index = self._number(max(MARKS.find(tile), 0), _MARK_BITS, "mark", *contexts)
                    if index >= len(MARKS):
                        raise ValueError
                    row[x] = mark = MARKS[index]
                    if marks.count(mark) < 4:
                        marks = "".join(sorted(marks + mark))
                else:
                    row[x] = plain = "." if ask(tile == ".", "pellet", *contexts) else " "
        return ["".join(row[:-1]) for row in tiles[:-1]]

    def _colours(self, given: Rows) -> list[str]:
        """Code each tile's colour, given those to its left and above."""
        colours = [[-1] * (self._width + 1) for _ in range(self._height + 1)]
        for y in range(self._height):
            above = colours[y - 1]
            row = colours[y]
            for x in range(self._width):
                contexts = 0, row[x - 1], above[x], (row[x - 1], above[x])
                row[x] = self._number(int(given[y][x]), _COLOUR_BITS, "colour", *contexts)
                if row[x] >= _COLOURS:
                    raise ValueError
        return ["".join(map(str, row[:-1])) for row in colours[:-1]]
