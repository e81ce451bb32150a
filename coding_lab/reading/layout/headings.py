"""Lines that name the columns below them."""

import re
from itertools import pairwise

from ..errors import Unreadable
from ..symbols.entries import TRUTHS, Alphabet
from ..text.nesting import NOTHING, Item, Items, at, flat, quoted, trimmed
from ..text.tokens import Token, vocabulary

# Words that may stand in a row where a symbol should be. They do not make the row a title.
NO_SYMBOL = {"nan", "na", "none", "null", "nil", "inf", "zero", "one", "two", "missing", "fail"}
# A number after one of these is no symbol.
NUMBERED = vocabulary("""
    cols slide homework hw exercise ex example problem question task table figure fig section
    chapter week sheet page lecture lesson part version theorem assignment no group row bit
    position pos column col length dimension degree distance rank weight rate radius
    characteristic size date modified redundancy rows columns
""")
# What the separate columns of a table of words may hold.
_COLUMN_SUBJECTS = vocabulary("""
    message msg codeword syndrome leader error received sent decoded encoded information info
    data dataword input output corrected weight wt count total encoding
""")
_TABLES = {"syndrome", "syndromedecoding", "cosetleader", "decoding", "encoding", "lookup"}
_ADJECTIVES = {"received", "sent", "decoded", "encoded", "corrected"}
_TITLE_WORDS = NUMBERED | vocabulary("""
    matrix matrice matriz code generator parity check basis the my our of for a an hamming golay
    form standard systematic
""")
# Names for a column that numbers the rows.
INDEXES = {"row", "rows", "index", "idx", "id", "no", "nr", "number", "unnamed", "i"}


def column_names(items: Items) -> list[str]:
    """The cells of a line if each is a name, or else []. An empty first cell is given as "".

    >>> from ..text.tokens import tokenize
    >>> column_names(tokenize(",x1,x2"))
    ['', 'x1', 'x2']
    """
    items = _without_quotes(items)
    if at(items, 0).value == "|":
        items = items[1:]
    items = trimmed(items, right=(",", ";", "|", "&"))
    parts = cells_of(items)
    corner = not parts[0] or "\t" in parts[0][0].space
    parts = [part for part in parts if part]
    if any(item.kind in ("relation", "super") for item in items):
        return []
    if len(parts) < 2 or any(part[0].kind != "word" for part in parts):
        return []
    if any(sum(item.kind == "number" for item in part) > 1 for part in parts):
        return []
    names = ["".join(token.value for token in flat(part)) for part in parts]
    return ["", *names] if corner else names


def _without_quotes(items: Items) -> list[Item]:
    kept: list[Item] = []
    for before, item in pairwise([NOTHING, *items]):
        if before.value in ('"', "'") and before.space and isinstance(item, Token):
            item = item.but(space=before.space)
        if item.value not in ('"', "'"):
            kept.append(item)
    return kept


def in_sequence(names: list[str]) -> bool:
    """Whether the names count upward, as c1, c2, c3 and x, y, z do."""
    if all(len(name) == 1 for name in names):
        return len(names) > 2 and all(ord(b) - ord(a) == 1 for a, b in pairwise(names))
    found = [re.fullmatch(r"(\D+)([0-9]{1,4})", name) for name in names]
    return all(a and b and a[1] == b[1] and int(b[2]) - int(a[2]) == 1 for a, b in pairwise(found))


def is_heading(items: Items, alphabet: Alphabet) -> bool:
    """Whether a line with no long word in it names columns, as x1 x2 x3 does."""
    names = [name for name in column_names(items) if name]
    if not names or len(set(names)) < len(names) or any(item.kind == "sign" for item in items):
        return False
    letters = "".join(alphabet.letters - {"wbar", "abar"})
    if alphabet.m > 1:
        letters += "z"  # as in SageMath's z2
    symbols = any(
        not name.strip("0123456789OoIl" + letters) or name.lower() in NO_SYMBOL or name in TRUTHS
        for name in names
    )
    return not symbols or in_sequence(names)


def is_table(items: Items) -> bool:
    """Whether a line is divided by marks or tabs, and not only by spaces."""
    return any(
        n.value in (",", ";", "|", "&") or (i and "\t" in n.space) for i, n in enumerate(items)
    )


def cells_of(items: Items, by_space: bool = False) -> list[list[Item]]:
    """Split a line at its marks and tabs; and at its spaces, if it has neither or `by_space`."""
    by_space = by_space or not is_table(items)
    parts: list[list[Item]] = [[]]
    for item in items:
        if item.value in (",", ";", "|", "&"):
            parts.append([])
        elif parts[-1] and ("\t" in item.space or (by_space and item.space)):
            parts.append([item])
        else:
            parts[-1].append(item)
    return parts


