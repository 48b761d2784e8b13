"""The choice of a ghost's picture, which both views and the scoreboard share."""

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import Ghost, GhostState
from mazesmith.ui.draw.art import cast

_FLASH_TICKS = 12


def ghost_look(game: Chase, ghost: Ghost, steady: bool) -> cast.Look:
    """Return how a ghost looks now. As fright ends it flashes, or with `steady` keeps the flash's colour."""
    if ghost.state is GhostState.EATEN:
        return "eyes"
    if not ghost.frightened:
        return "normal"
    lit = steady or game.fright_ticks // _FLASH_TICKS % 2 == 0
    return "flashing" if game.fright_ending and lit else "frightened"
