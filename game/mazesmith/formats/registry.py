"""Which module reads and writes which extension, and what each format cannot hold."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from mazesmith import files
from mazesmith.errors import MazesmithError, UsageError
from mazesmith.formats import berkeley, movingai, npz, picture, study, svg, text
from mazesmith.formats import pack as pack_json
from mazesmith.formats.pack import Pack
from mazesmith.formats.tiled import document, reading, tileset, writing
from mazesmith.wording import counted, within

NUMBER = "{n}"
"""In a file name, stands for the level's number: each level gets a file."""


@dataclass(frozen=True)
class Format:
    """`losses` says what is lost beyond the levels, colours and origins that the flags account for."""

    write: Callable[[Pack, BinaryIO], None]
    parse: Callable[[str], Pack | document.Map] | None = None
    write_solved: Callable[[Pack, BinaryIO], None] | None = None
    losses: Callable[[Pack], list[str]] | None = None
    several: bool = True
    colours: bool = True
    origins: bool = True
    needs_tileset: bool = False


def _parse_json(source: str) -> Pack | document.Map:
    """Tiled long saved its maps as `.json` too."""
    is_map = '"tilewidth"' in source and f'"{pack_json.FORMAT}"' not in source
    return document.from_json(source) if is_map else pack_json.parse(source)


FORMATS = {
    ".json": Format(pack_json.write, _parse_json),
    ".txt": Format(text.write, text.parse, losses=text.losses, colours=False, origins=False),
    ".lay": Format(
        berkeley.write, berkeley.parse, losses=berkeley.losses, several=False, colours=False, origins=False
    ),
    ".map": Format(
        movingai.write, movingai.parse, losses=movingai.losses, several=False, colours=False, origins=False
    ),
    ".tmx": Format(writing.write_xml, document.from_xml, several=False, needs_tileset=True),
    ".tmj": Format(writing.write_json, document.from_json, several=False, needs_tileset=True),
    ".png": Format(picture.write, write_solved=partial(picture.write, solution=True), origins=False),
    ".svg": Format(svg.write, write_solved=partial(svg.write, solution=True), origins=False),
    ".npz": Format(npz.write),
}
READABLE = tuple(extension for extension, each in FORMATS.items() if each.parse)


def load(path: str | PathLike[str], *, wall_layer: str | None = None) -> Pack:
    """The levels of a file, playable or not. `wall_layer` is for Tiled maps that are not ours."""
    path = Path(path)
    if path.suffix.lower() == study.SUFFIX:
        return study.read(path).pack
    data, extension = files.read_bytes(path), path.suffix.lower()
    parse = FORMATS[extension].parse if extension in FORMATS else None
    if parse is None:
        cause = (
            f"{extension} files can only be written" if extension in FORMATS else "its extension is unknown"
        )
        raise MazesmithError(f"{path}: {cause}. Levels are read from {', '.join(READABLE)}.")
    source = files.decode(
        data, str(path), encoding=document.declared_encoding(data) if extension == ".tmx" else None
    )
    del data
    with within(path):
        content = parse(source)
        pack = content if isinstance(content, Pack) else reading.interpret(content, wall_layer)
    return replace(pack, name=pack.name or path.stem)


def writer(path: Path, *, solution: bool = False) -> Format:
    """The format that `save` would write, to find a wrong name before any work is done."""
    chosen = FORMATS.get(path.suffix.lower())
    if chosen is None:
        raise UsageError(f"{path}: its extension is unknown. End the name in one of {', '.join(FORMATS)}.")
    if solution and not chosen.write_solved:
        raise UsageError(f"{path}: only .svg and .png files can show a solution.")
    return chosen


def require_room(path: Path, levels: int, *, solution: bool = False) -> None:
    """Refuse, before any work is done, a name under which so many levels cannot all be written."""
    if not writer(path, solution=solution).several and levels > 1 and NUMBER not in path.name:
        suggestion = path.with_stem(f"{path.stem}-{NUMBER}")
        raise UsageError(
            f"{path}: a {path.suffix} file holds one level. For a file each, name it '{suggestion}'."
        )
    if os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir, it never raises
        raise MazesmithError(f"{path}: cannot write there: it is a folder. Give a file name.")


def save(pack: Pack, path: str | PathLike[str], *, solution: bool = False) -> list[str]:
    """Write the pack, each file whole or not at all. Gives a sentence for each thing lost."""
    path = Path(path)
    chosen, count = writer(path, solution=solution), len(pack.levels)
    if not count:
        raise MazesmithError(f"{path}: there are no levels to write.")
    lost = []
    if NUMBER in path.name:
        names = (path.name.replace(NUMBER, f"{index + 1:0{len(str(count))}}") for index in range(count))
        parts = {
            path.with_name(name): Pack(pack.name, [level])
            for name, level in zip(names, pack.levels, strict=True)
        }
    elif chosen.several or count == 1:
        parts = {path: pack}
    else:
        parts = {path: Pack(pack.name, pack.levels[:1])}
        lost.append(
            f"only the first level is written, and {counted(count - 1, 'level')} left out: "
            f"a {path.suffix} file holds one. Put {NUMBER} in the name for a file each"
        )
    write = chosen.write_solved if solution and chosen.write_solved else chosen.write
    for target, part in parts.items():
        with files.replacing(target) as stream, within(target):
            write(part, stream)
            if chosen.parse and stream.tell() > files.MAX_FILE_BYTES:
                raise MazesmithError(
                    f"it would pass the limit of 256 MB. Put {NUMBER} in the name for a file each."
                )
        lost += _losses(chosen, part, solution)
    # One that is there already may have been repainted.
    if chosen.needs_tileset and not path.with_name(tileset.IMAGE).exists():
        files.write_file(path.with_name(tileset.IMAGE), tileset.png())
    return list(dict.fromkeys(lost))


def _losses(chosen: Format, pack: Pack, solution: bool) -> list[str]:
    lost = chosen.losses(pack) if chosen.losses else []
    if not chosen.colours and any(level.colours for level in pack.levels):
        lost.append("the colours are lost, and with them the rule that made this a maze")
    if not chosen.origins and any(level.origin for level in pack.levels):
        lost.append("the origin (generator, seed and settings) is lost")
    if solution and any(level.mode == "chase" for level in pack.levels):
        lost.append("a chase has no exit, so no solution is drawn for it")
    return lost
