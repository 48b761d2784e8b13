"""Mazes drawn with thin lines: `+--+`, micromouse's `o---o`, `|_|`, and box-drawing characters.

Such a drawing has its lines on an even lattice. Each line of the lattice becomes a row or column of
tiles, and so does the band between two lines. A tile is wall if any line is drawn in its part of the text.
"""

import math
import re
import unicodedata
from collections import Counter
from functools import cache

_FLAT = "-=_"


def is_line_drawing(rows: list[str]) -> bool:
    """Return whether the rows are drawn mostly with lines, flat and upright."""
    text = "".join(rows)
    counts = Counter(text.replace(" ", ""))
    shapes = Counter[str]()
    for character, count in counts.items():
        shapes[_plain(character)] += count
    upright = shapes["|"]
    flat = shapes["-"]
    # Box-drawing characters can make every upright out of corners and junctions.
    both_ways = flat > 0 and (upright > 0 or not text.isascii())
    mostly_lines = 2 * (upright + flat + shapes["+"]) > counts.total() - counts["o"] - counts["."]
    return both_ways and mostly_lines and counts["#"] <= upright


def tiles_of(rows: list[str]) -> list[list[str]]:
    """Return a tile for each post, stretch of wall and cell. Walls are '#', and a cell keeps its mark."""
    post = re.match(r"\s*([o*.])-", rows[0])
    rows = [row.replace(post[1], "+") if post and "|" not in row else row for row in rows]
    expanded = _with_rows_for_cells(rows)
    width = max(map(len, rows))
    rows = [row.ljust(width) for row in expanded or rows]
    plain = ["".join(map(_plain, row)) for row in rows]
    if expanded:
        downs = range(0, len(rows), 2)
    else:
        downs = _lattice({y for y, row in enumerate(plain) if "-" in row or "+" in row})
    acrosses = _lattice({x for row in plain for x, each in enumerate(row) if each in "|+"})
    if min(len(downs), len(acrosses), downs.step, acrosses.step) < 2:
        # There is no room for cells between the lines, so each character is a tile.
        return [["#" if _plain(mark) in "|+-" else mark for mark in row] for row in rows]
    tiles = [[_tile(rows, down, across) for across in _bands(acrosses)] for down in _bands(downs)]
    for row in tiles[::2]:
        row[::2] = ["#"] * len(acrosses)
    if post and post[1] == "o":
        _mark_as_for_a_micromouse(tiles)
    return tiles


def _mark_as_for_a_micromouse(tiles: list[list[str]]) -> None:
    """Give a closed, unmarked square a micromouse's start, bottom left, and goal, the middle four cells."""
    middle = len(tiles) // 2
    edge = {*tiles[0], *tiles[-1], *(row[at] for row in tiles for at in (0, -1))}
    unmarked = {tile for row in tiles for tile in row} <= {"#", " "}
    if unmarked and edge == {"#"} and len(tiles) == len(tiles[0]) and middle % 2 == 0 and middle > 2:
        tiles[-2][1] = "S"
        for row in (tiles[middle - 1], tiles[middle + 1]):
            row[middle - 1] = row[middle + 1] = "G"


@cache
def _plain(character: str) -> str:
    """Return '-', '|' or '+' for a character that draws a line, and any other as it is."""
    name = unicodedata.name(character, "")
    if not name.startswith("BOX DRAWINGS"):
        return "-" if character in _FLAT else character
    flat = re.search("HORIZONTAL|LEFT|RIGHT", name)
    upright = re.search("VERTICAL|UP|DOWN", name)
    through = re.search("HORIZONTAL|VERTICAL", name) and not (flat and upright)
    if not through:
        return "+"
    return "-" if flat else "|"


def _lattice(places: set[int]) -> range:
    """Return the most widely and evenly spaced range that holds all these places."""
    first = min(places, default=0)
    step = math.gcd(*(place - first for place in places)) or 1
    return range(first, max(places, default=0) + 1, step)


def _bands(lines: range) -> list[slice]:
    """Return a slice for each line, and for what lies between it and the next."""
    return [band for at in lines for band in (slice(at, at + 1), slice(at + 1, at + lines.step))][:-1]


def _tile(rows: list[str], down: slice, across: slice) -> str:
    marks = "".join(row[across] for row in rows[down]).replace(" ", "")
    if any(_plain(each) in "|-+" for each in marks):
        return "#"
    return marks.strip(".")[:1] or " "


def _with_rows_for_cells(rows: list[str]) -> list[str]:
    """Give cells and walls lines of their own, in a drawing that has them share one. Else return none."""
    if any("_" in row and "|" in row for row in rows):
        split = [part for row in rows for part in (row.replace("_", " "), re.sub("[^_]", " ", row))]
        return split[1:] if not split[0].strip() else ["", *split]
    boxed = not rows[0].isascii() and all(set(map(_plain, row)) & set("+-") for row in rows)
    if not boxed:
        return []
    return [part for row in rows for part in (row, "".join(map(_arm_below, row)))][:-1]


def _arm_below(character: str) -> str:
    return "|" if re.search("BOX DRAWINGS.*(VERTICAL|DOWN)", unicodedata.name(character, "")) else " "
