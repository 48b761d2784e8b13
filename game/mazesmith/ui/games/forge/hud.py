"""The Forge's banners, and its scoreboard as a bar along the top when there are no side cards."""

import pygame

from mazesmith.rules.forge.game import CAUGHT_COST, Forge
from mazesmith.rules.forge.halves import HEATS
from mazesmith.rules.game import TICKS_PER_SECOND, Phase
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.games.chase.hud import ChaseHud, Figure
from mazesmith.ui.games.chase.panels import BAR_HEIGHT, has_side_panels
from mazesmith.ui.games.forge import gauges, heat_style

_NOTICE_SIZE = (556, 46)
# Shares of the forging.
_NOTICE_FROM = 0.03
_NOTICE_UNTIL = 0.92
_SAMPLE_NOTICES = ((1, 1), (1, 2), (4, 3), (3, 4), (5, 5))
"""Pairs of old and new heat that between them use every name and every reason."""


class ForgeHud(ChaseHud):
    """Draws the bar, the banners and the notice of each forging over either view of a Forge."""

    game: Forge

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        game = self.game
        if game.phase is Phase.FORGING and _NOTICE_FROM < game.phase_progress < _NOTICE_UNTIL:
            self._draw_notice(canvas, game.mazes[-2].heat, game.mazes[-1].heat)
        elif game.phase is Phase.READY and game.phase_ticks < len(_SAMPLE_NOTICES):
            # Draw each notice unseen while nothing moves, so that its lettering is cached.
            canvas.surface.set_clip((0, 0, 0, 0))
            self._draw_notice(canvas, *_SAMPLE_NOTICES[game.phase_ticks])
            canvas.surface.set_clip(None)

    def _figures(self) -> list[Figure]:
        game = self.game
        multiplier = game.chain_multiplier
        return [
            Figure(0.27, "SCORE", f"{game.score:,}"),
            Figure(0.18, "TIME", *gauges.time_left(game)),
            Figure(0.16, "CHAIN", f"×{multiplier}", gauges.multiplier_colour(multiplier)),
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

    def _draw_notice(self, canvas: Canvas, old_heat: int, heat: int) -> None:
        """Show the new half's heat and the reason for it. It goes before play resumes, to hide no ghost."""
        colour_blind = self.stage.app.settings.colour_blind
        box = pygame.FRect((0, 0), _NOTICE_SIZE)
        has_bar = self.stage.first_person or not has_side_panels(canvas, self.game.level)
        box.midtop = WIDTH / 2, canvas.bounds.top + 6 + (BAR_HEIGHT if has_bar else 0)
        y = box.centery
        colour = heat_style.palette(heat, colour_blind).line
        canvas.panel(box, theme.BACKGROUND, colour, radius=16)
        heat_style.draw_pips(canvas, (box.left + 58, y), heat, colour_blind)
        name = heat_style.NAMES[heat]
        canvas.text(name, (box.left + 168, y), 28, colour, "centre", bold=True, glow=True, width=120)
        canvas.text(_reason(old_heat, heat), (box.left + 388, y), 19, align="centre", width=300)


def _reason(old_heat: int, heat: int) -> str:
    if heat > old_heat:
        return "Not caught, so it gets harder"
    if heat < old_heat:
        return "Caught, so it eases off"
    return "As hard as it gets" if heat == HEATS[-1] else "As easy as it gets"
