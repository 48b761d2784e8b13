"""A day's maze and the bot's game on it. Both are made in other processes, and arrive when they will."""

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
    def __init__(self, app: App, mode: Mode, day: date) -> None:
        self._app = app
        self._daily = Daily(mode, day)
        self.mode = mode
        self.day = day
        self.level: Level | None = None
        self.trouble = ""
        self._bot_game: Future[Replay] | None = None

    @property
    def order(self) -> LevelOrder:
        return self._daily.order

    @property
    def best(self) -> DailyBest | None:
        """The player's, at the settings of the moment."""
        settings = self._app.settings
        speed = min(100, round(100 * settings.game_speed))
        best = self._app.record.daily((self.day, self.mode, settings.difficulty, speed))
        return None if best is None or best.unfinished else best

    @property
    def bot_game(self) -> Replay | None:
        game = self._bot_game
        return game.result() if game and game.done() and not game.exception() else None

    @property
    def bot_failed(self) -> bool:
        return bool(self.trouble or (self._bot_game and self._bot_game.done() and self._bot_game.exception()))

    def bot(self) -> Ending | None:
        return self.bot_game.result if self.bot_game else None

    def ask(self, bots: Remote[DailyBot], *later: LevelOrder) -> None:
        """Never waits. `later` are the orders to follow this one."""
        try:
            delivery = self._app.prefetcher.fetch(self.order, *later)
        except MazesmithError as error:
            self.trouble = str(error)
            return
        if delivery:
            self.level = delivery.level
            expect_copy(self.level)
            setup = self._daily.setup(1, self._app.settings.difficulty)
            self._bot_game = bots.call(DailyBot.game, self.level, setup)
