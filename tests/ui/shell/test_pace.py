import pytest

from mazesmith.ui.shell.pace import Pace


def settled(pace, rows, rate, milliseconds, frames=1500):
    """The divisors used, by a machine whose time at each is given."""
    used = []
    for _ in range(frames):
        used.append(round(1 / pace.scale(rows)))
        pace.note(milliseconds[min(used[-1], len(milliseconds)) - 1] / 1000, rate)
    return used


@pytest.mark.parametrize(
    ("rows", "rate", "milliseconds", "divisor"),
    [
        (2160, 60, (6, 4, 3), 1),
        (2160, 60, (14, 8, 7), 2),
        (2160, 60, (50, 40, 30), 3),
        (1080, 144, (9, 6), 1),
        (1080, 144, (20, 12), 2),
        (720, 60, (90, 80, 70), 2),
    ],
)
def test_it_settles_on_the_finest_picture_that_is_quick_enough(rows, rate, milliseconds, divisor):
    assert set(settled(Pace(), rows, rate, milliseconds)[30:]) == {divisor}


def test_detail_comes_back_when_the_machine_is_free_again_and_a_stray_slow_frame_costs_none():
    pace = Pace()
    assert settled(pace, 2160, 60, (30, 20, 15))[-1] == 3
    assert settled(pace, 2160, 60, (5, 4, 3))[-1] == 1
    assert set(settled(pace, 2160, 60, (99,), frames=3) + settled(pace, 2160, 60, (5,))) == {1}


def test_frames_without_first_person_are_not_counted():
    pace = Pace()
    for _ in range(100):
        pace.note(1.0, 60)
    assert pace.scale(2160) == 1
