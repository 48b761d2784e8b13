"""Choosing a day and a mode, and what has come of it."""

from datetime import UTC, date, datetime, timedelta
from functools import partial

import pygame
from msgspec.structs import replace

from mazesmith.formats.codes import code
from mazesmith.level.level import MODES
from mazesmith.processes.remote import Remote
from mazesmith.supply.campaigns import daily
from mazesmith.supply.campaigns.daily_bot import DailyBot
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.draw.page import HEADING, HELP_AND_HINTS, part
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.tile_menu import PlainTile, TileMenu
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.screens.daily import month
from mazesmith.ui.screens.daily.card import button_boxes, draw_card
from mazesmith.ui.screens.daily.contests import Contest
from mazesmith.ui.screens.daily.session import DailySession, beats, result_in_words
from mazesmith.ui.shell import clipboard
from mazesmith.ui.shell.app import App

FIRST_MONTH = date(2026, 1, 1)

_CARDS = [pygame.FRect(56, 130 + 244 * index, 666, 230) for index in range(len(MODES))]


class DailyScene(MenuScene):
    stack = (
        HEADING,
        part(48, 122, 730, 610),
        part(730, 122, 1232, 610),
        HELP_AND_HINTS,
    )
    moves = "↑↓←→"

    def __init__(self, app: App) -> None:
        super().__init__(app, "Daily maze", [])
        self._bots = Remote(DailyBot)
        self._contests: dict[tuple[date, str], list[Contest]] = {}
        self._today = self.day = daily.today()
        self._month = self.day.replace(day=1)

    @property
    def contests(self) -> list[Contest]:
        key = self.day, self.app.settings.difficulty
        if key not in self._contests:
            self._contests[key] = [Contest(self.app, mode, self.day) for mode in MODES]
        return self._contests[key]

    def enter(self) -> None:
        self._lay_out()

    def close(self) -> None:
        self._bots.close()

    def tick(self) -> None:
        self.app.sound.music("menu")
        if daily.today() != self._today:
            self._today = daily.today()
            self._lay_out()
        if waiting := [each for each in self.contests if not (each.level or each.trouble)]:
            waiting[0].ask(self._bots, *(each.order for each in waiting[1:]))
        for contest in self.contests:
            self._mark_if_won(contest)
        self.subtitle = self._subtitle()

    def draw_menu(self, canvas: Canvas) -> None:
        for box, contest in zip(_CARDS, self.contests, strict=True):
            draw_card(canvas, self.app, box, contest)
        month.draw_month(canvas, self.app.record, self._month, self._today)
        self.menu.draw(canvas)

    def _subtitle(self) -> str:
        settings = self.app.settings
        now = datetime.now(UTC)
        hours, minutes = divmod(24 * 60 - 60 * now.hour - now.minute, 60)
        parts = [f"{self.day:%A} {self.day.day} {self.day:%B %Y}"]
        parts += [settings.difficulty] * (settings.difficulty != "normal")
        parts += [f"{settings.game_speed:.0%} speed"] * (settings.game_speed < 1)
        late = self.day != self._today
        parts.append("too late for your streak" if late else f"the next is in {hours} h {minutes} min")
        return "  ·  ".join(parts)

    def _mark_if_won(self, contest: Contest) -> None:
        """Here and not as a game ends, because the bot may finish after the player."""
        best = contest.best
        bot = contest.bot()
        if best and bot and beats(best, bot) and not best.beat_bot:
            self.app.sound.play("record")
            won = replace(best, beat_bot=True)
            self.app.records.update(lambda records: records.of(self.app.player).put_daily(won))
            self._lay_out()

    def _lay_out(self) -> None:
        tiles: list[tuple[Button, pygame.FRect]] = []
        for card, contest in zip(_CARDS, self.contests, strict=True):
            tiles += zip(self._buttons(contest), button_boxes(card), strict=True)
        earlier = (self._month - timedelta(1)).replace(day=1)
        later = month.days_of(self._month)[-1] + timedelta(1)
        for label, to, box in (("←", earlier, month.EARLIER), ("→", later, month.LATER)):
            tiles.append((PlainTile(label, partial(self._turn_to, to), f"{to:%B %Y}", self._has(to)), box))
        for day in month.days_of(self._month):
            if day <= self._today:
                button = month.DayButton(day, self.app.record, day == self.day, partial(self._show, day))
                tiles.append((button, month.cell_of(day)))
        index = self.menu.index
        self.menu = TileMenu(self.app, [tile for tile, _ in tiles], [box for _, box in tiles])
        self.menu.index = min(index, len(tiles) - 1)

    def _buttons(self, contest: Contest) -> list[Button]:
        played = contest.best is not None
        streak = (
            "Today counts for your streak" if self.day == self._today else "A past day cannot mend a streak"
        )
        aim = "Outscore the bot" if contest.mode == "chase" else "Get out sooner than the bot"
        return [
            PlainTile(
                "Play", partial(self._play, contest), f"{aim}, in as many tries as you like. {streak}."
            ),
            PlainTile(
                "Copy result",
                partial(self._copy, contest),
                "Your best and the maze's code, to paste into a chat."
                if played
                else "Play it to the end first.",
                played,
            ),
            PlainTile(
                "Watch bot",
                partial(self._watch, contest),
                "It plays as an average player would." + " Have a go yourself first." * (not played),
                played,
            ),
        ]

    def _has(self, first: date) -> bool:
        return FIRST_MONTH <= first <= self._today

    def _turn_to(self, first: date) -> None:
        self._month = first
        self._lay_out()

    def _show(self, day: date) -> None:
        self.day = day
        self.menu.index = 0
        self._lay_out()

    def _play(self, contest: Contest) -> None:
        self.app.push(DailySession(self.app, contest.mode, contest.day, contest.bot))

    def _watch(self, contest: Contest) -> None:
        if contest.bot_game:
            self.app.push(ReplayScene(self.app, contest.bot_game))
        else:
            self.app.toast("The bot has no game to show yet.")

    def _copy(self, contest: Contest) -> None:
        if (best := contest.best) is None:
            return
        words = result_in_words(best, contest.bot(), self.app.record.streak(best.day))
        level = contest.level

        def put(text: str) -> None:
            clipboard.copy(text)
            self.app.toast("Your result is copied, ready to paste.")

        self.app.background.do(lambda: f"{words}\n{code.encode(level)}" if level else words, put)
