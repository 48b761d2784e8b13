"""The block genes of Safak, Bostanci and Soylucicek (2016).

`blocks` lays them on a corridor lattice, which gives arcade mazes. `blocks-free` is as published.
"""

from mazesmith.generator.kinds.blocks import free, genes
from mazesmith.generator.kinds.blocks.arcade import evolve_chase
from mazesmith.generator.kinds.blocks.labyrinth import evolve_run
from mazesmith.generator.kinds.blocks.lattice import ARCADE_SIZE, house_of, lattice_for
from mazesmith.generator.spec import OWN, Generator, Setting

GENERATORS = (
    Generator(
        name="blocks",
        summary="Arcade mazes of shaped wall pieces",
        source="Safak, Bostanci and Soylucicek 2016, extended",
        sizes={"chase": ARCADE_SIZE, "run": (30, 33)},
        smallest={"chase": (16, 15), "run": (9, 9)},
        largest=(512, 512),
        evolve=lambda job: evolve_chase(job) if job.mode == "chase" else evolve_run(job),
        fitness="path + 7*dead-ends + floor + corners - 4*loops",
        chase_fitness=OWN,
        settings=(
            *genes.SETTINGS,
            Setting("polish", True, "in a chase, go on from the first maze in the envelope to a shapely one"),
        ),
        finishes_chase=True,
        house=lambda size, seed: house_of(lattice_for(size, seed)),
    ),
    free.GENERATOR,
)
