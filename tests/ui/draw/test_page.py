"""Every screen, in wide and tall windows and with the largest text: nothing collides or is lost."""

from itertools import combinations

import pygame
import pytest

from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.screens.title import TitleScene
from tests.ui.driver import Driver
from tests.ui.tour import tour

TALL = (720, 1280)


class Proofreader:
    """Notes the text and panels that the top scene draws."""

    def __init__(self, monkeypatch):
        self.lines, self.panels = [], []
        line, panel = Canvas._line, Canvas.panel

        def note_line(canvas, text, at, size, colour, align, *rest):
            width = line(canvas, text, at, size, colour, align, *rest)
            left = at[0] - width * {"left": 0, "centre": 0.5, "right": 1}[align]
            if text.strip():
                box = pygame.FRect(left + 1, at[1] - 0.42 * size, width - 2, 0.92 * size)
                self.lines.append((text, box, size * canvas.scale))
            return width

        def note_panel(canvas, box, *rest, **named):
            self.panels.append(pygame.FRect(box))
            panel(canvas, box, *rest, **named)

        monkeypatch.setattr(Canvas, "_line", note_line)
        monkeypatch.setattr(Canvas, "panel", note_panel)

    def faults(self, app):
        page = app.page()
        self.lines, self.panels = [], []
        app.top.draw(page.begin())
        panes = [pygame.FRect(pane) for row in app.top.stack for pane in row] if page._moves else []
        for text, box, _ in self.lines:
            if not any(pane.contains(box) for pane in panes or [page.canvas.bounds]):
                yield f"{text!r} is not all shown"
            if any(panel.colliderect(box) and not panel.contains(box) for panel in self.panels):
                yield f"{text!r} crosses an edge"
            if text.endswith("…") and "/" not in text and len(text) > 1 and not text.startswith("Write"):
                yield f"{text!r} is cut short"
        for (one, box, _), (other, other_box, _) in combinations(self.lines, 2):
            if box.colliderect(other_box):
                yield f"{one!r} runs into {other!r}"


@pytest.mark.parametrize(
    ("window", "text_size"), [((1280, 720), "standard"), ((1280, 720), "largest"), (TALL, "largest")]
)
def test_all_text_has_room(window, text_size, monkeypatch):
    reader, faults, screens = Proofreader(monkeypatch), set(), set()
    for driver in tour(window=window, text_size=text_size):
        screen = type(driver.app.top).__name__
        screens.add(screen)
        faults |= {f"{screen}: {fault}" for fault in reader.faults(driver.app)}
    assert not faults, "\n".join(sorted(faults))
    assert len(screens) >= 24


def test_larger_text_is_larger_and_a_tall_window_is_not_a_shrunken_wide_one(monkeypatch):
    def smallest(**settings):
        with Driver(TitleScene, **settings) as driver:
            list(reader.faults(driver.app))
        return min(pixels for *_, pixels in reader.lines)

    reader = Proofreader(monkeypatch)
    usual = smallest(window=(1280, 720))
    assert smallest(text_size="largest") > smallest(text_size="large") > 1.1 * usual
    assert smallest(window=TALL, text_size="standard") > 0.9 * usual


def test_the_mouse_works_on_a_pane_that_has_moved():
    with Driver(TitleScene, window=TALL) as driver:
        driver.choose("Records", "High scores")
        scene = driver.app.top
        leave = scene.menu.box_of(len(scene.menu.items) - 1).center
        assert driver.app.page().to_pixel(leave)[1] > TALL[1] / 2
        driver.click(leave)
        assert scene not in driver.app.scenes
