"""A matrix printed in each supported style, with each decoration.

A style takes rows of entries, already spelt, and gives text. It is written apart from the reader.
"""

import re


def join(rows, cell=" ", line="\n", left="", right=""):
    return line.join(left + cell.join(row) + right for row in rows)


def aligned(rows, gap=1):
    width = max(len(x) for row in rows for x in row)
    return [[x.rjust(width + gap) for x in row] for row in rows]


def latex(rows, name="pmatrix", columns=""):
    return f"\\begin{{{name}}}{columns}" + join(rows, " & ", " \\\\\n") + f"\\end{{{name}}}"


def matlab(rows):
    blocks = []
    for j in range(0, len(rows[0]), 3):
        last = min(j + 3, len(rows[0]))
        head = f"Columns {j + 1} through {last}" if last > j + 1 else f"Column {last}"
        blocks.append(f"  {head}\n\n" + join(aligned([row[j:last] for row in rows], 4), ""))
    return "\n\n".join(blocks)


def r_print(rows):
    head = "     " + " ".join(f"[,{j + 1}]" for j in range(len(rows[0])))
    return "\n".join([head, *(f"[{i},]    " + "    ".join(r) for i, r in enumerate(rows, 1))])


def pandas(rows):
    head = [str(j) for j in range(len(rows[0]))]
    table = aligned([head, *rows], 2)
    return "\n".join((str(i - 1) if i else " ") + "".join(row) for i, row in enumerate(table))


def divided(rows, left="", right=""):
    return "\n".join(f"{left}{' '.join(row[:2])} | {' '.join(row[2:])}{right}" for row in rows)


def tall(rows):
    ends = ["⎡⎤", *["⎢⎥"] * (len(rows) - 2), "⎣⎦"] if len(rows) > 1 else ["[]"]
    return "\n".join(a + "  ".join(row) + b for (a, b), row in zip(ends, rows, strict=True))


def nested(rows, cell=", ", line=", ", brackets="[]"):
    return brackets[0] + join(rows, cell, line, *brackets) + brackets[1]


# These may follow a label on its line, and be followed by a full stop.
CLOSED = {
    "MATLAB source": lambda rows: "[" + join(rows, " ", "; ") + "]",
    "MATLAB lines": lambda rows: "[" + join(rows, ", ", ";\n     ") + "]",
    "Python": nested,
    "NumPy print": lambda rows: nested(rows, " ", "\n "),
    "NumPy source": lambda rows: "np.array(" + nested(rows, ", ", ",\n    ") + ", dtype=int)",
    "Mathematica": lambda rows: nested(rows, brackets="{}"),
    "tuples": lambda rows: nested(rows, ",", ",", "()"),
    "LaTeX": latex,
    "LaTeX array": lambda rows: "\\left[" + latex(rows, "array", "{cc|c}") + "\\right]",
    "Wikipedia": lambda rows: "{\\displaystyle {" + latex(rows, "bmatrix") + "}}",
}
OPEN = {
    "spaces": join,
    "aligned": lambda rows: join(aligned(rows, 3), ""),
    "double spaced": lambda rows: join(rows, line="\n\n"),
    "CSV": lambda rows: join(rows, ","),
    "CSV with semicolons": lambda rows: join(rows, ";"),
    "quoted CSV": lambda rows: join(rows, '","', "\n", '"', '"'),
    "tabs": lambda rows: join(rows, "\t"),
    "semicolons": lambda rows: join(rows, " ", "; "),
    "slashes": lambda rows: join(rows, " ", " / "),
    "named columns": lambda rows: join([[f"c{j + 1}" for j in range(len(rows[0]))], *rows], ","),
    "Markdown": lambda rows: join(rows, " | ", "\n", "| ", " |"),
    "divided": divided,
    "SageMath": lambda rows: join(aligned(rows, 0), " ", "\n", "[", "]"),
    "SageMath with rules": lambda rows: divided(rows, "[", "]").replace("\n", "\n[---+---]\n", 1),
    "numbered rows": lambda rows: "\n".join(f"u{i} = {' '.join(r)}" for i, r in enumerate(rows, 1)),
    "remarks": lambda rows: join(rows, right="  # a row"),
    "sympy": tall,
    "PDF": lambda rows: "\uf8eb\n\uf8ec\uf8ed\n" + join(rows) + "\n\uf8f6\n\uf8f7\uf8f8",
    "MATLAB blocks": matlab,
    "R": r_print,
}
DIGITS = {  # for symbols of one digit
    "packed": lambda rows: join(rows, ""),
    "packed on one line": lambda rows: join(rows, "", " "),
    "set": lambda rows: "{" + join(rows, "", ", ") + "}",
    "strings": lambda rows: "[" + join(rows, "", ", ", "'", "'") + "]",
    "packed and divided": lambda rows: "\n".join("".join([*r[:2], "|", *r[2:]]) for r in rows),
    "pandas": pandas,
}
TITLES = [
    "", "", "My code\n", "Homework 3\n\n", "Generator matrix:\n", "G =\n", "ans =\n\n", "# note\n",
    "A linear [{n}, {k}] code over GF({q})\n", "n = {n}, k = {k}\n", "G = {k}×{n}\n\n", "sage: G\n",
    "Exercise 7.3 (b)\n", "Matrice génératrice\n", "Let C be a code with a basis as follows.\n",
    "Printed on 2024-01-01 at 10:11\n", "\ufeff", "```\n",
]  # fmt: skip
LABELS = ["", "G = ", "G := ", "H_7 = ", "Generator matrix: ", "The code has the matrix "]
ENDS = ["", ".", ";", ",", " % end", " over GF({q})"]


def spellings(field):
    """Ways to write a symbol."""
    ways = [str, lambda x: field.names[x]]
    if field.m == 1:
        return [*ways, lambda x: f"{x}.0", lambda x: f"−{field.q - x}" if x > 1 else str(x)]
    return [
        *ways,
        lambda x: field.names[x].replace("α", "a"),
        lambda x: f"w^{field.log[x]}" if x > 1 else str(x),
        lambda x: f"Z({field.q})^{field.log[x]}" if x else f"0*Z({field.p})",
    ]


def called(decoration, name):
    """The title or label, with this name in place of any that it gives to the matrix."""
    return re.sub(r"\b(G|H_7|Generator matrix)\b", name, decoration) if name else decoration


def printed(rng, M, label=""):
    """A style's name, and a function from spelt rows to decorated text, and the spelt rows.

    With a `label`, the decorations call the matrix that and nothing else.
    """
    (k, n), q = M.shape, M.q
    name = rng.choice([*CLOSED, *OPEN, *(DIGITS if q <= 10 else [])])
    spell = str if name in DIGITS else rng.choice(spellings(M.field))
    before, after = rng.choice(TITLES), rng.choice(["", "\n", "\n\n", "\n# end"])
    if name in CLOSED:
        before, after = before + rng.choice(LABELS), rng.choice(ENDS) + after
    before, after = (called(text, label).format(k=k, n=n, q=q) for text in (before, after))
    end = rng.choice(["\n", "\n", "\r\n"])

    def draw(rows):
        return (before + (CLOSED | OPEN | DIGITS)[name](rows) + after).replace("\n", end)

    return name, draw, [[spell(x) for x in row] for row in M.tolist()]
