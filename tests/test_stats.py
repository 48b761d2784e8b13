from dataclasses import astuple

import numpy as np
import pytest

from mazesmith.stats import Estimate, from_deviation, mean_of, ratio_of, share_of


@pytest.mark.parametrize(("runs", "student"), [(2, 12.706), (6, 2.571), (7, 2.447), (20, 2.093), (30, 2.045)])
def test_intervals_use_students_t(runs, student):
    assert from_deviation(0, runs**0.5, runs).high == pytest.approx(student, abs=0.002)


def test_one_run_has_no_interval():
    assert mean_of([4]) == Estimate(4)
    assert ratio_of([6], [4]).scaled(100, -100) == Estimate(50)


def test_intervals_cover_the_truth_19_times_in_20():
    samples = np.random.default_rng(0).normal([[30], [20]], 3, (1000, 2, 20))
    means = [mean_of(top) for top, _ in samples]
    ratios = [ratio_of(*pair) for pair in samples]
    assert np.mean([each.low < 30 < each.high for each in means]) == pytest.approx(0.95, abs=0.02)
    assert np.mean([each.low < 1.5 < each.high for each in ratios]) == pytest.approx(0.95, abs=0.02)


def test_shares_have_wilsons_interval():
    assert astuple(share_of(0, 30)) == pytest.approx((0, 0, 0.1135), abs=1e-4)
    assert astuple(share_of(17, 30)) == pytest.approx((0.5667, 0.3920, 0.7262), abs=1e-4)
