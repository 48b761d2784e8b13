"""Why is the most dead ends of any binary rule higher here than in Adams's thesis? Other readings, tried.

    python -m tests.bench.ca_dead_ends

Each line is the best path, dead ends and sum. It takes about two minutes.
"""

import numpy as np
from numba import njit

from mazesmith.generator.kinds.ca.growing import MazeGrower, rule_genomes
from mazesmith.level.tiles import WALL
from tests.bench.ca_speed import HEADINGS, SIDE, flood, plain_score, plain_steps

RULES = rule_genomes(np.arange(2**18))
PUBLISHED = {"blank": (106, 124, 183), "centre": (114, 119, 206)}
CANDIDATES = 1000


@njit
def merge_nearest_pair_of_all(tiles, straight_line):
    """Algorithm 5 word for word: any two regions may be joined, and regions are found afresh each time."""
    queue = np.empty(len(tiles), np.int64)
    while True:
        marks, regions = np.zeros(len(tiles), np.int64), []
        for tile in range(len(tiles)):
            if tiles[tile] == 0 and not marks[tile]:
                marks[tile], queue[0] = 1, tile
                regions.append(np.sort(queue[: flood(tiles, marks, queue, 1, 1)]))
        if len(regions) == 1:
            return
        least, here, there = 1 << 30, 0, 0
        for first in range(len(regions)):
            for second in range(first + 1, len(regions) if least > 2 else 0):
                for one in regions[first]:
                    for other in regions[second]:
                        down, across = abs(one // SIDE - other // SIDE), abs(one % SIDE - other % SIDE)
                        gap = down**2 + across**2 if straight_line else down + across
                        if gap < least:
                            least, here, there = gap, one, other
        while here != there:
            here += np.sign(there % SIDE - here % SIDE) or SIDE * np.sign(there - here)
            tiles[here] = 0


@njit
def other_dead_ends(mazes):
    """Cells with no farther one among all eight round them; and cells with one way out."""
    counts = np.zeros((len(mazes), 2))
    for index, tiles in enumerate(mazes):
        distance, queue = np.full(len(tiles), -1), [SIDE + 1]
        distance[SIDE + 1] = 0
        for here in queue:
            for heading in HEADINGS:
                if tiles[here + heading] == 0 and distance[here + heading] < 0:
                    distance[here + heading] = distance[here] + 1
                    queue.append(here + heading)
        for here in queue:
            farthest = ways = 0
            for heading in (*HEADINGS, -SIDE - 1, 1 - SIDE, SIDE - 1, SIDE + 1):
                farthest = max(farthest, distance[here + heading])
            for heading in HEADINGS:
                ways += tiles[here + heading] == 0
            counts[index, 0] += farthest <= distance[here]
            counts[index, 1] += ways == 1
    return counts


def show(reading, path, dead_ends):
    print(f"  {reading:58}{path.max():5.0f}{dead_ends.max():5.0f}{(path + dead_ends).max():5.0f}", flush=True)


def main():
    for start, published in PUBLISHED.items():
        print(f"{start}; published {published}")
        grower = MazeGrower((SIDE, SIDE), start=start)
        path, dead_ends = grower.figures(RULES).T
        show(f"ours ({(dead_ends > published[1]).sum()} rules pass the published dead ends)", path, dead_ends)

        best = np.argsort(-dead_ends, kind="stable")[:CANDIDATES]
        for straight_line in (False, True):
            patterns = [plain_steps(rule, start == "centre") for rule in RULES[best]]
            for tiles in patterns:
                merge_nearest_pair_of_all(tiles, straight_line)
            reading = f"nearest pair of all, by {'straight line' if straight_line else 'steps'}"
            show(f"{reading} ({CANDIDATES} rules)", *np.transpose([plain_score(each) for each in patterns]))

        mazes = (grower.drafts(part)[:, ::-1] == WALL for part in np.split(RULES, 16))
        counts = np.concatenate([other_dead_ends(each.reshape(len(each), -1)) for each in mazes])
        show("no farther cell among eight neighbours", path, counts[:, 0])
        show("cells with one way out", path, counts[:, 1])

        show("49 steps", *MazeGrower((SIDE, SIDE), start=start, steps=49).figures(RULES).T)
        for side in (SIDE, SIDE - 2):
            grower = MazeGrower((side, side), start=start)
            if side != SIDE:
                show("30x30 counts the border", *grower.figures(RULES).T)
            if start == "centre":
                grower.plan.initial_cells[:, :2] += 1
                border = "" if side == SIDE else ", and 30x30 counts the border"
                show(f"four cells one off centre{border}", *grower.figures(RULES).T)


if __name__ == "__main__":
    main()
