"""The thin-wall searches: the best of several random builds, and steering by small edits."""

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
from mazesmith.generator.kinds.thin_walls.cell_maze import CORNERS, Ends, drafts_of, mark_ends, solid_mazes
from mazesmith.generator.kinds.thin_walls.editing import edit_mazes
from mazesmith.generator.kinds.thin_walls.grafting import graft, slots_of
from mazesmith.generator.rng import Rng, below, stream, uniform
from mazesmith.generator.spec import OWN, Progress
from mazesmith.level.tiles import EXIT, FLOOR, START, WALL, Grid

BuilderSettings: TypeAlias = Mapping[str, float]
"""A builder's settings by name."""

_CANDIDATES = {"run": 40, "chase": 400}
_STEERED_CANDIDATES = 600
_EDITS = {"run": 8000, "chase": 3000}
_EDITS_FOR_TASTE = 300
_FITNESS_ROUND_A_MASK = "own + floor + 0.3*path - 2*detours - open-squares"
_LONG_TURNING = 12.0
_STARS_FOR_ALL_TURNINGS = 4.0
_AREA_MEASURES = {"density", "floor", "open-squares", "packing"}
_LOOP_MEASURES = {"loops", "detours", "wall-pieces", "largest-wall", "cut-tiles"}


def best_of_several(
    job: Job, build: Callable[[Grid, BuilderSettings], None], ranges: Mapping[str, tuple[float, float]]
) -> Iterator[Progress]:
    """Keep the best of several mazes, each carved by `build` from solid wall.

    `ranges` has a (usual, extreme) pair for each of the builder's settings. For a customised request, the
    settings left at their defaults vary over those, and the winner is then steered.
    """
    given = {name: job.number(name) for name in ranges}
    defaults = job.generator.settings_for(job.mode)
    steers = job.customised and not job.paper
    varied = [name for name in ranges if steers and given[name] == defaults[name].default]
    if "braid" in varied and _keeps_perfect(job):
        varied.remove("braid")

    candidates = _STEERED_CANDIDATES if job.customised else _CANDIDATES[job.mode]
    edits = edits_for(job) if job.customised else 0
    budget = job.budget(candidates + edits, paper=0 if job.customised else 1)
    candidates = max(1, budget * candidates // (candidates + edits)) if steers else budget

    ends = _random_ends(job) if job.mode == "run" and not (job.paper or job.request.mask) else CORNERS
    inherited = inherited_tiles(job.request).ravel() if job.request.like else None
    slots = slots_of(job.height, job.width) if job.request.like else np.zeros((0, 3), np.int32)

    def rebuild(mazes: Grid) -> None:
        mazes[:] = WALL
        for maze in mazes:
            build(maze, given | {name: _random_setting(job.rng, *ranges[name]) for name in varied})
            if inherited is not None:
                graft(job.rng, maze.ravel(), inherited, slots)
        mark_ends(mazes, ends)

    best = solid_mazes(job, 1)
    rebuild(best)
    # A climb whose mutation builds a whole new maze is a random search.
    rebuilding = _representation(job, rebuild, job.judge.score)
    stages = [search.climb(rebuilding, best, candidates, brood=job.batch(8))]
    if budget > candidates:
        stages.append(steer(job, best, budget - candidates, keep_loops=len(varied) < len(ranges)))
    return search.in_turn(*stages)


def edits_for(job: Job) -> int:
    """Return the usual number of evaluations for `steer`."""
    return _EDITS_FOR_TASTE if steering.only_taste(job) else _EDITS[job.mode]


def steer(job: Job, mazes: Grid, budget: int, *, keep_loops: bool = False) -> Iterator[Progress]:
    """Hill-climb from the first of `mazes` by moving walls, in place.

    `keep_loops` holds the number of loops as it is, unless loops are what the request asks about.
    """
    asked = {*job.request.targets, *job.judge.weights} if job.mode == "run" else set()
    # A spanning tree of n cells has n - 1 passages.
    perfect = (mazes[0] != WALL).sum() == 2 * mazes[0, 1::2, 1::2].size - 1
    keep_loops = (keep_loops and not asked & {"loops", "detours"}) or (perfect and _keeps_perfect(job))
    moves_ends = steering.moves_ends(job)
    changes_area = bool(asked & _AREA_MEASURES)
    marks, queue = np.zeros((2, mazes[0].size), np.int32)

    def vary(children: Grid) -> None:
        flat = children.reshape(len(children), -1)
        width = children.shape[2]
        edit_mazes(job.rng, flat, width, keep_loops, changes_area, moves_ends, marks, queue)

    score: Callable[[Grid], Scores] = job.judge.score
    if steering.is_steered_run(job):
        score = steering.scorer_near(
            job, drafts_of(job, mazes[:1]), _FITNESS_ROUND_A_MASK if job.request.mask else OWN
        )
    # Finishing a chase opens every cell, so there only single tiles can change its area.
    for_retouching = budget // 2 if job.mode == "chase" and job.request.targets else 0
    yield from search.climb(
        _representation(job, vary, score), mazes, budget - for_retouching, brood=job.batch(4)
    )
    if for_retouching:
        for step in steering.retouch(job, drafts_of(job, mazes[:1])[0], score, for_retouching):
            yield replace(step, evaluations=budget - for_retouching + step.evaluations)


def _random_ends(job: Job) -> Ends:
    """Pick two cells that are over half as far apart as opposite corners, by Manhattan distance."""
    rng = stream("ends", job.request.seed, *(parent.id for parent in job.request.like))
    rows, columns = (job.height - 1) // 2, (job.width - 1) // 2
    while True:
        start, goal = ((1 + 2 * below(rng, rows), 1 + 2 * below(rng, columns)) for _ in range(2))
        if abs(start[0] - goal[0]) + abs(start[1] - goal[1]) > rows + columns - 2:
            return start, goal


def _keeps_perfect(job: Job) -> bool:
    """Return whether a run's targets can be met without loops, in which case none should be opened."""
    asked = {*job.request.targets, *job.judge.weights, *job.request.taste}
    return job.mode == "run" and bool(job.request.targets) and not asked & (_LOOP_MEASURES | _AREA_MEASURES)


def _representation(
    job: Job, vary: Callable[[Grid], None], score: Callable[[Grid], Scores]
) -> search.Representation:
    """Describe mazes to a search. When only taste steers, wrong turnings are added to the score."""
    express = partial(drafts_of, job)
    keeps_turnings = steering.only_taste(job)
    notes = new_notes(job.width * job.height if keeps_turnings else 0)

    def turnings(maze: Grid) -> float:
        terrain = np.where(maze == WALL, maze, np.uint8(FLOOR)).ravel()
        start = int((maze == START).argmax())
        goal = int((maze == EXIT).argmax())
        return wrong_turnings(terrain, maze.shape[1], start, goal, notes, _LONG_TURNING)

    def total(mazes: Grid) -> Scores:
        scores = score(express(mazes))
        if keeps_turnings:
            scores += [_STARS_FOR_ALL_TURNINGS * turnings(maze) / maze.size for maze in mazes]
        return scores

    return search.Representation(job.rng, vary, total, express)


def _random_setting(rng: Rng, usual: float, extreme: float) -> float:
    """Draw a value between the two, nearer to `usual` more often than not."""
    share = uniform(rng)
    return usual + (extreme - usual) * share * share
