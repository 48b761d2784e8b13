"""The model of levels and raters, its verdicts and its comparisons."""

from itertools import product
from statistics import fmean

import numpy as np
import pytest

from mazesmith.ratings.merit import posterior
from mazesmith.ratings.merit.comparing import compare_generators, compare_packs
from mazesmith.ratings.merit.posterior import Posterior
from mazesmith.ratings.merit.verdicts import standings
from mazesmith.ratings.merit.votes import LEVEL_SHRINKAGE, Rating, one_vote_each
from tests.ratings.studies import Study, covers


def room(stars_by_level, people=20, name="p"):
    """Return the ratings of a room of people, of whom every other one gives a star less."""
    return [
        Rating(level, f"{name}{n}", max(1, stars - n % 2))
        for level, stars in stars_by_level.items()
        for n in range(people)
    ]


def plain_posterior(votes, contrasts):
    """Return the means and deviations of `contrasts @ merits`, as an independent check.

    It conditions one large normal distribution at every point of the grid. Covariances are in units of the
    noise's variance.
    """
    levels = votes.level.max() + 1
    same_rater = votes.rater[:, None] == votes.rater
    shares = posterior.rater_group_shares(votes, np.arange(levels))
    stars = votes.stars - posterior._USUAL_STARS
    noise = Posterior(votes).noise
    priors = (posterior._NOISE_PRIOR, posterior._LEVEL_SD_PRIOR, posterior._RATER_SD_PRIOR)
    logs = []
    means = []
    variances = []
    for level_ratio, rater_ratio in product(posterior._SD_RATIOS, repeat=2):
        of_merits = (posterior._OVERALL_SD / noise) ** 2 + level_ratio**2 * np.eye(levels)
        of_stars = of_merits[votes.level][:, votes.level] + rater_ratio**2 * same_rater
        of_stars += np.diag(1 / votes.weight) + (posterior._GROUP_SD / noise) ** 2 * shares @ shares.T
        cross = contrasts @ of_merits[:, votes.level]
        gain = np.linalg.solve(of_stars, cross.T).T
        squares = stars @ np.linalg.solve(of_stars, stars)
        for sigma in posterior._NOISE_GRID:
            sds = (sigma, level_ratio * sigma, rater_ratio * sigma)
            scores = [np.log(sd / each.median) / each.log_sd for sd, each in zip(sds, priors, strict=True)]
            log_prior = -np.square(scores).sum() / 2
            logs.append(log_prior - (np.linalg.slogdet(of_stars * sigma**2)[1] + squares / sigma**2) / 2)
            means.append(gain @ stars + posterior._USUAL_STARS * contrasts.sum(axis=1))
            variances.append(sigma**2 * np.diag(contrasts @ of_merits @ contrasts.T - gain @ cross.T))
    weights = np.exp(np.array(logs) - max(logs))
    mean = np.average(means, 0, weights)
    return mean, np.sqrt(np.average(variances + (means - mean) ** 2, 0, weights))


@pytest.mark.parametrize(("raters", "levels"), [(4, 12), (9, 4)])
def test_the_posterior_matches_a_plain_one_whichever_side_is_eliminated(monkeypatch, raters, levels):
    monkeypatch.setattr(posterior, "_NOISE_GRID", posterior._NOISE_GRID[::8])
    ratings = [each for each in Study(3, raters, balanced=False).ratings if int(each.level_id) < levels]
    votes, ids = one_vote_each([*ratings, Rating("00", "eye", 2, by_eye=True)])
    each = np.eye(len(ids))
    weights = np.linspace(0, 2, len(ids)) / len(ids)
    fitted = Posterior(votes)
    found = zip(fitted.merits(), fitted.merits(weights), fitted.of_levels(weights), strict=True)
    expected = plain_posterior(votes, np.vstack([each, each - weights, weights]))
    assert np.array([np.hstack(part) for part in found]) == pytest.approx(np.array(expected), abs=0.004)


def test_taste_uses_the_same_model_at_fixed_spreads(monkeypatch):
    monkeypatch.setattr(posterior, "_SD_RATIOS", np.array([LEVEL_SHRINKAGE**-0.5]))
    votes, _ = one_vote_each(Study(1, 20, balanced=False).ratings)
    monkeypatch.setattr(posterior, "_MOST_GROUPS_WITH_SHARES", 0)
    adjusted = votes.stars - votes.biases().generosity[votes.rater] - votes.stars.mean()
    guessed = np.bincount(votes.level, adjusted) / (np.bincount(votes.level) + LEVEL_SHRINKAGE)
    merits = Posterior(votes).merits().mean
    assert merits - merits.mean() == pytest.approx(guessed - guessed.mean(), abs=0.02)


def test_intervals_hold_the_truth_about_as_often_as_they_claim():
    studies = [Study(seed, 5, balanced=bool(seed % 2)) for seed in range(60)]
    held = [covers(each.stars, s.truth[key]) for s in studies for key, each in standings(s.ratings).items()]
    assert 0.92 < fmean(held) < 0.985


