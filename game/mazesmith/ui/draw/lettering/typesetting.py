"""Typesetting: measuring, wrapping and rendering a line of text, smooth at any size.

A glyph is rendered from a distance field. With a pen of some `radius`, a pixel that is `distance` from the
nearest stroke has the coverage clip(radius + 0.5 - distance, 0, 1). Small text stays sharp and evenly
spaced through two usual devices: hinting moves level strokes onto whole pixels, and subpixel positioning
renders each glyph for each third of a pixel that it can begin at.

A line is made of pieces: single characters of our font, and whole runs of any others, which a system font
renders. Throughout, `pixels` is the font size in pixels.
"""

import math
import re
import unicodedata
from functools import lru_cache
from itertools import groupby, pairwise

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.ui.draw.lettering.fallback import render_in_system_font, runs_right_to_left
from mazesmith.ui.draw.lettering.glyphs import CAP_HEIGHT, X_HEIGHT, Glyph, Stroke, glyph
from mazesmith.ui.draw.shapes import blurred, tinted
from mazesmith.ui.draw.theme import Colour

_UNITS_PER_EM = 22
_HALF_HEIGHT = 15
"""Half the height of a line's picture, in the font's units."""
_SUBPIXELS = 3
_LARGE_FONT = 48
"""From this size up, letters begin on whole pixels."""
_DOT_DISTANCE_SCALE = 0.8
"""Makes a dot a little fatter than a line, or it would look thinner."""
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")


def margin(pixels: float) -> int:
    """Return the width of the blank on each side of a line's picture."""
    return math.ceil(pixels * 0.12) + 1


@lru_cache(maxsize=4096)
def width_of(text: str, pixels: float, bold: bool = False) -> float:
    """Return the width of a line in pixels, without its margins."""
    return sum(_advance(piece, pixels, bold) for piece in _pieces(text))


@lru_cache(maxsize=768)
def line(text: str, pixels: float, colour: Colour, bold: bool = False) -> pygame.Surface:
    """Render a line, with `margin` on each side and its capitals centred vertically."""
    return tinted(_coverage(text, pixels, bold), colour)


@lru_cache(maxsize=64)
def halo(text: str, pixels: float, colour: Colour, bold: bool = False) -> pygame.Surface:
    """Render a soft light to go behind `line`, about the same centre."""
    spread = max(2, round(pixels * 0.2))
    return tinted(blurred(np.pad(_coverage(text, pixels, bold), 2 * spread), spread) * 0.8, colour)


def wrap(text: str, pixels: float, width: float) -> list[str]:
    """Break text into lines no wider than `width`. A word that is too wide, such as a path, is split."""
    lines = []
    for paragraph in text.split("\n"):
        current = ""
        for word in paragraph.split(" "):
            if current and width_of(f"{current} {word}", pixels) > width:
                lines.append(current)
                current = ""
            current = f"{current} {word}" if current else word
            while len(current) > 1 and width_of(current, pixels) > width:
                fits = max(1, int(len(current) * width / width_of(current, pixels)) - 2)
                lines.append(current[:fits])
                current = current[fits:]
        lines.append(current)
    return lines


def distance_to(strokes: list[Stroke], width: int, height: int, reach: int = 2**16) -> NDArray[np.float32]:
    """Return the distance from each pixel's centre to the nearest stroke, indexed [x, y].

    It is exact within `reach` pixels of a stroke, and may be too large or infinite beyond. For a segment
    `along` from its start, and a pixel at `offset` from that start:

        share = clip(dot(offset, along) / |along|^2, 0, 1)
        distance = |offset - share * along|
    """
    centres = ((np.arange(width) + 0.5)[:, None] + 1j * (np.arange(height) + 0.5)).astype(np.complex64)
    nearest = np.full((width, height), np.inf, np.float32)
    for stroke in strokes:
        is_dot = len(stroke) == 1
        segments = [(stroke[0], stroke[0])] if is_dot else pairwise(stroke)
        for start, end in segments:
            near = _span(start.real, end.real, reach), _span(start.imag, end.imag, reach)
            along = end - start
            offset = centres[near] - start
            share = np.clip((offset * along.conjugate()).real / (abs(along) ** 2 + 1e-9), 0, 1)
            distance = np.abs(offset - share * along)
            if is_dot:
                distance *= _DOT_DISTANCE_SCALE
            np.minimum(nearest[near], distance, out=nearest[near])
    return nearest


