"""Errors that are the user's to mend. The command line prints them without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class MazesmithError(Exception):
    """Bad or unplayable input. The message names the file, the place, the cause and the remedy."""

    exit_status = 1


class UsageError(MazesmithError, ValueError):
    """An option or argument that makes no sense."""

    exit_status = 2


class WrongType(UsageError, TypeError):
    """An argument of the wrong type, which only a Python caller can give."""


class EncodingError(MazesmithError):
    """Bytes that are not text in the encoding tried."""


def unknown(kind: str, name: object, choices: Iterable[str]) -> UsageError:
    """Return the error for a name that is not among the choices, with the nearest one suggested."""
    known = list(choices)
    near = get_close_matches(str(name).lower(), known, n=1)
    guess = f" Did you mean '{near[0]}'?" if near else ""
    listing = f"Choose from: {', '.join(known)}." if known else "There are none to choose from."
    return UsageError(f"Unknown {kind} '{name}'.{guess} {listing}")
