"""The Forge's views, as the play scene takes them."""

from mazesmith.ui.forge.hud import ForgeHud
from mazesmith.ui.forge.overhead import ForgeOverhead
from mazesmith.ui.forge.results import ForgeResults
from mazesmith.ui.view import ModeViews, Stage, View


def _first_person(stage: Stage) -> View:
    from mazesmith.ui.forge.first_person import ForgeFirstPerson

    return ForgeFirstPerson(stage)


VIEWS = ModeViews(overhead=ForgeOverhead, first_person=_first_person, hud=ForgeHud, results=ForgeResults)
