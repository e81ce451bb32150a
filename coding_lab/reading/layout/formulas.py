"""Equations and polynomials, which are told apart from rows so that a refusal can name them."""

from ..symbols.entries import Alphabet
from ..text.nesting import Items, at, flat, split, trimmed
from .titles import has_prose

EQUATION = "'{}' is an equation, not a row of symbols. Type its coefficients as a row of H."
FROM_EQUATIONS = "In Python, LinearCode.from_equations(text) gives the code of its solutions."
POLYNOMIAL = (
    "'{}' is a polynomial, not a row of symbols. For the code that it generates, write its "
    "coefficients as the first row of G, lowest power first and filled out with zeros to length n. "
    "Each later row is the one above, shifted one place to the right."
)


def is_polynomial(items: Items, alphabet: Alphabet) -> bool:
    """Whether the items are a polynomial in a letter other than α, such as 1 + x + x³."""
    tokens = list(flat(trimmed(items, right=(".", ",", ";"))))
    words = {token.value for token in tokens if token.kind == "word"}
    letters = words - alphabet.roots
    if len(letters) != 1 or len(letter := letters.pop()) > 1 or letter in "awαω":
        return False
    if len(words) > 1:  # α is a coefficient, unless the other letter is a symbol too
        if letter in alphabet.letters:
            return False
        tokens = [t.but(kind="number") if t.value in alphabet.roots else t for t in tokens]
    parts = split(tokens, "+", "-", "(", ")", "*", "^")
    # A term's shape is the initials of its tokens' kinds: 2x³ is "nws", for number, word, super.
    shapes = {"".join(token.kind[0] for token in part) for part in parts}
    gaps = any(
        b.space and "number" not in (a.kind, b.kind)
        for part in parts
        for a, b in zip(part, part[1:], strict=False)
    )
    several = sum(map(bool, parts)) > 1 and any(t.value == "+" or t.kind == "super" for t in tokens)
    spaced = any(
        t.space and t.kind == "sign" and not at(tokens, i + 1).space
        for i, t in enumerate(tokens[1:], 1)
    )
    return (
        several
        and not gaps
        and not spaced
        and shapes <= {"", "n", "w", "nw", "ws", "nws"} | _flattened_shapes(letter)
    )


def _flattened_shapes(letter: str) -> set[str]:
    """The shapes of x3 and 2x3, as a PDF's x³ and 2x³ are pasted. SageMath's z3 is α instead."""
    return {"wn", "nwn"} if letter != "z" else set()


def is_equation(label: Items, body: Items, alphabet: Alphabet) -> bool:
    """Whether a line is an equation such as x1 + x2 = 0 or x3 = x1, and not a labelled row."""
    line = [*label, *body]
    if not any(item.value in ("=", "≡") for item in line):
        return False
    first = split(split(line, ";", ",", "and")[0], "=", "≡")
    if len(first) < 2:
        return False

    def variables(side: Items) -> int:
        """Count the variables such as x1 or x₂."""
        return sum(
            item.kind == "word"
            and len(item.value) == 1
            and item.value != "z"
            and not after.space
            and after.kind in ("sub", "number")
            for item, after in zip(side, side[1:], strict=False)
        )

    left, right = first[0], trimmed(first[-1], right=(".",))
    summed = any(item.value in ("+", "-") for item in left[1:]) and any(
        n.kind == "word" for n in left
    )
    if summed and len(right) == 1 and len(right[0].text) == 1 and not has_prose(left, alphabet):
        return True
    return (
        bool(variables(left) and variables(right))
        and not has_prose(right, alphabet)
        and right[0].value.islower()
    )
