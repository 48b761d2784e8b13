import os
import subprocess
import sys

import pytest

import mazesmith
from mazesmith import jit
from mazesmith.generator import registry
from mazesmith.generator.make import make
from mazesmith.supply.packs import first_use
from mazesmith.supply.packs.order import PackOrder
from tests.generator.asking import resolved

SIZES = {"walker": [None, (5, 5), (12, 9), (31, 20)], "blocks": [(16, 15), (19, 22)]}
PROGRAM = """
import sys, mazesmith
for arguments in {calls}:
    print(mazesmith.generate("walker", **arguments)[0].id, "numba" in sys.modules)
"""


def test_every_generator_that_may_be_interpreted_is_checked_here():
    assert {name for name, each in registry.generators().items() if each.interpreted_seconds < 99} == set(
        SIZES
    )


@pytest.mark.parametrize(("name", "size"), [(name, size) for name in SIZES for size in SIZES[name]])
def test_interpreting_gives_the_level_that_compiling_gives(name, size):
    request = resolved(generator=name, size=size, seed=5)
    with jit.interpreted():
        plain = make(request)
    assert plain == make(request)


def run_calls(calls, **environment):
    command = [sys.executable, "-W", "error", "-c", PROGRAM.format(calls=calls)]
    return subprocess.check_output(command, env=os.environ | environment, text=True).split()


def test_a_first_plain_level_needs_no_compiler(tmp_path):
    [level] = mazesmith.generate("walker", seed=3)
    assert run_calls([{"seed": 3}], MAZESMITH_CACHE=str(tmp_path)) == [level.id, "False"]


def test_a_second_order_is_compiled_and_then_so_is_a_later_programs_first():
    assert run_calls([{}, {}])[3] == "True"
    assert run_calls([{}])[1] == "True"


@pytest.mark.parametrize(
    "asked", [{"targets": {"path": 90}}, {"settings": {"braid": 0.5}}, {"mode": "chase"}, {"size": (99, 99)}]
)
def test_anything_but_a_small_plain_level_is_compiled(asked):
    plain, other = (PackOrder(requests=[resolved(generator="walker", **each)]) for each in ({}, asked))
    assert (
        first_use._interpreted_seconds(plain)
        < first_use._MOST_SECONDS
        < first_use._interpreted_seconds(other)
    )


def test_with_one_job_no_process_is_started_and_the_next_program_is_told_to_compile(tmp_path):
    program = "import subprocess, mazesmith; subprocess.Popen = None; mazesmith.generate('walker', count=3)"
    environment = os.environ | {"MAZESMITH_CACHE": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert len(list(tmp_path.rglob("do-not-interpret"))) == 1
