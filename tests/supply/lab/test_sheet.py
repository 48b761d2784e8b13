import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.errors import MazesmithError
from mazesmith.generator.make import request_of
from mazesmith.generator.masks import check_mask
from mazesmith.level.level import Level
from mazesmith.level.validate import flood
from mazesmith.supply.lab.sheet import Sheet, mask_of, pins_that_fit

RUN = Level(
    ["#######", "#P C  #", "##### #", "#E  C #", "#######"], origin={"generator": "walker", "seed": 1}
)
CHASE = Level(["#######", "#P...o#", "#.#-#.#", "#.#G#.#", "#######"])

places = st.tuples(st.integers(0, 4), st.integers(0, 6))
edits = st.lists(
    st.tuples(st.sampled_from(["wall", "floor", "pin", "unpin", "move", "toggle_checkpoint"]), places),
    max_size=25,
)


def test_reach_and_path_follow_each_stroke():
    sheet = Sheet(RUN)
    assert (len(sheet.path), sheet.cut_off, sheet.problems) == (11, [], [])
    blocked = sheet.wall((2, 5))
    assert (blocked.path, len(blocked.cut_off)) == ([], 5)
    assert "row 4, column 2" in blocked.problems[0]
    assert blocked.floor((2, 1)).path == [(1, 1), (2, 1), (3, 1)]
    assert blocked.floor((2, 1)).pins == {(2, 5): "#", (2, 1): "."}


def test_a_ghosts_house_is_not_cut_off_but_a_pellet_can_be():
    assert Sheet(Level(["P.- G"])).cut_off == []
    assert Sheet(CHASE).wall((2, 5)).cut_off == [(3, 5)]


def test_moving_one_checkpoint_pins_them_all():
    sheet = Sheet(RUN).move((1, 3), (2, 2))
    assert mask_of(sheet.pins, (7, 5)) == ("???????", "???????", "??C????", "????C??", "???????")
    assert sheet.level.find("C") == [(2, 2), (3, 4)]
    assert sheet.toggle_checkpoint((2, 2)).pins == {(3, 4): "C"}


def test_an_edited_level_does_not_claim_that_it_can_be_rebuilt():
    assert Sheet(RUN).pin((1, 2)).level.origin == RUN.origin
    edited = Sheet(RUN).floor((2, 1)).floor((2, 2)).level
    assert edited.origin == {"edited": RUN.origin}
    with pytest.raises(MazesmithError, match="cannot be rebuilt"):
        request_of(edited)


def test_colours_go_round_and_change_the_reach():
    sheet = Sheet(Level(["P E"], colours=["111"])).recolour((0, 1))
    assert sheet.path
    assert sheet.recolour((0, 1)).cut_off == [(0, 1), (0, 2)]
    assert Sheet(Level(["P E"], colours=["151"])).recolour((0, 1)).level.colours == ("101",)


def test_pins_that_do_not_fit_another_size_or_mode_are_dropped():
    pins = {(1, 1): "P", (1, 2): "#", (1, 9): "."}
    assert pins_that_fit(pins, (9, 9), "run") == {(1, 1): "P", (1, 2): "#"}
    assert pins_that_fit(pins, (10, 9), "chase") == {(1, 2): "#", (1, 9): "."}


@given(st.sampled_from([RUN, CHASE]), edits)
def test_any_edits_keep_one_start_a_sound_mask_and_the_true_reach(level, edits):
    sheet = Sheet(level)
    for name, place in edits:
        sheet = sheet.move(sheet.level.find("P")[0], place) if name == "move" else getattr(sheet, name)(place)
    (start,) = sheet.level.find("P")
    assert len(sheet.level.find("E")) == len(level.find("E"))
    reached = flood(sheet.level, start)
    assert set(sheet.distances) == {(y, x) for y in range(5) for x in range(7) if reached[y][x]}
    assert all((pin == "#") == (sheet.tile(place) in "#-") for place, pin in sheet.pins.items())
    assert not sheet.pins or check_mask(mask_of(sheet.pins, (7, 5))) == (7, 5)
