"""One level, played from start to finish in either view."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from mazesmith.level.level import Level
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.game import TICKS_PER_SECOND, Command, Phase, Setup
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Playback, Replay
from mazesmith.rules.run.game import Run
from mazesmith.rules.timed_run.game import TimedRun
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.games.timed_run.hud import TimedHud
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play.explain import ExplainScene, topic_of
from mazesmith.ui.play.pause import PauseScene
from mazesmith.ui.saves import replays
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import ModeViews, Result, Stage, View, begin

# After a pause or a wait in mid-game, the maze shows for a count of three before anything moves.
_COUNT = 3
_TICKS_A_COUNT = 24


def views_for(game: Chase | Run) -> ModeViews:
    if isinstance(game, Forge):
        from mazesmith.ui.games.forge.views import VIEWS
    elif isinstance(game, Run):
        from mazesmith.ui.games.run.views import VIEWS
    else:
        from mazesmith.ui.games.chase.views import VIEWS
    return replace(VIEWS, hud=TimedHud) if isinstance(game, TimedRun) else VIEWS


class StageScene(Scene):
    """Shows a stage and runs its clock; subclasses say where each tick's command comes from."""

    def __init__(self, app: App, stage: Stage, first_person: bool | None = None) -> None:
        super().__init__(app)
        self._mode_views = views_for(stage.game)
        self._grace = 0
        stage.first_person = self._mode_views.opens_in_first_person if first_person is None else first_person
        self._set(stage)

    @property
    def view(self) -> View:
        wanted = self.stage.first_person
        if wanted not in self._views:
            self._views[wanted] = (self._mode_views.first_person if wanted else self._mode_views.overhead)(
                self.stage
            )
        return self._views[wanted]

    @property
    def speed(self) -> float:
        return self.app.settings.game_speed * self.view.pace

    def switch_view(self) -> None:
        self.stage.first_person = not self.stage.first_person
        self.view.enter()

    def step(self) -> None:
        raise NotImplementedError

    def run_clock(self) -> None:
        self._hud.poll()
        self._due += self.speed
        while self._due >= 1:
            self._due -= 1
            self.step()
            self.app.sound.follow(self.stage.game)
            for view in (*self._views.values(), self._hud):
                view.observe()

    def draw(self, canvas: Canvas) -> None:
        ready = self.view.ready()
        if self.app.top is self and ready and self.speed and not self._grace:
            self.stage.blend = min(1, self._due + self.app.blend * self.speed)
        self.view.draw(canvas)
        if ready:
            self._hud.draw(canvas)

    def close(self) -> None:
        self.app.sound.resume()
        self.app.sound.music(None)

    def _set(self, stage: Stage) -> None:
        self.stage = stage
        self._views: dict[bool, View] = {}
        self._hud = self._mode_views.hud(stage)
        self._due = 0.0
        self.view.enter()


