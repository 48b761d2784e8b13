"""Drawing in design units: a 1280x720 page, scaled to fit the window and centred in it.

Scenes give every position, length and font size in design units. The canvas turns them into pixels and
draws at the window's own resolution, so that text and shapes stay sharp at any size.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

import pygame

from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.backdrop import backdrop
from mazesmith.ui.draw.lettering import typesetting
from mazesmith.ui.draw.theme import Colour

WIDTH, HEIGHT = 1280, 720
NARROW_WIDTH, NARROW_HEIGHT = 800, 790

Point: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float] | pygame.FRect | pygame.Rect
Align: TypeAlias = Literal["left", "centre", "right"]

STAR_PITCH = 1.2
"""The distance from one star of a rating to the next, in stars' widths."""

_ANCHOR = {"left": 0.0, "centre": 0.5, "right": 1.0}
"""The share of a line's width that lies to the left of the point it is aligned on."""
_SMALL_TEXT = 20
_LARGEST_GROWN_TEXT = 34
_LINE_SPACING = 1.4
_SMALLEST_LINE_SCALE = 0.75
_SMALLEST_PARAGRAPH_SCALE = 0.85
_KEY_CAP_TEXT = 16
_HINT_TEXT = 17
_KEY_CAP_FILL = (34, 39, 78)
_KEY_CAP_EDGE = (92, 102, 166)
_DIMMING = (70, 70, 88)
_SMALLEST_FILLED_PANEL = 64
"""In pixels between the corners. A smaller panel is simply blended whole."""


class Paragraph(NamedTuple):
    """Text that has been wrapped into lines, with the font size and width that it takes."""

    lines: list[str]
    size: float
    width: float

    @property
    def height(self) -> float:
        return len(self.lines) * self.size * _LINE_SPACING


