"""The chase's banners, and its scoreboard where that is a bar along the top."""

from typing import TypeAlias

import pygame

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import NO_DIRECTION, Phase
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import WIDTH, Box, Canvas, Point
from mazesmith.ui.games.chase.panels import BAR_HEIGHT, has_side_panels, maze_box
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.view import Stage, View

_MOST_HEADS = 5

Figure: TypeAlias = tuple[float, str, str, theme.Colour]
"""Its share of the bar, its name, its value and the colour of that."""


class ChaseHud(View):
    def __init__(self, stage: Stage[Chase]) -> None:
        super().__init__(stage)
        self.game = stage.game

    def draw(self, canvas: Canvas) -> None:
        camera = Camera(self.stage.level)
        player = self.game.player
        camera.aim(canvas.rect(maze_box(canvas, self.stage.level)), (player.x, player.y))
        if self.stage.first_person or not has_side_panels(canvas, self.stage.level):
            self._draw_bar(canvas)
        # A banner keeps clear of the heroine, whom the player is looking for.
        high = not self.stage.first_person and canvas.to_design(camera.to_screen(player.x, player.y))[1] < 280
        if banner := self._banner():
            self._draw_banner(canvas, 520 if high else 170, *banner)

    def _draw_bar(self, canvas: Canvas) -> None:
        game = self.game
        top = canvas.bounds.top + 6
        y = top + BAR_HEIGHT / 2 - 4
        bar = pygame.FRect(0, top, min(canvas.across + 24, 980 + 500 * canvas.growth), BAR_HEIGHT - 8)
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
            draw_power(canvas, game, (WIDTH / 2 - 150, top + BAR_HEIGHT - 12, 300, 8))

    def _figures(self) -> list[Figure]:
        game = self.game
        line = theme.palette(self.stage.number, self.stage.app.settings.colour_blind).line
        return [
            (0.27, score_name(game), f"{game.score:,}", theme.TEXT),
            (0.22, "HIGH", f"{max(self.stage.high_score, game.score):,}", theme.ACCENT),
            (0.135, "LEVEL", f"{self.stage.number:,}", line),
            (0.145, "LEFT", f"{len(game.pellets):,}", theme.TEXT),
        ]

    def _draw_bar_end(self, canvas: Canvas, box: pygame.FRect) -> None:
        draw_lives(canvas, self.game.lives, box.center, min(34, box.width / _MOST_HEADS))

    def _banner(self) -> tuple[str, theme.Colour] | None:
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
        canvas.panel(box, theme.BACKGROUND, colour, 20, 235)
        canvas.text(text, box.center, 44, colour, "centre", bold=True, glow=True)


def score_name(game: Chase) -> str:
    return "SCORE" if game.setup.score_percent == 100 else f"SCORE ×{game.setup.score_percent / 100:g}"


def draw_power(canvas: Canvas, game: Chase, box: Box) -> None:
    canvas.bar(box, game.fright_ticks / game.tuning.fright, theme.BAD if game.fright_ending else theme.COOL)


def draw_lives(canvas: Canvas, lives: int, centre: Point, size: float) -> None:
    (x, y) = centre
    head = cast.heroine(canvas.pixels(size), NO_DIRECTION, 0)
    if lives > _MOST_HEADS:
        canvas.sprite(head, (x - size * 0.7, y))
        canvas.text(f"× {lives}", (x, y), size * 0.65, bold=True)
        return
    for index in range(lives):
        canvas.sprite(head, (x + (index - (lives - 1) / 2) * size, y))
