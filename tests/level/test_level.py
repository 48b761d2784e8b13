import pytest

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level


def test_the_id_never_changes_because_stored_ratings_depend_on_it():
    assert Level(["#####", "#P.o#", "#####"]).id == "7b53b974eb78aeef"
    assert Level(["PE"], colours=["01"]).id == "b587730956742350"


def test_identity_is_mode_rows_and_colours_but_not_origin():
    plain = Level(["P.E"])
    assert plain == Level(["P.E"], origin={"seed": 1})
    assert len({plain, Level(["P.E"], mode="chase"), Level(["P.E"], colours=["000"])}) == 3


@pytest.mark.parametrize(
    ("rows", "extra", "message"),
    [
        ([], {}, "empty"),
        ("#P.#", {}, "list of strings"),
        (["###", "#q#"], {}, "row 2, column 2: 'q' is not a tile"),
        (["###", "##"], {}, "row 2 has 2 tiles but row 1 has 3"),
        (["#" * 2049], {}, "limit of 2048x2048"),
        (["PE"], {"colours": ["06"]}, "row 1, column 2: '6' is not a colour"),
        (["PE"], {"colours": ["0"]}, "colours are 1x1"),
        (["PE"], {"mode": "race"}, "'race'"),
    ],
)
def test_a_malformed_level_names_its_fault(rows, extra, message):
    with pytest.raises(MazesmithError, match=message):
        Level(rows, **extra)
