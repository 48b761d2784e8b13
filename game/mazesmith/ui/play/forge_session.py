"""Games of the Forge, each followed by its graph, its stars and its table."""

from dataclasses import dataclass, replace

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.ratings.play import Play
from mazesmith.supply.campaigns.campaign import FORGE, Endless
from mazesmith.supply.forge.smith import Smith, breed_half
from mazesmith.supply.orders.order import Delivery
from mazesmith.supply.orders.prefetching import LevelPrefetcher
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.menu import Notice, goes_back
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play import keeping
from mazesmith.ui.play.rating import RatingScene
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.scores import ScoresScene
from mazesmith.ui.play.session import endless
from mazesmith.ui.play.waiting import TICKS_BEFORE_WAITING_SHOWS, draw_waiting
from mazesmith.ui.saves.records import HighScore, Table
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result

_NOTE = "The maze that it became. With four stars or five, it can be a parent of your next Forge and chases."


@dataclass(frozen=True)
class _LastMaze(Result):
    """What is rated. Lasting five minutes is no win, and the way that was taken lay in other mazes."""

    def play(self, player: str) -> Play:
        return msgspec.structs.replace(
            super().play(player), outcome=None, seconds=None, deaths=None, replay=b""
        )


class ForgeSession(Scene):
    """A game opens on the maze that an endless chase would: one to the player's taste, or a shipped one.

    `prepared` is such a chase, whose first maze has been ordered already.
    """

    def __init__(self, app: App, prepared: Endless | None = None) -> None:
        super().__init__(app)
        # A process of its own, so that a half never queues behind a generator that is compiling.
        self.halves = LevelPrefetcher(worker=breed_half)
        self._first_person: bool | None = None
        self._opening: Endless | None = prepared or endless(app, "chase")
        self._waited = 0

    def handle(self, event: InputEvent) -> None:
        if goes_back(event):
            self.app.pop()

    def tick(self) -> None:
        self._waited += 1
        opening = self._opening
        self._opening = None
        try:
            if opening is None:
                self.app.pop()
            elif delivery := opening.fetch(1, self.app.prefetcher):
                self.app.prefetcher.want()
                self._play(opening, delivery)
            else:
                self._opening = opening
        except MazesmithError as error:
            self.app.push(Notice(self.app, "The Forge cannot be lit", str(error)))

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        if self._opening and self._waited > TICKS_BEFORE_WAITING_SHOWS:
            draw_waiting(canvas, self.app, (640, 330), self._waited)

    def close(self) -> None:
        self.halves.close()
        self.app.sound.music("menu")

    def _play(self, opening: Endless, delivery: Delivery) -> None:
        settings = self.app.settings
        self.smith = Smith(delivery.level, opening.setup(1, settings.difficulty), self.halves)
        table = Table(FORGE[0], settings.difficulty, min(100, round(100 * settings.game_speed)))
        self._entry: HighScore | None = None
        self._scene = PlayScene(
            self.app,
            self.smith.game,
            self._ask_for_stars,
            FORGE[1],
            self._first_person,
            can_restart=False,
            on_end=self._keep,
            high_score=keeping.score_to_beat(self.app, table),
        )
        self.app.push(self._scene)

    def _keep(self, result: Result) -> None:
        self.halves.want()
        if result.score:
            game = self.smith.game
            speed = round(100 * self._scene.slowest_speed)
            self._entry = entry = keeping.high_score(self.app.player, game, len(game.halves), FORGE, speed)
            self.app.records.update(lambda records: records.add_score(entry))

    def _ask_for_stars(self, result: Result) -> None:
        self._first_person = self._scene.stage.first_person
        if not (self.app.settings.ask_ratings and self.smith.game.halves):
            self._show_scores()
            return
        last = replace(_LastMaze(**vars(result)), level=self.smith.plain_maze(), path=(), death_places=())

        def answered(stars: int | None) -> None:
            if stars:
                keeping.KeptPlay(self.app, last, None).rate(stars)
            self._show_scores()

        self.app.push(RatingScene(self.app, last, answered, _NOTE if self.app.settings.taste else ""))

    def _show_scores(self) -> None:
        if self._scene.walked_out:
            return
        following = endless(self.app, "chase")
        # Behind the stars that are being saved, so that they shape it.
        self.app.background.do(lambda: None, lambda _: following.prepare(1, self.app.prefetcher))

        def again() -> None:
            self.app.pop()
            self._opening = following
            self._waited = 0

        self.app.push(ScoresScene(self.app, FORGE[1], self._entry, Button("Play again", again)))
