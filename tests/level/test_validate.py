import pytest
from hypothesis import given

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.validate import flood, problems, require_playable
from tests.level.reference import distances, levels


def picture_of_reach(rows, **extra):
    level = Level(rows, **extra)
    return ["".join("x" if reached else "_" for reached in row) for row in flood(level, level.find("P")[0])]


@pytest.mark.parametrize(
    ("rows", "extra", "message"),
    [
        (["#.#"], {}, "no start"),
        (["#P.P#"], {}, r"2 starts \(row 1, column 2; row 1, column 4\)"),
        (["#P #"], {}, "no pellet"),
        (["#PE#"], {"mode": "chase"}, "no pellet"),
        (["#P.#"], {"mode": "run"}, "no exit"),
        (["#P.#.#"], {}, "pellet at row 1, column 5"),
        (["#P.#o#"], {}, "pellet at row 1, column 5"),
        (["#P-.#"], {}, "pellet at row 1, column 4"),
        (["####", "#P##", "##.#", "####"], {}, "pellet at row 3, column 3"),
        (["P#E"], {}, "exit at row 1, column 3"),
        (["P", "#", "E"], {}, "exit at row 3, column 1"),
        (["P E"], {"colours": ["013"]}, "exit at row 1, column 3"),
        (["PE"], {"colours": ["20"]}, "exit at row 1, column 2"),
        (["PE"], {"colours": ["05"]}, "exit at row 1, column 2"),
    ],
)
def test_an_unplayable_level_names_cause_and_place(rows, extra, message):
    with pytest.raises(MazesmithError, match=f"(?s)mine.txt is not playable.*{message}"):
        require_playable(Level(rows, **extra), "mine.txt")


@pytest.mark.parametrize(
    "rows",
    [["P#."], ["P", "#", "."], ["#P.# #G#"], ["#Po#"], ["#PG.#"], ["#E#PE#"], ["#EP#.#o#C#"]],
    ids=[
        "tunnel",
        "upright tunnel",
        "pockets",
        "one power pellet",
        "past a ghost",
        "spare exit",
        "run's extras",
    ],
)
def test_only_the_goals_need_be_in_reach(rows):
    assert require_playable(Level(rows), "mine.txt") == Level(rows)


def test_the_fill_stops_at_walls_doors_corners_and_jumps_of_colour():
    assert picture_of_reach(["P - ", " ###", "#  E"]) == ["xx__", "x___", "____"]
    assert picture_of_reach(["P  ", "  E"], colours=["123", "354"]) == ["xxx", "_xx"]


def test_only_a_chase_wraps():
    rows = ["P# ", "###", " # "]
    assert picture_of_reach(rows, mode="chase") == ["x_x", "___", "x_x"]
    assert picture_of_reach(rows, mode="run") == ["x__", "___", "___"]


def test_a_level_with_no_start_and_no_goal_is_told_of_both():
    assert [problem.partition(":")[0] for problem in problems(Level(["# #"]))] == [
        "there is no start",
        "there is no pellet to eat",
    ]


@pytest.mark.parametrize(
    ("cut_off", "rest"),
    [(10, []), (11, ["1 more pellet cannot be reached"]), (13, ["3 more pellets cannot be reached"])],
)
def test_ten_places_are_named_and_the_rest_counted(cut_off, rest):
    found = problems(Level(["#P.#" + "." * cut_off + "#"]))
    assert [f"column {column} " in each for column, each in enumerate(found[:10], 5)] == [True] * 10
    assert found[10:] == rest


def test_a_caller_cannot_change_a_later_verdict():
    problems(Level(["P#E"])).clear()
    assert problems(Level(["P#E"]))


@given(levels())
def test_the_flood_fill_follows_the_levels_own_neighbours(level):
    start = level.find("P")[0]
    assert set(zip(*flood(level, start).nonzero(), strict=True)) == set(distances(level, start))


@given(levels())
def test_the_flood_fill_and_the_measures_agree(level):
    values = measure(level)
    assert flood(level, level.find("P")[0]).sum() == values["floor"]
    reached = values["path"] >= 0 if level.mode == "run" else values["pellets"] == len(level.find(".o"))
    assert reached == (not problems(level))
