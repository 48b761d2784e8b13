"""Finding a sheet's header, and working out from it which cells of a row make which play.

Three layouts are recognised, and are tried in this order:

    a row for each play         level,player,rating         the long form, which an export has too
    a column for each level     player,Level 1,Level 2      the wide form, as an online form gives it
    a column for each person    level,Ada,Bo

Headings are matched without regard to case and punctuation, and may be synonyms of the fields' names. The
header need not be the first line, because sheets often start with a title.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import TypeAlias

from mazesmith.errors import MazesmithError
from mazesmith.ratings.sheets.cells import LEVEL_ID
from mazesmith.ratings.sheets.tables import Table
from mazesmith.ratings.sheets.writing import LEVEL_COLUMNS, PLAY_COLUMNS

Columns: TypeAlias = dict[str, int | str]
"""For each field of one play: its column, or the value itself where the header gives it."""

REQUIRED = ("level_id", "player", "rating")
# Each field's other names, the likeliest first.
_SYNONYMS = {
    "level_id": "level mazeid maze levelnumber levelno mazenumber mazeno",
    "player": "participant participantid participantcode playerid playername tester rater code namecode "
    "nameorcode user username name",
    "rating": "stars starrating enjoyment howmuchdidyouenjoyit fun score",
    "difficulty": "howhardwasit",
    "comment": "comments notes note feedback remarks anythingtoadd",
    "seconds": "secs",
    "played_at": "timestamp completiontime submittedat datetime date when",
}
_LEVEL_NAME = re.compile(rf"\b{LEVEL_ID.pattern}\b|(?:level|maze)[\s#_-]*\d+|^\d+$")
_QUESTIONS = {"comment": r"comment|note|feedback|remark|why|to add", "difficulty": r"difficult|hard"}
_ASKS_FOR_STARS = re.compile(r"rat(e|ing)|star|enjoy|fun|like|score|^\W*$")
_RANGE = re.compile(r"\b(\d+)\s*(?:-|–|to|\.\.)\s*(\d+)\b|out of (\d+)")
_SHARED_BY_LEVELS = ("player", "played_at", "source", "playtest")
SUMMARY = re.compile(r"(?:averages?|avg|means?|medians?|totals?|sum|count|sd|stdev)\W*", re.IGNORECASE)


@dataclass
class Layout:
    """How to read a table whose header is on `line`. `plays` has an entry for each play that one row holds.

    `shape` describes a wide layout in words, and is "" for a row for each play. `guessed` are optional
    columns known by another name: what they hold may be something else.
    """

    table: Table
    line: int
    header: list[str]
    plays: list[Columns]
    shape: str = ""
    guessed: set[int] = field(default_factory=set)

    @property
    def ignored(self) -> list[str]:
        """The headings of the unused columns, apart from the figures that an export adds for each level."""
        used = {place for each in self.plays for place in each.values()}
        exported = LEVEL_COLUMNS if "play_id" in self.plays[0] else ()
        return [
            name for at, name in enumerate(self.header) if name and at not in used and name not in exported
        ]


def find_layout(tables: Sequence[Table]) -> Layout:
    """Find the layout of one sheet, given the ways to split it into cells.

    Each layout is tried on every line before the next one is. A `_try_` function fills in the layout that it
    is given, and returns whether that fits.
    """
    candidates = [(line, header, table) for table in tables for line, header in table.head]
    candidates.sort(key=lambda candidate: candidate[0])
    for attempt in (_try_row_per_play, _try_column_per_level, _try_column_per_person):
        for line, header, table in candidates:
            fields = _find_fields(header)
            layout = Layout(table, line, header, [], guessed=_guessed_columns(header, fields))
            if attempt(layout, {**fields}):
                return layout
            if attempt is _try_row_per_play and _is_headerless_row(header):
                rows_above = (row for other_line, row, _ in candidates if other_line < line)
                if not any(map(_find_fields, rows_above)):
                    in_order: Columns = {name: at for at, name in enumerate(REQUIRED)}
                    return Layout(table, line - 1, [""] * len(REQUIRED), [in_order])
    raise _no_layout_error(tables[0].name, [(line, header) for line, header, _ in candidates])


def _guessed_columns(header: list[str], fields: dict[str, int]) -> set[int]:
    optional = {name: at for name, at in fields.items() if name not in REQUIRED}
    return {at for name, at in optional.items() if _normalised(header[at]) != _normalised(name)}


def _is_headerless_row(row: list[str]) -> bool:
    """Return whether a row is a level's id and two more cells. Such a sheet needs no header."""
    return len(row) == len(REQUIRED) and bool(LEVEL_ID.fullmatch(row[0].lower()))


def _try_row_per_play(layout: Layout, fields: Columns) -> bool:
    if not fields.keys() >= set(REQUIRED):
        return False
    keys = [_alphanumeric(cell.lower()) for cell in layout.header]
    if twice := next((name for name in PLAY_COLUMNS if keys.count(_normalised(name)) > 1), None):
        raise MazesmithError(
            f"{layout.table.name}, line {layout.line}: two columns are called {twice}. Remove one."
        )
    layout.plays = [fields]
    return True


