import json
import random
import textwrap
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.errors import MazesmithError
from mazesmith.formats.codes import code
from mazesmith.formats.codes.arithmetic_coding import CERTAIN, DIGITS, Reader, Writer
from mazesmith.formats.codes.level_codec import MARKS
from mazesmith.level import tiles
from mazesmith.level.level import MODES, Level

SAMPLES = {
    each.pop("name"): (each.pop("code"), Level(**each))
    for each in json.loads((Path(__file__).parent.parent / "samples" / "codes-v1.json").read_text())
}
CODE, ARCADE = SAMPLES["arcade"]


@pytest.mark.parametrize("name", SAMPLES)
def test_codes_of_version_1_open_and_are_still_what_is_written(name):
    text, level = SAMPLES[name]
    assert (code.decode(text), code.encode(level)) == (level, text)


def test_every_tile_has_a_place_in_the_alphabet():
    assert set(tiles.CHARACTERS) <= set("# ." + MARKS)


@st.composite
def levels(draw):
    width, height = draw(st.integers(1, 7)), draw(st.integers(1, 7))

    def grid(alphabet):
        return draw(
            st.lists(st.text(alphabet, min_size=width, max_size=width), min_size=height, max_size=height)
        )

    rows, colours = grid(tiles.CHARACTERS + "###"), grid(tiles.COLOUR_DIGITS)
    if draw(st.booleans()):
        overlap = draw(st.integers(0, 1))
        rows, colours = ([row + row[::-1][overlap:] for row in each] for each in (rows, colours))
    if draw(st.booleans()):
        rows, colours = (each + each[-2::-1] for each in (rows, colours))
    return Level(rows, mode=draw(st.sampled_from(MODES)), colours=draw(st.sampled_from([None, colours])))


@given(levels(), st.text(DIGITS, max_size=9))
def test_any_level_comes_back_whatever_follows_its_code(level, following):
    assert code.decode(code.encode(level) + following) == level


def test_the_coder_survives_carries_and_wrong_guesses():
    dice = random.Random(0)
    for _ in range(150):
        bits = [(dice.choice([4, 900, CERTAIN // 2, CERTAIN - 4]), dice.random() < 0.3) for _ in range(40)]
        writer = Writer()
        for chance, value in bits:
            writer.bit(chance, value)
        reader = Reader(writer.finish() + dice.choice(["", "zzzzzzzz"]))
        assert [(chance, reader.bit(chance, False)) for chance, _ in bits] == bits


@pytest.mark.parametrize(
    "message",
    [
        f"Try this one: {CODE}, it's evil 😈",
        f"[12:01] Zoë: `{CODE}`\r\n[12:02] Al: ok",
        "\n".join(f"> {line}" for line in textwrap.wrap(CODE, 7)),
        " ".join(CODE),
        "\u200b\u00ad-\n".join(textwrap.wrap(CODE, 2)),
        "".join(chr(ord(each) + 0xFEE0) for each in CODE),
        f"Not {CODE[:12]} but {CODE}",
        f"My MZ5 is a motorbike. {CODE}",
    ],
    ids=["sentence", "chat log", "quoted", "spaced", "hyphenated", "wide letters", "second try", "decoy"],
)
def test_a_code_survives_chat_programs(message):
    assert code.decode(message) == ARCADE


def test_a_damaged_code_never_gives_another_maze():
    text, _ = SAMPLES["thin chase"]
    for place in range(3, len(text) - 1):
        other = DIGITS[DIGITS.index(text[place]) - 1]
        for damaged in (text[:place], text[:place] + other + text[place + 1 :]):
            with pytest.raises(MazesmithError, match=r"cut short or mistyped|no maze code"):
                code.decode(damaged)


@pytest.mark.parametrize(
    ("text", "said"),
    [("", "no maze code"), (CODE.lower(), "capitals"), ("MZ2" + CODE[3:], "version 2.*Upgrade")],
)
def test_refusals_name_their_cause(text, said):
    with pytest.raises(MazesmithError, match=said):
        code.decode(text)


def test_a_vast_level_is_neither_written_nor_read(monkeypatch):
    with pytest.raises(MazesmithError, match=r"300x300.*Share its file"):
        code.encode(Level([" " * 300] * 300))
    text = code.encode(wide := Level(["P" + "." * 2047]))
    assert code.decode(text) == wide
    monkeypatch.setattr("mazesmith.formats.codes.level_codec.MOST_TILES", 2047)
    with pytest.raises(MazesmithError):
        code.decode(text)
