"""The Forge's banners, and its scoreboard where that is a bar along the top."""

import pygame

from mazesmith.rules.forge.game import CAUGHT_COST, Forge
from mazesmith.rules.forge.halves import HEATS
from mazesmith.rules.game import TICKS_PER_SECOND, Phase
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.games.chase.hud import ChaseHud, Figure
from mazesmith.ui.games.chase.panels import BAR_HEIGHT, has_side_panels
from mazesmith.ui.games.forge import gauges, heat

_WIDTH, _HEIGHT = 556, 46
_NEWS_FROM = 0.03
_NEWS_UNTIL = 0.92
_EVERY_NEWS = ((1, 1), (1, 2), (4, 3), (3, 4), (5, 5))


class ForgeHud(ChaseHud):
    game: Forge

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        game = self.game
        if game.phase is Phase.FORGING and _NEWS_FROM < game.phase_progress < _NEWS_UNTIL:
            self._draw_news(canvas, game.mazes[-2].heat, game.mazes[-1].heat)
        elif game.phase is Phase.READY and game.phase_ticks < len(_EVERY_NEWS):
            # Drawn unseen while nothing moves, so that its letters are ready.
            canvas.surface.set_clip((0, 0, 0, 0))
            self._draw_news(canvas, *_EVERY_NEWS[game.phase_ticks])
            canvas.surface.set_clip(None)

    def _figures(self) -> list[Figure]:
        game = self.game
        return [
            (0.27, "SCORE", f"{game.score:,}", theme.TEXT),
            (0.18, "TIME", *gauges.time_left(game)),
            (0.16, "CHAIN", f"×{game.chain_multiplier}", gauges.multiplier_colour(game.chain_multiplier)),
        ]

    def _draw_bar_end(self, canvas: Canvas, box: pygame.FRect) -> None:
        gauges.draw_chain_time(canvas, self.game, (box.left - 6, box.centery - 4, 0.27 * box.width, 8))
        left = box.left + 0.33 * box.width
        room = 0.22 * box.width
        canvas.text("SPEED", (left + room, box.centery), 14, theme.MUTED, "right", width=room)
        gauges.draw_pace(canvas, self.game.pace, (left + room + 8, box.centery - 8, 0.39 * box.width, 16))

    def _banner(self) -> tuple[str, theme.Colour] | None:
        if self.game.cleared:
            return "Time!", theme.GOOD
        if self.game.phase is Phase.DYING and self.game.phase_progress > 0.5:
            return f"{CAUGHT_COST // TICKS_PER_SECOND} seconds lost", theme.BAD
        return super()._banner()

    def _draw_news(self, canvas: Canvas, before: int, warmth: int) -> None:
        """What the half becomes, and why. It is gone before play goes on, so that it hides no ghost."""
        game = self.game
        colour_blind = self.stage.app.settings.colour_blind
        box = pygame.FRect(0, 0, _WIDTH, _HEIGHT)
        barred = self.stage.first_person or not has_side_panels(canvas, game.level)
        box.midtop = WIDTH / 2, canvas.bounds.top + 6 + BAR_HEIGHT * barred
        colour = heat.palette(warmth, colour_blind).line
        canvas.panel(box, theme.BACKGROUND, colour, 16)
        heat.draw_pips(canvas, (box.left + 58, box.centery), warmth, colour_blind)
        name = heat.NAMES[warmth]
        canvas.text(
            name, (box.left + 168, box.centery), 28, colour, "centre", bold=True, glow=True, width=120
        )
        canvas.text(_why(before, warmth), (box.left + 388, box.centery), 19, align="centre", width=300)


def _why(before: int, now: int) -> str:
    if now != before:
        return "Not caught, so it gets harder" if now > before else "Caught, so it eases off"
    return "As hard as it gets" if now == HEATS[-1] else "As easy as it gets"
