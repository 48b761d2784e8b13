"""Bending a good maze towards targets, taste or a mask, and no further."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores, on_target
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.judge import Judge
from mazesmith.generator.finishing.run import coloured_tile
from mazesmith.generator.rng import below
from mazesmith.generator.spec import OWN, Progress
from mazesmith.level.measures import measure
from mazesmith.level.tiles import CHECKPOINT, EXIT, FLOOR, START, WALL, Grid

# Changes are charged by the dozen, which leaves a search room to drift.
_PER_DOZEN_CHANGES = 0.024
_OF_THE_ENDS = {"path", "turns", "diameter"}


def is_bent(job: Job) -> bool:
    """Whether a run has targets, taste or a mask, but no fitness of the caller's."""
    return job.mode == "run" and job.judge.steered and job.has_usual_fitness


def only_taste(job: Job) -> bool:
    """Then a light touch is best: pushed far, taste trades every real wrong turning for one-tile nooks."""
    return is_bent(job) and not (job.request.targets or job.request.mask)


def moves_ends(job: Job) -> bool:
    """Fixed corners allow only every other length of path, and no short one."""
    return job.mode == "run" and bool(_OF_THE_ENDS & set(job.request.targets))


def near_to(job: Job, original: Grid, fitness: str = OWN) -> Callable[[Grid], Scores]:
    """Scores drafts for what was asked, and then, as `own`, for differing little from `original`.

    The usual fitness is left out: climbing on it for long would turn any maze into a comb or a snake.
    """
    judge = Judge(replace(job.request, fitness=fitness), job.generator)
    original = original.copy()
    return lambda drafts: judge.score(
        drafts, -_PER_DOZEN_CHANGES * ((drafts != original).sum(axis=(1, 2)) // 12)
    )


def retouch(job: Job, draft: Grid, score: Callable[[Grid], Scores], budget: int) -> Iterator[Progress]:
    """Close the last gap to the targets by changing single tiles and moving the start and the exit."""
    rng = job.rng
    coloured = job.generator.coloured
    ends_move = moves_ends(job)

    def beside(y: int, x: int) -> tuple[int, int]:
        y, x = y + below(rng, 3) - 1, x + below(rng, 3) - 1
        return min(max(y, 1), job.height - 2), min(max(x, 1), job.width - 2)

    def mark_of(tile: int) -> int:
        return tile & ~7 if coloured else tile

    def colour_of(tile: int) -> int:
        return tile & 7 if coloured else 0

    floor, *ends = (coloured_tile(0, kind) if coloured else kind for kind in (FLOOR, START, EXIT))

    def move_end(child: Grid) -> None:
        mark = ends[below(rng, 2)]
        old = divmod(int(((child & 0xF8 if coloured else child) == mark).argmax()), job.width)
        new = beside(*old)
        if mark_of(int(child[new])) == floor:
            child[old], child[new] = floor + colour_of(child[old]), mark + colour_of(child[new])

    def vary(children: Grid) -> None:
        for child in children:
            if ends_move and below(rng, 4) == 0:
                move_end(child)
            place = 1 + below(rng, job.height - 2), 1 + below(rng, job.width - 2)
            for _ in range(below(rng, 3) + (not ends_move)):
                if mark_of(tile := int(child[place])) not in ends:
                    child[place] = floor + below(rng, 6) if coloured else FLOOR if tile == WALL else WALL
                place = beside(*place)

    how = search.Representation(rng, vary, score, lambda drafts: drafts)
    return search.climb(how, draft[None].copy(), budget, brood=job.batch(8))


def then_onto_targets(
    job: Job, searching: Callable[[int], Iterator[Progress]], budget: int
) -> Iterator[Progress]:
    """Search with most of the budget; if a target is still missed, retouch single tiles with the rest.

    This is for representations whose smallest change is a large one, and which so only come near a target.
    """
    targets = job.request.targets
    spare = budget // 3
    if job.paper or not targets or not spare:
        return searching(budget)
    drafts: list[Grid] = []

    def noting() -> Iterator[Progress]:
        for step in searching(budget - spare):
            drafts[:] = [step.draft]
            yield step

    def closing() -> Iterator[Progress]:
        level = job.judge.level(drafts[0], {})
        values = measure(level)
        if all(on_target(name, values[name], target) for name, target in targets.items()):
            return
        draft = drafts[0]
        if job.mode == "run":
            # A path is easier to shorten than to lengthen, so the ends first go as far apart as they can.
            if values["path"] < targets.get("path", 0):
                level = job.judge.level(_without(draft, START, EXIT), {})
            draft = _without(level.grid(), CHECKPOINT)
        yield from retouch(job, draft, near_to(job, draft), spare)

    return search.in_turn(noting(), closing())


def _without(draft: Grid, *marks: int) -> Grid:
    return np.where(np.isin(draft, marks), np.uint8(FLOOR), draft)
