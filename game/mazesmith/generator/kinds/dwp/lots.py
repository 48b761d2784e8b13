"""Where a job may build, and the rooms that it starts from."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from mazesmith.generator.engine.job import Job
from mazesmith.generator.finishing.chase import usual_house
from mazesmith.generator.finishing.scratch import flood, largest_region, new_scratch
from mazesmith.generator.kinds.dwp.rooms import HEIGHT, WIDTH, Lot, Room, new_lot
from mazesmith.level.tiles import FLOOR, WALL

STARTS = ("room", "hall", "cross")

_FIRST_SIDE = 4
_PROPOSALS_PER_CELL = 4


def level_lot(job: Job) -> Lot:
    """Return the lot of the job's level, on which cell (row, column) is tile (2 * row + 1, 2 * column + 1).

    With no mask, a mirrored chase builds only on the left half, and a chase's first room is the ring round
    the ghost house.
    """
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
    """Return an empty square lot of this many cells a side, the same whatever the level's size and mask."""
    forbidden = np.zeros((side, side), np.bool_)
    return _lot(job, forbidden, starting_rooms(job.choice("start"), forbidden))


def starting_rooms(start: str, forbidden: NDArray[np.bool_]) -> list[Room]:
    """Return the rooms of one of the `STARTS`, as near the middle as they fit.

    `room` is 4×4, `hall` is two cells wide and half the grid long, and `cross` has four corridors round a
    small room.
    """
    height, width = forbidden.shape
    if start == "hall":
        return _nearest_fit(forbidden, 2, max(2, width // 2))
    if start == "room":
        side = max(1, min(_FIRST_SIDE, height // 3, width // 3))
        return _nearest_fit(forbidden, side, side)
    hub = _nearest_fit(forbidden, 2, 2)
    return hub + _arms_of(hub[0], forbidden) if hub else []


def _arms_of(hub: Room, forbidden: NDArray[np.bool_]) -> list[Room]:
    """Return a corridor out of each side of this room, where there is space for one."""
    top, left, height, width = hub
    north = _arm_length(forbidden[:top, left][::-1])
    south = _arm_length(forbidden[top + height :, left])
    west = _arm_length(forbidden[top, :left][::-1])
    east = _arm_length(forbidden[top, left + width :])
    arms = [
        (top - north, left, north, 1),
        (top + height, left, south, 1),
        (top, left - west, 1, west),
        (top, left + width, 1, east),
    ]
    return [arm for arm in arms if arm[HEIGHT] and arm[WIDTH]]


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
    """Return the cells that would cover a pinned wall or floor, or that are cut off from most of the rest."""
    height, width = (job.height - 1) // 2, (job.width - 1) // 2
    pinned = np.isin(job.judge.pins, (WALL, FLOOR))
    pinned[-1] = pinned[:, -1] = False
    # A cell covers its own tile and the wall tiles below it and to its right.
    by_cell = pinned[1 : 2 * height + 1, 1 : 2 * width + 1].reshape(height, 2, width, 2)
    forbidden = np.asarray(by_cell.any(axis=(1, 3)))
    if forbidden.any() and not forbidden.all():
        scratch = new_scratch(width, height)
        scratch.tiles[:] = np.where(forbidden, WALL, FLOOR).ravel()
        flood(scratch, largest_region(scratch))
        return scratch.marks.reshape(height, width) < 0
    return forbidden


def _nearest_fit(forbidden: NDArray[np.bool_], height: int, width: int) -> list[Room]:
    """Return a list of the one free room nearest the middle, or an empty list if no cell is free.

    The room has this size if it can, and otherwise its longer side is halved until it fits.
    """
    height = min(height, forbidden.shape[0])
    width = min(width, forbidden.shape[1])
    while True:
        across = sliding_window_view(forbidden, width, axis=1).any(axis=2)
        places = np.argwhere(~sliding_window_view(across, height, axis=0).any(axis=2))
        if len(places):
            gaps = ((2 * places + (height, width) - forbidden.shape) ** 2).sum(axis=1)
            top, left = places[gaps.argmin()].tolist()
            return [(top, left, height, width)]
        if height == width == 1:
            return []
        if width >= height:
            width = (width + 1) // 2
        else:
            height = (height + 1) // 2


def _arm_length(forbidden: NDArray[np.bool_]) -> int:
    """Return three quarters of the distance along this line of cells to the first forbidden one."""
    return int(np.argmax(np.append(forbidden, True))) * 3 // 4
