"""Drawing in design units: a 1280x720 page, scaled to fit the window and centred in it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

import pygame

from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.backdrop import backdrop
from mazesmith.ui.draw.lettering import setting
from mazesmith.ui.draw.theme import Colour

WIDTH, HEIGHT = 1280, 720
NARROW_WIDTH, NARROW_HEIGHT = 800, 790

Point: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float] | pygame.FRect | pygame.Rect
Align: TypeAlias = Literal["left", "centre", "right"]

_SHIFT = {"left": 0.0, "centre": 0.5, "right": 1.0}
_SMALL_TEXT = 20
_LARGE_ENOUGH = 34
_LEADING = 1.4
_WORTH_FILLING = 64


class Paragraph(NamedTuple):
    lines: list[str]
    size: float
    width: float

    @property
    def height(self) -> float:
        return len(self.lines) * self.size * _LEADING


class Canvas:
    """`growth` enlarges small text by that share, and middling text by less.

    `narrow_scale` is for a tall window, which shows the page's middle, with the hints moved further down.
    On a `clear` canvas, the backdrop is left to whoever shows it.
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
        self._left, self._top = (width - WIDTH * self.scale) / 2, (height - page_height * self.scale) / 2
        self.bounds = pygame.FRect(self.to_design((0, 0)), (width / self.scale, height / self.scale))
        self.across = NARROW_WIDTH - 40 if self.narrow else WIDTH - 120
        """The room for a line of text in the middle."""

    def onto(self, surface: pygame.Surface) -> "Canvas":
        """The same, on another surface of the same size."""
        return Canvas(surface, self.growth, self.scale if self.narrow else 0)

    def point(self, point: Point) -> tuple[int, int]:
        return round(self._left + point[0] * self.scale), round(self._top + point[1] * self.scale)

    def rect(self, box: Box) -> pygame.Rect:
        x, y, width, height = box
        return pygame.Rect(self.point((x, y)), (round(width * self.scale), round(height * self.scale)))

    def pixels(self, length: float) -> int:
        return max(1, round(length * self.scale))

    def to_design(self, pixel: Point) -> Point:
        return (pixel[0] - self._left) / self.scale, (pixel[1] - self._top) / self.scale

    def backdrop(self, light: Colour = theme.LIGHT) -> None:
        if not self._clear:
            self.surface.blit(backdrop(self.surface.get_size(), light))

    def dim(self) -> None:
        self.surface.fill((70, 70, 88), special_flags=pygame.BLEND_RGB_MULT)

    def grown(self, size: float) -> float:
        """The size that text is really set at, where it has room."""
        return max(size, min(size + self.growth * min(size, _SMALL_TEXT), _LARGE_ENOUGH))

    def text_width(self, text: str, size: float = 22, bold: bool = False) -> float:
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
        """One line about the height `at[1]`, shrunk and then cut short to fit `width`. Gives its width."""
        least = 0.75 * size
        size = self.grown(size)
        if width is not None and (natural := self._width(text, size, bold)) > width:
            size = max(least, 0.97 * size * width / natural)
            text = self._shortened(text, size, bold, width)
        return self._line(text, at, size, colour, align, bold, glow, alpha)

    def wrapped(self, text: str, width: float, size: float = 20) -> Paragraph:
        """All of it, however long."""
        size = self.grown(size)
        return Paragraph(setting.wrap(text, self._type_size(size), width * self.scale), size, width)

    def fit(self, text: str, width: float, height: float, size: float = 20) -> Paragraph:
        """Wrapped, then shrunk and at last cut short to fit."""
        least = 0.85 * size
        size = self.grown(size)
        while True:
            lines = setting.wrap(text, self._type_size(size), width * self.scale)
            most = max(1, int(height / (size * _LEADING) + 0.01))
            if len(lines) <= most or size - 1 < least:
                break
            size -= 1
        if len(lines) > most:
            lines[most - 1 :] = [self._shortened(" ".join(lines[most - 1 : most + 1]), size, False, width)]
        return Paragraph(lines, size, max(self._width(line, size) for line in lines))

    def write(
        self, paragraph: Paragraph, at: Point, colour: Colour = theme.TEXT, align: Align = "left"
    ) -> None:
        """`at[1]` is its top."""
        for index, line in enumerate(paragraph.lines):
            y = at[1] + (index + 0.5) * paragraph.size * _LEADING
            self._line(line, (at[0], y), paragraph.size, colour, align)

    def paragraph(
        self, text: str, box: Box, size: float = 20, colour: Colour = theme.TEXT, align: Align = "centre"
    ) -> None:
        """Centred text is in the middle of the box both ways. Other text begins at its top."""
        x, y, width, height = box
        fitted = self.fit(text, width, height, size)
        top = y + (height - fitted.height) / 2 if align == "centre" else y
        self.write(fitted, (x + width * _SHIFT[align], top), colour, align)

    def caption(
        self, text: str, y: float, height: float, size: float = 20, colour: Colour = theme.TEXT
    ) -> None:
        """A paragraph as wide as there is room for, about the height `y`."""
        self.paragraph(text, ((WIDTH - self.across) / 2, y - height / 2, self.across, height), size, colour)

    def panel(
        self,
        box: Box,
        fill: Colour | None = theme.PANEL,
        edge: Colour | None = theme.EDGE,
        radius: float = 14,
        alpha: int = 255,
    ) -> None:
        place = self.rect(box)
        if place.width > 0 and place.height > 0:
            thickness = max(1.0, 1.5 * self.scale)
            picture = shapes.rounded_box(place.size, round(radius * self.scale), fill, edge, thickness, alpha)
            if fill and alpha == 255 and min(place.size) > _WORTH_FILLING + 2 * radius * self.scale:
                self._blit_rim_and_fill(picture, place, round(radius * self.scale + thickness) + 1, fill)
            else:
                self.surface.blit(picture, place)

    def bar(self, box: Box, fraction: float, colour: Colour = theme.COOL) -> None:
        x, y, width, height = box
        self.panel(box, theme.mix(theme.PANEL, theme.EDGE, 0.7), None, height / 2)
        if fraction > 0:
            self.panel((x, y, max(height, width * min(fraction, 1)), height), colour, None, height / 2)

    def disc(self, centre: Point, radius: float, colour: Colour) -> None:
        self.sprite(shapes.disc(round(radius * self.scale * 4) / 4, colour), centre)

    def lines(self, points: Sequence[Point], colour: Colour, width: float = 2) -> None:
        thickness = self.pixels(width)
        for start, end in pairwise(map(self.point, points)):
            pygame.draw.aaline(self.surface, colour, start, end, thickness)
        if thickness > 2:
            for point in points:
                self.sprite(shapes.disc(thickness / 2, colour), point)

    def cross(self, centre: Point, arm: float, colour: Colour, width: float) -> None:
        x, y = centre
        for slant in (-arm, arm):
            self.lines([(x - arm, y - slant), (x + arm, y + slant)], colour, width)

    def stars(self, centre: Point, filled: float, size: float = 28) -> None:
        """Five stars, each `size` wide and `1.2 * size` from the next."""
        side = self.pixels(size)
        for index in range(5):
            place = pygame.Rect(0, 0, side, side)
            place.center = self.point((centre[0] + (index - 2) * size * 1.2, centre[1]))
            self.surface.blit(shapes.star(side, theme.EDGE), place)
            lit = round(side * min(max(filled - index, 0), 1))
            self.surface.blit(shapes.star(side, theme.ACCENT), place, (0, 0, lit, side))

    def heading(self, title: str, subtitle: str = "") -> None:
        self.text(
            title, (WIDTH / 2, 58), 42, theme.ACCENT, "centre", bold=True, width=self.across - 240, glow=True
        )
        self.text(subtitle, (WIDTH / 2, 104), 19, theme.MUTED, "centre", width=self.across)

    def key_cap(self, label: str, at: Point, size: float = 16, align: Align = "left") -> float:
        size = (size + self.grown(size)) / 2
        width = self._cap_width(label, size)
        x = at[0] - width * _SHIFT[align]
        self.panel((x, at[1] - size * 0.85, width, size * 1.7), (34, 39, 78), (92, 102, 166), size * 0.4)
        self._line(label, (x + width / 2, at[1]), size, theme.TEXT, "centre")
        return width

    def hints(self, hints: Sequence[tuple[str, str]], y: float | None = None, room: float = 0) -> None:
        """A centred row of keys with what each does, at the foot of the page unless `y` is given."""
        y = (NARROW_HEIGHT if self.narrow else HEIGHT) - 32 if y is None else y
        caps = [self._cap_width(key, (16 + self.grown(16)) / 2) + 8 for key, _ in hints]
        words = [self.text_width(does, 17) for _, does in hints]
        gaps = (18 if self.narrow else 30) * (len(hints) - 1)
        squeeze = min(1, ((room or self.across) - sum(caps) - gaps) / sum(words))
        x = (WIDTH - sum(caps) - squeeze * sum(words) - gaps) / 2
        for (key, does), cap, word in zip(hints, caps, words, strict=True):
            self.key_cap(key, (x, y))
            self.text(does, (x + cap, y), 17, theme.MUTED, width=word * squeeze)
            x += cap + word * squeeze + gaps / max(1, len(hints) - 1)

    def sprite(self, picture: pygame.Surface, centre: Point, alpha: int = 255) -> None:
        """A picture that is already the right number of pixels."""
        self._blit(picture, self.point(centre), alpha)

    def picture(self, picture: pygame.Surface, box: Box) -> None:
        """A picture scaled to fit the box, keeping its shape."""
        place = picture.get_rect().fit(self.rect(box))
        if place.size != picture.get_size():
            picture = pygame.transform.smoothscale(picture.convert_alpha(), place.size)
        self.surface.blit(picture, place)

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
        pixels = self._type_size(size)
        taken = self._width(text, size, bold)
        picture = setting.line(text, pixels, colour, bold)
        x, y = self.point((at[0] - taken * _SHIFT[align], at[1]))
        place = picture.get_rect(midleft=(x - setting.margin(pixels), y))
        if glow:
            self._blit(setting.halo(text, pixels, colour, bold), place.center, alpha)
        self._blit(picture, place.center, alpha)
        return taken

    def _width(self, text: str, size: float, bold: bool = False) -> float:
        return setting.width_of(text, self._type_size(size), bold) / self.scale

    def _blit(self, picture: pygame.Surface, centre: tuple[int, int], alpha: int) -> None:
        if alpha < 255:
            picture = picture.copy()
            picture.fill((255, 255, 255, max(alpha, 0)), special_flags=pygame.BLEND_RGBA_MULT)
        self.surface.blit(picture, picture.get_rect(center=centre))

    def _blit_rim_and_fill(self, picture: pygame.Surface, place: pygame.Rect, rim: int, fill: Colour) -> None:
        """Filling is three times as fast as blending."""
        whole = picture.get_rect()
        inner = picture.get_rect().inflate(-2 * rim, -2 * rim)
        ends = [(0, top, whole.width, rim) for top in (0, inner.bottom)]
        sides = [(left, rim, rim, inner.height) for left in (0, inner.right)]
        self.surface.blits([(picture, place.move(part[:2]).topleft, part) for part in (*ends, *sides)], False)
        self.surface.fill(fill, inner.move(place.topleft).clip(self.surface.get_rect()))

    def _type_size(self, size: float) -> float:
        return max(4, round(size * self.scale * 2) / 2)

    def _cap_width(self, label: str, size: float) -> float:
        return max(size * 1.7, self._width(label, size) + size * 0.9)

    def _shortened(self, text: str, size: float, bold: bool, width: float) -> str:
        while len(text) > 1 and (natural := self._width(text, size, bold)) > width:
            text = text[: min(len(text) - 2, int(len(text) * width / natural) + 1)].rstrip() + "…"
        return text
