"""Mazes drawn with thin lines: `+--+`, micromouse's `o---o`, `|_|`, and box-drawing characters."""

import math
import re
import unicodedata
from collections import Counter
from functools import cache

_FLAT = "-=_"


def is_one(rows: list[str]) -> bool:
    counts = Counter("".join(rows).translate({ord(" "): None}))
    shapes = Counter[str]()
    for character, count in counts.items():
        shapes[_plain(character)] += count
    lines = shapes["|"], shapes["-"], shapes["+"]
    return (
        bool((lines[0] or not "".join(rows).isascii()) and lines[1])
        and 2 * sum(lines) > counts.total() - counts["o"] - counts["."]
        and not counts["#"] > lines[0]
    )


def tiles_of(rows: list[str]) -> list[list[str]]:
    """A tile for each post, stretch of wall and cell. Walls are '#', and a cell keeps its mark."""
    post = re.match(r"\s*([o*.])-", rows[0])
    rows = [row.replace(post[1], "+") if post and "|" not in row else row for row in rows]
    spread = _with_rows_for_cells(rows)
    width = max(map(len, rows))
    rows = [row.ljust(width) for row in spread or rows]
    plain = ["".join(map(_plain, row)) for row in rows]
    downs = (
        range(0, len(rows), 2) if spread else _evenly({y for y, row in enumerate(plain) if {*row} & {*"-+"}})
    )
    acrosses = _evenly({x for row in plain for x, each in enumerate(row) if each in "|+"})
    if min(len(downs), len(acrosses), downs.step, acrosses.step) < 2:
        return [["#" if _plain(mark) in "|+-" else mark for mark in row] for row in rows]
    tiles = [[_tile(rows, down, across) for across in _bands(acrosses)] for down in _bands(downs)]
    for row in tiles[::2]:
        row[::2] = ["#"] * len(acrosses)
    if post and post[1] == "o":
        _mark_as_for_a_micromouse(tiles)
    return tiles


def _mark_as_for_a_micromouse(tiles: list[list[str]]) -> None:
    """It starts at the bottom left of a closed square, and makes for the middle four cells."""
    middle = len(tiles) // 2
    edge = {*tiles[0], *tiles[-1], *(row[at] for row in tiles for at in (0, -1))}
    unmarked = {tile for row in tiles for tile in row} <= {"#", " "}
    if unmarked and edge == {"#"} and len(tiles) == len(tiles[0]) and middle % 2 == 0 and middle > 2:
        tiles[-2][1] = "S"
        for row in (tiles[middle - 1], tiles[middle + 1]):
            row[middle - 1] = row[middle + 1] = "G"


@cache
def _plain(character: str) -> str:
    """'-', '|' or '+' for a line; any other character stays as it is."""
    name = unicodedata.name(character, "")
    if not name.startswith("BOX DRAWINGS"):
        return "-" if character in _FLAT else character
    flat = re.search("HORIZONTAL|LEFT|RIGHT", name)
    upright = re.search("VERTICAL|UP|DOWN", name)
    through = re.search("HORIZONTAL|VERTICAL", name) and not (flat and upright)
    return "+" if not through else "-" if flat else "|"


def _evenly(places: set[int]) -> range:
    first = min(places, default=0)
    return range(first, max(places, default=0) + 1, math.gcd(*(place - first for place in places)) or 1)


def _bands(lines: range) -> list[slice]:
    """Each line, and what lies between it and the next."""
    return [band for at in lines for band in (slice(at, at + 1), slice(at + 1, at + lines.step))][:-1]


def _tile(rows: list[str], down: slice, across: slice) -> str:
    marks = "".join(row[across] for row in rows[down]).replace(" ", "")
    if any(_plain(each) in "|-+" for each in marks):
        return "#"
    return marks.strip(".")[:1] or " "


def _with_rows_for_cells(rows: list[str]) -> list[str]:
    """For drawings that put a row's cells and walls on one line; empty for others."""
    if any("_" in row and "|" in row for row in rows):
        split = [part for row in rows for part in (row.replace("_", " "), re.sub("[^_]", " ", row))]
        return split[1:] if not split[0].strip() else ["", *split]
    boxed = not rows[0].isascii() and all({*map(_plain, row)} & {*"+-"} for row in rows)
    return [part for row in rows for part in (row, "".join(map(_arm_below, row)))][:-1] if boxed else []


def _arm_below(character: str) -> str:
    return "|" if re.search("BOX DRAWINGS.*(VERTICAL|DOWN)", unicodedata.name(character, "")) else " "
