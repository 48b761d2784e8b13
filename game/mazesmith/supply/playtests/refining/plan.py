"""Which levels of a rated pack stay, which go and why, and which to breed from."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from mazesmith.errors import MazesmithError, UsageError
from mazesmith.formats import Pack
from mazesmith.level.level import Level, Mode
from mazesmith.ratings.merit.verdicts import GOOD, POOR, Standing
from mazesmith.ratings.report.findings import LevelFinding, find
from mazesmith.ratings.scope import Scope
from mazesmith.ratings.store import Store, read_levels
from mazesmith.ratings.taste.evidence import LATEST, Evidence, evidence_for
from mazesmith.wording import counted

_LEAST_GAP = 0.05
"""In stars. An undecided level no further below the average than this is as good as a new one."""


@dataclass(frozen=True)
class Place:
    """One numbered place in the pack, and whether its level goes.

    `adjusted_lead` is the level's stars over the average level with winning allowed for, if it was rated.
    """

    number: int
    level: Level
    goes: bool
    why: str
    adjusted_lead: float | None


@dataclass(frozen=True)
class Plan:
    """The decision on each place of a pack, and the ratings that steer the replacements.

    `evidence` has all the ratings in scope, of this pack and of others such as its earlier versions.
    """

    places: list[Place]
    evidence: dict[Mode, Evidence]

    def parents_for(self, place: Place) -> list[Place]:
        """Return the better half of the rated levels that stay, best first: of the same size, if two are."""
        old = place.level
        staying = [each for each in self.places if not each.goes and each.level.mode == old.mode]
        rated = [each for each in staying if each.adjusted_lead is not None]
        rated.sort(key=lambda each: -(each.adjusted_lead or 0))
        best = rated[: max(2, len(rated) // 2)]
        same_size = [
            each for each in best if (each.level.width, each.level.height) == (old.width, old.height)
        ]
        return same_size if len(same_size) > 1 else best


def plan_for(
    levels: Sequence[Level], store: Store, scope: Scope, named: Collection[int] | None = None
) -> Plan:
    """Decide which levels to replace: those whose numbers are `named`, or else those rated badly."""
    for number in named or ():
        if number not in range(1, len(levels) + 1):
            raise UsageError(f"The pack has {counted(len(levels), 'level')}, so there is no level {number}.")
    with store.database.reading() as connection:
        findings = find(connection, [Pack("", levels)], scope)
        ratings = scope.ratings(scope.plays(connection))[-LATEST:]
        rated = read_levels(connection, {each.level_id for each in ratings})
        evidence = {
            each.mode: evidence_for(connection, [r for r in ratings if rated[r.level_id].mode == each.mode])
            for each in findings.modes
        }
    if named is None and not findings.summary.ratings:
        raise MazesmithError(
            f"{store.path} holds no ratings of these levels to go by. Run `mazesmith playtest` or "
            "`mazesmith ratings import` first, or name the levels with --replace."
        )
    found = {each.level: each for mode in findings.modes for each in mode.levels}
    places = [_place(number, level, found[level], named) for number, level in enumerate(levels, 1)]
    return Plan(places, evidence)


def _place(number: int, level: Level, found: LevelFinding, named: Collection[int] | None) -> Place:
    standing = found.standing
    cleared = found.summary.cleared
    goes, why = _decide(standing) if standing else (False, "nobody has rated it")
    if named is not None:
        goes = number in named
        why = "you named it" if goes else "you did not name it"
    if standing:
        why += f" ({standing.stars.value:.1f} stars from {counted(standing.raters, 'rater')}"
        why += ")" if cleared is None else f", {cleared:.0%} cleared)"
    return Place(number, level, goes, why, standing.adjusted_lead if standing else None)


def _decide(standing: Standing) -> tuple[bool, str]:
    """Return whether a rated level goes, and the reason to give."""
    if standing.verdict == "keep":
        return False, "it did well"
    if standing.verdict == "cut":
        only_hard = standing.adjusted_lead > -_LEAST_GAP > standing.lead
        return True, "it did badly, though only as much as losing explains" if only_hard else "it did badly"
    if standing.stars.value < POOR and standing.lead <= _LEAST_GAP:
        return True, "undecided, but poor so far"
    if standing.stars.value >= GOOD or standing.lead > -_LEAST_GAP:
        return False, "undecided, and good enough so far"
    if standing.adjusted_lead > -_LEAST_GAP:
        return False, "undecided, and behind only because it is hard"
    return True, "undecided, but below average so far"
