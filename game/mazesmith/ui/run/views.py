"""The run's views, for the play scene."""

from mazesmith.ui.run.first_person import RunFirstPerson
from mazesmith.ui.run.hud import RunHud
from mazesmith.ui.run.overhead import RunOverhead
from mazesmith.ui.run.results import ResultsScene
from mazesmith.ui.view import ModeViews

VIEWS = ModeViews(RunOverhead, RunFirstPerson, RunHud, ResultsScene, opens_in_first_person=True)
