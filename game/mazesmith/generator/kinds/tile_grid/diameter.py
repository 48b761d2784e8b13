"""The search of `direct` for a run whose only target is its diameter, the longest of all shortest paths.

One passage, the route, is annealed to just that length by redigging its middle and regrowing its ends. Side
passages are then grown from it, until half the arena is open. No side passage reaches further than the nearer
end is from its mouth, so the two ends stay the farthest pair. Genomes and routes are as in `redigging`.
"""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.tile_grid.redigging import OPEN, SOLID, beside, locus_of, redig, set_stretch
from mazesmith.generator.kinds.tile_grid.searches import exponential_draw
from mazesmith.generator.rng import Rng, below
from mazesmith.generator.spec import Progress
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.tiles import EXIT, FLOOR, START, WALL, Grid

_EVALUATIONS = 400_000
_ROUND = 2000
_ROUNDS_PER_REPORT = 10
_TEMPERATURE = 2.0
_MOST_TRIMMED = 12
_OPEN_SHARE = 0.5
"""Two levels can differ most when half of each is open."""


def serves(job: Job) -> bool:
    """Return whether this search is the one for the job: a run that asks for a diameter and nothing else."""
    request = job.request
    alone = set(request.targets) == {"diameter"} and not (request.taste or request.mask or job.judge.k)
    return job.mode == "run" and alone and job.has_usual_fitness and not job.paper


def evolve(job: Job) -> Iterator[Progress]:
    """Anneal the route in rounds, cooling in a straight line, until it has the length asked for."""
    across = job.width - 2
    area = (job.width - 2) * (job.height - 2)
    tiles = max(2, round(job.request.targets["diameter"]) + 1)
    budget = job.budget(_EVALUATIONS)
    genome = np.full(area, SOLID, np.int32)
    route, trial = np.zeros((2, area + 2), np.int32)
    route[:2] = 1, _tile_of(below(job.rng, area), across)
    for spent in range(0, budget, _ROUND):
        count = min(_ROUND, budget - spent)
        _anneal_route(
            job.rng, genome, across, route, trial, tiles, count, _TEMPERATURE * (1 - spent / budget)
        )
        done = route[0] == tiles or spent + count == budget
        if done or spent % (_ROUNDS_PER_REPORT * _ROUND) == 0:
            draft = _draft_with_branches(job, genome, route)
            score = float(job.judge.score(draft[None])[0])
            yield Progress(spent + count, score, score, draft)
        if done:
            return


def _draft_with_branches(job: Job, genome: Ints, route: Ints) -> Grid:
    """Return a draft of the route with side passages, and with the start and the exit at its ends."""
    _grow_and_prune(job.rng, genome, job.width - 2, route, np.zeros((2, len(genome)), np.int32))
    draft: Grid = job.solid(1)[0]
    draft[1:-1, 1:-1] = np.where(genome.reshape(job.height - 2, -1), WALL, FLOOR)
    draft.flat[route[route[0]]] = EXIT
    draft.flat[route[1]] = START
    return draft


@kernel(allocates=False)
def _anneal_route(
    rng: Rng, genome: Ints, across: int, route: Ints, trial: Ints, tiles: int, count: int, temperature: float
) -> None:
    """Make `count` trials at one temperature, to bring the route's length nearer to `tiles`."""
    for _ in range(count):
        first = route[1]
        if route[0] > 2 and below(rng, 4):
            if not redig(rng, genome, across, route):
                continue
        else:
            first = _regrow_an_end(rng, genome, across, route, tiles)
        _trace(genome, across, locus_of(first, across), trial)
        worse = abs(trial[0] - tiles) - abs(route[0] - tiles)
        if worse <= 0 or (route[0] != tiles and worse <= temperature * exponential_draw(rng)):
            for index in range(trial[0] + 1):
                route[index] = trial[index]


@kernel(allocates=False)
def _regrow_an_end(rng: Rng, genome: Ints, across: int, route: Ints, tiles: int) -> int:
    """Trim the start of the route and extend it by a random walk, towards a length of `tiles`.

    Return the tile at either end, at random. The route is traced anew from there, so both ends get regrown.
    """
    kept = max(1, route[0] - below(rng, _MOST_TRIMMED))
    _dig_only(genome, across, route, 1 + route[0] - kept, route[0])
    tip = locus_of(route[1 + route[0] - kept], across)
    for _ in range(tiles - kept):
        step = _random_extension(rng, genome, across, tip)
        if step < 0:
            break
        genome[step] = OPEN
        tip = step
    return _tile_of(tip, across) if below(rng, 2) else int(np.int64(route[route[0]]))


@kernel(allocates=False)
def _dig_only(genome: Ints, across: int, route: Ints, first: int, last: int) -> None:
    """Wall up everything but the route's tiles from index `first` to `last`, both included."""
    for locus in range(len(genome)):
        genome[locus] = SOLID
    set_stretch(genome, across, route, first - 1, last + 1, OPEN)


@kernel(allocates=False)
def _trace(genome: Ints, across: int, tip: int, route: Ints) -> None:
    """Fill `route` by following the only passage from the locus `tip`, which is one of its ends."""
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
    """Grow side passages until nothing more fits, and then fill dead ends until few enough tiles are open.

    Growing too many first leaves no corner solid. `reach` is how much farther a passage may go from each
    locus.
    """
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
        step = _random_extension(rng, genome, across, tips[place]) if reach[tips[place]] else NOWHERE
        if step < 0:
            waiting -= 1
            tips[place] = tips[waiting]
        else:
            genome[step] = OPEN
            reach[step] = reach[tips[place]] - 1
            tips[waiting] = step
            waiting += 1
            dug += 1
    ends = locus_of(route[1], across), locus_of(route[length], across)
    while dug > max(length, _OPEN_SHARE * len(genome)):
        locus = below(rng, len(genome))
        if not genome[locus] and locus not in ends and _open_sides(genome, across, locus) == 1:
            genome[locus] = SOLID
            dug -= 1


@kernel(allocates=False)
def _random_extension(rng: Rng, genome: Ints, across: int, tip: int) -> int:
    """Return a random wall beside `tip` that touches no other floor, or NOWHERE."""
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
    """Return the tile of the terrain at a locus, which is the inverse of `locus_of`."""
    return locus + across + 3 + 2 * (locus // across)
