import json
from pathlib import Path

import pytest
import pytiled_parser
import pytmx
from PIL import Image

from mazesmith import Level, MazesmithError, formats, load, save
from tests.formats.levels import ALL, CHASE, RUN

SAMPLES = Path(__file__).parent.parent / "samples"
WALLS = [7, 7, 7, 7, 7, 0, 0, 0, 0, 9, 7, 7, 7, 7, 7]


def foreign(tmp_path, *objects, layers=None, **changes):
    """A 5x3 map with a tileset file that is not there."""
    size = {"width": 5, "height": 3}
    usual = [
        {"type": "tilelayer", "name": "Ground", "data": [1] * 15, **size},
        {"type": "group", "layers": [{"type": "tilelayer", "name": "Rocks", "data": WALLS, **size}]},
    ]
    document = {
        **size,
        "tilewidth": 16,
        "tileheight": 8,
        "tilesets": [{"firstgid": 1, "source": "../art/cave.tsx"}],
        "layers": [*(layers or usual), {"type": "objectgroup", "name": "Things", "objects": objects}],
    }
    path = tmp_path / "cave.json"
    path.write_text(json.dumps(document | changes))
    return path


@pytest.mark.parametrize("extension", ["tmx", "tmj"])
@pytest.mark.parametrize("level", [*ALL, Level(["P.E"], mode="chase")], ids=lambda level: level.id)
def test_round_trip_loses_nothing(tmp_path, level, extension):
    assert save(level, tmp_path / f"a.{extension}") == []
    pack = formats.load(tmp_path / f"a.{extension}")
    assert (pack.levels, pack.levels[0].origin, pack.notes) == ([level], level.origin, [])


@pytest.mark.parametrize("extension", ["tmx", "tmj"])
def test_version_1_opens(extension):
    assert load(SAMPLES / f"version-1.{extension}") == [CHASE]


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("saved-by-tiled/*")), ids=lambda path: path.name)
def test_what_tiled_saved_reads_back(path):
    assert load(path) == [RUN]


def test_pytmx_sees_walls_objects_and_the_tileset(tmp_path):
    save(CHASE, tmp_path / "a.tmx")
    tiled = pytmx.TiledMap(str(tmp_path / "a.tmx"))
    walls = [(y, x) for x, y, gid in tiled.get_layer_by_name("walls").iter_data() if gid]
    ghosts = [(each.y // 32, each.x // 32) for each in tiled.objects if each.type == "ghost"]
    assert (walls, ghosts) == (CHASE.find("#"), CHASE.find("G"))
    assert tiled.get_tile_properties(1, 1, 2)["type"] == "power-pellet"
    [tiles] = tiled.tilesets
    with Image.open(tmp_path / tiles.source) as image:
        assert image.size == (tiles.width, tiles.height)


@pytest.mark.parametrize("extension", ["tmx", "tmj"])
def test_pytiled_parser_sees_the_same(tmp_path, extension):
    save(RUN, tmp_path / f"a.{extension}")
    _, walls, _, objects = pytiled_parser.parse_map(tmp_path / f"a.{extension}").layers
    assert [[gid > 0 for gid in row] for row in walls.data] == (RUN.grid() == ord("#")).tolist()
    assert {each.class_: tuple(each.coordinates) for each in objects.tiled_objects} == {
        "start": (32, 32),
        "exit": (160, 128),
    }


def test_a_repainted_tileset_is_left_alone(tmp_path):
    (tmp_path / "mazesmith-tiles.png").write_text("mine")
    save(RUN, tmp_path / "a.tmx")
    assert (tmp_path / "mazesmith-tiles.png").read_text() == "mine"


def test_a_foreign_map_needs_its_wall_layer_named(tmp_path):
    with pytest.raises(MazesmithError, match="--wall-layer one of: 'Ground', 'Rocks', 'Things'"):
        load(foreign(tmp_path))
    with pytest.raises(MazesmithError, match="no layer 'Rock'"):
        load(foreign(tmp_path), wall_layer="Rock")
    pack = formats.load(foreign(tmp_path, {"name": "chest"}), formats.Reading(wall_layer="rocks"))
    assert pack.levels == [Level(["#####", "P  E#", "#####"])]
    assert all(words in " ".join(pack.notes) for words in ("1 object", "'Ground'", "the start is put"))


@pytest.mark.parametrize(
    "thing",
    [
        {"name": "Player Start", "x": 40, "y": 12},
        {"class": "spawn", "x": 32, "y": 8, "width": 16, "height": 8},
        {"type": "start", "gid": 2**31 + 5, "x": 32, "y": 16, "width": 16, "height": 8},
        {"type": "start", "x": 48, "y": 16, "width": 16, "height": 8, "rotation": 180},
    ],
    ids=["point", "rectangle", "flipped tile", "turned"],
)
def test_a_start_object_of_any_shape(tmp_path, thing):
    assert load(foreign(tmp_path, thing), wall_layer="Rocks")[0].rows[1] == "E P #"


def test_walls_drawn_as_rectangles(tmp_path):
    boxes = [{"x": 0, "y": y, "width": 80, "height": 8} for y in (-1, 17)]
    path = foreign(tmp_path, layers=[{"type": "objectgroup", "name": "Walls", "objects": boxes}])
    assert load(path)[0].rows == ("#####", "P   E", "#####")


@pytest.mark.parametrize(
    ("things", "changes", "message"),
    [
        ([{"name": "exit", "x": 1, "y": 1}], {}, "layer 'Things': the exit at x 1, y 1 is in a wall"),
        ([{"name": "exit", "x": -9, "y": 9}], {}, "outside the map"),
        ([], {"orientation": "hexagonal"}, "hexagonal"),
        ([], {"width": 3000}, "limit of 2048x2048"),
        ([], {"properties": [{"name": "mazesmith", "value": 3}]}, "version 3, newer"),
        (
            [],
            {"layers": [{"type": "tilelayer", "name": "Rocks", "width": 5, "height": 3, "data": [1]}]},
            "too few",
        ),
    ],
)
def test_a_bad_map_gets_cause_and_place(tmp_path, things, changes, message):
    with pytest.raises(MazesmithError, match=message):
        load(foreign(tmp_path, *things, **changes), wall_layer="Rocks")


def test_broken_xml_gets_its_line(tmp_path):
    (tmp_path / "a.tmx").write_text('\n<map width="1">\n<layer>\n</map>')
    with pytest.raises(MazesmithError, match=r"a.tmx, line 4, column 3: .*mismatched tag"):
        load(tmp_path / "a.tmx")


def test_a_declared_code_page_is_honoured(tmp_path):
    save(RUN, tmp_path / "a.tmx")
    text = (tmp_path / "a.tmx").read_text().replace("UTF-8", "ISO-8859-1").replace('"walls"', '"Wände"')
    (tmp_path / "a.tmx").write_bytes(text.encode("latin-1"))
    assert load(tmp_path / "a.tmx", wall_layer="Wände") == [RUN]
