"""How a ghost looks just now, in either view."""

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import Ghost, GhostState
from mazesmith.ui.draw.art import cast


def ghost_look(game: Chase, ghost: Ghost, steady: bool) -> cast.Look:
    if ghost.state is GhostState.EATEN:
        return "eyes"
    if not ghost.frightened:
        return "normal"
    return "flashing" if game.fright_ending and (steady or game.fright_ticks // 12 % 2 == 0) else "frightened"
