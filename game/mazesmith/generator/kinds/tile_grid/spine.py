"""`direct` to a diameter: one passage is annealed to just that length, and side passages fill half the rock.

No side passage reaches further than the nearer end is from its mouth, so the two ends stay the farthest pair.
"""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.tile_grid.redigging import beside, locus_of, redig, set_stretch
from mazesmith.generator.kinds.tile_grid.searches import tolerance
from mazesmith.generator.rng import Rng, below
from mazesmith.generator.spec import Progress
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.tiles import EXIT, FLOOR, START, WALL, Grid

_EVALUATIONS = 400_000
_ROUND = 2000
_HEAT = 2.0
_MOST_TRIMMED = 12
_OPEN_SHARE = 0.5
"""Two levels can differ most when half of each is open."""


def serves(job: Job) -> bool:
    request = job.request
    alone = set(request.targets) == {"diameter"} and not (request.taste or request.mask or job.judge.k)
    return job.mode == "run" and alone and job.has_usual_fitness and not job.paper


def evolve(job: Job) -> Iterator[Progress]:
    across = job.width - 2
    area = (job.width - 2) * (job.height - 2)
    tiles = max(2, round(job.request.targets["diameter"]) + 1)
    budget = job.budget(_EVALUATIONS)
    genome = np.ones(area, np.int32)
    (route, trial) = np.zeros((2, area + 2), np.int32)
    route[:2] = 1, _tile_of(below(job.rng, area), across)
    for spent in range(0, budget, _ROUND):
        count = min(_ROUND, budget - spent)
        _wind(job.rng, genome, across, route, trial, tiles, count, _HEAT * (1 - spent / budget))
        done = route[0] == tiles or spent + count == budget
        if done or spent % (10 * _ROUND) == 0:
            draft = _branched(job, genome, route)
            score = float(job.judge.score(draft[None])[0])
            yield Progress(spent + count, score, score, draft)
        if done:
            return


def _branched(job: Job, genome: Ints, route: Ints) -> Grid:
    """Grown until nothing more fits and then pruned, which leaves no corner solid."""
    _grow_and_prune(job.rng, genome, job.width - 2, route, np.zeros((2, len(genome)), np.int32))
    draft: Grid = job.solid(1)[0]
    draft[1:-1, 1:-1] = np.where(genome.reshape(job.height - 2, -1), WALL, FLOOR)
    draft.flat[route[route[0]]] = EXIT
    draft.flat[route[1]] = START
    return draft


@kernel(allocates=False)
def _wind(
    rng: Rng, genome: Ints, across: int, route: Ints, trial: Ints, tiles: int, count: int, heat: float
) -> None:
    """`route` is its length and then its tiles. Nearer to `tiles` long is better."""
    for _ in range(count):
        first = route[1]
        if route[0] > 2 and below(rng, 4):
            if not redig(rng, genome, across, route):
                continue
        else:
            first = _regrow_an_end(rng, genome, across, route, tiles)
        _trace(genome, across, locus_of(first, across), trial)
        worse = abs(trial[0] - tiles) - abs(route[0] - tiles)
        if worse <= 0 or (route[0] != tiles and worse <= heat * tolerance(rng)):
            for index in range(trial[0] + 1):
                route[index] = trial[index]


@kernel(allocates=False)
def _regrow_an_end(rng: Rng, genome: Ints, across: int, route: Ints, tiles: int) -> int:
    """Gives either end, from which the route is traced anew. Its first end is the one that is regrown."""
    kept = max(1, route[0] - below(rng, _MOST_TRIMMED))
    _dig_only(genome, across, route, 1 + route[0] - kept, route[0])
    tip = locus_of(route[1 + route[0] - kept], across)
    for _ in range(tiles - kept):
        step = _sprout(rng, genome, across, tip)
        if step < 0:
            break
        genome[step] = 0
        tip = step
    return _tile_of(tip, across) if below(rng, 2) else int(np.int64(route[route[0]]))


@kernel(allocates=False)
def _dig_only(genome: Ints, across: int, route: Ints, first: int, last: int) -> None:
    for locus in range(len(genome)):
        genome[locus] = 1
    set_stretch(genome, across, route, first - 1, last + 1, 0)


@kernel(allocates=False)
def _trace(genome: Ints, across: int, tip: int, route: Ints) -> None:
    behind = NOWHERE
    route[0] = 0
    while tip >= 0:
        route[0] += 1
        route[route[0]] = _tile_of(tip, across)
        ahead = NOWHERE
        for way in range(4):
            step = beside(tip, way, across, len(genome))
            if step >= 0 and step != behind and not genome[step]:
                ahead = step
        behind = tip
        tip = ahead


@kernel(allocates=False)
def _grow_and_prune(rng: Rng, genome: Ints, across: int, route: Ints, work: Ints) -> None:
    reach = work[0]
    tips = work[1]
    length = int(route[0])
    _dig_only(genome, across, route, 1, length)
    for index in range(length):
        tips[index] = locus_of(route[index + 1], across)
        reach[tips[index]] = min(index, length - 1 - index)
    waiting = dug = length
    while waiting:
        # Mostly from the newest tile, which makes passages and not nooks.
        place = waiting - 1 if below(rng, 8) else below(rng, waiting)
        step = _sprout(rng, genome, across, tips[place]) if reach[tips[place]] else NOWHERE
        if step < 0:
            waiting -= 1
            tips[place] = tips[waiting]
        else:
            genome[step] = 0
            reach[step] = reach[tips[place]] - 1
            tips[waiting] = step
            waiting = waiting + 1
            dug = dug + 1
    ends = locus_of(route[1], across), locus_of(route[length], across)
    while dug > max(length, _OPEN_SHARE * len(genome)):
        locus = below(rng, len(genome))
        if not genome[locus] and locus not in ends and _open_sides(genome, across, locus) == 1:
            genome[locus] = 1
            dug = dug - 1


@kernel(allocates=False)
def _sprout(rng: Rng, genome: Ints, across: int, tip: int) -> int:
    """A wall beside `tip` that touches no other floor, or NOWHERE."""
    chosen = NOWHERE
    seen = 0
    for way in range(4):
        step = beside(tip, way, across, len(genome))
        if step >= 0 and genome[step] and _open_sides(genome, across, step) == 1:
            seen += 1
            chosen = chosen if below(rng, seen) else step
    return chosen


@kernel(allocates=False)
def _open_sides(genome: Ints, across: int, locus: int) -> int:
    count = 0
    for way in range(4):
        step = beside(locus, way, across, len(genome))
        count += step >= 0 and not genome[step]
    return count


@kernel(allocates=False)
def _tile_of(locus: int, across: int) -> int:
    return locus + across + 3 + 2 * (locus // across)
