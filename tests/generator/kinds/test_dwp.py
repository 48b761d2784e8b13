from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.generator.kinds.dwp.automaton import breed, emit, limits_for, new_tape
from mazesmith.generator.kinds.dwp.doors import build
from mazesmith.generator.kinds.dwp.lots import STARTS, starting_rooms
from mazesmith.generator.kinds.dwp.rooms import lay_out, new_lot, packing
from mazesmith.generator.kinds.dwp.score_cache import CachedPackingScorer
from mazesmith.generator.make import make, watch
from mazesmith.generator.rng import stream
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.tiles import FLOOR, START, WALL, rows_of
from mazesmith.level.validate import problems
from tests.generator.asking import resolved

STRINGS = ([0, 0], [1, 0], [0, 1], [1, 1], [0], [1], [0], [1])
seeds = st.integers(0, 2**32)


def random_genome(seed, states=16):
    return np.random.default_rng(seed).integers(limits_for(states), dtype=np.int32)


def plain_bits(genome):
    """Yield the automaton's output one bit at a time, as a reference for `emit`."""
    states = np.reshape(genome, (-1, 3)).tolist()
    state, output = 0, list(STRINGS[states[0][0]])
    for bit in output:
        yield bit
        state = states[state][1 + bit]
        output += STRINGS[states[state][0]]


