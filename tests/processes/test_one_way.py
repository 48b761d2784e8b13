"""Only `processes/` may start a thread or a process, and each in one module."""

import ast
from pathlib import Path

import pytest

import mazesmith

PACKAGE = Path(mazesmith.__file__).parent
STARTERS = (
    "threading.Thread",
    "threading.Timer",
    "_thread",
    "concurrent.futures.ThreadPoolExecutor",
    "concurrent.futures.ProcessPoolExecutor",
    "concurrent.futures.thread",
    "concurrent.futures.process",
    "asyncio",
    "multiprocessing",
    "subprocess",
    "os.fork",
    "os.popen",
    "os.posix_spawn",
    "os.spawn",
    "os.system",
    "mazesmith.processes.child.Child",
)
ALLOWED = {
    "processes/threads.py": {"threading.Thread"},
    # The child listens to its parent in a thread.
    "processes/child.py": {"subprocess", "threading.Thread"},
    "processes/remote.py": {"mazesmith.processes.child.Child"},
    "processes/pool.py": {"mazesmith.processes.child.Child"},
}


def starters_in(source):
    """Return those of `STARTERS` that a module imports or uses, under any alias."""
    nodes = list(ast.walk(ast.parse(source)))
    used, aliases = set(), {}
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                name = f"{node.module}.{alias.name}" if isinstance(node, ast.ImportFrom) else alias.name
                aliases[alias.asname or alias.name] = name
                used.add(name)
    for node in nodes:
        if isinstance(node, ast.Attribute):
            first, _, rest = ast.unparse(node).partition(".")
            used.add(f"{aliases.get(first, first)}.{rest}")
    return {starter for starter in STARTERS if any(name.startswith(starter) for name in used)}


def test_no_other_module_starts_a_thread_an_executor_or_a_process():
    found = {
        path.relative_to(PACKAGE).as_posix(): starters
        for path in PACKAGE.rglob("*.py")
        if (starters := starters_in(path.read_text(encoding="utf-8")))
    }
    assert found == ALLOWED


@pytest.mark.parametrize(
    "source",
    [
        "import threading as t; t.Thread().start()",
        "from threading import Thread as Helper",
        "import concurrent.futures; concurrent.futures.ThreadPoolExecutor()",
        "from concurrent import futures; futures.ProcessPoolExecutor()",
        "def work():\n    from subprocess import run",
        "from mazesmith.processes import child; child.Child()",
    ],
)
def test_the_search_sees_through_aliases(source):
    assert starters_in(source)
