"""`mazesmith refine`."""

import pytest

import mazesmith
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.ratings.scope import Scope
from mazesmith.ratings.store import Store
from mazesmith.supply.learning.family_tree import parents_of
from mazesmith.supply.packs.filling import ramp_difficulty
from mazesmith.supply.playtests.refining.plan import plan_for
from tests.ratings.helpers import fill, level_of, play_of


@pytest.fixture(scope="module")
def ramp():
    return mazesmith.generate("walker", count=5, size=(21, 21), targets={"difficulty": "25:60"})


def rate(levels, stars, people=10, lost=(), **more):
    plays = [
        play_of(level, f"P{n}", max(1, own - n % 2), outcome="lost" if level in lost else "cleared", **more)
        for level, own in zip(levels, stars, strict=False)
        for n in range(people)
    ]
    fill(Store(), levels, plays)


def test_the_bad_are_replaced_in_place_by_children_of_the_best_at_the_same_difficulty(cli, tmp_path, ramp):
    rate(ramp, [5, 2, 4, 5, 2])
    mazesmith.save(ramp, tmp_path / "in.json", name="Autumn")
    status, out, _ = cli("refine", tmp_path / "in.json", "-o", tmp_path / "out.json", "--jobs", 1)
    new = mazesmith.load(tmp_path / "out.json")
    assert status == 0 and [a == b for a, b in zip(new, ramp, strict=True)] == [
        True,
        False,
        True,
        True,
        False,
    ]
    for place in (1, 4):
        assert set(parents_of(new[place])) == {ramp[0].id, ramp[3].id}
        assert ramp_difficulty(new[place]) == pytest.approx(ramp_difficulty(ramp[place]), abs=8)
        assert mazesmith.check(new[place]).playable
    assert (
        "Level 2 is replaced: it did badly (1." in out and "Level 3 stays" in out and "2 of them new" in out
    )
    assert mazesmith.refine(tmp_path / "in.json") == new != mazesmith.refine(ramp, seed=1)


def test_replacements_follow_the_rooms_taste():
    levels = mazesmith.generate("walker", count=24, size=(21, 21))
    by_dead_ends = sorted(levels, key=lambda level: measure(level)["dead-ends"])
    rate(by_dead_ends, [2 + place // 6 for place in range(24)])
    curve = mazesmith.refine(levels, replace=[1])[0].origin["taste"]["dead-ends"]
    assert curve[-1][1] > curve[0][1] + 1


def test_named_levels_are_replaced_without_ratings_and_a_chase_stays_a_chase(ramp):
    [chase] = mazesmith.generate("blocks")
    new = mazesmith.refine([ramp[0], chase], replace=[2])
    assert new[0] == ramp[0] and new[1] != chase
    assert (new[1].mode, new[1].width, new[1].height) == ("chase", chase.width, chase.height)


@pytest.mark.parametrize(
    "origin", [{}, {"generator": "walker", "settings": 7}, {"generator": "gone", "difficulty": "x"}]
)
def test_a_level_from_anywhere_can_be_replaced_and_be_a_parent(origin):
    levels = [level_of(seed, side=15).with_origin(origin) for seed in range(3)] + [
        Level(["####", "#PE#", "####"])
    ]
    rate(levels, [5, 5, 2, 2])
    new = mazesmith.refine(levels)
    assert new[:2] == levels[:2] and not set(new[2:]) & set(levels) and new[2].width == 15
    assert all(report.playable for report in mazesmith.check(new))


def test_a_places_mask_is_kept(ramp):
    mask = ["?" * 21] * 8 + ["?" * 7 + "#" * 7 + "?" * 7] * 5 + ["?" * 21] * 8
    levels = [*ramp[:2], *mazesmith.generate("walker", mask=mask)]
    rate(levels, [5, 5, 2])
    assert {row[7:14] for row in mazesmith.refine(levels)[2].rows[8:13]} == {"#" * 7}


def test_of_the_undecided_the_dull_go_and_the_hard_and_the_unrated_stay(ramp):
    rate(ramp[:4], [4, 4, 2, 3], people=2, lost=ramp[3:])
    places = plan_for(ramp, Store(), Scope()).places
    assert [place.goes for place in places] == [False, False, True, False, False]
    assert "nobody" in places[4].why


def test_only_the_chosen_ratings_count(ramp):
    rate(ramp[:2], [5, 2], playtest="spring")
    rate(ramp[:2], [2, 5], playtest="summer")
    assert (
        mazesmith.refine(ramp[:2], playtests=["summer"])[1]
        == ramp[1]
        != mazesmith.refine(ramp[:2], playtests="spring")[1]
    )


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        ((), 1, "no ratings"),
        (("--replace", "6"), 2, "no level 6"),
        (("--replace", "two"), 2, "such as 3,7"),
        (("-o", "x.tmx"), 2, "holds one"),
    ],
)
def test_refusals(cli, tmp_path, ramp, options, status, cause):
    mazesmith.save(ramp, tmp_path / "in.json")
    found = cli("refine", tmp_path / "in.json", "-o", tmp_path / "out.json", *options)
    assert found[0] == status and cause in found[2] and not (tmp_path / "out.json").exists()
