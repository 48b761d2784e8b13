"""`.map`: the MovingAI pathfinding benchmarks, which have no border, start or exit."""

import re
from typing import BinaryIO

import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.formats.ends import add_ends
from mazesmith.formats.pack import Pack
from mazesmith.formats.text.lines import level_lines
from mazesmith.level.level import Level, require_size
from mazesmith.level.tiles import KEY_DOORS, KEYS, PELLET_TILES, WALL, Grid, grid_of, rows_of
from mazesmith.wording import counted, within

_AS_OURS = str.maketrans(".GS@OTW", "   ####")
_STRAY = re.compile("[^.GS@OTW]")
_SIDE = re.compile(r"\s*(height|width)[\s:=]+([0-9]{1,20})\s*", re.IGNORECASE | re.ASCII)
_HEADER = "It must begin with the lines 'type octile', 'height N', 'width N' and 'map'."
_LONGEST_HEADER = 2000
_LOST = {
    "P": "start",
    "E": "exit",
    PELLET_TILES: "pellet",
    "G": "ghost",
    "-": "ghost door",
    "C": "checkpoint",
    KEYS: "key",
    KEY_DOORS: "locked door",
}


def _read_header(text: str) -> tuple[int, int, int]:
    """Return the width, the height and the number of the header's last line."""
    opening = re.search(r"^[ \t]*map[ \t]*$", text[:_LONGEST_HEADER], re.IGNORECASE | re.MULTILINE)
    if opening is None:
        cause = "the line 'map' is missing" if text.strip() else "the file is empty"
        raise MazesmithError(f"{cause}. {_HEADER}")
    header = text[: opening.start()].split("\n")
    sides = {match[1].lower(): int(match[2]) for line in header if (match := _SIDE.fullmatch(line))}
    for side in ("height", "width"):
        if not sides.get(side):
            raise MazesmithError(f"the {side} is missing, or is not a number from 1 up. {_HEADER}")
    width, height = sides["width"], sides["height"]
    with within("with its border"):
        require_size(width + 2, height + 2)
    return width, height, len(header)


def parse(text: str) -> Pack:
    """Read a map as a run, adding a border, a start and an exit."""
    width, height, header_end = _read_header(text)
    rows = []
    for number, line in level_lines(text):
        if number <= header_end:
            continue
        row = line.strip().upper()
        if match := _STRAY.search(row):
            raise MazesmithError(
                f"line {number}, column {match.start() + 1}: {match.group()!r} is not a terrain. "
                "Use '.', 'G' or 'S' for open, and '@', 'O', 'T' or 'W' for blocked."
            )
        if len(row) != width:
            raise MazesmithError(
                f"line {number}: this row has {len(row)} tiles but the width is {width}. Mend one."
            )
        rows.append(row)
    if len(rows) != height:
        raise MazesmithError(
            f"line {number}: the map ends after {len(rows)} rows but the height is {height}. Mend one."
        )
    notes = ["a border, a start and an exit are added"]
    if any(re.search("[STW]", row) for row in rows):
        notes.append("swamp becomes floor, and trees and water become wall")
    grid = np.pad(grid_of(tuple(row.translate(_AS_OURS) for row in rows)), 1, constant_values=WALL)
    add_ends(grid)
    return Pack("", [Level(rows_of(grid), mode="run")], notes=notes)


def write(pack: Pack, stream: BinaryIO) -> None:
    """Write the walls of a pack's first level as a map."""
    grid = _without_border(pack.levels[0])
    rows = rows_of(np.where(grid == WALL, ord("@"), ord(".")).astype(np.uint8))
    header = ("type octile", f"height {len(rows)}", f"width {len(rows[0])}", "map")
    stream.write("\n".join((*header, *rows, "")).encode())


def losses(pack: Pack) -> list[str]:
    """Return a sentence for each thing that a map cannot hold."""
    level = pack.levels[0]
    counts = {name: len(level.find(characters)) for characters, name in _LOST.items()}
    marks = ", ".join(counted(count, name) for name, count in counts.items() if count)
    lost = [f"only the walls are kept: {marks} written as floor"] if marks else []
    if len(_without_border(level)) < level.height:
        lost.append("the border is left out; reading adds it again")
    if level.mode == "chase":
        lost.append("the chase becomes a run, and any tunnels are lost")
    return lost


def _without_border(level: Level) -> Grid:
    """Return a level's grid, less its border if that is all wall."""
    grid = level.grid()
    inside = grid[1:-1, 1:-1]
    return inside if inside.size and (inside != WALL).sum() == (grid != WALL).sum() else grid
