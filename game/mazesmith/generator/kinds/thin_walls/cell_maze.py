"""What the thin-wall generators share.

A maze is a grid with odd sides. Cells lie on odd rows and columns, posts on even ones, and each tile between
two cells is a slot that holds a wall or a passage.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TypeAlias

import numpy as np

from mazesmith.generator.engine import search, steering
from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.engine.inheritance import inherited_tiles
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.terrain import new_notes, wrong_turnings
from mazesmith.generator.kinds.thin_walls.grafting import graft, slots_of
from mazesmith.generator.request import Size
from mazesmith.generator.rng import Rng, below, stream, uniform
from mazesmith.generator.spec import OWN, Progress
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.level import Mode
from mazesmith.level.tiles import EXIT, FLOOR, START, WALL, Grid, Position

SOURCE = "Slegers 2021"
SMALLEST: dict[Mode, Size] = {"run": (5, 5), "chase": (7, 7)}
PAPER_SIZE = (25, 25)

BuilderSettings: TypeAlias = Mapping[str, float]
"""A builder's settings by name."""

Ends: TypeAlias = tuple[Position, Position]

_CORNERS = (1, 1), (-2, -2)
_CANDIDATES = {"run": 40, "chase": 400}
_STEERED_CANDIDATES = 600
_EDITS = {"run": 8000, "chase": 3000}
_EDITS_FOR_TASTE = 300
_ROUND_A_MASK = "own + floor + 0.3*path - 2*detours - open-squares"
_LONG_TURNING = 12.0
_STARS_FOR_ALL_TURNINGS = 4.0
_OF_AREA = {"density", "floor", "open-squares", "packing"}
_OF_LOOPS = {"loops", "detours", "wall-pieces", "largest-wall", "cut-tiles"}


def solid_mazes(job: Job, count: int) -> Grid:
    return np.full((count, job.height - 1 | 1, job.width - 1 | 1), WALL, np.uint8)


def mark_ends(mazes: Grid, ends: Ends = _CORNERS) -> None:
    mazes[..., *ends[0]] = START
    mazes[..., *ends[1]] = EXIT


def _drawn_ends(job: Job) -> Ends:
    """Any two cells that lie far apart: over half as far, across plus down, as opposite corners do."""
    rng = stream("ends", job.request.seed, *(parent.id for parent in job.request.like))
    rows, columns = (job.height - 1) // 2, (job.width - 1) // 2
    while True:
        start, goal = ((1 + 2 * below(rng, rows), 1 + 2 * below(rng, columns)) for _ in range(2))
        if abs(start[0] - goal[0]) + abs(start[1] - goal[1]) > rows + columns - 2:
            return start, goal


def drafts_of(job: Job, mazes: Grid) -> Grid:
    """Mazes at the level's size: an even side gets one line of walls doubled, near the middle."""
    for axis, side in ((1, job.height), (2, job.width)):
        if side % 2 == 0:
            doubled = (side - 1) // 4 * 2
            mazes = np.insert(mazes, doubled, mazes.take(doubled, axis), axis)
    return mazes


