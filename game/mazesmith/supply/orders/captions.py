"""Plain words on why a level is here, and on how it differs from the one before."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mazesmith.generator.registry import title_of
from mazesmith.level.level import DIFFICULTY, PARENTS, Level, Mode
from mazesmith.level.measures import DIRECT_PATH, measure
from mazesmith.wording import counted, printable


class _Quality(NamedTuple):
    """It is `noticeable` once it changes by this share. One that is `per_tile` is compared by area."""

    more: str
    less: str
    noticeable: float
    per_tile: bool = False


_QUALITIES: dict[Mode, dict[str, _Quality]] = {
    "chase": {
        "power": _Quality("more power pellets", "fewer power pellets", 0.05),
        "ghosts": _Quality("more ghosts", "fewer ghosts", 0.05),
        "tunnels": _Quality("more tunnels", "fewer tunnels", 0.2),
        "corners": _Quality("twistier", "straighter", 0.1),
        "pellets": _Quality("more pellets", "fewer pellets", 0.05),
        "junctions": _Quality("more junctions", "fewer junctions", 0.08),
        "longest-corridor": _Quality("longer corridors", "shorter corridors", 0.25),
    },
    "run": {
        "path": _Quality("a longer way out", "a shorter way out", 0.2),
        "corners": _Quality("twistier", "straighter", 0.08, per_tile=True),
        "dead-ends": _Quality("more dead ends", "fewer dead ends", 0.1, per_tile=True),
        "detours": _Quality("more loops", "fewer loops", 0.4, per_tile=True),
        "longest-corridor": _Quality("longer corridors", "shorter corridors", 0.3),
        "open-squares": _Quality("more open", "narrower", 0.3, per_tile=True),
    },
}


def differences(level: Level, before: Level) -> tuple[str, ...]:
    """The most noticeable first."""
    return tuple(words for size, words in sorted(_changes(level, before), reverse=True) if size >= 1)


def told_apart(own: Sequence[str], everyones: Sequence[Sequence[str]]) -> str:
    """A card's words: of its differences, the two that the fewest others on offer share."""
    rarest = sorted(own, key=lambda words: sum(words in each for each in everyones))[:2]
    return ", ".join(words for words in own if words in rarest).capitalize() or "New walls, the same feel"


def _changes(level: Level, before: Level) -> Iterator[tuple[float, str]]:
    new = _figures(level)
    old = _figures(before)
    growth = level.width * level.height / (before.width * before.height)
    for name, quality in _QUALITIES[level.mode].items():
        expected = old[name] * (growth if quality.per_tile else 1)
        change = (new[name] - expected) / max(new[name], expected, 3)
        yield abs(change) / quality.noticeable, quality.more if change > 0 else quality.less


def _figures(level: Level) -> dict[str, float]:
    """Errands for keys do not count: every card on offer would claim a longer way out."""
    values = measure(level)
    counts = {"power": len(level.find("o")), "ghosts": len(level.find("G"))}
    return values | counts | {"path": values.get(DIRECT_PATH, values["path"])}


def descent(kin: bool, stars: Sequence[int | None], experiment: bool) -> str:
    """For a card. `stars` are those of the parents other than the level just played."""
    if kin:
        return f"Child of this and a {stars[0]}-star maze" if stars else "Child of this maze"
    if len(stars) > 1:
        return "Child of two that you liked"
    return f"Child of a {stars[0]}-star maze" if stars else "An experiment" if experiment else "New blood"


def why_bred(level: Level, kin: bool, stars: Sequence[int | None], challenge: int, experiment: bool) -> str:
    favourites = (
        ["two mazes that you liked"] if stars[1:] else [f"a maze that you gave {n} stars" for n in stars]
    )
    parents = ["the maze before it", *favourites] if kin else favourites
    words = [f"A child of {' and '.join(parents)}." if parents else "New blood, from none of your mazes."]
    if experiment:
        words.append("Its style is an experiment, to learn what you like.")
    if DIFFICULTY in level.origin:
        aim = "to stretch you" if challenge > 0 else "to go easy on you" if challenge else "to suit you"
        words.append(f"Bred {aim}, at difficulty {level.origin[DIFFICULTY]}.")
    return " ".join(words)


def origin_in_words(level: Level) -> str:
    """For a level that was bred for nobody in particular. A pack's origins may hold anything."""
    origin = level.origin
    if not isinstance(origin.get("generator"), str):
        return "Made by hand, or by another program."
    words = f"{title_of(level)[:20]}, bred"
    words += f" from seed {origin['seed']}" if isinstance(origin.get("seed"), int) else ""
    words += f", with {counted(len(level.keys), 'key')}" if level.keys else ""
    words += ", as a relative of a chosen maze" if origin.get(PARENTS) else ""
    words += ", to players' taste" if origin.get("taste") else ""
    words += f", at difficulty {origin[DIFFICULTY]}" if isinstance(origin.get(DIFFICULTY), int) else ""
    return printable(f"{words}.")
