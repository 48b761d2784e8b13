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
    """`merit` is its stars over the average level with winning allowed for, if it was rated."""

    number: int
    level: Level
    goes: bool
    why: str
    merit: float | None


@dataclass(frozen=True)
class Plan:
    """`evidence` is the room's ratings, of this pack and of others such as its earlier versions."""

    places: list[Place]
    evidence: dict[Mode, Evidence]

    def parents_for(self, place: Place) -> list[Place]:
        """The better half of the rated levels that stay, best first: of the same size, if two are."""
        kept = [
            p for p in self.places if not p.goes and p.merit is not None and p.level.mode == place.level.mode
        ]
        best = sorted(kept, key=lambda each: -(each.merit or 0))[: max(2, len(kept) // 2)]
        alike = [
            p for p in best if (p.level.width, p.level.height) == (place.level.width, place.level.height)
        ]
        return alike if len(alike) > 1 else best


def plan_for(
    levels: Sequence[Level], store: Store, scope: Scope, named: Collection[int] | None = None
) -> Plan:
    """`named` are the numbers of the levels to replace. Without them, the ratings decide."""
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
    return Plan(
        [_place(number, level, found[level], named) for number, level in enumerate(levels, 1)], evidence
    )


def _place(number: int, level: Level, found: LevelFinding, named: Collection[int] | None) -> Place:
    standing = found.standing
    cleared = found.summary.cleared
    goes, why = _judged(standing) if standing else (False, "nobody has rated it")
    if named is not None:
        goes = number in named
        why = "you named it" if number in named else "you did not name it"
    if standing:
        why += f" ({standing.stars.value:.1f} stars from {counted(standing.raters, 'rater')}"
        why += ")" if cleared is None else f", {cleared:.0%} cleared)"
    return Place(number, level, goes, why, standing.fair_lead if standing else None)


def _judged(standing: Standing) -> tuple[bool, str]:
    if standing.verdict == "keep":
        return False, "it did well"
    if standing.verdict == "cut":
        only_hard = standing.fair_lead > -_LEAST_GAP > standing.lead
        return True, "it did badly, though only as much as losing explains" if only_hard else "it did badly"
    if standing.stars.value < POOR and standing.lead <= _LEAST_GAP:
        return True, "undecided, but poor so far"
    if standing.stars.value >= GOOD or standing.lead > -_LEAST_GAP:
        return False, "undecided, and good enough so far"
    if standing.fair_lead > -_LEAST_GAP:
        return False, "undecided, and behind only because it is hard"
    return True, "undecided, but below average so far"
