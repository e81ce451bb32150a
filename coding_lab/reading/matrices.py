"""Runs the stages that read a typed word or matrix. See docs/input.md for the forms.

Every character is either understood or named in a refusal. The stages are:

    text.source        makes lines of tokens, with no comments or LaTeX, and checks the field
    layout.document    sorts the lines into titles and rows, and splits each row into cells
    layout.tables      takes off the numbers of rows and columns
    layout.packing     splits 10110 into five cells
    layout.titles      checks that no title is a mistyped row, now that a row's width is known
    symbols.entries    reads each cell as a number or a polynomial in α
    layout.claims      compares the matrix with what the text says of it
"""

import re

from ..limits import check_length, check_rows
from .errors import Unreadable
from .layout.cells import RawCell, Row, RowBlock, text_of
from .layout.claims import operation_warnings, size_warnings, transpose_warnings
from .layout.declarations import defined_numbers
from .layout.document import Document
from .layout.formulas import POLYNOMIAL, is_polynomial
from .layout.headings import check_names, check_separate_columns, order_warnings
from .layout.packing import unpacked
from .layout.tables import ruled_heading_warnings, size_line, without_numbers
from .layout.titles import check_text_columns
from .rows import Prose, Reading, check_shape
from .symbols.entries import Alphabet, Entry
from .symbols.fields import without_fields
from .text.latex import plain_math
from .text.nesting import Item, Items, at, flat, nest, quoted, split, trimmed
from .text.source import read_lines
from .text.tokens import Token, tokenize

_EMPTY = re.compile(
    r"(?:\\text\{|Matrix\(')?empty ([0-9]{1,4}) by ([0-9]{1,4}) matrix(?:\}|'(?:, q=[0-9]+)?\))?"
)


def read_matrix(text: str, q: int, width: int | None, word: bool, erasures: bool) -> Reading:
    """Read any text. The arguments are those of `reader.read_rows`.

    In a pasted session, the commands after prompts and the printed output are read apart. The
    output is the result if it has rows, and otherwise the commands are.
    """
    if (empty := _EMPTY.fullmatch(text.strip())) and not int(empty[1]) * int(empty[2]):
        return Reading([[] for _ in range(int(empty[1]))], int(empty[2]))
    alphabet = Alphabet(q)
    alphabet.erasures = erasures
    printed, typed = Document(alphabet, word), Document(alphabet, word)
    commands, refusal = [], None
    lines, printed.remarks, comments = read_lines(text, alphabet)
    if comments:
        printed.prose.append(Prose("comment", comments))
        printed.defined = defined_numbers(comments)
    for line in lines:
        if at(line, 0).kind != "prompt":
            printed.add(line)
            continue
        commands.append(quoted(line, 120))
        printed.interruption = printed.interruption or (commands[-1] if printed.count else "")
    for command in (line[1:] for line in lines if at(line, 0).kind == "prompt"):
        try:
            typed.add([] if printed.count and _is_variable(command) else command)
        except Unreadable as error:  # a command need not be understood, if its output follows
            if at(command, 0).kind != "word":
                raise
            refusal = refusal or error
        typed.interruption = ""
    if not (printed.lines or printed.blocks):
        if refusal:
            raise refusal
        if not (typed.lines or typed.blocks):
            raise _no_rows(printed)
        reading = _read_document(typed, width)
        printed.check_titles(reading.width)
        reading.aside = printed.aside + reading.aside
        reading.prose = printed.prose + reading.prose
        return reading
    reading = _read_document(printed, width)
    reading.aside = commands + reading.aside
    if typed.lines or typed.blocks:
        typed.titles = []
        reading.typed = _read_document(typed, width)
    return reading


def _is_variable(command: Items) -> bool:
    """Whether a command only asks to print a variable, such as v, A' or m1, and so is no row."""
    items = trimmed(command, right=(";", "'"))
    numbered = len(items) == 2 and items[1].kind in ("number", "sub") and len(items[1].text) < 3
    named = len(items) == 1 or (numbered and not items[1].space)
    return named and items[0].kind == "word" and len(items[0].text) == 1


