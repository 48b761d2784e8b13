"""`.lay`: the layouts of the UC Berkeley AI course."""

import re
from typing import BinaryIO

import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.formats.pack import Pack
from mazesmith.formats.text.lines import level_lines
from mazesmith.level.level import Level
from mazesmith.level.regions import rim
from mazesmith.level.tiles import (
    FLOOR,
    KEY_DOORS,
    KEYS,
    LOCK_TILES,
    MAX_SIDE,
    PELLET_TILES,
    WALL,
    grid_of,
    rows_of,
)
from mazesmith.level.validate import problems
from mazesmith.wording import counted

_THEIR_WALL = ord("%")
_READ_AS_FLOOR = re.compile(r"[^%.oPG0-9\n]")
_AS_OURS = str.maketrans("%0123456789", "#GGGGGGGGGG")
_NO_LOCKS = str.maketrans(dict.fromkeys(LOCK_TILES, " "))
_AS_THEIRS = {
    "chase": str.maketrans("#-CE", "%   ") | _NO_LOCKS,
    "run": str.maketrans("#-CE.o", "%  .  ") | _NO_LOCKS,
}
_LOST = {
    "chase": {"-": "ghost door", "C": "checkpoint", "E": "exit", KEYS: "key", KEY_DOORS: "locked door"},
    "run": {
        "-": "ghost door",
        "C": "checkpoint",
        PELLET_TILES: "pellet",
        KEYS: "key",
        KEY_DOORS: "locked door",
    },
}


def parse(text: str) -> Pack:
    """Read a layout as a chase. Digits are numbered agents, and any unknown character is floor."""
    lines = level_lines(text)
    # Lines above and below the drawing are titles.
    drawn = [
        at for at, line in enumerate(lines) if "%" in line.text and not re.search(r"[a-z]{3}", line.text)
    ]
    if not drawn:
        raise MazesmithError("there is no wall '%' in it, so it is not a Berkeley layout.")
    lines = lines[drawn[0] : drawn[-1] + 1]
    width = len(lines[0].text.rstrip())
    for number, row in lines:
        if len(row) < width and row[0] == "%":
            raise MazesmithError(
                f"line {number}: this row has {len(row)} tiles but the first has {width}. "
                "Make all rows the same length."
            )
    notes = [
        f"line {number} is longer than the first row, and is cut to {width} tiles"
        for number, row in lines
        if row[width:].strip()
    ]
    drawing = "\n".join(line.text[:width].ljust(width) for line in lines)
    if not re.search("[P0-9]", drawing):
        drawing = drawing.replace("p", "P").replace("g", "G")
    drawing = _READ_AS_FLOOR.sub(" ", drawing)
    if "P" not in drawing and (agents := re.findall("[0-9]", drawing)):
        drawing = drawing.replace(min(agents), "P", 1)
        notes.append(f"agent {min(agents)} becomes the player, and any others become ghosts")
    return Pack("", [Level(drawing.translate(_AS_OURS).split("\n"), mode="chase")], notes=notes)


def write(pack: Pack, stream: BinaryIO) -> None:
    """Write a pack's first level as a layout."""
    layout, _ = _layout(pack.levels[0])
    stream.write(layout.encode())


def losses(pack: Pack) -> list[str]:
    """Return a sentence for each thing that a layout cannot hold."""
    level = pack.levels[0]
    layout, lost = _layout(level)
    if level.mode == "run":
        lost.append("the run becomes a chase, with a pellet for its exit")
    for characters, name in _LOST[level.mode].items():
        if count := len(level.find(characters)):
            lost.append(f"{counted(count, name)} written as floor")
    if not problems(level) and problems(parse(layout).levels[0]):
        lost.append("the level is no longer playable")
    return lost


def _layout(level: Level) -> tuple[str, list[str]]:
    """Return a level as a layout, and a sentence if its edge had to be closed.

    The course's engine has no tunnels, and fails at an open edge.
    """
    grid = grid_of(tuple(row.translate(_AS_THEIRS[level.mode]) for row in level.rows))
    gaps = rim(grid.shape) & (level.grid() != WALL)
    lost = []
    if (grid[gaps] != FLOOR).any() and max(grid.shape) + 2 <= MAX_SIDE:
        grid = np.pad(grid, 1, constant_values=_THEIR_WALL)
        lost.append("a border is added, which closes any tunnel")
    elif gaps.any():
        grid[gaps] = _THEIR_WALL
        lost.append(f"tunnels are lost: {counted(int(gaps.sum()), 'open edge tile')} written as wall")
    return "\n".join(rows_of(grid)) + "\n", lost
