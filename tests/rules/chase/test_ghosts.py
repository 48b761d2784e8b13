"""The ghosts' rules, and the faults that ghosts have in other games of this kind."""

from itertools import accumulate

import pytest

from mazesmith.level.level import Level
from mazesmith.level.routes import spread
from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.rules.chase.ghosts import GhostKind, GhostState
from mazesmith.rules.chase.movers import TILE
from mazesmith.rules.game import Happening, Phase
from tests.rules.mazes import ARCADE, corridor, happened, hold, playing, put, sheltered, until

ROOM = ["#" * 23, *["#" + " " * 21 + "#"] * 21, "#" * 23]


def room(*ghosts, player=(10, 10, RIGHT)):
    game = playing([ROOM[0], "#P.GGGG" + ROOM[1][7:], *ROOM[2:]])
    game.scattering = False
    put(game, game.player, *player)
    for ghost, place in zip(game.ghosts, ghosts, strict=False):
        put(game, ghost, *place)
    return game


def test_the_ghost_outside_is_the_chaser_and_the_rest_follow_from_the_door():
    ghosts = playing(ARCADE).ghosts
    assert [(ghost.kind.nickname, ghost.column, ghost.state.name) for ghost in ghosts] == [
        ("Snap", 13, "ROAMING"),
        ("Wisp", 13, "WAITING"),
        ("Hook", 12, "WAITING"),
        ("Mope", 15, "WAITING"),
    ]


def test_each_kind_has_its_own_target():
    game = room((7, 9, UP), (1, 1, UP), (1, 1, UP), (18, 10, UP))
    assert [ghost.target() for ghost in game.ghosts] == [(10, 10), (10, 14), (13, 15), (10, 10)]
    put(game, game.ghosts[3], 17, 10, UP)
    assert game.ghosts[3].target() == (23, 0)


@pytest.mark.parametrize(
    ("ghost", "turn"),
    [((12, 12, LEFT), UP), ((8, 12, DOWN), LEFT), ((8, 8, RIGHT), DOWN), ((10, 12, RIGHT), UP)],
)
def test_ties_go_up_left_down_right_and_never_back(ghost, turn):
    game = room(ghost)
    game.ghosts[0].move()
    assert game.ghosts[0].direction == turn


@pytest.mark.parametrize(
    ("number", "seconds"), [(1, (7, 20, 7, 20, 5, 20, 5)), (2, (7, 20, 7, 20, 5)), (5, (5, 20, 5, 20, 5))]
)
def test_scatter_and_chase_follow_the_timetable(number, seconds):
    game = playing(corridor("# P.#"), number=number)
    changes = []
    for _ in range(120 * 60):
        before = game.scattering
        game.step()
        if game.scattering != before:
            changes.append(game.play_ticks / 60)
    assert (changes, game.scattering) == (list(accumulate(seconds)), False)


def test_fright_pauses_the_timetable_and_warns_before_it_ends():
    game = playing(["####", "#Po#", "#.##", "####"])
    until(game, lambda: game.fright_ticks, RIGHT)
    assert until(game, lambda: game.fright_ending) == 4 * 60
    assert until(game, lambda: not game.fright_ticks) == 2 * 60
    until(game, lambda: not game.scattering)
    assert game.play_ticks == 13 * 60


def test_two_ghosts_scatter_to_random_corners():
    games = [playing(ARCADE, seed=seed) for seed in range(16)]
    assert [len({game.ghosts[kind].target() for game in games}) for kind in GhostKind] == [4, 4, 1, 1]


def test_ghosts_reverse_on_a_change_of_mode_but_not_when_fright_ends():
    game = sheltered(corridor("#.Po" + " " * 120 + "G" + " " * 99 + "#"))
    ghost = game.ghosts[0]
    hold(game, 1, RIGHT)
    assert ghost.direction == LEFT
    until(game, lambda: game.fright_ticks)
    assert until(game, lambda: ghost.direction == RIGHT) < 14
    assert ghost.frightened
    until(game, lambda: not game.scattering or ghost.direction == LEFT)
    assert (ghost.frightened, game.scattering, ghost.direction) == (False, False, RIGHT)
    assert until(game, lambda: ghost.direction == LEFT) < 10


