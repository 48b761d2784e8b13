"""The bot's game on a daily maze, which is there to be beaten."""

from mazesmith.level.level import Level, Mode
from mazesmith.rules.bots import steps
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.rules.game import Setup
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Replay
from mazesmith.rules.run.par import as_people_play

_GAMES = 5


class DailyBot:
    """Plays the daily maze in another process, hosted by a `Remote`."""

    def game(self, level: Level, setup: Setup) -> Replay:
        """Return the median of the average player's five games, since any single game may be a fluke."""
        setup = as_people_play(level, setup)
        games = [start(level, setup) for _ in range(_GAMES)]
        for seed, game in enumerate(games):
            for _ in steps(game, seed, AVERAGE):
                pass
        games.sort(key=lambda game: ranking_key(level.mode, game.score, game.time_ticks))
        return Replay.of(games[_GAMES // 2])


def ranking_key(mode: Mode, score: int, ticks: int) -> int:
    """Return a number that is higher for a better result: a chase goes by score, and a run by time."""
    return score if mode == "chase" else -ticks
