"""Wording that messages share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from mazesmith.errors import MazesmithError

_MOST_LISTED = 12
_LONGEST_NAME = 60


def counted(count: int, noun: str) -> str:
    """Return a number with its noun, as in "1 level" or "1,200 levels"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listing(names: Sequence[str]) -> str:
    """Return the first few names in quotation marks, and how many more there are."""
    more = f" and {len(names) - _MOST_LISTED} more" if len(names) > _MOST_LISTED else ""
    return ", ".join(repr(name[:_LONGEST_NAME]) for name in names[:_MOST_LISTED]) + more


def require_version(kind: str, version: float, ours: int) -> None:
    """Refuse a file from a later release, in the same words for all. Call it `within` the file's name."""
    if version > ours:
        raise MazesmithError(
            f"the {kind} is version {version}, newer than the version {ours} that this Mazesmith reads. "
            "It is left as it is. Upgrade Mazesmith."
        )


def cause_of(error: Exception) -> str:
    """Return an error's first sentence, without the remedy that follows."""
    return str(error).partition(". ")[0].rstrip(".")


def printable(text: str) -> str:
    """Return the text without unprintable characters, such as the controls that XML cannot hold."""
    return "".join(character for character in text if character.isprintable())


@contextmanager
def within(place: object) -> Iterator[None]:
    """Put `place` before the message of an error raised inside, unless it is there already."""
    try:
        yield
    except MazesmithError as error:
        if str(error).startswith((f"{place}:", f"{place},")):
            raise
        separator = ", " if str(error).startswith(("line ", "row ", "level ", "layer ")) else ": "
        raise type(error)(f"{place}{separator}{error}") from None


def format_whole_seconds(seconds: int) -> str:
    """Format a time as minutes and seconds, such as "1:05"."""
    return f"{seconds // 60}:{seconds % 60:02}"


def format_time(seconds: float) -> str:
    """Format a time to the tenth of a second below, such as "1:05.3"."""
    # The small addition stops a rounding error from taking a tenth off an exact time.
    minutes, tenths = divmod(int(seconds * 10 + 1e-6), 600)
    return f"{minutes}:{tenths / 10:04.1f}"
