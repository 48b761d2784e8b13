import shutil
from pathlib import Path

import pytest

from mazesmith import MazesmithError
from mazesmith.level.as_json import level_from_json
from mazesmith.supply.packs import journal
from mazesmith.supply.packs.journal import Journal
from mazesmith.supply.packs.order import PackOrder
from tests.formats.levels import RUN
from tests.generator.asking import resolved


def interrupted(path, *entries):
    """What an earlier run left, after this one adds its entries and fails."""
    with pytest.raises(KeyboardInterrupt), Journal(path) as kept:
        if entries:
            kept.record(list(entries))
        raise KeyboardInterrupt
    return kept.earlier


def test_version_1_opens(tmp_path):
    earlier = interrupted(Path(shutil.copy(Path(__file__).parent / "samples/version-1.resume", tmp_path)))
    assert level_from_json(earlier.pop("walker 0")) == RUN
    assert earlier == {"walker 1": None, f"difficulty {RUN.id}": 4.25}


def test_a_kill_at_any_byte_loses_only_the_torn_entry(tmp_path):
    path = tmp_path / "job.resume"
    interrupted(path, ("a", 1), ("b", 22))
    whole = path.read_bytes()
    for length in range(len(whole)):
        path.write_bytes(whole[:length])
        interrupted(path, ("c", 3))
        assert interrupted(path) == ({"a": 1} if b'["a", 1]' in whole[:length] else {}) | {"c": 3}


def test_the_file_goes_on_success_or_when_it_holds_nothing(tmp_path):
    interrupted(tmp_path / "empty.resume")
    with Journal(tmp_path / "done.resume") as kept:
        kept.record([("a", 1)])
    assert list(tmp_path.iterdir()) == []


def test_a_newer_file_is_refused_and_left(tmp_path, monkeypatch):
    path = tmp_path / "job.resume"
    with monkeypatch.context() as future:
        future.setattr(journal, "VERSION", 2)
        interrupted(path, ("a", 1))
    before = path.read_bytes()
    with pytest.raises(MazesmithError, match="version 2, newer"):
        Journal(path)
    assert path.read_bytes() == before


def test_an_order_keeps_the_key_by_which_released_resume_files_are_named(monkeypatch):
    monkeypatch.setattr("importlib.metadata.version", lambda name: "0.1.0")
    masked = resolved(generator="walker", mask=("?" * 7,) * 7, evaluations=5, targets={"path": 12})
    orders = [PackOrder(requests=[each]) for each in (resolved(generator="blocks"), masked)]
    assert [order.key() for order in orders] == ["606111b7fb", "b100f86ba9"]
