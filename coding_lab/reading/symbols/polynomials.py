"""A polynomial in one letter, such as the modulus D^4+D+1."""

from ..text.nesting import Items, at, whole


def polynomial_at(tokens: Items, i: int, letter: str) -> tuple[str, dict[int, int], int]:
    """Its letter, its coefficients by power, and the index after it."""
    terms: dict[int, int] = {}
    while not terms or at(tokens, i).value in ("+", "-"):
        j = i + (at(tokens, i).value in ("+", "-"))
        factor, power = whole(at(tokens, j)) if at(tokens, j).kind == "number" else None, 0
        if factor is not None:
            j += 1 + (at(tokens, j + 1).value == "*")
        name = at(tokens, j).value
        if at(tokens, j).kind == "word" and len(name) == 1 and letter in ("", name):
            letter, raised = name, at(tokens, j + 1).kind == "super"
            power, j = (whole(at(tokens, j + 1)) or 0, j + 2) if raised else (1, j + 1)
        elif factor is None:
            break
        factor = 1 if factor is None else factor
        terms[power] = terms.get(power, 0) + (-factor if at(tokens, i).value == "-" else factor)
        i = j
    return letter, terms, i
