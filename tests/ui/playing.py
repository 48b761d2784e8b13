"""Tiny levels, and ways into a game, for the tests of the screens."""

from functools import partial

from mazesmith.formats import Pack
from mazesmith.level.level import Level
from mazesmith.rules.game import Phase
from mazesmith.supply.campaigns.packs import PackCampaign
from mazesmith.supply.orders.order import Delivery
from mazesmith.ui.games.forge.kind import forge_campaign
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.play.between.scores import ScoresScene
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.session import Session
from tests.ui.driver import Driver

EASY = Level(["######", "#...P#", "######"])
OTHER = Level(["#######", "#..o.P#", "#######"])
DEADLY = Level(["##########", "#...G...P#", "##########"])
SEALED = Level(["#######", "#.#..P#", "#######"])
DASH = Level(["########", "#P    E#", "########"])
# She starts leftwards along row 3, past a turning up at column 12.
LONG = Level(
    [
        "########################",
        "#......................#",
        "#.##########.#########.#",
        "#....................P.#",
        "########################",
    ]
)


class Stall:
    """Stands in for the generator's process. `mazes` has a level for each mode; None is one still to come."""

    warm = False

    def __init__(self, **mazes):
        self.mazes, self.orders = mazes, []

    def ready(self, order, *_):
        self.orders.append(order)
        return self.mazes[order.mode] and Delivery(self.mazes[order.mode])

    fetch = ready

    def want(self, *_):
        pass

    hurry = close = want

    def notices(self):
        return []


def playing(level, on_done=lambda result: None, **settings):
    """A driver at the first tick of play."""
    driver = Driver(
        lambda app: PlayScene(app, level, on_done, first_person=False), explained=list(TOPICS), **settings
    )
    driver.until(lambda: driver.app.top.stage.game.phase is Phase.PLAYING)
    return driver


def sitting(*levels, player=None, **settings):
    """A driver in the first uncleared level of a pack."""
    campaign = PackCampaign(Pack("test", levels))
    settings = settings or {"explained": list(TOPICS)}
    driver = Driver(lambda app: Session(app, lambda: campaign), player=player, **settings)
    reach(driver, PlayScene)
    return driver


def forge_session(app):
    return Session(app, partial(forge_campaign, app))


def settle(driver):
    driver.app.background.collect(wait=True)


def reach(driver, kind):
    driver.until(lambda: isinstance(driver.app.top, kind))
    return driver.app.top


def reach_scores(driver):
    """Past the question of a name, if that comes."""
    if isinstance(reach(driver, ScoresScene | TextEntry), TextEntry):
        driver.key("RETURN")
    return reach(driver, ScoresScene)
