"""Which module reads and writes which extension, and what each format cannot hold."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, BinaryIO

from mazesmith import files
from mazesmith.errors import MazesmithError, UsageError, WrongType
from mazesmith.formats import npz, study
from mazesmith.formats import pack as pack_json
from mazesmith.formats.ldtk import project
from mazesmith.formats.options import Reading, Style
from mazesmith.formats.pack import Pack
from mazesmith.formats.pictures import picture, pixels, svg
from mazesmith.formats.text import berkeley, dialects, movingai, plain
from mazesmith.formats.text.grids import reading as grids
from mazesmith.formats.text.grids.legend import read_legend
from mazesmith.formats.tiled import building, document, writing
from mazesmith.formats.tiled.reading import interpret
from mazesmith.formats.tiled.wang import OwnTileset
from mazesmith.formats.tilesets import tileset
from mazesmith.wording import counted, within

NUMBER = "{n}"
"""What stands for a level's number in a file name, so that each level gets a file."""


def _parse_json(source: str) -> Pack | document.Map:
    """Parse a `.json` file: a pack, a Tiled map as Tiled long named them, or a grid as a list of lists."""
    if re.match(r"\s*\[\s*\[[^\[]", source):
        return grids.parse(re.sub(r"\]\s*,", "]\n", source.replace("\n", " ")))
    is_map = '"tilewidth"' in source and f'"{pack_json.FORMAT}"' not in source
    return document.from_json(source) if is_map else pack_json.parse(source)


_GRID_EXTENSIONS = (".txt", ".csv", ".tsv", ".maze", ".maz", ".grid", ".board", ".lvl", ".dat", ".in", ".ber")
_PARSERS: dict[str, Callable[[str], Pack | document.Map]] = {
    ".json": _parse_json,
    ".tmx": document.from_xml,
    ".tmj": document.from_json,
    ".lay": dialects.or_as_grid(berkeley.parse, "%"),
    ".map": dialects.or_as_grid(movingai.parse, r"(?im)^\s*(type|height|width|map)\b"),
    **dict.fromkeys(_GRID_EXTENSIONS, dialects.parse),
}
READABLE = (*_PARSERS, *pixels.SUFFIXES)


@dataclass(frozen=True)
class Format:
    """How one format is written, and what it can hold.

    It has one of three writers: `write_map` for Tiled's formats, `write_with_tileset` for any other that
    is drawn with our tileset, or else `write`. `write_solved` also draws the solution.
    `several`, `colours` and `origins` say whether it holds those, and `losses` lists whatever else is lost.
    """

    write: Callable[[Pack, BinaryIO], None] | None = None
    write_solved: Callable[[Pack, BinaryIO], None] | None = None
    write_map: Callable[[dict[str, Any], BinaryIO], None] | None = None
    write_with_tileset: Callable[[Pack, BinaryIO, int], None] | None = None
    losses: Callable[[Pack], list[str]] | None = None
    several: bool = True
    colours: bool = True
    origins: bool = True


FORMATS = {
    ".json": Format(pack_json.write),
    ".txt": Format(plain.write, losses=partial(dialects.losses, plain.write), colours=False, origins=False),
    ".csv": Format(
        grids.write_csv,
        losses=partial(dialects.losses, grids.write_csv),
        several=False,
        colours=False,
        origins=False,
    ),
    ".lay": Format(berkeley.write, losses=berkeley.losses, several=False, colours=False, origins=False),
    ".map": Format(movingai.write, losses=movingai.losses, several=False, colours=False, origins=False),
    ".tmx": Format(write_map=writing.write_xml, several=False),
    ".tmj": Format(write_map=writing.write_json, several=False),
    ".ldtk": Format(write_with_tileset=project.write),
    ".png": Format(picture.write, partial(picture.write, solution=True), origins=False),
    ".svg": Format(svg.write, partial(svg.write, solution=True), origins=False),
    ".npz": Format(npz.write),
}


def load(path: str | PathLike[str], reading: Reading | None = None) -> Pack:
    """Read the levels of a file, playable or not."""
    path = as_path(path)
    reading = reading or Reading()
    extension = path.suffix.lower()
    legend = None if reading.legend is None else read_legend(reading.legend)
    if not isinstance(reading.wall_layer, str | None):
        raise WrongType(f"The wall layer must be a name, not {reading.wall_layer!r}.")
    if extension == study.SUFFIX:
        return study.read(path).pack
    data = files.read_bytes(path)
    if extension in pixels.SUFFIXES:
        with within(path):
            return replace(pixels.parse(data), name=path.stem)
    structured = extension in (".json", ".tmx", ".tmj")
    write_only = extension in FORMATS and extension not in _PARSERS
    by_legend = legend is not None and not structured and not write_only
    if extension not in _PARSERS and not by_legend:
        cause = f"{extension} files can only be written" if write_only else "its extension is unknown"
        raise MazesmithError(
            f"{path}: {cause}. Levels are read from {', '.join(READABLE)}; or with --legend, any grid."
        )
    encoding = document.declared_encoding(data) if extension == ".tmx" else None
    source = files.decode(data, str(path), encoding=encoding)
    del data  # It may be 256 MB.
    with within(path):
        content = grids.parse(source, legend) if by_legend else _PARSERS[extension](source)
        pack = content if isinstance(content, Pack) else interpret(content, path.parent, reading)
    return replace(pack, name=pack.name or path.stem)


