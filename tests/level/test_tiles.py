from itertools import combinations

import numpy as np
import pytest

from mazesmith.level import tiles
from mazesmith.level.graph import link_tiles
from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links
from mazesmith.level.tiles import KEYS, RIGHT, TILES, Trait

KEY_SETS = ["".join(held) for count in range(len(KEYS) + 1) for held in combinations(KEYS, count)]
every_tile = pytest.mark.parametrize("tile", TILES, ids=lambda tile: tile.name)


@every_tile
@pytest.mark.parametrize("mode", ["chase", "run"])
def test_the_table_the_links_and_the_flood_fill_agree_on_what_stops_the_player(tile, mode):
    level = Level([f"#P{tile.character}#"], mode=mode)
    for keys in KEY_SETS:
        passable = Trait.BLOCKS_PLAYER not in tile.traits or tile.opened_by in set(keys)
        assert (tile.character not in tiles.blocking(keys)) == passable
        assert ((0, 2) in level.neighbours((0, 1), keys)) == passable
        assert (Links(level, keys=keys)[1][RIGHT] != NOWHERE) == passable


@every_tile
def test_kernels_link_tiles_as_for_a_player_with_every_key(tile):
    level = Level([f"#P{tile.character}#"])
    links = np.zeros((4, 4), np.int32)
    link_tiles(level.grid(), level.colour_grid(), False, links)
    assert (links[1, RIGHT] != NOWHERE) == ((0, 2) in level.neighbours((0, 1), KEYS))


@every_tile
def test_a_ghost_on_its_way_home_is_stopped_by_what_the_table_says(tile):
    links = Links(Level([f"#G{tile.character}#"]), through_doors=True)
    assert (links[1][RIGHT] == NOWHERE) == (Trait.BLOCKS_GHOSTS in tile.traits)


def test_no_two_tiles_share_a_character_a_name_or_a_number():
    assert len(tiles.BY_CHARACTER) == len(tiles.BY_NAME) == len(TILES)
    assert sorted(tile.number for tile in TILES) == list(range(len(TILES)))


def test_the_sets_of_tiles_are_those_that_stored_files_and_the_rules_rely_on():
    assert tiles.NUMBERED == " #PE.oG-CxyzXYZ"
    assert (tiles.KEYS, tiles.KEY_DOORS) == ("xyz", "XYZ")
    assert (tiles.IMPASSABLE, tiles.IMPASSABLE_TO_GHOSTS, tiles.OPAQUE) == ("#-", "#", "#-XYZ")
    assert tiles.PELLET_TILES == ".o"
