"""The block genes of Safak, Bostanci and Soylucicek (2016).

`blocks` lays them on a corridor lattice, which gives arcade mazes. `blocks-free` is as published.
"""

from dataclasses import replace

from mazesmith.generator.kinds.blocks import free, genes
from mazesmith.generator.kinds.blocks.arcade import evolve_chase
from mazesmith.generator.kinds.blocks.labyrinth import evolve_run
from mazesmith.generator.kinds.blocks.lattice import ARCADE_SIZE, house_of, lattice_for, middle_house_row
from mazesmith.generator.kinds.blocks.reading import parents_on_lattices
from mazesmith.generator.request import Size
from mazesmith.generator.spec import OWN, Generator, House, Setting


def _house(size: Size, seed: int) -> House:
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
        evolve=lambda job: evolve_chase(job) if job.mode == "chase" else evolve_run(job),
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