def plain_rooms(genome, forbidden, rooms, *, most, proposals, recent, patience):
    """Return the rooms that fit, worked out with sets of cells, as a reference for `lay_out`."""
    bits, rooms = plain_bits(genome), list(rooms)
    free = set(map(tuple, np.argwhere(~forbidden).tolist())) - set().union(*map(cells_of, rooms))
    live, refusals = list(range(len(rooms))), [0] * most

    def number(length):
        return sum(bit << place for place, bit in enumerate(islice(bits, length)))

    for _ in range(proposals):
        if len(rooms) == most or not live:
            break
        host = live[-1 - number(4) % min(10, len(live))] if recent else live[number(8) % len(live)]
        top, left, height, width = rooms[host]
        side, corridor, size, offset = number(2), number(3) == 0, number(4), number(4)
        tall, wide = (2, 3, 4, 2)[size % 4], (2, 3, 4, 2)[size // 4]
        if corridor:
            tall, wide = (size + 1, 1) if side < 2 else (1, size + 1)
        places = [
            [(top - tall, x) for x in range(left - wide + 1, left + width)],
            [(top + height, x) for x in range(left - wide + 1, left + width)],
            [(y, left - wide) for y in range(top - tall + 1, top + height)],
            [(y, left + width) for y in range(top - tall + 1, top + height)],
        ][side]
        along = offset % len(places) if len(places) <= 16 else offset * (len(places) - 1) // 15
        room = (*places[along], tall, wide)
        if cells_of(room) <= free:
            free -= cells_of(room)
            live.append(len(rooms))
            rooms.append(room)
        else:
            refusals[host] += 1
            if refusals[host] == patience:
                if recent:
                    live.remove(host)
                else:
                    live[live.index(host)] = live[-1]
                    live.pop()
    return rooms


def cells_of(room):
    top, left, height, width = room
    return {(y, x) for y in range(top, top + height) for x in range(left, left + width)}


def rooms_of(genome, lot):
    emit(genome, lot.tape)
    return lot.rooms[: lay_out(lot)]


def open_lot(side=30):
    forbidden = np.zeros((side, side), bool)
    return new_lot(
        forbidden, starting_rooms("room", forbidden), most=99, proposals=400, recent=True, patience=9
    )


@given(seeds, st.integers(1, 20))
def test_the_tape_is_what_the_automaton_emits_bit_by_bit(seed, states):
    genome, tape = random_genome(seed, states), new_tape(2000)
    emit(genome, tape)
    assert (tape[:, None] >> np.arange(32) & 1).ravel()[:2000].tolist() == list(
        islice(plain_bits(genome), 2000)
    )


@given(seeds, st.booleans(), st.sampled_from([0, 5]), st.sampled_from(STARTS), st.sampled_from([9, 47, 100]))
def test_rooms_are_those_that_the_plain_filter_keeps(seed, recent, patience, start, width):
    forbidden = np.random.default_rng(seed).random((30, width)) < 0.01
    genome, first = random_genome(seed), starting_rooms(start, forbidden)
    rules = {"most": 60, "proposals": 300, "recent": recent, "patience": patience}
    ours = list(map(tuple, rooms_of(genome, new_lot(forbidden, first, **rules)).tolist()))
    assert ours == plain_rooms(genome, forbidden, first, **rules)
    covered = [cell for room in ours for cell in cells_of(room)]
    assert len(covered) == len(set(covered))
    assert not any(forbidden[cell] for cell in covered)


def test_packing_is_area_squared_over_the_bounding_box():
    rooms = np.array([(2, 2, 4, 4), (6, 3, 2, 3), (3, 6, 1, 8)], np.int32)
    assert (packing(rooms, 1.0), packing(rooms, 0.5)) == (30**2 / 72, 26**2 / 72)


def test_cached_scores_are_the_true_ones():
    lot, limits, rng = open_lot(), limits_for(12), stream(0)
    scorer, family = CachedPackingScorer(lot, len(limits), 1.0), np.array([random_genome(3, 12)] * 8)
    seen = set()
    for _ in range(60):
        breed(rng, family, limits, 1)
        true = [packing(rooms_of(genome, lot), 1.0) for genome in family]
        assert scorer(family).tolist() == true
        seen.update(true)
    assert 64 < len(seen) < 400


@given(seeds, st.booleans())
def test_doors_join_every_room_and_only_second_doors_make_loops(seed, second):
    rooms = rooms_of(random_genome(seed), open_lot(20))
    doors = np.random.default_rng(seed).integers(1000, size=3 * len(rooms), dtype=np.int32)
    doors[2::3] = second
    draft = np.full((41, 41), WALL, np.uint8)
    build(rooms, doors, draft)
    gaps = (draft == FLOOR).sum() - ((2 * rooms[:, 2] - 1) * (2 * rooms[:, 3] - 1)).sum()
    draft[2 * rooms[0, 0] + 1, 2 * rooms[0, 1] + 1] = START
    measured = measure(Level(rows_of(draft), mode="run"))
    assert measured["floor"] == (draft != WALL).sum()
    assert measured["detours"] == gaps - (len(rooms) - 1)
    assert second or gaps == len(rooms) - 1


def test_a_door_is_in_the_middle_of_the_shared_wall():
    draft = np.full((7, 11), WALL, np.uint8)
    build(np.array([(0, 0, 3, 2), (1, 2, 2, 3)], np.int32), np.zeros(6, np.int32), draft)
    assert rows_of(draft)[2:6] == ("#   #######", "#   #     #", "#         #", "#   #     #")


def test_the_paper_starts_from_a_4x4_room_in_the_middle():
    assert starting_rooms("room", np.zeros((80, 80), bool)) == [(38, 38, 4, 4)]
    assert starting_rooms("hall", np.zeros((80, 80), bool)) == [(39, 20, 2, 40)]
    assert starting_rooms("cross", np.ones((8, 8), bool)) == []


def test_a_nursery_evolves_the_same_automaton_for_any_size_and_it_grows_on():
    settings = {"nursery": 20}

    def last_step(size):
        request = resolved(generator="dwp", fitness="own", size=size, settings=settings, evaluations=600)
        return list(watch(request))[-1]

    small = last_step((41, 41))
    large = last_step((121, 101))
    assert small.best == large.best
    assert measure(large.level)["floor"] > 4 * measure(small.level)["floor"]


def test_rooms_go_round_what_a_mask_forbids():
    mask = tuple("".join("#" if 9 < x < 31 and y < 25 else "?" for x in range(41)) for y in range(41))
    level = make(resolved(generator="dwp", mask=mask, evaluations=800))
    walls = level.grid() == WALL
    assert problems(level) == []
    assert walls[:25, 10:31].all()
    assert max(walls[:25, :10].mean(), walls[:25, 31:].mean()) < 0.7


@pytest.mark.parametrize("search", ["best", "paper"])
@pytest.mark.parametrize("evaluations", [1, 3, 201])
def test_small_budgets_are_kept(search, evaluations):
    request = resolved(generator="dwp", size=(21, 21), search=search, fitness="path", evaluations=evaluations)
    assert list(watch(request))[-1].evaluations == evaluations
