import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from mazesmith.generator.make import make, request_of
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.ratings.store import Store
from mazesmith.supply.learning.taste import explores, plain_words, with_taste
from tests.generator.asking import resolved
from tests.ratings.helpers import fill, level_of, play_of

RUN = resolved(generator="walker", mode="run", size=(15, 15), evaluations=300)
LEVELS = sorted((level_of(seed, side=15) for seed in range(25)), key=lambda level: str(level).count("#"))


def rate(player, rising, store=None, rounds=1, **more):
    """Store 25 ratings a round, whose stars rise, or fall, with the amount of wall."""
    stars = [1 + n // 5 if rising else 5 - n // 5 for n in range(len(LEVELS))]
    rated = list(zip(LEVELS, stars, strict=True)) * rounds
    fill(store or Store(), LEVELS, (play_of(level, player, rating, **more) for level, rating in rated))


def predicted(taste, level):
    measures = measure(level)
    return sum(np.interp(measures[name], *zip(*points, strict=True)) for name, points in taste.items())


def prefers_wall(player):
    taste = with_taste(RUN, player).taste
    return predicted(taste, LEVELS[-2]) - predicted(taste, LEVELS[1])


def test_with_no_ratings_a_run_follows_adams_and_a_chase_is_left_alone():
    taste = with_taste(RUN).taste
    rises = {name: points[-1][1] - points[0][1] for name, points in taste.items()}
    expected = {"turns": 0.911, "dead-ends": 0.858, "detours": -0.863, "wall-pieces": 0.421}
    assert rises == pytest.approx(expected, abs=0.002)
    assert with_taste(resolved(generator="blocks"), "new", explore=True).taste == {}


def test_each_player_gets_their_own_taste_and_a_new_one_the_crowds():
    for player, rising in (("ada", True), ("bo", True), ("cy", True), ("di", False)):
        rate(player, rising)
    assert prefers_wall("ADA") > 2 and prefers_wall("di") < -2
    assert prefers_wall("new") == pytest.approx(prefers_wall(None)) and prefers_wall("new") > 0.5
    assert plain_words("run", "ada") == ["You like solid walls.", "Learnt from 25 ratings of yours."]
    assert plain_words("run", "di")[0] == "You like airy mazes."
    assert plain_words("run", "new")[1] == "Other players like solid walls."
    assert plain_words("chase", "ada") == ["Rate levels, and new ones will follow your taste."]


def test_a_players_taste_follows_their_latest_500_ratings():
    rate("ada", False, rounds=20, played_at="2025-01-01")
    rate("ada", True, rounds=40, played_at="2024-01-01")
    assert plain_words("run", "ada") == ["You like airy mazes.", "Learnt from 500 ratings of yours."]


def test_in_a_crowd_nobodys_ratings_push_out_anothers(monkeypatch):
    monkeypatch.setattr("mazesmith.ratings.taste.evidence.LATEST_OF_EACH", 50)
    rate("keen", False, rounds=20, played_at="2025-01-01")
    for number in range(5):
        rate(str(number), True, played_at="2024-01-01")
    assert plain_words("run") == ["Players like solid walls.", "Learnt from 175 ratings."]


def test_the_same_ratings_give_the_same_taste_in_whatever_order_they_came(tmp_path):
    other = Store(tmp_path / "other.sqlite")
    for store, players in ((Store(), ("ada", "bo")), (other, ("bo", "ada"))):
        for player in players:
            rate(player, player == "ada", store)
    assert json.dumps(with_taste(RUN, "ada").taste) == json.dumps(with_taste(RUN, "ada", store=other).taste)


def test_counts_scale_with_the_size_asked_for():
    small, large = (with_taste(replace(RUN, size=(side, side))).taste for side in (15, 45))
    assert large["dead-ends"][-1][0] == pytest.approx(9 * small["dead-ends"][-1][0], rel=0.01)


def test_fewer_levels_explore_as_ratings_come_and_each_seed_always_does_the_same():
    shares = [np.mean([explores(seed, ratings) for seed in range(400)]) for ratings in (0, 1, 20, 500)]
    assert shares == pytest.approx([0, 0.71, 0.375, 0.15], abs=0.06)
    rate("ada", True)
    tastes = [with_taste(replace(RUN, seed=seed), "ada", explore=True).taste for seed in (1, 2, 3, 4, 1)]
    assert with_taste(RUN, "ada").taste not in tastes and tastes[0] == tastes[-1] != tastes[1]


def test_ratings_change_what_is_generated_and_the_level_can_be_rebuilt():
    rated = sorted(
        (make(replace(RUN, seed=seed, evaluations=1)) for seed in range(25)), key=lambda x: measure(x)["path"]
    )
    for player, stars in (("long", lambda n: 1 + n // 5), ("short", lambda n: 5 - n // 5)):
        fill(Store(), rated, [play_of(level, player, stars(n)) for n, level in enumerate(rated)])
    long, short = (make(with_taste(replace(RUN, seed=99), player)) for player in ("long", "short"))
    assert measure(long)["path"] >= measure(rated[20])["path"] > measure(short)["path"]
    recorded = Level(long.rows, origin=json.loads(json.dumps(long.origin)))
    assert make(request_of(recorded)) == long


def test_learning_does_not_load_numba():
    rate("ada", True)
    script = (
        "import sys; from mazesmith.supply.learning import taste; "
        "taste.plain_words('run'); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
