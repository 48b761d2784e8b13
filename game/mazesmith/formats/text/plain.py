"""`.txt`: just the rows, read as editors really save them. A blank line parts several levels.

Reading forgives titles above and below, indentation, stripped trailing spaces and letters in the wrong
case. A row with a typing slip is reported, and never skipped as a title.
"""

import re
from typing import BinaryIO

from mazesmith.errors import MazesmithError
from mazesmith.formats.pack import Pack
from mazesmith.formats.text.lines import Line, filled_lines, require_row_limit, skipped_note
from mazesmith.level.level import Level, require_size
from mazesmith.level.tiles import CHARACTERS, DOOR_OF_KEY, KEYLESS_CHARACTERS, KEYS, LOCK_TILES

_CORRECTIONS = str.maketrans("pegcO\xa0", "PEGCo ")
_MOST_LOCKS_OF_A_KIND = 4
"""The most keys of one kind, or tiles of a door that has no key, that one level is likely to have."""


class NotOurTiles(MazesmithError):
    """The error for a text that is not drawn in our tiles, and so may be someone else's grid."""


def write(pack: Pack, stream: BinaryIO) -> None:
    """Write each level's rows, with a blank line between levels."""
    for index, level in enumerate(pack.levels):
        if index:
            stream.write(b"\n")
        stream.write(f"{level}\n".encode())


def parse(text: str) -> Pack:
    """Read a text in our tiles. Blank lines part levels only if every part has a start."""
    characters = characters_of(text)
    blocks = [rows for block in _blocks(text) if (rows := _without_titles(block, characters))]
    if len(blocks) < 2 or not all(any("P" in line.text for line in block) for block in blocks):
        blocks = [_drawn_lines(text, characters)]
    used = {line.number for block in blocks for line in block}
    skipped = [line for line in filled_lines(text) if line.number not in used and line.text.strip()]
    return Pack("", [Level(_rectangle(block, characters)) for block in blocks], notes=skipped_note(skipped))


def characters_of(text: str) -> str:
    """Return the characters that count as tiles in this text.

    The keys and doors are left out if those letters are likelier to be someone's walls, trail or exit.
    """
    if "#" not in text or not re.search(f"[{LOCK_TILES}]", text):
        return KEYLESS_CHARACTERS
    rows = (line.text.translate(_CORRECTIONS) for line in filled_lines(text))
    drawn = "".join(row for row in rows if row.strip(LOCK_TILES) and not _is_prose(row, CHARACTERS + "?"))
    counts = {letter: drawn.count(letter) for letter in LOCK_TILES}
    most = _MOST_LOCKS_OF_A_KIND * drawn.count("P")
    paired = any(0 < counts[key] <= most and counts[DOOR_OF_KEY[key]] for key in KEYS)
    unfinished = 0 < max(counts.values()) <= most and (" " in drawn or "?" in drawn)
    return CHARACTERS if "E" in drawn and (paired or unfinished) else KEYLESS_CHARACTERS


def drawing(text: str, characters: str) -> list[str]:
    """Return the one rectangle of `characters` in a text."""
    return _rectangle(_drawn_lines(text, characters), characters)


def _drawn_lines(text: str, characters: str) -> list[Line]:
    """Return the lines of a text that holds one level, without its titles."""
    lines = _without_titles([line for block in _blocks(text) for line in block], characters)
    if not any(line.text.strip() for line in lines):
        cause = "no line is a row of tiles" if text.strip() else "the file is empty"
        raise NotOurTiles(f"{cause}. Draw rows of {' '.join(map(repr, characters))}.")
    return lines


def _blocks(text: str) -> list[list[Line]]:
    """Return the runs of lines between empty ones."""
    blocks: list[list[Line]] = []
    starts = 0
    for count, (number, row) in enumerate(filled_lines(text)):
        if not blocks or blocks[-1][-1].number != number - 1:
            blocks.append([])
        blocks[-1].append(Line(number, row.translate(_CORRECTIONS)))
        starts += "P" in blocks[-1][-1].text
        require_row_limit(max(len(blocks[-1]), count // max(1, starts)), number)
    return blocks


def _without_titles(lines: list[Line], characters: str) -> list[Line]:
    """Return the lines from the first row of tiles to the last."""
    rows = [index for index, line in enumerate(lines) if not _is_prose(line.text, characters)]
    if len(rows) > 1 and rows[0] and re.fullmatch(r"\s*-{3,}\s*", lines[rows[0]].text):
        del rows[0]  # It underlines the title.
    return lines[rows[0] : rows[-1] + 1] if rows else []


def _is_prose(text: str, characters: str) -> bool:
    """Return whether a line is words. A row with a typing slip is not, as it is still mostly tiles."""
    marks = "".join(text.split())
    drawn = sum(map(marks.count, "#.?"))
    strays = set(marks) - set(characters)
    return len(strays) > 2 or (bool(strays) and 2 * drawn < len(marks))


def _rectangle(lines: list[Line], characters: str) -> list[str]:
    """Return lines as rows of equal length, undoing any indentation and stripping of spaces."""
    drawn = [line for line in lines if line.text.strip()]
    for line in drawn:
        if stray := line.text.rstrip().lstrip(characters):
            raise NotOurTiles(
                f"line {line.number}, column {line.text.index(stray[0]) + 1}: {stray[0]!r} is not a tile. "
                f"Use {' '.join(map(repr, characters))}."
            )
    walled = not (drawn[0].text + drawn[-1].text).strip(" \t#?")
    if not walled and len({len(line.text) for line in lines}) == 1:
        return [line.text for line in lines]
    margin = min(len(line.text) - len(line.text.lstrip()) for line in drawn) if walled else 0
    width = max(len(line.text.rstrip()) for line in drawn)
    require_size(width - margin, len(drawn))
    # A full width of spaces is a row of floor; any other blank line is only spacing.
    inside = range(drawn[0].number, drawn[-1].number)
    lines = [
        line for line in lines if line.text.strip() or (len(line.text) == width and line.number in inside)
    ]
    # Editors strip the spaces that end a tunnel row, and such a row starts open too.
    short = [line for line in lines if len(line.text) < width and line.text[margin] in "#?"]
    if short:
        full = [line for line in drawn if len(line.text.rstrip()) == width]
        odd, usual = (full[0], short[0]) if len(short) > len(full) else (short[0], full[0])
        raise MazesmithError(
            f"line {odd.number}: this row has {len(odd.text.rstrip()) - margin} tiles but the row on line "
            f"{usual.number} has {len(usual.text.rstrip()) - margin}. Make all rows the same length."
        )
    return [line.text.rstrip().ljust(width)[margin:] for line in lines]
