"""The model, on made-up measures and simulated raters."""

import numpy as np
import pytest

from mazesmith.ratings.choices import Choice
from mazesmith.ratings.merit.votes import Rating
from mazesmith.ratings.taste.contrasts import NO_CHOICES, contrasts_of
from mazesmith.ratings.taste.evidence import gather, positions_of
from mazesmith.ratings.taste.held_out import held_out_errors
from mazesmith.ratings.taste.preferences import fit_sceptically, leanings, preferences
from mazesmith.ratings.taste.regression import fit
from mazesmith.ratings.taste.traits import LEARNT, prior, score

NAMES = ("path", "turns", "dead-ends", "junctions", "corners", "longest-corridor")


class World:
    """Levels whose measures are 100 ± 12, and raters whose taste is a function of their standard scores."""

    def __init__(self, seed=0):
        self.random = np.random.default_rng(seed)
        self.measures = {}

    def level(self, **z):
        z = {name: self.random.normal() for name in NAMES} | z
        key = f"{len(self.measures):05}"
        self.measures[key] = {name: 100 + 12 * value for name, value in z.items()} | {"size": 1000}
        return key, z

    def rate(self, taste, levels, who="ada"):
        levels = [self.level() for _ in range(levels)] if isinstance(levels, int) else levels
        noisy = ((key, 3 + taste(z) + self.random.normal(0, 0.7)) for key, z in levels)
        return [Rating(key, who, int(np.clip(round(stars), 1, 5))) for key, stars in noisy]

    def claims(self, ratings):
        evidence = gather(ratings, self.measures)
        return [each[:2] for each in preferences(evidence, fit_sceptically(evidence, "run"))]

    def posterior(self, ratings, start=None):
        return fit(gather(ratings, self.measures), LEARNT["run"], start or {})


def gain(curves, name):
    """Return the stars gained from one standard deviation below the usual amount to one above."""
    usual = dict.fromkeys(NAMES, 100) | {"size": 1000}
    low, high = score(curves, positions_of([usual | {name: 88}, usual | {name: 112}]))
    return high - low


@pytest.mark.parametrize(
    ("taste", "claims"),
    [
        (lambda z: z["turns"], {("turns", "more")}),
        (lambda z: -z["turns"], {("turns", "less")}),
        (lambda z: 1 - z["path"] ** 2, {("path", "medium")}),
        (lambda z: z["path"] ** 2 - 1, {("path", "extremes")}),
        (lambda z: 0.8 * (z["corners"] - z["path"]), {("corners", "more"), ("path", "less")}),
    ],
)
def test_it_names_the_hidden_taste_and_no_other(taste, claims):
    world = World()
    assert set(world.claims(world.rate(taste, 60))) == claims


def test_random_and_unvarying_answers_yield_no_claim():
    world = World()
    levels = [world.level()[0] for _ in range(30)]
    for _ in range(25):
        assert world.claims([Rating(key, "ada", world.random.integers(1, 6)) for key in levels]) == []
    assert world.claims([Rating(key, "ada", 5) for key in levels]) == []


def test_a_generous_rater_does_not_lend_merit_to_the_levels_they_met():
    world = World()
    ratings = world.rate(
        lambda z: 1.2, [world.level(path=world.random.normal(1.5, 0.5)) for _ in range(40)], "kind"
    )
    ratings += world.rate(
        lambda z: -1.2, [world.level(path=world.random.normal(-1.5, 0.5)) for _ in range(40)], "harsh"
    )
    assert abs(gain(world.posterior(ratings).curves(), "path")) < 0.3
    assert world.claims(ratings) == []
    assert world.claims([each._replace(person="one") for each in ratings]) == [("path", "more")]


def test_many_ratings_of_a_few_levels_are_not_taken_for_many_levels():
    world = World()
    levels = [world.level() for _ in range(12)]
    levels = [(key, {"charm": world.random.normal(0, 0.7)}) for key, _ in levels]
    assert (
        world.claims([r for n in range(60) for r in world.rate(lambda z: z["charm"], levels, str(n))]) == []
    )


def test_its_uncertainty_shrinks_with_ratings_and_covers_the_truth():
    world = World()
    spreads = []
    for count in (8, 200):
        posterior = world.posterior(world.rate(lambda z: 0.5 * z["path"], count))
        gains = [gain(posterior.sample(world.random), "path") for _ in range(200)]
        assert min(gains) < 1.0 < max(gains)
        assert np.mean(gains) == pytest.approx(gain(posterior.curves(), "path"), abs=0.1)
        spreads.append(np.std(gains))
    assert spreads[1] < spreads[0] / 2


