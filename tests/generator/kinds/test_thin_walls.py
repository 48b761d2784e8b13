from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.generator.kinds.thin_walls import opener, walker, walls
from mazesmith.generator.make import make, shortfalls, watch
from mazesmith.generator.rng import stream
from mazesmith.level.measures import measure
from mazesmith.level.tiles import FLOOR, WALL, grid_of
from tests.generator.asking import resolved

sides, seeds, chances = st.integers(2, 9), st.integers(0, 999), st.sampled_from([0.0, 0.3, 1.0])


def solid(rows, columns):
    return np.full((2 * rows + 1, 2 * columns + 1), WALL, np.uint8)


def steps_to_cells(maze):
    """Return the distance from the top left cell to each cell in reach."""
    found, order = {(1, 1): 0}, [(1, 1)]
    for y, x in order:
        for down, across in ((-1, 0), (0, -1), (1, 0), (0, 1)):
            cell = (y + 2 * down, x + 2 * across)
            if maze[y + down, x + across] != WALL and cell not in found:
                found[cell] = found[y, x] + 1
                order.append(cell)
    return found


def passages(maze):
    return int((maze[1::2, ::2] != WALL).sum() + (maze[::2, 1::2] != WALL).sum())


def dead_ends(maze):
    sides = (maze[:-2:2, 1::2], maze[2::2, 1::2], maze[1::2, :-2:2], maze[1::2, 2::2])
    return int((sum(side != WALL for side in sides) == 1).sum())


def assert_connected_thin_wall_maze(maze):
    assert (maze[[0, -1]] == WALL).all()
    assert (maze[:, [0, -1]] == WALL).all()
    assert (maze[::2, ::2] == WALL).all()
    assert (maze[1::2, 1::2] == FLOOR).all()
    assert len(steps_to_cells(maze)) == maze[1::2, 1::2].size


def walked(seed, side=30, straight=0.0, branch=0.0, backtrack=0.0):
    walker.walk(stream(seed), maze := solid(side, side), straight, branch, backtrack)
    return maze


@given(sides, sides, seeds, chances, chances, chances)
def test_walks_make_a_tree_of_all_cells_and_braiding_removes_its_dead_ends(
    rows, columns, seed, straight, branch, backtrack
):
    walker.walk(stream(seed), maze := solid(rows, columns), straight, branch, backtrack)
    assert_connected_thin_wall_maze(maze)
    assert passages(maze) == rows * columns - 1
    walker.braid(stream(seed), maze, 1.0)
    assert_connected_thin_wall_maze(maze)
    assert dead_ends(maze) == 0


