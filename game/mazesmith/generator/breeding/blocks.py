"""Block genes bred by eye. Every child is nudged back into the arcade envelope before it is shown."""

from collections import deque

from mazesmith.generator.breeding.stock import Genetics, Stock
from mazesmith.generator.kinds.blocks.arcade import ArcadeSearch
from mazesmith.generator.make import job_for
from mazesmith.generator.request import Request
from mazesmith.generator.resolving import resolve
from mazesmith.generator.rng import Rng
from mazesmith.level.graph import Ints
from mazesmith.level.level import Level
from mazesmith.level.tiles import rows_of

_FIRST_POLISH_EVALUATIONS = 2000


def _prepare(rng: Rng, seed: int) -> Genetics:
    job = job_for(resolve(Request(generator="blocks", seed=seed)))
    arcade = ArcadeSearch(job)

    def improve(genomes: Ints, polish: int) -> None:
        """Replace each genome with the best of a short search that starts from copies of it."""
        for genome in genomes:
            family = genome[None].repeat(job.integer("population"), axis=0)
            # A search runs as it is iterated, and leaves its last population in `family`.
            deque(arcade.polish(family, polish), maxlen=0)
            deque(arcade.into_envelope(family, polish), maxlen=0)
            genome[:] = family[arcade.envelope_score(family).argmax()]

    def first_population(count: int) -> Ints:
        genomes = arcade.random(count)
        improve(genomes, _FIRST_POLISH_EVALUATIONS)
        return genomes

    def vary(genomes: Ints) -> None:
        arcade.mate(genomes)
        improve(genomes, polish=0)

    def express(genome: Ints) -> Level:
        return Level(rows_of(arcade.express(genome[None])[0]))

    return Genetics(first_population, vary, express)


STOCK = Stock(name="blocks", title="Arcade mazes from block genes", mode="chase", prepare=_prepare)
