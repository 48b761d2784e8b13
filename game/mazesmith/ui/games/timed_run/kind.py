"""The timed run's `GameKind` record, which is the run's with a score and a clock that runs out."""

from dataclasses import replace
from typing import cast

from mazesmith.rules.game import TICKS_PER_SECOND, Happening
from mazesmith.rules.timed_run.game import TimedRun
from mazesmith.supply.campaigns.endless import ENDLESS_RUN
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games import spec
from mazesmith.ui.games.endless import endless
from mazesmith.ui.games.run.kind import RUN, RUN_TILE
from mazesmith.ui.games.timed_run.hud import TimedHud
from mazesmith.ui.games.timed_run.results import TimedResults
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Result
from mazesmith.wording import format_time

_ABOUT_THE_CLOCK = "Each maze adds time and so does each gem. What you save carries over to the next."
_EFFECTS = {Happening.TIME_LOW: ("time-low",), Happening.TIME_UP: ("time-up",)}
_AS_A_RUN = cast(spec.GameKind[TimedRun], RUN)


def _draw_about_the_clock(canvas: Canvas, app: App, top: float) -> None:
    canvas.paragraph(_ABOUT_THE_CLOCK, (300, top + 112, 680, 64), 18, theme.COOL)


def _verdict(result: Result[TimedRun]) -> spec.Verdict:
    figures = [
        ("SCORE", f"{result.score:,}"),
        ("TIME", format_time(result.seconds)),
        ("TIME LEFT", format_time(result.game.time_left / TICKS_PER_SECOND)),
    ]
    return RUN.verdict(result)._replace(figures=figures)


TIMED_RUN = replace(
    _AS_A_RUN,
    rules=TimedRun,
    menu=spec.MenuEntry(
        RUN_TILE,
        campaign=lambda app, _: endless(app, "run", timed=True),
        label="Against the clock",
        summary="One clock for the whole game",
        about="Every maze adds time to one clock, and so does every gem. What you save carries over, and the "
        "game ends when it runs out. The mazes grow, and from the third they have locked doors.",
    ),
    views=replace(_AS_A_RUN.views, hud=TimedHud, results=TimedResults),
    explanation=RUN.explanation._replace(
        title="Against the clock",
        aim="Find the exit before the clock runs out.",
        draw_picture=_draw_about_the_clock,
        picture_height=64,
    ),
    soundtrack=replace(_AS_A_RUN.soundtrack, effects={**RUN.soundtrack.effects, **_EFFECTS}),
    verdict=_verdict,
    scoring=spec.Scoring(ENDLESS_RUN),
    # A timed run that is left goes on later, so nothing may show its maze.
    counts_when_left=False,
    # What is on offer follows a run in size and keys, so it could not open a new game.
    offers_after_loss=False,
)
