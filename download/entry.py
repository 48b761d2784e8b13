"""Where both of the download's programs begin."""

import os
import sys
from pathlib import Path

from mazesmith.processes import child

if sys.argv[1:] == [child.AS_CHILD]:
    child.serve()

from mazesmith.cli import main

# A program with no console has no streams to write to.
for name in ("stdout", "stderr"):
    if getattr(sys, name) is None:
        setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115

# A study that is dropped on the program's icon comes as its one argument.
if len(sys.argv) == 2 and sys.argv[1].lower().endswith(".mzstudy"):
    sys.argv.insert(1, "playtest")

main()
