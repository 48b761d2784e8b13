"""The Forge's views, as the play scene takes them."""

from mazesmith.ui.games.forge.hud import ForgeHud
from mazesmith.ui.games.forge.overhead import ForgeOverhead
from mazesmith.ui.games.forge.results import ForgeResults
from mazesmith.ui.view import ModeViews, Stage, View


def _first_person(stage: Stage) -> View:
    from mazesmith.ui.games.forge.first_person import ForgeFirstPerson

    return ForgeFirstPerson(stage)


VIEWS = ModeViews(overhead=ForgeOverhead, first_person=_first_person, hud=ForgeHud, results=ForgeResults)
