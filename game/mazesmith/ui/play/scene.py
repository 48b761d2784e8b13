"""One level, played from start to finish in either view."""

from collections.abc import Callable
from functools import partial

from mazesmith.level.level import Level
from mazesmith.rules.begin import begin
from mazesmith.rules.game import TICKS_PER_SECOND, Command, Game, Phase, Setup
from mazesmith.rules.replay import Playback, Replay
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.games.registry import kind_of
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play.explain import ExplainScene, topic_of
from mazesmith.ui.play.pause import PauseScene
from mazesmith.ui.saves import replays
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result, Stage, View

# After a pause or a wait in mid-game, the maze shows for a count of three before anything moves.
_COUNT = 3
_TICKS_A_COUNT = 24


class StageScene(Scene):
    """Shows a stage and runs its clock. Subclasses say where each tick's command comes from."""

    def __init__(self, app: App, stage: Stage, first_person: bool | None = None) -> None:
        super().__init__(app)
        self.kind = kind_of(stage.game)
        self._countdown_ticks = 0
        stage.first_person = self.kind.views.opens_in_first_person if first_person is None else first_person
        self._set(stage)

    @property
    def view(self) -> View:
        """The view that is showing, which is made when it is first needed."""
        wanted = self.stage.first_person
        if wanted not in self._views:
            make_view = self.kind.views.first_person if wanted else self.kind.views.overhead
            self._views[wanted] = make_view(self.stage)
        return self._views[wanted]

    @property
    def speed(self) -> float:
        """The game's ticks for each tick of the app."""
        return self.app.settings.game_speed * self.view.pace

    def switch_view(self) -> None:
        self.stage.first_person = not self.stage.first_person
        self.view.enter()

    def step(self) -> None:
        """Give the game its next command."""
        raise NotImplementedError

    def run_clock(self) -> None:
        """Run the game's ticks that are due, with their sounds, and let every view see each."""
        self._hud.poll()
        self._ticks_due += self.speed
        while self._ticks_due >= 1:
            self._ticks_due -= 1
            self.step()
            self.app.sound.follow(self.stage.game, self.kind.soundtrack)
            for view in (*self._views.values(), self._hud):
                view.observe()

    def draw(self, canvas: Canvas) -> None:
        ready = self.view.ready()
        if self.app.top is self and ready and self.speed and not self._countdown_ticks:
            self.stage.blend = min(1, self._ticks_due + self.app.blend * self.speed)
        self.view.draw(canvas)
        if ready:
            self._hud.draw(canvas)

    def close(self) -> None:
        self.app.sound.resume()
        self.app.sound.music(None)

    def _set(self, stage: Stage) -> None:
        self.stage = stage
        self._views: dict[bool, View] = {}
        self._hud = self.kind.views.hud(stage)
        self._ticks_due = 0.0
        self.view.enter()


class PlayScene(StageScene):
    """A person plays one level. The scene pops itself when that is over, and gives the result to `on_done`.

    `level` may be a game that has already been begun. `on_end` hears of every game the moment that it ends,
    even by a restart or the window closing. With `results`, the kind's own results screen follows the level.
    With `record`, each game goes to the replays folder. `why` is the pause menu's caption for the level.
    """

    def __init__(
        self,
        app: App,
        level: Level | Game,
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
        """The slowest setting of the game's speed at which it was played."""
        self._begun = False
        self.walked_out = False
        """Whether it was left by the pause menu, which can happen after the level is won or lost too."""
        self.caption = title
        """What the list of replays calls it."""
        self.leave_label = "Leave"
        """The pause menu's word for walking out."""
        self.draw_strip: Callable[[Canvas, Stage], None] | None = None
        self._shows_results = results
        self._can_restart = can_restart
        self._title = title
        self._best_ticks = best_ticks
        self._rival_replay = rival
        game = begin(level, setup) if isinstance(level, Level) else level
        super().__init__(app, self._stage_for(app, game), first_person)

    @property
    def ticks_played(self) -> int:
        """The ticks played in this scene. A game that is being continued has more."""
        return self.stage.game.play_ticks - self._ticks_before

    @property
    def counts(self) -> bool:
        """Whether the level counts as a play, to be recorded and rated."""
        game = self.stage.game
        return self.ticks_played > 0 and (self.kind.counts_when_left or game.outcome != "quit")

    def enter(self) -> None:
        self.app.sound.resume()
        self._count_in()

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        if self.draw_strip and self.app.top is self and self.view.ready():
            self.draw_strip(canvas, self.stage)
        if self._countdown_ticks and self.app.top is self and self.view.ready():
            canvas.disc((WIDTH / 2, 170), 46, theme.BACKGROUND)
            count = str(-(-self._countdown_ticks // _TICKS_A_COUNT))
            canvas.text(count, (WIDTH / 2, 170), 60, theme.ACCENT, "centre", bold=True, glow=True)

    def handle(self, event: InputEvent) -> None:
        if event.kind == "blur" or event.does("pause"):
            self._pause()
        elif event.does("view") and self.stage.offers("view"):
            self.switch_view()

    def tick(self) -> None:
        """Run the game's clock, unless the view, an explanation, a pause or the count of three holds it."""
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
        if self._countdown_ticks:
            if self._countdown_ticks % _TICKS_A_COUNT == 0:
                self.app.sound.play("move")
            self._countdown_ticks -= 1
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
        """Start the count of three, if play is to resume in mid-level."""
        self._countdown_ticks = _COUNT * _TICKS_A_COUNT if self.stage.game.phase is Phase.PLAYING else 0

    def _pause(self) -> None:
        self.app.sound.pause()
        can_restart = self._can_restart and self.kind.can_restart and not self.stage.game.outcome
        restart = self._restart if can_restart else None
        self.app.push(PauseScene(self.stage, restart, Button(self.leave_label, self._walk_out), self._why))

    def _stage_for(self, app: App, game: Game) -> Stage:
        """Return a stage for a game, with its rival ready to start, and forget the game before."""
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
        """End the game if it is still going, keep it once, and return its result."""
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
        game = self.stage.game
        stage = self._stage_for(self.app, self.kind.rules(game.opening, game.setup))
        stage.first_person = self.stage.first_person
        self._countdown_ticks = 0
        self._set(stage)

    def _walk_out(self) -> None:
        self.walked_out = True
        self._leave()

    def _leave(self) -> None:
        result = self._end()
        self.app.pop()
        self._on_done(result)

    def _finish(self) -> None:
        """Go on from a game that has ended by itself, through its results screen if it has one."""
        result = self._end()

        def go_on() -> None:
            self.app.pop()
            self._leave()

        if self._shows_results and self.kind.views.results:
            self.app.push(self.kind.views.results(self.stage, result, go_on))
        else:
            self._leave()
