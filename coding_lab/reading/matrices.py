"""The one reader of typed words and matrices. See docs/input.md for the forms.

Every character is either understood or named in a refusal. The stages are:

    source      tokens, less comments and prompts, with LaTeX and the field taken in, as lines
    statements  each line as a title, a row, or rows in `brackets`; each row as `cells`
    document    the lines as one matrix, less what programs print round their `tables`
    packing     10110 as five cells
    entries     each cell as a number or a polynomial in α
    titles      a last look at what was set aside, now that the width of a row is known
    claims      and at what it says of the matrix's size, or of something done to it
"""

import re

from ..limits import check_length, check_rows
from .layout.cells import RawCell, Row, RowBlock, text_of
from .layout.claims import operations, other_size, transposed_name
from .layout.document import Document
from .layout.formulas import POLYNOMIAL, is_polynomial
from .layout.headings import check_names, check_things, disorder
from .layout.packing import unpacked
from .layout.tables import ruled_heading, size_line, without_numbers
from .layout.titles import check_text_columns
from .rows import Reading, check_shape
from .symbols.entries import Alphabet, Entry
from .symbols.fields import without_fields
from .text.latex import plain_math
from .text.nesting import Item, Items, at, flat, nest, quoted, trimmed
from .text.source import read_lines
from .text.tokens import Token, tokenize

_EMPTY = re.compile(
    r"(?:\\text\{|Matrix\(')?empty ([0-9]{1,4}) by ([0-9]{1,4}) matrix(?:\}|'(?:, q=[0-9]+)?\))?"
)


def read_matrix(text: str, q: int, width: int | None, word: bool, erasures: bool) -> Reading:
    if (empty := _EMPTY.fullmatch(text.strip())) and not int(empty[1]) * int(empty[2]):
        return Reading([[] for _ in range(int(empty[1]))], int(empty[2]))
    alphabet = Alphabet(q)
    alphabet.erasures = erasures
    printed, typed = Document(alphabet, word), Document(alphabet, word)
    commands, refusal = [], None
    lines, printed.remarks = read_lines(text, alphabet)
    for line in lines:
        if at(line, 0).kind != "prompt":
            printed.add(line)
            continue
        commands.append(quoted(line, 120))
        printed.interruption = printed.interruption or (commands[-1] if printed.count else "")
    for command in (line[1:] for line in lines if at(line, 0).kind == "prompt"):
        try:
            typed.add([] if printed.count and _is_variable(command) else command)
        except ValueError as error:  # a command need not be understood, if its output follows
            if at(command, 0).kind != "word":
                raise
            refusal = refusal or error
        typed.interruption = ""
    if not (printed.lines or printed.blocks):
        if refusal:
            raise refusal
        if not (typed.lines or typed.blocks):
            raise _no_rows(printed)
        reading = _finish(typed, width)
        printed.check_titles(reading.width)
        reading.aside = printed.aside + reading.aside
        return reading
    reading = _finish(printed, width)
    reading.aside = commands + reading.aside
    if typed.lines or typed.blocks:
        typed.titles = []
        reading.typed = _finish(typed, width)
    return reading


def _is_variable(command: Items) -> bool:
    """Whether a command only asks to print v, A' or m1, which are then no symbols."""
    items = trimmed(command, right=(";", "'"))
    numbered = len(items) == 2 and items[1].kind in ("number", "sub") and len(items[1].text) < 3
    named = len(items) == 1 or (numbered and not items[1].space)
    return named and items[0].kind == "word" and len(items[0].text) == 1


def read_symbol(text: str, q: int, where: str = "") -> Entry:
    """A text that is one entry and no more."""
    check_length(len(text.strip()))
    alphabet = Alphabet(q)
    tokens = without_fields(plain_math(tokenize(text.strip())), alphabet)
    return alphabet.entry(nest(tokens), where)


def _no_rows(document: Document | None) -> ValueError:
    if document and document.summary:
        return ValueError(f"'{document.summary}' shows no entries. Paste what Display(G) prints.")
    titles = document.titles if document else []
    for title in titles:
        body = title.items[
            max((i + 1 for i, n in enumerate(title.items) if n.value == "="), default=0) :
        ]
        if is_polynomial(body, title.alphabet):
            return ValueError(POLYNOMIAL.format(quoted(title.items)))
    check_text_columns(titles)
    for title in titles:
        title.check(None)
    words = (
        f" Lines that hold words, such as '{quoted(titles[0].items)}', are taken as titles."
        if titles
        else ""
    )
    return ValueError(f"The text has no rows of symbols.{words} Type something like 1011 0101.")


