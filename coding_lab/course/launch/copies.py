"""A student's copies of the lessons: making them, and bringing the untouched ones up to date.

A hidden file beside the copies records the SHA-256 of the original that each came from. So any
release knows the lessons of every other, and whether a changed copy has a newer original.
"""

import json
import os
from contextlib import suppress
from hashlib import sha256
from itertools import count
from pathlib import Path

from ...typeset.report import series
from .. import lessons
from ..changes import Change, changing

RECORD = ".coding-lab-copies.json"
# The SHA-256 of each lesson of the first release, which kept no record.
FIRST_RELEASE = {
    "9b8f0bd1c8fd861003323ecfb73a0d15ccc21a887991d096272f5fd2e8331ecf",
    "340900454363582f799a498569f424cdf844b37d16fd1d27e1d0d943fcf70730",
    "3d47effc4cf4d55904864a5017dbad5ad84c9f3bed42fd539e847db307daf2cf",
    "1cb89ab0cda62f73b1c854f76217115ddf4bc1aa853aadc7e6356abef02e35eb",
    "b3bd85f1bf3960ef29990a646c633337b1704c38814a8f27245235a9eb26826f",
    "a4df1ab86c7db80cb82ec3cd8eda22d757ee41212b3779a5e6fb06599a94d0b7",
    "e6850d4831eb5e55aef9eb1be8775ea9bb6d2a81cf0994e51dbfeb46f0833fda",
    "b5c02f0053e475e84876fbfa2ea7406263de55b86a8c6d32608c07d637df2612",
}


def default_folder() -> Path:
    """Where the copies go when the user names no folder."""
    if lessons.IN_CHECKOUT:
        return lessons.FOLDER.with_name("my-lessons")
    return Path.home() / "coding-lab-lessons"


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def _git(*arguments: str) -> set[str] | None:
    """Run git in the lessons' folder. Return the file names it lists, or None if it fails."""
    listed = lessons.git(*arguments)
    return None if listed is None else set(listed.split("\0")) - {""}


def _released_and_edited() -> tuple[set[str], set[str]]:
    """Return the names of the originals that are as published, and of those edited locally.

    In a clone, git tells which is which. If it cannot, both sets are empty.
    """
    if not lessons.IN_CHECKOUT:
        return {each.path.name for each in lessons.lessons()}, set()
    tracked, difference = _git("ls-files", "-z") or set(), ("diff", "-z", "--name-only")
    for since in (["--merge-base", "@{upstream}"], ["HEAD"]):  # a local commit is an edit too
        if (edited := _git(*difference, "--relative", *since)) is not None:
            return tracked - edited, edited
    return set(), set()


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.read_bytes() == data


def _has_every_cell(copy: bytes, original: bytes) -> bool:
    """Whether each cell of the original notebook is in the copy, with the same source."""
    try:
        mine, theirs = (
            {"".join(cell["source"]) for cell in json.loads(data)["cells"]}
            for data in (copy, original)
        )
    except (ValueError, KeyError, TypeError):
        return False
    return mine >= theirs


