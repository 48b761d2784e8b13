"""A sitting: level after level of a campaign, with the stars, scores and choices between them."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from mazesmith.errors import MazesmithError
from mazesmith.generator.request import Size
from mazesmith.level.level import Mode
from mazesmith.rules.chase import Chase
from mazesmith.rules.game import TICKS_PER_SECOND, Setup
from mazesmith.rules.replay import Replay
from mazesmith.rules.run import Run
from mazesmith.supply.campaign import Campaign, Endless, PackCampaign
from mazesmith.supply.lineage import Lineage
from mazesmith.supply.orders import Delivery, LevelOrder
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.menu import Notice, goes_back
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play import keeping
from mazesmith.ui.play.next_run import NextRunScene
from mazesmith.ui.play.offer import OfferScene
from mazesmith.ui.play.rating import RatingScene
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.scores import ScoresScene
from mazesmith.ui.play.waiting import draw_waiting
from mazesmith.ui.saves.records import HighScore, Table
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result, begin

_SECONDS_WORTH_RATING = 20
_TICKS_BEFORE_WAITING_SHOWS = 15


class _Ready(NamedTuple):
    delivery: Delivery
    game: Chase | Run
    rival: Replay | None


def endless(
    app: App, mode: Mode, generator: str | None = None, size: Size | None = None, seed: int | None = None
) -> Endless:
    """Bred for the player, unless that is switched off. A chosen seed gives everyone the same levels."""
    if app.settings.taste and seed is None:
        return Lineage(mode, generator, size, app.player)
    return Endless(mode, generator, size, seed)


class Session(Scene):
    """Lies under the scenes that it opens, and shows only while a level is being got ready.

    Each new game gets a campaign of its own. Without `first`, a pack begins at the first level that the
    player has not cleared.
    """

    def __init__(self, app: App, make_campaign: Callable[[], Campaign], first: int | None = None) -> None:
        super().__init__(app)
        self._make_campaign = make_campaign
        self.campaign = campaign = make_campaign()
        self._pack = campaign.key if isinstance(campaign, PackCampaign) else ""
        self._closed = threading.Event()
        self._first_person: dict[str, bool] = {}
        self._unscored: HighScore | None = None
        self._coming: Future[_Ready] | None = None
        self._next_opening: LevelOrder | None = None
        app.background.do(app.store.check, failing="Ratings cannot be saved.")
        self._new_game(first or keeping.first_uncleared(app, self._pack, campaign.length or 1))

    def handle(self, event: InputEvent) -> None:
        if goes_back(event):
            self.app.pop()

    def tick(self) -> None:
        self._waited += 1
        if self._coming is None:
            self.app.pop()
        elif self._coming.done():
            coming, self._coming = self._coming, None
            try:
                self._play(coming.result())
            except MazesmithError as error:
                onward = [Button("Skip this level", self._skip)] if self._has_next else []
                buttons = [*onward, Button("Leave", self.app.pop)]
                self.app.push(Notice(self.app, "This level cannot be played", str(error), buttons))

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        if self._coming and self._waited > _TICKS_BEFORE_WAITING_SHOWS:
            draw_waiting(canvas, self.app, (640, 330), self._waited, made=not self._pack)
            canvas.hints([(self.app.controls.label("back"), "Leave")])

    def close(self) -> None:
        self._closed.set()
        self.app.sound.music("menu")
        self._settle_score()

    @property
    def _has_next(self) -> bool:
        return self.campaign.length is None or self._setup.number < self.campaign.length

    def _new_game(self, number: int) -> None:
        self._speed = 100
        """The slowest in this game so far, in per cent."""
        self._load(self.campaign.setup(number, self.app.settings.difficulty))

    def _skip(self) -> None:
        self._load(replace(self._setup, number=self._setup.number + 1))

    def _load(self, setup: Setup) -> None:
        self._setup, self._waited, self._coming = setup, 0, Future()
        # A daemon, since the flood fill of a vast level takes seconds and must not hold up quitting.
        threading.Thread(target=self._get_ready, args=(setup, self._coming), daemon=True).start()

    def _get_ready(self, setup: Setup, coming: "Future[_Ready]") -> None:
        try:
            while (delivery := self.campaign.fetch(setup.number, self.app.ahead)) is None:
                if self._closed.wait(0.03):
                    return
            best = keeping.best_time(self.app, delivery.level) if self.app.settings.race_best else None
            game = begin(delivery.level, replace(setup, worth=delivery.worth))
            coming.set_result(_Ready(delivery, game, keeping.best_replay(best)))
        except Exception as error:
            coming.set_exception(error)

    def _play(self, ready: _Ready) -> None:
        level, self._delivery = ready.game.level, ready.delivery
        best = keeping.best_time(self.app, level)
        speed = min(self._speed, round(100 * self.app.settings.game_speed))
        self._scene = PlayScene(
            self.app,
            ready.game,
            self._ask_for_stars,
            self.campaign.title,
            self._first_person.get(level.mode),
            # In an endless chase, starting again would be a way to get lives back.
            can_restart=level.mode == "run" or self.campaign.length is not None,
            on_end=self._keep,
            best_ticks=best.ticks if best else None,
            high_score=keeping.score_to_beat(
                self.app, Table(self.campaign.key, self._setup.difficulty, speed)
            ),
            rival=ready.rival,
            why=ready.delivery.why,
        )
        self.app.push(self._scene)

    def _keep(self, result: Result) -> None:
        self._kept = keeping.KeptPlay(self.app, result, self._delivery.measures)
        number = f" {self._setup.number}" if self.campaign.length != 1 else ""
        keeping.keep_best_time(self.app, result, self.campaign.title + number)
        self._speed = min(self._speed, round(100 * self._scene.slowest_speed))
        if isinstance(result.game, Chase):
            self._unscored = keeping.high_score(self.app, result, self.campaign, self._speed)
        if self._pack and result.outcome == "cleared":
            keeping.keep_progress(self.app, self._pack, self._setup.number)

    def _settle_score(self) -> HighScore | None:
        entry, self._unscored = self._unscored, None
        if entry is None or not entry.score:
            return None
        self.app.records.update(lambda records: records.add_score(entry))
        return entry

    def _ask_for_stars(self, result: Result) -> None:
        def answered(stars: int | None) -> None:
            if stars:
                self._kept.rate(stars)
            self._go_on(result)

        self._first_person[result.level.mode] = self._scene.stage.first_person
        seen_enough = (
            result.outcome != "quit" or result.game.play_ticks >= _SECONDS_WORTH_RATING * TICKS_PER_SECOND
        )
        if not (self.app.settings.ask_ratings and seen_enough):
            self._go_on(result)
        elif isinstance(self.campaign, Lineage) and not self._scene.walked_out:
            rated = partial(self._kept.rate, announce=False)
            chose = partial(self._after_offer, self.campaign, result)
            self.app.push(OfferScene(self.app, result, self.campaign, self._delivery.why, rated, chose))
        else:
            self.app.push(RatingScene(self.app, result, answered, self._delivery.why))

    def _after_offer(self, lineage: Lineage, result: Result, order: LevelOrder, back: bool) -> None:
        if result.outcome == "lost":
            self._next_opening = order
        else:
            lineage.choose(self._setup.number + 1, order)
        if isinstance(result.game, Run) and not back:
            self._load(result.game.next_setup())
        else:
            self._go_on(result)

    def _go_on(self, result: Result) -> None:
        if self._scene.walked_out:
            self.app.pop()
        elif isinstance(result.game, Run):
            self._offer_another_run(result.game)
        elif result.game.cleared and self._has_next:
            self._load(result.game.next_setup())
        else:
            self._show_scores(result.game)

    def _offer_another_run(self, game: Run) -> None:
        onward = [Button("Next maze", lambda: self._load(game.next_setup()))] if self._has_next else []
        again = "Race your best" if self.app.settings.race_best else "Run it again"
        buttons = [*onward, Button(again, self._run_again), Button("Leave", self.app.pop)]
        title = "Pack complete" if self._pack and self.campaign.length != 1 and not onward else "What next?"
        self.app.push(NextRunScene(self.app, title, game.level, buttons))

    def _run_again(self) -> None:
        # Behind the background work, which may still be saving the run that is to be raced.
        self._coming, self._waited = Future(), 0
        self.app.background.do(lambda: None, lambda _: self._load(self._setup))

    def _show_scores(self, game: Chase) -> None:
        def again() -> None:
            self.app.pop()
            self.campaign, opening, self._next_opening = self._make_campaign(), self._next_opening, None
            if opening and isinstance(self.campaign, Lineage):
                self.campaign.choose(1, opening)
            self._new_game(self._setup.number if self._pack and not game.cleared else 1)

        complete = "Pack complete" if self._pack and self.campaign.length != 1 else "Well played"
        title = complete if game.cleared else "Game over"
        self.app.push(ScoresScene(self.app, title, self._settle_score(), Button("Play again", again)))
