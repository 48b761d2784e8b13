"""Playing a run that has keys."""

import json
from gzip import decompress

import pytest

import mazesmith
from mazesmith.level.level import Level
from mazesmith.rules.bots.skills import SKILLS
from mazesmith.rules.bots.trial import played
from mazesmith.rules.game import Command, Happening, Setup
from mazesmith.rules.replay import Replay
from mazesmith.rules.run.par import with_medals
from tests.rules.mazes import corridor, happened, hold, playing, until

EAST, WEST = Command(east=100), Command(east=-100)
ERRAND = corridor("#y   P   Y   E#")


def test_a_door_holds_and_names_its_key_until_that_is_brought():
    game = playing(ERRAND)
    events = hold(game, 200, EAST)
    assert game.route[-1] == (1, 8) and not game.seen[1, 10] and not happened(events, Happening.BLOCKED)
    assert [each.value for each in happened(events, Happening.LOCKED)] == [1]
    assert [each.value for each in happened(hold(game, 140, WEST), Happening.KEY)] == [1]
    assert game.locks.held == "y" and not game.locks.lying and not game.locks.opened
    until(game, lambda: game.locks.opened, EAST)
    assert game.route[-1] == (1, 7) and game.seen[1, 13] and happened(game.events, Happening.UNLOCKED)
    assert not happened(hold(game, 120, EAST), Happening.LOCKED) and game.cleared


def test_a_door_speaks_at_once_after_one_of_another_kind():
    game = playing(["########", "#xP  XE#", "###Y####"])
    assert [each.value for each in happened(hold(game, 60, EAST), Happening.LOCKED)] == [1, 0]


def test_a_key_opens_only_its_own_doors_and_all_of_a_wide_one_at_once():
    game = playing(["#########", "#Px X Y #", "### X#  #", "### X# E#", "#y  #####", "#########"])
    events = hold(game, 200, EAST)
    assert len(happened(events, Happening.UNLOCKED)) == 1
    assert set(game.locks.opened) == {(1, 4), (2, 4), (3, 4)} and game.route[-1] == (1, 5)


def test_a_hint_leads_to_the_next_key_and_then_on():
    game = playing(ERRAND)
    game.step(Command(hint=True))
    assert game.hint_path == [(1, column) for column in (4, 3, 2, 1)]
    until(game, lambda: game.locks.held, WEST)
    assert game.hint_path == [(1, column) for column in range(2, 14)]


def test_medals_allow_for_the_errands():
    rows = corridor(f"#x{' ' * 25}P X E#")
    locked = with_medals(Level(rows), Setup()).medals
    plain = with_medals(Level([row.replace("X", " ").replace("x", " ") for row in rows]), Setup()).medals
    assert len(playing(rows).shortest) - 1 == 56 and locked[0] > 56 * 60 / 3.6 > plain[0]


@pytest.mark.parametrize("skill", SKILLS)
def test_every_bot_fetches_the_keys_and_its_replay_plays_back(skill):
    [level] = mazesmith.generate("walker", size=(13, 13), keys=3, settings={"braid": 0.5})
    game = played(level, 1, SKILLS[skill])
    assert game.cleared and game.locks.held == "xyz"
    assert json.loads(decompress(Replay.of(game).to_bytes()))["rules"] == 3
    again = playing(level, seed=1)
    for command in game.commands[again.tick :]:
        again.step(command)
    assert again.route == game.route


def test_a_bot_with_a_key_goes_straight_back_to_the_door_that_it_met():
    level = Level(["#" * 19, "#E X P            #", "############## ## #", "#             x## #", "#" * 19])
    route = played(level).route
    assert route[route.index((3, 14)) :] == [(3, 14), (2, 14), *((1, x) for x in range(14, 0, -1))]
