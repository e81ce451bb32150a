"""The encoding of a work file. It is written in UTF-8, but some Windows tools save it as UTF-16.

No single byte decides, so that one damaged byte costs at most its own line.
"""

import re
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE

UTF8, LITTLE, BIG = "utf-8", "utf-16-le", "utf-16-be"
HEAD = 64  # the bytes that `encoding` looks at
_START = '{"format":'  # of each line that Coding Lab writes


def encoding(data: bytes) -> str:
    """The encoding of a file that starts with these bytes.

    A record starts with ASCII, so in UTF-16 every other byte is zero, with or without a mark.
    """
    if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        return LITTLE if data.startswith(BOM_UTF16_LE) else BIG
    head = data[:HEAD]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(odd - even) <= len(head) / 4:
        return UTF8
    return LITTLE if odd > even else BIG


def missing_half(size: int, name: str) -> bytes:
    """The byte that ends the last character, if text in this encoding was cut off inside one.

    It is the second byte of a newline. A reader imagines it and the next writer adds it, so a line
    is a record for both or for neither.
    """
    newline = "\n".encode(name)
    return newline[1:] if size % len(newline) else b""


def as_utf8(data: bytes) -> bytes:
    """The same text in UTF-8. What is UTF-8 already stays as it is, damage and all.

    A file may mix UTF-8 with UTF-16, if two were joined or a writer misjudged it. So the encoding
    is judged again wherever a record starts.
    """
    first = encoding(data)
    if first == UTF8 and b"\0" not in data:
        return data
    wide = first
    if first == UTF8:
        wide = BIG if data.find(_START.encode(LITTLE)) % 2 else LITTLE
    starts = {_START.encode(name): name for name in (UTF8, wide)}
    before, *rest = re.split(b"(%b)" % b"|".join(map(re.escape, starts)), data)
    pieces = [_converted(before, first)]
    for start, text in zip(rest[0::2], rest[1::2], strict=True):
        pieces.append(_converted(start + text, starts[start]))
    return b"".join(pieces).removeprefix(BOM_UTF8)


def _converted(data: bytes, name: str) -> bytes:
    if name == UTF8:
        return data
    return (data + missing_half(len(data), name)).decode(name, "replace").encode()
