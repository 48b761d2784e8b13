"""Selection, crossover and mutation on genomes that are rows of int32. Crossovers work in place."""

from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints

TOURNAMENT_SIZE = 7


@kernel(allocates=False)
def hold_tournament(rng: Rng, scores: Scores, members: Ints) -> None:
    """Fill `members` with different individuals, drawn at random and sorted best first."""
    drawn = 0
    while drawn < len(members):
        candidate = below(rng, len(scores))
        is_new = True
        for earlier in range(drawn):
            is_new = is_new and members[earlier] != candidate
        if is_new:
            place = drawn
            while place and scores[members[place - 1]] < scores[candidate]:
                members[place] = members[place - 1]
                place -= 1
            members[place] = candidate
            drawn += 1


@kernel(allocates=False)
def spin_roulette(rng: Rng, cumulative: Scores) -> int:
    """Draw an individual with a chance in proportion to its share (fitness-proportionate selection).

    `cumulative` is the running total of the shares. If they are all 0, every individual is equally likely.
    """
    if cumulative[-1] <= 0:
        return below(rng, len(cumulative))
    ball = uniform(rng) * cumulative[-1]
    chosen = 0
    while chosen < len(cumulative) - 1 and cumulative[chosen] <= ball:
        chosen += 1
    return chosen


@kernel(allocates=False)
def swap_span(first: Ints, second: Ints, start: int, stop: int) -> None:
    """Exchange the loci from `start` up to, but not including, `stop`."""
    for locus in range(start, stop):
        first[locus], second[locus] = second[locus], first[locus]


@kernel(allocates=False)
def cross_one_point(rng: Rng, first: Ints, second: Ints) -> None:
    """Exchange everything after a random cut."""
    swap_span(first, second, below(rng, len(first)), len(first))


@kernel(allocates=False)
def cross_two_point(rng: Rng, first: Ints, second: Ints) -> None:
    """Exchange everything between two random cuts."""
    one = below(rng, len(first))
    other = below(rng, len(first))
    swap_span(first, second, min(one, other), max(one, other))


@kernel(allocates=False)
def cross_three_point(rng: Rng, first: Ints, second: Ints, gene_length: int) -> None:
    """Exchange the second and the last of four pieces, cut at random between genes."""
    genes = len(first) // gene_length
    for _ in range(3):
        cut = below(rng, genes + 1) * gene_length
        swap_span(first, second, cut, len(first))


@kernel(allocates=False)
def cross_quarters(first: Ints, second: Ints, gene_length: int) -> None:
    """Exchange the second and the last of four equal pieces, cut between genes."""
    genes = len(first) // gene_length
    for quarter in (1, 3):
        start = genes * quarter // 4 * gene_length
        stop = genes * (quarter + 1) // 4 * gene_length
        swap_span(first, second, start, stop)


@kernel(allocates=False)
def cross_half_uniform(rng: Rng, first: Ints, second: Ints) -> None:
    """Exchange exactly half of the loci that differ, chosen at random (HUX)."""
    differing = 0
    for locus in range(len(first)):
        differing += 1 if first[locus] != second[locus] else 0
    to_swap = differing // 2
    for locus in range(len(first)):
        if first[locus] != second[locus]:
            if below(rng, differing) < to_swap:
                first[locus], second[locus] = second[locus], first[locus]
                to_swap -= 1
            differing -= 1


@kernel(allocates=False)
def mutate_uniform(rng: Rng, genome: Ints, limits: Ints, rate: float) -> None:
    """Redraw each locus with this probability, from 0 to its limit - 1. A locus with two values flips."""
    for locus in range(len(genome)):
        if uniform(rng) < rate:
            genome[locus] = 1 - genome[locus] if limits[locus] == 2 else below(rng, int(limits[locus]))


@kernel(allocates=False)
def randomise(rng: Rng, genomes: Ints, limits: Ints) -> None:
    """Fill a whole population at random, each locus from 0 to its limit - 1."""
    for genome in genomes:
        for locus in range(len(genome)):
            genome[locus] = below(rng, int(limits[locus]))
