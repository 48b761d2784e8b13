from dataclasses import replace

import pytest


@pytest.fixture
def overhead_runs(monkeypatch):
    """Runs open overhead, so that nothing need be compiled."""
    from mazesmith.ui.games.registry import KINDS

    for name, kind in KINDS.items():
        monkeypatch.setitem(
            KINDS, name, replace(kind, views=replace(kind.views, opens_in_first_person=False))
        )
