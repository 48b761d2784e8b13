"""The chase's scoreboard as two columns of cards, for a window with room beside the maze."""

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
from mazesmith.ui.games.chase.hud import draw_fright_bar, draw_lives, score_label
from mazesmith.ui.games.chase.looks import ghost_look
from mazesmith.ui.view import Stage
from mazesmith.wording import format_whole_seconds

CARD_WIDTH = 236
CARD_TEXT_WIDTH = CARD_WIDTH - 24

_WIDEST_GAP = 48
_MOST_GHOSTS_SHOWN = 4
_TICKS_A_GHOST_FRAME = 8
_WAITING_GHOST_ALPHA = 110


class Cards:
    """The cards on either side of the maze, drawn on a canvas that is kept between frames.

    The frames and labels are drawn once. `update` then redraws only the values that have changed. A variant
    of the chase replaces some cards by overriding `_draw_own_cards` and `_refresh_own_cards`.
    """

    def __init__(self, stage: Stage[Chase], canvas: Canvas, maze: pygame.Rect) -> None:
        self._stage = stage
        self._game = stage.game
        self._canvas = canvas
        self._line_colour = theme.palette(stage.number, stage.app.settings.colour_blind).line
        maze_left, _ = canvas.to_design(maze.topleft)
        maze_right, _ = canvas.to_design(maze.topright)
        gap = min(_WIDEST_GAP, (maze_left - canvas.bounds.left - CARD_WIDTH) / 2)
        # The middles of the two columns.
        self._left = maze_left - gap - CARD_WIDTH / 2
        self._right = maze_right + gap + CARD_WIDTH / 2
        self._shown: dict[tuple[float, float], int] = {}
        """The value last drawn in each field, by the field's (x, top)."""
        self._draw_common_cards()
        self._draw_own_cards()

    def update(self) -> None:
        """Redraw the fields whose values have changed."""
        game = self._game
        high_score = max(self._stage.high_score, game.score)
        self._refresh(self._draw_score, game.score, self._left, top=82, height=60)
        self._refresh(self._draw_high_score, high_score, self._left, top=182, height=38)
        self._refresh_own_cards()
        for index, ghost in enumerate(game.ghosts[:_MOST_GHOSTS_SHOWN]):
            frame = (game.tick + 2 * index) // _TICKS_A_GHOST_FRAME
            draw = partial(self._draw_ghost, ghost)
            self._refresh(draw, frame, self._ghost_x(index), top=538, height=56, width=52)
        if game.ghosts:
            # One number that changes whenever the field must: the ticks of fright, or else -1 or 0.
            mode = game.fright_ticks or (-1 if game.scattering else 0)
            self._refresh(self._draw_ghost_mode, mode, self._right, top=628, height=40)

    def _refresh_own_cards(self) -> None:
        game = self._game
        seconds = game.play_ticks // TICKS_PER_SECOND
        self._refresh(self._draw_lives, game.lives, self._left, top=296, height=52)
        self._refresh(self._draw_pellets, len(game.pellets), self._right, top=292, height=58)
        self._refresh(self._draw_time, seconds, self._right, top=421, height=40)

    def _refresh(
        self,
        draw: Callable[[float, int], None],
        value: int,
        x: float,
        top: float,
        height: float,
        width: float = CARD_WIDTH - 8,
    ) -> None:
        """Clear the field centred on `x` and call `draw(x, value)`, unless it already shows that value."""
        if self._shown.get((x, top)) != value:
            self._shown[x, top] = value
            self._canvas.surface.fill(theme.PANEL, self._canvas.rect((x - width / 2, top, width, height)))
            draw(x, value)

    def _draw_card(self, x: float, top: float, height: float, name: str) -> None:
        self._canvas.panel((x - CARD_WIDTH / 2, top, CARD_WIDTH, height), radius=16)
        self._canvas.text(name, (x, top + 26), 15, theme.MUTED, "centre")

    def _draw_common_cards(self) -> None:
        """Draw the frames and labels that every variant of the chase has."""
        canvas = self._canvas
        x = self._left
        app = self._stage.app
        self._draw_card(x, 40, 196, score_label(self._game))
        canvas.text("HIGH SCORE", (x, 166), 15, theme.MUTED, "centre")
        canvas.sprite(logo(canvas.pixels(42)), (x, 548))
        if not self._stage.watching:
            for y, action, does in ((626, "view", "Step inside"), (662, "pause", "Pause")):
                if self._stage.offers(action):
                    canvas.key_cap(app.controls.label(action), (x - 42, y), 15, "right")
                    canvas.text(does, (x - 30, y), 17, theme.MUTED)
        if self._game.ghosts:
            self._draw_card(self._right, 488, 192, "GHOSTS")
        for index, ghost in enumerate(self._game.ghosts[:_MOST_GHOSTS_SHOWN]):
            colour = cast.ghost_colour(ghost.kind, app.settings.colour_blind)
            canvas.text(ghost.kind.nickname, (self._ghost_x(index), 610), 16, colour, "centre", width=48)

    def _draw_own_cards(self) -> None:
        """Draw the frames and labels of the plain chase: lives, player, level, pellets and time."""
        canvas = self._canvas
        x = self._right
        number = self._stage.number
        self._draw_card(self._left, 252, 112, "LIVES")
        if not self._stage.watching:
            self._draw_card(self._left, 380, 92, "PLAYER")
            canvas.text(self._stage.app.player, (self._left, 440), 24, align="centre", width=CARD_TEXT_WIDTH)
        self._draw_card(x, 40, 196, "LEVEL")
        canvas.text(str(number), (x, 112), 46, self._line_colour, "centre", bold=True, glow=True)
        canvas.text(self._stage.title, (x, 160), 17, theme.MUTED, "centre", width=CARD_TEXT_WIDTH)
        fruits = min(number, len(FRUIT_POINTS))
        for kind in range(fruits):
            canvas.sprite(fruit(kind, canvas.pixels(30)), (x + (kind - (fruits - 1) / 2) * 30, 200))
        self._draw_card(x, 252, 112, "PELLETS LEFT")
        self._draw_card(x, 380, 92, "TIME")

    def _draw_score(self, x: float, score: int) -> None:
        self._canvas.text(f"{score:,}", (x, 112), 46, align="centre", bold=True, width=CARD_TEXT_WIDTH)

    def _draw_high_score(self, x: float, score: int) -> None:
        self._canvas.text(
            f"{score:,}", (x, 200), 28, theme.ACCENT, "centre", bold=True, width=CARD_TEXT_WIDTH
        )

    def _draw_lives(self, x: float, lives: int) -> None:
        draw_lives(self._canvas, lives, (x, 322), 42)

    def _draw_pellets(self, x: float, left: int) -> None:
        self._canvas.text(f"{left:,}", (x, 312), 28, align="centre", bold=True)
        self._canvas.bar((x - 94, 338, 188, 8), 1 - left / self._game.pellet_total, self._line_colour)

    def _draw_time(self, x: float, seconds: int) -> None:
        self._canvas.text(format_whole_seconds(seconds), (x, 440), 26, align="centre")

    def _draw_ghost(self, ghost: Ghost, x: float, frame: int) -> None:
        settings = self._stage.app.settings
        size = self._canvas.pixels(48)
        look = ghost_look(self._game, ghost, steady=True)
        frame = 0 if settings.reduce_motion else frame
        picture = cast.ghost(ghost.kind, size, NO_DIRECTION, frame, look, settings.colour_blind)
        alpha = _WAITING_GHOST_ALPHA if ghost.state is GhostState.WAITING else 255
        self._canvas.sprite(picture, (x, 566), alpha)

    def _draw_ghost_mode(self, x: float, _: int) -> None:
        if self._game.fright_ticks:
            draw_fright_bar(self._canvas, self._game, (x - 94, 642, 188, 10))
        else:
            words = "Roaming" if self._game.scattering else "Hunting you"
            self._canvas.text(words, (x, 647), 17, theme.MUTED, "centre")

    def _ghost_x(self, index: int) -> float:
        shown = min(_MOST_GHOSTS_SHOWN, len(self._game.ghosts))
        return self._right + (index - (shown - 1) / 2) * 53
