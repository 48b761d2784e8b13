"""What a play may hold, and how the store keeps plays apart."""

from datetime import datetime, timedelta

import msgspec
import numpy as np
import pytest
from msgspec.structs import replace

from mazesmith.errors import MazesmithError
from mazesmith.level.tiles import MAX_SIDE
from mazesmith.ratings.store import Store, read_measures, read_places
from tests.ratings.helpers import fill, full_play, level_of, play_of

LEVEL = level_of(1)


@pytest.mark.parametrize(
    "fields",
    [
        {"rating": 1, "difficulty": 1, "seconds": 0, "deaths": 0, "path": ((0, 0),)},
        {"rating": 5, "difficulty": 5, "death_places": ((MAX_SIDE - 1, MAX_SIDE - 1),)},
        {"rating": np.int64(3), "seconds": np.float32(1.5), "replay": b"alone"},
    ],
    ids=["least", "most", "numpy"],
)
def test_any_value_in_range_comes_back_even_as_the_only_trace(fields):
    play = play_of(LEVEL, **fields)
    Store().add(LEVEL, play)
    assert list(Store().plays()) == [play]


@pytest.mark.parametrize(
    "fields",
    [{"rating": 0}, {"difficulty": 6}, {"deaths": -1}, {"deaths": 2**63}, {"path": ((0, MAX_SIDE),)}],
    ids=str,
)
def test_a_value_out_of_range_is_refused(fields):
    with pytest.raises(MazesmithError, match=f"not valid.*{next(iter(fields))}"):
        Store().add(LEVEL, play_of(LEVEL, **fields))
    assert not Store().level_ids()


def test_a_play_is_refused_with_another_level_than_its_own():
    Store().add(LEVEL, play_of(LEVEL))
    with pytest.raises(ValueError, match=LEVEL.id):
        Store().add(level_of(2), play_of(LEVEL))
    assert (Store().count(), Store().level_ids()) == (1, {LEVEL.id})


def test_a_play_is_timed_in_utc():
    assert datetime.fromisoformat(play_of(LEVEL).played_at).utcoffset() == timedelta(0)


def test_plays_come_oldest_first_with_or_without_their_traces():
    old = full_play(LEVEL, id="z", played_at="2025-03-01")
    new = play_of(LEVEL, id="a", played_at="2025-03-02")
    fill(Store(), [LEVEL], [new, old])
    assert list(Store().plays()) == [old, new]
    assert list(Store().plays(traces=False)) == [replace(old, death_places=(), path=(), replay=b""), new]


def test_answers_go_to_one_play_and_only_if_all_are_on_the_scale():
    store = Store()
    rated = play_of(LEVEL, id="a")
    other = play_of(LEVEL, id="b")
    fill(store, [LEVEL], [rated, other])
    store.rate(rated.id, 2)
    with pytest.raises(MazesmithError, match="Nothing was stored"):
        store.rate(other.id, 1, difficulty=6)
    assert list(store.plays()) == [replace(rated, rating=2), other]


def test_a_play_added_again_gains_what_it_lacked_and_keeps_what_it_had():
    full = full_play(LEVEL)
    Store().add(LEVEL, play_of(LEVEL, rating=1, id=full.id, played_at=full.played_at))
    Store().add(LEVEL, full)
    assert list(Store().plays()) == [replace(full, rating=1)]


def test_each_level_has_its_own_places_and_measures():
    store = Store()
    other = level_of(2)
    store.add(LEVEL, full_play(LEVEL, death_places=((1, 2),), path=((3, 4), (5, 6))), {"path": 77})
    store.add(other, full_play(other))
    with store.database.reading() as connection:
        [(deaths, path)] = read_places(connection, [p.id for p in store.plays() if p.level_id == LEVEL.id])
        assert read_measures(connection)[LEVEL.id] == {"path": 77}
    assert (deaths.tolist(), path.tolist()) == ([[1, 2]], [[3, 4], [5, 6]])


@pytest.mark.parametrize(("part", "nothing"), [("replay", b""), ("path", ()), ("death_places", ())])
def test_a_stored_play_gains_the_trace_that_it_lacks_and_keeps_the_others(part, nothing):
    level = level_of(1)
    store = Store()
    whole = full_play(level)
    others = {"replay": b"other", "path": ((2, 2),), "death_places": ((2, 2),)}
    store.add(level, msgspec.structs.replace(whole, **{part: nothing}))
    store.add(level, msgspec.structs.replace(whole, **others | {part: getattr(whole, part)}))
    assert list(store.plays()) == [whole]
