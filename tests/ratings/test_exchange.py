"""Export and import, through the command line."""

import csv
import json
import shutil
from pathlib import Path

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.formats import Pack, save
from mazesmith.ratings.importing import ImportCounts, merge
from mazesmith.ratings.sheets import escaping
from mazesmith.ratings.store import Store
from tests.ratings.helpers import fill, full_play, level_of, play_of

SAMPLES = Path(__file__).parent / "samples"
ONE, TWO = level_of(1), level_of(2, "chase")
CLEAN = f"level_id,player,rating\n{ONE.id},Zoë,4\n{TWO.id},Bo,2\n"
AWKWARD = (
    "=1+1",
    "+a",
    "-b",
    "@SUM(A1)",
    "007",
    "1-2",
    "3e5",
    "TRUE",
    "Mar 3",
    "'=x",
    "\uff1d1",
    "Jan 3, 2026",
    "2026-12-20T10:00",
    "3. Mär 2026",
    "5 p.m.",
    "12 €",
    "#N/A",
)


@pytest.fixture
def pack(tmp_path):
    save(Pack("two", [ONE, TWO]), tmp_path / "pack.json")
    return tmp_path / "pack.json"


@pytest.fixture
def import_text(cli, tmp_path, pack):
    """Import some text or bytes."""

    def call(content, *options, name="in.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return cli("ratings", "import", tmp_path / name, "--pack", pack, *options)

    return call


def stored():
    return sorted((play.player, play.level_id, play.rating) for play in Store().plays())


def test_json_carries_everything_and_merges_once(cli, tmp_path):
    plays = [
        full_play(ONE),
        full_play(TWO, "bo", source="playtest", playtest="t", position=2),
        play_of(ONE, rating=None),
    ]
    fill(Store(), [ONE, TWO], plays)
    assert cli("ratings", "export", tmp_path / "a.json")[0] == 0
    other = Store(tmp_path / "other.sqlite")
    own = play_of(ONE, "cy")
    other.add(ONE, own)
    assert merge(other, [tmp_path / "a.json"]) == ImportCounts(new=3)
    assert merge(other, [tmp_path / "a.json", Store().path]) == ImportCounts(known=6)
    assert set(other.plays()) == {*plays, own}
    assert other.levels()[TWO.id].origin == TWO.origin


def test_csv_carries_all_but_the_traces_which_a_later_json_adds(cli, tmp_path):
    plays = [full_play(ONE, name, comment=name) for name in (*AWKWARD, "'quoted", "Zoë")]
    plays += [full_play(ONE, id="12345678901234567890"), play_of(ONE, rating=None)]
    fill(Store(), [ONE], plays)
    for name in ("a.csv", "a.json"):
        cli("ratings", "export", tmp_path / name)
    other = Store(tmp_path / "other.sqlite")
    merge(other, [tmp_path / "a.csv"], [ONE])
    assert list(other.plays()) == list(Store().plays(traces=False))
    assert merge(other, [tmp_path / "a.json"]) == ImportCounts(known=len(plays))
    assert set(other.plays()) == set(plays)


def test_names_and_comments_stay_text_in_a_spreadsheet(cli, tmp_path):
    fill(Store(), [ONE], [play_of(ONE, name, comment=name) for name in (*AWKWARD, "May", "P07")])
    cli("ratings", "export", tmp_path / "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    expected = {f"'{name}" for name in AWKWARD} | {"May", "P07"}
    assert {row["player"] for row in rows} == {row["comment"] for row in rows} == expected
    assert {(row["rating"], row["generator"], row["path"]) for row in rows} == {("4", "scatter", "12")}


@given(st.text("'=+-@ \t1.e/amr", max_size=6))
def test_escaping_a_cell_can_be_undone(text):
    assert escaping.unescape(escaping.escape(text)) == text
    assert not escaping.escape(text).lstrip().startswith(tuple("=+-@"))


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace("\n", "\r\n").replace(",", "\t").encode("utf-16"),
        "sep=;\n" + CLEAN.replace(",", ";").replace(";4", ";4,0"),
        "Friday's session,,\n\n" + CLEAN.replace("\n", ",\n,,\n"),
        CLEAN.replace("level_id,player,rating", " Level ID , PLAYER , Stars ").replace(
            ONE.id, ONE.id.upper()
        ),
        CLEAN.replace(",", ", ").replace("Bo", '"Bo"').rstrip(),
        CLEAN.split("\n", 1)[1],
        CLEAN.replace(f"\n{TWO.id}", f"\nlevel_id,player,rating\n{TWO.id}"),
        f"rating,notes,player,level_id\n4,,Zoë,{ONE.id}\n2.0,,Bo,'{TWO.id}\n",
    ],
)
def test_a_sheet_as_people_save_it_reads_like_a_clean_one(import_text, content):
    assert import_text(content)[0] == 0
    assert stored() == [("Bo", TWO.id, 2), ("Zoë", ONE.id, 4)]
    assert "0 new plays; 2 already here" in import_text(CLEAN)[1]


