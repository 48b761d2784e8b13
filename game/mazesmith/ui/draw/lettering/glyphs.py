"""The shapes of the letters, and the notation that they and the art are written in.

A shape is a list of strokes separated by `|`. A stroke is a list of points `x,y`, joined by straight
lines, and a stroke of one point is a dot. `x,y~r` rounds the corner at that point, from `r` before it to
`r` after it. So "0,14 0,0~2.5 8,0" is an L with a rounded heel. In code, a point is the complex number
x + yj.

In a glyph, y runs upwards. The baseline is at 0, small letters reach 10, capitals 14 and descenders -4.
"""

import unicodedata
from functools import cache
from typing import NamedTuple, TypeAlias

Stroke: TypeAlias = list[complex]

X_HEIGHT = 10
CAP_HEIGHT = 14

_SPACES = " \u00a0"
_SPACE_WIDTH = 2.4
_DIGIT_WIDTH = 8.4
"""Digits share one width, so that a running score stands still."""
_ASCENDERS = "bdfhklt"
_DOTLESS_I = "\u0131"
_CORNER_SEGMENTS = 10

_RING = "5,0 10,0~4.5 10,14~4.5 0,14~4.5 0,0~4.5 5,0"
_BOWL_RIGHT = "0,10 8,10~4 8,0~4 0,0"
_BOWL_LEFT = "8,10 0,10~4 0,0~4 8,0"
_SMALL_RING = "4,0 8,0~4 8,10~4 0,10~4 0,0~4 4,0"

