"""The run's views, for the play scene."""

from mazesmith.ui.games.run.first_person import RunFirstPerson
from mazesmith.ui.games.run.hud import RunHud
from mazesmith.ui.games.run.overhead import RunOverhead
from mazesmith.ui.games.run.results import ResultsScene
from mazesmith.ui.view import ModeViews

VIEWS = ModeViews(RunOverhead, RunFirstPerson, RunHud, ResultsScene, opens_in_first_person=True)