def plain_walker(rng, side):
    """Build a maze by the published algorithm with no shortcuts, as a reference for `walk`."""
    maze, visited, here = solid(side, side), [(1, 1)], (1, 1)
    maze[here] = FLOOR

    def fresh(y, x):
        near = ((y - 2, x), (y, x - 2), (y + 2, x), (y, x + 2))
        return [cell for cell in near if min(cell) > 0 and max(cell) < 2 * side and maze[cell] == WALL]

    while len(visited) < side**2:
        while not (choices := fresh(*here)):
            here = visited[rng.integers(len(visited))]
        there = choices[rng.integers(len(choices))]
        maze[there] = maze[(here[0] + there[0]) // 2, (here[1] + there[1]) // 2] = FLOOR
        visited.append(here := there)
    return maze


def test_the_walker_has_the_texture_of_a_plain_one():
    rng = np.random.default_rng(0)
    plain, ours = [plain_walker(rng, 12) for _ in range(60)], [walked(seed, 12) for seed in range(600)]
    for feature, tolerance in ((dead_ends, 0.04), (lambda maze: steps_to_cells(maze)[23, 23], 0.1)):
        assert np.mean(list(map(feature, ours))) == pytest.approx(
            np.mean(list(map(feature, plain))), rel=tolerance
        )


def test_each_walker_setting_does_what_it_says():
    def straights(maze):
        across = (maze[1::2, :-2:2] != WALL) & (maze[1::2, 2::2] != WALL)
        return (across | (maze[:-2:2, 1::2] != WALL) & (maze[2::2, 1::2] != WALL)).sum()

    plain = walked(0)
    assert straights(walked(0, straight=0.8)) > 1.5 * straights(plain)
    assert dead_ends(walked(0, branch=0.8)) > 1.5 * dead_ends(plain)
    assert max(steps_to_cells(walked(0, backtrack=1.0)).values()) > 2 * max(steps_to_cells(plain).values())


@given(sides, sides, seeds, chances, st.booleans())
def test_the_opener_opens_one_wall_for_each_region_and_closes_none(
    rows, columns, seed, density, off_diagonal
):
    opener.scatter_walls(stream(seed), maze := solid(rows, columns), density)
    before = maze.copy()
    opener.open_up(stream(seed), maze, off_diagonal)
    assert_connected_thin_wall_maze(maze)
    assert (maze[before == FLOOR] == FLOOR).all()
    for slot in np.argwhere(maze != before):
        closed = maze.copy()
        closed[tuple(slot)] = WALL
        assert len(steps_to_cells(closed)) < rows * columns


def test_the_opener_prefers_the_dead_end_farthest_from_the_diagonal():
    rows = ("#######", "#     #", "# #####", "# #   #", "### # #", "#     #", "#######")
    for seed in range(8):
        opener.open_up(stream(seed), maze := grid_of(rows), True)
        assert np.argwhere(maze != grid_of(rows)).tolist() == [[2, 5]]


@given(sides, sides, seeds, st.sampled_from([0.3, 0.6]))
def test_both_scorings_agree_with_plain_ones(rows, columns, seed, density):
    opener.scatter_walls(stream(seed), maze := solid(rows, columns), density)
    steps, goal = steps_to_cells(maze), (2 * rows - 1, 2 * columns - 1)
    standing = rows * (columns - 1) + columns * (rows - 1) - passages(maze)
    shared = standing / 4 - (rows * columns - len(steps))
    reach = shared - 2 * min((sum(goal) - y - x) // 2 for y, x in steps)
    long_path = shared + (100 + steps[goal] / 2 if goal in steps else 0)
    work, scores = np.zeros((2, maze.size), np.int32), np.zeros(1)
    for long, expected in ((False, reach), (True, long_path)):
        walls.score_mazes(maze.reshape(1, -1), maze.shape[1], long, *work, scores)
        assert scores[0] == expected


def test_walls_runs_thirty_generations_of_120_and_never_loses_its_best():
    steps = list(watch(resolved(generator="walls", search="paper")))
    assert [step.evaluations for step in steps] == list(range(120, 3601, 120))
    assert [step.best for step in steps] == sorted(step.best for step in steps)
    assert steps[-1].best > steps[0].best


def test_walls_guarantees_a_way_through_when_evolution_found_none():
    level = make(resolved(generator="walls", settings={"density": 1}, evaluations=5))
    assert measure(level)["path"] >= 44


@pytest.mark.parametrize(
    "targets",
    [{"path": 61, "loops": 5}, {"path": 21}, {"dead-ends": 40}, {"density": 0.3}, {"density": 0.55}],
)
def test_the_walker_meets_targets(targets):
    request = resolved(generator="walker", targets=targets, evaluations=3000)
    assert shortfalls(make(request)) == []


def test_a_chase_meets_a_density_that_thin_walls_alone_cannot():
    request = resolved(generator="walker", mode="chase", targets={"density": 0.48}, evaluations=1000)
    assert shortfalls(make(request)) == []


def test_steering_keeps_every_cell_in_reach_and_respects_a_setting():
    request = resolved(generator="walker", taste={"loops": [[0, 0], [50, 5]]}, evaluations=300)
    assert measure(make(request))["loops"] > 10
    kept = measure(make(replace(request, settings=request.settings | {"braid": 1e-9})))
    assert (kept["loops"], kept["floor"]) == (0, 2 * 11 * 11 - 1)


def test_a_taste_for_turns_and_dead_ends_leaves_room_for_wrong_turnings():
    taste = {"turns": [[0, 0], [100, 2]], "dead-ends": [[0, 0], [100, 2]]}
    for seed in range(3):
        measures = measure(make(resolved(generator="walker", seed=seed, taste=taste)))
        assert measures["path"] < 0.6 * measures["floor"]


@pytest.mark.parametrize("name", ["walker", "opener"])
def test_default_runs_start_and_end_in_many_places_far_apart(name):
    ends = [make(resolved(generator=name, seed=seed)).find("PE") for seed in range(12)]
    assert len(set(map(tuple, ends))) >= 10
    assert min(abs(one[0] - other[0]) + abs(one[1] - other[1]) for one, other in ends) > 20
