"""Changing several files of a folder, all or none. Every command writes through this.

    with changing(folder) as change:
        change.write("sheet-1.tex", data)
        change.remove("sheet-2.tex")

The new files are first written whole into a hidden folder, with a journal that lists them. Then
all the old files are moved in there, and only then are the new ones moved out. So the folder
never holds an old file beside a new one. After a failure the moves are undone at once; after a
kill, by the next command that changes the folder.
"""

import errno
import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from ..work.locking import lock

UNFINISHED = ".coding-lab-unfinished"  # the hidden folder, which is gone when all is well
PATIENCE = 30.0  # seconds to wait for another command that is changing the same folder


class NotWritten(ValueError):
    """A file could not be written. The message names it, and says what became of the others."""


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Make an OSError name this file, and not its hidden stand-in or no file at all."""
    try:
        yield
    except OSError as error:
        error.filename = str(path)
        raise


def _contents(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _digest(data: bytes | None) -> str:
    return "" if data is None else sha256(data).hexdigest()


def _store(path: Path, data: bytes) -> None:
    """Write a new file all the way to the disk, which may only then find that it is full."""
    with path.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


def _move(source: Path, target: Path) -> None:
    """Rename a file, but never over another."""
    if os.path.lexists(target):
        raise FileExistsError(errno.EEXIST, "another file has that name")
    target.parent.mkdir(parents=True, exist_ok=True)
    source.rename(target)


def _remove_if_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()


class Change:
    """The files to write in a folder, and to remove. Names are relative, with / between parts."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._hidden = folder / UNFINISHED
        self._journal = self._hidden / "journal.json"
        self._new: dict[str, bytes | None] = {}  # None, for a file to remove
        self._old: dict[str, bytes | None] = {}  # what was there when the caller chose to change it

    def write(self, name: str, data: bytes) -> None:
        """Create or replace a file. The caller must know that nobody's work is lost by it."""
        self._plan(name, data)

    def remove(self, name: str) -> None:
        self._plan(name, None)

    def _plan(self, name: str, data: bytes | None) -> None:
        old = _contents(self.folder / name)
        if data != old:
            self._old[name], self._new[name] = old, data

    def _places(self, number: int, name: str) -> tuple[Path, Path, Path]:
        """Where a file belongs, and where its old and its new contents wait."""
        return self.folder / name, self._hidden / f"{number}.old", self._hidden / f"{number}.new"

    def _prepare(self) -> None:
        """Write the new files and the journal. All that needs room on the disk is done here."""
        with _naming(self.folder / next(iter(self._new))):
            self._hidden.mkdir()
        for number, (name, data) in enumerate(self._new.items()):
            path, _, new = self._places(number, name)
            if data is not None:
                with _naming(path):
                    _store(new, data)
                with suppress(OSError):  # a key that was made private stays private
                    shutil.copymode(path, new)
        digests = {name: _digest(data) for name, data in self._new.items()}
        with _naming(self._journal):
            _store(self._journal, json.dumps(digests).encode())

    def _swap(self) -> None:
        """Move the old files out and the new ones in. The first is out last, and in first."""
        numbered = list(enumerate(self._new))
        for number, name in reversed(numbered):
            path, old, _ = self._places(number, name)
            with _naming(path):
                if _contents(path) != self._old[name]:
                    raise OSError(errno.EBUSY, "another program changed it just now")
                if self._old[name] is not None:
                    _move(path, old)
        for number, name in numbered:
            path, _, new = self._places(number, name)
            if self._new[name] is not None:
                with _naming(path):
                    _move(new, path)

    def apply(self) -> None:
        """Make the change, or put back what was there and raise `NotWritten`."""
        if not self._new:
            return
        try:
            self._prepare()
            self._swap()
            self._prune(self._new)
            with _naming(self._journal):
                self._journal.unlink()  # from here on, the change stands
        except OSError as error:
            outcome = "nothing was changed"
            try:
                self.undo()
            except OSError:
                outcome = f"some files may be in {self._hidden} until you run this again"
            fault = f"cannot write {error.filename}: {error.strerror}"
            raise NotWritten(f"{fault}; {outcome}") from error
        except KeyboardInterrupt:
            self.undo()
            raise
        shutil.rmtree(self._hidden, ignore_errors=True)

    def _read_journal(self) -> dict[str, str]:
        """The SHA-256 of each new file, by name. With no whole journal, nothing has been moved."""
        try:
            digests = dict(json.loads(_contents(self._journal) or b""))
            paths = list(map(Path, digests))
        except (ValueError, TypeError):
            return {}
        return {} if any(path.anchor or ".." in path.parts for path in paths) else digests

    def undo(self) -> None:
        """Undo the moves of an unfinished change, if there is one. It can itself be interrupted.

        A file that someone has made or edited since then stays.
        """
        if not self._hidden.is_dir():
            return
        digests = self._read_journal()
        numbered = list(enumerate(digests))
        for number, name in reversed(numbered):
            path, _, new = self._places(number, name)
            if digests[name] and not new.exists() and _digest(_contents(path)) == digests[name]:
                _move(path, new)
        for number, name in numbered:
            path, old, _ = self._places(number, name)
            if old.exists() and not os.path.lexists(path):
                _move(old, path)
        self._prune(digests)
        self._journal.unlink(missing_ok=True)
        shutil.rmtree(self._hidden)

    def _prune(self, names: Iterable[str]) -> None:
        """Remove the subfolders that these files have left empty."""
        for name in names:
            _remove_if_empty(self.folder / parent for parent in Path(name).parents[:-1])


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """Keep other commands out of a folder, lest one take our change for that of a killed run."""
    try:
        descriptor = os.open(folder, os.O_RDONLY)
    except PermissionError:  # Windows opens no folder
        yield
        return
    try:
        with _naming(folder):
            lock(descriptor, PATIENCE)
        yield
    finally:
        os.close(descriptor)


@contextmanager
def changing(folder: Path) -> Iterator[Change]:
    """Give a `Change` to fill in, and make it at the end of the block, unless the block raises.

    The folder is made if need be. Inside the block, it is as the last finished change left it.
    """
    absent = [each for each in (folder, *folder.parents) if not each.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _alone_in(folder):
            change = Change(folder)
            change.undo()
            yield change
            change.apply()
    except BaseException:
        _remove_if_empty(absent)
        raise
