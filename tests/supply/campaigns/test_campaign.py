from datetime import date
from types import SimpleNamespace

import pytest

from mazesmith import files, formats
from mazesmith.errors import MazesmithError
from mazesmith.generator.registry import generators
from mazesmith.level.level import Level
from mazesmith.supply.campaigns.daily import Daily
from mazesmith.supply.campaigns.endless import Endless
from mazesmith.supply.campaigns.packs import PackCampaign
from mazesmith.supply.orders.order import Delivery, LevelOrder
from tests.generator.asking import resolved

FRESH = Delivery(Level(["P."]))


class Desk:
    """Takes orders as `LevelPrefetcher` does, and answers as it is told to."""

    warm = False

    def __init__(self, answer=None):
        self.answer, self.wishes = answer, ()

    def want(self, *orders):
        self.wishes = orders

    def fetch(self, *orders):
        self.want(*orders)
        if isinstance(self.answer, str):
            raise MazesmithError(self.answer)
        return self.answer


@pytest.mark.parametrize("mode", ["chase", "run"])
def test_shipped_levels_stand_in_until_fresh_ones_are_ready(mode):
    shipped = formats.load(files.shipped("levels") / f"{mode}.json").levels
    campaign, desk = Endless(mode), Desk()
    first, second = campaign.fetch(1, desk), campaign.fetch(2, desk)
    assert first.level in shipped and second.level in shipped and first != second
    assert desk.wishes[0] == campaign.order(3)
    desk.answer = FRESH
    assert (campaign.fetch(2, desk), campaign.fetch(3, desk)) == (second, FRESH)
    assert desk.wishes == (campaign.order(4), campaign.order(3))


def test_a_generator_that_is_known_to_work_is_given_a_moment_before_anything_stands_in(monkeypatch):
    campaign, desk = Endless("chase"), Desk()
    desk.warm = True
    for now, stands_in in ((10, False), (11, False), (12, True)):
        monkeypatch.setattr(
            "mazesmith.supply.campaigns.endless.time", SimpleNamespace(monotonic=lambda now=now: now)
        )
        assert bool(campaign.fetch(1, desk)) == stands_in


def test_a_failing_generator_leaves_the_default_game_playable_and_says_why():
    assert Endless("chase").fetch(1, Desk("It broke.")).why == "It broke."
    with pytest.raises(MazesmithError, match="It broke"):
        Endless("chase", "walker").fetch(1, Desk("It broke."))


@pytest.mark.parametrize("choice", [{"seed": 7}, {"size": (40, 31)}, {"generator": "walker"}])
def test_nothing_stands_in_for_what_the_player_chose(choice):
    assert Endless("chase", **choice).fetch(1, Desk()) is None


def test_a_chosen_seed_and_the_daily_level_are_the_same_for_everyone():
    chosen = Endless("chase", seed=7)
    assert [chosen.order(number) for number in (1, 2)] == [
        LevelOrder("blocks", "chase", seed) for seed in (7, 8)
    ]
    assert chosen.setup(2, "hard").seed == 8
    desk = Desk()
    assert Daily("run", date(2027, 1, 2)).fetch(1, desk) is None
    assert desk.wishes == (LevelOrder("walker", "run", 20270102),)


def test_endless_runs_grow_to_twice_their_size():
    campaign = Endless("run", size=(21, 31))
    sizes = [campaign.order(number).size for number in (1, 2, 6, 11, 99)]
    assert sizes == [(21, 31), (23, 33), (31, 45), (41, 61), (41, 61)]


def test_every_generator_takes_the_sizes_that_endless_runs_ask_for():
    for name in generators():
        for number in range(2, 13):
            size = Endless("run", name).order(number).size
            assert resolved(generator=name, mode="run", size=size).size == size


def test_a_packs_levels_are_flood_filled_before_play():
    campaign = PackCampaign(formats.Pack("two", [Level(["#P.#"]), Level(["#P#.#"])]), "two.json")
    assert (campaign.length, campaign.fetch(1, Desk()).level.rows) == (2, ("#P.#",))
    with pytest.raises(MazesmithError, match=r"(?s)two.json, level 2, is not playable.*row 1, column 4"):
        campaign.fetch(2, Desk())


def test_endless_runs_bring_in_keys_where_there_are_walls_for_doors():
    def keys(*game):
        return [Endless(*game).order(number).keys for number in (1, 2, 3, 5, 8, 99)]

    assert keys("run") == [0, 0, 1, 2, 3, 3]
    assert keys("run", "chromatic") == keys("chase") == [0] * 6
