"""From playtests, sources and players as a user names them to a scope, refusing names that match nothing."""

from collections.abc import Sequence
from pathlib import Path

from mazesmith.errors import MazesmithError, unknown
from mazesmith.files import is_file
from mazesmith.formats import load, study
from mazesmith.ratings.play import SOURCES, person
from mazesmith.ratings.scope import Scope
from mazesmith.ratings.store import Store
from mazesmith.supply.playtests.playtest import playtest_id
from mazesmith.wording import listing

OUTSIDE = "none"
"""Names what was played outside any playtest."""


def scope_of(
    store: Store, playtests: Sequence[str], sources: Sequence[str], players: Sequence[str], same_people: bool
) -> Scope:
    """Build a scope from the filters that a user gave. Sources and players may be lists with commas."""
    kinds = [part.strip().lower() for each in _as_list(sources) for part in each.split(",")]
    for kind in kinds:
        if kind not in SOURCES:
            raise unknown("source", kind, SOURCES)
    named = [stored_playtest(store, each) for each in _as_list(playtests)]
    return Scope(named, kinds, stored_players(store, _as_list(players)), same_people)


def stored_players(store: Store, given: Sequence[str]) -> list[str]:
    """Return players' names as the store spells them. Commas separate names, unless they are part of one."""
    names = {person(name): name for name in store.players()} if given else {}
    wanted = []
    for each in given:
        wanted += [each] if person(each) in names else each.split(",")
    for each in wanted:
        if person(each) not in names:
            held = listing(list(names.values())) or "nobody"
            raise MazesmithError(f"{store.path} holds no player called {each!r}. It holds {held}.")
    return list(dict.fromkeys(names[person(each)] for each in wanted))


def stored_playtest(store: Store, given: str) -> str:
    """Return a stored playtest's id, given that id, the start of just one, or the study or pack played."""
    stored = store.playtests()
    if given in stored:
        return given
    if given.lower() == OUTSIDE:
        return ""
    if is_file(given):
        path = Path(given)
        terms = study.read(path).terms if path.suffix.lower() == study.SUFFIX else None
        found = {playtest_id(load(path).levels, terms)}.intersection(stored)
    else:
        found = {each for each in stored if given and each.lower().startswith(given.lower())}
    if len(found) != 1:
        problem = "several playtests that begin with" if found else "no playtest that matches"
        raise MazesmithError(f"{store.path} holds {problem} {given!r}. It holds {listing(stored) or 'none'}.")
    return found.pop()


def _as_list(given: Sequence[str]) -> list[str]:
    """Return strings as a list. The API's callers may give one string in place of a sequence."""
    return [given] if isinstance(given, str) else list(map(str, given))
