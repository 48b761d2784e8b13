from collections import Counter

import numpy as np
import pytest

from mazesmith.generator.rng import below, bits, shuffle, stream, uniform


def test_the_stream_is_splitmix64():
    rng = np.array([1234567], np.uint64)
    assert [bits(rng) for _ in range(2)] == [6457827717110365317, 3203168211198807973]


def test_draws_cover_their_range_evenly():
    rng = stream(1)
    assert all(900 < count < 1100 for count in np.bincount([below(rng, 5) for _ in range(5000)], minlength=5))
    assert np.mean([uniform(rng) for _ in range(5000)]) == pytest.approx(0.5, abs=0.02)


def test_every_order_is_shuffled_equally_often():
    rng, orders = stream(1), Counter()
    for _ in range(3000):
        items = np.arange(3, dtype=np.int32)
        shuffle(rng, items)
        orders[tuple(items)] += 1
    assert list(orders.values()) == pytest.approx([500] * 6, rel=0.15)
