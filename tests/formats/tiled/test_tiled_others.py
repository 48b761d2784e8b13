"""Other people's Tiled maps, read to the specification."""

import json

import pytest

from mazesmith import MazesmithError, formats

RING = ["11111", "10001", "10101", "10001", "11111"]


def tiles(name, rows, more=""):
    data = ",".join("".join(rows))
    size = f'width="{len(rows[0])}" height="{len(rows)}"'
    return f'<layer name="{name}" {size} {more}><data encoding="csv">{data}</data></layer>'


def things(*objects, name="things", more=""):
    return (
        f'<objectgroup name="{name}" {more}>{"".join(f"<object {each}/>" for each in objects)}</objectgroup>'
    )


def at(row, column, what):
    return f'{what} x="{10 * column}" y="{10 * row}" width="10" height="10"'


WALLS, START, EXIT = tiles("walls", RING), at(1, 1, 'type="start"'), at(3, 3, 'type="exit"')


@pytest.fixture
def read(tmp_path):
    def call(*layers, tileset='name="t" tilewidth="10" tileheight="10">', side=5, **options):
        head = f'<map width="{side}" height="{side}" tilewidth="10" tileheight="10">'
        head += f'<tileset firstgid="1" {tileset}</tileset>'
        (tmp_path / "a.tmx").write_text(head + "".join(layers) + "</map>")
        pack = formats.load(tmp_path / "a.tmx", formats.Reading(**options))
        return pack.levels[0], " ".join(pack.notes)

    return call


@pytest.mark.parametrize(
    ("alignment", "x", "y"),
    [
        ("unspecified", 10, 40),
        ("topleft", 10, 30),
        ("center", 15, 35),
        ("bottomright", 20, 40),
        ("top", 15, 30),
        ("right", 20, 35),
    ],
)
@pytest.mark.parametrize("size", ["", 'width="10" height="10"'])
def test_a_tile_object_hangs_as_its_tileset_says(read, alignment, x, y, size):
    tileset = f'name="t" tilewidth="10" tileheight="10" objectalignment="{alignment}">'
    level, _ = read(WALLS, things(f'type="start" gid="2" x="{x}" y="{y}" {size}', EXIT), tileset=tileset)
    assert level.find("P") == [(3, 1)]


@pytest.mark.parametrize("name", ["sets/t.tsx", "sets/t.tsj"])
def test_a_tile_passes_on_its_class_and_offset_from_an_external_tileset(read, tmp_path, name):
    (tmp_path / "sets").mkdir()
    (tmp_path / "sets/t.tsx").write_text(
        '<tileset tilewidth="10" tileheight="10"><tileoffset x="10" y="0"/>'
        '<tile id="1" class="Player"/></tileset>'
    )
    (tmp_path / "sets/t.tsj").write_text(
        json.dumps(
            {
                "tilewidth": 10,
                "tileheight": 10,
                "tileoffset": {"x": 10, "y": 0},
                "tiles": [{"id": 1, "type": "start"}],
            }
        )
    )
    level, _ = read(WALLS, things('gid="2" x="10" y="20"', EXIT), tileset=f'source="{name}">')
    assert level.find("P") == [(1, 2)]


@pytest.mark.parametrize("name", ["a.tx", "a.tj", "tile.tx", "C:/elsewhere/a.tx"])
def test_a_template_fills_in_an_object(read, tmp_path, name):
    (tmp_path / "a.tx").write_text('<template><object type="start" width="30" height="10"/></template>')
    (tmp_path / "a.tj").write_text(json.dumps({"object": {"type": "start", "width": 30, "height": 10}}))
    (tmp_path / "tile.tx").write_text(
        '<template><tileset firstgid="5" source="s.tsx"/><object gid="6" width="30" height="10"/></template>'
    )
    (tmp_path / "s.tsx").write_text(
        '<tileset objectalignment="topleft"><tile id="1" type="start"/></tileset>'
    )
    level, notes = read(
        WALLS,
        things(
            f'template="{name}" x="10" y="10"',
            at(3, 1, f'template="{name}" type="exit"').replace('width="10"', 'width="5"'),
        ),
    )
    assert (level.find("P"), level.find("E"), notes) == ([(1, 2)], [(3, 1)], "")


