"""What there is to win, on a strip over the game while nobody moves."""

from collections.abc import Collection

import pygame

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.medals import ChaseMedal, medals_won, score_to_reach
from mazesmith.rules.game import Phase
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.games.chase.medals import draw_medals
from mazesmith.ui.view import Stage


def draw_medal_strip(held: Collection[ChaseMedal], canvas: Canvas, stage: Stage) -> None:
    """Before play it shows the medals `held` from earlier games, and afterwards those of this one."""
    game = stage.game
    if isinstance(game, Chase) and game.phase in (Phase.READY, Phase.CLEARED):
        # The scoreboard counts the levels before this one too.
        score = f"Reach {game.setup.score + score_to_reach(game.level, game.setup):,}"
        box = _strip(canvas, stage, 560).inflate(-36, -20)
        draw_medals(canvas, box, medals_won(game) if game.cleared else held, score)


def draw_challenge(words: str, canvas: Canvas, stage: Stage) -> None:
    if words and stage.game.phase is Phase.READY:
        box = _strip(canvas, stage, 380)
        canvas.text(words, box.center, 24, theme.COOL, "centre", bold=True, width=box.width - 36)


def _strip(canvas: Canvas, stage: Stage, width: float) -> pygame.FRect:
    """At the foot of the window, unless it would hide the heroine there."""
    in_the_way = (
        stage.level.mode == "chase"
        and not stage.first_person
        and stage.game.player.y > 0.84 * stage.level.height
    )
    top = canvas.bounds.top + 64 if in_the_way else canvas.bounds.bottom - 76
    box = pygame.FRect((WIDTH - width) / 2, top, width, 60)
    canvas.panel(box, theme.BACKGROUND, radius=18, alpha=240)
    return box
