import pytest

from mazesmith.generator.make import make
from mazesmith.level.measures import measure
from tests.generator.asking import resolved

AREA = 19 * 19


def steered(generator, name, stars, **asked):
    taste = {name: [[0, 0], [AREA, stars]]}
    level = make(
        resolved(generator=generator, mode="run", size=(21, 21), evaluations=4000, taste=taste, **asked)
    )
    return measure(level)


@pytest.mark.parametrize("generator", ["ca", "direct", "walls"])
def test_no_taste_breeds_rock_or_an_open_field(generator):
    rock, field = steered(generator, "floor", -40), steered(generator, "open-squares", 40)
    assert rock["floor"] >= 0.44 * AREA
    assert field["open-squares"] <= 0.23 * AREA and field["floor"] <= 0.76 * AREA


def test_taste_still_moves_a_run_inside_the_envelope():
    assert steered("direct", "floor", 40)["floor"] > steered("direct", "floor", -40)["floor"] + 0.05 * AREA


def test_a_designers_target_lifts_the_bound():
    assert steered("direct", "corners", 1, targets={"density": 0.1})["floor"] > 0.78 * AREA
