"""Sparks and floating scores. They have their own random stream, so they never affect play."""

import cmath
import math
import random
from dataclasses import dataclass

from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.draw.theme import Colour
from mazesmith.ui.maps.camera import Camera

_POP_UP_TICKS = 60
_DRAG = 0.93


@dataclass
class _Spark:
    place: complex
    velocity: complex
    colour: Colour
    ticks_left: int


@dataclass
class _PopUp:
    place: complex
    text: str
    colour: Colour
    age: int = 0


class Effects:
    """Places are x + yj, in tiles."""

    def __init__(self) -> None:
        self.sparks: list[_Spark] = []
        self.pop_ups: list[_PopUp] = []
        self._random = random.Random(0)

    def burst(self, place: complex, colour: Colour, count: int, speed: float, ticks: int = 36) -> None:
        chance = self._random
        for _ in range(count):
            velocity = cmath.rect(speed * chance.uniform(0.35, 1), chance.uniform(0, math.tau))
            self.sparks.append(_Spark(place, velocity, colour, chance.randint(ticks // 2, ticks)))

    def pop_up(self, place: complex, text: str, colour: Colour) -> None:
        self.pop_ups.append(_PopUp(place, text, colour))

    def tick(self) -> None:
        for spark in self.sparks:
            spark.place += spark.velocity
            spark.velocity *= _DRAG
            spark.ticks_left -= 1
        for pop_up in self.pop_ups:
            pop_up.age += 1
        self.sparks = [spark for spark in self.sparks if spark.ticks_left]
        self.pop_ups = [pop_up for pop_up in self.pop_ups if pop_up.age < _POP_UP_TICKS]

    def draw(self, canvas: Canvas, camera: Camera, still: bool) -> None:
        for spark in () if still else self.sparks:
            dot = shapes.disc(round(camera.tile * min(spark.ticks_left, 20) / 70) / 2 + 0.5, spark.colour)
            canvas.surface.blit(
                dot, dot.get_rect(center=camera.to_screen(spark.place.real, spark.place.imag))
            )
        size = min(max(camera.tile / canvas.scale, 16), 30)
        height = 1.24 * canvas.grown(size)
        for pop_up in self.pop_ups:
            rise = 1.3 if still else 1.5 - 0.9 * 0.9**pop_up.age
            x, y = canvas.to_design(camera.to_screen(pop_up.place.real, pop_up.place.imag - rise))
            alpha = min(255, 17 * (_POP_UP_TICKS - pop_up.age))
            width = canvas.text_width(pop_up.text, size, bold=True) + size * 0.6
            if alpha == 255:
                canvas.panel((x - width / 2, y - height / 2, width, height), theme.BACKGROUND, None, 8, 215)
            canvas.text(pop_up.text, (x, y), size, pop_up.colour, "centre", bold=True, alpha=alpha)
