"""Tiled maps and LDtk projects as engines need them."""

import json
from itertools import product

import numpy as np
import pytest
import pytmx
from PIL import Image, ImageDraw

import mazesmith
from mazesmith import Level, MazesmithError
from mazesmith.formats.pictures import picture
from mazesmith.formats.pictures.sprites import LOOKS
from mazesmith.formats.tilesets import tileset

AROUND = ((-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1))
_NOISE = np.random.default_rng(1).random((40, 40)) < 0.62
EVERY_JOIN = Level(np.where(_NOISE, "#", " "), mode="chase")
RUN = Level(["#######", "#P #  #", "## # ##", "#    E#", "#######"], origin={"seed": 1})
CHASE = Level(["#######", " .oP.. ", "###-###", "###G###", "#######"])


def is_wall(level, row, column):
    return 0 <= row < level.height and 0 <= column < level.width and level.rows[row][column] == "#"


def wanted_wang_id(level, row, column):
    return [
        int(all(is_wall(level, row + y, column + x) for y, x in {(down, across), (down, 0), (0, across)}))
        for down, across in AROUND
    ]


def saved(tmp_path, levels, name="a.tmj", **options):
    mazesmith.save(levels, tmp_path / name, **options)
    return json.loads((tmp_path / name).read_text())


def layer(document, name):
    found = next(each for each in document["layers"] if each["name"] == name)
    return np.reshape(found["data"], (found["height"], found["width"]))


def test_every_wall_has_the_tile_that_the_wang_set_gives_it_and_collides(tmp_path):
    document = saved(tmp_path, EVERY_JOIN)
    [tiles], walls = document["tilesets"], layer(document, "walls")
    wang_ids = {each["tileid"]: each["wangid"] for each in tiles["wangsets"][0]["wangtiles"]} | {0: [0] * 8}
    assert len(np.unique(walls)) == 48 and ((walls > 0) == _NOISE).all()
    for place in EVERY_JOIN.find("#"):
        tile = tiles["tiles"][walls[place] - 1]
        assert wang_ids[tile["id"]] == wanted_wang_id(EVERY_JOIN, *place)
        assert tile["properties"][0] == {"name": "collides", "type": "bool", "value": True}
        assert (tile["type"], tile["objectgroup"]["objects"][0]["width"]) == ("wall", 32)


def test_the_tiles_look_as_our_own_picture_does(tmp_path):
    walls = layer(saved(tmp_path, EVERY_JOIN, tile_size=16), "walls")
    sheet, drawn = (
        Image.open(tmp_path / "mazesmith-tiles-16.png").convert("RGB"),
        picture.draw(EVERY_JOIN, 16),
    )
    for row, column in EVERY_JOIN.find("#"):
        x, y = tileset.corner_of(walls[row, column] - 1, 16)
        there = drawn.crop((16 * column, 16 * row, 16 * column + 16, 16 * row + 16))
        assert sheet.crop((x, y, x + 16, y + 16)).tobytes() == there.tobytes()


def test_pytmx_finds_the_collision_shapes_and_the_items_classes(tmp_path):
    mazesmith.save(CHASE, tmp_path / "a.tmx")
    tiled = pytmx.TiledMap(str(tmp_path / "a.tmx"))
    wall, pellet = tiled.get_tile_properties(0, 0, 1), tiled.get_tile_properties(1, 1, 2)
    assert (wall["collides"], wall["colliders"][0].width, pellet["kind"]) == (True, 32, "pellet")
    assert "collides" not in pellet
    assert [each.properties["godot_node_type"] for each in tiled.get_layer_by_name("objects")] == [
        "area",
        "area",
    ]


@pytest.mark.parametrize("extension", ["tmx", "tmj"])
@pytest.mark.parametrize("options", [{"tile_size": 7}, {"points": True}])
def test_a_map_in_another_style_reads_back(tmp_path, extension, options):
    mazesmith.save(CHASE, tmp_path / f"a.{extension}", **options)
    assert mazesmith.load(tmp_path / f"a.{extension}") == [CHASE]


@pytest.mark.parametrize("repainted", [False, True])
def test_an_image_from_the_first_release_is_added_to_and_not_painted_over(tmp_path, repainted):
    old, look = Image.new("RGBA", (160, 96), "purple"), LOOKS["chase"]
    if not repainted:
        ImageDraw.Draw(old).rectangle((0, 0, 31, 31), look.wall)
        ImageDraw.Draw(old).rounded_rectangle((0, 0, 31, 31), 6, outline=look.edge, width=2)
    old.save(tmp_path / "mazesmith-tiles.png")
    tiles = saved(tmp_path, RUN)["tilesets"][0]
    new = Image.open(tmp_path / "mazesmith-tiles.png")
    assert new.size == (tiles["imagewidth"], tiles["imageheight"])
    assert new.crop((0, 0, 160, 96)).tobytes() == old.tobytes()
    assert (new.getpixel((16, 112)) == old.getpixel((99, 9))) == repainted


