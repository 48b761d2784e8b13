"""The `@kernel` decorator: numba, imported and compiled only when a kernel is first called.

numba is slow to import, and much of the program never needs it. So the decorator returns a lazy
proxy, `_Kernel`, which makes numba's dispatcher on the first call. numba is told that a proxy has the type
of its dispatcher, which lets one kernel call another.

Compiled code is cached on disk. numba's own cache misses a change to a callee in another file, so each
module gets a cache folder named by a hash of its source and of every Mazesmith module that it imports.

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
_PACKAGE_IMPORT = re.compile(r"^from mazesmith((?:\.\w+)*) import (\([^)]*\)|.*)", re.MULTILINE)
_interpreting = ContextVar("interpreting", default=False)
_config_lock = threading.Lock()
_compile_callbacks: list[Callable[[], object]] = []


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
    """Make a kernel that is pasted into its callers, so that it can take another kernel and be cached."""
    return cast(_Function, _Kernel(function, "always", allocates=True))


def indexing(function: _Function) -> _Function:
    """Compile a kernel that allocates nothing and, with its callees, only indexes arrays, an axis at a time.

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


def kernel_cache_folder(module: str) -> Path | None:
    """Return the folder where an imported module's kernels are cached, or None if it cannot be written.

    The folder changes whenever the module, or anything that it imports, changes.
    """
    return _cache_for(Path(inspect.getfile(sys.modules[module])))


def on_first_compile(callback: Callable[[], object]) -> None:
    """Have `callback` called when this process first has to compile, as opposed to load, a kernel."""
    _compile_callbacks[:] = [callback]


class _Kernel:
    """A lazy proxy for numba's dispatcher, which cannot be made without importing numba."""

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
        """Return numba's dispatcher for the function, making it on the first call."""
        numba = _numba()
        folder = _cache_for(Path(self.py_func.__code__.co_filename))
        options = {"cache": folder is not None, "nogil": True, "error_model": "numpy"}
        # Undocumented: these leave out reference counts, and a wrapper that only C callers need.
        options |= {"_nrt": self._allocates, "no_cfunc_wrapper": True}
        with _config_lock:
            # The cache folder is a global setting, which numba reads when a dispatcher is made.
            previous_folder = numba.config.CACHE_DIR
            numba.config.CACHE_DIR = str(folder)
            try:
                if self._dispatcher is None:
                    self._dispatcher = numba.njit(self.py_func, **options)
                    _ignore_literals(self._dispatcher)
            finally:
                numba.config.CACHE_DIR = previous_folder
        return self._dispatcher


class _IndexingKernel(_Kernel):
    """A kernel whose array arguments become memoryviews when it is interpreted."""

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        if _interpreting.get():
            arguments = tuple(map(_as_memoryviews, arguments))
        return super().__call__(*arguments, **named)


def _as_memoryviews(value: Any) -> Any:
    """Turn an array into nested lists of memoryviews, and do the same to the fields of a named tuple."""
    if isinstance(value, tuple):
        return type(value)(*map(_as_memoryviews, value))
    if dimensions := getattr(value, "ndim", 0):
        return memoryview(value) if dimensions == 1 else list(map(_as_memoryviews, value))
    return value


@cache
def _numba() -> Any:
    """Import numba and return it, set up to type a `_Kernel` as its dispatcher and to report compiling."""
    import numba
    from numba.core import event
    from numba.extending import typeof_impl

    def on_start(*_: object) -> None:
        while _compile_callbacks:
            _compile_callbacks.pop()()

    listener = type("CompileListener", (event.Listener,), {"on_start": on_start, "on_end": lambda *_: None})
    event.register("numba:compile", listener())
    typeof_impl.register(_Kernel, lambda kernel, _: numba.typeof(kernel.dispatcher()))
    return numba


def _ignore_literals(dispatcher: Any) -> None:
    """Stop numba from compiling a kernel again for each constant that another kernel passes to it."""
    unliteral = _numba().types.unliteral
    # Undocumented: this method is how a caller asks for the callee to be compiled.
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda arguments, keywords: template_for(
        tuple(map(unliteral, arguments)), {name: unliteral(kind) for name, kind in keywords.items()}
    )


@cache
def _cache_for(source: Path) -> Path | None:
    """Return a source file's cache folder, named by a hash of it and its imports, or None if unusable."""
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
    """Delete the cache files that are not whole pickles.

    numba fails for good on a file that a crash has cut short, but makes a missing one anew.
    """
    for path in folder.rglob("*.nb[ic]"):
        with suppress(FileNotFoundError):
            content = path.read_bytes()
            if not (content.startswith(pickle.PROTO) and content.endswith(pickle.STOP)):
                path.unlink()


def _with_imports(source: Path) -> set[Path]:
    """Return a source file and every Mazesmith file that it reaches through top-level `from` imports."""
    found = set()
    waiting = [source]
    while waiting:
        path = waiting.pop()
        if path in found or not path.is_file():
            continue
        found.add(path)
        for dotted, names in _PACKAGE_IMPORT.findall(path.read_text(encoding="utf-8")):
            module = _PACKAGE.joinpath(*dotted.split("."))
            waiting += [module.with_suffix(".py"), module / "__init__.py"]
            waiting += [module / f"{name}.py" for name in re.findall(r"\w+", names)]
    return found
