"""Steering a chase from inside: by turnings to the left and right, or by looking where one wants to go."""

import math

from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.rules.chase.movers import Player
from mazesmith.rules.game import NO_DIRECTION
from mazesmith.ui.first_person.view import shorter_way

LEFTWARD, BACK, RIGHTWARD = 1, 2, 3
"""Quarter turns to add to a direction."""

_CLOCKWISE = (RIGHT, DOWN, LEFT, UP)
# A turning is harder to judge from inside, so a tap keeps for longer than the rules alone would keep it.
_TAP_TICKS = 8
_BEND_GRACE_TICKS = 10
_LOOK_TICKS = 14
_EASING = 0.3


class FirstPersonSteering:
    """`x`, `y` and `angle` are the camera's. It swings round after the player, unless the mouse holds it."""

    def __init__(self, player: Player) -> None:
        self.player = player
        self.reset()

    def reset(self) -> None:
        self.angle = self.player.angle
        self._wanted = NO_DIRECTION
        self._asked = self._bent = 0
        self._wanted_ticks = self._bent_ticks = self._look_ticks = 0

    @property
    def x(self) -> float:
        return self.player.x

    @property
    def y(self) -> float:
        return self.player.y

    @property
    def waiting_turn(self) -> int:
        """The turn that has been asked for and not yet taken, or 0."""
        return (self._wanted - self.player.direction) % 4 if self._wanted_ticks else 0

    def direction(self, pressed: int, held: set[int], look: float) -> int:
        """This tick's direction for the rules, given the turn just pressed (or 0) and the mouse's radians."""
        player = self.player
        # Someone who steers round a bend that was just taken for them does not mean a second turn.
        if pressed and not (pressed == self._bent and self._bent_ticks):
            self._wanted = (player.direction + pressed) % 4
            self._asked = pressed
            self._wanted_ticks = _TAP_TICKS
            self._look_ticks = 0
        elif self._wanted == player.direction:
            self._wanted_ticks = 0
        elif self._wanted_ticks and self._asked not in held:
            self._wanted_ticks -= 1
        if look:
            self.angle = self.angle + look
            self._look_ticks = _LOOK_TICKS
        faced = _CLOCKWISE[round(self.angle / (math.pi / 2)) % 4]
        wish = self._wanted if self._wanted_ticks else faced if self._look_ticks else player.direction
        return self._round_bend(wish)

    def follow(self, snap: bool) -> None:
        """After each tick. With `snap` the camera cuts to a new direction in place of swinging."""
        self._bent_ticks = max(0, self._bent_ticks - 1)
        if self._look_ticks:
            self._look_ticks -= 1
        else:
            self.angle += shorter_way(self.player.angle - self.angle) * (1 if snap else _EASING)

    def _round_bend(self, wish: int) -> int:
        player = self.player
        ways = player.links.ways(player.tile)
        onward = [way for way in ways if way != player.direction ^ 2]
        if wish not in ways and len(onward) == 1 and onward[0] != player.direction:
            self._bent = (onward[0] - player.direction) % 4
            self._bent_ticks = _BEND_GRACE_TICKS
            self._wanted_ticks = self._look_ticks = 0
            return onward[0]
        return NO_DIRECTION if wish == player.direction else wish
