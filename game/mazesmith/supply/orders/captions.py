"""Plain words on why a level is here, and on how it differs from the one before."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mazesmith.generator.registry import title_of
from mazesmith.level.level import DIFFICULTY, PARENTS, Level, Mode
from mazesmith.level.measures import DIRECT_PATH, measure
from mazesmith.wording import counted, printable

_LEAST_DIVISOR = 3
"""A change is a share of at least this, so that one in a very small count does not seem huge."""
_DIFFERENCES_ON_A_CARD = 2
_LONGEST_TITLE = 20


class _Quality(NamedTuple):
    """The words for a rise and a fall in one measure.

    A change is mentioned once it reaches the share `noticeable`. A measure that is `per_tile` is first scaled
    to the level's area.
    """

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
    """Return a phrase for each noticeable way in which a level differs from another, the greatest first."""
    return tuple(words for size, words in sorted(_changes(level, before), reverse=True) if size >= 1)


def told_apart(own: Sequence[str], everyones: Sequence[Sequence[str]]) -> str:
    """Return a card's words: of its `own` differences, the two that the fewest cards on offer share."""
    rarest = sorted(own, key=lambda words: sum(words in each for each in everyones))[:_DIFFERENCES_ON_A_CARD]
    return ", ".join(words for words in own if words in rarest).capitalize() or "New walls, the same feel"


def _changes(level: Level, before: Level) -> Iterator[tuple[float, str]]:
    """Yield the size of each quality's change, where 1 is just noticeable, and the words for it."""
    new = _figures(level)
    old = _figures(before)
    growth = level.width * level.height / (before.width * before.height)
    for name, quality in _QUALITIES[level.mode].items():
        expected = old[name] * (growth if quality.per_tile else 1)
        change = (new[name] - expected) / max(new[name], expected, _LEAST_DIVISOR)
        yield abs(change) / quality.noticeable, quality.more if change > 0 else quality.less


def _figures(level: Level) -> dict[str, float]:
    """Return a level's measures, with its counts of power pellets and ghosts.

    `path` leaves out errands for keys, or every card on offer would claim a longer way out.
    """
    values = measure(level)
    counts = {"power": len(level.find("o")), "ghosts": len(level.find("G"))}
    return values | counts | {"path": values.get(DIRECT_PATH, values["path"])}


def descent(kin: bool, stars: Sequence[int | None], experiment: bool) -> str:
    """Return a few words for a card on where a level comes from.

    It is `kin` if the level just played is a parent, and `stars` are the ratings of its other parents.
    """
    if kin:
        return f"Child of this and a {stars[0]}-star maze" if stars else "Child of this maze"
    if len(stars) > 1:
        return "Child of two that you liked"
    if stars:
        return f"Child of a {stars[0]}-star maze"
    return "An experiment" if experiment else "New blood"


def why_bred(
    level: Level, kin: bool, stars: Sequence[int | None], difficulty_offset: int, experiment: bool
) -> str:
    """Return a few sentences on why a level was bred for the player. See `descent` for `kin` and `stars`."""
    parents = ["the maze before it"] if kin else []
    if len(stars) > 1:
        parents.append("two mazes that you liked")
    elif stars:
        parents.append(f"a maze that you gave {stars[0]} stars")
    sentences = [f"A child of {' and '.join(parents)}." if parents else "New blood, from none of your mazes."]
    if experiment:
        sentences.append("Its style is an experiment, to learn what you like.")
    if DIFFICULTY in level.origin:
        sentences.append(f"Bred {_purpose(difficulty_offset)}, at difficulty {level.origin[DIFFICULTY]}.")
    return " ".join(sentences)


def _purpose(difficulty_offset: int) -> str:
    if difficulty_offset > 0:
        return "to stretch you"
    return "to go easy on you" if difficulty_offset < 0 else "to suit you"


def origin_in_words(level: Level) -> str:
    """Return a sentence on how a level was made, for one that was bred for nobody in particular.

    A pack's origins may hold anything, so each value is checked.
    """
    origin = level.origin
    if not isinstance(origin.get("generator"), str):
        return "Made by hand, or by another program."
    words = f"{title_of(level)[:_LONGEST_TITLE]}, bred"
    if isinstance(origin.get("seed"), int):
        words += f" from seed {origin['seed']}"
    if level.keys:
        words += f", with {counted(len(level.keys), 'key')}"
    if origin.get(PARENTS):
        words += ", as a relative of a chosen maze"
    if origin.get("taste"):
        words += ", to players' taste"
    if isinstance(origin.get(DIFFICULTY), int):
        words += f", at difficulty {origin[DIFFICULTY]}"
    return printable(f"{words}.")
