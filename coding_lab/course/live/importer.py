"""Imports straight from zip files, with bytecode that is kept between visits.

Compiling is most of what an import costs under Pyodide, and unpacking is most of the rest. This
module runs before any package is there, so it imports only from the standard library.
"""

import builtins
import marshal
import sys
import sysconfig
import zlib
from collections.abc import Callable
from contextlib import suppress
from importlib.machinery import (
    EXTENSION_SUFFIXES,
    ExtensionFileLoader,
    ModuleSpec,
    PathFinder,
    SourceFileLoader,
)
from importlib.util import MAGIC_NUMBER, spec_from_file_location
from io import BytesIO
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any
from zipfile import ZipFile

PACK = "bytecode"  # the entry of an archive that the build compiled
BULKY = ("/sympy/", "/mpmath/")  # compiled without docstrings, and then shipped without source


class _Loader(SourceFileLoader):
    """Loads a module's code from the library, and not from a file on disk."""

    def get_data(self, path: str) -> bytes:
        return library.read(path) if path in library.files else super().get_data(path)

    def get_code(self, fullname: str) -> CodeType:
        return library.code(self.path)


def _unpacked(pack: bytes) -> dict[str, tuple[int, bytes]]:
    """Read a pack of bytecode: by path, the source's checksum and its marshalled code.

    A pack that is damaged, or is for another Python, counts as empty.
    """
    with suppress(ValueError, EOFError, TypeError):
        if pack[:4] == MAGIC_NUMBER:
            return dict(marshal.loads(memoryview(pack)[4:]))
    return {}


class Library:
    """The import finder for all the zip files, and the cache of what was compiled from them."""

    def __init__(self) -> None:
        self.root = sysconfig.get_path("purelib")
        self.files: dict[str, tuple[ZipFile, str]] = {}  # by the path that each seems to have
        self.later: dict[str, str] = {}  # a package, and the address of its archive
        self.fetch: Callable[[str], Any]
        # By path: the source's checksum, and its code. `own` were compiled in this browser.
        self.shipped: dict[str, tuple[int, bytes]] = {}
        self.own: dict[str, tuple[int, bytes]] = {}
        self.compiled = 0  # how often, in this visit
        self.deferred: dict[str, tuple[FunctionType, str]] = {}

    def install(self, later: dict[str, str], fetch: Callable[[str], Any]) -> None:
        """Start serving imports, of the standard library too.

        `later` maps each package that is fetched on first import to its archive's address, and
        `fetch` downloads an address.
        """
        self.later, self.fetch = later, fetch
        vars(builtins).update(__defer__=self.defer, __compiled__=self.finished)
        standard = next(path for path in sys.path if path.endswith(".zip"))
        self._index(ZipFile(standard), standard)
        self.roots = [standard, self.root]
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)

    def _index(self, archive: ZipFile, root: str) -> None:
        """Record an archive's files as if they were unpacked in the folder `root`."""
        self.files |= {f"{root}/{name}": (archive, name) for name in archive.namelist()}

    def add(self, data: Any) -> None:
        """Take in an archive. Files that a package would open for itself are unpacked."""
        archive = ZipFile(BytesIO(data.to_bytes()))
        self._index(archive, self.root)
        for name in archive.namelist():
            if name == PACK:
                self.shipped |= _unpacked(archive.read(name))
            elif not name.endswith((".py", "/")) and not name.startswith(("numpy/", "PIL/")):
                self._unpack(f"{self.root}/{name}")

    def _unpack(self, path: str) -> None:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_bytes(self.read(path))

    def read(self, path: str) -> bytes:
        archive, name = self.files[path]
        return archive.read(name)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        """Find a module for Python's import system, fetching its archive first if need be."""
        if address := self.later.get(name):
            try:
                self.add(self.fetch(address))
            except Exception:
                raise ImportError(
                    f"{name} could not be fetched. Check your connection, and try again."
                ) from None
            self.later = {key: value for key, value in self.later.items() if value != address}
        for folder in path or self.roots:
            stem = f"{folder}/{name.rpartition('.')[2]}"
            for file in (f"{stem}/__init__.py", f"{stem}.py"):
                if file in self.files or file in self.shipped:
                    return spec_from_file_location(name, file, loader=_Loader(name, file))
            for file in (stem + suffix for suffix in EXTENSION_SUFFIXES):
                if file in self.files:
                    self._unpack(file)
                    return spec_from_file_location(
                        name, file, loader=ExtensionFileLoader(name, file)
                    )
        return None

    def code(self, path: str) -> CodeType:
        """Return a module's code: shipped with the site, kept from a visit, or compiled now."""
        if path in self.shipped:
            return marshal.loads(self.shipped[path][1])
        archive, name = self.files[path]
        return self._compile(path, archive.getinfo(name).CRC, lambda: self.read(path))

    def _compile(self, path: str, checksum: int, source: Callable[[], bytes]) -> CodeType:
        """Compile `source()`, unless code with this path and checksum is cached."""
        if path in self.own and self.own[path][0] == checksum:
            return marshal.loads(self.own[path][1])
        level = 2 if any(part in path for part in BULKY) else 0
        code = compile(source(), path, "exec", dont_inherit=True, optimize=level)
        self.own[path] = checksum, marshal.dumps(code)
        self.compiled += 1
        return code

    def defer(self, key: str, source: str) -> Callable[[FunctionType], FunctionType]:
        """Make a decorator that keeps a stand-in's true source: `__defer__` in deferring.py."""

        def note(function: FunctionType) -> FunctionType:
            self.deferred[key] = function, source
            return function

        return note

    def finished(self, key: str) -> FunctionType:
        """Give a stand-in its true code, and return it: `__compiled__` in deferring.py."""
        function, source = self.deferred[key]
        code = self._compile(f"/{key}", zlib.crc32(source.encode()), source.encode)
        for _ in function.__code__.co_qualname.split("."):  # into the class, if any, and then on
            code = [each for each in code.co_consts if isinstance(each, CodeType)][-1]
        function.__code__ = code
        return function

    def add_bytecode(self, pack: Any) -> None:
        """Take in what an earlier visit compiled."""
        self.own |= _unpacked(pack.to_bytes())

    def fresh_bytecode(self) -> bytes:
        """Pack all that this browser has compiled, for `add_bytecode` on a later visit."""
        return MAGIC_NUMBER + marshal.dumps(self.own, 4)


library = Library()