class Canvas:
    """A surface to draw on in design units.

    `growth` is the text size setting: it enlarges small text by that share, and middling text by less.
    `narrow_scale` gives the pixels in a design unit for a tall window, which shows only the page's middle,
    with the hints moved further down. On a `clear` canvas, the backdrop is left to whoever shows it.
    """

    def __init__(
        self, surface: pygame.Surface, growth: float = 0, narrow_scale: float = 0, clear: bool = False
    ) -> None:
        self.surface = surface
        self.growth = growth
        self.narrow = bool(narrow_scale)
        self._clear = clear
        width, height = surface.get_size()
        self.scale = narrow_scale or min(width / WIDTH, height / HEIGHT)
        page_height = NARROW_HEIGHT if self.narrow else HEIGHT
        self._left = (width - WIDTH * self.scale) / 2
        self._top = (height - page_height * self.scale) / 2
        self.bounds = pygame.FRect(self.to_design((0, 0)), (width / self.scale, height / self.scale))
        """The whole surface in design units, which may reach beyond the page."""
        self.text_room = NARROW_WIDTH - 40 if self.narrow else WIDTH - 120
        """The width available to a centred line of text."""

    def onto(self, surface: pygame.Surface) -> "Canvas":
        """Return a canvas laid out like this one, on another surface of the same size."""
        return Canvas(surface, self.growth, self.scale if self.narrow else 0)

    def point(self, point: Point) -> tuple[int, int]:
        """Convert a point from design units to pixels."""
        return round(self._left + point[0] * self.scale), round(self._top + point[1] * self.scale)

    def rect(self, box: Box) -> pygame.Rect:
        """Convert a box from design units to pixels."""
        x, y, width, height = box
        return pygame.Rect(self.point((x, y)), (round(width * self.scale), round(height * self.scale)))

    def pixels(self, length: float) -> int:
        """Convert a length from design units to pixels, giving at least one."""
        return max(1, round(length * self.scale))

    def to_design(self, pixel: Point) -> Point:
        """Convert a point from pixels to design units."""
        return (pixel[0] - self._left) / self.scale, (pixel[1] - self._top) / self.scale

    def backdrop(self, light: Colour = theme.LIGHT) -> None:
        """Cover the surface with the menus' backdrop, unless the canvas is clear."""
        if not self._clear:
            self.surface.blit(backdrop(self.surface.get_size(), light))

    def dim(self) -> None:
        """Darken all that has been drawn, so that a dialog stands out over it."""
        self.surface.fill(_DIMMING, special_flags=pygame.BLEND_RGB_MULT)

    def grown(self, size: float) -> float:
        """Return a font size as the text size setting enlarges it. Text that lacks room is shrunk again."""
        enlarged = size + self.growth * min(size, _SMALL_TEXT)
        return max(size, min(enlarged, _LARGEST_GROWN_TEXT))

    def text_width(self, text: str, size: float = 22, bold: bool = False) -> float:
        """Return the width of a line of text when it has all the room it needs."""
        return self._width(text, self.grown(size), bold)

    def text(
        self,
        text: str,
        at: Point,
        size: float = 22,
        colour: Colour = theme.TEXT,
        align: Align = "left",
        bold: bool = False,
        width: float | None = None,
        glow: bool = False,
        alpha: int = 255,
    ) -> float:
        """Draw one line of text, centred vertically on `at`, and return its width.

        A line that is wider than `width` is shrunk, and then cut short if that is not enough.
        """
        smallest = _SMALLEST_LINE_SCALE * size
        size = self.grown(size)
        if width is not None and (natural := self._width(text, size, bold)) > width:
            # Aim a little under, because font sizes are rounded.
            size = max(smallest, 0.97 * size * width / natural)
            text = self._shortened(text, size, bold, width)
        return self._line(text, at, size, colour, align, bold, glow, alpha)

    def wrapped(self, text: str, width: float, size: float = 20) -> Paragraph:
        """Wrap text to a width, keeping all of it however many lines that takes."""
        size = self.grown(size)
        return Paragraph(typesetting.wrap(text, self._font_pixels(size), width * self.scale), size, width)

    def fit(self, text: str, width: float, height: float, size: float = 20) -> Paragraph:
        """Wrap text to fit a box, shrinking it and then cutting it short if need be."""
        smallest = _SMALLEST_PARAGRAPH_SCALE * size
        size = self.grown(size)
        while True:
            lines = typesetting.wrap(text, self._font_pixels(size), width * self.scale)
            most_lines = max(1, int(height / (size * _LINE_SPACING) + 0.01))
            if len(lines) <= most_lines or size - 1 < smallest:
                break
            size -= 1
        if len(lines) > most_lines:
            last = most_lines - 1
            # With the next line joined on, the last one overflows and so ends in an ellipsis.
            overflowing = " ".join(lines[last : last + 2])
            lines[last:] = [self._shortened(overflowing, size, bold=False, width=width)]
        return Paragraph(lines, size, max(self._width(line, size) for line in lines))

    def draw_wrapped(
        self, paragraph: Paragraph, at: Point, colour: Colour = theme.TEXT, align: Align = "left"
    ) -> None:
        """Draw a paragraph from `wrapped` or `fit`, with its top at `at`."""
        for index, line in enumerate(paragraph.lines):
            y = at[1] + (index + 0.5) * paragraph.size * _LINE_SPACING
            self._line(line, (at[0], y), paragraph.size, colour, align)

    def paragraph(
        self, text: str, box: Box, size: float = 20, colour: Colour = theme.TEXT, align: Align = "centre"
    ) -> None:
        """Fit text to a box and draw it: centred both ways, or otherwise from the box's top."""
        x, y, width, height = box
        fitted = self.fit(text, width, height, size)
        top = y + (height - fitted.height) / 2 if align == "centre" else y
        self.draw_wrapped(fitted, (x + width * _ANCHOR[align], top), colour, align)

    def caption(
        self, text: str, y: float, height: float, size: float = 20, colour: Colour = theme.TEXT
    ) -> None:
        """Draw a centred paragraph, as wide as there is room for, with its middle at `y`."""
        self.paragraph(
            text, ((WIDTH - self.text_room) / 2, y - height / 2, self.text_room, height), size, colour
        )

    def panel(
        self,
        box: Box,
        fill: Colour | None = theme.PANEL,
        edge: Colour | None = theme.EDGE,
        radius: float = 14,
        alpha: int = 255,
    ) -> None:
        """Draw a box with rounded corners. `alpha` is the opacity of its fill."""
        place = self.rect(box)
        if place.width <= 0 or place.height <= 0:
            return
        thickness = max(1.0, 1.5 * self.scale)
        corner = radius * self.scale
        picture = shapes.rounded_box(place.size, round(corner), fill, edge, thickness, alpha)
        if fill and alpha == 255 and min(place.size) > _SMALLEST_FILLED_PANEL + 2 * corner:
            self._blit_rim_and_fill(picture, place, round(corner + thickness) + 1, fill)
        else:
            self.surface.blit(picture, place)

    def bar(self, box: Box, fraction: float, colour: Colour = theme.COOL) -> None:
        """Draw a progress bar, filled from the left to this fraction."""
        x, y, width, height = box
        self.panel(box, theme.mix(theme.PANEL, theme.EDGE, 0.7), None, height / 2)
        if fraction > 0:
            self.panel((x, y, max(height, width * min(fraction, 1)), height), colour, None, height / 2)

    def disc(self, centre: Point, radius: float, colour: Colour) -> None:
        # Rounding to a quarter of a pixel lets the cached pictures be used again.
        self.sprite(shapes.disc(round(radius * self.scale * 4) / 4, colour), centre)

    def lines(self, points: Sequence[Point], colour: Colour, width: float = 2) -> None:
        """Draw a line through the points, with round joints if it is thick."""
        thickness = self.pixels(width)
        for start, end in pairwise(map(self.point, points)):
            pygame.draw.aaline(self.surface, colour, start, end, thickness)
        if thickness > 2:
            for point in points:
                self.sprite(shapes.disc(thickness / 2, colour), point)

    def cross(self, centre: Point, arm: float, colour: Colour, width: float) -> None:
        """Draw a diagonal cross that reaches `arm` to each side."""
        x, y = centre
        for slant in (-arm, arm):
            self.lines([(x - arm, y - slant), (x + arm, y + slant)], colour, width)

    def stars(self, centre: Point, filled: float, size: float = 28) -> None:
        """Draw a rating: five stars, each `size` wide, of which `filled` are lit. It may be fractional."""
        side = self.pixels(size)
        for index in range(5):
            place = pygame.Rect(0, 0, side, side)
            place.center = self.point((centre[0] + (index - 2) * size * STAR_PITCH, centre[1]))
            self.surface.blit(shapes.star(side, theme.EDGE), place)
            lit = round(side * min(max(filled - index, 0), 1))
            self.surface.blit(shapes.star(side, theme.ACCENT), place, (0, 0, lit, side))

    def heading(self, title: str, subtitle: str = "") -> None:
        """Draw a screen's title and subtitle at the top of the page."""
        self.text(
            title,
            (WIDTH / 2, 58),
            42,
            theme.ACCENT,
            "centre",
            bold=True,
            width=self.text_room - 240,
            glow=True,
        )
        self.text(subtitle, (WIDTH / 2, 104), 19, theme.MUTED, "centre", width=self.text_room)

    def key_cap(self, label: str, at: Point, size: float = _KEY_CAP_TEXT, align: Align = "left") -> float:
        """Draw a label as a key of the keyboard, and return its width."""
        size = self._half_grown(size)
        width = self._cap_width(label, size)
        x = at[0] - width * _ANCHOR[align]
        self.panel((x, at[1] - size * 0.85, width, size * 1.7), _KEY_CAP_FILL, _KEY_CAP_EDGE, size * 0.4)
        self._line(label, (x + width / 2, at[1]), size, theme.TEXT, "centre")
        return width

    def hints(self, hints: Sequence[tuple[str, str]], y: float | None = None, room: float = 0) -> None:
        """Draw a centred row of (key, what it does), at the foot of the page unless `y` is given.

        The words are squeezed to fit the width `room`, which is by default all that there is.
        """
        if y is None:
            y = (NARROW_HEIGHT if self.narrow else HEIGHT) - 32
        cap_widths = [self._cap_width(key, self._half_grown(_KEY_CAP_TEXT)) + 8 for key, _ in hints]
        word_widths = [self.text_width(words, _HINT_TEXT) for _, words in hints]
        gap = 18 if self.narrow else 30
        all_gaps = gap * (len(hints) - 1)
        squeeze = min(1, ((room or self.text_room) - sum(cap_widths) - all_gaps) / sum(word_widths))
        x = (WIDTH - sum(cap_widths) - squeeze * sum(word_widths) - all_gaps) / 2
        for (key, words), cap_width, word_width in zip(hints, cap_widths, word_widths, strict=True):
            self.key_cap(key, (x, y))
            self.text(words, (x + cap_width, y), _HINT_TEXT, theme.MUTED, width=word_width * squeeze)
            x += cap_width + word_width * squeeze + gap

    def sprite(self, picture: pygame.Surface, centre: Point, alpha: int = 255) -> None:
        """Draw a picture without scaling it, so it must already be the right size in pixels."""
        self._blit(picture, self.point(centre), alpha)

    def _line(
        self,
        text: str,
        at: Point,
        size: float,
        colour: Colour,
        align: Align,
        bold: bool = False,
        glow: bool = False,
        alpha: int = 255,
    ) -> float:
        """Draw a line at exactly this font size, and return its width."""
        pixels = self._font_pixels(size)
        width = self._width(text, size, bold)
        picture = typesetting.line(text, pixels, colour, bold)
        x, y = self.point((at[0] - width * _ANCHOR[align], at[1]))
        place = picture.get_rect(midleft=(x - typesetting.margin(pixels), y))
        if glow:
            self._blit(typesetting.halo(text, pixels, colour, bold), place.center, alpha)
        self._blit(picture, place.center, alpha)
        return width

    def _width(self, text: str, size: float, bold: bool = False) -> float:
        return typesetting.width_of(text, self._font_pixels(size), bold) / self.scale

    def _blit(self, picture: pygame.Surface, centre: tuple[int, int], alpha: int) -> None:
        if alpha < 255:
            picture = picture.copy()
            picture.fill((255, 255, 255, max(alpha, 0)), special_flags=pygame.BLEND_RGBA_MULT)
        self.surface.blit(picture, picture.get_rect(center=centre))

    def _blit_rim_and_fill(self, picture: pygame.Surface, place: pygame.Rect, rim: int, fill: Colour) -> None:
        """Blend only the rim of an opaque panel and fill the rest, as filling is three times as fast."""
        inner = picture.get_rect().inflate(-2 * rim, -2 * rim)
        top_and_bottom = [(0, top, picture.width, rim) for top in (0, inner.bottom)]
        sides = [(left, rim, rim, inner.height) for left in (0, inner.right)]
        strips = [(picture, place.move(strip[:2]).topleft, strip) for strip in top_and_bottom + sides]
        self.surface.blits(strips, doreturn=False)
        self.surface.fill(fill, inner.move(place.topleft).clip(self.surface.get_rect()))

    def _half_grown(self, size: float) -> float:
        return (size + self.grown(size)) / 2

    def _font_pixels(self, size: float) -> float:
        """Convert a font size to pixels, rounded to a half so that cached letters are used again."""
        return max(4, round(size * self.scale * 2) / 2)

    def _cap_width(self, label: str, size: float) -> float:
        return max(size * 1.7, self._width(label, size) + size * 0.9)

    def _shortened(self, text: str, size: float, bold: bool, width: float) -> str:
        """Return the text, cut short with an ellipsis if it is wider than `width`."""
        while len(text) > 1 and (natural := self._width(text, size, bold)) > width:
            likely_to_fit = int(len(text) * width / natural) + 1
            kept = min(len(text) - 2, likely_to_fit)
            text = text[:kept].rstrip() + "…"
        return text
