"""Other people's text grids, and arrays."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mazesmith
from mazesmith import Level, MazesmithError, formats

MAZE = ("#######", "#P  # #", "### # #", "#     #", "# ###E#", "#######")


@pytest.fixture
def read(tmp_path):
    def call(text, name="maze.txt", **options):
        (tmp_path / name).write_text(text, "utf-8")
        pack = formats.load(tmp_path / name, formats.Reading(**options))
        return pack.levels[0].rows, " ".join(pack.notes)

    return call


def drawn(wall, floor, start, goal, between="", row="{}"):
    symbols = {"#": wall, " ": floor, "P": start, "E": goal}
    return "\n".join(row.format(between.join(symbols[tile] for tile in each)) for each in MAZE) + "\n"


@pytest.mark.parametrize(
    "text",
    [
        *(
            drawn(*symbols)
            for symbols in (
                "# AB",
                "#.SG",
                "% SE",
                "X SF",
                "* PG",
                "█ SE",
                "XOSG",
                "xose",
                "10re",
                "01SE",
                "1023",
                "0123",
                "WoSE",
                "#.@$",
                "⬛⬜SE",
                "@.SG",
            )
        ),
        drawn("1", "0", "200", "201", ","),
        drawn("1.0", "0.0", "2.0", "3.0", " "),
        drawn(*(f"{number:.18e}" for number in (1, 0, 2, 3)), " "),
        "Maze,,,,,,\n,,,,,,\n" + drawn(*"1023", ",").replace("\n", "\n,,,,,,\n", 2),
        drawn("-1", " 0", " 5", " 9", " "),
        drawn("#", ".", "S", "G", "\t"),
        drawn("#", "", "S", "G", ";"),
        drawn("#", " ", "S", "E", " ", " {}"),
        drawn("1", "0", "2", "3", ",", "{},"),
        drawn("██", "  ", "S ", " E"),
        "maze = [\n" + drawn("1", "0", "2", "3", ", ", "    [{}],") + "]\n",
        "int maze[6][7] = {\n" + drawn("'#'", "' '", "'S'", "'E'", ",", "  {{{}}},") + "};\n",
        "7 6\n1 1\n4 5\n" + drawn(*"X.SE") + "\nPath found: EESS\n",
        "6,7\n" + drawn(*"1023", ","),
        "# The second maze\n\n" + drawn(*"# AB"),
    ],
)
def test_a_dialect_reads_as_the_same_maze_and_says_how(read, text):
    rows, notes = read(text)
    assert rows == MAZE and "as wall" in notes and "as start" in notes


LINED = ("#######", "P #   #", "# # # #", "#   # E", "#######")


@pytest.mark.parametrize(
    "text",
    [
        "+--+--+--+\n   |     |\n+  +  +  +\n|     |\n+--+--+--+",
        "+-+-+-+\n  |   |\n+ + + +\n|   |\n+-+-+-+",
        "o---o---o---o\n    |       |\no   o   o   o\n|       |\no---o---o---o",
        "+---+---+---+\n    |       |\n    |       |\n+   +   +   +\n|       |\n|       |\n+---+---+---+",
        "╶─┬───┐\n  │   │\n╷ ╵ ╷ ╵\n│   │\n└───┴─╴",
        "╶───┬───────┐\n╷   ╵   ╷   ╵\n└───────┴───╴",
        " _____\n  |   |\n|___|_",
    ],
)
def test_a_line_drawing_has_its_ends_in_its_openings(read, text):
    rows, notes = read(text)
    assert rows == LINED and "opening at row 2, column 1" in notes


def test_a_micromouse_maze_goes_from_its_corner_to_its_middle(read):
    edge, inner = "o---" * 4 + "o", "o   " * 4 + "o"
    lines = [edge, *["|" + " " * 15 + "|", inner] * 3, "|   |" + " " * 11 + "|", edge]
    level = Level(read("\n".join(lines))[0])
    assert (level.find("P"), level.find("E")) == ([(7, 1)], [(3, 3), (3, 5), (5, 3), (5, 5)])
    lines[1] = "| S   G" + " " * 9 + "|"
    assert read("\n".join(lines))[0][1] == "#P E    #"


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("# ###\n#   #\n### #", ("#P###", "#   #", "###E#")),
        ("#.###\n#...#\n###.#", ("#P###", "#   #", "###E#")),
        ("#####\n....#\n##F##", ("#####", "P   #", "##E##")),
        ("#####\n  #\n#####", ("#####", "P # E", "#####")),
        ("S##.#\n.....\n#.##G", ("P## #", "     ", "# ##E")),
        ("S1100\n01001\n0101E\n01111", ("P  ##", "# ## ", "# # E", "#    ")),
        ("# # # #\n# P . #\n# # # #\n# . E #", ("####", "#P #", "####", "# E#")),
        ("%%%%%\n%P.o%\n%%%%%", ("#####", "#P.o#", "#####")),
        ("XXXXX\nXPoOX\nXXXXX", ("#####", "#P.o#", "#####")),
        ("Level 1\n-----\n#####\n#P.o#\n#####", ("#####", "#P.o#", "#####")),
    ],
)
def test_what_is_worked_out(read, text, rows):
    assert read(text)[0] == rows


@pytest.mark.parametrize(
    "text", ["#####\n#..o#\n#####", "#####\n#  E#\n#####", "#####\n#P  #\n#####", "## ##\n#P.G#\n## ##"]
)
def test_a_level_of_ours_is_never_completed(read, text):
    assert read(text) == (tuple(text.split("\n")), "")


@pytest.mark.parametrize("name", ["a.csv", "a.map", "a.lay", "a.maze", "a.json"])
def test_a_grid_under_another_extension(read, name):
    text = (
        "[" + drawn(*"1023", ",", "[{}],").rstrip(",\n").replace("\n", "") + "]"
        if name == "a.json"
        else drawn(*"1023", ",")
    )
    assert read(text, name)[0] == MAZE


@pytest.mark.parametrize("legend", ["wall=0,start=b,exit=a", "Walls=0, goal=a", {"wall": 0, "exit": ["a"]}])
def test_a_legend_overrules_guesses_and_need_not_be_whole(read, legend):
    assert read("111\n0a0\n1b1", "a.anything", legend=legend)[0] == ("   ", "#E#", " P ")


@pytest.mark.parametrize(
    ("text", "legend", "cause"),
    [
        ("XXXXXX\nXS~~EX\nX    X\nXXXXXX", None, r"'~' \(first at row 2, column 3.*--legend"),
        ("#######\n#P.x.o#\n#######", None, "line 2, column 4.*--legend"),
        ("XXXX\nXSE\nXXXX\nXXXX", None, "same length"),
        ("Dear reader,\nthere is no maze here.", None, "no grid"),
        ("XXX\nS.E", "wall=#", "wall is not in it"),
        ("XXX\nS.E", "wal=X", "Did you mean 'wall'"),
        ("XXX\nS.E", "wall=X,start=X", "both wall and start"),
    ],
)
def test_what_stays_unclear_is_named(read, text, legend, cause):
    with pytest.raises(MazesmithError, match=cause):
        read(text, legend=legend)


def test_the_api_warns_of_what_it_guesses_and_of_nothing_else(tmp_path, recwarn):
    (tmp_path / "a.txt").write_text("\n".join(MAZE))
    assert mazesmith.load(tmp_path / "a.txt") and not recwarn
    (tmp_path / "a.txt").write_text("My maze\n" + drawn(*"# AB"))
    assert mazesmith.check(tmp_path / "a.txt")[0].playable
    assert ["'My maze'" in str(recwarn[0].message), "'A' as start" in str(recwarn[1].message)] == [True, True]


@pytest.mark.parametrize("command", ["check", "simulate"])
def test_commands_take_a_legend_and_say_what_they_read(cli, tmp_path, command):
    (tmp_path / "a.txt").write_text(drawn(*"ab12"))
    status, _, err = cli(command, tmp_path / "a.txt", "--legend", "wall=a,floor=b", "--legend", "start=2")
    assert status == 0 and "'1' as exit" in err


@pytest.mark.parametrize("rows", [MAZE, ("#######", " .oPC. ", "###-###", "###G###"), ("P  ", "## ", "E  ")])
def test_csv_holds_every_tile(tmp_path, rows):
    assert mazesmith.save(Level(rows), tmp_path / "a.csv") == []
    assert (np.loadtxt(tmp_path / "a.csv", delimiter=",") == 1).tolist() == [
        [t == "#" for t in r] for r in rows
    ]
    assert formats.load(tmp_path / "a.csv").levels[0].rows == rows


def test_a_level_takes_arrays_and_lists():
    level, numbers = Level(MAZE), [[" #PE".index(tile) for tile in row] for row in MAZE]
    letters = [list(row) for row in MAZE]
    for rows in (
        level.grid(),
        numbers,
        np.array(numbers, float),
        letters,
        np.array(letters),
        np.array(MAZE),
        iter(MAZE),
    ):
        assert Level(rows) == level and type(Level(level.grid()).rows[0]) is str
    assert Level(np.eye(2, dtype=bool), colours=np.array([[0, 1], [2, 5]])).colours == ("01", "25")


@pytest.mark.parametrize(
    "call",
    [
        *(lambda rows=rows: Level(rows) for rows in (None, 7, [1, 2], [[None]], [[15]], [[0.5]], [["##"]])),
        *(lambda rows=rows: Level(rows) for rows in (np.zeros((2, 2, 2)), np.array(3), {"a": 1}, b"#")),
        lambda: Level(MAZE, origin=[1]),
        lambda: Level(MAZE, mode=["run"]),
        lambda: Level(MAZE, colours=5),
        lambda: mazesmith.load(None),
        lambda: mazesmith.load("a.txt", legend=5),
        lambda: mazesmith.load("a.tmx", wall_layer=5),
        lambda: mazesmith.save(MAZE, "a.json"),
        lambda: mazesmith.save(Level(MAZE), 5),
        lambda: mazesmith.save(Level(MAZE), "a.json", name=5),
        lambda: mazesmith.save(Level(MAZE), "a.tmx", tile_size="big"),
        lambda: mazesmith.check(5),
        lambda: mazesmith.remake(5),
        lambda: mazesmith.refine([Level(MAZE)], replace=1),
        lambda: mazesmith.generate(5),
        *(
            lambda option=option: mazesmith.generate("walker", **option)
            for option in (
                {"mode": 5}, {"seed": "a"}, {"count": "2"}, {"size": 5}, {"search": 5}, {"evaluations": 1.5},
                {"targets": {5: 5}}, {"targets": {"path": None}}, {"settings": {5: 5}}, {"mask": 5},
                {"like": 5}, {"diversity": "a"}, {"corridor": "2"}, {"jobs": "2"},
                {"player": 5, "taste": True},
            )
        ),
    ],
)  # fmt: skip
def test_a_wrongly_typed_argument_raises_our_error(call):
    with pytest.raises(MazesmithError):
        call()


@given(
    st.lists(st.text("#X.  10,;\t+-|_oSEP[]┌─│²", max_size=9), max_size=6), st.sampled_from([None, "wall=X"])
)
def test_any_text_gives_a_level_or_a_clear_error(read, rows, legend):
    with suppress(MazesmithError):
        assert len(set(map(len, read("\n".join(rows), legend=legend)[0]))) == 1
