"""`blocks` and `blocks-free`: mazes evolved as lists of wall blocks (Safak, Bostanci and Soylucicek 2016).

Both use a generational genetic algorithm with roulette selection, three-point crossover and elitism.
`blocks-free` (`free`) is the published generator, whose blocks are straight bars that may lie anywhere.
`blocks` confines them to a lattice of corridor lines. For a run (`labyrinth`), a block closes the corridors
that it crosses. For a chase, a block joins two cells of the lattice into one piece of wall, and corridors run
between the pieces, so that every genome gives a maze with no dead ends.

The modules for a chase fall into three groups:

    lattice -> genome -> pieces -> corridors    from a genome to a level
    aims -> scoring -> arcade                   the goals, the fitness and the search
    reading -> halves                           from a level back to a genome, and the Forge's children
"""

from collections.abc import Iterator
from dataclasses import replace

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.blocks import free, genes
from mazesmith.generator.kinds.blocks.arcade import evolve_chase
from mazesmith.generator.kinds.blocks.labyrinth import evolve_run
from mazesmith.generator.kinds.blocks.lattice import ARCADE_SIZE, house_of, lattice_for, middle_house_row
from mazesmith.generator.kinds.blocks.reading import parents_on_lattices
from mazesmith.generator.request import Size
from mazesmith.generator.spec import OWN, Generator, House, Progress, Setting


def _evolve(job: Job) -> Iterator[Progress]:
    return evolve_chase(job) if job.mode == "chase" else evolve_run(job)


def _house(size: Size, seed: int) -> House:
    """Return where the ghost house stands under a mask, which is as near the middle as the lattice allows."""
    lattice = lattice_for(size, seed)
    return house_of(lattice, middle_house_row(lattice))


GENERATORS = (
    Generator(
        name="blocks",
        title="Arcade",
        summary="Arcade mazes of shaped wall pieces",
        source="Safak, Bostanci and Soylucicek 2016, extended",
        sizes={"chase": ARCADE_SIZE, "run": (30, 33)},
        smallest={"chase": (16, 15), "run": (9, 9)},
        largest=(512, 512),
        evolve=_evolve,
        fitness="path + 7*dead-ends + floor + corners - 4*loops",
        chase_fitness=OWN,
        settings=(
            replace(genes.GENES, help="blocks in a genome; 0 suits the number to the size"),
            replace(genes.POPULATION, default=48),
            genes.MUTATION,
            genes.ELITE,
            replace(genes.ELIMINATION, default=0.0),
            Setting("polish", True, "in a chase, breed a shapely maze, not just the first in the envelope"),
        ),
        finishes_chase=True,
        house=_house,
        reads_parents=lambda request: bool(parents_on_lattices(request)),
        least_floor=0.35,
        interpreted_seconds=3.0,
    ),
    free.GENERATOR,
)
