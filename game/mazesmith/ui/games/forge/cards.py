"""The Forge's scoreboard where there is room for it beside the maze."""

from mazesmith.rules.forge.game import CHAIN_STEP, CHAIN_TICKS, MOST_MULTIPLIER, Forge
from mazesmith.rules.forge.halves import Side
from mazesmith.ui.draw import theme
from mazesmith.ui.games.chase.cards import CARD_ROOM, Cards
from mazesmith.ui.games.forge import gauges, heat

_APART = 56


class ForgeCards(Cards):
    _game: Forge

    def _draw_own_cards(self) -> None:
        self._draw_card(self._left, 252, 220, "CHAIN")
        self._draw_card(self._right, 40, 196, "TIME")
        self._canvas.text("SPEED", (self._right, 166), 15, theme.MUTED, "centre")
        self._draw_card(self._right, 252, 220, "HALVES")

    def _update_figures(self) -> None:
        game = self._game
        self._show(self._draw_multiplier, self._left, 296, 80, game.chain_multiplier)
        self._show(self._draw_chain, self._left, 384, 30, game.chain)
        self._show(self._draw_chain_time, self._left, 426, 24, -(-60 * game.chain_ticks // CHAIN_TICKS))
        self._show(self._draw_clock, self._right, 82, 60, game.seconds_left)
        self._show(self._draw_pace, self._right, 184, 36, game.pace)
        for side in Side:
            self._show(self._draw_heat, self._x_of(side), 296, 73, game.heats[side], 106)
            self._show(self._draw_left_in, self._x_of(side), 370, 30, game.pellets_in(side), 106)
        self._show(self._draw_due, self._right, 420, 36, game.heat_due)

    def _x_of(self, side: Side) -> float:
        return self._right + (_APART if side else -_APART)

    def _draw_multiplier(self, x: float, multiplier: int) -> None:
        self._canvas.text(
            f"×{multiplier}", (x, 336), 62, gauges.multiplier_colour(multiplier), "centre", bold=True
        )

    def _draw_chain(self, x: float, chain: int) -> None:
        multiplier = self._game.chain_multiplier
        short = CHAIN_STEP - chain % CHAIN_STEP
        words = (
            f"{short} more for ×{multiplier + 1}" if multiplier < MOST_MULTIPLIER else f"{chain:,} in a row"
        )
        self._canvas.text(words, (x, 399), 17, theme.MUTED, "centre", width=CARD_ROOM)

    def _draw_chain_time(self, x: float, _: int) -> None:
        gauges.draw_chain_time(self._canvas, self._game, (x - 94, 433, 188, 10))

    def _draw_clock(self, x: float, _: int) -> None:
        time, colour = gauges.time_left(self._game)
        self._canvas.text(time, (x, 112), 46, colour, "centre", bold=True)

    def _draw_pace(self, x: float, pace: int) -> None:
        gauges.draw_pace(self._canvas, pace, (x - 94, 192, 188, 20))

    def _draw_heat(self, x: float, warmth: int) -> None:
        colour_blind = self._stage.app.settings.colour_blind
        heat.draw_pips(self._canvas, (x, 318), warmth, colour_blind)
        colour = heat.palette(warmth, colour_blind).line
        self._canvas.text(heat.NAMES[warmth], (x, 351), 20, colour, "centre", bold=True, width=100)

    def _draw_left_in(self, x: float, pellets: int) -> None:
        words, colour = (f"{pellets} left", theme.MUTED) if pellets else ("Clear!", theme.ACCENT)
        self._canvas.text(words, (x, 385), 17, colour, "centre", width=100)

    def _draw_due(self, x: float, due: int) -> None:
        colour = heat.palette(due, self._stage.app.settings.colour_blind).line
        self._canvas.text(f"Next: {heat.NAMES[due]}", (x, 438), 19, colour, "centre", width=CARD_ROOM)
