"""The text of a file, however it was saved."""

import codecs
import os
import re
from pathlib import Path

from ...limits import MAX_CHARACTERS, LimitError
from ..errors import Unreadable

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_ROW_OF_CELLS = re.compile(r'[,;\t" ]*+-?[0-9aαw][^\s,;]{0,20}[,;\t] ?"?-?[0-9aαw]')
_EMPTY_LAST_CELL = re.compile('[,;\t](?:"")?$')


def read_text(path: str | os.PathLike[str]) -> str:
    """Read a text file in any common encoding. Refuse one that is binary or too large."""
    file = Path(path).expanduser()
    most = 2 * MAX_CHARACTERS + 2  # UTF-16 takes two bytes for a character
    try:
        with file.open("rb") as stream:
            data = stream.read(most + 1)
    except OSError as error:
        raise Unreadable(
            f"Cannot open {file}: {error.strerror}. Check its name and folder."
        ) from error
    text = decode(data[:most])
    if data.startswith((b"%PDF", b"{\\rtf")) or re.search("[\x00-\x08\x0e-\x19]", text):
        raise Unreadable(
            f"{file.name} is not a text file. From a spreadsheet, export it with Save As, CSV; "
            "from MATLAB, use writematrix; from a PDF or a document, copy the rows and paste them."
        )
    if len(data) > most:
        raise LimitError(
            f"{file.name} has {file.stat().st_size:,} bytes, past the limit of "
            f"{MAX_CHARACTERS:,} characters. Save just the matrix."
        )
    return text


def has_empty_last_column(text: str) -> bool:
    r"""Whether a text is a table of cells, and every row of it ends in an empty one.

    >>> has_empty_last_column("x,y,z\n1,0,\n0,1,"), has_empty_last_column("1 0;\n0 1;")
    (True, False)
    """
    rows = [line.rstrip(" ") for line in text.splitlines() if _ROW_OF_CELLS.match(line)]
    return bool(rows) and all(_EMPTY_LAST_CELL.search(row[-3:]) for row in rows)


def decode(data: bytes) -> str:
    """Decode bytes as their byte-order mark says, or else as UTF-16, UTF-8 or Windows-1252."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    for offset, encoding in enumerate(["utf-16-be", "utf-16-le"]):
        if data[offset::2].count(0) > len(data) / 4:  # no mark, but every other byte is zero
            return data.decode(encoding, "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")
