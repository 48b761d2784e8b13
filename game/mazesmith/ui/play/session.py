"""A sitting: level after level of a campaign, with the stars, scores and choices between them."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial

from mazesmith.errors import MazesmithError
from mazesmith.generator.request import Size
from mazesmith.level.level import Mode
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import TICKS_PER_SECOND, Setup
from mazesmith.rules.run.game import Run
from mazesmith.rules.timed_run.game import TimedRun
from mazesmith.supply.campaigns.campaign import Campaign, Endless, PackCampaign
from mazesmith.supply.campaigns.lineage import Lineage
from mazesmith.supply.orders.order import LevelOrder
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.menu import Notice, goes_back
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play import keeping, loading
from mazesmith.ui.play.next_run import NextRunScene
from mazesmith.ui.play.offer import OfferScene
from mazesmith.ui.play.rating import RatingScene
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.scores import ScoresScene
from mazesmith.ui.play.stakes import draw_medal_strip
from mazesmith.ui.play.tally import Tally
from mazesmith.ui.play.waiting import TICKS_BEFORE_WAITING_SHOWS, draw_waiting
from mazesmith.ui.saves.records import LeftGame, Table
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result

_SECONDS_WORTH_RATING = 20


def endless(
    app: App,
    mode: Mode,
    generator: str | None = None,
    size: Size | None = None,
    seed: int | None = None,
    timed: bool = True,
) -> Endless:
    """Bred for the player, unless that is switched off. A chosen seed gives everyone the same levels."""
    if app.settings.taste and seed is None:
        return Lineage(mode, generator, size, app.player, timed)
    return Endless(mode, generator, size, seed, timed)


def continuing(app: App, left: LeftGame) -> "Session":
    seed = left.seed if left.seeded else None
    timed = left.standing.time_left is not None
    return Session(app, partial(endless, app, left.mode, left.generator, left.size, seed, timed), left=left)


class Session(Scene):
    """Lies under the scenes that it opens, and shows only while a level is being got ready.

    Each new game gets a campaign of its own. Without `first`, a pack begins at the first level that the
    player has not cleared. With `left`, the first game goes on from there.
    """

    def __init__(
        self,
        app: App,
        make_campaign: Callable[[], Campaign],
        first: int | None = None,
        left: LeftGame | None = None,
    ) -> None:
        super().__init__(app)
        self._make_campaign = make_campaign
        self.campaign = campaign = make_campaign()
        self._pack = campaign.key if isinstance(campaign, PackCampaign) else ""
        self._closed = threading.Event()
        self._first_person: dict[str, bool | None] = {}
        self._coming: Future[loading.Ready] | None = None
        self._next_opening: LevelOrder | None = None
        self._unnoted: PlayScene | None = None
        app.background.do(app.store.check, failing="Ratings cannot be saved.")
        if left:
            self._continue(left)
        else:
            self._new_game(first or keeping.first_uncleared(app, self._pack, campaign.length or 1))

    def handle(self, event: InputEvent) -> None:
        if goes_back(event):
            self.app.pop()

    def tick(self) -> None:
        self._waited += 1
        if self._coming is None:
            self.app.pop()
        elif self._coming.done():
            coming = self._coming
            self._coming = None
            try:
                self._play(coming.result())
            except MazesmithError as error:
                onward = [Button("Skip this level", self._skip)] if self._has_next else []
                buttons = [*onward, Button("Leave", self.app.pop)]
                self.app.push(Notice(self.app, "This level cannot be played", str(error), buttons))

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        if self._coming and self._waited > TICKS_BEFORE_WAITING_SHOWS:
            draw_waiting(canvas, self.app, (640, 330), self._waited, made=not self._pack)
            canvas.hints([(self.app.controls.label("back"), "Leave")])

    def close(self) -> None:
        self._closed.set()
        self.app.sound.music("menu")
        self._note()
        if self._tally.can_continue and isinstance(self.campaign, Endless):
            self.app.toast(f"Your game is kept. Choose {self.campaign.mode.capitalize()} to continue it.")
        self._tally.settle()

    @property
    def _has_next(self) -> bool:
        return self.campaign.length is None or self._setup.number < self.campaign.length

    def _new_game(self, number: int) -> None:
        self._tally = Tally(self.app, self.campaign)
        self._load(self.campaign.setup(number, self.app.settings.difficulty))

    def _continue(self, left: LeftGame) -> None:
        self._tally = Tally(self.app, self.campaign, left)
        self.campaign.seed = left.seed
        self._first_person[left.mode] = left.first_person
        if left.replay:
            self._setup = left.standing
            self._wait_for(partial(loading.resumed, self.app, self.campaign, left))
        else:
            self._load(left.standing)

    def _skip(self) -> None:
        self._load(replace(self._setup, number=self._setup.number + 1))

    def _load(self, setup: Setup) -> None:
        self._setup = setup
        self._tally.reach(setup)
        self._wait_for(partial(loading.fresh, self.app, self.campaign, setup, self._closed))

    def _wait_for(self, work: Callable[[], loading.Ready | None]) -> None:
        self._coming = loading.in_thread(work)
        self._waited = 0

    def _play(self, ready: loading.Ready) -> None:
        game = ready.game
        level = ready.game.level
        self._delivery = ready.delivery
        best = keeping.best_time(self.app, level)
        endless_game = isinstance(self.campaign, Endless)
        speed = min(self._tally.speed, round(100 * self.app.settings.game_speed))
        self._scene = self._unnoted = scene = PlayScene(
            self.app,
            game,
            self._ask_for_stars,
            self.campaign.title,
            self._first_person.get(level.mode),
            # In an endless game, starting again would be a way to get lives or time back.
            can_restart=not (endless_game and isinstance(game, Chase | TimedRun)),
            on_end=self._keep,
            best_ticks=best.ticks if best else None,
            high_score=keeping.score_to_beat(
                self.app, Table(self.campaign.key, self._setup.difficulty, speed)
            ),
            rival=ready.rival,
            why=ready.delivery.why,
        )
        scene.caption += f", level {self._setup.number}" if self.campaign.length != 1 else ""
        if endless_game:
            scene.leaving = "Save and leave"
        elif self._pack and level.mode == "chase":
            held = keeping.chase_best(self.app.record, self._pack, self._setup.number).medals
            scene.draw_stakes = partial(draw_medal_strip, held)
        self.app.push(scene)

    def _keep(self, result: Result) -> None:
        self._kept = keeping.KeptPlay(self.app, result, self._delivery.measures)
        number = f" {self._setup.number}" if self.campaign.length != 1 else ""
        keeping.keep_best_time(self.app, result, self.campaign.title + number)
        self._unnoted = self._scene
        self._note()
        if self._pack and result.outcome == "cleared":
            keeping.keep_progress(self.app, self._pack, result.game)

    def _note(self) -> None:
        """Even a level that does not count as a play is where the game must go on from."""
        scene = self._unnoted
        self._unnoted = None
        if scene:
            self._tally.note(scene.stage, scene.slowest_speed, self._delivery.why)

    def _ask_for_stars(self, result: Result) -> None:
        def answered(stars: int | None) -> None:
            if stars:
                self._kept.rate(stars)
            self._go_on(result)

        self._first_person[result.level.mode] = self._scene.stage.first_person
        seen_enough = (
            result.outcome != "quit" or self._scene.ticks_played >= _SECONDS_WORTH_RATING * TICKS_PER_SECOND
        )
        # What is on offer follows a run in size and keys, so it could not open a new game.
        timed_out = isinstance(result.game, Run) and result.outcome == "lost"
        if not (self.app.settings.ask_ratings and seen_enough and self._scene.counts):
            self._go_on(result)
        elif isinstance(self.campaign, Lineage) and not (self._scene.walked_out or timed_out):
            rated = partial(self._kept.rate, announce=False)
            chose = partial(self._after_offer, self.campaign, result)
            self.app.push(OfferScene(self.app, result, self.campaign, self._delivery.why, rated, chose))
        else:
            medals = bool(self._pack) and result.level.mode == "chase"
            self.app.push(RatingScene(self.app, result, answered, self._delivery.why, medals))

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
        elif isinstance(result.game, Run) and result.outcome != "lost":
            self._offer_another_run(result.game)
        elif result.game.cleared and self._has_next:
            self._load(result.game.next_setup())
        else:
            self._show_scores(result.game)

    def _offer_another_run(self, game: Run) -> None:
        onward = [Button("Next maze", lambda: self._load(game.next_setup()))] if self._has_next else []
        again = "Race your best" if self.app.settings.race_best else "Run it again"
        repeat = [] if isinstance(game, TimedRun) else [Button(again, self._run_again)]
        buttons = [*onward, *repeat, Button(self._scene.leaving, self.app.pop)]
        title = "Pack complete" if self._pack and self.campaign.length != 1 and not onward else "What next?"
        self.app.push(NextRunScene(self.app, title, game.level, buttons))

    def _run_again(self) -> None:
        # Behind the background work, which may still be saving the run that is to be raced.
        self._coming = Future()
        self._waited = 0
        again = partial(loading.begun, self.app, self._delivery, self._setup)
        self.app.background.do(lambda: None, lambda _: self._wait_for(again))

    def _show_scores(self, game: Chase | Run) -> None:
        def again() -> None:
            self.app.pop()
            self.campaign, opening, self._next_opening = self._make_campaign(), self._next_opening, None
            if opening and isinstance(self.campaign, Lineage):
                self.campaign.choose(1, opening)
            self._new_game(self._setup.number if self._pack and not game.cleared else 1)

        complete = "Pack complete" if self._pack and self.campaign.length != 1 else "Well played"
        title = complete if game.cleared else "Game over"
        self.app.push(ScoresScene(self.app, title, self._tally.settle(), Button("Play again", again)))
