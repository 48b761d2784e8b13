import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from mazesmith import Level, MazesmithError, save
from mazesmith.formats.pictures.picture import colour_barriers, contact_sheet, draw
from mazesmith.formats.pictures.sprites import CHROMATIC as PALETTE
from mazesmith.formats.pictures.sprites import LOOKS, MARKS, ROUTE
from mazesmith.level.routes import solution
from tests.formats.levels import ALL, CHASE, CHROMATIC, RUN


def centre(image, place, tile=16):
    return image.getpixel((place[1] * tile + tile // 2, place[0] * tile + tile // 2))


@pytest.mark.parametrize("tile", [1, 3, 4, 9, 16])
@pytest.mark.parametrize("level", [*ALL, Level(["-"])], ids=lambda level: level.id)
def test_a_picture_has_exactly_tile_pixels_a_tile(level, tile):
    assert draw(level, tile).size == (level.width * tile, level.height * tile)


def test_tiles_are_drawn_where_they_are():
    image, look = draw(CHASE), LOOKS["chase"]
    for character, colour in {"#": look.wall, " ": look.floor, "o": MARKS["o"], "C": MARKS["C"]}.items():
        assert np.allclose([centre(image, place) for place in CHASE.find(character)], colour, atol=8)
    assert centre(draw(CHROMATIC), (2, 3)) == PALETTE[3]


def test_the_solution_obeys_colours_and_is_drawn_only_when_asked():
    assert solution(CHROMATIC) == [(1, 1), (2, 1), (2, 2), (2, 3), (3, 3), (3, 4)]
    assert (2, 1, 2, 2) in colour_barriers(CHROMATIC)
    assert (2, 2, 2, 3) not in colour_barriers(CHROMATIC)
    assert centre(draw(RUN, solution=True), (2, 3)) == ROUTE != centre(draw(RUN), (2, 3))


def test_a_sheet_holds_every_level_and_its_caption():
    sheet = contact_sheet([RUN, RUN, RUN], columns=2, tile=8)
    for left, top in ((12, 12), (80, 12), (12, 72)):
        assert sheet.crop((left, top, left + 56, top + 48)) == draw(RUN, 8)
    assert contact_sheet([RUN], captions=["a"]) != contact_sheet([RUN], captions=["b"])


def test_png_is_one_level_or_a_sheet(tmp_path):
    save(RUN, tmp_path / "one.png")
    save(ALL, tmp_path / "all.png")
    with Image.open(tmp_path / "one.png") as one, Image.open(tmp_path / "all.png") as sheet:
        assert one.tobytes() == draw(RUN).tobytes()
        assert sheet.width > 2 * draw(CHASE).width


@pytest.mark.parametrize("solved", [False, True])
def test_svg_has_the_walls_and_the_solution_if_asked(tmp_path, solved):
    save(RUN, tmp_path / "a.svg", name="<script>&\x00", solution=solved)
    page = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert (page.get("width"), page.findtext("{*}title")) == ("210mm", "<script>&")
    runs = re.findall(r"M(\d+) (\d+)H(\d+)", page.find(".//*[@class='walls']").get("d"))
    assert [(int(y), x) for start, y, stop in runs for x in range(int(start), int(stop))] == RUN.find("#")
    routes = [route.get("points").split() for route in page.iterfind(".//{*}polyline")]
    assert [(route[0], route[-1], len(route)) for route in routes] == [("1.5,1.5", "5.5,4.5", 8)] * solved


def test_npz_holds_everything_without_pickle(tmp_path):
    assert save(ALL, tmp_path / "a.npz", name="three") == []
    with np.load(tmp_path / "a.npz", allow_pickle=False) as arrays:
        assert (arrays["name"], arrays["version"], list(arrays["modes"])) == (
            "three",
            1,
            ["chase", "run", "run"],
        )
        for index, level in enumerate(ALL):
            height, width = arrays["shapes"][index]
            assert (arrays["tiles"][index, :height, :width] == level.grid()).all()
            assert (arrays["colours"][index, :height, :width] == level.colour_grid()).all()
            assert (~arrays["walls"][index]).sum() == width * height - len(level.find("#"))
            assert json.loads(arrays["origins"][index]) == level.origin


def test_only_pictures_take_a_solution(tmp_path):
    with pytest.raises(MazesmithError, match=r"only \.svg and \.png"):
        save(RUN, tmp_path / "a.json", solution=True)
