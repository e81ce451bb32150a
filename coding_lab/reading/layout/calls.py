"""Calls that only build a matrix, such as np.array(…), matrix(GF(3), …) and gf(…, 4)."""

from ..errors import Unreadable
from ..symbols.entries import Alphabet
from ..symbols.fields import check_field
from ..text.nesting import Group, Item, Items, at, flat, numbers, quoted, split, trimmed, whole
from ..text.tokens import Token, vocabulary
from .cells import SIZE_APART, RowBlock, cut_into_rows

# MS is the name that SageMath's manual gives to a MatrixSpace.
_CALLS = vocabulary("""
    array asarray Array matrix Matrix mat ImmutableMatrix DomainMatrix DataFrame tensor vector
    Vector Word Codeword LinearCode GeneratorMatCode MatrixForm TableForm GF gf c rbind span
    Span list logical double Mod mod MS
""")
OF_ROWS = {"c", "rbind", "span", "Span"}  # their arguments are the rows or entries themselves
_MODULES = {"np", "numpy", "sp", "sympy", "pd", "pandas", "torch", "galois", "codes"}
_OPTIONS = {"dtype", "datatype", "sparse", "copy", "immutable", "irreducible", "repr"}
_DEFAULTS = {("storage", "rectangular"), ("order", "Fortran_order"), ("shape", "[]")}  # Maple's
_TYPES = {"int", "float", "bool", "uint"}
# MATLAB's gf has these moduli for GF(64) and GF(128), which are not the Conway polynomials.
_MATLAB_MODULI = {6: 67, 7: 137}
_SPACES = {"MatrixSpace", "KMatrixSpace", "RMatrixSpace"}
_COMMA = Token("mark", ",", ",", 0, "")


def call_at(items: Items, i: int) -> int:
    """If a call that builds a matrix starts at index i, the index of its arguments; or else 0."""
    if at(items, i).value in _MODULES and at(items, i + 1).value == ".":
        i += 2
    name = at(items, i)
    if name.value == "GF" and at(items, i + 1).kind == "number":  # as in GF2(…)
        i += 1
    after = at(items, i + 1)
    if after.kind != "group" or not (name.kind == "field" or name.value in _CALLS):
        return 0
    if name.value.endswith("Form") or name.value in ("Mod", "span", "Span"):
        return i + 1
    if name.kind == "field" and not (name.text[0] in "GF" and name.text[-1] != "/"):
        return 0
    tight = name.kind == "field" or name.value == "c"
    return i + 1 if after.value == "(" and not (tight and after.space) else 0


def coercion_as_call(line: list[Item]) -> list[Item]:
    """Rewrite a coercion into a space of matrices as the call Matrix(F, k, n, […]).

    Magma writes it as KMatrixSpace(F, k, n) ! […], and SageMath as MatrixSpace(F, k, n)([…]).
    """
    i = next((i for i, item in enumerate(line) if item.value in _SPACES), len(line))
    end = i + 4 if at(line, i + 2).value == "!" else i + 3
    name, space, data = at(line, i), at(line, i + 1), at(line, end - 1)
    if not (isinstance(name, Token) and isinstance(space, Group) and isinstance(data, Group)):
        return line
    inside: list[Item] = [*space.inside, _COMMA, *(data.inside if data.value == "(" else [data])]
    call: list[Item] = [name.but(value="Matrix"), Group(space.opener, inside, space.closer)]
    return [*line[:i], *call, *line[end:]]


def gap_one_at(items: Items, i: int) -> int:
    """If GAP's 1, written Z(2), Z(q)^0 or One(F), starts at index i, its length; or else 0."""
    item, after = at(items, i), at(items, i + 1)
    if item.kind == "root" and after.kind == "super":
        return 2 if after.value == "0" else 0
    if item.kind == "root":
        return 1 if item.value == "2" else 0
    return 2 if item.value == "One" and after.kind == "group" else 0


