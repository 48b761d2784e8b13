from dataclasses import replace

import pytest


@pytest.fixture
def overhead_runs(monkeypatch):
    """Runs open overhead, so that nothing need be compiled."""
    from mazesmith.ui.games.run import views

    monkeypatch.setattr(views, "VIEWS", replace(views.VIEWS, opens_in_first_person=False))
