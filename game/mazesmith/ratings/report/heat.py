"""Pictures for the report: a level, where players went in it, and where they died."""

import base64
import io
import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from mazesmith.formats.pictures.picture import draw
from mazesmith.level.level import Level
from mazesmith.level.tiles import WALL
from mazesmith.ratings.store import read_places

_SIDE = 360
_WALL = (58, 62, 88)
_FLOOR = (13, 14, 26)
_RAMP = np.array([(74, 47, 140), (178, 54, 140), (245, 110, 76), (253, 190, 80), (255, 250, 190)])
_DEATH_FLOOR = 0.35


@dataclass(frozen=True)
class HeatMaps:
    """Each is a data address. A heat map with nothing on it is ""."""

    level: str
    routes: str
    deaths: str
    most_visits: int
    most_deaths: int


def pictures(connection: sqlite3.Connection, level: Level, play_ids: Iterable[str]) -> HeatMaps:
    deaths, visits = np.zeros((2, level.height, level.width), np.int64)
    for death_places, path in read_places(connection, play_ids):
        deaths += tally(death_places, level)
        visits += tally(path, level)
    tile = max(1, min(24, _SIDE // max(level.width, level.height)))
    return HeatMaps(
        _address(draw(level, tile).quantize(64, dither=Image.Dither.NONE)),
        _address(_routes(level, visits, tile)) if visits.any() else "",
        _address(_deaths(level, deaths, tile)) if deaths.any() else "",
        int(visits.max()),
        int(deaths.max()),
    )


def tally(places: NDArray[np.uint16], level: Level) -> NDArray[np.intp]:
    """How often each tile comes up among (row, column) places. Any outside the level are left out."""
    rows, columns = places[(places < (level.height, level.width)).all(axis=1)].astype(np.intp).T
    counts = np.bincount(rows * level.width + columns, minlength=level.height * level.width)
    return counts.reshape(level.height, level.width)


def _routes(level: Level, visits: NDArray[np.int64], tile: int) -> Image.Image:
    plan = _plan(level)
    plan[visits > 0] = _colours(visits[visits > 0] / visits.max())
    return _enlarged(plan, tile)


def _deaths(level: Level, deaths: NDArray[np.int64], tile: int) -> Image.Image:
    image = _enlarged(_plan(level), tile)
    pen = ImageDraw.Draw(image)
    most = deaths.max()
    for row, column in sorted(np.argwhere(deaths).tolist(), key=lambda place: deaths[place[0], place[1]]):
        share = deaths[row, column] / most
        colour = _colours(np.array([_DEATH_FLOOR + (1 - _DEATH_FLOOR) * share]))[0]
        radius = max(tile, 8) * (0.35 + 0.55 * share**0.5)
        pen.circle(((column + 0.5) * tile, (row + 0.5) * tile), radius, tuple(colour.tolist()), _FLOOR)
    return image


def _plan(level: Level) -> NDArray[np.uint8]:
    return np.where((level.grid() == WALL)[..., None], _WALL, _FLOOR).astype(np.uint8)


def _colours(shares: NDArray[np.float64]) -> NDArray[np.uint8]:
    stops = np.linspace(0, 1, len(_RAMP))
    return np.stack([np.interp(shares, stops, channel) for channel in _RAMP.T], axis=-1).astype(np.uint8)


def _enlarged(pixels: NDArray[np.uint8], tile: int) -> Image.Image:
    return Image.fromarray(pixels.repeat(tile, axis=0).repeat(tile, axis=1))


def _address(image: Image.Image) -> str:
    content = io.BytesIO()
    image.save(content, "PNG")
    return f"data:image/png;base64,{base64.b64encode(content.getvalue()).decode()}"
