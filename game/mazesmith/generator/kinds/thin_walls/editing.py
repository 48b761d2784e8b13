"""The mutations that steer a thin-wall maze.

The main one is an edge swap: close a passage, and if that cuts the maze in two, open another wall between the
parts. It turns a spanning tree into another spanning tree. The others open a loop, move the start or the
exit, clear a post, or close a passage and leave the maze cut.
"""

from mazesmith.generator.kinds.thin_walls.cell_maze import random_slot
from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.tiles import EXIT, FLOOR, START, WALL, Grid

# Each edit draws one of eight kinds and a slot. Unless it moves an end or clears a post, it closes the slot
# if that is open. If not, the first five kinds open it.
_KINDS = 8
_MOVE_END, _CLEAR_POST, _CUT_OFF = range(3)
_KINDS_THAT_OPEN = 5


@kernel
def edit_mazes(
    rng: Rng,
    mazes: Grid,
    width: int,
    keep_loops: bool,
    changes_area: bool,
    moves_ends: bool,
    marks: Ints,
    queue: Ints,
) -> None:
    """Try one or two edits on each flat maze. Every cell stays in reach, unless `changes_area`."""
    for index in range(len(mazes)):
        maze = mazes[index]
        for _ in range(1 + below(rng, 2)):
            kind = below(rng, _KINDS)
            slot = random_slot(rng, len(maze) // width, width)
            # The steps from the slot to its two cells, and to its two posts.
            along = 1 if slot // width % 2 else width
            across = width + 1 - along
            if kind == _MOVE_END and moves_ends:
                _move_end(rng, maze, width)
            elif kind == _CLEAR_POST and changes_area:
                _clear_post(maze, slot + across, width)
            elif maze[slot] == WALL and kind < _KINDS_THAT_OPEN and not keep_loops:
                maze[slot] = FLOOR
            elif maze[slot] == FLOOR:
                maze[slot] = maze[slot - across] = maze[slot + across] = WALL
                if not (kind == _CUT_OFF and changes_area):
                    _rejoin(rng, maze, width, slot, keep_loops, marks, queue)


@kernel
def _rejoin(
    rng: Rng, maze: Grid, width: int, closed: int, keep_loops: bool, marks: Ints, queue: Ints
) -> None:
    """Open a random wall between the two parts that closing a slot has left, if it has left two.

    If it has only broken a loop, `keep_loops` opens any other wall. With no other to open, the slot reopens.
    """
    along = 1 if closed // width % 2 else width
    for tile in range(len(maze)):
        marks[tile] = 0
    marks[closed - along] = 1
    queue[0] = closed - along
    done = 0
    reached = 1
    while done < reached:
        for heading in (-width, -1, width, 1):
            step = queue[done] + heading
            if maze[step] != WALL and not marks[step]:
                marks[step] = 1
                queue[reached] = step
                reached += 1
        done += 1
    connected = marks[closed + along] == 1
    if connected and not keep_loops:
        return
    # Reservoir sampling picks one of the suitable walls in a single pass.
    chosen = closed
    seen = 0
    for y in range(1, len(maze) // width - 1):
        along = 1 if y % 2 else width
        for slot in range(y * width + 1 + y % 2, y * width + width - 1, 2):
            if (
                maze[slot] == WALL
                and slot != closed
                and (connected or marks[slot - along] != marks[slot + along])
            ):
                seen += 1
                if below(rng, seen) == 0:
                    chosen = slot
    maze[chosen] = FLOOR


@kernel
def _clear_post(maze: Grid, post: int, width: int) -> None:
    """Make a room of the four cells round a post."""
    if post % width < width - 1 and post + width < len(maze):
        for offset in (0, -width, -1, width, 1):
            if maze[post + offset] == WALL:
                maze[post + offset] = FLOOR


@kernel
def _move_end(rng: Rng, maze: Grid, width: int) -> None:
    """Move the start or the exit by up to two tiles each way, if there is floor there."""
    mark = START if below(rng, 2) else EXIT
    end = NOWHERE
    for tile in range(len(maze)):
        if maze[tile] == mark:
            end = tile
    y = end // width + below(rng, 5) - 2
    x = end % width + below(rng, 5) - 2
    if 0 < y < len(maze) // width and 0 < x < width and maze[y * width + x] == FLOOR:
        maze[end] = FLOOR
        maze[y * width + x] = mark
