"""A sitting at one campaign: level after level, with the stars, scores and choices between them.

Each level goes through the same steps, whatever its kind of game:

    _load -> _play -> _keep -> _ask_for_stars -> _go_on -> the next _load, or _show_scores

What differs is asked of the campaign, which supplies the levels, and of the game's `GameKind`.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial

from mazesmith.errors import MazesmithError
from mazesmith.processes.threads import in_thread
from mazesmith.rules.game import TICKS_PER_SECOND, Game, Setup
from mazesmith.supply.campaigns.campaign import Campaign
from mazesmith.supply.orders.order import LevelOrder
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.registry import kind_of
from mazesmith.ui.menus.menu import Notice, goes_back
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play import keeping, loading
from mazesmith.ui.play.between.next_level import NextLevelScene
from mazesmith.ui.play.between.offer import OfferScene
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.between.scores import ScoresScene
from mazesmith.ui.play.between.waiting import TICKS_BEFORE_WAITING_SHOWS, draw_waiting
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.tally import Tally
from mazesmith.ui.saves.records import SavedGame, Table
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result

_LEAST_TICKS_TO_RATE = 20 * TICKS_PER_SECOND
"""A level that is left sooner than this is not rated."""


class Session(Scene):
    """Plays games of a campaign. It lies under the scenes that it opens, and shows only while a level loads.

    Each new game gets a campaign of its own from `make_campaign`. Without `first`, a pack begins at the
    first level that the player has not cleared. With `left`, the first game goes on from there.
    """

    def __init__(
        self,
        app: App,
        make_campaign: Callable[[], Campaign],
        first: int | None = None,
        left: SavedGame | None = None,
    ) -> None:
        super().__init__(app)
        self._make_campaign = make_campaign
        self.campaign = campaign = make_campaign()
        self._pack = campaign.key if campaign.keeps_progress else ""
        self._closed = threading.Event()
        self._first_person: dict[str, bool | None] = {}
        """The view last used in each mode."""
        self._loading: Future[loading.LoadedLevel] | None = None
        self._next_campaign: Campaign | None = None
        self._next_opening: LevelOrder | None = None
        self._untallied: PlayScene | None = None
        app.background.do(app.store.check, failing="Ratings cannot be saved.")
        if left:
            self._continue(left)
        else:
            self._new_game(first or keeping.first_uncleared(app, self._pack, campaign.length or 1))

    def handle(self, event: InputEvent) -> None:
        if goes_back(event):
            self.app.pop()

    def tick(self) -> None:
        """Play the level once it has loaded. With none loading, the games are over and the session closes."""
        self._waited += 1
        if self._loading is None:
            self.app.pop()
        elif self._loading.done():
            loaded = self._loading
            self._loading = None
            try:
                self._play(loaded.result())
            except MazesmithError as error:
                onward = [Button("Skip this level", self._skip)] if self._has_next else []
                buttons = [*onward, Button("Leave", self.app.pop)]
                self.app.push(Notice(self.app, self.campaign.failure_title, str(error), buttons))

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        if self._loading and self._waited > TICKS_BEFORE_WAITING_SHOWS:
            draw_waiting(canvas, self.app, (640, 330), self._waited, breeding=not self._pack)
            canvas.hints([(self.app.controls.label("back"), "Leave")])

    def close(self) -> None:
        self._closed.set()
        self.app.sound.music("menu")
        self._add_to_tally()
        if self._tally.can_continue and (recipe := self.campaign.recipe):
            self.app.toast(f"Your game is kept. Choose {recipe.mode.capitalize()} to continue it.")
        self._tally.save()
        self.campaign.close()
        if self._next_campaign:
            self._next_campaign.close()

    @property
    def _has_next(self) -> bool:
        return self.campaign.length is None or self._setup.number < self.campaign.length

    @property
    def _single_level(self) -> bool:
        return self.campaign.length == 1

    def _new_game(self, number: int) -> None:
        self._tally = Tally(self.app, self.campaign)
        self._load(self.campaign.setup(number, self.app.settings.difficulty))

    def _continue(self, left: SavedGame) -> None:
        self._tally = Tally(self.app, self.campaign, left)
        self.campaign.seed = left.seed
        self._first_person[left.mode] = left.first_person
        if left.replay:
            self._setup = left.standing
            self._wait_for(partial(loading.resume, self.app, self.campaign, left))
        else:
            self._load(left.standing)

    def _skip(self) -> None:
        self._load(replace(self._setup, number=self._setup.number + 1))

    def _load(self, setup: Setup) -> None:
        self._setup = setup
        self._tally.reach(setup)
        self._wait_for(partial(loading.fetch, self.app, self.campaign, setup, self._closed))

    def _wait_for(self, work: Callable[[], loading.LoadedLevel]) -> None:
        self._loading = in_thread(work)
        self._waited = 0

    def _play(self, loaded: loading.LoadedLevel) -> None:
        """Open the play scene on a level that has been loaded."""
        game = loaded.game
        kind = kind_of(game)
        self._delivery = loaded.delivery
        best = keeping.best_time(self.app, game.level)
        speed = min(self._tally.speed, round(100 * self.app.settings.game_speed))
        table = Table(self.campaign.key, self._setup.difficulty, speed)
        # In an endless game, starting again would be a way to get lives or time back.
        carries_over = bool(self.campaign.recipe and kind.scoring)
        self._scene = self._untallied = scene = PlayScene(
            self.app,
            game,
            self._ask_for_stars,
            self.campaign.title,
            self._first_person.get(game.level.mode),
            can_restart=not carries_over,
            on_end=self._keep,
            best_ticks=best.ticks if best else None,
            high_score=keeping.score_to_beat(self.app, table),
            rival=loaded.rival,
            why=loaded.delivery.why,
        )
        if not self._single_level:
            scene.caption += f", level {self._setup.number}"
        if self.campaign.recipe:
            scene.leave_label = "Save and leave"
        if self._pack and kind.pack_medals:
            scene.draw_strip = partial(kind.pack_medals.draw_in_play, self._pack)
        self.app.push(scene)

    def _keep(self, result: Result) -> None:
        """Store what a level leaves behind, the moment that it ends."""
        kind = self._scene.kind
        if not kind.rates_final_maze:
            self._kept = keeping.KeptPlay(self.app, result, self._delivery.measures)
        if kind.keep_best:
            number = "" if self._single_level else f" {self._setup.number}"
            kind.keep_best(self.app, result, self.campaign.title + number)
        self._untallied = self._scene
        self._add_to_tally()
        if self._pack and result.outcome == "cleared":
            keeping.keep_progress(self.app, self._pack, result.game)
        if not (self._has_next or kind.can_restart):
            # Nothing can change the score now.
            self._tally.save()
            self.campaign.close()

    def _add_to_tally(self) -> None:
        """Tally the latest level once. Even one that does not count as a play is where the game goes on."""
        if scene := self._untallied:
            self._untallied = None
            self._tally.add(scene.stage, scene.slowest_speed, self._delivery.why)

    def _ask_for_stars(self, result: Result) -> None:
        """Open the offer or the rating screen, if the level is one to rate, and otherwise go on."""
        scene = self._scene
        kind = scene.kind
        self._first_person[result.level.mode] = scene.stage.first_person
        seen_enough = result.outcome != "quit" or scene.ticks_played >= _LEAST_TICKS_TO_RATE
        offer_fits = not scene.walked_out and (kind.offers_after_loss or result.outcome != "lost")
        if not (self.app.settings.ask_ratings and scene.counts):
            self._go_on(result)
        elif kind.rates_final_maze:
            self._rate_final_maze(result)
        elif not seen_enough:
            self._go_on(result)
        elif self.campaign.makes_offers and offer_fits:
            rated = partial(self._kept.rate, announce=False)
            chose = partial(self._after_offer, result)
            self.app.push(OfferScene(self.app, result, self.campaign, self._delivery.why, rated, chose))
        else:
            self._rate_play(result)

    def _rate_play(self, result: Result) -> None:
        def answered(stars: int | None) -> None:
            if stars:
                self._kept.rate(stars)
            self._go_on(result)

        medals = self._scene.kind.pack_medals if self._pack else None
        draw_medals = partial(medals.draw_with_stars, result.game) if medals else None
        self.app.push(RatingScene(self.app, result, answered, self._delivery.why, draw_medals))

    def _rate_final_maze(self, result: Result) -> None:
        """Ask for stars for the maze that the level became. It is stored only if it gets some."""
        level = self.campaign.level_to_rate(result.game)
        if level is None:
            self._go_on(result)
            return
        final = result.for_final_maze(level)

        def answered(stars: int | None) -> None:
            if stars:
                keeping.KeptPlay(self.app, final, None).rate(stars)
            self._go_on(result)

        note = self._scene.kind.final_maze_note if self.app.settings.taste else ""
        self.app.push(RatingScene(self.app, final, answered, note))

    def _after_offer(self, result: Result, order: LevelOrder, back: bool) -> None:
        if result.outcome == "lost":
            self._next_opening = order
        else:
            self.campaign.choose(self._setup.number + 1, order)
        if self._scene.kind.pauses_between_levels and result.outcome != "lost" and not back:
            # Choosing a maze has answered the question of what comes next.
            self._load(result.game.next_setup())
        else:
            self._go_on(result)

    def _go_on(self, result: Result) -> None:
        if self._scene.walked_out:
            self.app.pop()
        elif self._scene.kind.pauses_between_levels and result.outcome != "lost":
            self._ask_what_next(result.game)
        elif result.game.cleared and self._has_next:
            self._load(result.game.next_setup())
        else:
            self._show_scores(result.game)

    def _ask_what_next(self, game: Game) -> None:
        buttons = []
        if self._has_next:
            buttons.append(Button("Next maze", lambda: self._load(game.next_setup())))
        if not self._scene.kind.scoring:
            again = "Race your best" if self.app.settings.race_best else "Run it again"
            buttons.append(Button(again, self._repeat_level))
        buttons.append(Button(self._scene.leave_label, self.app.pop))
        complete = self._pack and not (self._single_level or self._has_next)
        title = "Pack complete" if complete else "What next?"
        self.app.push(NextLevelScene(self.app, title, game.level, buttons))

    def _repeat_level(self) -> None:
        # It loads behind the background work, which may still be saving the run that is to be raced.
        self._loading = Future()
        self._waited = 0
        again = partial(loading.begin, self.app, self.campaign, self._delivery, self._setup)
        self.app.background.do(lambda: None, lambda _: self._wait_for(again))

    def _show_scores(self, game: Game) -> None:
        """End the game with its table of scores, from which another can be started."""
        if self._single_level:
            self._next_campaign = following = self._make_campaign()
            # It is bred behind the stars that are being saved, so that they shape it.
            self.app.background.do(lambda: None, lambda _: following.prepare(1, self.app.prefetcher))
        self._tally.save()
        again = Button("Play again", partial(self._play_again, game))
        title = self.campaign.ending_title(game.cleared)
        self.app.push(ScoresScene(self.app, title, self._tally.saved_score, again))

    def _play_again(self, last: Game) -> None:
        self.app.pop()
        self.campaign.close()
        self.campaign = self._next_campaign or self._make_campaign()
        if self._next_opening:
            self.campaign.choose(1, self._next_opening)
        self._next_campaign = None
        self._next_opening = None
        self._new_game(self._setup.number if self._pack and not last.cleared else 1)
