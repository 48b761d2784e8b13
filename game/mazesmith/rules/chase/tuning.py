"""The chase's figures for each level, from The Pac-Man Dossier and shaunlebron/pacman.

docs/players/rules.md lists where the game departs from the arcade.
"""

from dataclasses import dataclass, replace

from mazesmith.rules.game import TICKS_PER_SECOND, Setup

ARCADE_PELLETS = 244
PELLET_POINTS = 10
POWER_POINTS = 50
GHOST_POINTS = (200, 400, 800, 1600)
FRUIT_POINTS = (100, 200, 500, 700, 1000, 2000, 5000)
EXTRA_LIFE_SCORE = 10_000
# In ticks. The player stops for a pause after each pellet.
PELLET_PAUSE = 1
POWER_PAUSE = 3
FRIGHT_WARNING = 2 * TICKS_PER_SECOND
# In per cent. HURRY_SPEED is added to the chaser's each time that it speeds up.
HURRY_SPEED = 5
EATEN_SPEED = 160
HOUSE_SPEED = 45
FRUIT_SPEED = 40
LIVES = {"easy": 5, "normal": 3, "hard": 3}

_FRIGHT_SECONDS = (6, 5, 4, 3, 2, 5, 2, 2, 1, 5, 2, 1, 1, 3, 1, 1, 0, 1)
"""For each level from the first. Later levels have no fright."""
_HURRY_PELLETS = ((1, 20), (2, 30), (5, 40), (8, 50), (11, 60), (14, 80), (18, 100))
"""Each is (the last level that it applies to, the pellets left when the chaser speeds up)."""
_LATE_HURRY_PELLETS = 120
_RELEASE_AFTER_DEATH = (7, 17, 32)
_FRUIT_AFTER = (64, 176)
_HARD_HEAD_START = 4
_EASY_SLOWDOWN = 10
_EASY_EXTRA_FRIGHT = 2 * TICKS_PER_SECOND


@dataclass(frozen=True, kw_only=True)
class Tuning:
    """The figures for one level: speeds in per cent, durations in ticks, and counts of pellets."""

    player: int
    powered: int
    """The player's speed while ghosts are frightened."""
    ghost: int
    frightened: int
    tunnel: int
    waves: tuple[int, ...]
    """The lengths of the scatter and chase waves in turn. After the last comes chase for good."""
    fright: int
    release: tuple[int, ...]
    """The pellets that the ambusher, the flanker and the shy one wait for."""
    release_after_death: tuple[int, ...]
    patience: int
    """How long the player may go without a pellet before the next ghost leaves the house anyway."""
    hurry: int
    """The chaser speeds up when so many pellets are left, and again at half as many."""
    fruit_after: tuple[int, ...]
    """The pellets eaten when each fruit appears."""


def tuning(setup: Setup, pellets: int) -> Tuning:
    """Return the figures for a setup's level number and difficulty, in a maze of so many pellets."""
    if setup.difficulty == "hard":
        return _arcade(setup.number + _HARD_HEAD_START, pellets)
    usual = _arcade(setup.number, pellets)
    if setup.difficulty == "easy":
        return replace(usual, ghost=usual.ghost - _EASY_SLOWDOWN, fright=usual.fright + _EASY_EXTRA_FRIGHT)
    return usual


def _arcade(number: int, pellets: int) -> Tuning:
    """Return the arcade's figures for a level number, with its counts of pellets scaled to the maze."""

    def scaled(*counts: int) -> tuple[int, ...]:
        return tuple((count * pellets + ARCADE_PELLETS // 2) // ARCADE_PELLETS for count in counts)

    waves: tuple[int, ...]
    if number == 1:
        speeds = (80, 90, 75, 50, 40)
        waves = (7, 20, 7, 20, 5, 20, 5)
        release = (0, 30, 60)
    elif number < 5:
        speeds = (90, 95, 85, 55, 45)
        waves = (7, 20, 7, 20, 5)
        release = (0, 0, 50 if number == 2 else 0)
    else:
        top = 100 if number <= 20 else 90
        speeds = (top, top, 95, 60, 50)
        waves = (5, 20, 5, 20, 5)
        release = (0, 0, 0)
    player, powered, ghost, frightened, tunnel = speeds
    fright_seconds = _FRIGHT_SECONDS[number - 1] if number <= len(_FRIGHT_SECONDS) else 0
    hurry = next((count for last, count in _HURRY_PELLETS if number <= last), _LATE_HURRY_PELLETS)
    return Tuning(
        player=player,
        powered=powered,
        ghost=ghost,
        frightened=frightened,
        tunnel=tunnel,
        waves=tuple(seconds * TICKS_PER_SECOND for seconds in waves),
        fright=fright_seconds * TICKS_PER_SECOND,
        release=scaled(*release),
        release_after_death=scaled(*_RELEASE_AFTER_DEATH),
        patience=(4 if number < 5 else 3) * TICKS_PER_SECOND,
        hurry=scaled(hurry)[0],
        fruit_after=scaled(*_FRUIT_AFTER),
    )
