"""The card of a maze on offer. A run's shows only what can be seen from its start."""

from functools import lru_cache

import pygame

from mazesmith.level.level import DIFFICULTY, Level
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.sight import visible
from mazesmith.supply.difficulty.scale import run_ticks
from mazesmith.supply.orders import Delivery
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.maps import preview

_PICTURE_HEIGHT = 250
_GLIMPSE = 5


def draw_card(
    canvas: Canvas, box: pygame.FRect, maze: Delivery, words: str, kin: bool, palette: theme.Palette
) -> None:
    level = maze.level
    picture = pygame.FRect(box.left + 12, box.top + 44, box.width - 24, _PICTURE_HEIGHT)
    if level.mode == "chase":
        preview.draw_level(canvas, level, picture, palette)
    else:
        _draw_glimpse(canvas, level, picture, palette)
    if DIFFICULTY in level.origin:
        _draw_stakes(canvas, box, maze)
    canvas.text(words, (box.centerx, box.bottom - 54), 21, align="centre", bold=True, width=box.width - 24)
    colour = theme.ACCENT if kin else theme.COOL
    canvas.text(maze.descent, (box.centerx, box.bottom - 24), 17, colour, "centre", width=box.width - 24)


def _draw_stakes(canvas: Canvas, box: pygame.FRect, maze: Delivery) -> None:
    difficulty, y = maze.level.origin[DIFFICULTY], box.top + 24
    canvas.text("Difficulty", (box.left + 20, y), 16, theme.MUTED)
    canvas.bar(
        (box.left + 104, y - 4, 90, 8), difficulty / 100, theme.mix(theme.GOOD, theme.BAD, difficulty / 100)
    )
    canvas.text(str(difficulty), (box.left + 204, y), 16)
    if maze.level.mode == "chase":
        stakes, colour = (
            f"×{maze.worth / 100:g} points" * (maze.worth != 100),
            theme.ACCENT if maze.worth > 100 else theme.MUTED,
        )
    else:
        seconds = 5 * round(run_ticks(difficulty) / TICKS_PER_SECOND / 5)
        stakes, colour = f"about {seconds} s", theme.TEXT
    canvas.text(stakes, (box.right - 20, y), 18, colour, "right", bold=True)


def _draw_glimpse(canvas: Canvas, level: Level, box: pygame.FRect, palette: theme.Palette) -> None:
    area = canvas.rect(preview.draw_level(canvas, glimpse(level), box, palette))
    canvas.surface.blit(_fog(area.size), area)


@lru_cache(maxsize=8)
def glimpse(level: Level) -> Level:
    """The start and the floor in sight of it, with everything else as wall."""
    start = level.find("P")[0]
    seen = {(y, x) for y, x in visible(level, start, _GLIMPSE) if level.rows[y][x] != "#"}
    span = range(-_GLIMPSE, _GLIMPSE + 1)
    places = [[(start[0] + down, start[1] + right) for right in span] for down in span]
    return Level(
        ["".join("P" if at == start else " " if at in seen else "#" for at in row) for row in places],
        mode="run",
    )


@lru_cache(maxsize=2)
def _fog(size: tuple[int, int]) -> pygame.Surface:
    side = 33
    fog = pygame.Surface((side, side), pygame.SRCALPHA)
    for y, x in (divmod(index, side) for index in range(side * side)):
        reach = pygame.Vector2(x, y).distance_to((side // 2, side // 2)) / (side // 2)
        fog.set_at((x, y), (*theme.PANEL, round(255 * min(1.0, 1.1 * reach) ** 2.5)))
    return pygame.transform.smoothscale(fog, size)
