"""Endless play that is bred for one player."""

from dataclasses import replace

import pytest

from mazesmith.level.level import Level
from mazesmith.ratings.history import PlayedLevel
from mazesmith.ratings.store import Store
from mazesmith.supply.campaigns.lineage import MIDDLE, Lineage
from mazesmith.supply.learning.family_tree import family_tree, parents_of
from mazesmith.supply.orders import captions
from mazesmith.supply.orders.offspring import fill, score_percent_of
from mazesmith.supply.orders.order import LevelOrder
from tests.ratings.helpers import level_of, play_of
from tests.rules.mazes import ARCADE
from tests.supply.campaigns.test_campaign import FRESH, Desk


@pytest.fixture
def lineage():
    lineage = Lineage("chase", None, None, "ada")
    lineage.seed = 1
    return lineage


def plain(seed):
    return fill(LevelOrder("blocks", "chase", seed)).level


def test_the_first_stars_decide_whose_children_are_on_offer(lineage):
    played = plain(1)
    children = {
        stars: sum(parents_of(fill(order).level) == (played.id,) for order in lineage.offer(1, played, stars))
        for stars in (1, 3, 5)
    }
    assert children == {1: 0, 3: 2, 5: 3}


def test_the_offer_runs_from_gentle_to_tough_and_the_tough_one_is_worth_more(lineage):
    gentle, middle, tough = (fill(order) for order in lineage.offer(1, plain(1), 5))
    assert (
        gentle.level.origin["difficulty"]
        < middle.level.origin["difficulty"]
        < tough.level.origin["difficulty"]
    )
    assert (
        tough.score_percent > gentle.score_percent
        and "to stretch you" in tough.why
        and "child of the maze before it" in tough.why
    )


def test_only_this_players_favourites_breed_and_not_one_that_was_just_turned_down(lineage, monkeypatch):
    monkeypatch.setattr("mazesmith.supply.learning.taste.explores", lambda *_: False)
    loved, disliked, anothers, just_played = map(plain, range(4))
    for level, player, stars in (
        (loved, "ada", 5),
        (disliked, "ada", 3),
        (anothers, "bo", 5),
        (just_played, "ada", 4),
    ):
        Store().add(level, play_of(level, player, stars))
    stranger, kin = (fill(lineage.offer(1, just_played, stars)[MIDDLE]) for stars in (1, 5))
    assert (parents_of(stranger.level), stranger.descent) == ((loved.id,), "Child of a 5-star maze")
    assert parents_of(kin.level) == (just_played.id, loved.id)
    assert kin.why.startswith("A child of the maze before it and a maze that you gave 5 stars.")


def test_a_player_who_keeps_losing_is_given_gentler_mazes(lineage):
    first = fill(lineage.order(1)).level
    for _ in range(5):
        Store().add(first, play_of(first, rating=None, outcome="lost"))
    assert fill(lineage.order(2)).level.origin["difficulty"] < first.origin["difficulty"] - 10


def test_every_maze_that_any_stars_could_offer_is_bred_while_its_elder_is_played(lineage):
    desk = Desk(FRESH)
    lineage.fetch(1, desk)
    offered = {order for stars in (None, 1, 2, 3, 4, 5) for order in lineage.offer(1, FRESH.level, stars)}
    assert len(offered) == len({order.seed for order in offered}) == 6 and offered <= set(desk.wishes)
    lineage.choose(2, chosen := offered.pop())
    assert lineage.order(2) == chosen


def test_unreadable_ratings_still_give_a_level(lineage, home):
    home.mkdir()
    Store().path.write_bytes(b"not a database" * 100)
    maze = fill(replace(lineage.order(1), after=plain(1), kin=True))
    assert maze.level.mode == "chase" and "hild" not in maze.why + maze.descent


def test_worth_follows_the_mazes_difficulty_alone():
    worths = [score_percent_of(ARCADE.with_origin({"difficulty": points})) for points in (0, 44, 58, 100)]
    assert (worths, score_percent_of(ARCADE)) == ([75, 100, 150, 200], 100)


def test_differences_are_those_that_the_level_has():
    unpowered = Level([row.replace("o", ".") for row in ARCADE.rows])
    assert captions.differences(unpowered, ARCADE) == ("fewer power pellets",)
    assert captions.differences(ARCADE, unpowered) == ("more power pellets",)
    assert captions.differences(ARCADE, ARCADE) == ()


def test_a_card_names_what_the_others_lack():
    own, other = ("more tunnels", "twistier", "fewer pellets"), ("more tunnels", "twistier")
    assert captions.told_apart(own, [own, other]) == "More tunnels, fewer pellets"


@pytest.mark.parametrize(
    ("origin", "words"),
    [
        ({}, "Made by hand, or by another program."),
        ({"generator": "ca", "seed": 7, "difficulty": 30}, "Ornaments, bred from seed 7, at difficulty 30."),
        ({"generator": "x\0", "seed": [], "difficulty": {}, "parents": 0}, "x, bred."),
    ],
)
def test_any_level_can_say_why_it_is_here(origin, words):
    assert captions.origin_in_words(ARCADE.with_origin(origin)) == words


def child(seed, *parents):
    return level_of(seed).with_origin(
        {"parents": [{"mode": "run", "rows": list(each.rows)} for each in parents]}
    )


def tree_of(*oldest_first, generations=5, breadth=3):
    tree = family_tree([PlayedLevel(level, None) for level in reversed(oldest_first)], generations, breadth)
    return [{each.level for each in generation} for generation in tree]


def test_a_child_stands_in_the_generation_after_its_younger_parent():
    mother, father = child(1), child(2)
    daughter = child(3, mother, father)
    grandchild = child(4, daughter, father)
    assert tree_of(mother, father, daughter, grandchild) == [{mother, father}, {daughter}, {grandchild}]


def test_a_full_tree_keeps_the_latest_mazes_and_their_parents_however_old():
    strangers = [child(seed) for seed in range(6)]
    heir = child(9, strangers[0])
    assert tree_of(*strangers, heir, breadth=2) == [{strangers[0], strangers[5]}, {heir}]


@pytest.mark.parametrize(
    "parents", [7, "ab", [None], [{"rows": 1}], [{"mode": "run", "rows": list(level_of(1).rows)}]]
)
def test_a_forged_origin_does_not_break_the_tree(parents):
    level = level_of(1).with_origin({"parents": parents})
    assert tree_of(level) == [{level}]


def test_a_vast_run_keeps_its_own_far_exit():
    maze = fill(Lineage("run", None, (61, 61), "ada").order(1))
    assert "difficulty" not in maze.level.origin and maze.measures["path"] > 120
