"""A changed rule stands beside its old one, and each replay is played by the rule that it was made with."""

import pytest

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.rules import kinds
from mazesmith.rules.bots import steps
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import RULES_VERSION, Happening, Setup
from mazesmith.rules.replay import Playback, Replay

NEXT = RULES_VERSION + 1
PLAIN, POWERED = Level(["#P...#"]), Level(["#P.o.#"])


class NextChase(Chase):
    """The chase of an imagined next version, in which a power pellet pays double."""

    def _award(self, what, points, at=None):
        if what is Happening.POWER and self.follows(NEXT):
            points *= 2
        super()._award(what, points, at)


def recorded(game):
    for _ in steps(game):
        pass
    return Replay.of(game).to_bytes()


@pytest.fixture
def upgrade(monkeypatch):
    def to_next_version():
        monkeypatch.setattr("mazesmith.rules.replay.RULES_VERSION", NEXT)
        monkeypatch.setattr(kinds, "Chase", NextChase)

    return to_next_version


def played_back(data):
    playback = Playback(Replay.from_bytes(data)).finish()
    return type(playback.game), playback.replay.rules_version, playback.game.score, playback.faithful


def test_an_old_replay_keeps_the_old_rule_and_a_new_one_gets_the_new(upgrade):
    """Each game scores its three pellets, and a fruit of 200."""
    old = recorded(Chase(POWERED, Setup()))
    upgrade()
    new = recorded(NextChase(POWERED, Setup(), NEXT))
    assert played_back(old) == (NextChase, 1, 270, True)
    assert played_back(new) == (NextChase, NEXT, 320, True)


def test_an_older_release_refuses_only_the_games_that_met_the_new_rule(upgrade, monkeypatch):
    upgrade()
    met, unmet = (recorded(NextChase(level, Setup(), NEXT)) for level in (POWERED, PLAIN))
    monkeypatch.undo()
    assert played_back(unmet) == (Chase, 1, 230, True)
    with pytest.raises(MazesmithError, match=f"rule set is version {NEXT}, newer"):
        Replay.from_bytes(met)
