"""Getting the raycaster ready while the window carries on.

Another process compiles the kernels into the cache. A thread then loads them, and the textures.
"""

import atexit
import math
import os
import shutil
import tempfile
import time
from contextlib import suppress
from functools import cache
from importlib import import_module

from mazesmith.errors import MazesmithError
from mazesmith.files import cache_folder, can_write_in
from mazesmith.processes.remote import Remote
from mazesmith.processes.threads import in_thread, log_failure
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.first_person.compiling import STEPS, KernelWarmUp, Step
from mazesmith.ui.first_person.textures import Textures

_USUAL_SECONDS = 3.0
# The last stage, after the steps of compiling, loads the kernels and the textures in this process.
_STAGES = (*STEPS, Step("Lighting the lanterns", 1.0))


class WarmUp:
    """The preparation of the raycaster, which starts at once, and the screen that shows its progress."""

    def __init__(self) -> None:
        self.textures: Textures | None = None
        """Set last, when everything is ready."""
        self.failure = ""
        self._stage = 0
        self._began = self._stage_began = time.monotonic()
        _secure_a_cache()
        self._compiler = Remote(KernelWarmUp)
        atexit.register(self._compiler.close)
        self._prepared = in_thread(self._prepare)
        self._prepared.add_done_callback(log_failure)

    def wait(self) -> None:
        """Wait until either `textures` or `failure` is set."""
        self._prepared.result()

    def progress(self) -> float:
        """Estimate the share that is done, from 0 to 1. Within a stage it nears the end exponentially."""
        seconds = [stage.seconds for stage in _STAGES]
        within = 1 - math.exp(-(time.monotonic() - self._stage_began) / seconds[self._stage])
        return (sum(seconds[: self._stage]) + within * seconds[self._stage]) / sum(seconds)

    def draw(self, canvas: Canvas) -> None:
        """Draw the progress bar, or the reason why the view cannot be shown."""
        canvas.backdrop()
        if self.failure:
            canvas.caption(self.failure, 340, 400, 22, theme.BAD)
            return
        canvas.text("Building the view from inside", (WIDTH / 2, 300), 32, theme.ACCENT, "centre", bold=True)
        canvas.bar((400, 350, 480, 12), self.progress())
        canvas.text(_STAGES[self._stage].caption, (WIDTH / 2, 392), 20, align="centre")
        if time.monotonic() - self._began > _USUAL_SECONDS:
            note = "The first run takes longest. The clock is not running."
            canvas.text(note, (WIDTH / 2, 428), 17, theme.MUTED, "centre")

    def _prepare(self) -> None:
        """Wait for the other process to compile each step, and then load the kernels and the textures."""
        compiled = [self._compiler.call(KernelWarmUp.perform, step) for step in range(len(STEPS))]
        # This is slow, so it is done while the other process compiles.
        import_module("numba")
        for future in compiled:
            # Whatever that process failed to compile is compiled below, at some cost in smoothness.
            future.exception()
            self._stage += 1
            self._stage_began = time.monotonic()
        self._compiler.close()
        try:
            for step in range(len(STEPS)):
                KernelWarmUp().perform(step)
            self.textures = Textures()
        except (MazesmithError, OSError) as error:
            self.failure = f"The view from inside cannot be shown: {error} The overhead view still works."


@cache
def warm_up() -> WarmUp:
    """Return the program's one warm-up, without waiting for it. The first call starts it."""
    return WarmUp()


def _secure_a_cache() -> None:
    """If the usual cache cannot be written, use a temporary one until the game ends."""
    if not can_write_in(cache_folder() / "kernels"):
        with suppress(OSError):
            folder = os.environ["MAZESMITH_CACHE"] = tempfile.mkdtemp(prefix="mazesmith-")
            atexit.register(shutil.rmtree, folder, ignore_errors=True)