def _span(one: float, other: float, reach: int) -> slice:
    """Return the pixels along one axis that lie between two coordinates, or within `reach` of them."""
    first = int(min(one, other)) - reach
    last = int(max(one, other)) + reach
    return slice(max(0, first), max(0, last + 1))


def _pieces(text: str) -> list[str]:
    """Split text into single characters of our font, and whole runs of others so their shaping survives."""
    text = _UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", text))
    if text.isascii():
        return list(text)
    foreign = [glyph(character) is None for character in text]
    # Right-to-left words stay in one run with the spaces between them, or they would come out in reverse.
    for index in range(1, len(text) - 1):
        if text[index] == " " and runs_right_to_left(text[index - 1]) and runs_right_to_left(text[index + 1]):
            foreign[index] = True
    pieces: list[str] = []
    for is_foreign, run in groupby(zip(foreign, text, strict=True), key=lambda pair: pair[0]):
        characters = [character for _, character in run]
        pieces += ["".join(characters)] if is_foreign else characters
    return pieces


def _own_glyph(piece: str) -> Glyph | None:
    return glyph(piece) if len(piece) == 1 else None


def _system_font_size(pixels: float) -> int:
    return round(pixels * 0.95)


def _advance(piece: str, pixels: float, bold: bool) -> float:
    """Return how many pixels a piece moves the pen to the right."""
    if shape := _own_glyph(piece):
        return (shape.width + _letter_spacing(bold)) * pixels / _UNITS_PER_EM
    alpha, _ = render_in_system_font(piece, _system_font_size(pixels))
    return len(alpha)


def _letter_spacing(bold: bool) -> float:
    return 4.7 if bold else 3.7


def _coverage(text: str, pixels: float, bold: bool) -> NDArray[np.float32]:
    """Return how much of each pixel a line covers, from 0 to 1, indexed [x, y]."""
    half = _half_height(pixels)
    edge = margin(pixels)
    picture = np.zeros((math.ceil(width_of(text, pixels, bold)) + 2 * edge, 2 * half), np.float32)
    pen = 0.0
    for piece in _pieces(text):
        if _own_glyph(piece):
            subpixel = int(pen % 1 * _SUBPIXELS) if pixels < _LARGE_FONT else 0
            ink = _glyph_coverage(piece, pixels, bold, subpixel)
            left, top = int(pen), 0
        else:
            alpha, baseline = render_in_system_font(piece, _system_font_size(pixels))
            top = half + round(pixels * 0.35) - baseline
            rows_cut_off = max(0, -top)
            ink = np.asarray(alpha[:, rows_cut_off:] / 255, np.float32)
            left, top = int(pen) + edge, max(0, top)
        area = picture[left : left + ink.shape[0], top : top + ink.shape[1]]
        np.maximum(area, ink[: area.shape[0], : area.shape[1]], out=area)
        pen += _advance(piece, pixels, bold)
    return picture


def _half_height(pixels: float) -> int:
    return math.ceil(_HALF_HEIGHT * pixels / _UNITS_PER_EM)


@lru_cache(maxsize=4096)
def _glyph_coverage(character: str, pixels: float, bold: bool, subpixel: int) -> NDArray[np.float32]:
    """Return the coverage of one glyph, as tall as a line's picture and with the margin on its left."""
    strokes, width = glyph(character) or Glyph([], 0)
    unit = pixels / _UNITS_PER_EM
    half = _half_height(pixels)
    radius = max(0.55, (1.4 if bold else 0.88) * unit)

    # Hinting: strokes at these three heights have their outer edge on a pixel's edge.
    baseline = round(half + CAP_HEIGHT / 2 * unit + radius) - radius
    x_line = round(baseline - X_HEIGHT * unit - radius) + radius
    cap_line = round(baseline - CAP_HEIGHT * unit - radius) + radius
    # Other heights are interpolated, with 8 units to spare for descenders and accents.
    heights = (-8, 0, X_HEIGHT, CAP_HEIGHT, CAP_HEIGHT + 8)
    rows = (baseline + 8 * unit, baseline, x_line, cap_line, cap_line - 8 * unit)

    left = margin(pixels) + _letter_spacing(bold) / 2 * unit + subpixel / _SUBPIXELS
    placed = [
        [complex(left + point.real * unit, np.interp(point.imag, heights, rows)) for point in stroke]
        for stroke in strokes
    ]
    picture_width = math.ceil(left + (width + 4) * unit) + 1
    reach = math.ceil(radius / _DOT_DISTANCE_SCALE) + 2
    distance = distance_to(placed, picture_width, 2 * half, reach)
    return np.asarray(np.clip(radius + 0.5 - distance, 0, 1), np.float32)