_SHAPES = {
    "A": "0,0 0,14~4.7 9.5,14~4.7 9.5,0|0,5.5 9.5,5.5",
    "B": "0,7.3 8.5,7.3~3.3 8.5,14~3.3 0,14 0,0 9.3,0~3.6 9.3,7.3~3.6 4,7.3",
    "C": "9,14 0,14~4.5 0,0~4.5 9,0",
    "D": "0,0 0,14 9.7,14~5 9.7,0~5 0,0",
    "E": "8.5,14 0,14~2 0,0~2 8.5,0|0,7.2 7,7.2",
    "F": "8.5,14 0,14~2 0,0|0,6.8 7,6.8",
    "G": "8.7,14 0,14~4.5 0,0~4.5 9.7,0~3 9.7,7 5.3,7",
    "H": "0,0 0,14|9.5,0 9.5,14|0,7.2 9.5,7.2",
    "I": "0,0 0,14",
    "J": "6.5,14 6.5,0~4 0,0",
    "K": "0,0 0,14|8.8,14 3.2,7.2 9.2,0|0,7.2 3.2,7.2",
    "L": "0,14 0,0~2.5 8,0",
    "M": "0,0 0,14 6,5 12,14 12,0",
    "N": "0,0 0,14 9.7,0 9.7,14",
    "O": _RING,
    "P": "0,0 0,14 9,14~4 9,5.6~4 0,5.6",
    "Q": _RING + "|6,3.5 10,-1.8",
    "R": "0,0 0,14 9,14~4 9,6~4 0,6|5,6 9.2,0",
    "S": "8.3,14 0,14~3.5 0,7.1~3.4 9,7.1~3.5 9,0~3.5 0.4,0",
    "T": "0,14 10,14|5,14 5,0",
    "U": "0,14 0,0~4.5 9.6,0~4.5 9.6,14",
    "V": "0,14 5.2,0 10.4,14",
    "W": "0,14 3.2,0 7.2,11 11.2,0 14.4,14",
    "X": "0,0 9.6,14|0,14 9.6,0",
    "Y": "0,14 5,6 10,14|5,6 5,0",
    "Z": "0.3,14 9,14 0,0 9.2,0",
    "a": "1,10 7.7,10~3.5 7.7,0 0,0~2.8 0,5.6~2.8 7.7,5.6",
    "b": "0,14.5 0,0|" + _BOWL_RIGHT,
    "c": "7,10 0,10~4 0,0~4 7,0",
    "d": "8,14.5 8,0|" + _BOWL_LEFT,
    "e": "0,5 8,5 8,10~3.8 0,10~4 0,0~4 7,0",
    "f": "6,14.5 1.8,14.5~3 1.8,0|0,10 5.6,10",
    "g": "8,10 8,-4~3.5 1.2,-4|8,10 0,10~4 0,0.5~4 8,0.5",
    "h": "0,14.5 0,0|0,10 7.8,10~4 7.8,0",
    "i": "0,0 0,10|0,14.2",
    "j": "2,10 2,-4~2.5 -0.6,-4|2,14.2",
    "k": "0,0 0,14.5|7,10 2.6,5.2 7.4,0|0,5.2 2.6,5.2",
    "l": "0,14.5 0,0~2.2 2.3,0",
    "m": "0,0 0,10 12.4,10~3.6 12.4,0|6.2,10 6.2,0",
    "n": "0,0 0,10 7.8,10~4 7.8,0",
    "o": _SMALL_RING,
    "p": "0,10 0,-4|" + _BOWL_RIGHT,
    "q": "8,10 8,-4|" + _BOWL_LEFT,
    "r": "0,0 0,10~3.6 5.2,10",
    "s": "6.6,10 0,10~2.5 0,5~2.5 7.2,5~2.5 7.2,0~2.5 0.3,0",
    "t": "1.8,13 1.8,0~3 5.8,0|0,10 5.6,10",
    "u": "0,10 0,0~4 7.8,0 7.8,10",
    "v": "0,10 4.1,0 8.2,10",
    "w": "0,10 2.8,0 6.1,8.6 9.4,0 12.2,10",
    "x": "0,0 7.6,10|0,10 7.6,0",
    "y": "0,10 0,0.5~4 7.8,0.5|7.8,10 7.8,-4~3.5 1.2,-4",
    "z": "0.2,10 7.2,10 0,0 7.4,0",
    _DOTLESS_I: "0,0 0,10",
    "0": "4.2,0 8.4,0~4.2 8.4,14~4.2 0,14~4.2 0,0~4.2 4.2,0",
    "1": "0.8,11 4.6,14 4.6,0|0.8,0 8.2,0",
    "2": "0.6,14 8.2,14~3.6 8.2,6.8~3.5 0,6.8~3.5 0,0 8.4,0",
    "3": "0.4,14 8,14~3.4 8,7.2~3.4 2.6,7.2|3,7.2 8.4,7.2~3.6 8.4,0~3.6 0.2,0",
    "4": "3.2,14 0,4.2 8.4,4.2|6.6,9 6.6,0",
    "5": "7.8,14 0.4,14 0.4,8 8.4,8~4 8.4,0~4 0.2,0",
    "6": "7,14 0,14~4.5 0,0~4 8.4,0~4 8.4,8.2~4 0,8.2",
    "7": "0,14 8.4,14 2.8,0",
    "8": "4.2,7.3 8,7.3~3.3 8,14~3.3 0.4,14~3.3 0.4,7.3~3.3 8.4,7.3~3.6 8.4,0~3.6 0,0~3.6 0,7.3~3.6 4.2,7.3",
    "9": "1.4,0 8.4,0~4.5 8.4,14~4 0,14~4 0,5.8~4 8.4,5.8",
    ".": "0,0.2",
    ",": "0.8,0.6 0,-2.4",
    ":": "0,0.2|0,8.6",
    ";": "0.8,0.6 0,-2.4|0.8,8.6",
    "!": "0,14 0,4.6|0,0.2",
    "?": "0,14 7,14~3.2 7,7.6~3 2.8,7.6~2 2.8,4.6|2.8,0.2",
    "'": "0,14.5 0,11",
    "’": "0.8,14.5 0,11",
    '"': "0,14.5 0,11|3.4,14.5 3.4,11",
    "-": "0,6 4.6,6",
    "–": "0,6 8,6",
    "−": "0,6.5 8,6.5",
    "_": "0,-2.5 8,-2.5",
    "+": "0,6.5 8,6.5|4,2.5 4,10.5",
    "±": "0,8 8,8|4,4.5 4,11.5|0,0.5 8,0.5",
    "=": "0,4.2 8,4.2|0,8.8 8,8.8",
    "×": "0,3 7,10|0,10 7,3",
    "*": "3,14 3,8|0.2,12.6 5.8,9.4|0.2,9.4 5.8,12.6",
    "/": "0,-1 5.5,15",
    "\\": "0,15 5.5,-1",
    "|": "0,-3 0,15",
    "(": "3,15.5 0,12~3.5 0,1~3.5 3,-2.5",
    ")": "0,15.5 3,12~3.5 3,1~3.5 0,-2.5",
    "[": "3,15.5 0,15.5 0,-2.5 3,-2.5",
    "]": "0,15.5 3,15.5 3,-2.5 0,-2.5",
    "<": "7,11 0,6.5 7,2",
    ">": "0,11 7,6.5 0,2",
    "#": "2,0 3.6,14|6.6,0 8.2,14|0,4.4 9.6,4.4|0.6,9.6 10.2,9.6",
    "%": "2,0 11,14|2.3,8.5 4.6,8.5~2.3 4.6,14~2.3 0,14~2.3 0,8.5~2.3 2.3,8.5"
    "|10.7,0 13,0~2.3 13,5.5~2.3 8.4,5.5~2.3 8.4,0~2.3 10.7,0",
    "°": "2.3,9.4 4.6,9.4~2.3 4.6,14~2.3 0,14~2.3 0,9.4~2.3 2.3,9.4",
    "·": "0,6.5",
    "…": "0,0.2|4,0.2|8,0.2",
    "←": "11,7 0,7|4.6,11.6 0,7 4.6,2.4",
    "→": "0,7 11,7|6.4,11.6 11,7 6.4,2.4",
    "↑": "4.6,1 4.6,13|0,8.4 4.6,13 9.2,8.4",
    "↓": "4.6,13 4.6,1|0,5.6 4.6,1 9.2,5.6",
    "ø": _SMALL_RING + "|0,-1 8,11",
    "Ø": _RING + "|0,-1 10,15",
    "ł": "2,14.5 2,0~2.2 4.3,0|0,6 4.4,9",
    "Ł": "1.5,14 1.5,0~2.5 9.5,0|0,6 5.4,9.5",
    "ß": "0,0 0,14.5~3.6 7.2,14.5~3.2 7.2,8~3.2 3.6,8 8.4,8~4 8.4,0~4 3.6,0",
}

