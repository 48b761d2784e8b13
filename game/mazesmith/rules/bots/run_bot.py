"""The run bot: it walks where its `Searcher` says, turning as a player in first person does."""

from mazesmith.level.routes import NOWHERE
from mazesmith.rules.bots.searcher import Outlook, Searcher
from mazesmith.rules.bots.skills import Skill
from mazesmith.rules.dice import Dice
from mazesmith.rules.game import FULL_TILT, FULL_TURN, IDLE, Command, Phase
from mazesmith.rules.run import angles
from mazesmith.rules.run.game import Run
from mazesmith.rules.run.runner import TILE

_TURN_RATE = FULL_TURN // 56
_TURN_DAMPING = 3
"""Each tick it turns by its error of heading divided by this, up to _TURN_RATE."""
_WALKING_ARC = FULL_TURN // 6
"""It walks only while its error of heading is less than this."""


class RunBot:
    """A simulated player of a run. It stands still for its reaction time before it turns back."""

    def __init__(self, game: Run, seed: int, skill: Skill) -> None:
        self._game = game
        self._reaction = skill.reaction
        exits = [game.links.tile(place) for place in game.level.find("E")]
        self._searcher = Searcher(Outlook(game.level, skill), exits, Dice(seed))
        self._here = NOWHERE
        self._next_tile = NOWHERE
        self._looked = 0
        """How many tiles of the game's route it has looked round from."""
        self._still_until = 0

    def command(self) -> Command:
        """Return the command for the next tick."""
        game = self._game
        player = game.player
        width = game.links.width
        if game.phase is not Phase.PLAYING:
            return IDLE
        if player.tile != self._here:
            self._choose_next_tile()
        if game.play_ticks < self._still_until:
            return IDLE
        east = (self._next_tile % width - player.tile % width) * TILE - player.dx
        south = (self._next_tile // width - player.tile // width) * TILE - player.dy
        error = angles.shorter_way(angles.bearing(east, south) - player.heading)
        return Command(
            forward=FULL_TILT if abs(error) < _WALKING_ARC else 0,
            turn=max(-_TURN_RATE, min(_TURN_RATE, error // _TURN_DAMPING)),
        )

    def _choose_next_tile(self) -> None:
        game = self._game
        for place in game.route[self._looked :]:
            self._searcher.look_from(game.links.tile(place))
        self._looked = len(game.route)
        behind = self._here
        self._here = game.player.tile
        self._next_tile = self._searcher.step_from(self._here, behind)
        if self._next_tile == behind:
            self._still_until = game.play_ticks + self._reaction
