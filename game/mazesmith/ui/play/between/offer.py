"""Between the levels of an endless game: stars for the last maze, and a choice of three for the next."""

from collections.abc import Callable

import pygame

from mazesmith.supply.campaigns.campaign import Campaign
from mazesmith.supply.campaigns.lineage import MIDDLE, arrivals
from mazesmith.supply.orders.captions import told_apart
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.draw.page import HINTS, middle_pane, pane
from mazesmith.ui.games.registry import kind_of
from mazesmith.ui.menus.menu import goes_back
from mazesmith.ui.menus.sharing import CodeButton
from mazesmith.ui.play import keeping
from mazesmith.ui.play.between.cards import draw_card
from mazesmith.ui.play.between.verdict import DEAF_TICKS, StarRow, draw_outcome, draw_played
from mazesmith.ui.play.between.waiting import draw_waiting
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result

_STARS_BOX = pygame.FRect(840, 24, 384, 222)
_STARS = StarRow((_STARS_BOX.centerx, 124), 54)
_CARDS = [pygame.FRect(56 + 392 * place, 296, 384, 368) for place in range(3)]
_SLIDE_TICKS = 16
_WHAT_STARS_DO = (
    "Rate it, and the mazes on offer follow your stars.",
    "Its line ends here. None of these is its child.",
    "Its line ends here. None of these is its child.",
    "Good enough to breed from: two of these are its children.",
    "You liked it, so all three are its children.",
    "You loved it: all three are its children, and it will be a parent often.",
)


