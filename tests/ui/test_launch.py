"""An unexpected error, met by the real loop."""

import pytest

from mazesmith.errors import MazesmithError
from mazesmith.formats import Pack
from mazesmith.ratings.store import Store
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import PHASE_TICKS
from mazesmith.supply.campaigns.packs import PackCampaign
from mazesmith.ui import launch
from mazesmith.ui.games.chase.hud import ChaseHud
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.session import Session
from mazesmith.ui.saves.json_file import JsonFile
from mazesmith.ui.saves.records import Records
from mazesmith.ui.screens.title import TitleScene
from tests.ui.playing import LONG


@pytest.fixture
def shown(monkeypatch):
    """The scenes that are open when a notice is first drawn. The game then quits."""
    scenes = []
    monkeypatch.setattr(
        Notice, "draw", lambda notice, _: (scenes.extend(notice.app.scenes), notice.app.quit())
    )
    monkeypatch.setattr("mazesmith.rules.game.PHASE_TICKS", dict.fromkeys(PHASE_TICKS, 1))
    # Other tests go on using pygame's cached surfaces.
    monkeypatch.setattr("pygame.quit", lambda: None)
    return scenes


def play_until_it_breaks(monkeypatch, owner, method):
    usual = getattr(owner, method)

    def faulty(self, *arguments):
        if getattr(self, "game", self).score >= 20:
            raise IndexError("off the map")
        usual(self, *arguments)

    def session(app):
        app.change_settings(explained=list(TOPICS))
        return Session(app, lambda: PackCampaign(Pack("test", [LONG])))

    monkeypatch.setattr(owner, method, faulty)
    launch.run(session)


@pytest.mark.parametrize("place", [(ChaseHud, "draw"), (Chase, "_play")], ids=["drawing", "rules"])
def test_the_play_and_score_are_kept_and_the_title_says_where_the_log_is(monkeypatch, home, shown, place):
    play_until_it_breaks(monkeypatch, *place)
    (title, notice), [log] = shown, (home / "logs").iterdir()
    assert isinstance(title, TitleScene) and str(log) in notice.text
    assert "IndexError: off the map" in log.read_text() and "Session > PlayScene" in log.read_text()
    assert [play.outcome for play in Store().plays()] == ["quit"]
    assert JsonFile("scores", Records, print).value.scores[0].score >= 20


def test_a_log_that_cannot_be_written_goes_to_the_terminal(monkeypatch, home, shown, capsys):
    home.write_text("in the way")
    play_until_it_breaks(monkeypatch, ChaseHud, "draw")
    assert "could not be written" in shown[-1].text and "off the map" in capsys.readouterr().err


def test_an_error_on_the_title_itself_closes_the_game_with_a_message(monkeypatch, shown):
    monkeypatch.setattr(TitleScene, "draw", lambda *_: 1 / 0)
    monkeypatch.setattr(launch, "_ERROR_WINDOW_SECONDS", 600)
    with pytest.raises(MazesmithError, match=r"keeps failing.*error-"):
        launch.run(TitleScene)
