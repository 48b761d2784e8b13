import os
import subprocess
import sys
from pathlib import Path

import mazesmith

PROGRAM = """
import sys
from pathlib import Path

from mazesmith import Level, Report, files
from mazesmith.level.as_json import level_from_json, level_to_json
from mazesmith.level.routes import solution
from mazesmith.level.validate import problems

level = level_from_json(level_to_json(Level(["xP XE"])))
assert problems(level) == [] and len(solution(level)) == 6
assert problems(Level([[2, 1, 4, 1]])) and problems(Level(["P XxE"]))
path = Path(sys.argv[1])
files.write_file(path, str(level))
assert files.decode(files.read_bytes(path), "it") == "xP XE"
"""


def test_levels_the_flood_fill_routes_and_files_need_no_installed_package(tmp_path):
    source = str(Path(mazesmith.__file__).parent.parent)
    command = [sys.executable, "-S", "-c", PROGRAM, str(tmp_path / "level.txt")]
    subprocess.run(command, env=os.environ | {"PYTHONPATH": source}, check=True)
