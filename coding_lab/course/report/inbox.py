"""The files that were handed in, however they are nested. Zip files are read in memory."""

import io
import os
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO
from unicodedata import normalize

from ...work.records import MAX_BYTES
from ..changes import UNFINISHED

DEEPEST = 3  # zip files, one within another
MOST_MEMBERS = 50_000
LARGEST_INNER_ZIP = 100 * 10**6
EXPANSION = 100  # a work file shrinks to a twentieth at best
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)
_ENCRYPTED, _NAMED_IN_UTF8 = 0x1, 0x800  # among a member's flags
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype"}  # office documents are zip files too


@dataclass(frozen=True)
class Skipped:
    """A file that was not read, and the reason to give the lecturer."""

    path: str
    why: str


@dataclass(frozen=True)
class File:
    path: str  # relative, and through any zip files
    data: bytes


def _litter(name: str) -> bool:
    """Whether this is a file that an operating system leaves in any folder."""
    last = name.rpartition("/")[2]
    return last in (".DS_Store", "Thumbs.db", "desktop.ini") or last.startswith("._")


def _name(member: zipfile.ZipInfo) -> str:
    """A member's name as it was meant.

    macOS writes UTF-8 without the flag that says so, and zipfile then reads it as DOS's code page.
    It also writes an accent apart from its letter.
    """
    name = member.filename
    if not member.flag_bits & _NAMED_IN_UTF8:
        with suppress(UnicodeError):  # it really is in a code page
            name = name.encode("cp437").decode()
    return normalize("NFC", name)


def _too_large(path: str, limit: int = MAX_BYTES) -> Skipped:
    return Skipped(path, f"too large: the limit is {limit // 10**6} MB")


class _Allowance:
    """How many more bytes a zip file may unpack to, as a guard against zip bombs.

    `size` is its packed size. A zip file inside another also uses up the allowance of `outer`.
    """

    def __init__(self, size: int, outer: "_Allowance | None" = None) -> None:
        self.left, self.outer = EXPANSION * size + MAX_BYTES * (2 if outer else 10), outer

    def take(self, size: int) -> bool:
        """Use up `size` bytes if that many are left. Return whether they were."""
        if size > self.left or (self.outer and not self.outer.take(size)):
            return False
        self.left -= size
        return True


def _unzip(
    path: str, stream: IO[bytes], allowance: _Allowance, depth: int = 1
) -> Iterator[File | Skipped]:
    """Yield the files in a zip file. `depth` is 1 for a zip file that is inside no other."""
    try:
        archive = zipfile.ZipFile(stream)
    except _ZIP_FAULTS:
        yield Skipped(path, "a damaged zip file")
        return
    members = [m for m in archive.infolist() if not (m.filename[-1:] == "/" or _litter(m.filename))]
    if _DOCUMENT_PARTS & set(archive.namelist()):
        yield Skipped(path, "not a work file, but an office document")
    elif not members:
        yield Skipped(path, "an empty zip file")
    elif len(members) > MOST_MEMBERS:
        yield Skipped(path, f"a zip file of more than {MOST_MEMBERS:,} files")
    elif depth > DEEPEST:
        yield Skipped(path, f"more than {DEEPEST} zip files deep")
    else:
        for member in sorted(members, key=_name):
            yield from _member(f"{path}/{_name(member)}", archive, member, allowance, depth)


def _member(
    path: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo, allowance: _Allowance, depth: int
) -> Iterator[File | Skipped]:
    """Yield one member of a zip file, or the files inside it if it is a zip file too."""
    if member.flag_bits & _ENCRYPTED:
        yield Skipped(path, "locked with a password")
        return
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # Python unpacks the other kinds with no bound on memory.
        yield Skipped(path, "packed in an unusual way: unzip it first")
        return
    try:
        with archive.open(member) as stream:
            is_zip = (start := stream.read(2)) == b"PK"
            limit = LARGEST_INNER_ZIP if is_zip else MAX_BYTES
            if member.file_size > limit:
                yield _too_large(path, limit)
                return
            if not allowance.take(member.file_size + 1000):  # an empty member is not free
                yield Skipped(path, "its zip file unpacks to too much")
                return
            data = start + stream.read(member.file_size)
    except _ZIP_FAULTS:
        yield Skipped(path, "damaged inside its zip file")
        return
    if is_zip:
        share = _Allowance(member.compress_size, allowance)
        yield from _unzip(path, io.BytesIO(data), share, depth + 1)
    else:
        yield File(path, data)


def _open(name: str, path: Path) -> Iterator[File | Skipped]:
    """Yield a file on disk, or the files inside it if it is a zip file. `name` is its label."""
    if path.is_symlink() or not path.is_file():
        yield Skipped(name, "a link or a device, and not a file")
        return
    with path.open("rb") as stream:
        if (start := stream.read(2)) == b"PK":
            yield from _unzip(name, stream, _Allowance(path.stat().st_size))
        else:
            data = start + stream.read(MAX_BYTES - 1)
            yield File(name, data) if len(data) <= MAX_BYTES else _too_large(name)


def handed_in(source: Path, passed_over: set[Path]) -> Iterator[File | Skipped]:
    """Yield every file in `source`, a folder or a single file, in the order of their paths.

    Zip files are opened. What cannot be read comes as `Skipped`, and the paths in `passed_over` are
    left out.
    """
    source = source.resolve(strict=True)
    faults: list[OSError] = []
    if source.is_dir():
        base, paths = source, []
        for folder, folders, names in os.walk(source, onerror=faults.append):
            folders[:] = [name for name in folders if name != UNFINISHED]
            links = [name for name in folders if Path(folder, name).is_symlink()]
            paths += [Path(folder, name) for name in names + links if not _litter(name)]
    else:
        base, paths = source.parent, [source]
    for path in sorted(set(paths) - passed_over):
        name = path.relative_to(base).as_posix()
        try:
            yield from _open(name, path)
        except OSError as fault:
            yield Skipped(name, f"cannot be read: {fault.strerror}")
    for each in faults:
        name = Path(each.filename).relative_to(base).as_posix()
        yield Skipped(name, f"cannot be read: {each.strerror}")
