"""A level as JSON data, the form in which packs, studies, replays and origins hold it.

The types are checked by hand, because replays must open with only the standard library. The errors are
worded as msgspec words those for the rest of a file.
"""

from collections.abc import Mapping
from typing import Any

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level

KNOWN_KEYS = frozenset({"id", "mode", "rows", "colours", "origin"})

_ARRAYS = (list, tuple, set, frozenset)
_JSON_NAMES = {type(None): "null", list: "array", tuple: "array", dict: "object"}


def level_to_json(level: Level) -> dict[str, Any]:
    """Return a level as a JSON object. Colours and an origin are left out if it has none."""
    data: dict[str, Any] = {"id": level.id, "mode": level.mode, "rows": list(level.rows)}
    if level.colours is not None:
        data["colours"] = list(level.colours)
    if level.origin:
        data["origin"] = dict(level.origin)
    return data


def level_from_json(data: Any) -> Level:
    """Return the level that a JSON object describes. Its `id` and any unknown keys are ignored."""
    _check_types(data)
    mode = data.get("mode")
    colours = data.get("colours")
    return Level(
        list(data["rows"]),
        mode=None if mode is None else mode.strip().lower(),
        colours=None if colours is None else list(colours),
        origin=data.get("origin"),
    )


def _check_types(data: Any) -> None:
    if not isinstance(data, Mapping):
        raise _wrong_type("object", data)
    for key, value in data.items():
        if key == "rows":
            _check_strings(value, "array", key)
        elif value is None:
            continue
        elif key == "colours":
            _check_strings(value, "array | null", key)
        elif key == "mode" and not isinstance(value, str):
            raise _wrong_type("str | null", value, key)
        elif key == "origin" and not isinstance(value, Mapping):
            raise _wrong_type("object | null", value, key)
        elif key == "origin" and not all(isinstance(name, str) for name in value):
            raise _malformed("Expected `str` keys - at `$.origin`")
    if "rows" not in data:
        raise _malformed("Object missing required field `rows`")


def _check_strings(value: object, expected: str, key: str) -> None:
    if not isinstance(value, _ARRAYS):
        raise _wrong_type(expected, value, key)
    for index, row in enumerate(value):
        if not isinstance(row, str):
            raise _wrong_type("str", row, f"{key}[{index}]")


def _wrong_type(expected: str, value: object, path: str = "") -> MazesmithError:
    found = _JSON_NAMES.get(type(value), type(value).__name__)
    where = f" - at `$.{path}`" if path else ""
    return _malformed(f"Expected `{expected}`, got `{found}`{where}")


def _malformed(cause: str) -> MazesmithError:
    return MazesmithError(f'{cause}. A level is an object whose "rows" are a list of strings.')
