"""A weight enumerator, multiplied out by a small grammar. Every size is bounded.

sum      product (("+" | "-") product)*
product  power (("*" | nothing) power | "/" number)*
power    (number | letter | "(" sum ")") ["²"]
"""

from fractions import Fraction

from ...reading.errors import Unreadable
from ...reading.text.nesting import Group, Item, Items, nest, whole
from .._feedback import Mistake
from .arithmetic import NoValue
from .sentences import Tokens, said
from .values import TOO_LARGE

# The coefficient of each term, by its powers of the first letter and of the last.
Polynomial = dict[tuple[int, int], Fraction]
MOST_TERMS = 70
HIGHEST = 64  # power


def enumerator(tokens: Tokens, n: int) -> list[tuple[int, int]] | None:
    """The (weight, count) pairs of "1 + 7z³ + …" or "(1 + z²)²". None if it is no polynomial.

    With two letters, as in x⁷ + 7x⁴y³, the weight is the power of the later one.

    >>> from .sentences import clean
    >>> enumerator(clean("((1 + z)^2 + (1 - z)^2)/2"), 2)
    [(0, 1), (2, 1)]
    """
    letters = sorted({letter for t in tokens if t.kind == "word" for letter in said(t)})
    if not 1 <= len(letters) <= 2 or not set(letters) <= set("xyzt"):
        return None
    try:
        terms = {powers: c for powers, c in _sum(nest(tokens), letters[-1]).items() if c}
    except (NoValue, Unreadable):
        return None
    if len(letters) == 2 and any(sum(powers) != n for powers in terms):
        return None
    for count in terms.values():
        if count.denominator != 1:
            raise Mistake("arithmetic", f"Counts are whole, but one of yours comes to {count}.")
    return sorted((weight, int(count)) for (_, weight), count in terms.items())


def _sum(items: Items, last: str) -> Polynomial:
    """The value of a sum. `last` is the letter whose power is the weight."""
    terms: list[list[Item]] = [[]]
    for item in items:
        if item.value in ("+", "-") and terms[-1]:
            terms.append([])
        terms[-1].append(item)
    total: Polynomial = {}
    for term in terms:
        sign = term.pop(0).value if term and term[0].value in ("+", "-") else "+"
        for powers, c in _product(term, last).items():
            total[powers] = total.get(powers, Fraction(0)) + (c if sign == "+" else -c)
    return total


def _product(items: Items, last: str) -> Polynomial:
    factors: list[Polynomial] = []
    for before, item in zip([None, *items], items, strict=False):
        after = before.value if before else ""
        if isinstance(item, Group):
            factors.append(_sum(item.inside, last))
        elif item.kind == "word":
            factors += [{(0, 1) if x == last else (1, 0): Fraction(1)} for x in said(item)]
        elif item.kind == "super" and factors and (power := whole(item)) is not None:
            factors[-1:] = [_times([factors[-1]] * min(power, HIGHEST + 1))]
        elif (
            item.kind == "number"
            and after in ("", "*", "/")
            and (number := whole(item)) is not None
        ):
            if after == "/" and not number:
                raise NoValue
            factors.append({(0, 0): Fraction(1, number) if after == "/" else Fraction(number)})
        elif item.value not in ("*", "/"):
            raise NoValue
        if after == "/" and item.kind != "number":
            raise NoValue
    if not factors or items[-1].value in ("*", "/"):
        raise NoValue
    return _times(factors)


def _times(factors: list[Polynomial]) -> Polynomial:
    """The product of the factors. One that grows too large raises NoValue."""
    product: Polynomial = {(0, 0): Fraction(1)}
    for factor in factors:
        terms: Polynomial = {}
        for (i, j), a in product.items():
            for (k, m), b in factor.items():
                terms[i + k, j + m] = terms.get((i + k, j + m), Fraction(0)) + a * b
        sizes = [max(abs(c.numerator), c.denominator) for c in terms.values()]
        if len(terms) > MOST_TERMS or max(map(sum, terms)) > HIGHEST or max(sizes) > TOO_LARGE:
            raise NoValue
        product = terms
    return product
