"""Pictures of mazes, as levels and as masks."""

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

import mazesmith
from mazesmith import Level, MazesmithError, formats
from mazesmith.formats import mask

ROWS = (
    "#P#########",
    "#   #     #",
    "### # ### #",
    "#   #   # #",
    "# ##### # #",
    "#       # #",
    "# ####### #",
    "#     #   #",
    "#########E#",
)
MAZE = Level(ROWS)
PLAIN = Image.fromarray(MAZE.grid() != ord("#")).convert("L")


def enlarged(width, height, how=Image.Resampling.NEAREST):
    return PLAIN.resize((width, height), Image.Resampling.NEAREST).resize((width, height), how)


def thin_walled(wall, cell):
    down, across = ([cell if n % 2 else wall for n in range(side)] for side in (MAZE.height, MAZE.width))
    return Image.fromarray(np.asarray(PLAIN).repeat(down, 0).repeat(across, 1))


def clear_floor():
    return Image.merge("LA", (Image.new("L", PLAIN.size), ImageOps.invert(PLAIN)))


@pytest.mark.parametrize(
    ("name", "picture"),
    [
        ("a.png", PLAIN),
        ("a.bmp", PLAIN.convert("1")),
        ("a.png", clear_floor()),
        ("a.png", Image.fromarray(np.asarray(PLAIN).astype(np.uint16) * 257)),
        ("a.gif", enlarged(22, 18)),
        ("a.png", enlarged(80, 66)),
        ("a.png", ImageOps.expand(enlarged(110, 90), 7, "white")),
        ("a.png", ImageOps.expand(PLAIN, 1, "white")),
        ("a.png", ImageOps.invert(enlarged(44, 36))),
        ("a.jpg", enlarged(110, 90)),
        ("a.png", enlarged(110, 90).resize((147, 120), Image.Resampling.LANCZOS)),
        ("a.png", thin_walled(2, 14)),
        ("a.png", ImageOps.expand(thin_walled(1, 9), 10, "white")),
        ("a.jpg", ImageOps.expand(thin_walled(3, 20), 10, "white")),
    ],
)
def test_a_picture_reads_as_its_maze(tmp_path, name, picture):
    picture.save(tmp_path / name)
    pack = formats.load(tmp_path / name)
    assert pack.levels[0].rows == ROWS and "is read as wall" in pack.notes[0]


def test_green_and_red_mark_the_ends_and_a_drawn_solution_is_floor(tmp_path):
    picture = PLAIN.convert("RGB")
    for place, colour in (((9, 1), "lime"), ((1, 7), "red"), ((5, 5), "blue")):
        picture.putpixel(place, Image.new("RGB", (1, 1), colour).getpixel((0, 0)))
    picture.resize((55, 45), Image.Resampling.NEAREST).save(tmp_path / "a.png")
    [level] = formats.load(tmp_path / "a.png").levels
    assert (level.find("P"), level.find("E"), level.find("#")) == ([(1, 9)], [(7, 1)], MAZE.find("#"))


def test_our_own_picture_of_a_run_reads_back(tmp_path):
    [level] = mazesmith.generate("walker", settings={"checkpoints": "none"})
    mazesmith.save(level, tmp_path / "a.png")
    assert formats.load(tmp_path / "a.png").levels[0].find("#") == level.find("#")


@pytest.mark.parametrize(
    ("picture", "cause"),
    [
        (Image.new("L", (9, 9)), "one shade"),
        (Image.linear_gradient("L"), "black and white"),
        (None, "not a picture"),
    ],
)
def test_what_is_no_maze_is_refused(tmp_path, picture, cause):
    picture.save(tmp_path / "a.png") if picture else (tmp_path / "a.png").write_text("###")
    with pytest.raises(MazesmithError, match=cause):
        formats.load(tmp_path / "a.png")


@pytest.fixture
def logo(tmp_path):
    """Two letters and a speck."""
    picture = Image.new("L", (600, 300), "white")
    pen = ImageDraw.Draw(picture)
    pen.rectangle((20, 20, 200, 280), "black")
    pen.ellipse((300, 20, 580, 280), outline="black", width=80)
    pen.rectangle((240, 20, 250, 30), "black")
    picture.save(tmp_path / "logo.png")
    return tmp_path / "logo.png"


@pytest.mark.parametrize("generator", ["walker", "ca"])
def test_a_logos_letters_are_joined_and_both_hold_maze(logo, generator):
    with pytest.warns(UserWarning) as said:
        [level] = mazesmith.generate(generator, mode="run", mask=logo, size=(61, 31))
    assert "2 parts are joined" in str(said[1].message) and "1 speck" in str(said[2].message)
    free, is_open = (
        np.array([list(row) for row in mask.read(logo, (61, 31))[0]]) == "?",
        level.grid() != ord("#"),
    )
    for half in (slice(0, 25), slice(25, None)):
        assert 0.3 < is_open[:, half][free[:, half]].mean() < 0.8
    assert is_open[~free].sum() < 15


def test_a_small_picture_is_a_mask_tile_for_tile_and_its_background_is_what_its_edge_shows(tmp_path):
    for picture in (
        ImageOps.expand(Image.new("L", (3, 2)), 1, "white"),
        ImageOps.expand(Image.new("L", (3, 2), "white"), 1),
    ):
        picture.save(tmp_path / "a.png")
        assert mask.read(tmp_path / "a.png")[0] == ("#####", "#???#", "#???#", "#####")


@pytest.mark.parametrize("mode", ["run", "chase"])
def test_a_text_masks_walls_stay_so_only_its_larger_region_is_filled(mode):
    rows = ["#" * 25, *["#" + "?" * 13 + "###" + "?" * 7 + "#"] * 9, "#" * 25]
    with pytest.warns(UserWarning, match="63 free tiles"):
        [level] = mazesmith.generate("walker", mode=mode, mask=rows)
    assert {row[14:] for row in level.rows} == {"#" * 11}
    assert mazesmith.check(level).measures["open-squares"] < 5 < mazesmith.check(level).measures["floor"] / 10


def test_spaces_after_a_masks_rows_are_no_floor(tmp_path):
    (tmp_path / "a.txt").write_text("????  \n?P??  \n????  \n")
    assert mask.read(tmp_path / "a.txt")[0] == ("????", "?P??", "????")
