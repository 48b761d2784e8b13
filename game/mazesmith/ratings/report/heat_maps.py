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

_PICTURE_PIXELS = 360
_MOST_TILE_PIXELS = 24
_LEAST_MARK_PIXELS = 8
_PALETTE_SIZE = 64
_WALL_COLOUR = (58, 62, 88)
_FLOOR_COLOUR = (13, 14, 26)
_RAMP = np.array([(74, 47, 140), (178, 54, 140), (245, 110, 76), (253, 190, 80), (255, 250, 190)])
_DEATH_RAMP_START = 0.35


@dataclass(frozen=True)
class HeatMaps:
    """A level's three pictures as data URIs, and the counts at the top of the two heat maps' scales.

    A heat map with nothing on it is "".
    """

    level: str
    routes: str
    deaths: str
    most_visits: int
    most_deaths: int


def draw_heat_maps(connection: sqlite3.Connection, level: Level, play_ids: Iterable[str]) -> HeatMaps:
    """Draw a level, and where the given plays went and died in it."""
    deaths, visits = np.zeros((2, level.height, level.width), np.int64)
    for death_places, path in read_places(connection, play_ids):
        deaths += count_by_tile(death_places, level)
        visits += count_by_tile(path, level)
    tile = max(1, min(_MOST_TILE_PIXELS, _PICTURE_PIXELS // max(level.width, level.height)))
    return HeatMaps(
        _data_uri(draw(level, tile).quantize(_PALETTE_SIZE, dither=Image.Dither.NONE)),
        _data_uri(_routes(level, visits, tile)) if visits.any() else "",
        _data_uri(_deaths(level, deaths, tile)) if deaths.any() else "",
        int(visits.max()),
        int(deaths.max()),
    )


def count_by_tile(places: NDArray[np.uint16], level: Level) -> NDArray[np.intp]:
    """Count how often each tile comes up among (row, column) places. Any outside the level are left out."""
    inside = (places < (level.height, level.width)).all(axis=1)
    rows, columns = places[inside].astype(np.intp).T
    counts = np.bincount(rows * level.width + columns, minlength=level.height * level.width)
    return counts.reshape(level.height, level.width)


def _routes(level: Level, visits: NDArray[np.int64], tile: int) -> Image.Image:
    plan = _floor_plan(level)
    plan[visits > 0] = _colours(visits[visits > 0] / visits.max())
    return _enlarged(plan, tile)


def _deaths(level: Level, deaths: NDArray[np.int64], tile: int) -> Image.Image:
    """Mark each deadly tile with a disc that is larger and brighter for more deaths, the worst on top."""
    image = _enlarged(_floor_plan(level), tile)
    pen = ImageDraw.Draw(image)
    most = deaths.max()
    for row, column in sorted(np.argwhere(deaths).tolist(), key=lambda place: deaths[place[0], place[1]]):
        share = deaths[row, column] / most
        colour = _colours(np.array([_DEATH_RAMP_START + (1 - _DEATH_RAMP_START) * share]))[0]
        radius = max(tile, _LEAST_MARK_PIXELS) * (0.35 + 0.55 * share**0.5)
        pen.circle(((column + 0.5) * tile, (row + 0.5) * tile), radius, tuple(colour.tolist()), _FLOOR_COLOUR)
    return image


def _floor_plan(level: Level) -> NDArray[np.uint8]:
    return np.where((level.grid() == WALL)[..., None], _WALL_COLOUR, _FLOOR_COLOUR).astype(np.uint8)


def _colours(shares: NDArray[np.float64]) -> NDArray[np.uint8]:
    stops = np.linspace(0, 1, len(_RAMP))
    return np.stack([np.interp(shares, stops, channel) for channel in _RAMP.T], axis=-1).astype(np.uint8)


def _enlarged(pixels: NDArray[np.uint8], tile: int) -> Image.Image:
    return Image.fromarray(pixels.repeat(tile, axis=0).repeat(tile, axis=1))


def _data_uri(image: Image.Image) -> str:
    content = io.BytesIO()
    image.save(content, "PNG")
    return f"data:image/png;base64,{base64.b64encode(content.getvalue()).decode()}"
