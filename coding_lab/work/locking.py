"""A lock on an open file, which other programs that ask for it must wait for."""

import errno
import os
import sys
import time

_PAUSE = 0.005  # seconds between tries
_HELD = (errno.EAGAIN, errno.EACCES)  # what POSIX and Windows say when another program has it


class Locked(OSError):
    """Another program held a lock for as long as we could wait."""

    def __init__(self) -> None:
        super().__init__(errno.EAGAIN, "another program has locked it")


def _try_once(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        os.lseek(descriptor, 2**31 - 2, os.SEEK_SET)  # a byte that no reader wants
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


def lock(descriptor: int, patience: float) -> None:
    """Lock a file until it is closed. Raise `Locked` after waiting `patience` seconds for it.

    Where there are no locks, as in a browser and on some network drives, this does nothing.
    """
    deadline = time.monotonic() + patience
    while True:
        try:
            return _try_once(descriptor)
        except ImportError:
            return
        except OSError as error:
            if error.errno not in _HELD:
                return
        if time.monotonic() >= deadline:
            raise Locked
        time.sleep(_PAUSE)
