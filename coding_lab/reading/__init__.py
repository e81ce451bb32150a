"""Reads typed or pasted text as rows of entries. It does no algebra, and evaluates nothing.

Start at `reader.read_rows`. It hands all but the plainest text to `matrices.py`, which sends the
text through three folders:

1. `text/` splits it into tokens, drops comments, prompts and LaTeX's markup, and nests brackets.
   On the way, `symbols/fields.py` checks each phrase that names a field.
2. `layout/` finds the rows among the titles, labels and calls, and splits each row into cells.
3. `symbols/` turns each cell into an entry: a number, or a polynomial in α.

The result is a `rows.Reading`, from which `algebra/` makes a `Word` or a `Matrix`. Text that could
mean two things is refused, or read with a warning. `equations.py` reads linear equations from the
same tokens and entries, and `errors.py` holds the error for what cannot be read.
"""
