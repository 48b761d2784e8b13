"""A kind of game that is defined here alone is played, rated, scored and replayed.

It is the worked example of docs/contributors/new-game.md.
"""

import json
from unittest.mock import patch

import pytest

from mazesmith.formats import Pack
from mazesmith.level.level import Level
from mazesmith.level.tiles import COLUMN_STEP, LEFT, RIGHT, ROW_STEP
from mazesmith.ratings.history import read_history
from mazesmith.rules import kinds
from mazesmith.rules.game import IDLE, NO_DIRECTION, Command, Game, Happening, Phase
from mazesmith.supply.campaigns.campaign import TableName
from mazesmith.supply.campaigns.packs import PackCampaign
from mazesmith.ui.draw import theme
from mazesmith.ui.games import registry, spec
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.explain import ExplainScene
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.saves import replays
from mazesmith.ui.screens.title import TitleScene
from mazesmith.ui.shell.sound import Soundtrack
from mazesmith.ui.view import View
from tests.ui.driver import Driver
from tests.ui.playing import Stall, reach, reach_scores, settle

HALL = Level(["######", "#.P..#", "######"])
TABLE = TableName("paint", "Painting")


class Paint(Game):
    """Step on every open tile, a tile at a press. Each fresh one pays seven points."""

    name = "paint"

    def _play(self, command):
        if command.direction == NO_DIRECTION:
            return
        row, column = here = self.route[-1]
        there = row + ROW_STEP[command.direction], column + COLUMN_STEP[command.direction]
        if there not in self.level.neighbours(here):
            return
        if there not in self.route:
            self.score += 7
            self._announce(Happening.PELLET, 7)
        self.route.append(there)
        if set(self.route) >= set(self.level.find(".")):
            self._clear()


class PaintView(View):
    def __init__(self, stage):
        super().__init__(stage)
        self._command = IDLE

    def poll(self):
        for action, direction in (("left", LEFT), ("right", RIGHT)):
            if self.stage.app.controls.pressed(action):
                self._command = Command(direction)

    def command(self):
        command, self._command = self._command, IDLE
        return command

    def draw(self, canvas):
        canvas.backdrop()
        for row, column in self.stage.game.route:
            canvas.disc((100 * column, 100 * row), 40, theme.GOOD)


class PaintCampaign(PackCampaign):
    kind = Paint

    def __init__(self):
        super().__init__(Pack("", [HALL]))
        self.key, self.title = TABLE


PAINT = spec.GameKind(
    rules=Paint,
    title="Paint",
    menu=spec.MenuEntry(spec.TitleTile("Paint", "custom", "Paint the floor."), lambda *_: PaintCampaign()),
    views=spec.Views(PaintView, PaintView),
    explanation=spec.Explanation("Paint", "Step on every tile.", [spec.Control(("left", "right"), "Step")]),
    soundtrack=Soundtrack({Happening.PELLET: ("key",)}),
    scoring=spec.Scoring(TABLE, "STEPS", lambda game: len(game.route) - 1),
)


@pytest.fixture
def driver():
    with patch.dict(registry.KINDS), patch.dict(kinds.KINDS):
        registry.register(PAINT)
        with Driver(TitleScene, window=(640, 360)) as driver:
            driver.app.prefetcher = Stall(chase=None)
            yield driver


def test_a_new_kind_is_played_rated_scored_and_replayed(driver, cli):
    app, heard = driver.app, []
    app.sound.play = heard.append

    driver.choose("Paint")
    reach(driver, ExplainScene)
    driver.shot()
    driver.key("RETURN")
    game = reach(driver, PlayScene).stage.game
    driver.until(lambda: game.phase is Phase.PLAYING)
    driver.key("LEFT", "RIGHT", "RIGHT", "RIGHT")
    assert (game.cleared, game.score, heard.count("key")) == (True, 21, 3)
    assert driver.shot().get_at((150, 50))[:3] == theme.GOOD

    reach(driver, RatingScene)
    driver.shot()
    driver.key("4")
    scores = reach_scores(driver)
    driver.shot()
    settle(driver)
    with app.store.database.reading() as connection:
        [met] = read_history(connection, "chase", app.player, 9)
    assert (met.level, met.stars) == (HALL, 4)
    [entry] = app.records.value.top(scores.table)
    assert (entry.game, entry.score, entry.level) == ("paint", 21, 4)

    driver.choose("Leave")
    reach(driver, TitleScene)
    driver.choose("Records", "Replays")
    settle(driver)
    driver.shot()
    row = app.top.menu.focused
    assert (row.label, row.figure, row.note.split()[0]) == ("Painting", "21", "Paint")
    driver.key("RETURN")
    watched = reach(driver, ReplayScene)
    driver.until(lambda: watched.playback.finished)
    assert isinstance(watched.view, PaintView) and watched.playback.faithful
    assert watched.playback.game.route == game.route

    status, out, _ = cli("replay", replays.latest()[0].path, "--json")
    assert (status, json.loads(out)["score"], json.loads(out)["faithful"]) == (0, 21, True)
