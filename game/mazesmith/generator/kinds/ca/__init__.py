"""`ca` and `ca-prob`: mazes grown by a cellular automaton whose rule is evolved (Adams 2018).

The automaton is outer totalistic on the Moore neighbourhood, as the Game of Life is. A cell's case is its own
state and its number of filled neighbours, 0 to 8, which makes 18 cases. The rule of `ca` has one bit for each
case, the cell's next state. The rule of `ca-prob` has a seven-bit probability that the cell changes. The rule
is run for a fixed number of steps, filled cells become walls, and the open regions are joined by the shortest
passages that will do.

    cells       runs a rule, on 62 cells at a time
    merging     joins the open regions, and measures the maze
    growing     decodes a genome, and takes it through those two
    evolving    the genetic algorithm and the hill climb that follows it
"""

from dataclasses import replace

from mazesmith.generator.kinds.ca.evolving import evolve_chances, evolve_rules
from mazesmith.generator.kinds.ca.growing import STARTS
from mazesmith.generator.spec import NARROW, Generator, Setting

# What both chase fitnesses charge for places where the player can be cornered.
_TRAP_TERMS = "3*cut-tiles - 3*dead-ends - 0.5*longest-corridor"


def _settings(*, start: str, steps: int, crossover: float, mutation: float) -> tuple[Setting, ...]:
    return (
        Setting(
            "start",
            start,
            "the first cells: none, four in the centre, or evolved ones, mirrored both ways or free",
            paper="blank",
            choices=STARTS,
        ),
        Setting("steps", steps, "times that the rule is applied; 0 to suit the start", paper=50, most=2000),
        Setting("population", 50, "rules in a generation", paper=100, least=2, most=2000),
        Setting("crossover", crossover, "chance that two parents exchange bits", most=1),
        Setting("mutation", mutation, "chance that a bit flips", most=1),
    )


_BINARY = Generator(
    name="ca",
    title="Ornaments",
    summary="Ornaments grown by a cellular automaton with an evolved rule",
    source="Adams 2018",
    sizes={"run": (33, 33), "chase": (25, 25)},
    smallest={"run": (5, 5), "chase": (9, 9)},
    largest=(512, 512),
    evolve=evolve_rules,
    fitness="path + 0.5*floor + 300*symmetry - 1.5*open-squares - 0.7*detours - 0.1*corners",
    chase_fitness=f"0.25*floor - 0.1*corners - 1.2*wall-pieces - open-squares - {_TRAP_TERMS}",
    settings=_settings(start="mirrored", steps=0, crossover=1.0, mutation=0.05),
    paper_size=(32, 32),
    paper_fitness="path",
)

GENERATORS = (
    _BINARY,
    replace(
        _BINARY,
        name="ca-prob",
        title="Grottoes",
        summary="Winding caves grown by a cellular automaton with evolved chances",
        evolve=evolve_chances,
        sizes={"run": (33, 33), "chase": (27, 25)},
        fitness="path + 0.7*own + 0.2*floor - 0.3*dead-ends - 1.5*wall-pieces",
        chase_fitness="0.15*pellets + 0.15*corners - wall-pieces - 0.1*largest-wall - 0.05*open-squares"
        f" - {_TRAP_TERMS}",
        settings=(
            *_settings(start="blank", steps=50, crossover=0.9, mutation=0.01),
            replace(NARROW, default=False),
        ),
    ),
)
