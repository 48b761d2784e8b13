"""What must hold at every tick of every game, checked from the outside. The soak uses it too."""

import math

from mazesmith.rules.bots import steps
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import GhostState
from mazesmith.rules.game import Phase, Setup
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Playback, Replay
from mazesmith.rules.run.game import RADIUS_TILES

_LONGEST_STAY = 240
"""Ticks in one tile: a revival in the open takes 180, and crossing a tile at most 32."""
_SLOWEST_TILE = 16


class Watch:
    def __init__(self, game):
        self.game = game
        self._place = game.route[0]
        self._tiles = {}
        self._states = {}
        self._floor = sum(len(row) - row.count("#") for row in game.level.rows)

    def check(self):
        game, level = self.game, self.game.level
        place = int(game.player.y), int(game.player.x)
        assert level.rows[place[0]][place[1]] not in "#-", f"the player is inside a wall at {place}"
        if place != self._place and game.phase is not Phase.READY:
            near = set(level.neighbours(self._place))
            if not isinstance(game, Chase):
                near |= {second for first in near for second in level.neighbours(first)}
            assert place in near, f"the player jumped from {self._place} to {place}"
        self._place = place
        if not isinstance(game, Chase):
            self._check_clearance()
            return
        if game.fruit:
            assert level.rows[int(game.fruit.y)][int(game.fruit.x)] not in "#-", "the fruit is inside a wall"
        for ghost in game.ghosts:
            self._check_ghost(ghost)

    def _check_clearance(self):
        x, y, rows = self.game.player.x, self.game.player.y, self.game.level.rows
        for row in {math.floor(y - RADIUS_TILES), math.floor(y + RADIUS_TILES)}:
            for column in {math.floor(x - RADIUS_TILES), math.floor(x + RADIUS_TILES)}:
                if not (0 <= row < len(rows) and 0 <= column < len(rows[0])) or rows[row][column] in "#-":
                    gap = math.hypot(max(column - x, x - column - 1, 0), max(row - y, y - row - 1, 0))
                    assert gap > RADIUS_TILES - 0.001, f"the runner is {gap} from a wall at {x}, {y}"

    def _check_ghost(self, ghost):
        game, place = self.game, (int(ghost.y), int(ghost.x))
        assert game.level.rows[place[0]][place[1]] != "#", f"a ghost is inside a wall at {place}"
        stay, spell = self._age(self._tiles, ghost, place), self._age(self._states, ghost, ghost.state)
        if ghost.state is GhostState.WAITING:
            self._tiles.pop(ghost)
            # Each pellet can put off the release of one that is waiting.
            most = game.tuning.patience * (len(game.ghosts) + max(game.tuning.release_after_death) * 2 + 1)
            assert spell <= most, f"a ghost is stuck in the house at {place}"
        elif ghost.state is not GhostState.ROAMING:
            assert spell <= _LONGEST_STAY + _SLOWEST_TILE * self._floor, f"a ghost is {ghost.state} for good"
        if stay > _LONGEST_STAY and ghost.state is not GhostState.WAITING:
            assert not list(game.level.neighbours(place)), f"a ghost is stuck at {place}"

    def _age(self, ages, ghost, value):
        last, since = ages.get(ghost, (None, 0))
        if last != value:
            ages[ghost] = value, (since := self.game.play_ticks)
        return self.game.play_ticks - since


def watched_bot_game(level, seed, **setup):
    """A bot's game, checked at every tick and then against its own replay."""
    game = start(level, Setup(seed=seed, **setup))
    watch = Watch(game)
    for _ in steps(game, seed):
        watch.check()
    playback = Playback(Replay.from_bytes(Replay.of(game).to_bytes())).finish()
    assert playback.faithful and playback.game.route == game.route, "the replay went another way"
    return game
