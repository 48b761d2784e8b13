"""Setting a line of text as a picture, smooth at any size."""

import math
import re
import unicodedata
from functools import lru_cache
from itertools import groupby, pairwise

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.ui.draw.lettering.fallback import runs_right_to_left, set_in_system_font
from mazesmith.ui.draw.lettering.glyphs import CAP_HEIGHT, X_HEIGHT, Stroke, glyph
from mazesmith.ui.draw.shapes import blurred, tinted
from mazesmith.ui.draw.theme import Colour

_UNITS_IN_SIZE = 22
_HALF_HEIGHT = 15
_PHASES, _LARGE = 3, 48
"""Small letters are drawn for each third of a pixel that they can begin at."""
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")


def margin(pixels: float) -> int:
    """The blank on each side of a line's picture."""
    return math.ceil(pixels * 0.12) + 1


@lru_cache(maxsize=4096)
def width_of(text: str, pixels: float, bold: bool = False) -> float:
    return sum(_advance(piece, pixels, bold) for piece in _pieces(text))


@lru_cache(maxsize=768)
def line(text: str, pixels: float, colour: Colour, bold: bool = False) -> pygame.Surface:
    """The text with `margin` left and right, and the middle of its capitals at the middle of the picture."""
    return tinted(_coverage(text, pixels, bold), colour)


@lru_cache(maxsize=64)
def halo(text: str, pixels: float, colour: Colour, bold: bool = False) -> pygame.Surface:
    """A soft light to go behind `line`, about the same centre."""
    spread = max(2, round(pixels * 0.2))
    return tinted(blurred(np.pad(_coverage(text, pixels, bold), 2 * spread), spread) * 0.8, colour)


def wrap(text: str, pixels: float, width: float) -> list[str]:
    """Lines no wider than `width`. A word that is wider by itself, such as a path, is broken."""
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
    """How far each pixel's centre is from the nearest stroke, indexed [x, y]; exact within `reach`."""
    pixels = ((np.arange(width) + 0.5)[:, None] + 1j * (np.arange(height) + 0.5)).astype(np.complex64)
    nearest = np.full((width, height), np.inf, np.float32)
    for stroke in strokes:
        # A dot is drawn a little fatter than a line, or it would look thinner.
        for start, end in pairwise(stroke if len(stroke) > 1 else stroke * 2):
            near = tuple(
                slice(max(0, int(min(ends)) - reach), max(0, int(max(ends)) + reach + 1))
                for ends in ((start.real, end.real), (start.imag, end.imag))
            )
            along = end - start
            offset = pixels[near] - start
            share = np.clip((offset * along.conjugate()).real / (abs(along) ** 2 + 1e-9), 0, 1)
            np.minimum(
                nearest[near],
                np.abs(offset - share * along) * (1 if len(stroke) > 1 else 0.8),
                out=nearest[near],
            )
    return nearest


def _pieces(text: str) -> list[str]:
    """Single characters of ours, and whole runs of any others so that their shaping survives."""
    text = _UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", text))
    if text.isascii():
        return list(text)
    foreign = [glyph(character) is None for character in text]
    for index in range(1, len(text) - 1):
        if text[index] == " " and runs_right_to_left(text[index - 1]) and runs_right_to_left(text[index + 1]):
            foreign[index] = True
    pieces: list[str] = []
    for is_foreign, run in groupby(zip(foreign, text, strict=True), key=lambda pair: pair[0]):
        characters = [character for _, character in run]
        pieces += ["".join(characters)] if is_foreign else characters
    return pieces


def _advance(piece: str, pixels: float, bold: bool) -> float:
    shape = glyph(piece) if len(piece) == 1 else None
    if shape is None:
        return len(set_in_system_font(piece, round(pixels * 0.95))[0])
    return (shape[1] + _gap(bold)) * pixels / _UNITS_IN_SIZE


def _gap(bold: bool) -> float:
    return 4.7 if bold else 3.7


def _coverage(text: str, pixels: float, bold: bool) -> NDArray[np.float32]:
    half = _half_height(pixels)
    edge = margin(pixels)
    picture = np.zeros((math.ceil(width_of(text, pixels, bold)) + 2 * edge, 2 * half), np.float32)
    pen = 0.0
    for piece in _pieces(text):
        if len(piece) == 1 and glyph(piece):
            phase = int(pen % 1 * _PHASES) if pixels < _LARGE else 0
            ink = _ink(piece, pixels, bold, phase)
            left = int(pen)
            top = 0
        else:
            alpha, baseline = set_in_system_font(piece, round(pixels * 0.95))
            top = half + round(pixels * 0.35) - baseline
            ink = np.asarray(alpha[:, max(0, -top) :] / 255, np.float32)
            left = int(pen) + edge
            top = max(0, top)
        area = picture[left : left + ink.shape[0], top : top + ink.shape[1]]
        np.maximum(area, ink[: area.shape[0], : area.shape[1]], out=area)
        pen += _advance(piece, pixels, bold)
    return picture


def _half_height(pixels: float) -> int:
    return math.ceil(_HALF_HEIGHT * pixels / _UNITS_IN_SIZE)


@lru_cache(maxsize=4096)
def _ink(character: str, pixels: float, bold: bool, phase: int) -> NDArray[np.float32]:
    strokes, width = glyph(character) or ([], 0)
    unit = pixels / _UNITS_IN_SIZE
    half = _half_height(pixels)
    radius = max(0.55, (1.4 if bold else 0.88) * unit)
    # Level strokes are moved onto whole pixels, which keeps small text sharp.
    baseline = round(half + CAP_HEIGHT / 2 * unit + radius) - radius
    small, capital = (round(baseline - top * unit - radius) + radius for top in (X_HEIGHT, CAP_HEIGHT))
    heights = (-8, 0, X_HEIGHT, CAP_HEIGHT, 22)
    rows = (baseline + 8 * unit, baseline, small, capital, capital - 8 * unit)
    left = margin(pixels) + _gap(bold) / 2 * unit + phase / _PHASES
    placed = [
        [complex(left + point.real * unit, np.interp(point.imag, heights, rows)) for point in stroke]
        for stroke in strokes
    ]
    distance = distance_to(
        placed, math.ceil(left + (width + 4) * unit) + 1, 2 * half, math.ceil(1.25 * radius) + 2
    )
    return np.asarray(np.clip(radius + 0.5 - distance, 0, 1), np.float32)
