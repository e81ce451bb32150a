"""A polynomial in one letter, such as the modulus D^4+D+1."""

from ..text.nesting import Items, at, whole


def polynomial_at(tokens: Items, i: int, letter: str) -> tuple[str, dict[int, int], int]:
    """Read the polynomial that starts at index i, in the given letter or, if that is "", any.

    Return its letter, its coefficients by power, and the index after it.

    >>> from ..text.tokens import tokenize
    >>> polynomial_at(tokenize("x^2 - 2x + 1 = 0"), 0, "")
    ('x', {2: 1, 1: -2, 0: 1}, 7)
    """
    terms: dict[int, int] = {}
    while not terms or at(tokens, i).value in ("+", "-"):
        j = i + 1 if at(tokens, i).value in ("+", "-") else i
        factor = whole(at(tokens, j)) if at(tokens, j).kind == "number" else None
        if factor is not None:
            j += 2 if at(tokens, j + 1).value == "*" else 1
        name, power = at(tokens, j).value, 0
        if at(tokens, j).kind == "word" and len(name) == 1 and letter in ("", name):
            letter, power = name, 1
            j += 1
            if at(tokens, j).kind == "super":
                power = whole(at(tokens, j)) or 0
                j += 1
        elif factor is None:
            break
        factor = 1 if factor is None else factor
        terms[power] = terms.get(power, 0) + (-factor if at(tokens, i).value == "-" else factor)
        i = j
    return letter, terms, i