def choose(
    job: Job, build: Callable[[Grid, BuilderSettings], None], ranges: Mapping[str, tuple[float, float]]
) -> Iterator[Progress]:
    """The best of several mazes, each carved by `build` from solid wall.

    For a customised request, settings left at their defaults vary over `ranges`, and the winner is steered.
    """
    given = {name: job.number(name) for name in ranges}
    defaults = job.generator.settings_for(job.mode)
    steers = job.customised and not job.paper
    varied = [name for name in ranges if steers and given[name] == defaults[name].default]
    varied = [name for name in varied if name != "braid" or not _keeps_perfect(job)]
    candidates, edits = (
        (_STEERED_CANDIDATES, edits_for(job)) if job.customised else (_CANDIDATES[job.mode], 0)
    )
    budget = job.budget(candidates + edits, paper=0 if job.customised else 1)
    candidates = max(1, budget * candidates // (candidates + edits)) if steers else budget

    ends = _drawn_ends(job) if job.mode == "run" and not (job.paper or job.request.mask) else _CORNERS

    inherited = inherited_tiles(job.request).ravel() if job.request.like else None
    slots = slots_of(job.height, job.width) if job.request.like else np.zeros((0, 3), np.int32)

    def rebuild(mazes: Grid) -> None:
        mazes[:] = WALL
        for maze in mazes:
            build(maze, given | {name: _draw(job.rng, *ranges[name]) for name in varied})
            if inherited is not None:
                graft(job.rng, maze.ravel(), inherited, slots)
        mark_ends(mazes, ends)

    best = solid_mazes(job, 1)
    rebuild(best)
    stages = [search.climb(_scored(job, rebuild, job.judge.score), best, candidates, brood=job.batch(8))]
    if budget > candidates:
        stages.append(steer(job, best, budget - candidates, keep_loops=len(varied) < len(ranges)))
    return search.in_turn(*stages)


def _keeps_perfect(job: Job) -> bool:
    """A target is no reason to open loops, unless it is one that only loops can meet."""
    asked = {*job.request.targets, *job.judge.weights, *job.request.taste}
    return job.mode == "run" and bool(job.request.targets) and not asked & (_OF_LOOPS | _OF_AREA)


def edits_for(job: Job) -> int:
    return _EDITS_FOR_TASTE if steering.only_taste(job) else _EDITS[job.mode]


def steer(job: Job, mazes: Grid, budget: int, *, keep_loops: bool = False) -> Iterator[Progress]:
    """Hill-climb from the first of `mazes` by moving walls, in place."""
    asked = {*job.request.targets, *job.judge.weights} if job.mode == "run" else set()
    perfect = (mazes[0] != WALL).sum() == 2 * mazes[0, 1::2, 1::2].size - 1
    keep_loops = (keep_loops and not asked & {"loops", "detours"}) or (perfect and _keeps_perfect(job))
    moves_ends = steering.moves_ends(job)
    marks, queue = np.zeros((2, mazes[0].size), np.int32)

    def vary(children: Grid) -> None:
        flat = children.reshape(len(children), -1)
        width = children.shape[2]
        _edit(job.rng, flat, width, keep_loops, bool(asked & _OF_AREA), moves_ends, marks, queue)

    score: Callable[[Grid], Scores] = job.judge.score
    if steering.is_bent(job):
        score = steering.near_to(job, drafts_of(job, mazes[:1]), _ROUND_A_MASK if job.request.mask else OWN)
    # Finishing a chase opens every cell, so there only single tiles can change its area.
    last = budget // 2 if job.mode == "chase" and job.request.targets else 0
    yield from search.climb(_scored(job, vary, score), mazes, budget - last, brood=job.batch(4))
    for step in steering.retouch(job, drafts_of(job, mazes[:1])[0], score, last) if last else ():
        yield replace(step, evaluations=budget - last + step.evaluations)


def _scored(job: Job, vary: Callable[[Grid], None], score: Callable[[Grid], Scores]) -> search.Representation:
    express = partial(drafts_of, job)
    keeps_turnings = steering.only_taste(job)
    notes = new_notes(job.width * job.height if keeps_turnings else 0)

    def turnings(maze: Grid) -> float:
        terrain = np.where(maze == WALL, maze, np.uint8(FLOOR)).ravel()
        width = maze.shape[1]
        return wrong_turnings(
            terrain, width, int((maze == START).argmax()), int((maze == EXIT).argmax()), notes, _LONG_TURNING
        )

    def total(mazes: Grid) -> Scores:
        scores = score(express(mazes))
        if keeps_turnings:
            scores += [_STARS_FOR_ALL_TURNINGS * turnings(maze) / maze.size for maze in mazes]
        return scores

    return search.Representation(job.rng, vary, total, express)


def _draw(rng: Rng, usual: float, extreme: float) -> float:
    """Nearer to `usual` more often than not."""
    share = uniform(rng)
    return usual + (extreme - usual) * share * share


@kernel
def _edit(
    rng: Rng,
    mazes: Grid,
    width: int,
    keep_loops: bool,
    changes_area: bool,
    moves_ends: bool,
    marks: Ints,
    queue: Ints,
) -> None:
    """One or two edits to each flat maze. Every cell stays in reach, unless `changes_area`."""
    for index in range(len(mazes)):
        maze = mazes[index]
        for _ in range(1 + below(rng, 2)):
            kind = below(rng, 8)
            slot = random_slot(rng, len(maze) // width, width)
            along = 1 if slot // width % 2 else width
            if kind == 0 and moves_ends:
                _move_end(rng, maze, width)
            elif kind == 1 and changes_area:
                _clear_post(maze, slot + width + 1 - along, width)
            elif maze[slot] == WALL and kind < 5 and not keep_loops:
                maze[slot] = FLOOR
            elif maze[slot] == FLOOR:
                across = width + 1 - along
                maze[slot] = maze[slot - across] = maze[slot + across] = WALL
                if not (kind == 2 and changes_area):
                    _rejoin(rng, maze, width, slot, keep_loops, marks, queue)


@kernel
def random_slot(rng: Rng, height: int, width: int) -> int:
    while True:
        y, x = 1 + below(rng, height - 2), 1 + below(rng, width - 2)
        if (y + x) % 2:
            return y * width + x


@kernel
def _rejoin(
    rng: Rng, maze: Grid, width: int, closed: int, keep_loops: bool, marks: Ints, queue: Ints
) -> None:
    """Open another wall between the two parts that closing a slot has left, if it has left two."""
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
    whole = marks[closed + along] == 1
    if whole and not keep_loops:
        return
    chosen = closed
    seen = 0
    for y in range(1, len(maze) // width - 1):
        along = 1 if y % 2 else width
        for slot in range(y * width + 1 + y % 2, y * width + width - 1, 2):
            if (
                maze[slot] == WALL
                and slot != closed
                and (whole or marks[slot - along] != marks[slot + along])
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
    """Move the start or the exit to floor nearby."""
    mark = START if below(rng, 2) else EXIT
    end = NOWHERE
    for tile in range(len(maze)):
        if maze[tile] == mark:
            end = tile
    y, x = end // width + below(rng, 5) - 2, end % width + below(rng, 5) - 2
    if 0 < y < len(maze) // width and 0 < x < width and maze[y * width + x] == FLOOR:
        maze[end] = FLOOR
        maze[y * width + x] = mark
