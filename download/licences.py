"""The licence notices of whatever the download bundles."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

_NOTICE = re.compile(r"licen[cs]e|copying|notice|lgpl", re.IGNORECASE)
_LIBRARY = re.compile(r"\.(so(\.\d+)*|dll|dylib)$")
_OPENING = """Mazesmith is bundled with the software below, unchanged, each part under its own licence.
Parts under the LGPL are separate files, which you may replace with your own builds."""
_PYGAME_LIBRARIES = """pygame-ce's source, and the licence of each library that it brings, are at
https://github.com/pygame-community/pygame-ce (see docs/licenses there)."""


def notices(sources: Iterable[Path]) -> str:
    """`sources` are the bundled files, where they lie on this machine."""
    bundled = {source.resolve() for source in sources}
    sections = [*_python(), *_packages(bundled), *_system_libraries(bundled)]
    return "\n\n".join(
        [_OPENING, *(f"{'=' * 79}\n{title}\n{'=' * 79}\n\n{text}" for title, text in sections)]
    )


def _python() -> Iterator[tuple[str, str]]:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    notice = next(path for place in places if (path := place / "LICENSE.txt").exists())
    yield f"Python {sys.version.split()[0]}", _text(notice)


def _packages(bundled: set[Path]) -> Iterator[tuple[str, str]]:
    for package in sorted(metadata.distributions(), key=lambda each: each.name.lower()):
        files = [Path(str(each.locate())).resolve() for each in package.files or ()]
        # Each program begins with PyInstaller's own loader.
        if package.name == "mazesmith" or (bundled.isdisjoint(files) and package.name != "pyinstaller"):
            continue
        texts = [
            _text(path) for path in files if _NOTICE.search(path.name) and path.suffix not in (".py", ".pyc")
        ]
        if not texts:
            raise SystemExit(f"{package.name} would be bundled, but has no licence file to pass on.")
        if package.name == "pygame-ce":
            libraries = sorted(
                path.name for path in bundled.intersection(files) if _LIBRARY.search(path.name)
            )
            texts.insert(0, f"{_PYGAME_LIBRARIES}\nIts files here: {', '.join(libraries)}")
        yield f"{package.name} {package.version}", "\n\n".join(dict.fromkeys(texts))


def _system_libraries(bundled: set[Path]) -> Iterator[tuple[str, str]]:
    """Those that Python borrows on Linux. Elsewhere it brings its own."""
    pythons = (Path(sys.prefix).resolve(), Path(sysconfig.get_path("stdlib")).resolve())
    for path in sorted(bundled):
        ours = any(map(path.is_relative_to, pythons)) or "python" in path.name.lower()
        if _LIBRARY.search(path.name) and not ours and sys.platform == "linux":
            yield path.name, _debian_notice(path) or "See this library's package in your distribution."


def _debian_notice(library: Path) -> str:
    if not shutil.which("dpkg-query"):
        return ""
    owner = subprocess.run(["dpkg-query", "-S", f"*/{library.name}"], capture_output=True, text=True).stdout
    notice = Path("/usr/share/doc", owner.partition(":")[0], "copyright")
    if not notice.exists():
        return ""
    # Debian's notices point to one copy of each common licence.
    common = sorted(set(re.findall(r"/usr/share/common-licenses/[\w.-]*\w", _text(notice))))
    return "\n\n".join(_text(path) for path in (notice, *map(Path, common)) if path.exists())


def _text(path: Path) -> str:
    return path.read_text("utf-8", errors="replace").strip()