class Call:
    """A call's arguments, sorted into its data, its sizes, its field and its options."""

    def __init__(self, name: str, arguments: Items, alphabet: Alphabet) -> None:
        self.name, self.alphabet = name, alphabet
        self.data: list[Item] = []
        self.sizes: list[int] = []
        self.shape: list[int] = []  # as NumPy prints it
        self.options: dict[str, str] = {}
        self.field_first = False  # whether a field comes first, as in SageMath and Magma
        self.sizes_first = False  # whether they come before the data, as in Maple and sympy
        quotes = 0
        for part in split(arguments, ","):
            part = trimmed(part, ("\n",), ("\n",))
            if quotes % 2 or (part and not self.take_setting(part)):
                if self.data:
                    self.data.append(_COMMA)
                self.data += part
                quotes += sum(item.value in ('"', "'") for item in part)
        if self.field_first and name.lower() in ("matrix", "vector"):
            alphabet.reduces = "SageMath or Magma"

    def take_setting(self, part: Items) -> bool:
        """Record an argument that is an option, field, size or type. Return False for data."""
        first = part[0]
        length = 2 if at(part, 1).kind == "sub" else 1  # of a name, such as irreducible_poly
        if first.kind == "word" and at(part, length).value == "=":
            value = "".join(token.text for token in flat(part[length + 1 :]))
            group = at(part, length + 1)
            if first.value == "shape" and isinstance(group, Group) and group.value == "(":
                self.shape = numbers(group.inside)  # in Maple, a shape fills in entries
            elif (first.value, value) not in _DEFAULTS:
                self.options[first.value] = value
            if first.value == "irreducible" and self.alphabet.m > 1 and not self.alphabet.moduli:
                self.alphabet.moduli.append((quoted(part), ()))
        elif len(part) == 1 and (first.kind == "field" or first.value in ("F", "K", "ZZ")):
            self.field_first |= first.value != "ZZ" and not self.data
        elif len(part) == 1 and (size := whole(first)) is not None:
            self.sizes.append(size)
            self.sizes_first = not self.data
        elif self.data and isinstance(first, Group) and self.name == "DomainMatrix":
            self.sizes += numbers(first.inside)
        else:
            name = at(part, 2) if first.value in _MODULES else first  # np.int64, or int
            return bool(self.data) and name.value in _TYPES
        return True

    def shaped(self, block: RowBlock) -> RowBlock:
        """Apply the call's sizes and options to its data. They may cut a flat list into rows."""
        sizes, options = self.sizes, self.options
        if self.name in ("Mod", "mod") and len(sizes) == 1:
            check_field(sizes[0], self.alphabet, f"mod {sizes.pop()}", ring=True)
        elif self.name == "gf" and 0 < len(sizes) < 3:
            self.matlab_field(*sizes)
            sizes = []
        by_row = options.pop("byrow", "") in ("TRUE", "T")
        named = [options.pop(name, "") for name in ("nrow", "ncol")]
        for option in sorted(set(options) - _OPTIONS):
            raise Unreadable(f"Cannot read the option {option:.30} of {self.name}. Give the rows.")
        if len(self.shape) == 2:
            block.sizes.append((self.shape[0], self.shape[1]))
        if self.name == "MS" and len(block.rows) == 1 and not block.whole:
            raise Unreadable(SIZE_APART)
        if not (sizes or any(named)):
            return block
        if (len(block.rows) > 1 or block.whole) and len(sizes) == 2:
            block.sizes.append((sizes[0], sizes[1]))
            return block
        cells = block.rows[0].cells if len(block.rows) == 1 else []
        k, n = (
            int(text) if text.isdecimal() and len(text) < 9 else size
            for text, size in zip(named, [*sizes, 0, 0], strict=False)
        )
        if self.name == "Matrix" and self.field_first and len(sizes) == 1 and k * k != len(cells):
            raise Unreadable(
                f"The size {k} has two readings: Magma counts columns with it, and SageMath rows. "
                "Give both sizes, or write one list for each row."
            )
        by_row |= self.field_first or (
            self.sizes_first and (n > 0 or self.name.lower() == "vector")
        )
        if not (by_row and cells) or len(sizes) > 2:
            raise Unreadable(SIZE_APART)
        return cut_into_rows(block, k, n)

    def matlab_field(self, m: int, modulus: int = 0) -> None:
        """Check MATLAB's gf(…, m, modulus). The bits of `modulus` give a polynomial."""
        check_field(2 ** min(m, 64), self.alphabet, f"GF(2^{m})")
        if m > 1 and (modulus := modulus or _MATLAB_MODULI.get(m, 0)):
            coefficients = tuple(map(int, f"{modulus:b}"))
            self.alphabet.moduli.append((f"MATLAB's {modulus}", coefficients))
