"""Start Mazesmith from a checkout, installing it into `.venv` first when that is needed.

Arguments go to the `mazesmith` command. Only the standard library may be used here.
"""

import hashlib
import os
import platform
import re
import signal
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
SOURCE = CHECKOUT / "game"
OLDEST_PYTHON = (3, 11)
NEWEST_ON_INTEL_MACS = (3, 13)
WINDOWS = os.name == "nt"


def prepared_python(extra: str = "") -> Path:
    """Return the interpreter of a virtual environment, after installing this checkout and `extra` in it.

    Nothing is installed if the environment is already up to date.
    """
    _require_usable_python()
    venv = Path(os.environ.get("MAZESMITH_VENV") or CHECKOUT / ".venv").resolve()
    python = venv / ("Scripts/python.exe" if WINDOWS else "bin/python")
    # The stamp records what was installed, so moving the checkout or changing the project installs again.
    fingerprint = hashlib.sha256(bytes(CHECKOUT) + (CHECKOUT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = venv / f"mazesmith-{extra or 'game'}.stamp"
    usable = _still_works(venv, python)
    if usable and stamp.exists() and stamp.read_text() == fingerprint:
        return python
    print(f"Installing Mazesmith into {venv}. This happens once.", file=sys.stderr, flush=True)
    create = "create a virtual environment (is python3-venv missing?)"
    if not usable:
        # Only a folder that is a virtual environment is ever emptied.
        clear = ["--clear"] if (venv / "pyvenv.cfg").exists() else []
        _step([sys.executable, "-m", "venv", *clear, str(venv)], create)
    elif subprocess.run([str(python), "-c", "import pip"], capture_output=True).returncode:
        # An environment made by uv has no pip.
        _step([str(python), "-m", "ensurepip"], create)
    target = f"{CHECKOUT}[{extra}]" if extra else str(CHECKOUT)
    install = [str(python), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", target]
    _step(install, "install the dependencies (is the network up?)")
    _spell_path_in_ascii(venv)
    stamp.write_text(fingerprint)
    return python


def hand_over(command: list[str]) -> None:
    """Replace this process with the command, so that signals and the exit status are its own.

    Windows cannot do that, so there the command runs as a child.
    """
    # Python skips the install's .pth file if that is flagged as hidden, as iCloud does.
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, (str(SOURCE), os.environ.get("PYTHONPATH"))))
    if WINDOWS:
        # Ctrl-C reaches the command too. If it ended this process, `call` would kill that one mid-save.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


def _require_usable_python() -> None:
    """Exit with a message if Mazesmith cannot run on this version of Python."""
    running = f"this is {platform.python_version()}"
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Mazesmith needs Python 3.11 or newer; {running}.")
    intel_mac = (platform.system(), platform.machine()) == ("Darwin", "x86_64")
    if intel_mac and sys.version_info[:2] > NEWEST_ON_INTEL_MACS:
        sys.exit(f"On an Intel Mac, numba needs Python 3.11 to 3.13; {running}.")


def _still_works(venv: Path, python: Path) -> bool:
    """Return whether the environment's Python still runs, and is the version that it was made with."""
    print_version = [str(python), "-c", "import sys; print('%d.%d' % sys.version_info[:2])"]
    try:
        made_with = re.findall(rb"(?m)^version(?:_info)? = (\d+\.\d+)", (venv / "pyvenv.cfg").read_bytes())
        running = subprocess.run(print_version, capture_output=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return False
    return set(made_with) <= {running}


def _spell_path_in_ascii(venv: Path) -> None:
    """Rewrite the install's .pth file in ASCII, if the checkout's path has other characters.

    The file is written in UTF-8, but older Pythons read it in the system's code page, and may crash.
    """
    if not str(SOURCE).isascii():
        for path in venv.glob("**/site-packages/*mazesmith*.pth"):
            path.write_text(f"import sys; sys.path.append({str(SOURCE)!a})\n")


def _step(command: list[str], purpose: str) -> None:
    """Run one step of the install, or exit with a message that begins "Could not" and then `purpose`."""
    if subprocess.call(command, stdout=sys.stderr):
        sys.exit(
            f"Could not {purpose}. The cause is printed above; run this command again once it is mended."
        )


if __name__ == "__main__":
    hand_over([str(prepared_python()), "-m", "mazesmith", *sys.argv[1:]])
