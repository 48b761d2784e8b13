"""game/start.py, against real virtual environments. Only pip's work is left out."""

import os
import signal
import subprocess
import sys
import venv

import pytest

from mazesmith.files import shipped

SOURCE = shipped("levels").parent / "game"
posix = pytest.mark.skipif(os.name == "nt", reason="these imitate Windows, or use links")


@pytest.fixture
def start(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(SOURCE)
    import start

    def step(command, _):
        if "venv" in command:
            subprocess.run([*command, "--without-pip"], check=True)
        start.installs += "install" in command

    monkeypatch.setenv("MAZESMITH_VENV", str(tmp_path / "venv"))
    monkeypatch.setattr(start, "installs", 0, raising=False)
    monkeypatch.setattr(start, "_step", step)
    return start


def test_it_installs_once(start):
    assert start.prepared_python() == start.prepared_python()
    assert start.installs == 1


@posix
def test_an_environment_whose_python_was_removed_is_made_again(start):
    python = start.prepared_python()
    for link in python.parent.glob("python*"):
        link.unlink()
        link.symlink_to("/no/such/python")
    assert subprocess.run([start.prepared_python(), "-c", ""]).returncode == 0
    assert start.installs == 2


def test_an_environment_whose_python_became_another_version_is_emptied(start):
    home = start.prepared_python().parent.parent
    settings, stale = home / "pyvenv.cfg", home / "compiled-for-the-old-python"
    settings.write_text(settings.read_text().replace("version = 3.", "version = 2."))
    stale.touch()
    start.prepared_python()
    assert start.installs == 2
    assert not stale.exists()


def test_a_folder_that_is_no_environment_keeps_its_files(start, tmp_path):
    (tmp_path / "venv").mkdir()
    (tmp_path / "venv" / "thesis.txt").touch()
    start.prepared_python()
    assert (tmp_path / "venv" / "thesis.txt").exists()


@posix
def test_a_checkout_with_an_accented_path_is_found_whatever_the_code_page(start, tmp_path, monkeypatch):
    source = tmp_path / "Zoë 山田"
    source.mkdir()
    monkeypatch.setattr(start, "SOURCE", source)
    venv.create(tmp_path / "venv", symlinks=True)
    path_file = next(tmp_path.glob("venv/lib/*/site-packages")) / "_editable_impl_mazesmith.pth"
    path_file.write_text(str(source), encoding="utf-8")
    ask = [start.prepared_python(), "-c", "import sys; print(ascii(sys.path[-1]))"]
    narrow = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0"}
    assert subprocess.check_output(ask, env=narrow, text=True).strip() == ascii(str(source))


def handing_over(program, before=""):
    code = f"import start, sys; {before}start.hand_over([sys.executable, '-S', '-c', {program!r}])"
    return [sys.executable, "-c", code]


def test_the_game_is_found_with_no_path_file(tmp_path):
    find = "import importlib.util, os; os.chdir('..'); print(importlib.util.find_spec('mazesmith').origin)"
    found = subprocess.check_output(handing_over(find), cwd=SOURCE, text=True)
    assert found.strip() == str(SOURCE / "mazesmith" / "__init__.py")


@posix
def test_on_windows_ctrl_c_lets_the_game_finish_saving():
    slow = "import time\ntry: print(flush=True); time.sleep(60)\nfinally: time.sleep(0.6); print('saved')"
    command = handing_over(slow, before="start.WINDOWS = True; ")
    with subprocess.Popen(command, cwd=SOURCE, stdout=subprocess.PIPE, text=True, process_group=0) as starter:
        starter.stdout.readline()
        os.killpg(starter.pid, signal.SIGINT)
        assert starter.stdout.read() == "saved\n"


def test_an_intel_mac_with_too_new_a_python_is_told_which_to_use(start, monkeypatch):
    monkeypatch.setattr("platform.system", lambda: "Darwin")
    monkeypatch.setattr("platform.machine", lambda: "x86_64")
    monkeypatch.setattr(start, "NEWEST_ON_INTEL_MACS", (3, 10))
    with pytest.raises(SystemExit, match="On an Intel Mac"):
        start.prepared_python()
