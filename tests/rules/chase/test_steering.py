"""Where ghosts aim and the player faces, in each of the four directions."""

import math

import pytest

from mazesmith.level.level import Level
from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.rules.chase.movers import TILE
from mazesmith.rules.game import Phase
from mazesmith.rules.kinds import start
from tests.rules.mazes import corridor, hold, playing, put, sheltered, until

HALL = ["#" * 25, "#P.GGGG".ljust(24) + "#", *["#" + " " * 23 + "#"] * 20, "#" * 25]
CROSSROADS = ["#######", "###.###", "### ###", "#. P .#", "### ###", "###.###", "#######"]
STEPS = {UP: (0, -1), LEFT: (-1, 0), DOWN: (0, 1), RIGHT: (1, 0)}


@pytest.mark.parametrize(
    ("facing", "wisp", "hook"),
    [(UP, (6, 12), (9, 15)), (LEFT, (10, 8), (13, 11)), (DOWN, (14, 12), (17, 15))],
)
def test_wisp_and_hook_aim_ahead_of_the_player(facing, wisp, hook):
    game = playing(HALL)
    game.scattering = False
    put(game, game.player, 10, 12, facing)
    put(game, game.ghosts[0], 7, 9, UP)
    assert [ghost.target() for ghost in game.ghosts[1:3]] == [wisp, hook]


@pytest.mark.parametrize(
    ("place", "bold"), [((10, 4), True), ((10, 5), False), ((4, 6), True), ((5, 6), False)]
)
def test_mope_hunts_from_eight_tiles_as_the_crow_flies(place, bold):
    game = playing(HALL)
    game.scattering = False
    put(game, game.player, 10, 12, UP)
    put(game, game.ghosts[3], *place, UP)
    assert (game.ghosts[3].target() == (10, 12)) == bold


def test_scattering_ghosts_aim_just_above_and_below_the_four_corners():
    corners = {playing(HALL, seed=seed).ghosts[0].target() for seed in range(16)}
    assert corners == {(-1, 0), (-1, 24), (23, 0), (23, 24)}


def test_snap_draws_a_new_corner_for_each_scatter():
    games = [sheltered(["######", "#.P#G#", "######"], seed=seed) for seed in range(3)]
    firsts = [game.ghosts[0].target() for game in games]
    for game in games:
        hold(game, 28 * 60)
    assert all(game.scattering for game in games)
    assert [game.ghosts[0].target() for game in games] != firsts


def test_a_scattering_ghost_keeps_to_one_loop_however_often_it_goes_round():
    paths = []
    for seed in range(3):
        game = playing(HALL, seed=seed)
        mope = game.ghosts[3]
        path = []
        for _ in range(600):
            mope.move()
            path.append(mope.tile)
        paths.append(path)
    assert paths[0] == paths[1] == paths[2]


def test_a_hunting_ghost_turns_at_random_only_on_a_fourth_pass_of_a_junction():
    turns = []
    for seed in range(8):
        game = playing(HALL, seed=seed)
        game.scattering = False
        snap = game.ghosts[0]
        turns.append([])
        for _ in range(4):
            put(game, snap, 18, 1, UP)
            snap.move()
            turns[-1].append(snap.direction)
    assert [set(each) for each in zip(*turns, strict=True)] == [{UP}, {UP}, {UP}, {UP, RIGHT}]


@pytest.mark.parametrize("direction", STEPS)
def test_the_player_starts_off_as_told_during_ready_and_faces_that_way(direction):
    game = start(Level(CROSSROADS))
    hold(game, 1, direction)
    until(game, lambda: game.phase is Phase.PLAYING)
    hold(game, 10)
    player = game.player
    east, south = STEPS[direction]
    tiles = 9.47 * 0.8 / 6
    assert (player.x, player.y) == pytest.approx((3.5 + east * tiles, 3.5 + south * tiles))
    assert (math.cos(player.angle), math.sin(player.angle)) == pytest.approx((east, south))
    assert player.travelled == pytest.approx(tiles)


def test_the_player_starts_at_rest_and_a_push_at_the_wall_behind_does_not_turn_it():
    game = playing(corridor("#. P#"))
    assert (game.player.moving, game.player.travelled) == (False, 0)
    hold(game, 1, RIGHT)
    assert game.player.direction == LEFT


def test_a_player_only_just_past_the_last_tiles_centre_can_turn_back_to_it():
    game = playing(corridor("#.   P#"))
    hold(game, 1, LEFT)
    hold(game, 5, RIGHT)
    assert (game.player.x, game.player.direction) == (5.5, RIGHT)


@pytest.mark.parametrize(("early", "taken"), [(17, True), (19, False)])
def test_a_turn_is_remembered_for_three_tenths_of_a_second(early, taken):
    rows = ["##########", "#######.##", "#P      .#", "##########"]
    scout = playing(rows)
    game = playing(rows)
    hold(game, until(scout, lambda: scout.player.column == 7) - early)
    hold(game, 1, UP)
    until(game, lambda: game.score)
    assert (game.route[-1] == (1, 7)) == taken


@pytest.mark.parametrize("direction", STEPS)
@pytest.mark.parametrize("offset", [0.0, -0.4])
@pytest.mark.parametrize(("gap", "met"), [(0.69, True), (0.7, False)])
def test_meetings_go_by_a_distance_of_under_seven_tenths_of_a_tile(direction, offset, gap, met):
    game = playing(HALL)
    east, south = STEPS[direction]
    for mover, along in ((game.player, offset), (game.ghosts[0], offset + gap)):
        tiles = round(along)
        put(game, mover, 10 + south * tiles, 10 + east * tiles, direction)
        mover.dx, mover.dy = (round((along - tiles) * TILE) * step for step in (east, south))
    assert game.player.touches(game.ghosts[0]) == met
