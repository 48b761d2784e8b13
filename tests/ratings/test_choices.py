import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from mazesmith.ratings.exporting import export
from mazesmith.ratings.importing import merge
from mazesmith.ratings.store import Store
from tests.ratings.helpers import level_of, play_of

SAMPLES = Path(__file__).parent / "samples"
ONE, TWO, THREE = map(level_of, (1, 2, 3))


def choose(store, player, *levels):
    store.add_choice(player, dict.fromkeys(levels))


def versions(store, folder):
    export(store, folder / "out.json")
    with closing(sqlite3.connect(store.path)) as connection:
        stored = connection.execute("PRAGMA user_version").fetchone()[0]
    return stored, json.loads((folder / "out.json").read_text())["version"]


def test_a_released_store_becomes_version_2_with_its_first_choice_and_keeps_its_plays(tmp_path):
    store = Store(Path(shutil.copy(SAMPLES / "ratings-v1.sqlite", tmp_path)))
    store.add(ONE, play_of(ONE))
    before = list(store.plays())
    assert (versions(store, tmp_path), store.choices()) == ((1, 1), [])
    choose(store, "Ada", TWO, ONE, THREE)
    assert (versions(store, tmp_path), list(store.plays())) == ((2, 2), before)
    assert [each.offered for each in store.choices()] == [(TWO.id, ONE.id, THREE.id)]


@pytest.mark.parametrize("name", ["ratings-v2.sqlite", "ratings-v2.json"])
def test_version_2_opens_and_merges_once(tmp_path, name):
    sample = Path(shutil.copy(SAMPLES / name, tmp_path))
    assert [merge(Store(), [sample]).choices for _ in range(2)] == [1, 0]
    assert [(each.player, each.offered) for each in Store().choices()] == [
        ("Zoë", (TWO.id, ONE.id, THREE.id))
    ]
    assert (Store().count(), set(Store().levels().values())) == (1, {ONE, TWO, THREE})


def test_one_players_export_holds_only_their_choices(tmp_path):
    choose(Store(), "ada", ONE, TWO)
    choose(Store(), "bo", THREE, TWO)
    export(Store(), tmp_path / "ada.json", players=["ADA"])
    document = json.loads((tmp_path / "ada.json").read_text())
    assert [each["player"] for each in document["choices"]] == ["ada"]
    assert {each["id"] for each in document["levels"]} == {ONE.id, TWO.id}


def test_forgetting_takes_a_players_choices_and_leaves_the_levels_of_anothers():
    choose(Store(), "Secret Name", ONE, TWO)
    choose(Store(), "bo", THREE, TWO)
    assert set(Store().players()) == {"Secret Name", "bo"}
    Store().forget("secret name")
    assert ([each.player for each in Store().choices()], Store().level_ids()) == (["bo"], {TWO.id, THREE.id})
    assert b"secret" not in Store().path.read_bytes().lower()


@pytest.mark.parametrize(
    "change",
    [{"chosen": "nowhere"}, {"passed_over": []}, {"player": " "}, {"id": None}, {"chosen_at": "soon"}],
)
def test_a_bad_choice_is_named_and_nothing_is_imported(cli, tmp_path, change):
    document = json.loads((SAMPLES / "ratings-v2.json").read_text(encoding="utf-8"))
    document["choices"][0] |= change
    (tmp_path / "in.json").write_text(json.dumps(document))
    status, _, errors = cli("ratings", "import", tmp_path / "in.json")
    assert (status, Store().count()) == (1, 0) and "choice 1" in errors