def test_missing_files_and_unknown_objects_are_named(read):
    _, notes = read(
        WALLS,
        things('template="gone.tx" x="1" y="1"', at(1, 2, 'name="Chest"'), EXIT),
        tileset='source="lost.tsx">',
    )
    assert all(
        each in notes for each in ("gone.tx", "lost.tsx", "'Chest'", "the start is put at row 2, column 2")
    )


@pytest.mark.parametrize(
    ("what", "mark"),
    [
        ('name="End"', "E"),
        ('name="level_end"', "E"),
        ('name="ghost" type="spawn"', "G"),
        ('name="EnemySpawn 2"', "G"),
        ('class="PowerUp"', "o"),
        ('type="spawn"', " "),
        ('name="exit sign"', " "),
    ],
)
def test_an_object_counts_by_the_name_that_says_most(read, what, mark):
    assert read(WALLS, things(START, EXIT, at(1, 3, what)))[0].rows[1][3] == mark


@pytest.mark.parametrize("shift", [1, -1, 3])
def test_layers_move_by_their_offsets_and_the_level_grows_to_hold_them(read, shift):
    moved = f'offsetx="{10 * shift}" offsety="{10 * shift}"'
    level, _ = read(f"<group {moved}>{WALLS}</group>", things(START, EXIT, more=moved))
    first = max(shift, 0)
    assert [row[first : first + 5] for row in level.rows[first : first + 5]] == [
        "#####",
        "#P  #",
        "# # #",
        "#  E#",
        "#####",
    ]


def test_a_hidden_layer_counts_only_where_none_shows_in_its_place(read):
    old = tiles("walls", ["11111"] * 5) + things(at(1, 3, 'name="start"'), name="old")
    draft = f'<group visible="0">{old}</group>'
    level, notes = read(WALLS, things(START, EXIT), draft)
    assert "hidden layers are left out: 'walls', 'old'" in notes
    assert (
        read(
            tiles("art", RING),
            tiles("Collision", RING, 'visible="0"'),
            things(START, EXIT, more='visible="0"'),
        )[0]
        == level
    )


@pytest.mark.parametrize(
    ("box", "column"),
    [('x="28" width="4"', 3), ('x="21" width="2"', 2), ('x="-1" width="2"', 0), ('x="49" width="2"', 4)],
)
def test_a_thin_rectangle_is_a_wall(read, box, column):
    level, notes = read(
        things(f'{box} y="0" height="50"', name="walls"), things(START, at(2, 1, 'type="exit"'))
    )
    assert level.find("#") == [(row, column) for row in range(5)] and "thinner" in notes


@pytest.mark.parametrize(
    ("name", "tileset"), [("Pellets", 'name="t">'), ("stuff", 'name="t"><tile id="3" type="dot"/>')]
)
def test_pellets_on_a_tile_layer_make_a_chase(read, name, tileset):
    level, notes = read(
        WALLS, tiles(name, ["00000", "04440", "00000", "00040", "00000"]), things(START), tileset=tileset
    )
    assert (level.mode, level.find(".")) == ("chase", [(1, 2), (1, 3), (3, 3)]) and "1 pellet under" in notes


def test_walls_and_floor_on_one_layer_need_the_wall_tiles_named(read):
    layer = tiles("Tile Layer 1", ["21112", "14441", "14141", "14441", "21112"])
    with pytest.raises(MazesmithError, match=r"every tile is painted.*--wall-tiles.*1 \(13 times\)"):
        read(layer)
    with pytest.raises(MazesmithError, match="none of --wall-tiles"):
        read(layer, wall_tiles="7")
    assert read(layer, wall_tiles="1,2")[0] == read(layer, wall_tiles=[1, 2])[0] == read(WALLS)[0]


@pytest.mark.parametrize("corner", ["1", "0"])
def test_added_ends_go_inside_the_maze_and_not_in_its_margin(read, corner):
    ring = [f"{corner}111{corner}", *RING[1:-1], f"{corner}111{corner}"]
    level, _ = read(tiles("walls", ["0" * 7, *(f"0{row}0" for row in ring), "0" * 7]), side=7)
    assert all(2 <= each <= 4 for place in level.find("PE") for each in place)