def _try_column_per_level(layout: Layout, fields: Columns) -> bool:
    """Look for headings that name levels. A level may have further columns, for difficulty and comments."""
    if "player" not in fields or "level_id" in fields:
        return False
    by_level: dict[str, Columns] = {}
    for at, heading in enumerate(each.lower() for each in layout.header):
        level = _LEVEL_NAME.search(heading)
        if not level:
            continue
        asked = _field_asked_for(heading.replace(level[0], " ", 1))
        if not asked:
            continue
        own = by_level.setdefault(re.sub(r"^(level|maze)[\s#_-]*", "", level[0]), {})
        if asked in own:
            raise MazesmithError(
                f"{layout.table.name}, line {layout.line}: two columns give the "
                f"{asked} of {level[0]}. Remove one."
            )
        own[asked] = at
    shared = {name: at for name, at in fields.items() if name in _SHARED_BY_LEVELS}
    layout.plays = [shared | own | {"level_id": level} for level, own in by_level.items() if "rating" in own]
    layout.shape = "a column for each level"
    return bool(layout.plays)


def _field_asked_for(question: str) -> str | None:
    """Return the field that a heading asks for, once the level's name is taken out of it."""
    if not _allows_one_to_five(question):
        return None
    for name, words in _QUESTIONS.items():
        if re.search(words, question):
            return name
    return "rating" if _ASKS_FOR_STARS.search(_RANGE.sub("", question)) else None


def _try_column_per_person(layout: Layout, fields: Columns) -> bool:
    """Take each heading that means nothing else as a player's name. A column "name" is then the level's."""
    if "level_id" not in fields or "rating" in fields:
        return False
    if "player" in fields and _normalised(layout.header[int(fields["player"])]) != "name":
        return False
    layout.plays = [
        {"level_id": fields["level_id"], "player": name, "rating": at}
        for at, name in enumerate(layout.header)
        if name
        and at not in fields.values()
        and name.lower() not in LEVEL_COLUMNS
        and not SUMMARY.fullmatch(name)
    ]
    layout.shape = "a column for each person"
    # With a name beside it, a single column is more likely the ratings under an unknown heading.
    fewest_people = 2 if "player" in fields else 1
    return len(layout.plays) >= fewest_people


def _find_fields(header: Sequence[str]) -> dict[str, int]:
    """Return the column of each field that the header names. A whole heading beats a normalised one."""
    whole = [_alphanumeric(cell.lower()) for cell in header]
    normalised = [_normalised(cell) if _allows_one_to_five(cell) else "" for cell in header]
    found = {}
    for name in PLAY_COLUMNS:
        spellings = (_normalised(name), *_SYNONYMS.get(name, "").split())
        for spelling, headings in product(spellings, (whole, normalised)):
            if spelling in headings:
                found[name] = headings.index(spelling)
                break
    return found


def _normalised(cell: str) -> str:
    """Return a heading's letters and digits, without a remark such as "(1-5)" or a leading "your"."""
    without_brackets = re.sub(r"[(\[][^)\]]*[)\]]", "", cell.lower())
    return re.sub(r"^(?:whatis)?your", "", _alphanumeric(_RANGE.sub("", without_brackets)))


def _alphanumeric(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def _allows_one_to_five(cell: str) -> bool:
    """Return False for a heading that names another scale. A range of levels or of players is no scale."""
    scale = _RANGE.search(cell.lower())
    about_levels = re.match(r"\W*(level|maze|participant|player)", cell, re.IGNORECASE)
    return not scale or bool(about_levels) or scale.groups() in (("1", "5", None), (None, None, "5"))


def _no_layout_error(name: str, rows: list[tuple[int, list[str]]]) -> MazesmithError:
    """Return the error that says what the likeliest header lacks."""
    remedy = f"Start it with the line {','.join(REQUIRED)}."
    if not any(cell for _, row in rows for cell in row):
        return MazesmithError(f"{name}: the file is empty. {remedy}")
    line, header = max(rows, key=lambda row: len(_find_fields(row[1]).keys() & REQUIRED))
    missing = [each for each in REQUIRED if each not in _find_fields(header)]
    if len(missing) == len(REQUIRED) and any(re.search(r"(?i)(level|maze) ?\d", cell) for cell in header):
        return MazesmithError(
            f"{name}, line {line}: there is no column called player. Add one, with a name or code."
        )
    if "rating" in missing and (
        other := next((cell for cell in header if not _allows_one_to_five(cell)), None)
    ):
        return MazesmithError(
            f"{name}, line {line}: {other[:60]!r} is on another scale. Ratings go from 1 to 5."
        )
    return MazesmithError(f"{name}, line {line}: there is no column called {' or '.join(missing)}. {remedy}")