class OfferScene(Scene):
    """Asks for stars, and offers three mazes that follow from them.

    The stars go to `on_stars` as soon as they are given. The scene pops itself, and then gives `on_done` the
    next level's order and whether the player asked to go back. `picked` is the card that has the focus, or
    None while the stars have it.
    """

    stack = (
        pane(46, 16, 832, 250),
        pane(832, 16, 1232, 250),
        middle_pane(250, 292),
        pane(48, 292, 836, 670),
        pane(836, 292, 1232, 670),
        HINTS,
    )

    def __init__(
        self,
        app: App,
        result: Result,
        campaign: Campaign,
        why: str,
        on_stars: Callable[[int], object],
        on_done: Callable[[LevelOrder, bool], object],
    ) -> None:
        super().__init__(app)
        self.result = result
        self._campaign = campaign
        self._why = why
        self._on_stars = on_stars
        self._on_done = on_done
        self.stars = 0
        self._saved_stars = 0
        self._pointed_at = 0
        self._age = 0
        self.picked: int | None = None
        self.mazes: list[Delivery | None] = [None] * len(_CARDS)
        self._arrived_at = [0] * len(_CARDS)
        self._code_button = CodeButton(app, (167, 221))
        self._refresh_cards()

    def tick(self) -> None:
        self._age += 1
        self._refresh_cards()

    def close(self) -> None:
        self._save_stars()

    def handle(self, event: InputEvent) -> None:
        if self._code_button.handle(event, self.result.level):
            return
        if event.digit == 0 or goes_back(event):
            self._skip(back=event.digit is None)
        elif event.digit is not None and event.digit <= 5:
            self._rate(event.digit)
        elif event.kind in ("point", "click"):
            self._handle_mouse(event)
        elif event.does("confirm"):
            self._confirm()
        elif event.kind == "press" and not event.repeat and self._age > DEAF_TICKS:
            self._move(event.does("right") - event.does("left"), event.does("down") - event.does("up"))

    def _handle_mouse(self, event: InputEvent) -> None:
        self._pointed_at = _STARS.stars_at(event.position)
        card = next((place for place, box in enumerate(_CARDS) if box.collidepoint(event.position)), None)
        self.picked = self.picked if card is None else card
        if event.kind == "click" and self._pointed_at:
            self._rate(self._pointed_at)
        elif event.kind == "click" and card is not None:
            self._confirm()

    def _move(self, right: int, down: int) -> None:
        """Move the focus between the stars and the cards, or along either."""
        before = self.stars, self.picked
        if down < 0:
            self.picked = None
        elif down > 0:
            self.picked = MIDDLE if self.picked is None else self.picked
        elif self.picked is None:
            self.stars = min(max(self.stars + right, 1 if self._saved_stars else 0), 5)
        else:
            self.picked = min(max(self.picked + right, 0), len(_CARDS) - 1)
        if before != (self.stars, self.picked):
            self._pointed_at = 0
            self.app.sound.play("move")

    def _rate(self, stars: int) -> None:
        self.stars = stars
        if self.picked is None:
            self.picked = MIDDLE
        self.app.sound.play("star")
        self._save_stars()
        self._refresh_cards()

    def _save_stars(self) -> None:
        if self.stars != self._saved_stars:
            self._saved_stars = self.stars
            self._on_stars(self.stars)

    def _confirm(self) -> None:
        """Give the stars if they have the focus, and otherwise take the picked card once it is ready."""
        if self.picked is None and self.stars:
            self._rate(self.stars)
        elif self.picked is None or not any(self.mazes):
            self._skip()
        elif chosen := self.mazes[self.picked]:
            self.app.sound.play("select")
            self._finish(self.picked)
            # After the stars, so that they are stored first.
            keeping.keep_choice(
                self.app, chosen, [each for each in self.mazes if each and each is not chosen]
            )
        else:
            self.app.sound.play("refuse")

    def _skip(self, back: bool = False) -> None:
        """Go on without a choice, to the middle card or any that is ready."""
        self.app.sound.play("back")
        self._finish(next((place for place in (MIDDLE, 0, 2) if self.mazes[place]), MIDDLE), back)

    def _finish(self, place: int, back: bool = False) -> None:
        self.app.pop()
        self._on_done(self._offer[place], back)

    def _refresh_cards(self) -> None:
        """Ask for the offer that the stars now earn, and note the cards that have arrived."""
        self._offer = self._campaign.offer(
            self.result.game.setup.number, self.result.level, self.stars or None
        )
        for place, maze in enumerate(arrivals(self._offer, self.app.prefetcher)):
            if maze is not self.mazes[place]:
                self.mazes[place] = maze
                self._arrived_at[place] = self._age

    def draw(self, canvas: Canvas) -> None:
        result = self.result
        settings = self.app.settings
        canvas.backdrop()
        palette = theme.palette(result.game.setup.number, settings.colour_blind)
        canvas.panel((56, 24, 222, 222), palette.floor, radius=18)
        draw_played(canvas, result, (66, 31, 202, 168), palette)
        self._code_button.draw(canvas, result.level)
        draw_outcome(canvas, result, (560, 56), 0.74)
        canvas.paragraph(self._why, (296, 176, 528, 72), 16, theme.MUTED)
        canvas.panel(_STARS_BOX, edge=theme.ACCENT if self.picked is None else theme.EDGE, radius=18)
        canvas.text("How was this maze?", (_STARS_BOX.centerx, 60), 24, align="centre", bold=True)
        _STARS.draw(canvas, self._pointed_at or self.stars, not self.app.controls.using_pad)
        colour = theme.ACCENT if self.stars else theme.MUTED
        canvas.text(
            _WHAT_STARS_DO[self.stars],
            (WIDTH / 2, 271),
            21,
            colour,
            "centre",
            bold=bool(self.stars),
            width=canvas.text_room,
        )
        number = 1 if result.outcome == "lost" else result.game.setup.number + 1
        for place in range(len(_CARDS)):
            self._draw_place(canvas, place, theme.palette(number, settings.colour_blind))
        canvas.hints(self._hints())

    def _draw_place(self, canvas: Canvas, place: int, palette: theme.Palette) -> None:
        """Draw one card, sliding into place, or a sign that it is being bred."""
        age = self._age - self._arrived_at[place]
        maze = self.mazes[place]
        picked = place == self.picked
        hidden = 0.0 if self.app.settings.reduce_motion else max(0.0, 1 - age / _SLIDE_TICKS) ** 2
        box = _CARDS[place].move(0, -24 * hidden)
        canvas.panel(box, radius=18)
        if maze:
            words = told_apart(maze.differences, [each.differences for each in self.mazes if each])
            draw_card(canvas, box, maze, words, self._offer[place].kin, palette)
        else:
            draw_waiting(canvas, self.app, (box.centerx, box.top + 120), age)
        if hidden:
            canvas.panel(box, radius=18, alpha=16 * round(15 * hidden))
        for grown in (0, 3) if picked else ():
            canvas.panel(box.inflate(grown, grown), None, theme.ACCENT, 18 + grown / 2)

    def _hints(self) -> list[tuple[str, str]]:
        """Return the keys to show at the foot, which depend on what has the focus."""
        controls = self.app.controls
        lost = self.result.outcome == "lost"
        if self.picked is not None:
            hints = [
                ("←→", "Choose"),
                (controls.label("confirm"), "Keep it for the next game" if lost else "Play it"),
            ]
        else:
            hints = [("←→", "Stars") if controls.using_pad else ("1–5", "Rate"), ("↓", "Choose")]
            hints.append((controls.label("confirm"), "Rate" if self.stars else "Skip"))
        kind = kind_of(self.result.game)
        if kind.pauses_between_levels:
            hints.append(
                (controls.label("back"), "Take a break" if kind.scoring else "Run it again, or leave")
            )
        return hints