def test_a_legacy_encoding_is_asked_for_not_guessed(import_text):
    status, _, err = import_text(CLEAN.encode("cp1252"))
    assert status == 1 and "line 2" in err and "--encoding" in err
    assert import_text(CLEAN.encode("cp1252"), "--encoding", "cp1252")[0] == 0
    assert stored()[1][0] == "Zoë"


def test_rows_without_ids_are_matched_by_content_and_number(import_text, tmp_path):
    Store().add(TWO, play_of(TWO, "bo", 2))
    assert "1 new play; 1 already" in import_text(CLEAN)[1]
    assert "1 new play; 2 already" in import_text(CLEAN + f"{ONE.id},Zoë,4\n")[1]
    elsewhere = Store(tmp_path / "elsewhere.sqlite")
    (tmp_path / "one.csv").write_text(f"{ONE.id},zoë,4\n", encoding="utf-8")
    merge(elsewhere, [tmp_path / "one.csv"], [ONE])
    assert merge(Store(), [elsewhere.path]) == ImportCounts(known=1)


def test_a_later_export_completes_a_play_but_does_not_change_a_rating(tmp_path):
    first, second = play_of(ONE, rating=None), play_of(ONE, rating=2)
    fill(Store(), [ONE], [first, second])
    other = Store(tmp_path / "other.sqlite")
    fill(other, [ONE], [msgspec.structs.replace(play, rating=5) for play in (first, second)])
    assert merge(Store(), [other.path]) == ImportCounts(completed=1, disputed=1)
    assert {play.id: play.rating for play in Store().plays()} == {first.id: 5, second.id: 2}


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (f"{ONE.id},Cy,6", "from 1 to 5"),
        (f"{ONE.id},Cy,8/10", "from 1 to 5"),
        (f"{ONE.id},Cy,nan", "from 1 to 5"),
        (f"{ONE.id},Cy", "rating is empty"),
        (f"{ONE.id}, ,3", "player is empty"),
        (f"{ONE.id},Cy,3,5", "4 cells"),
        (f'{ONE.id},"Cy,3', "quotation mark"),
        ("0123456789abcdef,Cy,3", "--pack"),
        ("1.23457E+15,Cy,3", "format the column as text"),
    ],
)
def test_a_bad_row_is_named_by_line_and_nothing_is_imported(import_text, row, cause):
    status, _, err = import_text(CLEAN.replace("Bo", '"B\no"') + f"\n{row}\n")
    assert status == 1 and "in.csv, line 6" in err and cause in err
    assert not Store().path.exists()


def test_a_clash_found_while_storing_undoes_the_rest(import_text):
    Store().add(ONE, play_of(ONE, id="taken"))
    status, _, err = import_text(f"play_id,level_id,player,rating\n,{TWO.id},Bo,2\ntaken,{ONE.id},Cy,3\n")
    assert status == 1 and "line 3" in err
    assert (Store().count(), Store().level_ids()) == (1, {ONE.id})


