"""The arcade envelope, judged from a finished level and not from the lattice that the search uses."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mazesmith.level.measures import measure

STRUCTURE = {
    "dead-ends": (0, 0),
    "open-squares": (0, 0),
    "cut-tiles": (0, 0),
    "symmetry": (1, 1),
    "tunnels": (1, 2),
}
COUNTS = {"pellets": (220, 260), "loops": (20, 25), "longest-corridor": (0, 26), "largest-wall": (0, 44)}


def has_stack(level):
    """Whether three bars of five tiles or more lie side by side, with corridors along them."""
    stack = np.array([0, 1, 1, 0, 1, 1, 0, 1, 1, 0], bool)[:, None].repeat(5, axis=1)
    walls = level.grid() == ord("#")
    return any(
        (sliding_window_view(each, stack.shape) == stack).all(axis=(2, 3)).any() for each in (walls, walls.T)
    )


def breaches(level, bounds=STRUCTURE | COUNTS):
    values = measure(level)
    found = [
        f"{name} is {values[name]}" for name, (low, high) in bounds.items() if not low <= values[name] <= high
    ]
    if not level.find("-") or len(level.find("G")) != 4:
        found.append("there is no house with four ghosts")
    if "pellets" in bounds and (level.width, level.height, len(level.find("o"))) != (28, 31, 4):
        found.append("it is not 28x31 with four power pellets")
    return found
