import pytest

from mazesmith import Level, MazesmithError, load, save
from mazesmith.formats.text import berkeley, movingai
from mazesmith.level.routes import solution
from mazesmith.level.validate import problems
from tests.formats.levels import CHASE, RUN


@pytest.mark.parametrize(
    ("row", "ours"),
    [
        ("%P.oG%", "#P.oG#"),
        ("%P#E.%", "#P  .#"),
        ("%3.21%", "#G.GP#"),
        ("%1.P2%", "#G.PG#"),
        ("%P..G%  ", "#P..G#"),
        ("%P..G%%", "#P..G#"),
        ("%p..g%", "#P..G#"),
    ],
)
def test_layout_rows(row, ours):
    [level] = berkeley.parse(f"My layout, 100% new\n%%%%%% \n{row}\n\n%%%%%%").levels
    assert level == Level(["######", ours, "######"], mode="chase")


def test_a_cut_row_is_noted_and_a_short_one_refused():
    assert "line 2 is longer" in berkeley.parse("%%%%\n%P.%%\n%%%%").notes[0]
    with pytest.raises(MazesmithError, match="line 2: this row has 3 tiles but the first has 4"):
        berkeley.parse("%%%%\n%P%\n%%%%")


def test_a_chase_as_a_layout_is_closed_and_says_what_it_lost(tmp_path):
    lost = " ".join(save(CHASE, tmp_path / "a.lay"))
    assert (tmp_path / "a.lay").read_text().split("\n")[2:4] == ["%.%%% %%%.%", "%.%G G G%.%"]
    assert all(words in lost for words in ("tunnels", "1 ghost door", "1 checkpoint", "origin"))


def test_a_layout_that_needed_its_tunnel_says_so(tmp_path):
    assert "the level is no longer playable" in save(Level(["#####", " P#. ", "#####"]), tmp_path / "a.lay")


def test_a_run_as_a_layout_has_a_pellet_for_its_exit(tmp_path):
    assert "the run becomes a chase" in save(RUN, tmp_path / "a.lay")[0]
    assert load(tmp_path / "a.lay")[0].find(".") == RUN.find("E")


def test_a_start_on_the_edge_is_kept_by_a_new_border(tmp_path):
    assert "border" in save(Level(["P."]), tmp_path / "a.lay")[0]
    assert (tmp_path / "a.lay").read_text() == "%%%%\n%P.%\n%%%%\n"


MAP = "type octile\nheight 3\nwidth 6\nmap\n.@.GS.\n.O.TW.\n@@.@@.\n"


@pytest.mark.parametrize("source", [MAP, MAP.upper(), MAP.lower(), "A title\n" + MAP.replace("\n", " \n\n")])
def test_a_map_gets_a_border_and_ends_far_apart_in_its_largest_region(source):
    [level] = movingai.parse(source).levels
    assert level.rows == ("########", "# #    #", "# # ## #", "###P##E#", "########")
    assert not problems(level)
    assert len(solution(level)) == 8


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("height 3", "height 4", "ends after 3 rows but the height is 4"),
        ("width 6", "width six", "the width is missing"),
        ("map\n", "", "'map' is missing"),
        (".O.TW.", ".O.TW", "line 6: this row has 5 tiles"),
        (".O.TW.", ".O?TW.", r"line 6, column 3: '\?'"),
        ("width 6", "width 999999999", "limit of 2048x2048"),
        (".@.GS.\n.O.TW.\n@@.@@.", ".@.@.@\n@@@@@@\n@@@@@@", "no room for a start and an exit"),
    ],
)
def test_a_bad_map_gets_cause_and_place(old, new, message):
    with pytest.raises(MazesmithError, match=message):
        movingai.parse(MAP.replace(old, new))


def test_a_map_keeps_its_size_through_a_round_trip(tmp_path):
    lost = save(movingai.parse(MAP).levels, tmp_path / "a.map")
    assert (tmp_path / "a.map").read_text() == "type octile\nheight 3\nwidth 6\nmap\n.@....\n.@.@@.\n@@.@@.\n"
    assert "1 start, 1 exit" in lost[0]
