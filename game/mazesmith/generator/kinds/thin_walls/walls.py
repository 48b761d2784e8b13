"""`walls`: thin walls evolved by keeping the best mazes and mutating them (Slegers 2021).

This is an evolution strategy with truncation selection and no crossover. The genome is the maze itself, and a
mutation flips a few slots. The `own` score is one of two, with distances in steps from cell to cell:

    reach       0.25 * walls - (cells - reached) - 2 * nearest
    long-path   0.25 * walls - (cells - reached) + (100 + 0.5 * path, if the exit is in reach)

`walls` counts the closed slots, and `reached` the cells in reach of the start. `nearest` is the least
Manhattan distance from one of those to the exit.
"""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.thin_walls import cell_maze, searches
from mazesmith.generator.kinds.thin_walls.opener import scatter_walls
from mazesmith.generator.rng import Rng, below
from mazesmith.generator.spec import OWN, Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid

POPULATION = 120

_GENERATIONS = 60
_PAPER_GENERATIONS = 30
_EDITS_FOR_A_CHASE = 800

# The report names the terms of each score but gives no weights. These are in cells out of reach.
_PER_WALL = 0.25
_PER_STEP_SHORT = 2.0
_PER_STEP_OF_PATH = 0.5
_FOR_A_WAY_THROUGH = 100.0


def evolve(job: Job) -> Iterator[Progress]:
    """Evolve a population by the `own` score, then steer its best if it is for a chase or is customised."""
    mazes = cell_maze.solid_mazes(job, max(2, job.batch(job.integer("population"))))
    for maze in mazes:
        scatter_walls(job.rng, maze, job.number("density"))
    cell_maze.mark_ends(mazes)
    edits = 0
    if job.customised:
        edits = max(_EDITS_FOR_A_CHASE, searches.edits_for(job))
    elif job.mode == "chase" and not job.paper:
        edits = _EDITS_FOR_A_CHASE
    usual_budget = _GENERATIONS * POPULATION + edits
    budget = job.budget(usual_budget, paper=_PAPER_GENERATIONS * POPULATION + edits)
    edits = budget * edits // usual_budget
    stages = [_generations(job, mazes, budget - edits)]
    if edits:
        stages.append(searches.steer(job, mazes[:1], edits))
    return search.in_turn(*stages)


def _generations(job: Job, mazes: Grid, budget: int) -> Iterator[Progress]:
    """Run generations until the budget is spent, leaving `mazes` sorted with the best first."""
    count, _, width = mazes.shape
    flat = mazes.reshape(count, -1)
    scores = np.zeros(count)
    distance, queue = np.zeros((2, flat.shape[1]), np.int32)
    survivors = min(job.integer("survivors"), count - 1)
    for spent in range(0, budget, count):
        living = min(count, budget - spent)
        if spent:
            _breed(job.rng, flat, width, survivors, job.integer("flips"))
        score_mazes(flat[:living], width, job.choice("scoring") == "long-path", distance, queue, scores)
        mazes[:living] = mazes[np.argsort(-scores[:living], kind="stable")]
        draft = cell_maze.drafts_of(job, mazes[:1])[0].copy()
        yield Progress(spent + living, float(scores[:living].max()), float(scores[:living].mean()), draft)


@kernel
def _breed(rng: Rng, mazes: Grid, width: int, survivors: int, flips: int) -> None:
    """Replace all but the survivors by mutants of them."""
    for child in range(survivors, len(mazes)):
        for tile in range(mazes.shape[1]):
            mazes[child, tile] = mazes[child % survivors, tile]
        for _ in range(1 + below(rng, flips)):
            slot = cell_maze.random_slot(rng, mazes.shape[1] // width, width)
            mazes[child, slot] = FLOOR if mazes[child, slot] == WALL else WALL


@kernel
def score_mazes(
    mazes: Grid, width: int, long_path: bool, distance: Ints, queue: Ints, scores: Scores
) -> None:
    """Fill `scores` with each flat maze's `long-path` score, or else its `reach` score."""
    height = mazes.shape[1] // width
    cells = (height // 2) * (width // 2)
    goal = (height - 1) * width - 2
    border_and_posts = 2 * (height + width - 2) + (height // 2 - 1) * (width // 2 - 1)
    for index in range(len(mazes)):
        maze = mazes[index]
        walls = 0
        for tile in range(len(maze)):
            distance[tile] = -1
            walls += maze[tile] == WALL
        walls -= border_and_posts
        distance[width + 1] = 0
        queue[0] = width + 1
        done = 0
        reached = 1
        nearest = cells
        while done < reached:
            cell = queue[done]
            done += 1
            if not long_path:
                nearest = min(nearest, (height - 2 - cell // width + width - 2 - cell % width) // 2)
            for heading in (-width, -1, width, 1):
                if maze[cell + heading] != WALL and distance[cell + 2 * heading] < 0:
                    distance[cell + 2 * heading] = distance[cell] + 1
                    queue[reached] = cell + 2 * heading
                    reached += 1
        scores[index] = _PER_WALL * walls - (cells - reached)
        if not long_path:
            scores[index] -= _PER_STEP_SHORT * nearest
        elif distance[goal] >= 0:
            scores[index] += _FOR_A_WAY_THROUGH + _PER_STEP_OF_PATH * distance[goal]


GENERATOR = Generator(
    name="walls",
    title="Long ways",
    summary="Thin walls evolved one by one, for reach or for a long path",
    source=cell_maze.SOURCE,
    sizes={"run": cell_maze.PAPER_SIZE, "chase": (25, 21)},
    smallest=cell_maze.SMALLEST,
    paper_size=cell_maze.PAPER_SIZE,
    largest=(201, 201),
    evolve=evolve,
    thin_walls=True,
    fitness=OWN,
    settings=(
        Setting("scoring", "long-path", "which of the two scores is `own`", choices=("reach", "long-path")),
        Setting("population", POPULATION, "mazes in a generation", least=2, most=10_000),
        Setting("survivors", 12, "the best, which live on and have mutants", least=1, most=9999),
        Setting("flips", 4, "the most walls that a mutation changes", least=1, most=1000),
        Setting("density", 0.4, "chance that each wall stands at the start", most=1),
    ),
)