def as_path(given: object) -> Path:
    """Return a caller's file name as a Path, refusing what cannot be one."""
    if not isinstance(given, str | PathLike) or "\0" in str(given):
        raise WrongType(f"Expected a file's name, not {given!r:.60}.")
    return Path(given)


def writer(path: Path, *, solution: bool = False, style: Style | None = None) -> Format:
    """Return the format that `save` would write, refusing a wrong name or option before any work is done."""
    chosen = FORMATS.get(path.suffix.lower())
    style = style or Style()
    if chosen is None:
        raise UsageError(f"{path}: its extension is unknown. End the name in one of {', '.join(FORMATS)}.")
    if solution and not chosen.write_solved:
        raise UsageError(f"{path}: only .svg and .png files can show a solution.")
    if (style.tileset or style.points) and not chosen.write_map:
        raise UsageError(f"{path}: --tileset and --points are for .tmx and .tmj files.")
    if style.tile_size and not (chosen.write_map or chosen.write_with_tileset):
        raise UsageError(f"{path}: --tile-size is for .tmx, .tmj and .ldtk files.")
    if style.tileset and style.tile_size not in (None, side := OwnTileset(style.tileset).side):
        raise UsageError(f"{style.tileset} has tiles of {side} pixels. Leave out --tile-size.")
    return chosen


def require_room(path: Path, levels: int, *, solution: bool = False, style: Style | None = None) -> None:
    """Refuse, before any work is done, a name under which so many levels cannot all be written."""
    if not writer(path, solution=solution, style=style).several and levels > 1 and NUMBER not in path.name:
        suggestion = path.with_stem(f"{path.stem}-{NUMBER}")
        raise UsageError(
            f"{path}: a {path.suffix} file holds one level. For a file each, name it '{suggestion}'."
        )
    if os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir, it never raises
        raise MazesmithError(f"{path}: cannot write there: it is a folder. Give a file name.")


def save(
    pack: Pack, path: str | PathLike[str], *, solution: bool = False, style: Style | None = None
) -> list[str]:
    """Write the pack, each file whole or not at all, and return a sentence for each thing lost."""
    path = as_path(path)
    style = style or Style()
    chosen = writer(path, solution=solution, style=style)
    own = OwnTileset(style.tileset) if style.tileset else None
    if own:
        style = replace(style, tile_size=own.side)
    parts, lost = _parts(pack, path, chosen)
    for target, part in parts.items():
        with files.replacing(target) as stream, within(target):
            if chosen.write_map:
                chosen.write_map(building.map_of(part.levels[0], style, own, path.parent), stream)
            elif chosen.write_with_tileset:
                chosen.write_with_tileset(part, stream, style.side)
            elif solution and chosen.write_solved:
                chosen.write_solved(part, stream)
            elif chosen.write:
                chosen.write(part, stream)
            if path.suffix.lower() in _PARSERS and stream.tell() > files.MAX_FILE_BYTES:
                raise MazesmithError(
                    f"it would pass the limit of 256 MB. Put {NUMBER} in the name for a file each."
                )
        lost += _losses(chosen, part, solution)
    if chosen.write_map or chosen.write_with_tileset:
        locks = any(level.has_locks for part in parts.values() for level in part.levels)
        tileset.write_images(path.parent, style.side, locks=locks)
    if own:
        lost += own.notes()
    return list(dict.fromkeys(lost))


def _parts(pack: Pack, path: Path, chosen: Format) -> tuple[dict[Path, Pack], list[str]]:
    """Return the pack that goes in each file, and a sentence if any levels go in none."""
    count = len(pack.levels)
    if not count:
        raise MazesmithError(f"{path}: there are no levels to write.")
    if NUMBER in path.name:
        digits = len(str(count))
        names = (path.name.replace(NUMBER, str(number).zfill(digits)) for number in range(1, count + 1))
        pairs = zip(names, pack.levels, strict=True)
        return {path.with_name(name): Pack(pack.name, [level]) for name, level in pairs}, []
    if chosen.several or count == 1:
        return {path: pack}, []
    return {path: Pack(pack.name, pack.levels[:1])}, [
        f"only the first level is written, and {counted(count - 1, 'level')} left out: "
        f"a {path.suffix} file holds one. Put {NUMBER} in the name for a file each"
    ]


def _losses(chosen: Format, pack: Pack, solution: bool) -> list[str]:
    lost = chosen.losses(pack) if chosen.losses else []
    if not chosen.colours and any(level.colours for level in pack.levels):
        lost.append("the colours are lost, and with them the rule that made this a maze")
    if not chosen.origins and any(level.origin for level in pack.levels):
        lost.append("the origin (generator, seed and settings) is lost")
    if solution and any(level.mode == "chase" for level in pack.levels):
        lost.append("a chase has no exit, so no solution is drawn for it")
    return lost
