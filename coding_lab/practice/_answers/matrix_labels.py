"""The names of matrices, and whether the words before a matrix name the one that was asked for."""

from ...reading.text.nesting import at
from .labels import FILLER, Asked, label, wrong_label
from .pasted import Pasted, conclusion
from .sentences import Tokens, said, split, vocabulary, without_hyphens

_ANY = "matrix, rows, basis, span, a basis"
_GENERATOR = "generator, generator matrix, generator matrix G"
_CHECKS = "parity check matrix, parity-check matrix, check matrix, parity check matrix H"
_DUAL = "dual, dual basis, basis of the dual, generator matrix of the dual, dual generator matrix"

GENERATOR = Asked("G", f"G', C, {_GENERATOR}, {_ANY}")
REDUCED = Asked(
    "G", f"G', Gs, Gsys, (I|P), [I|P], (I|A), systematic form, rref, rref(G), {_GENERATOR}, {_ANY}"
)
CHECKS = Asked(
    "H",
    f"H', {_CHECKS}, (-P^T|I), [-P^T|I], (P^T|I), [P^T|I], (I|-P^T), [I|-P^T], {_DUAL}, {_ANY}",
)
DUAL = Asked(
    "a basis", f"H, B, basis of C^⊥, C^⊥, C⊥, G^⊥, C perp, generator matrix, {CHECKS.labels}"
)
TABLE = Asked("the leaders", "leaders, coset leaders, leader, e, table, syndrome table")

# The names that have a meaning in the course. Any other, such as M or ans, is only a variable.
_MEANINGFUL = Asked(
    "G",
    f"H, P, I, C, s, e, G^T, H^T, P^T, -P^T, -P, C^⊥, {_GENERATOR}, {_CHECKS}, {_DUAL}, "
    "codewords, syndromes, messages, leaders, coset leaders",
).names - {""}
_TIES = ("=", ":=", ":", "<-", "=>", "≡", "~", "is", "are")
_BEFORE_A_NAME = vocabulary("a an the my our its has have with let and then new get")
_REFERS = vocabulary("of for from to by using")  # "the null space of G" is not G
_LONGEST_NAME = 8  # tokens


def check_names(pasted: Pasted, asked: Asked) -> None:
    """Raise Mistake if the prose round a matrix calls it something that was not asked for.

    The nearest phrase that names it decides. Several labels name its rows, and not the matrix.
    """
    after = [remark[1:] for remark in pasted.remarks if said(remark[0]) in ("is", "as")]
    nearest = pasted.labels if len(pasted.labels) == 1 else []
    for phrase in [*nearest, *after, *reversed(pasted.titles)]:
        if check_name(phrase, asked):
            return


def check_name(phrase: Tokens, asked: Asked) -> bool:
    """Whether a phrase ends by naming what was asked for. If it names something else, raise.

    The name may be followed by formulas that it equals, as in "H = (-Pᵀ | I) =".

    >>> from .sentences import clean
    >>> check_name(clean("Then H = (P^T | I) ="), CHECKS), check_name(clean("From G:"), CHECKS)
    (True, False)
    """
    clauses = [clause for clause in split(conclusion(phrase), [",", "."]) if clause]
    sides = split(clauses[-1], _TIES) if clauses else []
    for place, side in reversed(list(enumerate(sides))):
        side = side[1:] if at(side, 0).value == "|" else side  # the edge of a tall bracket
        name = _closing_name(side, asked, tied=place < len(sides) - 1)
        if name and _spelling(name, asked) in asked.names:
            return True
        if name:
            raise wrong_label(name, asked)
        if any(_is_prose(token.value) for token in side if token.kind == "word"):
            break
    return False


def _is_prose(word: str) -> bool:
    """Whether a word is more than a letter or a filler. MATLAB prints "G = GF(4) array"."""
    return len(word) > 1 and word.lower() not in FILLER and word != "array"


def _closing_name(side: Tokens, asked: Asked, tied: bool) -> Tokens:
    """The longest known name that ends this side and is its subject, or [].

    `tied` says that a mark such as = follows the side.
    """
    for start in range(max(0, len(side) - _LONGEST_NAME), len(side)):
        if start and not side[start].spaced:
            continue
        spelling = _spelling(side[start:], asked)
        if not spelling or spelling not in asked.names | _MEANINGFUL:
            continue
        lead = [said(token) for token in side[: start + 1]]
        if _REFERS & set(lead[-3:]):
            return []
        introduced = _BEFORE_A_NAME & set(lead[-2:]) or (tied and side[start - 1].kind == "word")
        if not start or introduced:
            return side[start:]
    return []


def _spelling(name: Tokens, asked: Asked) -> str:
    """A name as `label` spells it, less an index: G₂₄ is G."""
    if (whole := label(name)) in asked.names:
        return whole
    indexed = at(name, 1).kind in ("sub", "number") and not name[1].spaced
    if indexed and name[0].value in ("G", "H", "P"):
        name = [name[0], *name[2:]]
    return label(without_hyphens(name))