def test_with_no_fright_left_a_power_pellet_only_turns_ghosts_round():
    game = playing(corridor("#.Po" + " " * 20 + "G    #"), number=17)
    hold(game, 16, RIGHT)
    assert (game.ghosts[0].direction, game.ghosts[0].frightened) == (RIGHT, False)


def test_frightened_turns_are_random():
    places = set()
    for seed in range(6):
        game = sheltered(ARCADE, seed=seed)
        game.ghosts[0].frightened = True
        hold(game, 200)
        places.add(game.ghosts[0].tile)
    assert len(places) > 3


@pytest.mark.parametrize(("number", "speeds"), [(1, (75, 50, 40)), (3, (85, 55, 45)), (5, (95, 60, 50))])
def test_ghosts_slow_down_when_frightened_and_in_tunnels(number, speeds):
    game = playing(ARCADE, number=number)
    ghost = game.ghosts[0]
    found = []
    for row, column, ghost.frightened in ((11, 13, False), (11, 13, True), (8, 1, False)):
        put(game, ghost, row, column, LEFT)
        game.step()
        found.append((column + 0.5 - ghost.x) * 60 / 9.47 * 100)
    assert found == pytest.approx(speeds)


def test_the_chaser_speeds_up_twice_and_stops_scattering():
    game = playing(corridor("#GG P" + "." * 244 + "#"))
    speeds = {}
    for _ in range(2150):
        game.scattering = True
        put(game, game.ghosts[0], 1, 1, LEFT)
        put(game, game.ghosts[1], 1, 1, LEFT)
        hold(game, 1, RIGHT)
        speeds[len(game.pellets)] = [(ghost.speed, ghost.scattering) for ghost in game.ghosts]
    assert [speeds[left][0] for left in (21, 20, 11, 10)] == [
        (75, True),
        (80, False),
        (80, False),
        (85, False),
    ]
    assert speeds[10][1] == (75, True)


def releases(game):
    """The pellets eaten by the time each housed ghost sets off."""
    before = len(game.pellets)
    eaten = []
    for ghost in game.ghosts:
        if ghost.spawn.housed:
            until(game, lambda ghost=ghost: ghost.state is not GhostState.WAITING, RIGHT)
            eaten.append(before - len(game.pellets))
    return eaten


LONG_HOUSE = [row.ljust(248, "#") for row in ("", "#GGG", "#-", "#G P" + "." * 244, "")]
LONG_HOUSE = [row + "#" for row in LONG_HOUSE]


def test_ghosts_leave_the_house_by_pellets_eaten():
    assert releases(sheltered(LONG_HOUSE)) == [0, 30, 60]


def test_ghosts_leave_sooner_after_a_death():
    game = playing(LONG_HOUSE)
    until(game, lambda: game.phase is Phase.READY, LEFT)
    game.player.touches = lambda other: False
    assert releases(game) == [7, 17, 32]


def test_ghosts_leave_after_four_seconds_with_nothing_eaten():
    game = sheltered(LONG_HOUSE)
    waits = [
        until(game, lambda each=ghost: each.state is not GhostState.WAITING) for ghost in game.ghosts[2:]
    ]
    assert waits == [240, 240]


def test_ghosts_double_in_points_up_to_1600():
    game = playing(corridor("#.Po  G G G G G      #"))
    events = hold(game, 330, RIGHT)
    assert [event.value for event in happened(events, Happening.GHOST_EATEN)] == [200, 400, 800, 1600, 1600]


