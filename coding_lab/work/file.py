"""The work file of the running notebook. It is only ever appended to."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from threading import RLock
from typing import Any
from weakref import WeakMethod
from zlib import crc32

from ..typeset.report import counted
from . import _disk
from ._unicode import as_utf8
from .locking import Locked
from .records import MAX_BYTES, Contents, Record, identity, line, new_record, order

NAME = "my-work.jsonl"
NOT_KEPT = "Work is not kept here."
PATIENCE = 2.0  # seconds to wait for another program to unlock the file
OF_A_KIND = ("exercise", "solution")  # the items that name a kind of exercise


@dataclass(frozen=True)
class Merged:
    """How many lines of a loaded file were added, were here already, and were damaged."""

    added: int
    known: int
    damaged: int


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ValueError(
            f"That file is larger than {MAX_BYTES // 10**6} MB, the limit for a work file. "
            "Nothing was loaded."
        )


class WorkFile:
    """A student's records, kept in step with the file at `path`. With no path, nothing is kept.

    Lines that cannot be written wait in memory, and `note` says so. `in_memory` keeps records
    there when there is no path.
    """

    def __init__(self, path: Path | None, in_memory: bool = False) -> None:
        self.path, self._in_memory = path, in_memory
        self._changes = 0
        # Names this file in the browser, where it keeps the drafts of one file from another's.
        self.scope = f"{crc32(os.fsencode(path)):08x}" if path else ""
        self._lock = RLock()  # a kernel may answer clicks in a thread of their own
        self._follower = _disk.Follower(path) if path else None
        self._waiting: list[bytes] = []
        self._locked_out = False  # whether the last write gave up waiting for the lock
        self._write_error = self._read_error = self._pending_name = ""
        self._watchers: list[WeakMethod[Callable[[], None]]] = []
        self._forget()

    def _forget(self) -> None:
        """Drop all that has been read from the file."""
        self._contents = Contents()
        self._by_item: defaultdict[str, list[Record]] = defaultdict(list)
        self._by_kind: defaultdict[str, list[Record]] = defaultdict(list)  # see `of_kind`
        self._latest: list[Record] = []  # the record that sorts last, if there is one
        self._ordered = 0  # how many records that was chosen from

    def _catch_up(self) -> None:
        """Read whatever has been added to the file, by this notebook or any other."""
        try:
            news = self._follower.news() if self._follower else None
        except OSError as error:
            self._read_error = _why(error)
            return
        self._read_error = ""
        if news:
            self._changes += 1
            afresh, data = news
            if afresh:
                self._forget()
            start = len(self._contents.records)
            for record in self._contents.read(data).records[start:]:
                self._by_item[record["item"]].append(record)
                if record["item"] in OF_A_KIND:
                    self._by_kind[record["kind"]].append(record)

    def _unsaved(self) -> Contents:
        """The records that are still waiting to be written."""
        return Contents().read(b"".join(self._waiting))

    def _append(self, lines: list[bytes]) -> None:
        """Write these lines after any that are waiting. If that fails, they all wait.

        A lock that has outlasted one wait is not waited for again, so later clicks do not stall.
        """
        self._waiting += lines
        self._changes += 1
        try:
            if self.path and self._waiting:
                _disk.append(self.path, self._waiting, 0 if self._locked_out else PATIENCE)
            self._write_error, self._locked_out = "", False
        except OSError as error:
            self._write_error, self._locked_out = _why(error), isinstance(error, Locked)

    def _record(self, item: str, **values: Any) -> None:
        """Append a new record that sorts after all the others."""
        self._catch_up()
        records = self._contents.records
        self._latest = sorted([*self._latest, *records[self._ordered :]], key=order)[-1:]
        self._ordered = len(records)
        latest = max([*self._latest, *self._unsaved().records], key=order, default=None)
        self._append([line(new_record(item, latest, **values))])

    def _write_name(self) -> None:
        """Record the name given to `sign`, unless the file has it already."""
        name, self._pending_name = self._pending_name, ""
        if name and name != self.name:
            self._record("name", name=name)

    def add(self, item: str, **values: Any) -> None:
        """Record something that the student did. `item` says what: "exercise", "task" and so on."""
        if not (self.path or self._in_memory):
            return
        with self._lock:
            if item == "name":
                self._pending_name = ""
            self._write_name()
            self._record(item, **values)
        self.notify_watchers()

    def find(self, item: str, **values: Any) -> list[Record]:
        """The records of this item that have these values, oldest first."""
        with self._lock:
            self._catch_up()
            found = self._by_item[item] + [r for r in self._unsaved().records if r["item"] == item]
        return _in_order(found, values)

    def of_kind(self, kind: str, **values: Any) -> list[Record]:
        """As `find`, for the answers and the opened solutions of one kind of exercise."""
        with self._lock:
            self._catch_up()
            unsaved = (r for r in self._unsaved().records if r["item"] in OF_A_KIND)
            found = self._by_kind[kind] + [r for r in unsaved if r["kind"] == kind]
        return _in_order(found, values)

    def last(self, item: str, **values: Any) -> Record | None:
        return next(reversed(self.find(item, **values)), None)

    @property
    def changes(self) -> int:
        """A number that goes up whenever the records change."""
        with self._lock:
            self._catch_up()
            return self._changes

    def sign(self, name: str) -> None:
        """Have the student's next action, or a download, put this name in the file."""
        self._pending_name = name if self.path else ""

    @property
    def name(self) -> str:
        return self._pending_name or str((self.last("name") or {"name": ""})["name"])

    def download(self) -> bytes:
        """The whole file in UTF-8, and whatever could not be written to it."""
        if not self.path:
            raise ValueError(f"{NOT_KEPT} There is nothing to download.")
        with self._lock:
            self._write_name()
            self._append([])
            try:
                data = as_utf8(_disk.read(self.path))
            except OSError:  # the note says so
                data = b"".join(map(line, self._contents.records + self._contents.newer))
            if data and not data.endswith(b"\n"):
                data += b"\n"
            return data + b"".join(self._waiting)

    def merge(self, data: bytes) -> Merged:
        """Append the records of another work file that this one lacks."""
        if not self.path:
            raise ValueError(f"{NOT_KEPT} Nothing was loaded.")
        check_size(len(data))
        loaded = Contents().read(data)
        if not (theirs := loaded.records + loaded.newer):
            raise ValueError(
                f"That file holds no work. Choose one named like {NAME}. Nothing was loaded."
            )
        with self._lock:
            self._catch_up()
            ours = (self._contents, self._unsaved())
            # The same answer can be given twice in a second, so copies are counted.
            spare = Counter(identity(r) for each in ours for r in each.records + each.newer)
            lacking = []
            for record in theirs:
                spare[key := identity(record)] -= 1
                if spare[key] < 0:
                    lacking.append(line(record))
            self._append(lacking)
        self.notify_watchers()
        return Merged(len(lacking), len(theirs) - len(lacking), loaded.damaged)

    def watch(self, method: Callable[[], None]) -> None:
        """Call this method after each change made from here, for as long as its object lives."""
        others = [each for each in self._watchers if each() not in (None, method)]
        self._watchers = [*others, WeakMethod(method)]

    def unwatch(self, method: Callable[[], None]) -> None:
        self._watchers = [each for each in self._watchers if each() != method]

    def notify_watchers(self) -> None:
        """Tell the widgets that records have come. Call it after writing to the file directly."""
        for watcher in self._watchers:
            if method := watcher():
                method()

    @property
    def note(self) -> str:
        """What the student should know about the file, or ""."""
        with self._lock:
            if self._locked_out:  # it may be free by now
                self._append([])
            self._catch_up()
            name, contents, notes = self.path.name if self.path else "", self._contents, []
            if self._write_error:
                notes.append(
                    f"Your work is not being saved, as {name} cannot be written: "
                    f"{self._write_error}. It is held until Python stops. To keep it, press "
                    "Download under Your progress, at the end of this lesson."
                )
            elif self._read_error:
                notes.append(f"{name} cannot be read: {self._read_error}.")
            if contents.damaged:
                rest = "The rest of your work is safe."
                if not (contents.records or contents.newer):
                    rest = "No work could be read from it."
                notes.append(
                    f"{name} has {counted(contents.damaged, 'damaged line')}, left in place and "
                    f"passed over. {rest}"
                )
            if contents.newer:
                notes.append(
                    f"{name} has {counted(len(contents.newer), 'line')} from a newer Coding Lab, "
                    "kept but not shown. Update the course to see all of your work."
                )
            return " ".join(notes)


