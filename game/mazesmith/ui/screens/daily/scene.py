"""The daily maze's scene, where the player chooses a day and a mode and sees their results."""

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
from mazesmith.ui.draw.page import HEADING, HELP_AND_HINTS, pane
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.tile_menu import PlainTile, TileMenu
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.screens.daily import month
from mazesmith.ui.screens.daily.card import button_boxes, draw_card
from mazesmith.ui.screens.daily.contests import Contest
from mazesmith.ui.screens.daily.results import beats, result_in_words
from mazesmith.ui.screens.daily.session import DailySession
from mazesmith.ui.shell import clipboard
from mazesmith.ui.shell.app import App

FIRST_MONTH = date(2026, 1, 1)

_CARDS = [pygame.FRect(56, 130 + 244 * index, 666, 230) for index in range(len(MODES))]


class DailyScene(MenuScene):
    """A card for each mode's maze on the chosen day, beside a calendar from which to choose another."""

    stack = (
        HEADING,
        pane(48, 122, 730, 610),
        pane(730, 122, 1232, 610),
        HELP_AND_HINTS,
    )
    moves = "↑↓←→"

    def __init__(self, app: App) -> None:
        super().__init__(app, "Daily maze", [])
        self._bots = Remote(DailyBot)
        self._contests: dict[tuple[date, str], list[Contest]] = {}
        """The contests that have been looked at, by day and difficulty."""
        self._today = daily.today()
        self.day = self._today
        """The day whose mazes are on the cards."""
        self._month = self.day.replace(day=1)

    @property
    def contests(self) -> list[Contest]:
        """The chosen day's contest in each mode, at the present difficulty."""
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
        waiting = [each for each in self.contests if not (each.level or each.error)]
        if waiting:
            first, *later = waiting
            first.poll(self._bots, *(each.order for each in later))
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
        parts = [f"{self.day:%A} {self.day.day} {self.day:%B %Y}"]
        if settings.difficulty != "normal":
            parts.append(settings.difficulty)
        if settings.game_speed < 1:
            parts.append(f"{settings.game_speed:.0%} speed")
        if self.day == self._today:
            parts.append(f"the next is in {_time_until_midnight()}")
        else:
            parts.append("too late for your streak")
        return "  ·  ".join(parts)

    def _mark_if_won(self, contest: Contest) -> None:
        """Record that the player has beaten the bot, if that has just become known.

        This is not done as a game ends, because the bot may finish after the player.
        """
        best = contest.best
        bot = contest.bot_result()
        if best and bot and beats(best, bot) and not best.beat_bot:
            self.app.sound.play("record")
            won = replace(best, beat_bot=True)
            self.app.records.update(lambda records: records.of(self.app.player).put_daily(won))
            self._lay_out()

    def _lay_out(self) -> None:
        """Rebuild the menu from the cards' buttons and the calendar's, keeping the focus's index."""
        tiles: list[tuple[Button, pygame.FRect]] = []
        for card, contest in zip(_CARDS, self.contests, strict=True):
            tiles += zip(self._card_buttons(contest), button_boxes(card), strict=True)
        earlier = (self._month - timedelta(1)).replace(day=1)
        later = month.days_of(self._month)[-1] + timedelta(1)
        tiles.append((self._month_button("←", earlier), month.EARLIER))
        tiles.append((self._month_button("→", later), month.LATER))
        for day in month.days_of(self._month):
            if day <= self._today:
                button = month.DayButton(day, self.app.record, day == self.day, partial(self._select, day))
                tiles.append((button, month.cell_of(day)))
        index = self.menu.index
        self.menu = TileMenu(self.app, [tile for tile, _ in tiles], [box for _, box in tiles])
        self.menu.index = min(index, len(tiles) - 1)

    def _card_buttons(self, contest: Contest) -> list[Button]:
        """Return a card's three buttons. Only Play works until the player has finished the maze."""
        aim = "Outscore the bot" if contest.mode == "chase" else "Get out sooner than the bot"
        is_today = self.day == self._today
        streak = "Today counts for your streak" if is_today else "A past day cannot mend a streak"
        about_play = f"{aim}, in as many tries as you like. {streak}."
        about_copy = "Your best and the maze's code, to paste into a chat."
        about_watch = "It plays as an average player would."
        played = contest.best is not None
        if not played:
            about_copy = "Play it to the end first."
            about_watch += " Have a go yourself first."
        return [
            PlainTile("Play", partial(self._play, contest), about_play),
            PlainTile("Copy result", partial(self._copy, contest), about_copy, usable=played),
            PlainTile("Watch bot", partial(self._watch, contest), about_watch, usable=played),
        ]

    def _month_button(self, label: str, first_day: date) -> Button:
        """Return a button that turns the calendar to the month that begins on `first_day`."""
        has_mazes = FIRST_MONTH <= first_day <= self._today
        return PlainTile(label, partial(self._turn_to, first_day), f"{first_day:%B %Y}", usable=has_mazes)

    def _turn_to(self, first_day: date) -> None:
        self._month = first_day
        self._lay_out()

    def _select(self, day: date) -> None:
        self.day = day
        self.menu.index = 0
        self._lay_out()

    def _play(self, contest: Contest) -> None:
        self.app.push(DailySession(self.app, contest.mode, contest.day, contest.bot_result))

    def _watch(self, contest: Contest) -> None:
        if contest.bot_game:
            self.app.push(ReplayScene(self.app, contest.bot_game))
        else:
            self.app.toast("The bot has no game to show yet.")

    def _copy(self, contest: Contest) -> None:
        """Put the player's result and the maze's code on the clipboard."""
        best = contest.best
        if best is None:
            return
        words = result_in_words(best, contest.bot_result(), self.app.record.streak(best.day))
        level = contest.level

        def compose() -> str:
            return f"{words}\n{code.encode(level)}" if level else words

        def put(text: str) -> None:
            clipboard.copy(text)
            self.app.toast("Your result is copied, ready to paste.")

        self.app.background.do(compose, put)


def _time_until_midnight() -> str:
    """Return the hours and minutes until the next daily maze, which comes at midnight UTC."""
    now = datetime.now(UTC)
    hours, minutes = divmod(24 * 60 - 60 * now.hour - now.minute, 60)
    return f"{hours} h {minutes} min"
