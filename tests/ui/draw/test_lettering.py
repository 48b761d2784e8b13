import string

import pygame
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.draw.lettering import typesetting
from mazesmith.ui.draw.lettering.glyphs import glyph


def ink(text, pixels=30):
    """Return the opacity of each pixel of a rendered line."""
    return pygame.surfarray.array_alpha(typesetting.line(text, pixels, theme.WHITE))


def test_letters_digits_and_accents_are_ours_and_all_differ():
    characters = string.ascii_letters + string.digits + "éèêëñçåøßŁšžğİ"
    assert all(map(glyph, characters))
    assert len({ink(character).tobytes() for character in characters}) == len(characters)


def test_an_accent_typed_apart_from_its_letter_looks_the_same():
    assert (ink("Zoe\u0308") == ink("Zo\u00eb")).all()


@pytest.mark.parametrize("name", ["Дмитрий", "Ελένη", "李明", "محمد علي"])
def test_other_scripts_leave_ink(name):
    assert ink(name).any()


def test_edges_are_smooth_and_size_scales():
    assert len(set(ink("S", 200).flat)) > 100
    assert typesetting.width_of("Maze", 200) == pytest.approx(10 * typesetting.width_of("Maze", 20))


@given(st.text(st.characters(max_codepoint=0x52F) | st.sampled_from("\ud800\u200d\U0001f98a"), max_size=40))
def test_any_text_stays_within_the_width_given(text):
    canvas = Canvas(pygame.Surface((1280, 720)))
    assert canvas.text(text, (10, 30), 20, width=120) <= 120


def test_wrapping_breaks_a_long_path_and_loses_nothing():
    text = "cannot write /" + "folder/" * 30 + " at all"
    lines = typesetting.wrap(text, 20, 300)
    assert max(typesetting.width_of(line, 20) for line in lines) <= 300
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
