"""The run's `GameKind` record. The title screen calls this game Wander."""

from mazesmith.rules.game import TICKS_PER_SECOND, Happening, Phase
from mazesmith.rules.replay import Replay
from mazesmith.rules.run.game import Run
from mazesmith.ui.games import spec
from mazesmith.ui.games.endless import endless
from mazesmith.ui.games.run.best_times import keep_best_time
from mazesmith.ui.games.run.first_person import RunFirstPerson
from mazesmith.ui.games.run.hud import RunHud
from mazesmith.ui.games.run.overhead import RunOverhead
from mazesmith.ui.games.run.results import RunResults
from mazesmith.ui.shell.sound import Soundtrack, Tune
from mazesmith.ui.view import Result
from mazesmith.wording import format_time

RUN_TILE = spec.TitleTile("Run", "run", "Find the exit from inside, against the clock.", mode="run")

_ENDINGS = {"cleared": "Way out found", "lost": "Out of time"}
_AIDS = (spec.Control(("hint",), "Hint, for 10 seconds on the clock"), spec.Control(("map",), "Map"))
_EFFECTS = {
    Happening.READY: ("countdown",),
    Happening.GO: ("go",),
    Happening.STEP: ("step-1", "step-2"),
    Happening.BLOCKED: ("blocked",),
    Happening.CHECKPOINT: ("checkpoint",),
    Happening.HINT: ("hint",),
    Happening.KEY: ("key",),
    Happening.UNLOCKED: ("unlocked",),
    Happening.LOCKED: ("locked",),
    Happening.CLEARED: ("cleared",),
    Happening.GAVE_UP: ("gave-up",),
}


def _tune(game: Run) -> Tune | None:
    return Tune("run") if game.phase is Phase.PLAYING else None


def _verdict(result: Result[Run]) -> spec.Verdict:
    figures = [("TIME", format_time(result.seconds)), ("STEPS", f"{len(result.path) - 1:,}")]
    title = _ENDINGS.get(result.outcome, "Left early")
    return spec.Verdict(title, spec.OUTCOME_COLOURS[result.outcome], figures)


def _summarise(title: str, replay: Replay) -> spec.ReplaySummary:
    time = format_time(replay.result.time_ticks / TICKS_PER_SECOND)
    detail = _ENDINGS.get(replay.result.outcome or "", "Left")
    return spec.plain_summary(title, replay)._replace(figure=time, detail=detail)


RUN = spec.GameKind[Run](
    rules=Run,
    title="Run",
    menu=spec.MenuEntry(
        RUN_TILE,
        campaign=lambda app, _: endless(app, "run", timed=False),
        label="Wander",
        summary="No limit and no score",
        about="The same growing mazes, with all the time in the world. Medals and best times still count.",
    ),
    views=spec.Views(RunOverhead, RunFirstPerson, RunHud, RunResults, opens_in_first_person=True),
    explanation=spec.Explanation(
        "The run",
        "Find the exit. Beat par for gold; gems win time back.",
        overhead_controls=(
            spec.Control(("up", "left", "down", "right"), "Walk"),
            *_AIDS,
            spec.Control(("view",), "Step inside the maze"),
        ),
        first_person_controls=(
            spec.Control(("up", "down"), "Walk"),
            spec.Control(("turn_left", "turn_right"), "Turn, or move the mouse"),
            spec.Control(("strafe_left", "strafe_right"), "Step sideways"),
            *_AIDS,
            spec.Control(("view",), "See it from above"),
        ),
    ),
    soundtrack=Soundtrack(_EFFECTS, _tune),
    verdict=_verdict,
    summarise_replay=_summarise,
    keep_best=keep_best_time,
    pauses_between_levels=True,
)
