"""Short runs of tests/bench/monkey.py and drawn_soak.py."""

import pytest

from mazesmith.ui.shell.app import Scene
from tests.rules.mazes import scribble
from tests.ui.driver import Driver
from tests.ui.monkey import Monkey
from tests.ui.watched import drawn_game


def test_a_monkey_gets_about_and_breaks_nothing():
    monkey = Monkey(0)
    monkey.work(2000)
    assert len(monkey.seen) >= 8


@pytest.mark.parametrize("mode", ["chase", "run"])
def test_levels_with_no_design_can_be_drawn_in_both_views_and_any_window(mode):
    with Driver(Scene) as driver:
        assert (
            sum(drawn_game(driver.app, scribble(seed, mode), seed, most_ticks=400) for seed in range(8)) > 50
        )
