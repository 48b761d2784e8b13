"""The tests, in a fresh environment with the lowest version that pyproject.toml allows of each dependency.

    python -m tests.bench.lowest_versions [PYTEST ARGUMENTS]

What those depend on in turn, and the tools of the tests, are the newest that fit. It takes several minutes.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from tests.bench.targets import require

CHECKOUT = Path(__file__).resolve().parents[2]
PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]


def lowest():
    return [re.sub(r">=([\d.]+)[^;]*", r"==\1", each) for each in PROJECT["dependencies"] if ">=" in each]


def test_tools():
    """Not the linters, one of which needs a newer rich than the game does."""
    unwanted = ("mazesmith", "import-linter", "mypy", "ruff")
    return [each for each in PROJECT["optional-dependencies"]["dev"] if not each.startswith(unwanted)]


def main(arguments):
    print(*lowest(), sep="\n", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        python = Path(folder, "Scripts/python.exe" if os.name == "nt" else "bin/python")
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        install = [python, "-m", "pip", "install", "--quiet", "-e", f"{CHECKOUT}[cluster]"]
        installed = subprocess.run([*install, *lowest(), *test_tools()]).returncode == 0
        test = [python, "-m", "pytest", "-q", "-n", "2", "--dist", "loadfile", *arguments]
        environment = os.environ | {"MAZESMITH_CACHE": f"{folder}/cache"}
        passed = installed and subprocess.run(test, cwd=CHECKOUT, env=environment).returncode == 0
    require({"the lowest versions install together": installed, "the tests pass with them": passed})


if __name__ == "__main__":
    main(sys.argv[1:])
