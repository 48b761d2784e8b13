"""Options given more than once: they combine where that means something, and otherwise the last is used."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from typer.core import TyperCommand

from mazesmith.errors import MazesmithError, UsageError

_Value = TypeVar("_Value")
_Result = TypeVar("_Result")

_NUMBER_OR_RANGE = re.compile(r"\s*\+?(?P<first>[0-9]{1,7})\s*(?:-\s*(?P<last>[0-9]{1,7})\s*)?")


class WarnsOfRepeats(TyperCommand):
    """A command that warns when an option that takes one value is given several."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        values, _, given = self.make_parser(ctx).parse_args(list(args))
        for option, times in Counter(given).items():
            if times > 1 and not option.multiple and not getattr(option, "is_flag", False):
                warn_of_last(max(option.opts, key=len), values[str(option.name)], "it takes one value")
        return super().parse_args(ctx, args)


def warn_of_last(what: str, last: object, because: object) -> None:
    """Warn that only the last value of a repeated option is used, and say why."""
    print(f"mazesmith: {what} is repeated, and only the last, {last}, is used: {because}.", file=sys.stderr)


def combined(
    flag: str, values: Sequence[_Value] | None, use: Callable[[Sequence[_Value]], _Result]
) -> _Result:
    """Return `use` of all of an option's values or, if that fails, of the last alone with a warning.

    This is for an option of which earlier releases took only the last value: what worked then must not fail.
    """
    try:
        return use(values or ())
    except MazesmithError as error:
        if not values or len(values) == 1:
            raise
        result = use(values[-1:])
        warn_of_last(flag, values[-1], str(error).rstrip("."))
        return result


def numbers(flag: str, given: Sequence[str]) -> list[int]:
    """Parse lists and ranges such as "3,7" and "2-5" into numbers, in the order given and each once."""
    found: list[int] = []
    for part in (part for each in given for part in each.split(",")):
        span = _NUMBER_OR_RANGE.fullmatch(part)
        covered = range(int(span["first"]), int(span["last"] or span["first"]) + 1) if span else range(0)
        if not covered:
            raise UsageError(f"{flag} takes levels' numbers, such as 3,7 or 2-5, not '{part}'.")
        found += covered
    return list(dict.fromkeys(found))