def own_tileset(folder, kind, without=()):
    """Tile n has wall where n has a bit, among the sides or the corners. Elsewhere it has grass."""
    places = range(kind == "corner", 8, 2)
    ids = {n: [0] * 8 for n in range(16) if n not in without}
    for (n, wang_id), (bit, place) in product(ids.items(), enumerate(places)):
        wang_id[place] = 2 if n >> bit & 1 else 1
    tiles = "".join(f'<wangtile tileid="{n}" wangid="{",".join(map(str, own))}"/>' for n, own in ids.items())
    folder.mkdir()
    (folder / "own.tsx").write_text(
        '<tileset name="own" tilewidth="8" tileheight="8" tilecount="16" columns="4"><image source="own.png" '
        f'width="32" height="32"/><wangsets><wangset name="land" type="{kind}" tile="-1">'
        f'<wangcolor name="Grass"/><wangcolor name="Stone wall"/>{tiles}</wangset></wangsets></tileset>'
    )
    return folder / "own.tsx"


def test_a_developers_edge_set_draws_the_walls(tmp_path):
    document = saved(tmp_path, RUN, "maps/a.tmj", tileset=own_tileset(tmp_path / "art", "edge"))
    own = document["tilesets"][1]
    assert (document["tilewidth"], own["image"]) == (8, "../art/own.png")
    assert (layer(document, "floor") == own["firstgid"]).all()
    solid = {tile["id"] for tile in own["tiles"] if tile["properties"][0]["name"] == "collides"}
    for place in RUN.find("#"):
        sides = sum(wall << bit for bit, wall in enumerate(wanted_wang_id(RUN, *place)[::2]))
        assert layer(document, "walls")[place] - own["firstgid"] == sides and sides in solid


def test_a_corner_set_is_laid_half_a_tile_out_of_step_so_that_thin_walls_show(tmp_path):
    document = saved(tmp_path, RUN, tileset=own_tileset(tmp_path / "art", "corner"))
    terrain, first = layer(document, "terrain"), document["tilesets"][1]["firstgid"]
    for row, column in product(range(RUN.height - 1), range(RUN.width - 1)):
        meeting = ((row, column + 1), (row + 1, column + 1), (row + 1, column), (row, column))
        corners = sum(is_wall(RUN, *place) << bit for bit, place in enumerate(meeting))
        assert terrain[row, column] == (corners and first + corners)
    assert [(each["visible"], each.get("offsetx")) for each in document["layers"][1:3]] == [
        (False, None),
        (True, 4),
    ]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("kind", "name"), list(product(("edge", "corner"), ("a.tmx", "a.tmj"))))
def test_a_map_in_a_developers_tiles_reads_back_and_a_missing_shape_is_told(tmp_path, kind, name):
    [lost] = mazesmith.save(RUN, tmp_path / name, tileset=own_tileset(tmp_path / "art", kind, without=[6, 9]))
    assert "nearest is used" in lost and mazesmith.load(tmp_path / name) == [RUN]


def test_a_tileset_without_a_wang_set_is_refused(tmp_path):
    with pytest.raises(MazesmithError, match=r"own\.tsx: it has no Wang set"):
        mazesmith.save(RUN, tmp_path / "a.tmx", tileset=own_tileset(tmp_path / "art", "edge", range(16)))


def test_an_ldtk_project_holds_the_whole_pack(tmp_path):
    coloured = Level(["P E"], colours=["012"])
    project = saved(tmp_path, [RUN, CHASE, coloured, RUN], "a.ldtk", tile_size=16)
    marks = {"Start": "P", "Exit": "E", "Pellet": ".", "PowerPellet": "o", "Ghost": "G", "Door": "-"}
    for found, level in zip(project["levels"], (RUN, CHASE, coloured, RUN), strict=True):
        entities, walls, colours = found["layerInstances"]
        grid = np.where(np.reshape(walls["intGridCsv"], (walls["__cHei"], -1)), "#", " ")
        for each in entities["entityInstances"]:
            grid[each["px"][1] // 16, each["px"][0] // 16] = marks[each["__identifier"]]
        assert Level(grid).rows == level.rows and found["fieldInstances"][1]["__value"] == level.id
        assert any(colours["intGridCsv"]) == (level is coloured)
    text = (tmp_path / "a.ldtk").read_text()
    for key in ('"iid":', '"uid":'):
        ids = [part.split(",")[0] for part in text.split(key)[1:]]
        assert len(set(ids)) == len(ids)
    assert (tmp_path / project["defs"]["tilesets"][0]["relPath"]).exists()


def test_ldtks_own_rules_would_lay_the_same_wall_tiles(tmp_path):
    project = saved(tmp_path, EVERY_JOIN, "a.ldtk")
    rules = project["defs"]["layers"][1]["autoRuleGroups"][0]["rules"]
    for tile in project["levels"][0]["layerInstances"][1]["autoLayerTiles"]:
        row, column = divmod(tile["d"][1], EVERY_JOIN.width)
        near = [
            1 if is_wall(EVERY_JOIN, row + y, column + x) else -1 for y, x in product((-1, 0, 1), repeat=2)
        ]
        [rule] = [r for r in rules if all(p in (0, n) for p, n in zip(r["pattern"], near, strict=True))]
        assert (rule["uid"], rule["tileRectsIds"]) == (tile["d"][0], [[tile["t"]]])
