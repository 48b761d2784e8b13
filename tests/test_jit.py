import os
import subprocess
import sys
from functools import partial

import numpy as np
import pytest
from numba.core.errors import NumbaError

from mazesmith import jit

KERNELS = """
from mazesmith.jit import inlined, kernel

@kernel(allocates=False)
def double(number):
    return 2 * number

@inlined
def twice(function, number):
    return function(function(number))

@kernel
def total(number):
    return twice(double, number) + double(1) + double(2)

answer, cached = total(10), total.dispatcher().stats.cache_hits
print(answer, len(cached), len(double.dispatcher().signatures), len(twice.dispatcher().signatures))
"""


def test_callees_are_compiled_once_or_pasted_in_and_the_next_run_needs_only_the_cache(tmp_path):
    (tmp_path / "kernels.py").write_text(KERNELS)
    environment = os.environ | {"MAZESMITH_CACHE": str(tmp_path / "cache")}
    command = [sys.executable, "-W", "error", tmp_path / "kernels.py"]
    runs = [subprocess.check_output(command, env=environment, text=True).split() for _ in range(2)]
    assert runs == [["46", "0", "1", "0"], ["46", "1", "0", "0"]]


def test_a_kernel_that_does_not_allocate_has_no_reference_counts_and_cannot_return_a_new_array():
    with pytest.raises(NumbaError, match="Only accept returning of array passed into"):
        jit.kernel(allocates=False)(lambda array: array[1:])(np.zeros(3))


def test_the_cache_folder_changes_with_a_callee_in_another_file(tmp_path, monkeypatch):
    monkeypatch.setattr(jit, "_PACKAGE", tmp_path)
    monkeypatch.setenv("MAZESMITH_CACHE", str(tmp_path / "cache"))
    (tmp_path / "part").mkdir()
    caller, bystander, callee = tmp_path / "caller.py", tmp_path / "bystander.py", tmp_path / "callee.py"
    caller.write_text("from mazesmith.part import (\n    middle,\n)\n")
    (tmp_path / "part" / "middle.py").write_text("from mazesmith.callee import answer\n")
    folder_for = jit._cache_for.__wrapped__
    callee.write_text("answer = 1")
    before = folder_for(caller)
    bystander.write_text("answer = 2")
    assert folder_for(caller) == before
    callee.write_text("answer = 2")
    assert folder_for(caller) != before


def test_an_unwritable_cache_folder_means_no_cache(tmp_path, monkeypatch):
    (tmp_path / "taken").touch()
    monkeypatch.setenv("MAZESMITH_CACHE", str(tmp_path / "taken"))
    assert jit._cache_for.__wrapped__(tmp_path / "kernel.py") is None


def test_a_damaged_cache_mends_itself(tmp_path):
    (tmp_path / "kernels.py").write_text(KERNELS)
    environment = os.environ | {"MAZESMITH_CACHE": str(tmp_path / "cache")}
    run = partial(
        subprocess.check_output, [sys.executable, tmp_path / "kernels.py"], env=environment, text=True
    )
    run()
    for pattern, harm in (("*.nbc", lambda data: data[:100]), ("*.nb?", lambda data: bytes(len(data)))):
        for path in (tmp_path / "cache").rglob(pattern):
            path.write_bytes(harm(path.read_bytes()))
        assert run().split()[:2] == ["46", "0"]
    assert run().split()[:2] == ["46", "1"]


def test_a_listener_hears_once_of_compiling_and_not_of_loading(tmp_path):
    listening = "from mazesmith import jit\njit.on_first_compile(lambda: print('compiling'))\n"
    (tmp_path / "kernels.py").write_text(listening + KERNELS)
    environment = os.environ | {"MAZESMITH_CACHE": str(tmp_path / "cache")}
    command = [sys.executable, tmp_path / "kernels.py"]
    runs = [subprocess.check_output(command, env=environment, text=True) for _ in range(2)]
    assert [run.count("compiling") for run in runs] == [1, 0]
