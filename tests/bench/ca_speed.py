"""A CA rule's 50 steps, merge and score, against plain numba with a byte for each cell.

python -m tests.bench.ca_speed
"""

import time

import numpy as np
from numba import njit

from mazesmith.generator.kinds.ca.growing import MazeGrower, rule_genomes
from tests.bench.targets import require

SIDE = 32
HEADINGS = (-SIDE, -1, 1, SIDE)
FAR = 1 << 30
RULES = 3000
ROUNDS = 5
TARGET = 4


@njit
def plain_steps(rule, centre):
    cells, fresh = np.zeros((SIDE, SIDE), np.uint8), np.zeros((SIDE, SIDE), np.uint8)
    if centre:
        cells[15:17, 15:17] = 1
    for _ in range(50):
        for y in range(1, SIDE - 1):
            for x in range(1, SIDE - 1):
                count = cells[y - 1, x - 1] + cells[y - 1, x] + cells[y - 1, x + 1] + cells[y, x - 1]
                count += cells[y, x + 1] + cells[y + 1, x - 1] + cells[y + 1, x] + cells[y + 1, x + 1]
                fresh[y, x] = rule[9 * cells[y, x] + count]
        cells, fresh = fresh, cells
    cells[0], cells[-1], cells[:, 0], cells[:, -1] = 2, 2, 2, 2
    cells[1, 1] = cells[-2, -2] = 0
    return cells.ravel()


@njit
def flood(tiles, marks, queue, count, mark):
    """Mark all that is open from the first `count` tiles of the queue. Gives the queue's new length."""
    done = 0
    while done < count:
        for heading in HEADINGS:
            step = queue[done] + heading
            if tiles[step] == 0 and marks[step] != mark:
                marks[step], queue[count] = mark, step
                count += 1
        done += 1
    return count


@njit
def plain_merge(tiles):
    """The same passages. It too looks only at what each passage changes, and no farther than it must."""
    region, queue, regions = np.zeros(len(tiles), np.int64), np.empty(len(tiles), np.int64), 0
    for tile in range(len(tiles)):
        if tiles[tile] == 0 and not region[tile]:
            regions += 1
            region[tile], queue[0] = regions, tile
            flood(tiles, region, queue, 1, regions)
    distance, offers = np.full(len(tiles), FAR), np.full(regions + 1, FAR)
    distance[SIDE + 1], queue[0] = 0, SIDE + 1
    fresh, horizon, left = 1, 1, regions
    while True:
        done, count = 0, flood(tiles, distance, queue, fresh, 0)
        for tile in queue[:count]:
            if region[tile] and offers[region[tile]] >= 0:
                offers[region[tile]] = -1
                left -= 1
        if not left:
            return
        nearest = 0
        while not nearest:
            while done < count:
                here = queue[done]
                done += 1
                for heading in HEADINGS:
                    step = here + heading
                    if tiles[step] == 0 and distance[step]:
                        offers[region[step]] = min(offers[region[step]], distance[here] * len(tiles) + here)
                    elif tiles[step] == 1 and distance[here] < min(horizon, distance[step] - 1):
                        distance[step], queue[count] = distance[here] + 1, step
                        count += 1
            for number in range(1, regions + 1):
                if offers[number] >= 0 and offers[number] // len(tiles) < offers[nearest] // len(tiles):
                    nearest = number
            if not nearest:
                done = count = 0
                for tile in range(len(tiles)):
                    if distance[tile] == horizon:
                        queue[count] = tile
                        count += 1
                horizon *= 2
        fresh, wall = divmod(offers[nearest], len(tiles))
        for index in range(fresh):
            tiles[wall], distance[wall], queue[index] = 0, 0, wall
            for heading in HEADINGS:
                if distance[wall + heading] == fresh - index - 1:
                    wall += heading
                    break


@njit
def plain_score(tiles):
    distance, queue = np.full(len(tiles), -1), np.empty(len(tiles), np.int64)
    distance[SIDE + 1], queue[0] = 0, SIDE + 1
    done, reached, dead_ends = 0, 1, 0
    while done < reached:
        here, leads_on = queue[done], False
        done += 1
        for step in (here - SIDE, here - 1, here + 1, here + SIDE):
            if tiles[step] == 0 and distance[step] < 0:
                distance[step], queue[reached] = distance[here] + 1, step
                reached += 1
            leads_on |= distance[step] > distance[here]
        dead_ends += not leads_on
    return distance[-SIDE - 2], dead_ends


@njit
def plain(rules, centre):
    figures = np.zeros((len(rules), 2))
    for index, rule in enumerate(rules):
        tiles = plain_steps(rule, centre)
        plain_merge(tiles)
        figures[index, 0], figures[index, 1] = plain_score(tiles)
    return figures


def microseconds(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return (time.process_time() - start) / len(arguments[0]) * 1e6


def main():
    print("Microseconds a rule on 30x30 cells, the best of", ROUNDS, "rounds of", RULES)
    ratios = []
    for start in ("blank", "centre"):
        grower, centre = MazeGrower((SIDE, SIDE), start=start), start == "centre"
        sample = rule_genomes(np.random.default_rng(0).integers(2**18, size=10 * RULES))
        # Many rules die out at once, so the ones that a search spends its time on are timed too.
        good = sample[np.argsort(-grower.figures(sample).sum(axis=1), kind="stable")[:RULES]]
        for kind, rules in (("random rules", sample[:RULES]), ("the best tenth", good)):
            assert (plain(rules, centre) == grower.figures(rules)).all()
            rounds = [
                (microseconds(plain, rules, centre), microseconds(grower.figures, rules))
                for _ in range(ROUNDS)
            ]
            theirs, ours = np.min(rounds, axis=0)
            print(f"{start:7}{kind:16}plain {theirs:6.1f}   ours {ours:5.1f}   {theirs / ours:.1f}x")
            ratios.append(theirs / ours)
    require({f"{TARGET} times plain numba in every case": min(ratios) >= TARGET})


if __name__ == "__main__":
    main()
