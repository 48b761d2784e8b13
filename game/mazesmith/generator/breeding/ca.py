"""The chromosome of Adams's interactive GA: an 18-bit rule and a 20×20 start, run for 20 steps."""

import numpy as np

from mazesmith.generator.breeding.stock import Genetics, Stock
from mazesmith.generator.engine.operators import mutate_uniform, randomise, swap_span
from mazesmith.generator.kinds.ca.cells import CASES
from mazesmith.generator.kinds.ca.growing import MazeGrower
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.level.graph import Ints
from mazesmith.level.level import Level
from mazesmith.level.tiles import rows_of

SIZE = (22, 22)
STEPS = 20
CROSSOVER = 0.7
MUTATION = 0.01


def _prepare(rng: Rng, seed: int) -> Genetics:
    grower = MazeGrower(SIZE, start="free", steps=STEPS)
    limits = grower.limits

    def first_population(count: int) -> Ints:
        genomes = np.zeros((count, len(limits)), np.int32)
        randomise(rng, genomes, limits)
        return genomes

    def vary(genomes: Ints) -> None:
        for first, second in zip(genomes[::2], genomes[1::2], strict=False):
            if uniform(rng) < CROSSOVER:
                cut_in_rule = below(rng, CASES)
                cut_in_start = CASES + below(rng, len(limits) - CASES)
                swap_span(first, second, cut_in_rule, cut_in_start)
        for genome in genomes:
            mutate_uniform(rng, genome, limits, MUTATION)

    def express(genome: Ints) -> Level:
        return Level(rows_of(grower.drafts(genome[None])[0]))

    return Genetics(first_population, vary, express)


STOCK = Stock(name="ca", title="Cellular automata, as Adams bred them", mode="run", prepare=_prepare)
