"""A file of lines that other programs append to as well, and may replace."""

import errno
import os
import stat
from io import FileIO
from pathlib import Path

from ._unicode import HEAD, UTF8, encoding, missing_half
from .locking import lock

_OVERLAP = 4096  # bytes that are read again, to see that the file has only grown


def _status(path: Path) -> os.stat_result | None:
    """The file's status, or None if it does not exist. Raise if it is not a plain file."""
    try:
        found = path.stat()
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(found.st_mode):
        folder = stat.S_ISDIR(found.st_mode)
        raise OSError(errno.EINVAL, "a folder has that name" if folder else "it is no plain file")
    return found


def read(path: Path) -> bytes:
    return path.read_bytes() if _status(path) else b""


def append(path: Path, lines: list[bytes], patience: float) -> None:
    """Append the lines in the file's own encoding, and remove from `lines` those written.

    `patience` is the seconds to wait for the file's lock. If an OSError is raised, the lines left
    in the list are still to be written.
    """
    _status(path)
    written, ends = 0, []
    try:
        with path.open("a+b", buffering=0) as stream:
            lock(stream.fileno(), patience)  # appending is not atomic on Windows or a network drive
            stream.seek(0)
            name = encoding(stream.read(HEAD))
            data = bytearray(_end_of_last_line(stream, name))
            for text in lines:
                # A line can be read as soon as the byte of its closing brace is there.
                to_the_brace = text.decode().rstrip().encode(name).rstrip(b"\0")
                ends.append(len(data) + len(to_the_brace))
                data += text.decode().encode(name)
            done = 0
            try:
                while done < len(data):
                    done += stream.write(memoryview(data)[done:])
            except OSError:
                written = done
                raise
        written = done  # a network drive may refuse only as the file is closed
    finally:
        del lines[: sum(end <= written for end in ends)]


def _end_of_last_line(stream: FileIO, name: str) -> bytes:
    """What must be added to a file in this encoding before a new line can start."""
    newline, size = "\n".encode(name), stream.seek(0, os.SEEK_END)
    half = missing_half(size, name)
    stream.seek(max(0, size + len(half) - len(newline)))
    return half if stream.read() + half in (b"", newline) else half + newline


class Follower:
    """Follows a file, reading only the lines that have been added since it last looked."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._stamp: tuple[int, ...] | None = ()
        self._offset, self._overlap = 0, b""

    def news(self) -> tuple[bool, bytes] | None:
        """Return None if the file has not changed, or else (afresh, data).

        If the file has only grown, `data` is the new part. If not, `afresh` is true, `data` is
        the whole file, and what was read before must be forgotten.
        """
        found = _status(self._path)
        stamp = (found.st_ino, found.st_size, found.st_mtime_ns) if found else None
        if stamp == self._stamp:
            return None
        data, grown = b"", False
        if found:
            with self._path.open("rb") as stream:
                same = self._stamp and self._stamp[0] == found.st_ino
                # A last line with no end may be half written, so it cannot be built on.
                if same and self._overlap.endswith(b"\n") and found.st_size > self._offset:
                    plain = encoding(stream.read(HEAD)) == UTF8
                    stream.seek(self._offset - len(self._overlap))
                    grown = plain and stream.read(len(self._overlap)) == self._overlap
                stream.seek(self._offset if grown else 0)
                data = stream.read()
                self._offset = stream.tell()
        before = self._overlap if grown else b""
        self._overlap = (before + data[-_OVERLAP:])[-_OVERLAP:]
        self._stamp = stamp
        return not grown, data
