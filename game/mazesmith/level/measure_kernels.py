"""The measures that need more than one pass over the reachable tiles.

Each kernel takes the results of `graph.sweep` from the start: `order` lists the reachable tiles, nearest
first, and `distance` has each tile's distance. `links` is the graph that `graph.link_tiles` fills.
Any other array of integers is scratch space.
"""

from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints, sweep, ways_out
from mazesmith.level.tiles import CHECKPOINT, COLUMN_STEP, ROW_STEP, Grid

MAX_CHECKPOINTS = 30
"""A set of checkpoints is the bits of one 32-bit integer. Any beyond the nearest 30 are not counted."""
_DIAMETER_WORK = 200_000_000
_ANY_HEADING = 0b1111


@kernel(allocates=False)
def fewest_turns(links: Ints, distance: Ints, order: Ints, goal: int, turns: Ints, headings: Ints) -> int:
    """Return the fewest changes of direction on any shortest path to `goal`.

    By dynamic programming, nearest tile first: `turns` holds the fewest turns to each tile, and `headings`
    has a bit for each side from which it can be entered with that few.
    """
    turns[order[0]] = 0
    headings[order[0]] = _ANY_HEADING
    for here in order[1:]:
        best = len(order)
        arrivals = 0
        for back in range(4):
            before = links[here, back]
            if before < 0 or distance[before] != distance[here] - 1:
                continue
            cost = int(turns[before]) + (0 if headings[before] >> back & 1 else 1)
            if cost < best:
                best = cost
                arrivals = 0
            if cost == best:
                arrivals |= 1 << back
        turns[here] = best
        headings[here] = arrivals
        if here == goal:
            break
    return int(turns[goal])


