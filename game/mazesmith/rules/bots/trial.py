"""A bot's game from start to finish, and what it says about the level."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from mazesmith.level.level import Level, Mode
from mazesmith.rules.bots.chase_bot import ChaseBot
from mazesmith.rules.bots.run_bot import RunBot
from mazesmith.rules.bots.skills import EXPERT, Skill
from mazesmith.rules.game import TICKS_PER_SECOND, Command, Game, Setup
from mazesmith.rules.kinds import start

Bot: TypeAlias = ChaseBot | RunBot

_BOTS: dict[Mode, Callable[[Any, int, Skill], Bot]] = {"chase": ChaseBot, "run": RunBot}
_DEATH_SECONDS = 20
_LEAST_SHARE = 0.1
_LEAST_PATIENCE = 300 * TICKS_PER_SECOND
_PATIENCE_PER_TILE = 120


@dataclass(frozen=True)
class Trial:
    """The figures of one game.

    `ticks` counts time in play, and `steps` the tiles walked. `difficulty` is the seconds taken, with deaths
    charged as time and a lost chase scaled up to a whole one.
    """

    cleared: bool
    ticks: int
    deaths: int
    difficulty: float
    steps: int

    @classmethod
    def of(cls, game: Game) -> "Trial":
        """Take the figures of a game that has ended."""
        seconds = game.play_ticks / TICKS_PER_SECOND + _DEATH_SECONDS * game.deaths
        # The route holds the start, and holds it again for each life after the first.
        walked = len(game.route) - 1 - game.deaths + (game.outcome == "lost")
        difficulty = round(seconds / max(game.share_done, _LEAST_SHARE), 2)
        return cls(game.cleared, game.play_ticks, game.deaths, difficulty, walked)


def bot_for(game: Game, seed: int = 0, skill: Skill = EXPERT) -> Bot:
    """Return a bot for the game. Ask it for one command before each step."""
    # The complement keeps the bot's dice apart from those of a game with the same seed.
    return _BOTS[game.level.mode](game, ~seed, skill)


def steps(game: Game, bot_seed: int = 0, skill: Skill = EXPERT) -> Iterator[None]:
    """Have a bot play, pausing after each tick. It gives up if the game runs far beyond all reason."""
    bot = bot_for(game, bot_seed, skill)
    limit = _LEAST_PATIENCE + _PATIENCE_PER_TILE * game.level.width * game.level.height
    while not game.over:
        game.step(bot.command() if game.play_ticks < limit else Command(give_up=True))
        yield


def played(level: Level, bot_seed: int = 0, skill: Skill = EXPERT) -> Game:
    """Return a bot's whole game, at level-1 speeds with three lives. The seed is the bot's and the game's."""
    game = start(level, Setup(seed=bot_seed))
    for _ in steps(game, bot_seed, skill):
        pass
    return game


def play(level: Level, bot_seed: int = 0, skill: Skill = EXPERT) -> Trial:
    """Have a bot play a level, and return its figures."""
    return Trial.of(played(level, bot_seed, skill))
