"""Finding a sheet's header, and working out from it which cells of a row make which play."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from mazesmith.errors import MazesmithError
from mazesmith.ratings.sheets.cells import LEVEL_ID
from mazesmith.ratings.sheets.tables import Table
from mazesmith.ratings.sheets.writing import OF_LEVEL, OF_PLAY

Places: TypeAlias = dict[str, int | str]
"""For each field of one play: its column, or the value itself where the header gives it."""

NEEDED = ("level_id", "player", "rating")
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
_A_LEVEL = re.compile(rf"\b{LEVEL_ID.pattern}\b|(?:level|maze)[\s#_-]*\d+|^\d+$")
_QUESTIONS = {"comment": r"comment|note|feedback|remark|why|to add", "difficulty": r"difficult|hard"}
_ASKS_FOR_STARS = re.compile(r"rat(e|ing)|star|enjoy|fun|like|score|^\W*$")
_RANGE = re.compile(r"\b(\d+)\s*(?:-|–|to|\.\.)\s*(\d+)\b|out of (\d+)")
SUMMARY = re.compile(r"(?:averages?|avg|means?|medians?|totals?|sum|count|sd|stdev)\W*", re.IGNORECASE)


@dataclass
class Layout:
    """`guessed` are optional columns known by another name: what they hold may be something else."""

    table: Table
    line: int
    header: list[str]
    plays: list[Places]
    shape: str = ""
    guessed: set[int] = field(default_factory=set)

    @property
    def ignored(self) -> list[str]:
        """Apart from the figures that an export adds for each level."""
        used = {place for each in self.plays for place in each.values()}
        exported = OF_LEVEL if "play_id" in self.plays[0] else ()
        return [
            name for at, name in enumerate(self.header) if name and at not in used and name not in exported
        ]


def find_layout(tables: Sequence[Table]) -> Layout:
    """`tables` are ways to read one sheet. Each layout is tried on every line before the next one is."""
    lines = sorted(((row, table) for table in tables for row in table.head), key=lambda each: each[0][0])
    attempts: tuple[Callable[[Layout, Places], bool], ...] = (_row_a_play, _column_a_level, _column_a_person)
    for attempt in attempts:
        for (line, header), table in lines:
            fields = _fields(header)
            guessed = {
                at for name, at in fields.items() if name not in NEEDED and _key(header[at]) != _key(name)
            }
            if attempt(layout := Layout(table, line, header, [], guessed=guessed), {**fields}):
                return layout
            if (
                attempt is _row_a_play
                and _is_bare(header)
                and not any(_fields(h) for (n, h), _ in lines if n < line)
            ):
                return Layout(table, line - 1, [""] * 3, [{name: at for at, name in enumerate(NEEDED)}])
    raise _lacking(tables[0].name, [row for row, _ in lines])


def _is_bare(row: list[str]) -> bool:
    """Three columns need no header."""
    return len(row) == len(NEEDED) and bool(LEVEL_ID.fullmatch(row[0].lower()))


def _row_a_play(layout: Layout, fields: Places) -> bool:
    if not fields.keys() >= set(NEEDED):
        return False
    keys = [re.sub(r"[\W_]", "", cell.lower()) for cell in layout.header]
    if twice := next((name for name in OF_PLAY if keys.count(_key(name)) > 1), None):
        raise MazesmithError(
            f"{layout.table.name}, line {layout.line}: two columns are called {twice}. Remove one."
        )
    layout.plays = [fields]
    return True


def _column_a_level(layout: Layout, fields: Places) -> bool:
    """As a form gives it. A level may have further columns, for its difficulty and comments."""
    if "player" not in fields or "level_id" in fields:
        return False
    by_level: dict[str, Places] = {}
    for at, cell in enumerate(each.lower() for each in layout.header):
        if (level := _A_LEVEL.search(cell)) and _one_to_five(asked := cell.replace(level[0], " ", 1)):
            question = next((name for name, words in _QUESTIONS.items() if re.search(words, asked)), None)
            if question or _ASKS_FOR_STARS.search(_RANGE.sub("", asked)):
                own = by_level.setdefault(re.sub(r"^(level|maze)[\s#_-]*", "", level[0]), {})
                if own.setdefault(question or "rating", at) != at:
                    raise MazesmithError(
                        f"{layout.table.name}, line {layout.line}: two columns give the "
                        f"{question or 'rating'} of {level[0]}. Remove one."
                    )
    shared = {
        name: at for name, at in fields.items() if name in ("player", "played_at", "source", "playtest")
    }
    layout.plays = [shared | own | {"level_id": level} for level, own in by_level.items() if "rating" in own]
    layout.shape = "a column for each level"
    return bool(layout.plays)


def _column_a_person(layout: Layout, fields: Places) -> bool:
    if "level_id" not in fields or "rating" in fields:
        return False
    if "player" in fields and _key(layout.header[int(fields["player"])]) != "name":
        return False
    layout.plays = [
        {"level_id": fields["level_id"], "player": name, "rating": at}
        for at, name in enumerate(layout.header)
        if name and at not in fields.values() and name.lower() not in OF_LEVEL and not SUMMARY.fullmatch(name)
    ]
    layout.shape = "a column for each person"
    # With a name beside it, a single column is more likely the ratings under an unknown heading.
    return len(layout.plays) > ("player" in fields)


def _fields(header: Iterable[str]) -> dict[str, int]:
    keys = [_key(cell) if _one_to_five(cell) else "" for cell in header]
    whole = [re.sub(r"[\W_]", "", cell.lower()) for cell in header]
    found = {}
    for name in OF_PLAY:
        spellings = (_key(name), *_SYNONYMS.get(name, "").split())
        columns = (among.index(each) for each in spellings for among in (whole, keys) if each in among)
        if (at := next(columns, None)) is not None:
            found[name] = at
    return found


def _key(cell: str) -> str:
    """Without a remark such as "(1-5)" or a leading "your"."""
    text = _RANGE.sub("", re.sub(r"[(\[][^)\]]*[)\]]", "", cell.lower()))
    return re.sub(r"^(?:whatis)?your", "", re.sub(r"[\W_]", "", text))


def _one_to_five(cell: str) -> bool:
    """False for a heading that names another scale."""
    scale = _RANGE.search(cell.lower())
    about_levels = re.match(r"\W*(level|maze|participant|player)", cell, re.IGNORECASE)
    return not scale or bool(about_levels) or scale.groups() in (("1", "5", None), (None, None, "5"))


def _lacking(name: str, rows: list[tuple[int, list[str]]]) -> MazesmithError:
    remedy = f"Start it with the line {','.join(NEEDED)}."
    if not any(cell for _, row in rows for cell in row):
        return MazesmithError(f"{name}: the file is empty. {remedy}")
    line, header = max(rows, key=lambda row: len(_fields(row[1]).keys() & NEEDED))
    missing = [each for each in NEEDED if each not in _fields(header)]
    if len(missing) == len(NEEDED) and any(re.search(r"(?i)(level|maze) ?\d", cell) for cell in header):
        return MazesmithError(
            f"{name}, line {line}: there is no column called player. Add one, with a name or code."
        )
    if "rating" in missing and (other := next((cell for cell in header if not _one_to_five(cell)), None)):
        return MazesmithError(
            f"{name}, line {line}: {other[:60]!r} is on another scale. Ratings go from 1 to 5."
        )
    return MazesmithError(f"{name}, line {line}: there is no column called {' or '.join(missing)}. {remedy}")