def test_an_eaten_ghost_goes_home_by_the_shortest_path_from_every_tile():
    game = playing(ARCADE)
    ghost = game.ghosts[0]
    links = game.layout.links
    doorless = Level([row.replace("-", " ") for row in ARCADE.rows])
    steps = {(14, 13): 0}
    frontier = [(14, 13)]
    for here in frontier:
        for step in set(doorless.neighbours(here)) - set(steps):
            steps[step] = steps[here] + 1
            frontier.append(step)
    for tile in spread(links, [game.layout.start]):
        ghost.place(tile, links.ways(tile)[-1])
        ghost.get_eaten()
        for _ in range(steps[links.position(tile)] * 4 + 1):
            ghost.move()
        assert (ghost.state, ghost.row, ghost.column) == (GhostState.REVIVING, 14, 13)


def test_the_end_of_fright_does_not_revive_a_ghost_on_its_way_home():
    game = playing(corridor("#.Po" + " " * 60 + "G#"))
    ghost = game.ghosts[0]
    until(game, lambda: game.fright_ticks, RIGHT)
    put(game, ghost, 1, 4, LEFT)
    until(game, lambda: game.phase is Phase.GULP)
    game.fright_ticks = 1
    assert happened(hold(game, 40), Happening.FRIGHT_OVER)
    put(game, game.player, ghost.row, ghost.column, RIGHT)
    until(game, lambda: ghost.state is not GhostState.EATEN)
    assert (ghost.column, game.deaths) == (64, 0)


def test_a_ghost_revives_deadly_while_the_fright_goes_on():
    game = sheltered(ARCADE)
    game.fright_ticks = 1000
    ghost = game.ghosts[0]
    ghost.frightened = True
    ghost.get_eaten()
    until(game, lambda: ghost.state is GhostState.ROAMING)
    assert game.fright_ticks and not ghost.frightened and not ghost.harmless


@pytest.mark.parametrize("number", [1, 2, 5])
def test_player_and_ghost_never_pass_through_each_other(number):
    for gap in range(40):
        for row in ("#.P    G #", "   G#.P   "):
            game = playing(corridor(row), number=number)
            game.ghosts[0].dx = gap * TILE // 80
            hold(game, 80, RIGHT)
            assert game.deaths == 1


@pytest.mark.parametrize("edible", [0, 1])
def test_meeting_an_edible_and_a_deadly_ghost_does_not_depend_on_their_order(edible):
    game = playing(corridor("#.P   GG#"))
    put(game, game.ghosts[1], 1, 6, LEFT)
    game.ghosts[edible].frightened = True
    put(game, game.player, 1, 6, RIGHT)
    game.step()
    assert (game.score, game.deaths, game.phase) == (200, 1, Phase.DYING)


@pytest.mark.parametrize(
    "rows",
    [
        corridor("#.P     G#"),
        corridor("G #.P    "),
        ["#G#", "###", "#.#", "#P#", "# #", "# #"],
        ["#######", "#G G G#", "#GG#GG#", "#-#####", "#  P .#", "#######"],
        ["#########", "#G- - -G#", "###-#####", "#    P#.#", "#####   #", "#########"],
    ],
    ids=["dead end", "tunnel", "vertical tunnel", "crowded house", "doors within doors"],
)
def test_no_ghost_sticks(rows):
    game = sheltered(rows)
    waiting = set(game.ghosts)
    game.player.advance = lambda speed: None
    for _ in range(4000):
        game.step()
        waiting -= {ghost for ghost in waiting if ghost.tile == game.player.tile}
    assert not waiting


def test_a_ghost_finds_its_way_out_of_a_pocket_that_faces_the_player():
    game = playing(
        [
            "###########",
            "#P#   #####",
            "# # # G   #",
            "# #   ### #",
            "# ####### #",
            "#        .#",
            "###########",
        ],
        number=5,
    )
    hold(game, 1, UP)
    assert until(game, lambda: game.deaths, UP) < 60 * 60


def test_walled_in_ghosts_stay_there_and_leave_the_chasers_part_to_a_free_one():
    game = playing(["#########", "#G#G  ###", "#########", "#.P    G#", "#########"])
    assert (game.ghosts[0].row, game.ghosts[0].kind) == (3, GhostKind.CHASER)
    hold(game, 20, RIGHT)
    assert [(ghost.row, ghost.column) for ghost in game.ghosts[1:]] == [(1, 1), (1, 5)]
