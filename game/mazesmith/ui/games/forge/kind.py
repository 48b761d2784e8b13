"""The Forge's `GameKind` record, which borrows the chase's controls, sounds and verdict."""

from mazesmith.rules.forge.game import TOP_PACE, Forge
from mazesmith.rules.game import Happening, Phase
from mazesmith.rules.replay import Replay
from mazesmith.supply.campaigns.campaign import Campaign
from mazesmith.supply.forge.campaign import FORGE_TABLE, ForgeCampaign
from mazesmith.ui.draw import theme
from mazesmith.ui.games import spec
from mazesmith.ui.games.chase.kind import CHASE
from mazesmith.ui.games.endless import endless
from mazesmith.ui.games.forge.first_person import ForgeFirstPerson
from mazesmith.ui.games.forge.hud import ForgeHud
from mazesmith.ui.games.forge.overhead import ForgeOverhead
from mazesmith.ui.games.forge.primer import PRIMER_HEIGHT, draw_primer
from mazesmith.ui.games.forge.results import ForgeResults
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.sound import Soundtrack, Tune
from mazesmith.ui.view import Result

TUNES = [Tune(f"forge-{step}", tempo, beats=64) for step, tempo in enumerate((126, 138, 152, 168), 1)]
"""One tune, ever faster and fuller, for the Forge's paces."""

_EFFECTS = {
    Happening.TIME_LOW: ("time-low",),
    Happening.CHAIN_UP: ("chain-up",),
    Happening.CHAIN_SLIPPED: ("chain-slipped",),
    Happening.GHOST_MELTED: ("ghost-melted",),
    Happening.FORGED: ("forged",),
}


def forge_campaign(app: App, prepared: Campaign | None = None) -> ForgeCampaign:
    """Return a Forge that opens on the maze that an endless chase would: the player's, or a shipped one."""
    return ForgeCampaign(prepared or endless(app, "chase"))


def _tune(game: Forge) -> Tune | None:
    if game.phase not in (Phase.PLAYING, Phase.GULP, Phase.FORGING):
        return None
    step = (game.pace + 1) * len(TUNES) // (TOP_PACE + 1)
    return TUNES[min(step, len(TUNES) - 1)]


def _verdict(result: Result[Forge]) -> spec.Verdict:
    return CHASE.verdict(result)._replace(title="The last maze", colour=theme.ACCENT)


def _summarise(title: str, replay: Replay) -> spec.ReplaySummary:
    halves = len(replay.extra_inputs["halves"])
    ending = {"cleared": "Survived", "lost": "Game over"}.get(replay.result.outcome or "", "Left")
    detail = f"{ending}, {halves} {'half' if halves == 1 else 'halves'} forged"
    return spec.plain_summary(title, replay)._replace(label=title, detail=detail)


FORGE = spec.GameKind[Forge](
    rules=Forge,
    title="Forge",
    menu=spec.MenuEntry(
        spec.TitleTile("Forge", "forge", "Five minutes in a maze that evolves as you play."), forge_campaign
    ),
    views=spec.Views(ForgeOverhead, ForgeFirstPerson, ForgeHud, ForgeResults),
    explanation=CHASE.explanation._replace(
        title="The Forge",
        aim="",
        draw_picture=lambda canvas, app, top: draw_primer(canvas, app, top + 80),
        picture_height=PRIMER_HEIGHT - 30,
    ),
    soundtrack=Soundtrack({**CHASE.soundtrack.effects, **_EFFECTS}, _tune, CHASE.soundtrack.loop),
    verdict=_verdict,
    summarise_replay=_summarise,
    scoring=spec.Scoring(FORGE_TABLE, "HALVES", lambda game: len(game.halves)),
    rates_final_maze=True,
    final_maze_note="The maze that it became. "
    "With four stars or five, it can be a parent of your next Forge and chases.",
    can_share=False,
    can_restart=False,
)