def _finish(document: Document, width: int | None) -> Reading:
    alphabet, word = document.alphabet, document.word
    block = document.block()
    reading = Reading([], 0)
    reading.aside, reading.moduli = document.aside, alphabet.moduli
    if not any(row.cells for row in block.rows) and block.bracketed:
        if not word:
            raise _no_rows(None)
        reading.rows = [[]]
        return reading
    check_rows(len(block.rows))
    above = [title for title in document.titles if not title.after]
    dropped = _without_margins(block, document, above[-1].items if above else [], reading)
    for number, row in enumerate(block.rows[:2], 1):  # name a slip before it is taken for a shape
        for cell in row.cells[:20]:
            if isinstance(cell, list):
                alphabet.entry(cell, _where(number, block, word))
    groups = _groups(block.rows, alphabet)
    if above and not dropped:
        check_things(above[-1].items, groups)
    comments: list[Items] = [remark.tokens for remark in document.remarks[:9] if remark.worded]
    for heading in [*(title.items for title in above[-4:-1]), *comments]:
        check_things(heading, groups, nearest=False)
    block.rows = unpacked(block, alphabet, width, word)
    _drop_full_stop(block.rows)
    check_shape([len(block.rows[0].cells)] * len(block.rows))
    reading.width = len(block.rows[0].cells)
    if above and not dropped:
        check_names(above[-1].items, reading.width)
        reading.warnings += disorder(above[-1].items)
    document.check_titles(reading.width)
    document.check_end()
    document.check_remarks(reading.width)
    reading.rows = _entries(block, alphabet, word)
    check_shape([len(row) for row in reading.rows])
    _check_marks(block, document, reading)
    reading.gaps = sorted({gap for gap in document.gaps if 0 < gap < document.count})
    if document.columns or document.count != len(reading.rows):
        reading.gaps = []
    return reading


def _without_margins(
    block: RowBlock, document: Document, heading: list[Item], reading: Reading
) -> bool:
    """Take off empty columns, the numbers of rows, and a line "n k". Were there such numbers?"""
    rows, dropped = block.rows, ""
    margin = min(next((j for j, c in enumerate(row.cells) if c), len(row.cells)) for row in rows)
    for row in rows:
        del row.cells[:margin]
    if not block.bracketed and not document.columns:
        rows, dropped = without_numbers(rows, document.lines, heading, document.alphabet)
        if not dropped:
            reading.warnings += ruled_heading(rows, document.rules)
        is_size, warning = (False, "") if dropped else size_line(rows, document.alphabet)
        reading.warnings += filter(None, [warning])
        if is_size:
            reading.aside.append(" ".join(map(text_of, rows[0].cells)))
        reading.aside += filter(None, [dropped])
        block.rows, block.settled = rows[is_size:], block.settled or bool(dropped)
    for number, row in enumerate(block.rows, 1):
        if "" in row.cells or not row.cells:
            raise ValueError(f"A symbol is missing: row {number} has an empty entry. Type its 0.")
    return bool(dropped)


def _drop_full_stop(rows: list[Row]) -> None:
    """A dot is zero, unless it is the only one and makes the last row too long."""
    last = rows[-1].cells
    too_long = len(last) == len(rows[0].cells) + 1 and text_of(last[-1]) == "."
    if too_long and sum(text_of(cell) == "." for row in rows for cell in row.cells) == 1:
        last.pop()


def _groups(rows: list[Row], alphabet: Alphabet) -> int:
    """The number of cells in a row, if several rows are groups of digits such as 1000 011."""
    cells = rows[0].cells
    packed = any(isinstance(cell, str) and len(cell) > 1 for cell in cells)
    return len(cells) if packed and len(rows) > 1 and alphabet.q <= 10 else 0


def _where(number: int, block: RowBlock, word: bool) -> str:
    return "" if word and len(block.rows) == 1 else f" in row {number}"


def _entries(block: RowBlock, alphabet: Alphabet, word: bool) -> list[list[Entry | None]]:
    known: dict[object, Entry | None] = {"?": None} if alphabet.erasures else {}

    def entry(cell: RawCell, where: str) -> Entry | None:
        if (key := id(cell)) not in known:  # the cells of a run are shared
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
                raise ValueError(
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
        except (KeyError, TypeError):
            where = _where(number, block, word)
            rows.append([entry(cell, where) for cell in row.cells])
    return rows


def _check_marks(block: RowBlock, document: Document, reading: Reading) -> None:
    """What the text says of the matrix as a whole must be so."""
    shape = len(reading.rows), reading.width
    for k, n in block.sizes:
        if (k, n) != shape:
            raise ValueError(
                f"The text says that the matrix is {k}×{n}, but it holds {shape[0]}×{shape[1]} "
                "symbols. Is part of it missing?"
            )
    if block.transposed and not document.word:
        raise ValueError(
            f"The transpose {block.transposed} stands outside the rows' brackets. "
            "Nothing is worked out here: give the entries themselves."
        )
    words = [title.items for title in document.titles] + [label for _, label in document.labels]
    reading.warnings += operations(words, document.word)
    if not document.word:
        reading.warnings += transposed_name(document.labels[-1][1] if document.labels else [])
        comments = [remark.tokens for remark in document.remarks if remark.worded]
        reading.warnings += other_size([*words, *comments, document.fields], shape)
