"""The `@kernel` decorator: numba, imported and compiled only when a kernel is first called.

Three things here have no documented form in numba, and are marked "Undocumented". Because of them
pyproject.toml bounds numba's version, and tests/test_jit.py fails if one stops working.
"""

import hashlib
import inspect
import pickle
import re
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache, partial, update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast, overload

from mazesmith.files import cache_folder, can_write_in

_Function = TypeVar("_Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).resolve().parent
_OWN_IMPORT = re.compile(r"^from mazesmith((?:\.\w+)*) import (\([^)]*\)|.*)", re.MULTILINE)
_interpreting = ContextVar("interpreting", default=False)
_configuring = threading.Lock()
_waiting_to_tell: list[Callable[[], object]] = []


@overload
def kernel(function: _Function, /) -> _Function: ...
@overload
def kernel(*, allocates: bool) -> Callable[[_Function], _Function]: ...
def kernel(function: Any = None, /, *, allocates: bool = True) -> Any:
    """Compile a function as a serial, cached, `nogil` numba function. Kernels may call one another.

    Use `@kernel(allocates=False)` for one that makes and returns no array. It then needs no reference
    counts, and is up to twice as fast.
    """
    decorate = partial(_Kernel, inline="never", allocates=allocates)
    return decorate if function is None else decorate(function)


def inlined(function: _Function) -> _Function:
    """A kernel pasted into its callers: the way to take another kernel as an argument and stay cacheable."""
    return cast(_Function, _Kernel(function, "always", allocates=True))


def indexing(function: _Function) -> _Function:
    """Compile a kernel that allocates nothing and, with its callees, indexes one axis at a time.

    When interpreted it is given memoryviews, whose items are Python's own numbers: over twice as fast.
    """
    return cast(_Function, _IndexingKernel(function, "never", allocates=False))


@contextmanager
def interpreted() -> Iterator[None]:
    """Run kernels as plain Python, for work too small to be worth loading numba."""
    import numpy as np

    token = _interpreting.set(True)
    try:
        # The random streams wrap round on purpose.
        with np.errstate(over="ignore"):
            yield
    finally:
        _interpreting.reset(token)


def folder_of(module: str) -> Path | None:
    """Where the kernels of an imported module are cached. It changes with anything that they import."""
    return _cache_for(Path(inspect.getfile(sys.modules[module])))


def before_compiling(tell: Callable[[], object]) -> None:
    """Have `tell` called when this process first has to compile, as opposed to load, a kernel."""
    _waiting_to_tell[:] = [tell]


class _Kernel:
    """Stands in for numba's dispatcher, which cannot be made without importing numba."""

    def __init__(self, function: Callable[..., Any], inline: str, *, allocates: bool) -> None:
        update_wrapper(self, function)
        # Undocumented: numba pastes in any callee that has these two attributes of a dispatcher.
        self.py_func = function
        self.targetoptions = {"inline": inline}
        self._allocates = allocates
        self._dispatcher: Any = None

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        if _interpreting.get():
            return self.py_func(*arguments, **named)
        return (self._dispatcher or self.dispatcher())(*arguments, **named)

    def dispatcher(self) -> Any:
        numba = _numba()
        folder = _cache_for(Path(self.py_func.__code__.co_filename))
        options = {"cache": folder is not None, "nogil": True, "error_model": "numpy"}
        # Undocumented: these leave out reference counts, and a wrapper that only C callers need.
        options |= {"_nrt": self._allocates, "no_cfunc_wrapper": True}
        with _configuring:
            usual = numba.config.CACHE_DIR
            numba.config.CACHE_DIR = str(folder)
            try:
                if self._dispatcher is None:
                    self._dispatcher = numba.njit(self.py_func, **options)
                    _ignore_literals(self._dispatcher)
            finally:
                numba.config.CACHE_DIR = usual
        return self._dispatcher


class _IndexingKernel(_Kernel):
    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return super().__call__(*(map(_viewed, arguments) if _interpreting.get() else arguments), **named)


def _viewed(value: Any) -> Any:
    if isinstance(value, tuple):
        return type(value)(*map(_viewed, value))
    if dimensions := getattr(value, "ndim", 0):
        return memoryview(value) if dimensions == 1 else list(map(_viewed, value))
    return value


@cache
def _numba() -> Any:
    """numba, taught that a kernel has the type of its dispatcher, so that kernels can call one another."""
    import numba
    from numba.core import event
    from numba.extending import typeof_impl

    def on_start(*_: object) -> None:
        while _waiting_to_tell:
            _waiting_to_tell.pop()()

    listener = type("Teller", (event.Listener,), {"on_start": on_start, "on_end": lambda *_: None})
    event.register("numba:compile", listener())
    typeof_impl.register(_Kernel, lambda kernel, _: numba.typeof(kernel.dispatcher()))
    return numba


def _ignore_literals(dispatcher: Any) -> None:
    """numba would compile a kernel again for each constant that another kernel passes to it."""
    unliteral = _numba().types.unliteral
    # Undocumented: this method is how a caller asks for the callee to be compiled.
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda arguments, keywords: template_for(
        tuple(map(unliteral, arguments)), {name: unliteral(kind) for name, kind in keywords.items()}
    )


@cache
def _cache_for(source: Path) -> Path | None:
    """A folder named after the source and all it imports: numba itself misses a change to a callee."""
    digest = hashlib.sha256(sys.version.encode())
    for path in sorted(_with_imports(source)):
        digest.update(path.read_bytes())
    folder = cache_folder() / "kernels" / f"{source.stem}-{digest.hexdigest()[:16]}"
    if not can_write_in(folder):
        return None
    try:
        _drop_damaged(folder)
    except OSError:
        return None
    return folder


def _drop_damaged(folder: Path) -> None:
    """numba fails for good on a file that a crash has cut short, but makes a missing one anew."""
    for path in folder.rglob("*.nb[ic]"):
        with suppress(FileNotFoundError):
            content = path.read_bytes()
            if not (content.startswith(pickle.PROTO) and content.endswith(pickle.STOP)):
                path.unlink()


def _with_imports(source: Path) -> set[Path]:
    found = set()
    waiting = [source]
    while waiting:
        path = waiting.pop()
        if path in found or not path.is_file():
            continue
        found.add(path)
        for dotted, names in _OWN_IMPORT.findall(path.read_text(encoding="utf-8")):
            module = _PACKAGE.joinpath(*dotted.split("."))
            waiting += [module.with_suffix(".py"), module / "__init__.py"]
            waiting += [module / f"{name}.py" for name in re.findall(r"\w+", names)]
    return found
