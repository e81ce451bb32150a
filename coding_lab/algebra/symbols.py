"""One entry of a word or a matrix, typed or given as a number, as a symbol of GF(q)."""

from typing import TYPE_CHECKING, Any

import numpy as np
import sympy

from ..reading.errors import OutsideField, Unreadable, WrongType
from .field import ALPHA, CONWAY, Field

if TYPE_CHECKING:
    from ..reading.symbols.entries import Entry


def integer_symbol(value: int, field: Field, where: str = "") -> int:
    """The symbol for an integer. A negative one is the field's negative. Nothing is reduced."""
    if abs(value) >= field.q:
        from ..reading.symbols.entries import Alphabet

        Alphabet(field.q).integer(value, where)  # raises the same error as for a text
    return int(field.neg[-value]) if value < 0 else value


def symbol(entry: Any, field: Field, where: str = "") -> int:
    """The symbol for a number, a text or a polynomial in α. `where` goes into a refusal."""
    if isinstance(entry, str):
        from ..reading.matrices import read_symbol

        return entry_symbol(read_symbol(entry, field.q, where), field)
    if isinstance(entry, sympy.Expr) and entry.free_symbols == {ALPHA}:
        return symbol(str(entry).replace(" ", ""), field, where)
    if isinstance(entry, int):
        return integer_symbol(int(entry), field, where)
    if galois_order(entry):
        check_galois(entry, field)
        return int(entry)
    try:
        whole = float(entry).is_integer()
    except OverflowError:
        raise Unreadable(f"A number{where} is far too large to be a symbol.") from None
    except (TypeError, ValueError):
        raise WrongType(
            f"{entry!r:.40}{where} is not a symbol. Use whole numbers from 0 to {field.q - 1}."
        ) from None
    if not whole:
        raise Unreadable(
            f"{entry} is not a symbol of {field}. Entries{where} must be whole numbers."
        )
    return integer_symbol(int(entry), field, where)


def entry_symbol(entry: "Entry", field: Field) -> int:
    """The symbol for what the reader found: a whole number, or a polynomial in α."""
    if isinstance(entry, int):
        return integer_symbol(entry, field)
    total = 0
    for factor, power in entry.terms:
        total = int(field.sums[total, field.mul[factor, field.powers[power]]])
    return total


def galois_order(value: Any) -> int | None:
    """The size of the field of an array from the galois package, which is known by its class."""
    kind: Any = type(value)
    is_galois = isinstance(value, np.ndarray) and hasattr(kind, "irreducible_poly")
    return int(kind.order) if is_galois else None


def check_galois(value: Any, field: Field) -> None:
    """Refuse an array from galois whose field, or whose modulus, is not this one's."""
    if order := galois_order(value):
        if order != field.q:
            raise OutsideField(f"This is over GF({order}), and {field} is needed", order)
        if field.m > 1:
            modulus = type(value).irreducible_poly
            check_modulus([(str(modulus), tuple(map(int, modulus.coeffs)))], field)


def check_modulus(moduli: list[tuple[str, tuple[int, ...]]], field: Field) -> None:
    """Refuse a field of the right size whose α is a root of another polynomial than ours."""
    for name, coefficients in moduli:
        if coefficients != CONWAY[field.q]:
            ours = sympy.Poly(CONWAY[field.q], sympy.Symbol("x")).as_expr()
            raise Unreadable(
                f"This names another modulus, {name}. Here {field} is built on the Conway "
                f"polynomial {str(ours).replace('**', '^')}, so the same symbols would be other "
                "elements. Make the entries again with that modulus."
            )
