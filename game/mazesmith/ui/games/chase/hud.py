"""The chase's banners, and its scoreboard as a bar along the top when there are no side cards."""

from typing import NamedTuple

import pygame

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import NO_DIRECTION, Phase
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import WIDTH, Box, Canvas, Point
from mazesmith.ui.games.chase.panels import BAR_HEIGHT, has_side_panels, maze_box
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.view import Stage, View

_MOST_LIFE_ICONS = 5


class Figure(NamedTuple):
    """A labelled value in the bar."""

    share: float
    """The share of the bar's width that it takes."""
    name: str
    value: str
    colour: theme.Colour = theme.TEXT


class ChaseHud(View):
    """Draws the bar and the banners over either view of a chase."""

    def __init__(self, stage: Stage[Chase]) -> None:
        super().__init__(stage)
        self.game = stage.game

    def draw(self, canvas: Canvas) -> None:
        if self.stage.first_person or not has_side_panels(canvas, self.stage.level):
            self._draw_bar(canvas)
        if banner := self._banner():
            self._draw_banner(canvas, self._banner_y(canvas), *banner)

    def _banner_y(self, canvas: Canvas) -> float:
        """Return a height for the banner that keeps clear of the heroine, whom the player is looking for."""
        camera = Camera(self.stage.level)
        player = self.game.player
        camera.aim(canvas.rect(maze_box(canvas, self.stage.level)), (player.x, player.y))
        _, player_y = canvas.to_design(camera.to_screen(player.x, player.y))
        in_the_way = not self.stage.first_person and player_y < 280
        return 520 if in_the_way else 170

    def _draw_bar(self, canvas: Canvas) -> None:
        game = self.game
        top = canvas.bounds.top + 6
        y = top + BAR_HEIGHT / 2 - 4
        bar = pygame.FRect(0, top, min(canvas.text_room + 24, 980 + 500 * canvas.growth), BAR_HEIGHT - 8)
        bar.centerx = WIDTH / 2
        canvas.panel(bar, alpha=215)
        x = bar.left + 20
        for share, name, value, colour in self._figures():
            room = share * bar.width
            taken = canvas.text(name, (x, y), 14, theme.MUTED, width=room * 0.5) + 8
            canvas.text(value, (x + taken, y), 26, colour, bold=True, width=room - taken - 12)
            x += room
        self._draw_bar_end(canvas, pygame.FRect(x, bar.top, bar.right - 8 - x, bar.height))
        if game.fright_ticks:
            draw_fright_bar(canvas, game, (WIDTH / 2 - 150, top + BAR_HEIGHT - 12, 300, 8))

    def _figures(self) -> list[Figure]:
        game = self.game
        line = theme.palette(self.stage.number, self.stage.app.settings.colour_blind).line
        return [
            Figure(0.27, score_label(game), f"{game.score:,}"),
            Figure(0.22, "HIGH", f"{max(self.stage.high_score, game.score):,}", theme.ACCENT),
            Figure(0.135, "LEVEL", f"{self.stage.number:,}", line),
            Figure(0.145, "LEFT", f"{len(game.pellets):,}"),
        ]

    def _draw_bar_end(self, canvas: Canvas, box: pygame.FRect) -> None:
        """Fill the part of the bar that the figures leave."""
        draw_lives(canvas, self.game.lives, box.center, min(34, box.width / _MOST_LIFE_ICONS))

    def _banner(self) -> tuple[str, theme.Colour] | None:
        """Return the text and colour of the banner to show now, if there is one."""
        game = self.game
        if game.phase is Phase.READY:
            return "Ready!", theme.ACCENT
        if game.phase is Phase.CLEARED:
            return "Cleared!", theme.GOOD
        if game.outcome == "lost" and (game.over or game.phase_progress > 0.5):
            return "Game over", theme.BAD
        return None

    def _draw_banner(self, canvas: Canvas, y: float, text: str, colour: theme.Colour) -> None:
        box = pygame.FRect(0, 0, canvas.text_width(text, 44, bold=True) + 64, 72)
        box.center = (WIDTH / 2, y)
        canvas.panel(box, theme.BACKGROUND, colour, radius=20, alpha=235)
        canvas.text(text, box.center, 44, colour, "centre", bold=True, glow=True)


def score_label(game: Chase) -> str:
    """Return the score's label, with the multiplier if points do not count at face value."""
    return "SCORE" if game.setup.score_percent == 100 else f"SCORE ×{game.setup.score_percent / 100:g}"


def draw_fright_bar(canvas: Canvas, game: Chase, box: Box) -> None:
    """Draw how much longer the ghosts stay frightened."""
    canvas.bar(box, game.fright_ticks / game.tuning.fright, theme.BAD if game.fright_ending else theme.COOL)


def draw_lives(canvas: Canvas, lives: int, centre: Point, size: float) -> None:
    """Draw a row with an icon for each life, or one icon and a number if there are many."""
    x, y = centre
    head = cast.heroine(canvas.pixels(size), NO_DIRECTION, 0)
    if lives > _MOST_LIFE_ICONS:
        canvas.sprite(head, (x - size * 0.7, y))
        canvas.text(f"× {lives}", (x, y), size * 0.65, bold=True)
        return
    for index in range(lives):
        canvas.sprite(head, (x + (index - (lives - 1) / 2) * size, y))