def check_separate_columns(heading: Items, groups: int, nearest: bool = True) -> None:
    """Refuse a table such as "message, codeword", whose columns must not be joined into rows.

    `groups` is the number of groups of digits in a row. A heading that is the `nearest` line to the
    rows is judged by its shape too. Any other must use words such as "message" and "codeword".
    """
    names = [name for name in column_names(heading) if name]
    words = [t.value.lower().removesuffix("s") for t in flat(heading) if t.kind == "word"]
    things = set(words) & _COLUMN_SUBJECTS
    if (
        groups != 2
        and len(words) == 2
        and words[0] in _ADJECTIVES
        and heading[-1].space == " "
        and not is_table(heading)
    ):
        return  # one thing, as "Received data" is
    titled = {w for w in words if {w, f"{w}s"} & _TITLE_WORDS or "matri" in w} - things - {"a"}
    like_a_title = bool(titled) or (not things and _is_phrase(heading))
    subjects = len(things) + 1 if {"code", "word"} <= set(words) else len(things)
    names_a_table = words[-1:] == ["table"] and "".join(words[:-1]) in _TABLES
    said_in_words = groups > 1 and (subjects > 1 or names_a_table)
    # As in "x1 x2 x3 weight".
    extra_column = len(names) > 2 and words[-1] in things and in_sequence(names[:-1])
    shown_by_shape = (
        extra_column
        or (len(names) == groups > 1 and (is_table(heading) or not like_a_title))
        or (names and len(things) > 1 and len(words) < 8 and titled <= {"code", "check", "parity"})
        or _count_spaced_names(heading) == groups > 1
    )
    if said_in_words or (nearest and shown_by_shape):
        certain = len(things) > 1 or said_in_words or extra_column
        if_title = "" if certain else " If that line is a title, start it with #."
        raise Unreadable(
            f"The heading '{quoted(trimmed(heading, '|', '|'))}' names separate columns of "
            f"words, and they cannot be joined into rows. Give just one of the columns.{if_title}"
        )


def _is_phrase(heading: Items) -> bool:
    """Whether only the first word has a capital, as in "Final answer", unlike names of columns."""
    text = "".join(item.space + item.value for item in flat(heading)).strip()
    return bool(re.fullmatch(r"[A-Z][a-z]+( [a-z]{2,})+", text))


def _count_spaced_names(heading: Items) -> int:
    """Count the names in a heading such as "e | s = eHᵀ", or return 0 for any other.

    Wide gaps or bars separate its names, and one of them is defined with =.
    """
    items = trimmed(heading, "|", "|")
    if at(items, 0).value in ("G", "H") or not any(item.value == "=" for item in items):
        return 0
    starts = [
        item
        for before, item in pairwise([NOTHING, *items])
        if item.value != "|"
        and (before.value in ("", "|") or len(item.space) > 1 or item.space == "\t")
    ]
    numbers = any(a.value == "=" and b.kind == "number" for a, b in pairwise(items))
    return len(starts) if all(item.kind == "word" for item in starts) and not numbers else 0


def order_warnings(heading: Items) -> list[str]:
    """Warn if the columns are named out of order, as in c2, c1, c3."""
    names = [name for name in column_names(heading) if name]
    ordered = sorted(names, key=lambda name: (len(name), name))
    if names == ordered or not names[0][-1].isdigit() or not in_sequence(ordered):
        return []
    return [f"The columns '{quoted(heading)}' are not in order. They are read as they stand."]


def check_names(heading: Items, width: int) -> None:
    """Refuse a heading whose names show that a column is missing, or numbers the rows."""
    names = [name for name in column_names(heading) if name]
    if len(names) < 2:
        return
    counts = f"There are {len(names)} column names and {width} columns."
    numbered = in_sequence(names) or all(re.fullmatch(r"\D{1,3}[0-9]+", name) for name in names)
    lettered = all(len(name) == 1 for name in names) or column_names(heading)[0] == ""
    if (numbered or lettered) and len(names) == width - 1:
        raise Unreadable(f"{counts} If the first column numbers the rows, remove it.")
    if numbered and len(names) > width:
        raise Unreadable(f"{counts} Is a column empty?")
    if len(names) == width and names[0].lower() in INDEXES - {"i"} and is_table(heading):
        raise Unreadable(f"The column '{names[0]}' seems to number the rows. Remove it.")