@kernel(allocates=False)
def reconvergences(
    grid: Grid, links: Ints, distance: Ints, order: Ints, goal: int, members: Ints, pairs: Ints
) -> tuple[int, int, int]:
    """Return the measures `checkpoints`, `reconvergence` and `isolated-reconvergence`.

    A tile's `members` are the checkpoints that lie on any shortest path to it, as bits. The first result
    counts the goal's. The others are F2 and F3 of Ashlock, Lee and McGuinness, over unordered pairs: the
    summed distances at which each pair first become members of one tile, and the same for a tile that
    has no third member.
    """
    width = grid.shape[1]
    count = total = isolated = 0
    for here in order:
        own = largest = 0
        for direction in range(4):
            before = links[here, direction]
            if before >= 0 and distance[before] == distance[here] - 1:
                own |= int(members[before])
                largest = max(largest, int(members[before]))
        if grid[here // width, here % width] == CHECKPOINT and count < MAX_CHECKPOINTS:
            own |= 1 << count
            for earlier in range(count):
                pairs[earlier, count] = 0
            count += 1
        members[here] = own
        if own == largest:  # One neighbour had all these members, so no new pair meets here.
            continue
        # pairs holds 0 until two checkpoints meet, then that distance, negated once it counts as isolated.
        for second in range(count):
            if own >> second & 1:
                for first in range(second):
                    if own >> first & 1:
                        if pairs[first, second] == 0:
                            pairs[first, second] = distance[here]
                            total += int(distance[here])
                        if pairs[first, second] == distance[here] and own == (1 << first | 1 << second):
                            pairs[first, second] = -distance[here]
                            isolated += int(distance[here])
    on_path = 0
    for checkpoint in range(count if goal >= 0 else 0):
        on_path += int(members[goal]) >> checkpoint & 1
    return on_path, total, isolated


@kernel(allocates=False)
def diameter(links: Ints, order: Ints, spare: Ints) -> int:
    """Return the longest shortest path, by the eccentricity bounds of Takes and Kosters.

    A tile's eccentricity is its distance from the tile farthest from it. A sweep from a source whose
    eccentricity is `reach` bounds that of every tile, which `least` and `most` keep:

        max(distance, reach - distance) <= eccentricity <= reach + distance

    The sources alternate between the tile with the highest upper bound (`rim`) and that with the lowest
    lower bound (`centre`), until no upper bound is above the longest path found.
    The result is exact, unless the sweeps pass 200 million tiles in all; then it is the longest found.
    """
    distance = spare[0]
    queue = spare[1]
    least = spare[2]
    most = spare[3]
    for tile in order:
        least[tile] = 0
        most[tile] = len(order)
    longest = 0
    source = int(order[-1])
    for turn in range(_DIAMETER_WORK // len(distance)):
        sweep(links, source, distance, queue)
        reach = int(distance[queue[len(order) - 1]])
        longest = max(longest, reach)
        rim = centre = NOWHERE
        for tile in order:
            least[tile] = max(least[tile], distance[tile], reach - distance[tile])
            most[tile] = min(most[tile], reach + distance[tile])
            if most[tile] > longest and (rim < 0 or most[tile] > most[rim]):
                rim = int(tile)
            if least[tile] < most[tile] and (centre < 0 or least[tile] < least[centre]):
                centre = int(tile)
        if rim < 0:
            break
        source = centre if turn % 2 and centre >= 0 else rim
    return longest


@kernel(allocates=False)
def cut_tiles(links: Ints, order: Ints, spare: Ints) -> int:
    """Count the articulation points: tiles whose loss would split the maze.

    This is Hopcroft and Tarjan's depth-first search, with its own stack. `low` is the least depth that a
    tile's subtree links to, and a child whose `low` is not less than its parent's depth is cut off without
    that parent. `splits` counts such children, and `tried` the directions already followed.
    """
    depth = spare[0]
    low = spare[1]
    tried = spare[2]
    stack = spare[3]
    splits = spare[4]
    for tile in order:
        depth[tile] = -1
        tried[tile] = 0
        splits[tile] = 0
    root = order[0]
    stack[0] = root
    depth[root] = 0
    low[root] = 0
    splits[root] = -1  # The root splits the maze only if it has a second child.
    top = cuts = 0
    while top >= 0:
        here = stack[top]
        if tried[here] < 4:
            step = links[here, tried[here]]
            tried[here] += 1
            if step >= 0 and depth[step] >= 0:
                low[here] = min(low[here], depth[step])
            elif step >= 0:
                top += 1
                stack[top] = step
                depth[step] = top
                low[step] = top
            continue
        top -= 1
        if splits[here] > 0:
            cuts += 1
        if top >= 0:
            low[stack[top]] = min(low[stack[top]], low[here])
            if low[here] >= top:
                splits[stack[top]] += 1
    return cuts


@kernel(allocates=False)
def longest_corridor(links: Ints, order: Ints, seen: Ints) -> int:
    """Return the most tiles in a row that have exactly two ways out."""
    for tile in order:
        seen[tile] = 0 if ways_out(links, tile) == 2 else 1
    longest = 0
    for tile in order:
        if seen[tile]:
            continue
        seen[tile] = 1
        length = 1
        for first in range(4):
            here = int(links[tile, first])
            while here >= 0 and not seen[here]:
                seen[here] = 1
                length += 1
                for direction in range(4):
                    step = links[here, direction]
                    if step >= 0 and not seen[step]:
                        here = int(step)
                        break
        longest = max(longest, length)
    return longest


@kernel(allocates=False)
def wall_pieces(height: int, width: int, distance: Ints, seen: Ints, stack: Ints) -> tuple[int, int]:
    """Return how many pieces the tiles out of reach form away from the border, and the largest's size."""
    for tile in range(height * width):
        seen[tile] = 1 if distance[tile] >= 0 else 0
    pieces = largest = 0
    for tile in range(height * width):
        if seen[tile]:
            continue
        seen[tile] = 1
        stack[0] = tile
        top = 1
        size = 0
        on_border = False
        while top:
            top -= 1
            size += 1
            row, column = stack[top] // width, stack[top] % width
            for direction in range(4):
                y, x = row + ROW_STEP[direction], column + COLUMN_STEP[direction]
                if not (0 <= y < height and 0 <= x < width):
                    on_border = True
                elif not seen[y * width + x]:
                    seen[y * width + x] = 1
                    stack[top] = y * width + x
                    top += 1
        if not on_border:
            pieces += 1
            largest = max(largest, size)
    return pieces, largest
