"""The workbench's side panel: the search's progress, the level's measures, and whether it is playable."""

import pygame

from mazesmith.supply.lab.evolution import Evolution
from mazesmith.supply.lab.recipe import Recipe
from mazesmith.supply.lab.sheet import Sheet
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.lab.curve import draw_curve, format_number

BOX = pygame.FRect(978, 18, 286, 596)

_LEFT = BOX.left + 18
_RIGHT = BOX.right - 18
_USUAL_MEASURES = {
    "run": ("path", "turns", "dead-ends", "junctions", "detours", "checkpoints"),
    "chase": ("pellets", "loops", "dead-ends", "junctions", "tunnels", "longest-corridor"),
}
_MOST_MEASURES = 7
_EDITED = "Edited by hand. Play or save it as it is, or let evolution start again round the pins."


def draw(canvas: Canvas, recipe: Recipe, evolution: Evolution, sheet: Sheet | None, edited: bool) -> None:
    """Draw the panel. The measures are the search's, so they show only while its level is on the board."""
    canvas.panel(BOX)
    _draw_progress(canvas, evolution)
    report = evolution.report
    if report and (not sheet or sheet.level == report.level):
        _draw_measures(canvas, recipe, report.measures)
    elif edited:
        canvas.paragraph(_EDITED, (_LEFT, 304, _RIGHT - _LEFT, 180), 17, theme.MUTED, "left")
    if sheet:
        _draw_playability(canvas, sheet)


def _draw_progress(canvas: Canvas, evolution: Evolution) -> None:
    canvas.text(f"Generation {evolution.generations:,}", (_LEFT, 46), 20, bold=True, width=180)
    colour = theme.GOOD if evolution.running else theme.MUTED
    canvas.text(_state_of(evolution), (_RIGHT, 46), 16, colour, "right")
    draw_curve(canvas, pygame.FRect(_LEFT - 4, 68, BOX.width - 30, 216), evolution.points)


def _state_of(evolution: Evolution) -> str:
    if evolution.running:
        return "running"
    if evolution.resumable:
        return "paused"
    return "done" if evolution.report else "failed"


def _draw_measures(canvas: Canvas, recipe: Recipe, measures: dict[str, float]) -> None:
    """List the measures that the fitness weighs, and then the mode's usual ones while there is room."""
    weighted = [name for name in recipe.weights if name in measures]
    others = [name for name in _USUAL_MEASURES[recipe.mode] if name not in weighted]
    for index, name in enumerate((weighted + others)[:_MOST_MEASURES]):
        y = 306 + 27 * index
        canvas.text(name, (_LEFT, y), 17, theme.TEXT if name in weighted else theme.MUTED, width=190)
        canvas.text(format_number(measures[name]), (_RIGHT, y), 17, align="right")


def _draw_playability(canvas: Canvas, sheet: Sheet) -> None:
    canvas.lines([(_LEFT, 492), (_RIGHT, 492)], theme.EDGE, 1)
    if sheet.problems:
        verdict = "No way to the exit" if sheet.level.mode == "run" else "Pellets out of reach"
    else:
        verdict = f"Playable: {len(sheet.path) - 1} steps" if sheet.path else "Playable"
    canvas.text(verdict, (_LEFT, 520), 21, theme.BAD if sheet.problems else theme.GOOD, bold=True, width=250)
    reach = f"{len(sheet.distances):,} tiles in reach, {len(sheet.cut_off):,} cut off"
    canvas.text(reach, (_LEFT, 554), 16, theme.MUTED, width=250)
    canvas.text(f"{len(sheet.pins):,} pinned", (_LEFT, 582), 16, theme.ACCENT if sheet.pins else theme.MUTED)