def _in_order(records: list[Record], values: dict[str, Any]) -> list[Record]:
    """The records that have these values, oldest first."""
    for key, value in values.items():
        records = [record for record in records if record.get(key) == value]
    return sorted(records, key=order)


def _why(error: OSError) -> str:
    """The system's reason for an error, in a form that can end a sentence."""
    text = error.strerror or str(error) or "no reason was given"
    return text[0].lower() + text[1:].rstrip(".")


_opened = cache(WorkFile)


def _notebook() -> Path:
    """The running notebook, as Jupyter's server names it to the kernel."""
    return Path(os.environ.get("JPY_SESSION_NAME", ""))


def in_notebook() -> bool:
    """Whether a notebook is running this, in JupyterLab or on the live site."""
    return bool(_notebook().name)


def running_lesson() -> str:
    """The section of the running notebook, such as "7.4", or "review", or "" for any other."""
    found = re.match(r"[0-9]+\.[0-9]+(?=-)|review", _notebook().name)
    return found[0] if found else ""


def work_file() -> WorkFile:
    """The running notebook's work file: the one beside it, or the one in CODING_LAB_WORK.

    Nothing is kept if that variable is empty, or while nbval is testing a lesson.
    """
    named = os.environ.get("CODING_LAB_WORK")
    under_nbval = ".ipynb::" in os.environ.get("PYTEST_CURRENT_TEST", "")
    if named == "" or under_nbval:
        return _opened(None)
    path = Path(os.path.expanduser(named or NAME))
    folder = _notebook().parent  # which the student may since have renamed
    if folder.is_absolute() and os.path.isdir(folder):
        return _opened(folder / path)
    try:
        return _opened(path.absolute())
    except OSError:  # the current folder was deleted, and the first answer will say so
        return _opened(path)
