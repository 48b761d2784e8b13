import subprocess
import sys
from itertools import pairwise

import pytest

from mazesmith.errors import MazesmithError
from mazesmith.generator.kinds.blocks.halves import Ancestor
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.validate import problems
from mazesmith.rules.bots import bot_for
from mazesmith.rules.dice import Dice
from mazesmith.rules.forge.halves import HEATS, Half, Side, joined
from mazesmith.supply.forge.smith import RECIPES
from mazesmith.supply.forge.trails import with_trail
from tests.supply.forge.anvil import Idle, ancestors, smith_for


def walls(level):
    return set(level.find("#"))


def play(game, halves):
    bot = bot_for(game)
    while len(game.halves) < halves:
        game.step(bot.command())


@pytest.mark.parametrize("index", range(0, 24, 6))
def test_children_meet_their_parent_differ_from_it_and_have_fewer_loops_the_hotter_they_are(index):
    parent = Ancestor(ancestors()[index]).redrawn()
    children = [Ancestor(parent).child(RECIPES[heat].loops, index) for heat in (1, 3, 5)]
    loops = [measure(child)["loops"] for child in children]
    assert loops[0] > loops[1] > loops[2] and loops[0] - loops[2] >= 6
    for child in children:
        assert 40 < len(walls(child) ^ walls(parent)) < 260
        for side in Side:
            assert measure(joined(parent, Half.of(child, side, 1)))["dead-ends"] == 0


@pytest.mark.parametrize("side", Side)
@pytest.mark.parametrize("heat", HEATS)
def test_a_trail_is_one_line_of_about_the_length_asked_and_leaves_the_other_half_alone(side, heat):
    maze, recipe = Ancestor(ancestors()[heat]).redrawn(), RECIPES[heat]
    level = with_trail(maze, side, recipe.pellets, recipe.powers, Dice(heat))
    trail = {place for place in level.find(".o") if Side.of(place[1], level) is side}
    assert abs(len(trail) - recipe.pellets) <= recipe.pellets / 4
    assert len(trail & set(level.find("o"))) == recipe.powers
    # The start and the first ghost's place have no pellet, but the trail may pass over them.
    reached, waiting = set(), [min(trail)]
    while waiting:
        reached.add(place := waiting.pop())
        waiting += set(level.neighbours(place)) & trail.union(level.find("PG")) - reached
    assert trail <= reached
    assert Half.of(level, side.other, 1) == Half.of(maze, side.other, 1) and walls(level) == walls(maze)


def test_each_half_is_ordered_at_every_heat_from_the_one_that_it_will_replace():
    smith = smith_for(3)
    play(smith.game, 2)
    wanted, level = smith._prefetcher.wanted, smith.game.level
    for side in Side:
        own = [order for order in wanted if order.seed % 2 == side]
        assert sorted(order.heat for order in own) == list(HEATS)
        half = side.columns(level)
        assert {place for place in walls(own[0].after) ^ walls(level) if place[1] in half} == set()
    plain = smith.plain_maze()
    assert walls(plain) == walls(level) and len(plain.find(".")) > 170 and not problems(plain)


def test_a_generator_that_never_answers_holds_nothing_up():
    game = smith_for(3, Idle()).game
    play(game, 3)
    assert all(one.level != other.level for one, other in pairwise(game.mazes))
    assert walls(game.level) == walls(game.opening)


def test_only_an_arcade_maze_can_be_an_ancestor():
    with pytest.raises(MazesmithError, match="only an arcade maze"):
        Ancestor(Level(["#" * 28, *["#P" + "." * 25 + "#"], *["#" + "." * 26 + "#"] * 28, "#" * 28]))


def test_neither_the_game_nor_the_breeding_loads_numba():
    script = """if True:
        import sys
        from mazesmith.supply.forge.smith import breed_half
        from tests.supply.forge.anvil import Idle, smith_for
        smith_for(0, idle := Idle())
        assert breed_half(idle.wanted[0]).level != idle.wanted[0].after
        assert "numba" not in sys.modules
    """
    subprocess.run([sys.executable, "-c", script], check=True)