def read_symbol(text: str, q: int, where: str = "") -> Entry:
    """Read a text that is exactly one entry. `where`, such as " in row 2", goes into a refusal."""
    check_length(len(text.strip()))
    alphabet = Alphabet(q)
    tokens = without_fields(plain_math(tokenize(text.strip())), alphabet)
    return alphabet.entry(nest(tokens), where)


def _no_rows(document: Document | None) -> Unreadable:
    """The error for a text with no rows, which names the likeliest cause."""
    if document and document.summary:
        return Unreadable(f"'{document.summary}' shows no entries. Paste what Display(G) prints.")
    titles = document.titles if document else []
    for title in titles:
        right_side = split(title.items, "=")[-1]
        if is_polynomial(right_side, title.alphabet):
            return Unreadable(POLYNOMIAL.format(quoted(title.items)))
    check_text_columns(titles)
    for title in titles:
        title.check(None)
    words = (
        f" Lines that hold words, such as '{quoted(titles[0].items)}', are taken as titles."
        if titles
        else ""
    )
    return Unreadable(f"The text has no rows of symbols.{words} Type something like 1011 0101.")


def _read_document(document: Document, width: int | None) -> Reading:
    """Turn a document's rows into entries, and check all that it set aside against them."""
    alphabet, word = document.alphabet, document.word
    block = document.block()
    reading = Reading([], 0)
    reading.aside, reading.prose, reading.moduli = document.aside, document.prose, alphabet.moduli
    if not any(row.cells for row in block.rows) and block.bracketed:
        if not word:
            raise _no_rows(None)
        reading.rows = [[]]
        return reading
    check_rows(len(block.rows))
    above = [title for title in document.titles if not title.after]
    heading = above[-1].items if above else []
    numbered = _strip_margins(block, document, heading, reading)
    # Report a mistyped entry now, before it shows as a row of the wrong length.
    for number, row in enumerate(block.rows[:2], 1):
        for cell in row.cells[:20]:
            if isinstance(cell, list):
                alphabet.entry(cell, _where(number, block, word))
    groups = _digit_groups(block.rows, alphabet)
    if above and not numbered:
        check_separate_columns(heading, groups)
    comments: list[Items] = [remark.tokens for remark in document.remarks[:9] if remark.worded]
    for line in [*(title.items for title in above[-4:-1]), *comments]:
        check_separate_columns(line, groups, nearest=False)
    block.rows = unpacked(block, alphabet, width, word)
    _drop_full_stop(block.rows)
    check_shape([len(block.rows[0].cells)] * len(block.rows))
    reading.width = len(block.rows[0].cells)
    if above and not numbered:
        check_names(heading, reading.width)
        reading.warnings += order_warnings(heading)
    document.check_titles(reading.width)
    document.check_end()
    document.check_remarks(reading.width)
    reading.rows = _entries(block, alphabet, word)
    check_shape([len(row) for row in reading.rows])
    _check_claims(block, document, reading)
    reading.gaps = sorted({gap for gap in document.gaps if 0 < gap < document.count})
    if document.columns or document.count != len(reading.rows):
        reading.gaps = []
    return reading


def _strip_margins(
    block: RowBlock, document: Document, heading: list[Item], reading: Reading
) -> bool:
    """Remove from the block any empty first columns, numbers of rows, or first line "n k".

    Return whether the rows were numbered. What is removed is noted in `reading.aside`.
    """
    rows, dropped = block.rows, ""
    margin = min(next((j for j, c in enumerate(row.cells) if c), len(row.cells)) for row in rows)
    for row in rows:
        del row.cells[:margin]
    if not block.bracketed and not document.columns:
        rows, dropped = without_numbers(rows, document.lines, heading, document.alphabet)
        if dropped:
            reading.aside.append(dropped)
            block.settled = True
        else:
            reading.warnings += ruled_heading_warnings(rows, document.rules)
            is_size, warning = size_line(rows, document.alphabet)
            if warning:
                reading.warnings.append(warning)
            if is_size:
                reading.aside.append(" ".join(map(text_of, rows[0].cells)))
                rows = rows[1:]
        block.rows = rows
    for number, row in enumerate(block.rows, 1):
        if "" in row.cells or not row.cells:
            raise Unreadable(f"A symbol is missing: row {number} has an empty entry. Type its 0.")
    return bool(dropped)


