"""`.svg`: dark ink on an A4 page, to print and solve with a pencil."""

import math
import re
from collections.abc import Iterator
from typing import BinaryIO
from xml.sax.saxutils import escape

from mazesmith.formats.pack import Pack
from mazesmith.formats.pictures.picture import colour_barriers
from mazesmith.formats.pictures.sprites import CHROMATIC, MARKS, ROUTE, key_outline
from mazesmith.level.level import Level
from mazesmith.level.routes import solution as find_solution
from mazesmith.level.tiles import KEY_OF_DOOR, KEYS, LOCK_TILES
from mazesmith.wording import printable

# Millimetres.
_A4 = (210, 297)
_MARGIN = 12
_GAP = 8
_INK = "#1b1f2e"
_LETTER = 'font-size="0.72" font-weight="bold" text-anchor="middle" x="0.5" y="0.76"'
_MARKS = {
    ".": f'<circle cx="0.5" cy="0.5" r="0.11" fill="{_INK}"/>',
    "o": f'<circle cx="0.5" cy="0.5" r="0.3" fill="{_INK}"/>',
    "-": '<rect x="0.1" y="0.4" width="0.8" height="0.2" fill="#999"/>',
    "C": f'<path d="M0.5 0.1L0.9 0.5 0.5 0.9 0.1 0.5z" fill="#ffb020" stroke="{_INK}" stroke-width="0.07"/>',
    "G": f'<text {_LETTER} fill="{_INK}">G</text>',
    "P": f'<circle cx="0.5" cy="0.5" r="0.48" fill="#178a48"/><text {_LETTER} fill="#fff">S</text>',
    "E": f'<rect x="0.04" y="0.04" width="0.92" height="0.92" fill="#c62835"/>'
    f'<text {_LETTER} fill="#fff">E</text>',
}


def write(pack: Pack, stream: BinaryIO, solution: bool = False) -> None:
    """Write a pack's levels on one page. `solution` adds each run's shortest route."""
    for line in _page(pack, solution):
        stream.write(f"{line}\n".encode())


def _page(pack: Pack, solution: bool) -> Iterator[str]:
    """Yield the lines of the page, with the number of columns that lets the levels be largest."""
    levels = pack.levels
    widest = max(each.width for each in levels)
    tallest = max(each.height for each in levels)
    landscape = len(levels) == 1 and widest > 1.2 * tallest
    width, height = _A4[::-1] if landscape else _A4

    def cell(columns: int) -> tuple[float, float]:
        return (width - 2 * _MARGIN) / columns, (height - 2 * _MARGIN) / math.ceil(len(levels) / columns)

    columns = max(range(1, len(levels) + 1), key=lambda n: min(cell(n)[0] / widest, cell(n)[1] / tallest))
    across, down = cell(columns)
    gap = min(_GAP, across / 8, down / 8) if len(levels) > 1 else 0
    yield (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" font-family="sans-serif">'
    )
    yield f"<title>{escape(printable(pack.name))}</title>"
    locks = LOCK_TILES if any(level.has_locks for level in levels) else ""
    marks = _MARKS | {character: _lock_mark(character) for character in locks}
    yield "<defs>" + "".join(f'<g id="m{ord(key)}">{mark}</g>' for key, mark in marks.items()) + "</defs>"
    yield f'<rect width="{width}" height="{height}" fill="#fff"/>'
    for index, level in enumerate(levels):
        scale = min((across - gap) / level.width, (down - gap) / level.height)
        left = _MARGIN + index % columns * across + (across - level.width * scale) / 2
        top = _MARGIN + index // columns * down + (down - level.height * scale) / 2
        if gap:
            yield f'<text x="{left:.2f}" y="{top - gap / 8:.2f}" font-size="{gap / 2:.2f}">{index + 1}</text>'
        yield f'<g transform="translate({left:.2f} {top:.2f}) scale({scale:.5g})">'
        yield from _drawing(level, solution)
        yield "</g>"
    yield "</svg>"


def _drawing(level: Level, solution: bool) -> Iterator[str]:
    """Yield the elements of one level, in which a tile is one unit."""
    if level.colours is not None:
        for digit, colour in enumerate(CHROMATIC):
            yield f'<path fill="rgb{colour}" d="{_runs(level.colours, str(digit))}"/>'
        edges = "".join("M{} {}L{} {}".format(*ends) for ends in colour_barriers(level))
        yield f'<path stroke="{_INK}" stroke-width="0.14" stroke-linecap="square" d="{edges}"/>'
    yield f'<path class="walls" fill="{_INK}" d="{_runs(level.rows, "#")}"/>'
    if solution and (route := find_solution(level)):
        points = " ".join(f"{column}.5,{row}.5" for row, column in route)
        yield (
            f'<polyline class="solution" fill="none" stroke="rgb{ROUTE}" stroke-width="0.34" '
            f'stroke-linejoin="round" points="{points}"/>'
        )
    for character in (*_MARKS, *LOCK_TILES):
        for row, column in level.find(character):
            yield f'<use xlink:href="#m{ord(character)}" x="{column}" y="{row}"/>'


def _lock_mark(character: str) -> str:
    """Return the mark of a key or its door. Both bear the key's shape, so they survive a print in grey."""
    fill = f'fill="rgb{MARKS[character]}"'

    def points(key: str, y: float) -> str:
        return " ".join(f"{across:.3f},{down:.3f}" for across, down in key_outline(key, 0.5, y, 0.26))

    if character in KEYS:
        body = f'<path d="M0.43 0.5V0.95H0.76V0.8H0.57V0.5z" {fill}/>'
        shape = f'<polygon points="{points(character, 0.34)}" {fill}/>'
    else:
        body = f'<path d="M0 0H1V1H0z" {fill}/>'
        shape = f'<polygon points="{points(KEY_OF_DOOR[character], 0.5)}" fill="#fff"/>'
    return f'<g stroke="{_INK}" stroke-width="0.06" stroke-linejoin="round">{body}{shape}</g>'


def _runs(rows: tuple[str, ...], character: str) -> str:
    """Return path data that covers every such character. It is one path so that no seam shows."""
    runs = ((y, *run.span()) for y, row in enumerate(rows) for run in re.finditer(f"{character}+", row))
    return "".join(f"M{start} {y}H{stop}v1H{start}z" for y, start, stop in runs)
