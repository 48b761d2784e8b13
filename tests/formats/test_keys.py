"""Keys and doors in files."""

import json
from pathlib import Path

import numpy as np
import pytest
import pytmx
from PIL import Image

import mazesmith
from mazesmith import Level, MazesmithError
from mazesmith.formats import Pack, study
from mazesmith.formats.pictures import picture
from mazesmith.formats.pictures.sprites import sprite
from tests.formats.levels import RUN

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SAMPLES = Path(__file__).parent / "samples"
LOCKED = Level(["###########", "#P X Y Z E#", "# # # #####", "#x#y#z#####", "###########"])


@pytest.mark.parametrize("extension", [".json", ".txt", ".csv", ".tmx", ".tmj"])
def test_they_read_back(tmp_path, extension):
    assert mazesmith.save(LOCKED, path := tmp_path / f"a{extension}") == []
    assert mazesmith.load(path) == [LOCKED]


@pytest.mark.parametrize("name", ["version-2.json", "version-2.tmx", "version-2.tmj", "study-v2.mzstudy"])
def test_version_2_still_opens(name):
    assert mazesmith.load(SAMPLES / name) == [LOCKED]


@pytest.mark.parametrize(("level", "version"), [(RUN, 1), (LOCKED, 2)])
def test_only_keys_need_version_2_and_a_second_tileset(tmp_path, level, version):
    for name in ("a.json", "a.npz", "a.tmj", "a.ldtk"):
        mazesmith.save(level, tmp_path / name)
    study.write(study.Study(study.Terms(title="A", consent="B"), Pack("", [level])), tmp_path / "a.mzstudy")
    pack, tiled, ldtk, terms = (
        json.loads((tmp_path / f"a.{each}").read_text()) for each in ("json", "tmj", "ldtk", "mzstudy")
    )
    with np.load(tmp_path / "a.npz") as arrays:
        assert (arrays["tiles"][0] == level.grid()).all() and arrays["version"] == version
    assert pack["version"] == terms["version"] == tiled["properties"][0]["value"] == version
    assert (
        len(tiled["tilesets"])
        == len(ldtk["defs"]["tilesets"])
        == len(list(tmp_path.glob("*.png")))
        == version
    )


def test_an_engine_finds_doors_that_collide_and_keys_that_do_not(tmp_path):
    mazesmith.save(LOCKED, tmp_path / "a.tmx")
    tiled = pytmx.TiledMap(str(tmp_path / "a.tmx"))
    items = tiled.layers.index(tiled.get_layer_by_name("items"))
    door, key = tiled.get_tile_properties(5, 1, items), tiled.get_tile_properties(3, 3, items)
    assert (door["kind"], door["collides"], key["kind"], "collides" in key) == (
        "door-y",
        True,
        "key-y",
        False,
    )


def test_ldtk_has_an_entity_for_each_with_its_picture(tmp_path):
    mazesmith.save(LOCKED, tmp_path / "a.ldtk")
    project = json.loads((tmp_path / "a.ldtk").read_text())
    images = {each["uid"]: each["relPath"] for each in project["defs"]["tilesets"]}
    entities = {
        each["__identifier"]: each for each in project["levels"][0]["layerInstances"][0]["entityInstances"]
    }
    for name, tile in (("KeyZ", "z"), ("DoorX", "X")):
        place = entities[name]["__tile"]
        assert entities[name]["__grid"] == list(LOCKED.find(tile)[0][::-1])
        with Image.open(tmp_path / images[place["tilesetUid"]]) as image:
            assert image.crop((place["x"], 0, place["x"] + 32, 32)).tobytes() == sprite(tile, 32).tobytes()


def test_pictures_show_them_by_shape(tmp_path):
    keys = [np.asarray(sprite(key, 32))[..., 3] > 127 for key in "xyz"]
    doors = [np.asarray(sprite(door, 32))[..., :3].min(axis=2) > 240 for door in "XYZ"]
    for shapes in (keys, doors):
        assert all((shapes[n] != shapes[n - 1]).sum() > 20 for n in range(3))
    drawn = picture.draw(LOCKED)
    assert (
        len(
            {
                drawn.crop((16 * x, 16 * y, 16 * x + 16, 16 * y + 16)).tobytes()
                for y, x in LOCKED.find("xyzXYZ")
            }
        )
        == 6
    )
    mazesmith.save(LOCKED, tmp_path / "a.svg", solution=True)
    page = (tmp_path / "a.svg").read_text()
    assert all(f'id="m{ord(tile)}"' in page and f'href="#m{ord(tile)}"' in page for tile in "xyzXYZ")


@pytest.mark.parametrize("extension", [".lay", ".map"])
def test_a_format_without_them_says_so(tmp_path, extension):
    lost = " ".join(mazesmith.save(LOCKED, path := tmp_path / f"a{extension}"))
    assert "3 keys" in lost and "3 locked doors" in lost and not mazesmith.load(path)[0].has_locks


@pytest.mark.parametrize(
    "text",
    ["XXXXX\nXP EX\nXXXXX", "xxxxx\nxP Ex\nxxxxx", "#####\n#P X#\n#####", "Maze X\n#####\n#P E#\n#####"],
)
def test_other_peoples_x_is_still_a_wall_an_exit_or_a_title(tmp_path, text):
    (path := tmp_path / "a.txt").write_text(text)
    assert mazesmith.load(path) == [Level(["#####", "#P E#", "#####"])]


@pytest.mark.parametrize(
    "text",
    [
        "#########\n#P XXXXX#\n#      E#\n#########",
        "#########\n#PxxxxxE#\n#       #\n#########",
        "1,1,1,1,1\n1,2,9,3,1\n1,0,0,0,1",
    ],
)
def test_many_unpaired_marks_are_not_taken_for_keys_or_doors(tmp_path, text):
    (path := tmp_path / "a.txt").write_text(text)
    with pytest.raises(MazesmithError, match="--legend"):
        mazesmith.load(path)


def test_a_legend_can_name_them(tmp_path):
    (path := tmp_path / "a.txt").write_text("WWWWWWW\nWk.SD.G\nWWWWWWW")
    [level] = mazesmith.load(path, legend="key-x=k,door-x=D")
    assert level.rows[1] == "#x PX E"
