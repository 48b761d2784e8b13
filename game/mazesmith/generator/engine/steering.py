"""Steering: bending a good maze towards targets, taste or a mask, and no further.

A generator first breeds a maze for its usual fitness. A local search then scores what the request asks
for, less a penalty for each tile changed, so that the maze keeps its look.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores, on_target
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.judge import Judge
from mazesmith.generator.finishing.run import COLOUR_BITS, coloured_tile
from mazesmith.generator.rng import below
from mazesmith.generator.spec import OWN, Progress
from mazesmith.level.measures import measure
from mazesmith.level.tiles import CHECKPOINT, COLOUR_DIGITS, EXIT, FLOOR, START, WALL, Grid, Position

# Changes are charged by the dozen, which leaves a search room to drift.
_PENALTY_PER_DOZEN_CHANGES = 0.024
_MEASURES_OF_THE_ENDS = {"path", "turns", "diameter"}
_MARK_BITS = 0xFF ^ COLOUR_BITS


def is_steered_run(job: Job) -> bool:
    """Return whether the job is a run with targets, taste or a mask, but no fitness of the caller's."""
    return job.mode == "run" and job.judge.steered and job.has_usual_fitness


def only_taste(job: Job) -> bool:
    """Return whether taste is all that steers a run.

    A light touch is then best: pushed far, taste trades every real wrong turning for one-tile nooks.
    """
    return is_steered_run(job) and not (job.request.targets or job.request.mask)


def moves_ends(job: Job) -> bool:
    """Return whether a run has a target for which the start and exit must be free to move.

    Fixed corners allow only every other length of path, and no short one.
    """
    return job.mode == "run" and bool(_MEASURES_OF_THE_ENDS & set(job.request.targets))


def scorer_near(job: Job, original: Grid, fitness: str = OWN) -> Callable[[Grid], Scores]:
    """Return a function that scores drafts for what was asked, and for differing little from `original`.

    The penalty for differing is the fitness's `own` term. The usual fitness is left out, because climbing
    on it for long would turn any maze into a comb or a snake.
    """
    judge = Judge(replace(job.request, fitness=fitness), job.generator)
    original = original.copy()

    def score(drafts: Grid) -> Scores:
        changes = (drafts != original).sum(axis=(1, 2))
        return judge.score(drafts, -_PENALTY_PER_DOZEN_CHANGES * (changes // 12))

    return score


def retouch(job: Job, draft: Grid, score: Callable[[Grid], Scores], budget: int) -> Iterator[Progress]:
    """Close the last gap to the targets by hill-climbing on single tiles and on the start and the exit."""
    representation = search.Representation(job.rng, _TileMutator(job).vary, score, lambda drafts: drafts)
    return search.climb(representation, draft[None].copy(), budget, brood=job.batch(8))


class _TileMutator:
    """The mutation of `retouch`, whose genomes are the drafts themselves, plain or coloured."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._rng = job.rng
        self._coloured = job.generator.coloured
        self._moves_ends = moves_ends(job)
        if self._coloured:
            self._floor = coloured_tile(0)
            self._ends = (coloured_tile(0, START), coloured_tile(0, EXIT))
        else:
            self._floor = FLOOR
            self._ends = (START, EXIT)
        self._mark_bits = _MARK_BITS if self._coloured else 0xFF
        self._colour_bits = COLOUR_BITS if self._coloured else 0

    def vary(self, children: Grid) -> None:
        """Change up to three tiles of each child along a random walk, and sometimes move an end."""
        rng = self._rng
        fewest_changes = 0 if self._moves_ends else 1
        for child in children:
            if self._moves_ends and below(rng, 4) == 0:
                self._move_end(child)
            place = 1 + below(rng, self._job.height - 2), 1 + below(rng, self._job.width - 2)
            for _ in range(fewest_changes + below(rng, 3)):
                self._change_tile(child, place)
                place = self._random_step(place)

    def _change_tile(self, child: Grid, place: Position) -> None:
        """Give a tile a random colour, or swap wall and floor. The start and the exit are left alone."""
        tile = int(child[place])
        if (tile & self._mark_bits) in self._ends:
            return
        if self._coloured:
            child[place] = self._floor + below(self._rng, len(COLOUR_DIGITS))
        else:
            child[place] = FLOOR if tile == WALL else WALL

    def _move_end(self, child: Grid) -> None:
        """Move the start or the exit one step, if that lands on floor. Both tiles keep their colours."""
        mark = self._ends[below(self._rng, 2)]
        marks = child & self._mark_bits
        old = divmod(int((marks == mark).argmax()), self._job.width)
        new = self._random_step(old)
        old_tile = int(child[old])
        new_tile = int(child[new])
        if marks[new] == self._floor:
            child[old] = self._floor + (old_tile & self._colour_bits)
            child[new] = mark + (new_tile & self._colour_bits)

    def _random_step(self, place: Position) -> Position:
        """Return one of the nine tiles at and around a place, kept inside the border."""
        y = place[0] + below(self._rng, 3) - 1
        x = place[1] + below(self._rng, 3) - 1
        return min(max(y, 1), self._job.height - 2), min(max(x, 1), self._job.width - 2)


def search_then_retouch(
    job: Job, searching: Callable[[int], Iterator[Progress]], budget: int
) -> Iterator[Progress]:
    """Search with most of the budget; if a target is still missed, retouch single tiles with the rest.

    This is for representations whose smallest change is a large one, and which so only come near a target.
    """
    targets = job.request.targets
    spare = budget // 3
    if job.paper or not targets or not spare:
        return searching(budget)
    best_draft: Grid

    def main_search() -> Iterator[Progress]:
        nonlocal best_draft
        for step in searching(budget - spare):
            best_draft = step.draft
            yield step

    def retouching() -> Iterator[Progress]:
        draft = best_draft
        level = job.judge.level(draft, {})
        values = measure(level)
        if all(on_target(name, values[name], target) for name, target in targets.items()):
            return
        if job.mode == "run":
            # A path is easier to shorten than to lengthen, so the ends first go as far apart as they can.
            if values["path"] < targets.get("path", 0):
                level = job.judge.level(_without(draft, START, EXIT), {})
            draft = _without(level.grid(), CHECKPOINT)
        yield from retouch(job, draft, scorer_near(job, draft), spare)

    return search.in_turn(main_search(), retouching())


def _without(draft: Grid, *marks: int) -> Grid:
    """Return a copy of the draft with these marks turned into floor."""
    return np.where(np.isin(draft, marks), np.uint8(FLOOR), draft)
