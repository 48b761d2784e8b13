"""Sheets as people keep them."""

import datetime
import io
import tracemalloc

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith import files
from mazesmith.formats import Pack, save
from mazesmith.ratings.importing import merge
from mazesmith.ratings.store import Store
from tests.ratings.helpers import level_of

ONE, TWO = LEVELS = level_of(1), level_of(2, "chase")


@pytest.fixture
def import_files(cli, tmp_path):
    """Import each text as a file, and return the exit status and all that was said."""
    save(Pack("two", LEVELS), tmp_path / "pack.json")

    def call(*contents, options=()):
        paths = [
            tmp_path / f"in{n}.{'csv' if isinstance(c, str) else 'xlsx'}" for n, c in enumerate(contents)
        ]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        status, out, err = cli("ratings", "import", *paths, "--pack", tmp_path / "pack.json", *options)
        return status, err + out

    return call


def stored(*fields):
    return sorted((tuple(getattr(play, name) for name in fields) for play in Store().plays()), key=str)


def one_cell(heading, cell):
    """Return a sheet of one valid play, with `cell` under `heading`."""
    if heading == "rating":
        return f'level,player,rating\n1,Bo,"{cell}"\n'
    return f'level,player,rating,{heading}\n1,Bo,3,"{cell}"\n'


@pytest.mark.parametrize(
    "content",
    [
        "level,player,rating\n1,Al,4\nLevel 2,Al,2\nmaze #2,Bo,5\n",
        "Maze no.;Name;Participant;Rating (1-5)\n1;Spiral;Al;4\n2;Box;Al;2\n2;Box;Bo;5\n",
        "Timestamp,Your code,Level 1,Level 2\n,Al,4,2\n,Bo,,5\n,Average,4,3.5\n",
        'Survey\nYour name,Rate [Maze 1],"How much did you\nenjoy level 2? (1-5)"\nAl,4,2\nBo,skip,5\n',
        f"participant,{ONE.id},{TWO.id}\nAl,4,2\nBo,-,5\n",
        "player\t1\t2\nAl\t4\t2\nBo\t\t5\n",
        f"level_id,Al,Bo,Mean\n{ONE.id},4,,4\n{TWO.id},2,5,3.5\nTotal,6,5\n",
        "Level,Name,Al,Bo\n1,Spiral,4\n2,Box,2,5\n",
    ],
)
def test_layouts(import_files, content):
    assert import_files(content)[0] == 0
    assert set(stored("player", "level_id", "rating")) == {
        ("Al", ONE.id, 4),
        ("Al", TWO.id, 2),
        ("Bo", TWO.id, 5),
    }


def test_a_form_may_ask_more_about_each_level_and_what_is_ignored_is_named(import_files):
    header = "Timestamp,Code,Age,Level 1,How hard was level 1?,Level 1 comments,Level 1 time,Any comments?"
    status, said = import_files(f"{header}\n12/20/2026 14:05:11,P01,30,4,2,tight,40,bye\n")
    assert status == 0 and "ignored: 'Age', 'Level 1 time', 'Any comments?'" in said
    assert stored("rating", "difficulty", "comment", "played_at") == [
        (4, 2, "tight", "2026-12-20T14:05:11.000+00:00")
    ]


@pytest.mark.parametrize(
    "cell",
    [
        "4 stars",
        "4/5",
        "4 out of 5",
        "★★★★",
        "★★★★☆",
        "⭐️⭐️⭐️⭐️",
        "4★",
        "4 - A lot",
        "A lot (4)",
        "3.5",
        "3½",
        "4,2",
    ],
)
def test_four_stars(import_files, cell):
    status, said = import_files(one_cell("rating", cell))
    assert (status, stored("rating"), "rounded" in said) == (0, [(4,)], cell in ("3.5", "3½", "4,2"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        *(
            (one_cell("rating", cell), "from 1 to 5")
            for cell in ("3-4", "3 or 4", "4/10", "4 out of ten", "★★★★★★", "0.5")
        ),
        (one_cell("rating", "04-May"), "took it for a date"),
        (one_cell("seconds", "1,200"), "1200 or 1.2"),
        (one_cell("played_at", "14:05"), "2025-03-31 14:05"),
        (one_cell("played_at", "2026-12-20 2:05 PM IST"), "2025-03-31 14:05"),
        ("level,player,Rating (1-10)\n1,Bo,4\n", "another scale"),
        ("level,player,rating\n3,Bo,4\n", "from 1 to 2"),
        ("player,Level 1,Maze 1\nBo,4,3\n", "two columns"),
        ("Timestamp,Level 1,Level 2\n,4,3\n", "no column called player"),
        ("player,Level 1,Level 2\nBo,4,six\n", "line 2, column 'Level 2'"),
        (b"PK\x03\x04 cut short", "workbook cannot be read"),
    ],
)
def test_what_is_ambiguous_or_wrong_gets_a_message(import_files, content, cause):
    status, said = import_files(content)
    assert status == 1 and cause in said and not stored()


def test_level_numbers_need_just_one_pack(import_files, tmp_path):
    save(Pack("other", [TWO]), tmp_path / "other.json")
    status, said = import_files(one_cell("rating", 4), options=("--pack", tmp_path / "other.json"))
    assert status == 1 and "the one pack" in said