class Copies:
    """One folder of copies. Its methods add files to `change`, and lines for the user to `said`."""

    def __init__(self, change: Change) -> None:
        self.folder, self._change = change.folder, change
        self.said: list[str] = []
        self._sources: dict[str, str] = {}  # by name, the SHA-256 of the original last copied
        self._released = set(FIRST_RELEASE)  # a copy with one of these digests holds no work
        with suppress(OSError, ValueError, KeyError, TypeError):
            record = json.loads((self.folder / RECORD).read_bytes())
            self._sources = dict(record["sources"])
            self._released |= {each for each in record["released"] if isinstance(each, str)}

    def fill(self, update: bool, newer: bool) -> None:
        """Copy the lessons that are missing, and deal with copies whose original is newer.

        With `update`, such a copy is replaced if the student has not changed it. With `newer`, one
        that stays gets the newer lesson beside it.
        """
        released, edited = _released_and_edited()
        copied, behind, carried = 0, [], []
        for original in (each.path for each in lessons.lessons()):
            name, data, target = original.name, original.read_bytes(), self.folder / original.name
            if name in released:
                self._released.add(_digest(data))
            if self._create(name, data):
                copied += 1
            elif self._is_current(target, data):
                if not update:
                    self.said.append(f"Kept your {name}")
            elif update and self._is_untouched(target):
                self._change.write(name, data)
                self.said.append(f"Updated {name}")
            elif newer:
                beside = self._put_beside(target, data)
                self.said.append(f"Kept your {name}, and put {beside} beside it")
            else:
                self.said.append(f"Kept your {name}, though a newer one exists")
                behind.append(name)
                continue
            if name in edited and self._sources.get(name) != _digest(data):
                carried.append(name)
            self._sources[name] = _digest(data)
        if copied or not update:
            self.said.append(f"Copied {copied} of the lessons to {self.folder}")
        if carried:
            self.said.append(
                f"The edits that you made to {series(carried)} in {lessons.FOLDER} are now in "
                f"{self.folder} too."
            )
        if behind:
            self.said.append("To get the newer ones beside yours, run this again with --newer.")

    def carry_over(self) -> None:
        """Copy the other files that were saved among the originals, such as a work file.

        Each version of a file is offered once, so a copy that the student deletes stays deleted.
        """
        names = {each.path.name for each in lessons.lessons()}
        for path in sorted(lessons.FOLDER.rglob("*")):
            inside = path.relative_to(lessons.FOLDER)
            hidden = any(part.startswith((".", "__pycache__")) for part in inside.parts)
            if hidden or (name := inside.as_posix()) in names or not path.is_file():
                continue
            data, target = path.read_bytes(), self.folder / inside
            if self._sources.get(name) == _digest(data):
                continue
            if self._create(name, data):
                self.said.append(f"Copied {name} from {lessons.FOLDER}")
            elif not _holds(target, data):
                self.said.append(f"Kept your {name}; there is a different one in {lessons.FOLDER}")
            self._sources[name] = _digest(data)

    def _is_current(self, target: Path, data: bytes) -> bool:
        """Whether the copy, edited or not, was made from `data`, the original as it is now."""
        if not target.is_file() or (copy := target.read_bytes()) == data:
            return True
        if _digest(copy) in self._released:
            return False
        source = self._sources.get(target.name)
        return source == _digest(data) if source else _has_every_cell(copy, data)

    def _is_untouched(self, target: Path) -> bool:
        """Whether a copy is just as some release had it, and so holds no work."""
        return not target.is_symlink() and _digest(target.read_bytes()) in self._released

    def _create(self, name: str, data: bytes) -> bool:
        """Add a new file. Return False if the name is taken."""
        if os.path.lexists(self.folder / name):
            return False
        self._change.write(name, data)
        return True

    def _put_beside(self, path: Path, data: bytes) -> str:
        """Add a newer lesson beside `path`, as NAME-newer, NAME-newer-2 and so on.

        Return the name that was used. A file that already holds this lesson is used again.
        """
        for number in count(1):
            suffix = "-newer" if number == 1 else f"-newer-{number}"
            beside = path.with_stem(path.stem + suffix)
            if self._create(beside.name, data) or _holds(beside, data):
                break
        return beside.name

    def record(self) -> None:
        """Add the hidden record of where each copy came from."""
        record = {"format": 1, "sources": self._sources, "released": sorted(self._released)}
        self._change.write(RECORD, json.dumps(record, indent=1).encode())


def copy(folder: Path | None, update: bool = False, newer: bool = False) -> str:
    """Copy the lessons into a folder, all or none, and return the text to tell the user.

    With no folder, the default one is filled, and gets any other files that were saved among the
    originals too. `update` and `newer` are as for `Copies.fill`.
    """
    target = folder or default_folder()
    if target.resolve() == lessons.FOLDER.resolve():
        return f"{lessons.FOLDER} holds the originals, so nothing was copied"
    with changing(target) as change:
        copies = Copies(change)
        copies.fill(update, newer)
        if folder is None:
            copies.carry_over()
        copies.record()
    return "\n".join(copies.said)
