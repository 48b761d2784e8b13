import math

from hypothesis import given
from hypothesis import strategies as st

from mazesmith.rules.dice import Dice
from mazesmith.rules.game import FULL_TURN
from mazesmith.rules.run import angles


def test_sines_are_the_nearest_whole_numbers():
    for heading in range(-FULL_TURN, FULL_TURN, 16):
        radians = heading * math.tau / FULL_TURN
        assert angles.sine(heading) == round(math.sin(radians) * angles.ONE)
        assert angles.cosine(heading) == round(math.cos(radians) * angles.ONE)


@given(st.integers(-(10**6), 10**6), st.integers(-(10**6), 10**6).filter(bool))
def test_bearings_agree_with_atan2(east, south):
    exact = round(math.atan2(south, east) / math.tau * FULL_TURN)
    assert abs(angles.shorter_way(angles.bearing(east, south) - exact)) <= 17


def test_dice_give_splitmix64s_published_numbers():
    dice = Dice(1234567)
    assert [dice.below(2**64), dice.below(2**64)] == [6457827717110365317, 3203168211198807973]
