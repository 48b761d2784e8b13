from itertools import pairwise

from hypothesis import given

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Distances, Links, solution, spread
from tests.level.reference import distances, levels


@given(levels())
def test_distances_match_a_plain_search_in_whatever_order_they_are_asked_for(level):
    links, start = Links(level), level.find("P")[0]
    expected, found = distances(level, start), Distances(links, [links.tile(start)])
    for tile in reversed(range(level.width * level.height)):
        assert found[tile] == expected.get(links.position(tile), NOWHERE)


@given(levels())
def test_a_spread_gives_each_tile_in_reach_once_nearest_first(level):
    links, start = Links(level), level.find("P")[0]
    expected = distances(level, start)
    places = [links.position(tile) for tile in spread(links, [links.tile(start)])]
    assert sorted(places) == sorted(expected)
    assert [expected[place] for place in places] == sorted(expected.values())


@given(levels())
def test_a_solution_is_a_shortest_walk_to_an_exit(level):
    start, route = level.find("P")[0], solution(level)
    steps = [far for place, far in distances(level, start).items() if place in level.find("E")]
    if level.mode == "chase" or not steps:
        assert route == []
    else:
        assert (route[0], route[-1] in level.find("E"), len(route) - 1) == (start, True, min(steps))
        assert all(after in level.neighbours(before) for before, after in pairwise(route))


def test_the_nearest_of_several_goals_counts_and_ties_go_up_left_down_right():
    assert solution(Level(["E  P E"])) == [(0, 3), (0, 4), (0, 5)]
    assert solution(Level(["E ", " P"])) == [(1, 1), (0, 1), (0, 0)]
    assert solution(Level(["P ", " E"])) == [(0, 0), (1, 0), (1, 1)]


def test_only_ghosts_pass_doors():
    level = Level(["#P-G#"])
    assert [Distances(Links(level, through_doors=ghost), [1])[3] for ghost in (False, True)] == [NOWHERE, 2]
