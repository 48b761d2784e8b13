"""How a representation describes itself, and the settings that all four have."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.tile_grid import searches
from mazesmith.generator.kinds.tile_grid.scoring import Style
from mazesmith.generator.kinds.tile_grid.variation import CROSSOVERS
from mazesmith.generator.spec import CHECKPOINTS, K, Setting
from mazesmith.level.graph import Ints

SOURCE = "Ashlock, Lee and McGuinness 2011"
PAPER_SIZE = (32, 32)
LARGEST = (128, 128)


def settings(*, population: int = 120, k: int = 3) -> tuple[Setting, ...]:
    """Return the settings that all four representations have, with this `population` and the paper's `k`."""
    return (
        Setting("population", population, "genomes in the tournament search", least=4, most=2000),
        Setting("crossover", CROSSOVERS[0], "how the tournament search mates", choices=CROSSOVERS),
        Setting("crossover-rate", 0.05, "chance that uniform crossover swaps each locus", most=1),
        Setting("mutation", 0.01, "chance that the tournament search changes each locus", most=1),
        replace(CHECKPOINTS, paper="paper"),
        replace(K, paper=k),
    )


@dataclass(frozen=True, kw_only=True)
class Encoding:
    """One representation: its operators, and the tuning of its `own` score and its annealing.

    - `values` is the number of values of each locus.
    - `first_population` returns so many genomes for a job to start from.
    - `mate` and `anneal` are those of `searches`, with its `express` and `perturb` filled in.
    - `winding` is the length that `own` wants of the path, for each tile of the arena.
    - `temperature` is the first, in steps of path; `path_temperature` replaces it when only the path counts.
    - `evaluations` is what annealing does in under a second.
    """

    values: int
    first_population: Callable[[Job, int], Ints]
    express: searches.Express
    perturb: searches.Perturb
    mate: Callable[[searches.Mating], None]
    anneal: Callable[[searches.Annealing], None]
    style: Style
    winding: float
    temperature: float
    path_temperature: float
    evaluations: int
