"""Where a job may build, and the rooms that it starts from."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from mazesmith.generator.engine.job import Job
from mazesmith.generator.finishing.chase import usual_house
from mazesmith.generator.finishing.scratch import flood, largest_region, new_scratch
from mazesmith.generator.kinds.dwp.rooms import Lot, Room, new_lot
from mazesmith.level.tiles import FLOOR, WALL

STARTS = ("room", "hall", "cross")

_FIRST_SIDE = 4
_PROPOSALS_PER_CELL = 4


def level_lot(job: Job) -> Lot:
    forbidden = _masked_cells(job)
    first = None
    if job.mode == "chase" and not job.request.mask:
        if job.flag("mirror"):
            forbidden[:, (forbidden.shape[1] + 1) // 2 :] = True
        if job.flag("house") and job.choice("start") == "room" and (house := usual_house(job.size)):
            top, left, height, width = house
            first = [((top - 1) // 2, (left - 1) // 2, (height + 3) // 2, (width + 3) // 2)]
    return _lot(job, forbidden, first or starting_rooms(job.choice("start"), forbidden))


def nursery_lot(job: Job, side: int) -> Lot:
    """An empty square of cells, the same whatever the level's size and mask."""
    forbidden = np.zeros((side, side), np.bool_)
    return _lot(job, forbidden, starting_rooms(job.choice("start"), forbidden))


def starting_rooms(start: str, forbidden: NDArray[np.bool_]) -> list[Room]:
    """A 4×4 room, a hall two cells wide and half the grid long, or four such arms round a small room."""
    height, width = forbidden.shape
    if start == "hall":
        return _nearest_fit(forbidden, 2, max(2, width // 2))
    side = max(1, min(_FIRST_SIDE, height // 3, width // 3)) if start == "room" else 2
    rooms = _nearest_fit(forbidden, side, side)
    if start == "room" or not rooms:
        return rooms
    top, left, tall, wide = rooms[0]
    up, down = _free_run(forbidden[:top, left][::-1]), _free_run(forbidden[top + tall :, left])
    back = _free_run(forbidden[top, :left][::-1])
    on = _free_run(forbidden[top, left + wide :])
    arms = [
        (top - up, left, up, 1),
        (top + tall, left, down, 1),
        (top, left - back, 1, back),
        (top, left + wide, 1, on),
    ]
    return rooms + [arm for arm in arms if arm[2] and arm[3]]


def _lot(job: Job, forbidden: NDArray[np.bool_], first: list[Room]) -> Lot:
    return new_lot(
        forbidden,
        first,
        most=job.integer("rooms") or forbidden.size,
        proposals=job.integer("proposals") or _PROPOSALS_PER_CELL * max(1, int((~forbidden).sum())),
        recent=job.flag("recent"),
        patience=job.integer("patience"),
    )


def _masked_cells(job: Job) -> NDArray[np.bool_]:
    """Cells that would cover a pinned wall or floor, or that are cut off from most of the rest."""
    height, width = (job.height - 1) // 2, (job.width - 1) // 2
    pinned = np.isin(job.judge.pins, (WALL, FLOOR))
    pinned[-1] = pinned[:, -1] = False
    forbidden = np.asarray(
        pinned[1 : 2 * height + 1, 1 : 2 * width + 1].reshape(height, 2, width, 2).any((1, 3))
    )
    if forbidden.any() and not forbidden.all():
        scratch = new_scratch(width, height)
        scratch.tiles[:] = np.where(forbidden, WALL, FLOOR).ravel()
        flood(scratch, largest_region(scratch))
        return scratch.marks.reshape(height, width) < 0
    return forbidden


def _nearest_fit(forbidden: NDArray[np.bool_], height: int, width: int) -> list[Room]:
    """The room nearest the middle, cut down until it fits; none if no cell is free."""
    height, width = min(height, forbidden.shape[0]), min(width, forbidden.shape[1])
    while True:
        across = sliding_window_view(forbidden, width, axis=1).any(axis=2)
        places = np.argwhere(~sliding_window_view(across, height, axis=0).any(axis=2))
        if len(places):
            gaps = ((2 * places + (height, width) - forbidden.shape) ** 2).sum(axis=1)
            top, left = places[gaps.argmin()].tolist()
            return [(top, left, height, width)]
        if height == width == 1:
            return []
        height, width = (height, (width + 1) // 2) if width >= height else ((height + 1) // 2, width)


def _free_run(forbidden: NDArray[np.bool_]) -> int:
    """Three quarters of the way to the first obstacle."""
    return int(np.argmax(np.append(forbidden, True))) * 3 // 4
