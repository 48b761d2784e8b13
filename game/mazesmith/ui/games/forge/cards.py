"""The Forge's scoreboard as two columns of cards, for a window with room beside the maze."""

import math

from mazesmith.rules.forge.game import CHAIN_STEP, CHAIN_TICKS, MOST_MULTIPLIER, Forge
from mazesmith.rules.forge.halves import Side
from mazesmith.ui.draw import theme
from mazesmith.ui.games.chase.cards import CARD_TEXT_WIDTH, Cards
from mazesmith.ui.games.forge import gauges, heat_style

_HALF_OFFSET = 56
"""How far each half's fields lie from the middle of their card."""
_CHAIN_BAR_STEPS = 60


class ForgeCards(Cards):
    """The chase's cards, with the chain, the clock and the halves in place of lives, level and pellets."""

    _game: Forge

    def _draw_own_cards(self) -> None:
        self._draw_card(self._left, 252, 220, "CHAIN")
        self._draw_card(self._right, 40, 196, "TIME")
        self._canvas.text("SPEED", (self._right, 166), 15, theme.MUTED, "centre")
        self._draw_card(self._right, 252, 220, "HALVES")

    def _refresh_own_cards(self) -> None:
        game = self._game
        chain_steps = math.ceil(_CHAIN_BAR_STEPS * game.chain_ticks / CHAIN_TICKS)
        self._refresh(self._draw_multiplier, game.chain_multiplier, self._left, top=296, height=80)
        self._refresh(self._draw_chain, game.chain, self._left, top=384, height=30)
        self._refresh(self._draw_chain_time, chain_steps, self._left, top=426, height=24)
        self._refresh(self._draw_clock, game.seconds_left, self._right, top=82, height=60)
        self._refresh(self._draw_pace, game.pace, self._right, top=184, height=36)
        for side in Side:
            x = self._x_of(side)
            self._refresh(self._draw_heat, game.heats[side], x, top=296, height=73, width=106)
            self._refresh(self._draw_pellets_left, game.pellets_in(side), x, top=370, height=30, width=106)
        self._refresh(self._draw_next_heat, game.heat_due, self._right, top=420, height=36)

    def _x_of(self, side: Side) -> float:
        return self._right + (_HALF_OFFSET if side is Side.RIGHT else -_HALF_OFFSET)

    def _draw_multiplier(self, x: float, multiplier: int) -> None:
        colour = gauges.multiplier_colour(multiplier)
        self._canvas.text(f"×{multiplier}", (x, 336), 62, colour, "centre", bold=True)

    def _draw_chain(self, x: float, chain: int) -> None:
        multiplier = self._game.chain_multiplier
        if multiplier < MOST_MULTIPLIER:
            words = f"{CHAIN_STEP - chain % CHAIN_STEP} more for ×{multiplier + 1}"
        else:
            words = f"{chain:,} in a row"
        self._canvas.text(words, (x, 399), 17, theme.MUTED, "centre", width=CARD_TEXT_WIDTH)

    def _draw_chain_time(self, x: float, _: int) -> None:
        gauges.draw_chain_time(self._canvas, self._game, (x - 94, 433, 188, 10))

    def _draw_clock(self, x: float, _: int) -> None:
        time, colour = gauges.time_left(self._game)
        self._canvas.text(time, (x, 112), 46, colour, "centre", bold=True)

    def _draw_pace(self, x: float, pace: int) -> None:
        gauges.draw_pace(self._canvas, pace, (x - 94, 192, 188, 20))

    def _draw_heat(self, x: float, heat: int) -> None:
        colour_blind = self._stage.app.settings.colour_blind
        heat_style.draw_pips(self._canvas, (x, 318), heat, colour_blind)
        colour = heat_style.palette(heat, colour_blind).line
        self._canvas.text(heat_style.NAMES[heat], (x, 351), 20, colour, "centre", bold=True, width=100)

    def _draw_pellets_left(self, x: float, pellets: int) -> None:
        words, colour = (f"{pellets} left", theme.MUTED) if pellets else ("Clear!", theme.ACCENT)
        self._canvas.text(words, (x, 385), 17, colour, "centre", width=100)

    def _draw_next_heat(self, x: float, heat: int) -> None:
        colour = heat_style.palette(heat, self._stage.app.settings.colour_blind).line
        self._canvas.text(
            f"Next: {heat_style.NAMES[heat]}", (x, 438), 19, colour, "centre", width=CARD_TEXT_WIDTH
        )