class PlayScene(StageScene):
    """Pops itself when the level is over, and then gives the result to `on_done`.

    `level` may be a game that `begin` has made. `on_end` hears of every game the moment that it ends,
    even by a restart or the window closing. With `record`, each goes to the replays folder.
    `why` says why the level is here, in the pause menu.
    """

    def __init__(
        self,
        app: App,
        level: Level | Chase | Run,
        on_done: Callable[[Result], object],
        title: str = "",
        first_person: bool | None = None,
        results: bool = True,
        can_restart: bool = True,
        *,
        setup: Setup | None = None,
        record: bool = True,
        on_end: Callable[[Result], object] | None = None,
        best_ticks: int | None = None,
        high_score: int = 0,
        rival: Replay | None = None,
        why: str = "",
    ) -> None:
        self._on_done = on_done
        self._on_end = on_end
        self._record = record
        self._why = why
        self._high_score = high_score
        self.slowest_speed = 1.0
        """Of the settings that it was played at."""
        self._begun = False
        self.walked_out = False
        """Left by the pause menu, which can happen after the level is won or lost too."""
        self.caption = title
        """What the list of replays calls it."""
        self.leaving = "Leave"
        """The pause menu's word for that."""
        self.draw_stakes: Callable[[Canvas, Stage], None] | None = None
        self._shows_results = results
        self._can_restart = can_restart
        self._title = title
        self._best_ticks = best_ticks
        self._rival_replay = rival
        game = begin(level, setup) if isinstance(level, Level) else level
        super().__init__(app, self._stage_for(app, game), first_person)

    @property
    def ticks_played(self) -> int:
        """Here: a game that is being continued has more."""
        return self.stage.game.play_ticks - self._ticks_before

    @property
    def counts(self) -> bool:
        """As a play to keep. A timed run that is left goes on later, so nothing may show its maze."""
        game = self.stage.game
        return self.ticks_played > 0 and not (isinstance(game, TimedRun) and game.outcome == "quit")

    def enter(self) -> None:
        self.app.sound.resume()
        self._count_in()

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        if self.draw_stakes and self.app.top is self and self.view.ready():
            self.draw_stakes(canvas, self.stage)
        if self._grace and self.app.top is self and self.view.ready():
            canvas.disc((WIDTH / 2, 170), 46, theme.BACKGROUND)
            count = str(-(-self._grace // _TICKS_A_COUNT))
            canvas.text(count, (WIDTH / 2, 170), 60, theme.ACCENT, "centre", bold=True, glow=True)

    def handle(self, event: InputEvent) -> None:
        if event.kind == "blur" or event.does("pause"):
            self._pause()
        elif event.does("view") and self.stage.offers("view"):
            self.switch_view()

    def tick(self) -> None:
        self.captures_mouse = self.view.captures_mouse and self.view.ready()
        if not self.view.ready():
            self._count_in()
            return
        if topic_of(self.stage) not in self.app.settings.explained:
            self.app.sound.pause()
            self.app.push(ExplainScene(self.stage))
            return
        if self.app.controls.away and not self._begun:
            self._pause()
            return
        if self._grace:
            if self._grace % _TICKS_A_COUNT == 0:
                self.app.sound.play("move")
            self._grace -= 1
            return
        self.slowest_speed = min(self.slowest_speed, self.app.settings.game_speed)
        self._begun = True
        self.view.poll()
        self.run_clock()
        if self.stage.game.over:
            self._finish()

    def step(self) -> None:
        self.stage.game.step(self.view.command())
        if self.stage.game.phase is Phase.PLAYING:
            self._shown.append((self.stage.first_person, self.app.settings.game_speed))
        if self._rival and self.stage.game.clock_started:
            self._rival.step()

    def close(self) -> None:
        self._end()
        super().close()

    def _count_in(self) -> None:
        self._grace = _COUNT * _TICKS_A_COUNT if self.stage.game.phase is Phase.PLAYING else 0

    def _pause(self) -> None:
        self.app.sound.pause()
        restart = self._restart if self._can_restart and not self.stage.game.outcome else None
        self.app.push(PauseScene(self.stage, restart, Button(self.leaving, self._walk_out), self._why))

    def _stage_for(self, app: App, game: Chase | Run) -> Stage:
        self._result: Result | None = None
        self._ticks_before = game.play_ticks
        self._shown: list[tuple[bool, float]] = []
        self._rival = Playback(self._rival_replay) if self._rival_replay else None
        # The two set off together, however long either looked round first.
        while self._rival and not (self._rival.game.clock_started or self._rival.finished):
            self._rival.step()
        best = None if self._best_ticks is None else self._best_ticks / TICKS_PER_SECOND
        return Stage(
            app, game, self._title, best, self._rival.game if self._rival else None, self._high_score
        )

    def _end(self) -> Result:
        if self._result is None:
            game = self.stage.game
            while not game.over:
                game.step(Command(give_up=True))
            self._result = Result.of(game, self._shown)
            if self.counts and self._record:
                work = partial(replays.keep, self._result.replay, self.caption)
                self.app.background.do_quietly(work, replays.UNSAVED)
            if self.counts and self._on_end:
                self._on_end(self._result)
        return self._result

    def _restart(self) -> None:
        self._end()
        self.app.sound.music(None)
        stage = self._stage_for(self.app, start(self.stage.level, self.stage.game.setup))
        stage.first_person = self.stage.first_person
        self._grace = 0
        self._set(stage)

    def _walk_out(self) -> None:
        self.walked_out = True
        self._leave()

    def _leave(self) -> None:
        result = self._end()
        self.app.pop()
        self._on_done(result)

    def _finish(self) -> None:
        result = self._end()

        def go_on() -> None:
            self.app.pop()
            self._leave()

        if self._shows_results and self._mode_views.results:
            self.app.push(self._mode_views.results(self.stage, result, go_on))
        else:
            self._leave()
