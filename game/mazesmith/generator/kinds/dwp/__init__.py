"""`dwp`: rooms laid out by the Do What's Possible representation (Ashlock and Salge 2019).

The genome is a finite-state automaton that reads its own output, and so emits an endless stream of bits.
Those bits are read as proposals, each for a room or corridor beside one that exists. A proposal that fits is
built and any other is skipped, so every genome gives a valid layout on a grid of any size or shape. Evolution
looks for automata whose rooms are many and tightly packed. The paper's rooms touch and have no doors, so here
walls are put between them, and doors in those walls.

    automaton     the genome, and the bits that it emits
    rooms         from bits to rooms, and the packing score
    lots          where a job may build, and its starting rooms
    doors         from rooms to a draft
    score_cache   avoids running automata that behave alike
    evolving      the stages of the search
"""

from dataclasses import replace

from mazesmith.generator.kinds.dwp.evolving import evolve
from mazesmith.generator.kinds.dwp.lots import STARTS
from mazesmith.generator.spec import DETOUR, NARROW, OWN, Generator, Setting

GENERATORS = (
    Generator(
        name="dwp",
        title="Rooms",
        summary="Rooms, corridors and doors, laid out by an evolved automaton",
        source="Ashlock and Salge 2019",
        sizes={"run": (45, 45), "chase": (33, 29)},
        most_open_squares=0.4,
        smallest={"run": (7, 7), "chase": (11, 11)},
        evolve=evolve,
        fitness="own + path + detours",
        chase_fitness="own - 3*cut-tiles - 3*dead-ends - 0.5*longest-corridor - 0.5*wall-pieces",
        paper_size=(161, 161),
        paper_fitness=OWN,
        settings=(
            Setting("states", 16, "states of the automaton", least=1, most=1000),
            Setting("population", 32, "automata in the population", least=4, most=10_000),
            Setting("mutations", 2, "most mutations in a child", paper=1, least=1, most=100),
            Setting("recent", True, "build only beside the ten most recent rooms"),
            Setting(
                "patience",
                16,
                "refusals after which a room is built on no more; 0 for never",
                paper=0,
                most=10**6,
            ),
            Setting("start", "room", "the first rooms: a square, a long hall, or a cross", choices=STARTS),
            Setting("rooms", 0, "most rooms; 0 for no limit", paper=256, most=10**6),
            Setting("proposals", 0, "rooms proposed; 0 for four to a cell", paper=1000, most=10**7),
            Setting(
                "nursery",
                0,
                "evolve on an empty grid of this many cells a side, then grow on the level's; 0 for no",
                most=1000,
            ),
            Setting(
                "corridors", 0.6, "what a corridor's area counts for in the packing score", paper=1.0, most=10
            ),
            Setting("doors", 0.25, "share of rooms with a second door, which makes a loop", most=1),
            replace(NARROW, default=False),
            replace(DETOUR, default=20),
        ),
    ),
)
