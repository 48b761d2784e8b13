from mazesmith import formats
from mazesmith.files import shipped
from mazesmith.level.level import Level
from mazesmith.rules.chase.medals import ChaseMedal, medals_won, score_to_reach
from mazesmith.rules.game import Setup
from mazesmith.rules.kinds import start

ARCADE = formats.load(shipped("levels") / "chase.json").levels[0]


def test_the_score_asks_for_more_than_pellets_and_for_less_where_ghosts_cannot_be_eaten():
    pellets = 10 * len(ARCADE.find(".")) + 50 * len(ARCADE.find("o"))
    easy, normal, no_fright = (
        score_to_reach(ARCADE, setup) for setup in (Setup(difficulty="easy"), Setup(), Setup(number=19))
    )
    assert easy > normal > no_fright > pellets


def test_a_level_with_nothing_but_pellets_can_give_all_three():
    game = start(Level(["#######", "#.o..P#", "#######"]), Setup(score=5000))
    while not game.over:
        game.step()
    assert medals_won(game) == set(ChaseMedal)


def test_each_medal_has_its_own_condition_and_points_from_earlier_levels_do_not_count():
    game = start(ARCADE, Setup(score=50_000))
    game.score += score_to_reach(ARCADE, game.setup)
    assert not medals_won(game)
    game.outcome, game.death_places = "cleared", [(1, 1)]
    assert medals_won(game) == {ChaseMedal.CLEARED, ChaseMedal.SCORE}
    game.score, game.death_places = game.score - 1, []
    assert medals_won(game) == {ChaseMedal.CLEARED, ChaseMedal.UNSCATHED}
