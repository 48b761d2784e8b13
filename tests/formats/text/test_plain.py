import textwrap

import pytest

from mazesmith import Level, MazesmithError, load, save
from mazesmith.formats import mask
from mazesmith.formats.text import plain
from tests.formats.levels import CHASE, CHROMATIC, RUN

HABITS = {
    "clean": lambda rows: rows,
    "stripped": lambda rows: "\n".join(row.rstrip() for row in rows.split("\n")),
    "padded": lambda rows: rows.replace("\n", "   \n") + "   ",
    "tabs": lambda rows: rows.replace("\n", "\t\n"),
    "indented": lambda rows: textwrap.indent(rows, "    "),
    "lower": str.lower,
    "upper": str.upper,
    "titled": lambda rows: f"# Level 1: the Pit\n{rows}\n\nby me, 2.3.24",
    "banner": lambda rows: f"###### Level 1 ######\n{rows}",
    "titled apart": lambda rows: f"Pepper\n\n{rows}",
    "blank rows": lambda rows: "\n \n" + rows.replace("\n", "\n\n") + "\n\n\n",
    "no-break spaces": lambda rows: rows.replace(" ", "\xa0"),
    "end mark": lambda rows: rows + "\n\x1a",
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("level", [CHASE, RUN], ids=["chase", "run"])
def test_a_level_reads_the_same_however_it_was_saved(level, habit):
    assert plain.parse(HABITS[habit](str(level))).levels == [level]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("extension", [".json", ".txt", ".lay", ".map", ".tmx", ".tmj"])
def test_every_format_reads_in_every_encoding_with_windows_line_ends(tmp_path, extension, encoding):
    clean, other = tmp_path / f"clean{extension}", tmp_path / f"OTHER{extension.upper()}"
    save(CHASE, clean)
    other.write_bytes(clean.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert load(other) == load(clean)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (" \n\n", "the file is empty"),
        ("Dear diary", "no line is a row"),
        ("Title\n\n#####\n#P.#\n#####", "line 4: this row has 4 tiles but the row on line 3 has 5"),
        ("######\n#P..#\n#####", "line 1: this row has 6 tiles"),
        ("##x##\n#P..#\n#####", "line 1, column 3: 'x' is not a tile"),
        ("#####\n#P\t.#\n#####", r"line 2, column 3: '\\t'"),
    ],
)
def test_a_broken_level_gets_cause_and_place(source, message):
    with pytest.raises(MazesmithError, match=message):
        plain.parse(source)


@pytest.mark.parametrize(
    "levels",
    [[CHASE, RUN], [Level(["P  ", "   ", " E "])], [Level(["#####", "#P .#", "     ", "#####"])]],
    ids=["several", "no border", "a row of floor"],
)
def test_round_trip(tmp_path, levels):
    save(levels, tmp_path / "levels.txt")
    assert load(tmp_path / "levels.txt") == levels


@pytest.mark.parametrize(
    ("level", "loss"),
    [
        (CHASE, "origin"),
        (CHROMATIC, "colours"),
        (Level(["P.E"], mode="chase"), "mode"),
        (Level([" #### ", " #P.# ", " #### "]), "margin"),
    ],
)
def test_losses_are_told(tmp_path, level, loss):
    [told] = save(level, tmp_path / "level.txt")
    assert loss in told


def test_a_mask_is_read_with_the_same_tolerance(tmp_path):
    (tmp_path / "mask.txt").write_bytes("My room\r\n?????\r\n?p.e?\r\n\r\n??#??  \r\n".encode("utf-16"))
    assert mask.read(tmp_path / "mask.txt")[0] == ("?????", "?P.E?", "??#??")
