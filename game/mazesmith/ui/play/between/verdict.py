"""The parts that both screens after a level share: how it went, and the stars."""

from dataclasses import dataclass

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import STAR_PITCH, Box, Canvas, Point
from mazesmith.ui.games.registry import kind_of
from mazesmith.ui.maps import preview
from mazesmith.ui.view import Result

DEAF_TICKS = 20
"""How long arrows are ignored, so that someone still steering does not rate the level by accident."""

_WORDS = ("Poor", "So-so", "Good", "Very good", "Loved it")


@dataclass(frozen=True)
class StarRow:
    """Five stars to choose from, centred on a point."""

    centre: Point
    size: float

    def stars_at(self, position: Point) -> int:
        """Return the number of the star at that position, or 0 if it is on none."""
        stars = round((position[0] - self.centre[0]) / (self.size * STAR_PITCH)) + 3
        return stars if 1 <= stars <= 5 and -0.7 < (position[1] - self.centre[1]) / self.size < 1.3 else 0

    def draw(self, canvas: Canvas, given: int, with_keys: bool) -> None:
        """Draw the stars with so many `given`, and with `with_keys` the digit under each."""
        canvas.stars(self.centre, given, self.size)
        for stars, word in enumerate(_WORDS, 1):
            x, y = self.centre[0] + (stars - 3) * self.size * STAR_PITCH, self.centre[1] + self.size / 2
            if with_keys:
                canvas.key_cap(str(stars), (x, y + 24), 16, "centre")
            if stars == given or (not given and stars in (1, 5)):
                canvas.text(word, (x, y + 56), 16, theme.ACCENT if given else theme.MUTED, "centre")


def draw_played(canvas: Canvas, result: Result, box: Box, palette: theme.Palette) -> None:
    """Draw the level, with a cross where each life was lost."""
    area = preview.draw_level(canvas, result.level, box, palette)
    tile = area.width / result.level.width
    arm = 7 if area.width > 300 else 4
    for row, column in result.death_places:
        x, y = area.left + (column + 0.5) * tile, area.top + (row + 0.5) * tile
        canvas.cross((x, y), arm, theme.BAD, arm * 0.6)


def draw_outcome(canvas: Canvas, result: Result, at: Point, scale: float = 1.0) -> None:
    """Draw the verdict of the game's kind: a title centred on `at`, over a row of figures."""
    title, colour, figures = kind_of(result.game).verdict(result)
    middle, top = at
    canvas.text(title, at, 56 * scale, colour, "centre", bold=True, glow=True)
    for index, (name, value) in enumerate(figures):
        x = middle + (index - (len(figures) - 1) / 2) * 180 * scale
        canvas.text(name, (x, top + 88 * scale), max(14, 16 * scale), theme.MUTED, "centre")
        canvas.text(value, (x, top + 126 * scale), 36 * scale, align="centre", bold=True, width=170 * scale)
