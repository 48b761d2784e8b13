"""Checking parsed JSON against type annotations, with only the standard library.

The rest of the package uses msgspec for this, which a browser's Python lacks.
"""

from dataclasses import MISSING, Field, fields, is_dataclass
from enum import IntEnum
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from mazesmith.errors import MazesmithError

_NAMES = {int: "a whole number", bool: "true or false", str: "text", list: "a list", dict: "an object"}


def convert(value: Any, wanted: Any, path: str) -> Any:
    """Return a JSON value as the `wanted` type, or raise an error that names its `path` in the document.

    The type is built from int, bool, str, list, IntEnum, Literal, `X | None`, tuples and dataclasses.
    A dataclass's field is read from its `stored_key`. Other keys are ignored.
    """
    origin = get_origin(wanted)
    arguments = get_args(wanted)
    if origin in (Union, UnionType):
        [other] = set(arguments) - {NoneType}
        return None if value is None else convert(value, other, path)
    if origin is Literal:
        return _one_of(value, arguments, path)
    if origin is tuple:
        return _tuple(_of_type(value, list, path), arguments, path)
    if isinstance(wanted, type) and is_dataclass(wanted):
        return _dataclass(_of_type(value, dict, path), wanted, path)
    if issubclass(wanted, IntEnum):
        return wanted(_one_of(_of_type(value, int, path), tuple(map(int, wanted)), path))
    return _of_type(value, wanted, path)


def stored_key(field: Field[Any]) -> str:
    """Return a dataclass field's key in stored files: the `key` in its metadata, or else its own name."""
    return str(field.metadata.get("key", field.name))


def _of_type(value: Any, wanted: type, path: str) -> Any:
    # Not isinstance, which takes a bool for an int.
    if type(value) is not wanted:
        raise MazesmithError(f"{path} must be {_NAMES[wanted]}.")
    return value


def _one_of(value: Any, choices: tuple[Any, ...], path: str) -> Any:
    if value not in choices:
        raise MazesmithError(f"{path} must be one of {', '.join(map(repr, choices))}.")
    return value


def _tuple(items: list[Any], types: tuple[Any, ...], path: str) -> tuple[Any, ...]:
    if types[-1] is Ellipsis:
        types = types[:1] * len(items)
    if len(items) != len(types):
        raise MazesmithError(f"{path} must have {len(types)} items.")
    return tuple(convert(item, types[index], f"{path}[{index}]") for index, item in enumerate(items))


def _dataclass(document: dict[str, Any], wanted: Any, path: str) -> Any:
    types = get_type_hints(wanted)
    values = {}
    for field in fields(wanted):
        key = stored_key(field)
        if key in document:
            values[field.name] = convert(document[key], types[field.name], f"{path}.{key}")
        elif field.default is MISSING:
            raise MazesmithError(f"{path}.{key} is missing.")
    return wanted(**values)
