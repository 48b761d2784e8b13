"""A plain search over (place, keys held), which shares no code with the product."""

from collections import deque


def find(rows, characters):
    return [(y, x) for y, row in enumerate(rows) for x, tile in enumerate(row) if tile in characters]


def steps_from(rows, start, held=""):
    """The steps to every state within reach."""
    steps, waiting = {(start, frozenset(held)): 0}, deque([(start, frozenset(held))])
    while waiting:
        (row, column), keys = state = waiting.popleft()
        for y, x in ((row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)):
            tile = rows[y][x] if 0 <= y < len(rows) and 0 <= x < len(rows[0]) else "#"
            if tile in "#-" or (tile in "XYZ" and tile.lower() not in keys):
                continue
            after = (y, x), keys | {tile} if tile in "xyz" else keys
            if after not in steps:
                steps[after] = steps[state] + 1
                waiting.append(after)
    return steps


def shortest_walk(rows, held=""):
    """-1 if there is no way out."""
    steps = steps_from(rows, find(rows, "P")[0], held)
    return min((count for ((y, x), _), count in steps.items() if rows[y][x] == "E"), default=-1)


def assert_well_locked(level, keys):
    """Each key is there once, is needed, and lies on no shortest way that open doors would allow."""
    rows, kinds = level.rows, "xyz"[:keys]
    assert sorted(rows[y][x] for y, x in find(rows, "xyz")) == list(kinds)
    assert {rows[y][x] for y, x in find(rows, "XYZ")} == set(kinds.upper())
    direct = shortest_walk(rows, "xyz")
    assert shortest_walk(rows) > direct
    from_ends = [steps_from(rows, find(rows, end)[0], "xyz") for end in "PE"]
    for key in kinds:
        assert shortest_walk([row.replace(key, " ") for row in rows]) == -1
        assert sum(steps[find(rows, key)[0], frozenset("xyz")] for steps in from_ends) > direct