# Combining marks, measured from the middle of the letter's top.
_ACCENTS = {
    "\u0300": "-1.6,5 1,3",
    "\u0301": "1.6,5 -1,3",
    "\u0302": "-2.4,3 0,5 2.4,3",
    "\u0303": "-3,3.2 -1.3,5~1.2 1.3,2.8~1.2 3,4.6",
    "\u0304": "-2.6,3.6 2.6,3.6",
    "\u0306": "-2.4,5 -2.4,3~2 2.4,3~2 2.4,5",
    "\u0307": "0,3.8",
    "\u0308": "-2.2,3.8|2.2,3.8",
    "\u030a": "0,2.4 1.6,2.4~1.6 1.6,5.6~1.6 -1.6,5.6~1.6 -1.6,2.4~1.6 0,2.4",
    "\u030c": "-2.4,5 0,3 2.4,5",
}
# The cedilla and the ogonek, measured from the middle of the letter's baseline.
_HOOKS = {"\u0327": "0.4,0 1.6,-3.4~1.4 -1.2,-3.8", "\u0328": "2,0 0.6,-3.6~1.5 3,-3.8"}


class Glyph(NamedTuple):
    """The strokes of one character and its width, in the font's units."""

    strokes: list[Stroke]
    width: float


@cache
def glyph(character: str) -> Glyph | None:
    """Return a character's glyph, or None if the font lacks it."""
    if character in _SPACES:
        return Glyph([], _SPACE_WIDTH)
    if character in _SHAPES:
        strokes = trace(_SHAPES[character])
        return Glyph(strokes, _DIGIT_WIDTH if character.isdigit() else _right_edge(strokes))
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if len(marks) == 1 and letter.isascii() and letter.isalpha():
        return _accented(letter, marks[0])
    return None


def _accented(letter: str, mark: str) -> Glyph | None:
    """Compose a letter with a combining mark, or return None if the font lacks that mark."""
    if mark in _HOOKS:
        body = _SHAPES[letter]
        mark_shape = _HOOKS[mark]
        height = 0
    elif mark in _ACCENTS:
        body = _SHAPES[_DOTLESS_I if letter == "i" else letter]
        mark_shape = _ACCENTS[mark]
        height = CAP_HEIGHT if letter.isupper() or letter in _ASCENDERS else X_HEIGHT
    else:
        return None
    width = _right_edge(trace(_SHAPES[letter]))
    anchor = complex(width / 2, height)
    mark_strokes = [[point + anchor for point in stroke] for stroke in trace(mark_shape)]
    return Glyph(trace(body) + mark_strokes, width)


def _right_edge(strokes: list[Stroke]) -> float:
    return max(point.real for stroke in strokes for point in stroke)


def trace(shape: str) -> list[Stroke]:
    """Parse a shape in the notation above into strokes, with its rounded corners as short segments."""
    return [_trace_stroke(stroke.split()) for stroke in shape.split("|")]


def _trace_stroke(words: list[str]) -> Stroke:
    corners = [_parse_point(word) for word in words]
    points = []
    for index, (word, corner) in enumerate(zip(words, corners, strict=True)):
        _, _, radius = word.partition("~")
        if radius:
            points += _rounded_corner(corners[index - 1], corner, corners[index + 1], float(radius))
        else:
            points.append(corner)
    return points


def _parse_point(word: str) -> complex:
    x, y = word.partition("~")[0].split(",")
    return complex(float(x), float(y))


def _rounded_corner(previous: complex, corner: complex, following: complex, radius: float) -> Stroke:
    """Return points on a curve that leaves one side `radius` before the corner and joins the other.

    It is a rational quadratic Bezier curve, with the corner as its control point:

        point(t) = (a * start + b * corner + c * end) / (a + b + c)
        a = (1 - t)^2,  b = 2 * w * t * (1 - t),  c = t^2

    The weight w = 0.75 makes a right angle very nearly a quarter circle, which has w = 0.707.
    """
    backwards = previous - corner
    forwards = following - corner
    start = corner + backwards / abs(backwards) * radius
    end = corner + forwards / abs(forwards) * radius
    points = []
    for step in range(_CORNER_SEGMENTS + 1):
        t = step / _CORNER_SEGMENTS
        a = (1 - t) ** 2
        b = 1.5 * t * (1 - t)
        c = t**2
        points.append((a * start + b * corner + c * end) / (a + b + c))
    return points
