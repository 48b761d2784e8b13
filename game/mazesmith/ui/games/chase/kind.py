"""The chase's `GameKind` record."""

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import GhostKind
from mazesmith.rules.game import NO_DIRECTION, Happening, Phase
from mazesmith.rules.replay import Replay
from mazesmith.supply.campaigns.endless import ENDLESS
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.games import spec
from mazesmith.ui.games.chase import medals
from mazesmith.ui.games.chase.first_person import ChaseFirstPerson
from mazesmith.ui.games.chase.hud import ChaseHud
from mazesmith.ui.games.chase.overhead import ChaseOverhead
from mazesmith.ui.games.endless import endless
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.sound import Soundtrack, Tune
from mazesmith.ui.view import Result

_HABITS = ("follows you", "lies in wait", "cuts you off", "loses heart")
_EFFECTS = {
    Happening.READY: ("ready",),
    Happening.PELLET: ("pellet-1", "pellet-2"),
    Happening.POWER: ("power",),
    Happening.GHOST_EATEN: ("ghost-eaten",),
    Happening.GHOST_HOME: ("ghost-home",),
    Happening.FRUIT_APPEARED: ("fruit",),
    Happening.FRUIT_EATEN: ("fruit-eaten",),
    Happening.EXTRA_LIFE: ("extra-life",),
    Happening.CAUGHT: ("caught",),
    Happening.CLEARED: ("cleared",),
    Happening.GAME_OVER: ("game-over",),
    Happening.GAVE_UP: ("gave-up",),
}


def _draw_ghosts(canvas: Canvas, app: App, top: float) -> None:
    """Draw the four ghosts in a row, each with its name and habit."""
    settings = app.settings
    frame = 0 if settings.reduce_motion else app.ticks // 6
    y = top + 166
    for kind in GhostKind:
        x = WIDTH / 2 + (kind - 1.5) * 160
        picture = cast.ghost(kind, canvas.pixels(72), NO_DIRECTION, frame, "normal", settings.colour_blind)
        canvas.sprite(picture, (x, y))
        colour = cast.ghost_colour(kind, settings.colour_blind)
        canvas.text(kind.nickname, (x, y + 54), 20, colour, "centre", bold=True)
        canvas.text(_HABITS[kind], (x, y + 78), 16, theme.MUTED, "centre")


def _tune(game: Chase) -> Tune | None:
    return Tune("chase") if game.phase in (Phase.PLAYING, Phase.GULP) else None


def _fright_loop(game: Chase) -> str | None:
    if not (game.fright_ticks and game.phase is Phase.PLAYING):
        return None
    return "fright-ending" if game.fright_ending else "fright"


def _verdict(result: Result[Chase]) -> spec.Verdict:
    plain = spec.plain_verdict(result)
    return plain._replace(figures=[*plain.figures, ("CAUGHT", str(result.deaths))])


def _summarise(title: str, replay: Replay) -> spec.ReplaySummary:
    plain = spec.plain_summary(title, replay)
    unscathed = replay.result.outcome == "cleared" and not replay.result.deaths
    return plain._replace(detail="Cleared, no life lost") if unscathed else plain


CHASE = spec.GameKind[Chase](
    rules=Chase,
    title="Chase",
    menu=spec.MenuEntry(
        spec.TitleTile("Chase", "chase", "Eat every pellet and dodge the ghosts.", mode="chase"),
        campaign=lambda app, prepared: prepared or endless(app, "chase"),
        summary="From level 1",
        about="Each maze is faster than the last. Your lives and score carry over.",
    ),
    views=spec.Views(ChaseOverhead, ChaseFirstPerson, ChaseHud),
    explanation=spec.Explanation(
        "The chase",
        "Eat every pellet. A big one lets you eat the ghosts for a while.",
        overhead_controls=(
            spec.Control(("up", "left", "down", "right"), "Steer"),
            spec.Control(("view",), "Step inside the maze"),
        ),
        first_person_controls=(
            spec.Control(("left", "right"), "Take the next turning"),
            spec.Control(("down",), "Turn round"),
            spec.Control(("view",), "See it from above"),
        ),
        draw_picture=_draw_ghosts,
        picture_height=150,
    ),
    soundtrack=Soundtrack(_EFFECTS, _tune, _fright_loop),
    verdict=_verdict,
    summarise_replay=_summarise,
    scoring=spec.Scoring(ENDLESS),
    pack_medals=spec.PackMedals(medals.keep, medals.draw_strip, medals.draw_earned),
)
