from collections import Counter
from itertools import pairwise

import pytest

from mazesmith.errors import MazesmithError
from mazesmith.formats import Pack
from mazesmith.level.level import Level
from mazesmith.ratings.store import Store
from mazesmith.supply.playtests.playtest import Participant, Playtest, williams_row, williams_rows
from tests.ratings.helpers import level_of, play_of

LEVELS = [level_of(seed) for seed in range(4)]


def opened(levels=LEVELS, store=None):
    return Playtest(Pack("pack", levels), store or Store(), "pack.json")


def play_next(playtest, participant, rating):
    step = playtest.next_step(participant)
    playtest.record(step, play_of(step.level, participant.name, rating))


@pytest.mark.parametrize("levels", range(1, 10))
def test_the_orders_balance_position_and_what_came_before(levels):
    rows = [williams_row(levels, number) for number in range(williams_rows(levels))]
    assert all(sorted(row) == list(range(levels)) for row in rows)
    places = Counter(pair for row in rows for pair in enumerate(row))
    followers = Counter(pair for row in rows for pair in pairwise(row))
    assert len(places) == levels**2 and len(set(places.values())) == 1
    assert len(followers) == levels * (levels - 1) and len(set(followers.values())) <= 1


def test_participants_take_the_least_used_order_and_keep_it():
    first = {name: opened().join(name).levels for name in ("Ada", "Bo", "Cy", "Di")}
    assert len(set(first.values())) == 4
    assert opened().join(" bo ") == Participant("Bo", first["Bo"])
    Store().forget("Cy")
    assert opened().join("Ed").levels == first["Cy"]


def test_numbered_codes_balance_machines_that_never_meet(tmp_path):
    taken = [opened(store=Store(tmp_path / f"{n}.sqlite")).join(f"P0{n}").levels for n in range(1, 5)]
    assert taken == [tuple(LEVELS[index] for index in williams_row(4, row)) for row in range(4)]


def test_an_interrupted_participant_resumes_at_the_unrated_play():
    playtest = opened()
    ada = playtest.join("Ada")
    Store().add(ada.levels[2], play_of(ada.levels[2], "Ada"))
    play_next(playtest, ada, 5)
    play_next(playtest, ada, None)
    playtest = opened()
    step = playtest.next_step(playtest.join("ADA"))
    assert (step.position, step.level, step.unrated.level_id) == (2, ada.levels[1], ada.levels[1].id)
    Store().rate(step.unrated.id, 3)
    play_next(playtest, ada, 1)
    assert playtest.finished() == 0
    play_next(playtest, ada, 1)
    assert (playtest.next_step(ada), playtest.finished()) == (None, 1)
    kept = sorted((p.position, p.level_id) for p in Store().plays() if p.source == "playtest")
    assert kept == [(n, level.id) for n, level in enumerate(ada.levels, 1)]
    assert opened(LEVELS[:3]).next_step(opened(LEVELS[:3]).join("Ada")).position == 1


def test_a_playtest_that_could_not_finish_does_not_start(home):
    with pytest.raises(MazesmithError, match=r"pack\.json, level 2 is not playable"):
        opened([LEVELS[0], Level(["#####", "#P#E#", "#####"])])
    home.write_text("in the way")
    with pytest.raises(MazesmithError, match="cannot write ratings"):
        opened()