def test_a_player_starts_from_the_crowd_and_can_leave_it():
    world = World()
    crowd = world.posterior(
        [r for n in range(5) for r in world.rate(lambda z: z["turns"], 20, str(n))]
    ).curves()
    assert gain(world.posterior([], crowd).curves(), "turns") == pytest.approx(gain(crowd, "turns"))
    assert gain(world.posterior(world.rate(lambda z: z["turns"], 3), crowd).curves(), "turns") > 1
    assert gain(world.posterior(world.rate(lambda z: -z["turns"], 20), crowd).curves(), "turns") < -1


def test_the_predicted_stars_are_on_the_raters_scale():
    world = World()
    evidence = gather(world.rate(lambda z: 0.8 + 0.3 * z["turns"], 80), world.measures)
    posterior = fit(evidence, LEARNT["run"], prior("run"))
    predicted = posterior.mean_stars() + score(posterior.curves(), evidence.positions)
    assert predicted.mean() == pytest.approx(evidence.stars.mean(), abs=0.01)


def test_a_liking_for_big_levels_is_not_taken_for_one_of_their_counts():
    world = World()
    levels = [world.level(size=world.random.normal()) for _ in range(60)]
    for key, z in levels:
        growth = float(np.exp(z["size"]))
        world.measures[key] |= {"size": 1000 * growth, "dead-ends": world.measures[key]["dead-ends"] * growth}
        world.measures[key] |= dict.fromkeys(set(NAMES) - {"dead-ends"}, 0)
    assert world.claims(world.rate(lambda z: z["size"], levels)) == [("size", "more")]


def test_held_out_error_beats_the_mean_only_when_there_is_something_to_learn():
    world = World()
    opposed = world.rate(lambda z: z["path"], 40) + world.rate(lambda z: -z["path"], 40, "bo")
    errors = held_out_errors(gather(opposed, world.measures), "run")
    assert errors.model < 0.8 * errors.mean
    errors = held_out_errors(gather(world.rate(lambda z: 0, 40), world.measures), "run")
    assert errors.model > 0.97 * errors.mean


def test_stars_that_only_follow_winning_are_not_put_down_to_the_shape_that_wins():
    world = World()
    ratings = []
    for key, z in (world.level() for _ in range(60)):
        won = z["path"] + world.random.normal(0, 0.5) < 0
        [rating] = world.rate(lambda z, won=won: 1.7 * (won - 0.5), [(key, z)])
        ratings.append(rating._replace(outcome="cleared" if won else "lost"))
    assert world.claims(ratings) == []
    assert abs(gain(world.posterior(ratings).curves(), "path")) < 0.15
    assert world.claims([each._replace(outcome="") for each in ratings]) == [("path", "less")]


@pytest.mark.parametrize("replays", [False, True])
def test_one_keen_rater_does_not_outvote_nineteen(replays):
    world = World()
    levels = [world.level() for _ in range(12)]
    crowd = [r for n in range(19) for r in world.rate(lambda z: 0.6 * z["turns"], levels, str(n))]
    keen = world.rate(lambda z: -z["turns"], levels * 40 if replays else 480, "keen")
    assert gain(world.posterior(crowd + keen).curves(), "turns") > 0.4


def chosen_by(world, appeal, count):
    choices = []
    for _ in range(count):
        offered = [world.level() for _ in range(3)]
        for key, z in offered:
            world.measures[key]["difficulty"] = 50 + 14 * z["path"]
        best, *others = (key for key, z in sorted(offered, key=lambda each: -appeal(each[1])))
        choices.append(Choice(player="ada", chosen=best, passed_over=tuple(others)))
    return contrasts_of(choices, world.measures)


def test_choices_alone_teach_a_taste_but_it_stays_a_guess():
    world = World()
    choices = chosen_by(world, lambda z: z["corners"], 30)
    nothing = gather([], {})
    assert gain(fit(nothing, LEARNT["run"], {}, choices).curves(), "corners") > 0.5
    first = leanings(nothing, "run", choices)[0]
    assert (first.preference[:2], first.sure) == (("corners", "more"), False)


def test_always_choosing_the_hardest_is_not_taken_for_a_taste_in_shape():
    world = World()
    posterior = fit(gather([], {}), LEARNT["run"], {}, chosen_by(world, lambda z: z["path"], 30))
    assert abs(gain(posterior.curves(), "path")) < 0.1


def test_a_leaning_is_a_guess_until_the_ratings_prove_it():
    world = World()
    ratings = world.rate(lambda z: 2 * z["turns"], 40)
    early, late = (
        leanings(gather(ratings[:count], world.measures), "run", NO_CHOICES)[0] for count in (9, 40)
    )
    assert [(each.preference.trait, each.sure) for each in (early, late)] == [
        ("turns", False),
        ("turns", True),
    ]
