import json
import subprocess
import sys

import pytest

from mazesmith.generator.make import make, request_of, watch
from mazesmith.generator.registry import find
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.validate import flood, problems
from tests.generator.asking import resolved
from tests.generator.catalogue import CATALOGUE, KINDS, entry

every_kind = pytest.mark.parametrize(("name", "mode"), KINDS)

TEMPLATE = (
    *["######?????????????????"] * 3,
    *["???????????????????????"] * 10,
    "?????????????###.###???",
    *["?????????????#.....#???"] * 3,
    "?????????????#######???",
    *["???????????????????????"] * 3,
)


@every_kind
def test_fixed_seeds_give_the_catalogue(name, mode):
    recorded = {text.split(" --seed")[0]: text for text in CATALOGUE.read_text().strip().split("\n\n")}
    assert entry(name, mode) == recorded[f"{name} --mode {mode}"], "see tests/generator/catalogue.py"


@every_kind
@pytest.mark.parametrize("search", ["best", "paper"])
def test_the_smallest_and_odd_sizes_are_playable_even_with_no_time_to_search(name, mode, search):
    width, height = find(name).smallest[mode]
    for seed, size in enumerate([(width, height), (width + 1, height), (width, 38), (71, height + 1)] * 2):
        request = resolved(
            generator=name, mode=mode, size=size, seed=seed, search=search, evaluations=1 + seed * 9
        )
        level = make(request)
        assert (level.mode, level.width, level.height, problems(level)) == (mode, *size, [])


@every_kind
def test_a_level_is_rebuilt_from_its_stored_origin_and_watching_changes_nothing(name, mode):
    steering = {"targets": {"loops": 22}, "taste": {"corners": [[0, 0], [90, 1]]}}
    level = make(resolved(generator=name, mode=mode, seed=3, evaluations=120, **steering))
    stored = Level(level.rows, colours=level.colours, origin=json.loads(json.dumps(level.origin)))
    watched = [generation.level for generation in watch(request_of(stored))]
    assert watched[-1] == level
    assert watched[-1].origin == level.origin


@every_kind
def test_a_template_survives_and_its_room_can_be_reached(name, mode):
    level = make(resolved(generator=name, mode=mode, mask=TEMPLATE, evaluations=150))
    assert problems(level) == []
    for pins, row in zip(TEMPLATE, level.rows, strict=True):
        assert all(pin == "?" or (pin == "#") == (tile == "#") for pin, tile in zip(pins, row, strict=True))
    assert flood(Level(level.rows), level.find("P")[0])[15][16]


@every_kind
def test_the_level_stays_inside_an_outline_with_a_larger_outside(name, mode):
    outline = (
        [" " * 41] * 8
        + [row.center(41) for row in ["#" * 19, *["#" + "?" * 17 + "#"] * 15, "#" * 19]]
        + [" " * 41] * 8
    )
    level = make(resolved(generator=name, mode=mode, mask=tuple(outline), evaluations=30))
    assert problems(level) == []
    for pins, row in zip(outline, level.rows, strict=True):
        assert all(pin in ("?", tile) for pin, tile in zip(pins, row, strict=True))


@pytest.mark.parametrize("name", [name for name, mode in KINDS if mode == "chase"])
def test_a_chase_keeps_a_drawn_border_house_and_power_pellets(name):
    inside = [*["?" * 17] * 5, "o?????##-##?????o", "??????#G G#??????", "??????#####??????", *["?" * 17] * 7]
    mask = ("#" * 19, *(f"#{row}#" for row in inside), "#" * 19)
    level = make(resolved(generator=name, mode="chase", mask=mask, evaluations=30))
    assert problems(level) == []
    assert level.find("Go-") == [(6, 1), (6, 9), (6, 17), (7, 8), (7, 10)]
    assert level.rows[7][7:12] == "#G G#"
    assert flood(level, level.find("P")[0])[5][9]
    assert measure(level)["tunnels"] == 0


@pytest.mark.parametrize("name", [name for name, mode in KINDS if mode == "chase" and name != "blocks"])
@pytest.mark.parametrize("wanted", [3, 6])
def test_a_chase_meets_a_dead_end_target(name, wanted):
    # Open caves have few corridors to cut until they have evolved some.
    budget = None if name == "direct" else 100
    level = make(resolved(generator=name, mode="chase", targets={"dead-ends": wanted}, evaluations=budget))
    assert (problems(level), measure(level)["dead-ends"]) == ([], wanted)


@every_kind
def test_opposite_tastes_pull_apart(name, mode, monkeypatch):
    # So few evaluations would all go on getting a run into its envelope.
    monkeypatch.setattr("mazesmith.generator.engine.run_envelope.bounds_for", lambda *_: {})

    def junctions(stars):
        taste = {"junctions": [[0, 0], [1000, stars]]}
        requests = (
            resolved(generator=name, mode=mode, seed=s, taste=taste, evaluations=400) for s in range(2)
        )
        return sum(measure(make(request))["junctions"] for request in requests)

    assert junctions(100) > junctions(-100)


def test_listing_generators_does_not_load_numba():
    script = (
        "import sys; from mazesmith.generator import make, registry;"
        "print('blocks' in registry.generators(), 'numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["True", "False"]
