"""The chase's views, as the play scene takes them."""

from mazesmith.ui.games.chase.hud import ChaseHud
from mazesmith.ui.games.chase.overhead import ChaseOverhead
from mazesmith.ui.view import ModeViews, Stage, View


def _first_person(stage: Stage) -> View:
    from mazesmith.ui.games.chase.first_person import ChaseFirstPerson

    return ChaseFirstPerson(stage)


VIEWS = ModeViews(overhead=ChaseOverhead, first_person=_first_person, hud=ChaseHud)
