"""What the game has learnt about the player: their mazes' family tree, and the model's leanings."""

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import pygame

from mazesmith.errors import MazesmithError
from mazesmith.level.level import MODES, Mode
from mazesmith.ratings.history import read_history
from mazesmith.ratings.store import Store
from mazesmith.supply.learning.family_tree import Relative, family_tree
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.draw.page import HEADING, HELP_AND_HINTS, pane
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.widgets import Choice
from mazesmith.ui.options.family_tree import BREADTH, GENERATIONS, draw_tree
from mazesmith.ui.options.pages import taste_toggle
from mazesmith.ui.shell.app import App

if TYPE_CHECKING:
    from mazesmith.ratings.taste.liked_difficulty import LikedDifficulty
    from mazesmith.ratings.taste.preferences import Leaning

_TREE = pygame.FRect(40, 128, 768, 474)
_LEANINGS = pygame.FRect(824, 128, 416, 344)
_HISTORY_LENGTH = 60


class TasteSummary(NamedTuple):
    """All that the taste screen shows about one player in one mode."""

    tree: list[list[Relative]]
    latest: str
    """The id of the maze that they met last."""
    leanings: "list[Leaning]"
    difficulty: "LikedDifficulty"
    words: list[str]
    """Sentences to show when there are no leanings."""


class TasteScene(MenuScene):
    """The screen that shows a player's taste in each mode, which it reads in the background."""

    stack = (
        HEADING,
        pane(32, 122, 816, 610),
        pane(816, 122, 1248, 610),
        HELP_AND_HINTS,
    )

    def __init__(self, app: App) -> None:
        self.mode: Mode = MODES[0]
        names = {mode: mode.capitalize() for mode in MODES}
        about = "A line joins each maze to its parents. Those that you liked are gold, and breed again."
        modes = Choice("Game", names, lambda: self.mode, partial(setattr, self, "mode"), help=about)
        subtitle = f"What the stars and choices of {app.player} say so far"
        super().__init__(app, "Your taste", [modes, taste_toggle(app)], subtitle, (838, 498, 388, 92), row=46)
        self.summaries: dict[Mode, TasteSummary | str] = {}
        """Each mode's summary once it has been read, or the reason why it could not be."""
        for mode in MODES:
            app.background.do(
                partial(_read_summary, app.store, mode, app.player),
                partial(self.summaries.__setitem__, mode),
            )

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        summary = self.summaries.get(self.mode, "Reading your ratings…")
        for box, title in ((_TREE, "FAMILY TREE"), (_LEANINGS, "YOU SEEM TO LIKE")):
            canvas.panel(box)
            canvas.text(title, (box.left + 22, box.top + 24), 15, theme.MUTED)
        if isinstance(summary, str):
            _draw_in_place_of_tree(canvas, summary)
            return
        _draw_leanings(canvas, summary)
        if summary.tree:
            room = _TREE.inflate(-12, -52).move(0, 18)
            draw_tree(canvas, summary.tree, summary.latest, room, self.app.settings.colour_blind)
        else:
            _draw_in_place_of_tree(canvas, f"Play a {self.mode} and rate it. Its children will grow here.")


def _draw_in_place_of_tree(canvas: Canvas, text: str) -> None:
    canvas.paragraph(text, _TREE.inflate(-100, -100), 20, theme.MUTED)


def _draw_leanings(canvas: Canvas, summary: TasteSummary) -> None:
    left = _LEANINGS.left + 22
    y = _LEANINGS.top + 62
    for leaning in summary.leanings:
        _draw_row(canvas, y, leaning.preference.words.capitalize(), leaning.chance, leaning.sure)
        y += 58
    if not summary.leanings:
        box = (left, y - 14, _LEANINGS.width - 44, 186)
        canvas.paragraph(" ".join(summary.words), box, 18, theme.MUTED, "left")
    figure, sure, attempts = summary.difficulty
    y = _LEANINGS.bottom - 92
    canvas.text("DIFFICULTY THAT SUITS YOU", (left, y), 15, theme.MUTED)
    words = f"{figure:.0f} of 100" if attempts else f"{figure:.0f} of 100, to begin with"
    _draw_row(canvas, y + 36, words, figure / 100, sure)


def _draw_row(canvas: Canvas, y: float, words: str, share: float, sure: bool) -> None:
    """Draw a finding over a bar that is filled to `share`, and say whether it is sure or a guess."""
    left = _LEANINGS.left + 22
    width = _LEANINGS.width - 44
    colour = theme.GOOD if sure else theme.MUTED
    canvas.text(words, (left, y), 20, bold=sure, width=width - 76)
    canvas.text("sure" if sure else "a guess", (left + width, y), 16, colour, "right", bold=sure)
    canvas.bar((left, y + 18, width, 6), share, colour)


def _read_summary(store: Store, mode: Mode, player: str) -> TasteSummary | str:
    """Summarise a player's taste, or return the error's message if the ratings cannot be read."""
    from mazesmith.supply.learning.taste import current_leanings, plain_words, suited_difficulty

    try:
        with store.database.reading() as connection:
            history = read_history(connection, mode, player, _HISTORY_LENGTH)
        return TasteSummary(
            family_tree(history, GENERATIONS, BREADTH),
            history[0].level.id if history else "",
            current_leanings(mode, player, store),
            suited_difficulty(mode, player, store),
            plain_words(mode, player, store=store),
        )
    except MazesmithError as error:
        return str(error)