def test_pooling_the_raters_of_a_vast_store_changes_little(monkeypatch):
    votes, _ = one_vote_each(Study(2, 60, balanced=False).ratings)
    average = np.full(12, 1 / 12)
    whole = Posterior(votes).merits(average)
    monkeypatch.setattr(posterior, "_MOST_SOLVED", 10)
    pooled = Posterior(votes).merits(average)
    assert pooled.mean == pytest.approx(whole.mean, abs=0.1) and (pooled.mean != whole.mean).all()
    assert pooled.deviation == pytest.approx(whole.deviation, rel=0.2)


def test_replays_count_once():
    ratings = room({"a": 5, "b": 4, "worst": 3})
    again = Rating("worst", "designer", 5)
    assert standings(ratings + [again] * 30) == standings([*ratings, again])
    assert list(standings(ratings + [again] * 30))[-1] == "worst"


def test_one_person_gets_a_wide_interval_for_a_level_and_none_for_a_generator():
    [alone] = standings([Rating("a", "ada", 5)] * 10).values()
    assert alone.stars.low < 3.2 and (alone.raters, alone.verdict) == (1, "undecided")
    ratings = room(dict.fromkeys("abcdef", 5), people=1)
    assert compare_generators(ratings, dict.fromkeys("abcdef", "g")).stars["g"].low is None


@pytest.mark.parametrize("who", ["p0", "stranger"])
def test_a_single_five_does_not_outrank_twenty_people(who):
    ratings = [Rating("many", f"p{n}", 5 - (n == 0)) for n in range(20)]
    assert list(standings([*ratings, Rating("one", who, 5)])) == ["many", "one"]


def test_a_level_gains_nothing_by_meeting_generous_raters():
    ratings = [Rating("lucky", f"kind{n}", 4) for n in range(10)] + [
        Rating("good", f"harsh{n}", 2) for n in range(10)
    ]
    ratings += [
        each for n in range(3) for each in (Rating("good", f"kind{n}", 5), Rating("lucky", f"harsh{n}", 1))
    ]
    assert standings(ratings)["good"].stars.value > standings(ratings)["lucky"].stars.value + 0.3


def test_a_rating_by_eye_gives_way_to_one_after_play():
    played = room({"a": 4, "b": 3}, people=4)
    assert standings([*played, Rating("a", "p0", 1, by_eye=True)]) == standings(played)


@pytest.mark.parametrize(
    ("stars", "people", "verdicts"),
    [
        ((5, 4, 4, 2), 20, "keep keep keep cut"),
        ((5, 4, 4, 2), 2, "undecided undecided undecided undecided"),
        ((2, 2, 1), 20, "cut cut cut"),
        ((5,), 20, "keep"),
        ((3,), 20, "cut"),
    ],
)
def test_verdicts(stars, people, verdicts):
    found = standings(room(dict(zip("abcd", stars, strict=False)), people)).values()
    assert " ".join(each.verdict for each in found) == verdicts
    assert all(bool(each.more_raters) == (each.verdict == "undecided") for each in found)


def test_the_worst_of_a_loved_pack_is_kept():
    ratings = [Rating(level, str(n), 5) for level in "ab" for n in range(40)] + room({"c": 5}, 40, name="")
    assert standings(ratings)["c"].lead < -0.25 and standings(ratings)["c"].verdict == "keep"


def test_as_many_more_raters_as_are_asked_for_settle_a_level_if_they_agree():
    study = Study(5, 6)
    key, before = max(standings(study.ratings).items(), key=lambda pair: pair[1].more_raters)

    def verdict(copies):
        crowd = [each._replace(person=f"{n} {each.person}") for n in range(copies) for each in study.ratings]
        return standings(crowd)[key].verdict

    assert before.more_raters > 20
    assert verdict(2) == "undecided" != verdict(2 + before.more_raters // 6)


def test_losing_is_told_from_dislike():
    ratings = [
        each._replace(outcome="lost" if each.level_id == "hard" else "cleared")
        for each in room({"a": 4, "b": 4, "hard": 3, "dull": 3})
    ]
    found = standings(ratings)
    assert found["hard"].lead == pytest.approx(found["dull"].lead)
    assert found["hard"].adjusted_lead > 0 > found["dull"].adjusted_lead


def test_raters_who_disagree_on_two_generators_widen_the_interval():
    def width(taste):
        ratings = [
            Rating(f"{side}{level}", str(n), 3 + taste * (-1) ** (n + (side == "a")) + (level + n) % 2)
            for side, level, n in product("ab", range(12), range(8))
        ]
        [gap] = compare_generators(ratings, {each.level_id: each.level_id[0] for each in ratings}).differences
        return gap.stars.high - gap.stars.low

    assert width(1) > 2.5 > 1 > width(0)


def test_packs_rated_by_different_people_can_still_be_compared():
    ratings = room({"a": 5, "b": 5}, name="x") + room({"c": 3, "d": 3}, name="y")
    [gap] = compare_packs(ratings, {"old": "cd", "new": "ab", "unrated": "e"}).differences
    assert (gap.better, gap.raters, gap.clear) == ("new", 0, True) and covers(gap.stars, 2)
