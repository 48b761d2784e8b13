"""A day's maze and the bot's game on it, both of which are made in other processes."""

from concurrent.futures import Future
from datetime import date

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level, Mode
from mazesmith.processes.remote import Remote
from mazesmith.rules.replay import Ending, Replay
from mazesmith.supply.campaigns.daily import Daily
from mazesmith.supply.campaigns.daily_bot import DailyBot
from mazesmith.supply.orders.order import LevelOrder
from mazesmith.ui.menus.sharing import expect_copy
from mazesmith.ui.saves.records import DailyBest
from mazesmith.ui.shell.app import App


class Contest:
    """The player against the bot, on one day's maze of one mode. `level` is None until that is made."""

    def __init__(self, app: App, mode: Mode, day: date) -> None:
        self._app = app
        self._daily = Daily(mode, day)
        self.mode = mode
        self.day = day
        self.level: Level | None = None
        self.error = ""
        """Why the maze could not be made, if it could not."""
        self._bot_game: Future[Replay] | None = None

    @property
    def order(self) -> LevelOrder:
        return self._daily.order

    @property
    def best(self) -> DailyBest | None:
        """The player's best finished result, at the present difficulty and speed."""
        settings = self._app.settings
        speed = min(100, round(100 * settings.game_speed))
        best = self._app.record.daily((self.day, self.mode, settings.difficulty, speed))
        return None if best is None or best.unfinished else best

    @property
    def bot_game(self) -> Replay | None:
        """The replay of the bot's game, or None until that has been played."""
        game = self._bot_game
        return game.result() if game and game.done() and not game.exception() else None

    @property
    def bot_failed(self) -> bool:
        """Whether an error means that the bot will have no result."""
        game = self._bot_game
        return bool(self.error or (game and game.done() and game.exception()))

    def bot_result(self) -> Ending | None:
        """Return how the bot's game ended, or None until that is known."""
        return self.bot_game.result if self.bot_game else None

    def poll(self, bots: Remote[DailyBot], *later: LevelOrder) -> None:
        """Ask for the maze without waiting and, once it has come, start the bot's game on it.

        `later` are the orders to be made after this one.
        """
        try:
            delivery = self._app.prefetcher.fetch(self.order, *later)
        except MazesmithError as error:
            self.error = str(error)
            return
        if delivery:
            self.level = delivery.level
            expect_copy(self.level)
            setup = self._daily.setup(1, self._app.settings.difficulty)
            self._bot_game = bots.call(DailyBot.game, self.level, setup)
