"""The paper search of `direct` beside the same search in DEAP: python -m tests.bench.direct_speed

An open maze costs more to search than a finished one, so both ends of a run are timed.
DEAP gets a plain list copy in place of its `toolbox.clone`, a deep copy, except in one line.
"""

import random
import time
from collections import deque

from deap import base, creator, tools

from mazesmith.generator.make import watch
from tests.bench.targets import require
from tests.generator.asking import resolved

SIDE, POPULATION, K = 30, 120, 3
CHECKPOINTS = {y * SIDE + x: 1 << n for n, (y, x) in enumerate([(6, 24), (12, 18), (18, 12), (24, 6)])}
NEIGHBOURS = [
    [
        v * SIDE + u
        for v, u in ((y - 1, x), (y, x - 1), (y + 1, x), (y, x + 1))
        if 0 <= v < SIDE and 0 <= u < SIDE
    ]
    for y in range(SIDE)
    for x in range(SIDE)
]
ROUNDS, EVALUATIONS, TARGET = 3, 20_000, 100

creator.create("Longest", base.Fitness, weights=(1.0,))
creator.create("Maze", list, fitness=creator.Longest)


def path(maze):
    if maze[0]:
        return (0,)
    distance, members, queue = [-1] * len(maze), [0] * len(maze), deque([0])
    distance[0] = 0
    while queue:
        here = queue.popleft()
        members[here] |= CHECKPOINTS.get(here, 0)
        if here == len(maze) - 1:
            return (distance[here] if members[here].bit_count() >= K else 0,)
        for step in NEIGHBOURS[here]:
            if not maze[step]:
                if distance[step] < 0:
                    distance[step] = distance[here] + 1
                    queue.append(step)
                if distance[step] > distance[here]:
                    members[step] |= members[here]
    return (0,)


def with_deap(seed, evolved=None, clone=creator.Maze):
    random.seed(seed)
    population = [
        creator.Maze(evolved or (int(random.random() < 0.05) for _ in range(SIDE**2)))
        for _ in range(POPULATION)
    ]
    for maze in population:
        maze.fitness.values = path(maze)
    for _ in range((EVALUATIONS - POPULATION) // 2):
        drawn = sorted(random.sample(range(POPULATION), 7), key=lambda index: population[index].fitness)
        children = [clone(population[index]) for index in drawn[-2:]]
        tools.cxUniform(*children, indpb=0.05)
        for loser, child in zip(drawn, children, strict=False):
            tools.mutFlipBit(child, indpb=0.01)
            child.fitness.values = path(child)
            population[loser] = child
    return tools.selBest(population, 1)[0].fitness.values[0]


def ours(seed, evaluations=EVALUATIONS):
    return watch(resolved(generator="direct", search="paper", seed=seed, evaluations=evaluations))


def last_of(generations):
    return deque(generations, maxlen=1)[0]


def timed(work, *arguments):
    began = time.process_time()
    result = work(*arguments)
    return time.process_time() - began, result


def report(stage, mine, theirs):
    print(f"{stage}: {mine:,.0f} a second, DEAP {theirs:,.0f}; {mine / theirs:.0f} times")
    return {f"{TARGET} times DEAP, {stage}": mine / theirs >= TARGET}


def main():
    last_of(ours(0, 500))
    early = [(timed(last_of, ours(seed))[0], timed(with_deap, seed)[0]) for seed in range(ROUNDS)]
    met = report(
        "the first 20,000", *(ROUNDS * EVALUATIONS / sum(seconds) for seconds in zip(*early, strict=True))
    )

    run = ours(0, 1_000_000)
    first_half, halfway = timed(next, (step for step in run if step.evaluations >= 500_000))
    evolved = [int(tile == "#") for row in halfway.level.rows[1:-1] for tile in row[1:-1]]
    assert path(evolved) == (halfway.best,)
    second_half, last = timed(last_of, run)
    met |= report("from halfway", 500_000 / second_half, EVALUATIONS / timed(with_deap, 0, evolved)[0])
    stock = timed(with_deap, 0, evolved, base.Toolbox().clone)[0]
    met |= report("from halfway, with toolbox.clone", 500_000 / second_half, EVALUATIONS / stock)
    print(f"a whole run of ours: {first_half + second_half:.1f} s, path {last.best:.0f}")
    require(met)


if __name__ == "__main__":
    main()
