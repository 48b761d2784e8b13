"""What each symbol of a grid stands for: as the user says, or else as the grid itself suggests.

`completed` tries a series of guesses, the surest first. Each is given the symbols that are still
unexplained, and returns the meanings that it can give them. A symbol that none explains is an error.
"""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from mazesmith.errors import MazesmithError, UsageError, unknown
from mazesmith.formats.ends import WALLED
from mazesmith.formats.text.grids.cutting import Symbols
from mazesmith.formats.tilesets.tileset import CHARACTERS
from mazesmith.level.regions import reached, regions, rim
from mazesmith.level.tiles import DOOR_OF_KEY, KEYLESS_CHARACTERS, KEYS, TILES
from mazesmith.wording import listing

Legend = dict[str, str]
"""The name of the tile that each symbol stands for."""

_ALIASES = {
    "goal": "exit",
    "end": "exit",
    "player": "start",
    "power": "power-pellet",
    "path": "floor",
    "open": "floor",
}
_SPELLED = {"space": " ", "comma": ","}
# Each has the likeliest first.
_WALLS = "#█▓▒■⬛%X*xWw@+1"
_FLOORS = " ._-░□⬜0Oo"
_SURE_FLOORS = " ._░□⬜"
_ONLY_WALLS = "#█▓▒■⬛%"
_STARTS = "SPA@RMI"
_EXITS = "EGBFT$XZDC"
_MOST_EXITS = 4
_BY_NUMBER = {str(tile.number): tile for tile in TILES}


def read_legend(given: str | Mapping[str, object]) -> Legend:
    """Parse a user's legend, which is text such as "wall=X,start=A" or a mapping.

    A kind of tile may have several symbols, as in "wall=+-|".
    """
    if isinstance(given, str):
        pairs = [part.partition("=")[::2] for part in re.split(r",\s*(?=[A-Za-z_ -]{3,}=)", given)]
    elif isinstance(given, Mapping):
        pairs = [
            (str(kind), str(each))
            for kind, own in given.items()
            for each in (own if isinstance(own, list | tuple) else [own])
        ]
    else:
        raise UsageError(f"The legend must be text such as 'wall=X,start=A', or a dictionary, not {given!r}.")
    legend: Legend = {}
    for name, text in pairs:
        word = re.sub("[_ ]", "-", name.strip().lower()).removesuffix("s")
        kind = _ALIASES.get(word, word)
        if kind not in CHARACTERS:
            raise unknown("kind of tile", name, CHARACTERS)
        if not text:
            raise UsageError(
                f"The legend gives no symbol for {name}. Write it as 'wall=X,start=A,floor=space'."
            )
        for symbol in _symbols_named(text):
            if legend.setdefault(symbol, kind) != kind:
                raise UsageError(f"The legend makes {symbol!r} both {legend[symbol]} and {kind}.")
    return legend


def _symbols_named(text: str) -> list[str]:
    """Return the symbols that a legend's value names: one for a word or a number, or else each character."""
    if text.lower() in _SPELLED:
        return [_SPELLED[text.lower()]]
    if re.fullmatch(r"(?i)-?\d{2,}|-\d|true|false", text):
        return [text]
    return list(text)


def completed(given: Legend, symbols: Symbols) -> Legend:
    """Return a legend of every symbol in the grid, commonest first, guessing those not `given`."""
    found, numbers = np.unique(symbols, return_counts=True)
    counts = Counter(dict(zip(found.tolist(), numbers.tolist(), strict=True)))
    commonest = [symbol for symbol, _ in counts.most_common()]
    # In a grid of single digits, "wall=12" names two symbols.
    split = {part: kind for whole, kind in given.items() if max(map(len, counts)) == 1 for part in whole}
    legend = {symbol: kind for symbol, kind in (split | given).items() if symbol in counts}
    if "wall" in given.values() and "wall" not in legend.values():
        raise MazesmithError(f"the legend's wall is not in it. It holds {listing(commonest)}.")
    for guess in (
        _guess_walls,
        _guess_numbers,
        _guess_lettered_ends,
        _guess_items,
        _guess_floors,
        _guess_lone_ends,
    ):
        if left := [symbol for symbol in commonest if symbol not in legend]:
            legend |= guess(_Clues(symbols, counts, legend, left))
    if unclear := [symbol for symbol in commonest if symbol not in legend]:
        row, column = np.argwhere(symbols == unclear[0])[0] + 1
        raise MazesmithError(
            f"it is not clear what is meant by {listing(unclear)} (first at row {row}, column {column} of "
            f"the grid). Say so with --legend, such as --legend 'floor={unclear[0]}'."
        )
    return {symbol: legend[symbol] for symbol in commonest}


class _Clues(NamedTuple):
    """What a guess has to go on. `left` are the symbols that the legend still lacks, commonest first."""

    symbols: Symbols
    counts: Counter[str]
    legend: Legend
    left: list[str]

    def has(self, kind: str) -> bool:
        return kind in self.legend.values()

    @property
    def is_chase(self) -> bool:
        """Whether the grid is a chase, so that its dots are pellets.

        That takes a P, dots and no exit. But with just one G and no spaces, the dots are floor.
        """
        counts = self.counts
        player = "start" in (self.legend.get("P"), self.legend.get("p"))
        to_eat = bool(counts.keys() & set(".o")) and (" " in counts or counts["G"] != 1)
        return self.has("pellet") or (player and to_eat and not self.has("exit") and "E" not in counts)


