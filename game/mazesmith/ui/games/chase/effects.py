"""Particle effects: sparks and floating scores. They have their own random stream, so never affect play."""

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
"""The share of its velocity that a spark keeps from one tick to the next."""
_SHRINKING_TICKS = 20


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
    """The sparks and pop-up texts now showing. A place is the complex number x + yj, in tiles."""

    def __init__(self) -> None:
        self.sparks: list[_Spark] = []
        self.pop_ups: list[_PopUp] = []
        self._random = random.Random(0)

    def burst(self, place: complex, colour: Colour, count: int, speed: float, ticks: int = 36) -> None:
        """Throw sparks in all directions, at up to `speed` tiles a tick and for up to `ticks` ticks."""
        rng = self._random
        for _ in range(count):
            velocity = cmath.rect(speed * rng.uniform(0.35, 1), rng.uniform(0, math.tau))
            self.sparks.append(_Spark(place, velocity, colour, rng.randint(ticks // 2, ticks)))

    def pop_up(self, place: complex, text: str, colour: Colour) -> None:
        """Show a text that floats up from a place and fades."""
        self.pop_ups.append(_PopUp(place, text, colour))

    def tick(self) -> None:
        """Move everything on by one tick, and drop what has expired."""
        for spark in self.sparks:
            spark.place += spark.velocity
            spark.velocity *= _DRAG
            spark.ticks_left -= 1
        for pop_up in self.pop_ups:
            pop_up.age += 1
        self.sparks = [spark for spark in self.sparks if spark.ticks_left]
        self.pop_ups = [pop_up for pop_up in self.pop_ups if pop_up.age < _POP_UP_TICKS]

    def draw(self, canvas: Canvas, camera: Camera, reduce_motion: bool) -> None:
        """Draw the effects. With reduced motion there are no sparks, and pop-ups stand still."""
        if not reduce_motion:
            self._draw_sparks(canvas, camera)
        self._draw_pop_ups(canvas, camera, reduce_motion)

    def _draw_sparks(self, canvas: Canvas, camera: Camera) -> None:
        for spark in self.sparks:
            diameter = round(camera.tile * min(spark.ticks_left, _SHRINKING_TICKS) / 70) + 1
            dot = shapes.disc(diameter / 2, spark.colour)
            centre = camera.to_screen(spark.place.real, spark.place.imag)
            canvas.surface.blit(dot, dot.get_rect(center=centre))

    def _draw_pop_ups(self, canvas: Canvas, camera: Camera, reduce_motion: bool) -> None:
        size = min(max(camera.tile / canvas.scale, 16), 30)
        height = 1.24 * canvas.grown(size)
        for pop_up in self.pop_ups:
            rise = 1.3 if reduce_motion else 1.5 - 0.9 * 0.9**pop_up.age
            x, y = canvas.to_design(camera.to_screen(pop_up.place.real, pop_up.place.imag - rise))
            alpha = min(255, 17 * (_POP_UP_TICKS - pop_up.age))
            width = canvas.text_width(pop_up.text, size, bold=True) + size * 0.6
            if alpha == 255:
                box = (x - width / 2, y - height / 2, width, height)
                canvas.panel(box, theme.BACKGROUND, edge=None, radius=8, alpha=215)
            canvas.text(pop_up.text, (x, y), size, pop_up.colour, "centre", bold=True, alpha=alpha)
