"""The chase's scoreboard where there is room for it beside the maze."""

from collections.abc import Callable
from functools import partial

import pygame

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import Ghost, GhostState
from mazesmith.rules.chase.tuning import FRUIT_POINTS
from mazesmith.rules.game import NO_DIRECTION, TICKS_PER_SECOND
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.art.emblems import logo
from mazesmith.ui.draw.art.fruit import fruit
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.chase.hud import draw_lives, draw_power, score_name
from mazesmith.ui.games.chase.looks import ghost_look
from mazesmith.ui.saves.records import whole_seconds
from mazesmith.ui.view import Stage

CARD_WIDTH = 236
CARD_ROOM = CARD_WIDTH - 24


class Cards:
    """They are drawn once on a picture that is kept. `update` then draws only what has changed."""

    def __init__(self, stage: Stage, game: Chase, canvas: Canvas, maze: pygame.Rect) -> None:
        self._stage = stage
        self._game = game
        self._canvas = canvas
        self._line = theme.palette(stage.number, stage.app.settings.colour_blind).line
        left, right = (canvas.to_design(corner)[0] for corner in (maze.topleft, maze.topright))
        gap = min(48, (left - canvas.bounds.left - CARD_WIDTH) / 2)
        self._left, self._right = left - gap - CARD_WIDTH / 2, right + gap + CARD_WIDTH / 2
        """The middles of the two columns."""
        self._shown: dict[tuple[float, float], int] = {}
        self._draw_common_cards()
        self._draw_own_cards()

    def update(self) -> None:
        game = self._game
        left = self._left
        right = self._right
        self._show(self._draw_score, left, 82, 60, game.score)
        self._show(self._draw_high_score, left, 182, 38, max(self._stage.high_score, game.score))
        self._update_figures()
        for index, ghost in enumerate(game.ghosts[:4]):
            frame = (game.tick + 2 * index) // 8
            self._show(partial(self._draw_ghost, ghost), self._ghost_x(index), 538, 56, frame, 52)
        if game.ghosts:
            self._show(self._draw_mood, right, 628, 40, game.fright_ticks or -game.scattering)

    def _update_figures(self) -> None:
        game = self._game
        self._show(self._draw_lives, self._left, 296, 52, game.lives)
        self._show(self._draw_pellets, self._right, 292, 58, len(game.pellets))
        self._show(self._draw_time, self._right, 421, 40, game.play_ticks // TICKS_PER_SECOND)

    def _show(
        self,
        draw: Callable[[float, int], None],
        x: float,
        top: float,
        height: float,
        value: int,
        width: float = CARD_WIDTH - 8,
    ) -> None:
        if self._shown.get((x, top)) != value:
            self._shown[x, top] = value
            self._canvas.surface.fill(theme.PANEL, self._canvas.rect((x - width / 2, top, width, height)))
            draw(x, value)

    def _draw_card(self, x: float, top: float, height: float, name: str) -> None:
        self._canvas.panel((x - CARD_WIDTH / 2, top, CARD_WIDTH, height), radius=16)
        self._canvas.text(name, (x, top + 26), 15, theme.MUTED, "centre")

    def _draw_common_cards(self) -> None:
        canvas = self._canvas
        x = self._left
        app = self._stage.app
        self._draw_card(x, 40, 196, score_name(self._game))
        canvas.text("HIGH SCORE", (x, 166), 15, theme.MUTED, "centre")
        canvas.sprite(logo(canvas.pixels(42)), (x, 548))
        if not self._stage.watching:
            for y, action, does in ((626, "view", "Step inside"), (662, "pause", "Pause")):
                if self._stage.offers(action):
                    canvas.key_cap(app.controls.label(action), (x - 42, y), 15, "right")
                    canvas.text(does, (x - 30, y), 17, theme.MUTED)
        if self._game.ghosts:
            self._draw_card(self._right, 488, 192, "GHOSTS")
        for index, ghost in enumerate(self._game.ghosts[:4]):
            colour = cast.ghost_colour(ghost.kind, app.settings.colour_blind)
            canvas.text(ghost.kind.nickname, (self._ghost_x(index), 610), 16, colour, "centre", width=48)

    def _draw_own_cards(self) -> None:
        canvas = self._canvas
        x = self._right
        number = self._stage.number
        self._draw_card(self._left, 252, 112, "LIVES")
        if not self._stage.watching:
            self._draw_card(self._left, 380, 92, "PLAYER")
            canvas.text(self._stage.app.player, (self._left, 440), 24, align="centre", width=CARD_ROOM)
        self._draw_card(x, 40, 196, "LEVEL")
        canvas.text(str(number), (x, 112), 46, self._line, "centre", bold=True, glow=True)
        canvas.text(self._stage.title, (x, 160), 17, theme.MUTED, "centre", width=CARD_ROOM)
        kinds = range(min(number, len(FRUIT_POINTS)))
        for kind in kinds:
            canvas.sprite(fruit(kind, canvas.pixels(30)), (x + (kind - (len(kinds) - 1) / 2) * 30, 200))
        self._draw_card(x, 252, 112, "PELLETS LEFT")
        self._draw_card(x, 380, 92, "TIME")

    def _draw_score(self, x: float, score: int) -> None:
        self._canvas.text(f"{score:,}", (x, 112), 46, align="centre", bold=True, width=CARD_ROOM)

    def _draw_high_score(self, x: float, score: int) -> None:
        self._canvas.text(f"{score:,}", (x, 200), 28, theme.ACCENT, "centre", bold=True, width=CARD_ROOM)

    def _draw_lives(self, x: float, lives: int) -> None:
        draw_lives(self._canvas, lives, (x, 322), 42)

    def _draw_pellets(self, x: float, left: int) -> None:
        self._canvas.text(f"{left:,}", (x, 312), 28, align="centre", bold=True)
        self._canvas.bar((x - 94, 338, 188, 8), 1 - left / self._game.pellet_total, self._line)

    def _draw_time(self, x: float, seconds: int) -> None:
        self._canvas.text(whole_seconds(seconds), (x, 440), 26, align="centre")

    def _draw_ghost(self, ghost: Ghost, x: float, frame: int) -> None:
        settings = self._stage.app.settings
        size = self._canvas.pixels(48)
        look = ghost_look(self._game, ghost, steady=True)
        frame = 0 if settings.reduce_motion else frame
        picture = cast.ghost(ghost.kind, size, NO_DIRECTION, frame, look, settings.colour_blind)
        self._canvas.sprite(picture, (x, 566), 110 if ghost.state is GhostState.WAITING else 255)

    def _draw_mood(self, x: float, _: int) -> None:
        if self._game.fright_ticks:
            draw_power(self._canvas, self._game, (x - 94, 642, 188, 10))
        else:
            self._canvas.text(
                "Roaming" if self._game.scattering else "Hunting you", (x, 647), 17, theme.MUTED, "centre"
            )

    def _ghost_x(self, index: int) -> float:
        return self._right + (index - (min(4, len(self._game.ghosts)) - 1) / 2) * 53