def _guess_walls(clues: _Clues) -> Legend:
    """Guess the main wall, any symbols that only frame the grid, and any other solid blocks."""
    edge = Counter(clues.symbols[rim(clues.symbols.shape)].tolist())
    counts = clues.counts
    framing = [each for each in clues.left if edge[each] == counts[each] > 2 and each in "|+-=*"]
    solid = [each for each in clues.left if each in _ONLY_WALLS and counts[each] > 2]
    main = [] if clues.has("wall") else [_main_wall(clues.symbols, counts, clues.left)]
    main = [each for each in main if each not in _SURE_FLOORS and (each != "0" or "1" in counts)]
    walls = main + framing
    if all(each in _ONLY_WALLS for each in main):
        walls += solid
    return dict.fromkeys(walls, "wall")


def _main_wall(symbols: Symbols, counts: Counter[str], left: list[str]) -> str:
    """Return the symbol that is likeliest to be wall.

    Custom decides where it is firm. Otherwise, as for 0 and 1, it is whichever of two makes a maze.
    """
    numbers = all(each.lstrip("-").isdigit() for each in counts)
    common = [each for each in left if counts[each] > 2 or each in _ONLY_WALLS] or left
    binary = [each for each in left if each in ("0", "1")] if numbers else []
    pair = binary if len(binary) == 2 else common[:2]
    rank = {symbol: place for place, symbol in enumerate(_WALLS)} | {"-1": 0, "True": 0, "true": 0}
    known = sorted((each for each in (pair if numbers else common) if each in rank), key=rank.__getitem__)
    likely = known[0] if known else next((each for each in pair if each not in _FLOORS), pair[0])
    rivals = [each for each in pair if each != likely and each not in _SURE_FLOORS]
    if not rivals or any(each in _SURE_FLOORS for each in common):
        return likely
    ends = [int(np.argmax(symbols == each)) for each in counts if counts[each] == 1]

    def evidence(wall: str) -> tuple[bool, bool, bool]:
        """Rank a candidate: it encloses one main region, it lets the ends connect, it is customary."""
        is_open = symbols != wall
        walled = (~is_open)[rim(symbols.shape)].mean() >= WALLED
        encloses = walled and 2 * max(map(len, regions(is_open))) > is_open.sum()
        connects = len(ends) == 2 and ends[1] in reached(is_open, ends[0])
        return bool(encloses), connects, wall == likely

    return max((likely, rivals[0]), key=evidence)


def _guess_numbers(clues: _Clues) -> Legend:
    """Guess that numbers are those of our CSV, and of many others: 2 for the start and 3 for the exit."""
    counts = clues.counts
    tiles = {tile.character for number, tile in _BY_NUMBER.items() if number in counts}
    # Numbers above 8 are likelier someone's terrain, unless a key comes with its door.
    keyed = any({key, DOOR_OF_KEY[key]} <= tiles for key in KEYS)
    known = len(tiles) == len(counts) and (keyed or tiles <= set(KEYLESS_CHARACTERS))
    if not (known and counts["2"] == 1 and (counts["3"] <= _MOST_EXITS or counts["4"])):
        return {}
    if not counts.keys() & set("345"):  # With no exit and no pellet, a lone 2 says too little.
        return {}
    return {each: _BY_NUMBER[each].name for each in clues.left if int(each) > 1}


def _guess_lettered_ends(clues: _Clues) -> Legend:
    """Guess the start and the exit from their customary letters."""
    found: Legend = {}
    for kind, letters in (("start", _STARTS), ("exit", _EXITS)):
        so_far = clues._replace(legend=clues.legend | found)
        options = [
            symbol
            for letter in letters
            for symbol in (letter, letter.lower())
            if symbol in clues.left and clues.counts[symbol] <= (_MOST_EXITS if letter in "EG" else 1)
        ]
        if options and not so_far.has(kind) and not (kind == "exit" and so_far.is_chase):
            found[options[0]] = kind
    return found


def _guess_items(clues: _Clues) -> Legend:
    """Guess a chase's pellets, ghosts and door, or a run's checkpoints."""
    small = "pellet" if "O" in clues.left and "." not in clues.left else "power-pellet"
    of_chase = {".": "pellet", "o": small, "O": "power-pellet", "G": "ghost", "-": "door"}
    meant = of_chase if clues.is_chase else {"C": "checkpoint"}
    return {symbol: meant[symbol] for symbol in clues.left if symbol in meant}


def _guess_floors(clues: _Clues) -> Legend:
    """Guess as floor the symbols that always are, or if there is none, the likeliest one."""
    sure = [each for each in clues.left if each in _SURE_FLOORS or each == "0"]
    others = [each for each in clues.left if clues.counts[each] > 1 or each in _FLOORS]
    likeliest = [] if clues.has("floor") else sorted(others, key=lambda each: each not in _FLOORS)[:1]
    return dict.fromkeys(sure or likeliest, "floor")


def _guess_lone_ends(clues: _Clues) -> Legend:
    """Guess that symbols which come once each are the missing ends, unless there are too many of them."""
    lone = [each for each in clues.left if clues.counts[each] == 1 and each != "?"]
    lone.sort(key=lambda each: int(each) if each.isdecimal() else int(np.argmax(clues.symbols == each)))
    lacking = [] if clues.has("pellet") else [end for end in ("start", "exit") if not clues.has(end)]
    return dict(zip(lone, lacking, strict=False)) if len(lone) <= len(lacking) else {}
