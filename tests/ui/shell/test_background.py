import subprocess
import sys

PROGRAM = """
import time
from mazesmith.ui.shell.background import Background
background = Background(print)
background.do(lambda: time.sleep(0.5))
background.do(lambda: print("saved"))
raise SystemExit(3)
"""


def test_background_work_is_finished_even_if_the_program_ends_without_closing_it():
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stdout) == (3, "saved\n")
