"""Decide whether a text holds our own rows, a Berkeley layout or someone else's grid, and read it.

The dialects overlap: '#' and '.' are wall and pellet to us, but wall and floor to most other people. So a
text that parses as ours is taken as ours only if it also looks like one of our levels.
"""

import io
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import BinaryIO

from mazesmith.errors import MazesmithError
from mazesmith.formats.ends import openings
from mazesmith.formats.pack import Pack
from mazesmith.formats.text import berkeley
from mazesmith.formats.text import plain as our_text
from mazesmith.formats.text.grids import reading as grids
from mazesmith.formats.text.grids.cutting import is_spaced
from mazesmith.level.level import Level
from mazesmith.level.tiles import PELLET_TILES, WALL

_SNIFFED_CHARACTERS = 20_000
_SIGNATURE_WITHIN = 10_000
_BERKELEY_ROW = re.compile(r"^%[%.oPG0-9 ]*%\s*$", re.MULTILINE)


def parse(text: str) -> Pack:
    """Read a text in whichever dialect it seems to be."""
    if _is_berkeley(text):
        pack = berkeley.parse(text)
        return replace(pack, notes=["it is read as a Berkeley layout, with '%' as wall", *pack.notes])
    try:
        ours = our_text.parse(text)
    except MazesmithError as refusal:
        return _parse_foreign(text, refusal)
    if len(ours.levels) == 1 and not _is_ours(ours.levels[0], text):
        with suppress(MazesmithError):
            return grids.parse(text)
    return ours


def or_as_grid(strict: Callable[[str], Pack], signature: str) -> Callable[[str], Pack]:
    """Return a parser for an extension that people also give to grids of their own.

    It tries `strict` first. If that fails, a text that does not match `signature` is read in any dialect.
    """

    def parse_either(text: str) -> Pack:
        try:
            return strict(text)
        except MazesmithError as refusal:
            with suppress(MazesmithError):
                if not re.search(signature, text[:_SIGNATURE_WITHIN]):
                    return parse(text)
            raise refusal from None

    return parse_either


def losses(write: Callable[[Pack, BinaryIO], None], pack: Pack) -> list[str]:
    """Return a sentence if levels written with `write` would read back differently.

    A bare grid has no room for a mode, and cannot tell a margin from an edge of floor.
    """
    for level in pack.levels:
        stream = io.BytesIO()
        write(Pack("", [level]), stream)
        try:
            again = parse(stream.getvalue().decode()).levels[0]
        except MazesmithError:
            return ["a level so bare cannot be read back"]
        if again.mode != level.mode:
            return [f"the mode is lost: a {level.mode} level reads back as a {again.mode} level"]
        if again.rows != level.rows:
            return ["it reads back changed: a margin of floor is lost, or a missing start or exit is added"]
    if len(pack.levels) > 1 and not all(level.find("P") for level in pack.levels):
        return ["levels without a start run together"]
    return []


def _is_berkeley(text: str) -> bool:
    """Return whether the lines that begin with '%' are three or more rows of a layout, with an agent."""
    rows = _BERKELEY_ROW.findall(text)
    candidates = f"\n{text}".count("\n%")
    return len(rows) > 2 and len(rows) == candidates and bool(re.search("[P0-9]", "".join(rows)))


def _is_ours(level: Level, text: str) -> bool:
    """Return whether a text that parsed as `level` was meant in our letters, even if it is unfinished."""
    if is_spaced(list(level.rows)) and level.rows[0].count("#") > 2:
        return False
    like_rows = (
        row for row in text.split("\n") if len(row.strip()) == level.width and re.search("[#.]{3}", row)
    )
    if sum(" " not in row.strip() or row in level.rows for row in like_rows) > level.height:
        return False  # A row with other letters in it was taken for a title.
    marks = set("".join(level.rows)) - set("# ")
    if "P" in marks:
        lone_goal = len(level.find("G")) == 1 and not marks & set(PELLET_TILES + "E")
        return not lone_goal
    if not marks or WALL not in level.grid():
        return False
    # With no start, only our own marks or a closed border tell pellets from someone's dotted floor.
    return bool(marks & set("o-")) or not openings(level.grid() != WALL)


def _parse_foreign(text: str, refusal: MazesmithError) -> Pack:
    """Read as someone's grid a text that our own parser refused.

    If it seems to be in our letters, the refusal stands: a mistake is better reported than worked round.
    """
    row_with_start = re.search(r"^ *#.*P|^[^P\n]*P.*# *$", text[:_SNIFFED_CHARACTERS], re.MULTILINE)
    in_our_letters = "##" in text and row_with_start
    strange_letter = isinstance(refusal, our_text.NotOurTiles)
    if in_our_letters and not strange_letter:
        raise refusal
    try:
        return grids.parse(text)
    except MazesmithError:
        if in_our_letters:
            raise MazesmithError(f"{refusal} Or say what it stands for, with --legend.") from None
        raise
