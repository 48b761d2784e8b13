"""Which stored ratings the taste model is given, and how it weighs them."""

import numpy as np
import pytest

from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.ratings.merit.votes import Rating
from mazesmith.ratings.store import Store
from mazesmith.ratings.taste.evidence import gather, positions_of, read_evidence
from tests.ratings.helpers import fill, level_of, play_of

LEVEL = level_of(1)
MEASURES = {name: {"size": size} for name, size in (("a", 100), ("b", 400), ("c", 900))}


def read(mode="run", **choice):
    with Store().database.reading() as connection:
        return read_evidence(connection, mode, **choice)


def stars(mode="run", **choice):
    return sorted(read(mode, **choice).stars)


def test_the_latest_ratings_are_those_played_last_whenever_they_were_stored():
    days = {4: 4, 1: 1, 5: 5, 2: 2, 3: 3, 6: None}
    plays = [play_of(LEVEL, rating=rating, played_at=f"2025-03-0{day}") for day, rating in days.items()]
    fill(Store(), [LEVEL], plays)
    assert (stars(latest=2), stars()) == ([4, 5], [1, 2, 3, 4, 5])


def test_ratings_from_one_moment_are_cut_off_alike_on_every_machine():
    plays = [play_of(LEVEL, rating=n, id=str(n), played_at="2025-03-01") for n in range(1, 6)]
    kept = []
    for order in (plays, plays[::-1]):
        fill(Store(), [LEVEL], order)
        kept.append(stars(latest=2))
        Store().forget("ada")
    assert kept[0] == kept[1]


def test_ratings_are_chosen_by_mode_and_player():
    chase = level_of(1, "chase")
    plays = [play_of(LEVEL, "Ada", 1), play_of(LEVEL, "bo", 2), play_of(LEVEL, "cy", 3), play_of(chase)]
    fill(Store(), [LEVEL, chase], plays)
    assert (stars(), stars("chase")) == ([1, 2, 3], [4])
    assert (stars(of="ADA"), stars(but="ADA")) == ([1], [2, 3])


def test_a_rating_by_eye_counts_half_and_as_another_raters():
    fill(Store(), [LEVEL], [play_of(LEVEL, rating=2), play_of(LEVEL, rating=5, source="by-eye")])
    evidence = read()
    assert dict(zip(evidence.stars, evidence.weight, strict=True)) == {2: 1, 5: 0.5}
    assert len(set(evidence.rater)) == 2


def test_a_stored_level_is_placed_by_its_measures_and_area():
    level = Level(["#" * 30, "#P" + " " * 26 + "E#", *["#" * 30] * 8])
    Store().add(level, play_of(level))
    expected = positions_of([measure(level) | {"size": 300}])
    assert {name: list(values) for name, values in read().positions.items()} == {
        name: list(values) for name, values in expected.items()
    }


def test_a_part_of_the_evidence_keeps_each_rating_with_its_level_and_rater():
    whole = gather([Rating("a", "ada", 1), Rating("b", "bo", 2), Rating("c", "cy", 3)], MEASURES)
    part = whole.only(whole.stars > 1)
    assert (len(part), part.levels, list(part.rater)) == (2, 2, list(whole.rater[1:]))
    assert list(part.positions["size"][part.level]) == list(whole.positions["size"][1:])


def test_a_rater_who_marks_the_same_levels_two_stars_higher_is_allowed_for():
    measures = {f"{n:03}": {"size": 100} for n in range(102)}
    *shared, only_kind, only_harsh = measures
    ratings = [Rating(key, "kind", 3 + n % 3) for n, key in enumerate(shared)]
    ratings += [Rating(key, "harsh", 1 + n % 3) for n, key in enumerate(shared)]
    evidence = gather([*ratings, Rating(only_kind, "kind", 4), Rating(only_harsh, "harsh", 2)], measures)
    assert np.sort(evidence.biases().generosity) == pytest.approx([-1, 1], abs=0.05)
    means, weights = evidence.level_means()
    assert means[-2:] == pytest.approx([3, 3], abs=0.05)
    assert list(weights[-3:]) == [2, 1, 1]


def test_one_disagreement_is_only_partly_put_down_to_the_raters_and_many_mostly():
    def generosity(levels):
        measures = {str(n): {"size": 100} for n in range(levels)}
        ratings = [Rating(key, who, stars) for key in measures for who, stars in (("kind", 4), ("harsh", 2))]
        return gather(ratings, measures).biases().generosity.max()

    assert 0 < generosity(1) < 0.5 < 0.8 < generosity(10) < 1


def test_a_rater_who_met_only_the_better_levels_is_not_taken_for_generous():
    merits = {str(n): 5 if n % 2 else 1 for n in range(40)}
    ratings = [Rating(key, str(who), stars) for key, stars in merits.items() for who in range(20)]
    ratings += [Rating(key, "lucky", 5) for key, stars in merits.items() if stars == 5]
    evidence = gather(ratings, {key: {"size": 100} for key in merits})
    assert abs(evidence.biases().generosity).max() < 0.25