def test_one_bad_file_stops_them_all(cli, tmp_path):
    (tmp_path / "bad.csv").write_text("level_id,player\n")
    status, _, err = cli("ratings", "import", SAMPLES / "ratings-v1.json", tmp_path / "bad.csv")
    assert status == 1 and "no column called rating" in err
    assert Store().count() == 0


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 5', "version 5"),
        ("mazesmith-ratings", "mazesmith-pack", "--pack"),
        ('"rating":4', '"rating":9', "line 5 (play 1)"),
        ('"deaths":1', f'"deaths":{10**30}', "line 5 (play 1)"),
        ("[1,2]", "[1,70000]", "line 5 (play 1)"),
        ("2025-03-31T", "Monday ", "played_at"),
        ("#P", "#?", "level 1"),
        ('"plays": [', '"plays": [,', "line 4"),
    ],
)
def test_a_bad_json_export_is_refused_with_the_place(import_text, old, new, cause):
    status, _, err = import_text((SAMPLES / "ratings-v1.json").read_text().replace(old, new), name="in.json")
    assert status == 1 and "in.json" in err and cause in err
    assert Store().count() == 0


@given(st.data())
def test_a_mangled_file_gives_only_clear_errors(import_text, data):
    sample = data.draw(st.sampled_from(["ratings-v1.json", "ratings-v1.csv"]))
    content = (SAMPLES / sample).read_bytes()
    at = data.draw(st.integers(0, len(content)))
    stray = data.draw(st.binary(max_size=3))
    status, _, err = import_text(
        content[:at] + stray + content[at + data.draw(st.integers(0, 9)) :], name=sample
    )
    assert status == 0 or (status == 1 and sample in err)


def test_json_plays_with_only_the_essentials_merge_once(import_text):
    play = {"level_id": ONE.id, "player": "Bo", "rating": 3}
    text = json.dumps({"format": "mazesmith-ratings", "version": 1, "plays": [play]})
    assert "1 new play;" in import_text(text, name="in.json")[1]
    assert "0 new plays" in import_text(text, name="in.json")[1]


@pytest.mark.parametrize("name", ["ratings-v1.json", "ratings-v1.csv"])
def test_version_1_of_the_exports_still_opens(name):
    merge(Store(), [SAMPLES / name], [ONE])
    assert [(p.id, p.rating, p.seconds, p.comment) for p in Store().plays()] == [
        ("first", 4, 61.25, 'Tight, "fair"\nand fun')
    ]


def test_one_player_and_their_replays_can_be_exported(cli, tmp_path):
    fill(Store(), [ONE, TWO], [full_play(ONE, id="../up"), full_play(TWO, "bo")])
    out = tmp_path / "out"
    assert cli("ratings", "export", out / "a.json", "--player", "ADA", "--replays", out / "games")[0] == 0
    document = json.loads((out / "a.json").read_text())
    assert [len(document["plays"]), *(level["id"] for level in document["levels"])] == [1, ONE.id]
    assert [path.read_bytes() for path in (out / "games").iterdir()] == [full_play(ONE).replay]


def test_an_export_never_spoils_an_existing_file(cli, tmp_path):
    (tmp_path / "old.csv").write_text(CLEAN, encoding="utf-8")
    assert cli("ratings", "export", tmp_path / "old.csv")[0] == 1
    assert cli("ratings", "export", Store().path)[0] == 2
    assert (tmp_path / "old.csv").read_text(encoding="utf-8") == CLEAN


@pytest.mark.parametrize("name", ["ratings-v3.json", "ratings-v3.csv", "ratings-v3.sqlite"])
def test_version_3_still_opens_with_its_views_and_speeds(name, tmp_path):
    merge(Store(), [shutil.copy(SAMPLES / name, tmp_path / name)], [ONE])
    assert [(p.id, p.view, p.speed) for p in Store().plays()] == [
        ("first", "both", 0.75),
        ("second", None, None),
    ]


def test_an_export_with_nothing_new_is_version_1(cli, tmp_path):
    fill(Store(), [ONE], [full_play(ONE, "old"), full_play(ONE, "new", speed=1.0)])
    for player, version in (("old", 1), ("new", 3)):
        cli("ratings", "export", tmp_path / "a.json", "--player", player)
        document = json.loads((tmp_path / "a.json").read_text())
        assert (document["version"], "speed" in document["plays"][0]) == (version, version == 3)
