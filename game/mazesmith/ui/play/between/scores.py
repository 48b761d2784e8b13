"""The tables of high scores: one for each game, speed and difficulty."""

from functools import partial
from typing import Any

import msgspec

from mazesmith.ratings.play import tidy_name
from mazesmith.rules.game import DIFFICULTIES
from mazesmith.supply.campaigns.endless import ENDLESS
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.draw.page import HEADING, HELP_AND_HINTS, pane
from mazesmith.ui.games.registry import KINDS
from mazesmith.ui.games.spec import Scoring
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import Button, Choice, Widget
from mazesmith.ui.options.parade import draw_parade
from mazesmith.ui.saves.records import TABLE_LENGTH, HighScore, Table
from mazesmith.ui.shell.app import App

_ROW = 41
_ABOUT = "Each kind of game, difficulty and slowed speed has a table of its own."


class ScoresScene(MenuScene):
    """Shows one table at a time. If `latest` made its table, it asks whose that is, and picks it out."""

    stack = (
        HEADING,
        pane(66, 130, 862, 610),
        pane(866, 130, 1214, 610),
        HELP_AND_HINTS,
    )

    def __init__(
        self,
        app: App,
        title: str = "High scores",
        latest: HighScore | None = None,
        again: Button | None = None,
    ) -> None:
        records = app.records.value
        newest = latest or max(reversed(records.scores), key=lambda entry: entry.day, default=None)
        self.table = newest.table if newest else Table(ENDLESS.key, app.settings.difficulty)
        self._latest = latest
        self._place = records.top(self.table).index(latest) + 1 if latest and latest in records.scores else 0
        self._asked = not self._place
        games = _games([*records.scores, *([latest] if latest else [])])
        names = {name: name.capitalize() for name in DIFFICULTIES}
        items: list[Widget] = [
            *([again] if again else []),
            Choice("", games, lambda: (self.table.game, self.table.speed), self._show_game, _ABOUT),
            Choice("", names, lambda: self.table.difficulty, self._show_difficulty, _ABOUT),
            Button("Leave", app.pop),
        ]
        super().__init__(app, title, items, self._verdict(), box=(890, 152, 300, 400))

    def enter(self) -> None:
        """Ask for a name, the first time that a score which made its table is shown."""
        if self._latest and not self._asked:
            self._asked = True
            self.app.sound.play("record" if self._place == 1 else "star")
            sign = partial(self._sign, self._latest)
            self.app.push(
                TextEntry(self.app, f"{self.subtitle} Your name?", self._latest.player, sign, selected=True)
            )

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        draw_parade(canvas, self.app, (1040, 560), 60)
        table = self.app.records.value.top(self.table)
        canvas.panel((76, 140, 776, 54 + _ROW * TABLE_LENGTH))
        canvas.text("PLAYER", (166, 166), 15, theme.MUTED)
        for x, name in (
            (540, "SCORE"),
            (650, _column_name(self.table)),
            (816, "DATE"),
        ):
            canvas.text(name, (x, 166), 15, theme.MUTED, "right")
        latest = table.index(self._latest) if self._latest and self._latest in table else None
        for index in range(TABLE_LENGTH):
            y = 204 + _ROW * index
            entry = table[index] if index < len(table) else None
            if index == latest:
                canvas.panel((90, y - 19, 748, 38), theme.mix(theme.PANEL, theme.COOL, 0.16), theme.COOL, 10)
            colour = theme.EDGE if entry is None else theme.ACCENT if index == 0 else theme.TEXT
            canvas.text(str(index + 1), (136, y), 22, colour, "right", bold=True)
            canvas.text(entry.player if entry else "· · ·", (166, y), 22, colour, width=250)
            if entry:
                canvas.text(f"{entry.score:,}", (540, y), 22, colour, "right", bold=True, width=116)
                canvas.text(str(entry.level), (650, y), 20, theme.MUTED, "right")
                canvas.text(entry.day, (816, y), 18, theme.MUTED, "right", width=140)

    def _show_game(self, game_and_speed: tuple[str, int]) -> None:
        self.table = self.table._replace(game=game_and_speed[0], speed=game_and_speed[1])

    def _show_difficulty(self, name: str) -> None:
        self.table = self.table._replace(difficulty=name)

    def _sign(self, entry: HighScore, typed: str) -> None:
        """Put a name to the score. Taste and progress stay with whoever is playing."""
        self._latest = signed = msgspec.structs.replace(entry, player=tidy_name(typed) or entry.player)
        self.app.records.update(lambda records: records.replace_score(entry, signed))

    def _verdict(self) -> str:
        """Return the subtitle, which says how the latest score placed."""
        if self._latest is None:
            return ""
        ending = {0: ".", 1: ": a new high score!"}.get(self._place, f": number {self._place} in the table.")
        return f"{self._latest.score:,} points{ending}"


def _scorings() -> list[Scoring[Any]]:
    return [kind.scoring for kind in KINDS.values() if kind.scoring]


def _column_name(table: Table) -> str:
    """Return the heading of the column that says how far a game got."""
    return next((each.column for each in _scorings() if each.table.key == table.game), Scoring.column)


def _games(scores: list[HighScore]) -> dict[tuple[str, int], str]:
    """Map each game's key and speed to a title: the title screen's, and then the rest, latest first."""
    games = {(each.table.key, 100): each.table.title for each in _scorings()}
    for entry in sorted(scores, key=lambda each: each.day, reverse=True):
        title = (entry.title or "A pack") if entry.game else "Earlier games, mixed"
        games.setdefault(
            (entry.game, entry.speed), f"{title} at {entry.speed}%" if entry.speed < 100 else title
        )
    return games
