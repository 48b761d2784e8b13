import msgspec
import pytest

from mazesmith.errors import MazesmithError
from mazesmith.level.as_json import level_from_json, level_to_json
from mazesmith.level.level import Level


class Record(msgspec.Struct):
    rows: list[str]
    mode: str | None = None
    colours: list[str] | None = None
    origin: dict[str, object] | None = None


def test_a_level_comes_back_whole():
    level = Level(["P.E"], mode="chase", colours=["012"], origin={"seed": 1})
    again = level_from_json(level_to_json(level))
    assert (again, again.origin) == (level, level.origin)


def test_only_the_rows_are_needed_and_the_mode_may_be_spelled_loosely():
    assert level_from_json({"rows": ["PE"], "mode": None, "colours": None, "more": 1}) == Level(["PE"])
    assert level_from_json({"rows": ["PE"], "mode": " Chase "}).mode == "chase"


VALUES = [None, True, 1, 1.5, "PE", [1], ["PE", None], [["P"]], {"a": 1}]


@pytest.mark.parametrize(
    "data", VALUES + [{"rows": ["PE"], key: value} for key in Record.__struct_fields__ for value in VALUES]
)
def test_wrong_types_are_refused_in_the_words_that_msgspec_uses(data):
    try:
        msgspec.convert(data, Record)
    except msgspec.ValidationError as expected:
        with pytest.raises(MazesmithError) as refusal:
            level_from_json(data)
        assert str(refusal.value).startswith(f"{expected}. ")
