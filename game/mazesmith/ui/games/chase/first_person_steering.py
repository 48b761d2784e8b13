"""Steering a chase in first person.

The rules take a compass direction, but from inside the player thinks in turns. Each tick's direction is
the first of these that applies:

1. A bend with only one way on is followed, unless the direction from the steps below is open.
2. A turn asked for by key is buffered while the key is held, and for a short time after.
3. For a short time after the mouse moves, the direction nearest to the camera's is wanted.
4. Otherwise the player goes straight on.
"""

from mazesmith.level.routes import opposite
from mazesmith.rules.chase.movers import Player
from mazesmith.rules.game import NO_DIRECTION
from mazesmith.ui.first_person.view import nearest_direction, shorter_way

NO_TURN, LEFTWARD, BACK, RIGHTWARD = range(4)
"""Turns, as the anticlockwise quarter turns to add to a direction."""

# A turning is harder to judge from inside, so a tap keeps for longer than the rules alone would keep it.
_TAP_TICKS = 8
_BEND_GRACE_TICKS = 10
_LOOK_TICKS = 14
_EASING = 0.3
"""The share of the remaining angle that the camera turns in a tick."""


class FirstPersonSteering:
    """Turns keys and mouse movement into directions, and holds the camera's `x`, `y` and `angle`.

    The camera swings round after the player, unless the mouse has just moved it.
    """

    def __init__(self, player: Player) -> None:
        self.player = player
        self.reset()

    def reset(self) -> None:
        """Face the way that the player does, and forget any buffered turn."""
        self.angle = self.player.angle
        self._wanted = NO_DIRECTION
        self._asked_turn = NO_TURN
        self._bend_turn = NO_TURN
        # The ticks for which the wanted direction, the last bend and the mouse's aim still count.
        self._wanted_ticks = 0
        self._bend_ticks = 0
        self._look_ticks = 0

    @property
    def x(self) -> float:
        return self.player.x

    @property
    def y(self) -> float:
        return self.player.y

    @property
    def waiting_turn(self) -> int:
        """The turn that has been asked for and not yet taken, or NO_TURN."""
        return (self._wanted - self.player.direction) % 4 if self._wanted_ticks else NO_TURN

    def direction(self, pressed: int, held: set[int], look: float) -> int:
        """Return this tick's direction for the rules.

        `pressed` is the turn just pressed or NO_TURN, `held` has the turns whose keys are down, and `look`
        is the mouse's movement in radians.
        """
        player = self.player
        # Someone who steers round a bend that was just taken for them does not mean a second turn.
        repeats_bend = pressed == self._bend_turn and self._bend_ticks > 0
        if pressed != NO_TURN and not repeats_bend:
            self._wanted = (player.direction + pressed) % 4
            self._asked_turn = pressed
            self._wanted_ticks = _TAP_TICKS
            self._look_ticks = 0
        elif self._wanted == player.direction:
            self._wanted_ticks = 0
        elif self._wanted_ticks and self._asked_turn not in held:
            self._wanted_ticks -= 1
        if look:
            self.angle += look
            self._look_ticks = _LOOK_TICKS
        return self._follow_bend(self._desired_direction())

    def follow(self, snap: bool) -> None:
        """Turn the camera towards the player's direction, after each tick. With `snap` it cuts there."""
        self._bend_ticks = max(0, self._bend_ticks - 1)
        if self._look_ticks:
            self._look_ticks -= 1
        else:
            self.angle += shorter_way(self.player.angle - self.angle) * (1 if snap else _EASING)

    def _desired_direction(self) -> int:
        if self._wanted_ticks:
            return self._wanted
        if self._look_ticks:
            return nearest_direction(self.angle)
        return self.player.direction

    def _follow_bend(self, desired: int) -> int:
        """Return the direction to send: round a bend if the desired one is blocked, or else that one."""
        player = self.player
        ways = player.links.ways(player.tile)
        onward = [way for way in ways if way != opposite(player.direction)]
        if desired not in ways and len(onward) == 1 and onward[0] != player.direction:
            self._bend_turn = (onward[0] - player.direction) % 4
            self._bend_ticks = _BEND_GRACE_TICKS
            self._wanted_ticks = self._look_ticks = 0
            return onward[0]
        return NO_DIRECTION if desired == player.direction else desired
