"""One participant's way through the levels: the screen before each, and the thanks after the last."""

from functools import partial
from pathlib import Path

import typer

from mazesmith.errors import MazesmithError
from mazesmith.ratings.play import Play
from mazesmith.rules.game import Setup
from mazesmith.supply.playtests.playtest import Participant, Playtest, Step
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.menus.menu import Menu, Notice
from mazesmith.ui.menus.widgets import Button, Widget
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.playtest.questions import Questions
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result

_GOALS = {"chase": "Eat every pellet, and keep clear of the ghosts.", "run": "Find the way to the exit."}
_MOST_PIPS = 30
_IN_FIRST_PERSON = {"overhead": False, "first-person": True}
_UNWRITTEN = "Your answers are saved, but the file to send could not be written."


class Sitting(Scene):
    def __init__(self, app: App, playtest: Playtest, participant: Participant) -> None:
        super().__init__(app)
        self._playtest = playtest
        self._participant = participant
        self._answers: Path | None = None
        self._unwritten = False
        self.menu = Menu(app, [], (450, 456, 380, 168), 56)
        self._move_on()
        terms = playtest.terms
        app.begin_visit(
            participant.name, terms.speed if terms else None, bool(terms and terms.view != "free")
        )
        step = self.step
        name = participant.name
        if step is None and not playtest.results_in:
            self._greeting = f"{name} has finished already. If that is someone else, use another name."
        elif step is None or step.position > 1 or step.unrated:
            self._greeting = f"Welcome back, {name}. Your answers so far are saved."
        else:
            self._greeting = f"Welcome, {name}."

    def close(self) -> None:
        self.app.end_visit()
        if self._unwritten:
            self._write_answers()

    def handle(self, event: InputEvent) -> None:
        self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        step = self.step
        total = len(self._participant.levels)
        canvas.backdrop()
        canvas.text(self._greeting, (WIDTH / 2, 150), 24, theme.COOL, "centre", width=canvas.across)
        title = self._title(step) if step else "Thank you!"
        canvas.text(title, (WIDTH / 2, 236), 64, theme.ACCENT, "centre", bold=True, glow=True)
        _draw_progress(canvas, step.position - 1 if step else total, total)
        if step is None and self._playtest.results_in:
            advice = "Please send this file to whoever asked you to play:" if self._answers else _UNWRITTEN
            self._draw_answers(canvas)
        elif step is None:
            advice = "That was the last maze. Please make room for the next person."
        else:
            advice = (
                "You have played this one, but not yet rated it." if step.unrated else _GOALS[step.level.mode]
            )
        canvas.text(advice, (WIDTH / 2, 384), 22, align="centre", width=canvas.across)
        self.menu.draw(canvas)
        canvas.hints([("↑↓", "Choose"), (self.app.controls.label("confirm"), "Select")])

    def _draw_answers(self, canvas: Canvas) -> None:
        if self._answers:
            canvas.text(
                self._answers.name, (WIDTH / 2, 426), 28, theme.COOL, "centre", bold=True, width=canvas.across
            )
            canvas.caption(f"in {self._answers.parent}", 474, 52, 18, theme.MUTED)

    def _title(self, step: Step) -> str:
        return f"Maze {step.position} of {len(self._participant.levels)}"

    def _move_on(self) -> None:
        step = self.step = self._playtest.next_step(self._participant)
        self._greeting = self._participant.name
        self.menu.index = 0
        if step is None or step.position > 1:
            self._write_answers()
        if step is None:
            self.menu.items = self._at_the_end()
            self.menu.box.top = 512 if self._playtest.results_in else self.menu.box.top
            return
        unrated = step.unrated
        begin = (
            Button("Rate it", lambda: self._ask(step, unrated))
            if unrated
            else Button("Play", lambda: self._play(step))
        )
        self.menu.items = [begin, Button("Stop for now", self._stop)]

    def _write_answers(self) -> None:
        """After every maze, so that someone who stops early still has something to send."""
        self._unwritten = False
        try:
            self._answers = self._playtest.write_answers(self._participant)
        except MazesmithError as error:
            self._answers = None
            self.app.warn(str(error))

    def _at_the_end(self) -> list[Widget]:
        if not self._playtest.results_in:
            return [Button("Next participant", self.app.pop)]
        done = Button("Done", self.app.pop)
        if self._answers is None:
            return [Button("Try again", self._move_on), done]
        show = partial(
            self.app.background.do, partial(_show, self._answers), failing="Its folder would not open."
        )
        return [Button("Show me the file", show), done]

    def _stop(self) -> None:
        self.app.pop()
        if self._answers:
            words = f"Open the study again to go on. If you would rather not, please send {self._answers}"
            self.app.push(Notice(self.app, "Your answers so far are saved", words))

    def _play(self, step: Step) -> None:
        def played(result: Result) -> None:
            if result.game.play_ticks:
                self._keep(step, result.play(self._participant.name))

        # A medal on a results screen would colour the rating. The replay is kept with the play alone,
        # so that deleting a participant leaves none behind.
        terms = self._playtest.terms
        self.app.push(
            PlayScene(
                self.app,
                step.level,
                played,
                self._title(step),
                _IN_FIRST_PERSON.get(terms.view) if terms else None,
                results=False,
                can_restart=False,
                setup=Setup(difficulty=terms.difficulty) if terms else None,
                record=False,
            )
        )

    def _keep(self, step: Step, play: Play) -> None:
        try:
            self._playtest.record(step, play)
        except MazesmithError as error:
            self.menu.items[0] = again = Button("Save again", lambda: self._keep(step, play))
            self.app.push(Notice(self.app, "Please call the organiser", str(error), [again]))
        else:
            self._ask(step, play)

    def _ask(self, step: Step, play: Play) -> None:
        self._unwritten = True
        self.app.push(Questions(self.app, self._playtest.store, play, self._title(step), self._move_on))


def _show(file: Path) -> None:
    if typer.launch(str(file), locate=True):
        raise MazesmithError(f"Please look in {file.parent}")


def _draw_progress(canvas: Canvas, done: int, total: int) -> None:
    if total > _MOST_PIPS:
        canvas.bar((340, 310, 600, 12), done / total)
        return
    for index in range(total):
        colour = theme.COOL if index < done else theme.ACCENT if index == done else theme.EDGE
        canvas.disc((WIDTH / 2 + (index - (total - 1) / 2) * 32, 316), 11 if index == done else 8, colour)