@pytest.mark.parametrize(
    ("cells", "seconds"),
    [(["1,200.5"], [1200.5]), (["61,233", "7,5"], [61.233, 7.5]), (["1:05"], [65]), (["0,250"], [0.25])],
)
def test_seconds(import_files, cells, seconds):
    import_files("level,player,rating,seconds\n" + "".join(f'1,Bo,3,"{cell}"\n' for cell in cells))
    assert sorted(value for (value,) in stored("seconds")) == sorted(seconds)


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        (["2026-03-04 9:05"], "2026-03-04T09:05"),
        (["2026/03/04 2:05:11 PM GMT+1"], "2026-03-04T13:05"),
        (["2026/03/04 2:05:11 PM EST"], "2026-03-04T19:05"),
        (["4.3.2026 14:05"], "2026-03-04T14:05"),
        (["46085.5"], "2026-03-04T12:00"),
        (["Mar 4, 2026"], "2026-03-04T00:00"),
        (["3/4/26 9:05", "12/20/26 9:05"], "2026-03-04T09:05"),
        (["3/4/2026", "20/12/2026"], "2026-04-03T00:00"),
    ],
)
def test_times(import_files, cells, first):
    import_files("level,player,rating,Timestamp\n" + "".join(f'1,Bo,3,"{cell}"\n' for cell in cells))
    assert stored("played_at")[0][0][:16] == first


def test_a_date_that_could_be_either_way_round_waits_to_be_told(import_files):
    sheet = one_cell("Date", "3/4/2026")
    assert "--dates" in import_files(sheet)[1] and stored("played_at") == [("",)]
    assert "Filled in 1" in import_files(sheet, options=("--dates", "day-first"))[1]
    assert stored("played_at") == [("2026-04-03T00:00:00.000+00:00",)]


@pytest.mark.parametrize(
    ("heading", "remark"), [("Date", "1 cell under 'Date' left out"), ("Difficulty (1-10)", "ignored")]
)
def test_a_column_that_only_looks_like_ours_does_not_stop_an_import(import_files, heading, remark):
    status, said = import_files(one_cell(heading, "8"))
    assert status == 0 and remark in said and stored("rating", "difficulty", "played_at") == [(3, None, "")]


def test_a_workbook_is_read_sheet_by_sheet(import_files):
    book = openpyxl.Workbook()
    content = io.BytesIO()
    book.active.append(["Some notes"])
    rows = book.create_sheet("Room 1")
    form = book.create_sheet("Room 2")
    for column, cells in enumerate(
        (("Level", 1), ("Player", 7), ("Stars", 4.0), ("Date", datetime.datetime(2026, 3, 4, 9, 5))), 2
    ):
        for row, cell in enumerate(cells, 3):
            rows.cell(row, column, cell)
    for row in (["Participant", "Level 2"], ["Zoë", "★★"]):
        form.append(row)
    book.save(content)
    status, said = import_files(content.getvalue())
    assert status == 0 and "ignored sheet 'Sheet'" in said
    assert stored("player", "level_id", "rating", "played_at") == [
        ("7", ONE.id, 4, "2026-03-04T09:05:00.000+00:00"),
        ("Zoë", TWO.id, 2, ""),
    ]
    rows["D4"] = 9
    book.save(content := io.BytesIO())
    assert "sheet 'Room 1', line 4" in import_files(content.getvalue())[1]


HEADER = "level,player,rating,comment,difficulty\n"


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (["4,,"], ["4,hard,5"], [(4, "hard", 5)]),
        (["4,hard,5"], ["4,,"], [(4, "hard", 5)]),
        (["4,room one,"], ["4,room two,"], [(4, "room one", None), (4, "room two", None)]),
        (["4,x,"], ["4,,", "4,x,"], [(4, "", None), (4, "x", None)]),
        (["4,,", "skip,,"], ["4,x,"], [(4, "x", None), (None, "", None)]),
        (["4,,", "4,,"], ["4,,2", "4,y,"], [(4, "", 2), (4, "y", None)]),
        (["4,,"], ["3,,"], [(3, "", None), (4, "", None)]),
    ],
)
def test_a_fuller_copy_of_a_row_fills_it_in_and_a_differing_one_is_another_play(
    import_files, first, second, expected
):
    sheets = [HEADER + "".join(f"1,anon,{row}\n" for row in rows) for rows in (first, second)]
    for _ in range(2):
        assert import_files(*sheets)[0] == 0
        assert stored("rating", "comment", "difficulty") == expected


def test_a_new_row_is_not_mistaken_for_the_play_that_its_twin_became(import_files):
    import_files(HEADER + "1,anon,4\n", HEADER + "1,anon,4,x\n", HEADER + "1,anon,4,x\n1,anon,4\n")
    assert stored("comment") == [("",), ("x",)]


def test_a_sheet_is_never_in_memory_whole(tmp_path):
    sheet = tmp_path / "large.csv"
    sheet.write_text(HEADER + "".join(f"{ONE.id},P{n},4,{'long ' * 4000}\n" for n in range(1000)))
    tracemalloc.start()
    counts = merge(Store(), [sheet], [ONE])
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert counts.new == 1000 and peak < sheet.stat().st_size / 3


@given(st.text("a\r\né★", max_size=12), st.sampled_from(["utf-8-sig", "utf-16"]), st.integers(4, 9))
def test_text_is_the_same_wherever_it_is_cut_into_pieces(monkeypatch, text, encoding, size):
    monkeypatch.setattr(files, "_PIECE_BYTES", size)
    expected = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    assert files.decode(text.encode(encoding), "text") == expected
