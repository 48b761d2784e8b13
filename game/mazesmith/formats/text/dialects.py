"""Whose text is this? Ours, a Berkeley layout, or anyone's grid."""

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
from mazesmith.level.tiles import WALL

_GLANCE = 20_000
_BERKELEY_ROW = re.compile(r"^%[%.oPG0-9 ]*%\s*$", re.MULTILINE)


def parse(text: str) -> Pack:
    if _is_berkeley(text):
        pack = berkeley.parse(text)
        return replace(pack, notes=["it is read as a Berkeley layout, with '%' as wall", *pack.notes])
    try:
        ours = our_text.parse(text)
    except MazesmithError as refusal:
        return _foreign(text, refusal)
    with suppress(MazesmithError):
        return ours if len(ours.levels) > 1 or _is_ours(ours.levels[0], text) else grids.parse(text)
    return ours


def or_as_grid(strict: Callable[[str], Pack], signature: str) -> Callable[[str], Pack]:
    """For an extension that people also give to grids of their own."""

    def parse_either(text: str) -> Pack:
        try:
            return strict(text)
        except MazesmithError as refusal:
            with suppress(MazesmithError):
                if not re.search(signature, text[:10_000]):
                    return parse(text)
            raise refusal from None

    return parse_either


def losses(write: Callable[[Pack, BinaryIO], None], pack: Pack) -> list[str]:
    """A bare grid has no room for a mode, and cannot tell a margin from an edge of floor."""
    for level in pack.levels:
        write(Pack("", [level]), stream := io.BytesIO())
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
    rows = _BERKELEY_ROW.findall(text)
    return 2 < len(rows) == f"\n{text}".count("\n%") and bool(re.search("[P0-9]", "".join(rows)))


def _is_ours(level: Level, text: str) -> bool:
    """Even if it is unfinished, which is for `check` to say."""
    if is_spaced(list(level.rows)) and level.rows[0].count("#") > 2:
        return False
    like_rows = (
        row for row in text.split("\n") if len(row.strip()) == level.width and re.search("[#.]{3}", row)
    )
    if sum(" " not in row.strip() or row in level.rows for row in like_rows) > level.height:
        return False  # A row with other letters in it was taken for a title.
    marks = set("".join(level.rows)) - set("# ")
    if "P" in marks:
        lone_goal = len(level.find("G")) == 1 and not marks & set(".oE")
        return not lone_goal
    walled = WALL in level.grid()
    return walled and bool(marks) and (bool(marks & set("o-")) or not openings(level.grid() != WALL))


def _foreign(text: str, refusal: MazesmithError) -> Pack:
    """What is wrong with a level in our own letters is better said than worked round."""
    in_our_letters = "##" in text and re.search(r"^ *#.*P|^[^P\n]*P.*# *$", text[:_GLANCE], re.MULTILINE)
    strange_letter = isinstance(refusal, our_text.NotOurTiles)
    if in_our_letters and not strange_letter:
        raise refusal
    try:
        return grids.parse(text)
    except MazesmithError:
        if in_our_letters:
            raise MazesmithError(f"{refusal} Or say what it stands for, with --legend.") from None
        raise