def _drop_full_stop(rows: list[Row]) -> None:
    """Remove a final dot if it is the only dot and makes its row too long. Other dots are zeros."""
    last = rows[-1].cells
    too_long = len(last) == len(rows[0].cells) + 1 and text_of(last[-1]) == "."
    if too_long and sum(text_of(cell) == "." for row in rows for cell in row.cells) == 1:
        last.pop()


def _digit_groups(rows: list[Row], alphabet: Alphabet) -> int:
    """How many groups of digits the first of several rows has: 2 for 1000 011. 0 if it has none."""
    cells = rows[0].cells
    packed = any(isinstance(cell, str) and len(cell) > 1 for cell in cells)
    return len(cells) if packed and len(rows) > 1 and alphabet.q <= 10 else 0


def _where(number: int, block: RowBlock, word: bool) -> str:
    """The words that tell a refusal which row is meant. A single word needs none."""
    return "" if word and len(block.rows) == 1 else f" in row {number}"


def _entries(block: RowBlock, alphabet: Alphabet, word: bool) -> list[list[Entry | None]]:
    """Read every cell as an entry. Each distinct cell is read once, for speed."""
    known: dict[object, Entry | None] = {"?": None} if alphabet.erasures else {}

    def entry(cell: RawCell, where: str) -> Entry | None:
        if (key := id(cell)) not in known:  # equal cells of a long row are one object
            known[key] = meaning(cell, where)
        return known[key]

    def meaning(cell: RawCell, where: str) -> Entry | None:
        key = (
            cell if isinstance(cell, str) else tuple((t.kind, t.value, t.space) for t in flat(cell))
        )
        if key not in known:
            if isinstance(cell, list):
                known[key] = alphabet.entry(cell, where)
            elif cell.isdecimal():
                known[key] = alphabet.digits(cell, where)
            elif len(cell) > 1:
                raise Unreadable(
                    f"{cell:.30}{where} has two readings, one symbol or several. "
                    "Put a space between symbols."
                )
            else:
                known[key] = alphabet.entry([Token("word", cell, cell, 0, "")], where)
        return known[key]

    rows = []
    for number, row in enumerate(block.rows, 1):
        try:
            rows.append(list(map(known.__getitem__, row.cells)))
        except (KeyError, TypeError):  # a cell is new, or is a list and so no key
            where = _where(number, block, word)
            rows.append([entry(cell, where) for cell in row.cells])
    return rows


def _check_claims(block: RowBlock, document: Document, reading: Reading) -> None:
    """Compare the rows with any size, transpose or operation that the text names."""
    shape = len(reading.rows), reading.width
    for k, n in block.sizes:
        k, n = k or shape[0], n or shape[1]
        if (k, n) != shape:
            raise Unreadable(
                f"The text says that the matrix is {k}×{n}, but it holds {shape[0]}×{shape[1]} "
                "symbols. Is part of it missing?"
            )
    if block.transposed and not document.word:
        raise Unreadable(
            f"The transpose {block.transposed} stands outside the rows' brackets. "
            "Nothing is worked out here: give the entries themselves."
        )
    words = [title.items for title in document.titles] + [label for _, label in document.labels]
    operations = operation_warnings(words, document.word)
    reading.operation = bool(operations)
    reading.warnings += operations
    if not document.word:
        reading.warnings += transpose_warnings(document.labels[-1][1] if document.labels else [])
        comments = [remark.tokens for remark in document.remarks if remark.worded]
        lines: list[Items] = [*words, *comments, document.fields]
        reading.warnings += size_warnings(lines, shape, document.alphabet.q)
