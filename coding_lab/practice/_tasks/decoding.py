"""Tasks for sections 7.6 and 7.7: cosets, the table, and the way back to the message."""

from collections.abc import Iterator, Mapping
from random import Random
from typing import Any

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...codes.families import golay, repetition
from ...reading.errors import Unreadable
from .._feedback import Mistake
from .distances import DECODERS, codes, mark_nearest
from .spec import Arguments, Spec, any_word, read_word, read_words


def _example() -> LinearCode:
    return LinearCode("12", 3)


def _words_and_codes(rng: Random, q: int) -> Iterator[Arguments]:
    return ((any_word(rng, code.n, q), code) for (code,) in codes(rng, q))


def _mark_coset(result: Any, v: Word, C: LinearCode) -> None:
    yours = read_words(result, C.n, C.q)
    for word in yours:
        if word - v not in C:
            why = f"{word} differs from v by {word - v}, which is no codeword."
            if all(each + v in C for each in yours):
                raise Mistake("sign", f"{why} You listed the coset of −v.")
            raise Mistake("wrong", why)
    for u in C.codewords():
        if v + u not in yours:
            raise Mistake("wrong", f"{v + u} is missing: it is v plus the codeword {u}.")


def _mark_leaders(result: Any, C: LinearCode) -> None:
    table, seen = dict(C.syndrome_table()), dict[Word, Word]()
    for word in read_words(result, C.n, C.q):
        if (s := C.syndrome(word)) in seen:
            raise Mistake("twice", f"{seen[s]} and {word} are in the same coset.")
        if table[s].weight < word.weight:
            raise Mistake("heavy", f"{word} is no leader: {table[s]} is in its coset and lighter.")
        seen[s] = word
    for s, leader in table.items():
        if s not in seen:
            name = "wrong" if leader.weight else "zero-word"
            raise Mistake(name, f"The coset of {leader} has no leader in your list.")


def _codes_with_deep_cosets(rng: Random, q: int) -> Iterator[Arguments]:
    yield from codes(rng, q)
    yield (repetition(4 if q < 4 else 3, q),)


def _table_inputs(rng: Random, q: int) -> Iterator[Arguments]:
    yield from ((code.H,) for (code,) in _codes_with_deep_cosets(rng, q))
    if q == 2:
        yield (golay(23).H,)


def _mark_make_table(result: Any, H: Matrix) -> None:
    if not isinstance(result, Mapping):
        raise Unreadable("A dictionary is asked for, from each syndrome to its leader.")
    code, (r, n) = LinearCode.from_parity_check(H), H.shape
    if result and all(isinstance(key, Word) and len(key) == n for key in result):
        raise Mistake("reversed", "Its keys are leaders. They must be the syndromes.")
    yours = {read_word(s, r, H.q): read_word(e, n, H.q) for s, e in result.items()}
    best = code.syndrome_table()
    for s, leader in zip(best, code.standard_array().leaders, strict=True):
        if s not in yours:
            name = "wrong" if s.weight else "zero-word"
            raise Mistake(name, f"The syndrome {s} is missing. One leader for it is {leader}.")
        if (own := code.syndrome(e := yours[s])) != s:
            raise Mistake("wrong", f"You file {e} under {s}, but its syndrome is {own}.")
        if leader.weight < e.weight:
            why = f"For {s} you keep {e}, but {leader} has that syndrome too and is lighter."
            raise Mistake("heavy", f"{why} Start with the zero word, and never replace an entry.")


def _decode_inputs(rng: Random, q: int) -> Iterator[Arguments]:
    for v, code in _words_and_codes(rng, q):
        yield v, code.H, code.syndrome_table()
    code = repetition(3, q)
    yield from ((Word(v, q), code.H, code.syndrome_table()) for v in ("111", "101", "001"))


def _message_inputs(rng: Random, q: int) -> Iterator[Arguments]:
    return ((code.encode(any_word(rng, code.k, q)), code.G) for (code,) in codes(rng, q))


def _mark_message(result: Any, u: Word, G: Matrix) -> None:
    if (yours := read_word(result, len(G), G.q)) @ G == u:
        return
    why = f"{yours} encodes to {yours @ G}, not to u."
    if yours == u[: len(G)]:
        raise Mistake(
            "systematic-only", f"{why} The message leads the codeword only if G = (I | P)."
        )
    if -yours @ G == u:
        raise Mistake("lost-minus", f"{why} Its sign is wrong.")
    raise Mistake("wrong", why)


SPECS = [
    Spec(
        name="coset",
        parameters=("v", "C"),
        section="7.6",
        title="List a coset",
        asks="Return the words of the coset v + C, in any order.",
        example=lambda: (Word("10", 3), _example()),
        draw=_words_and_codes,
        right=lambda v, C: [v + u for u in C.codewords()],
        mark=_mark_coset,
        shortcuts=("standard_array",),
        hints=(
            "The coset has one word for each codeword, the zero word included.",
            "C.codewords() lists the code, and + adds two words in the field.",
        ),
        solution="""\
def coset(v, C):
    return [v + u for u in C.codewords()]""",
    ),
    Spec(
        name="leaders",
        parameters=("C",),
        section="7.6",
        title="Find the coset leaders",
        asks="Return one leader of each coset of C, in any order.",
        example=lambda: (_example(),),
        draw=_codes_with_deep_cosets,
        right=lambda C: list(C.standard_array().leaders),
        mark=_mark_leaders,
        shortcuts=DECODERS,
        hints=(
            "Build the array as you would by hand, and remember which words it holds so far.",
            "sorted(Word.all(C.n, C.q), key=lambda v: v.weight) lists the words, lightest first.",
            "A word that is not used yet is a leader. Then its whole coset becomes used: keep "
            "those words in a set.",
        ),
        solution="""\
from coding_lab import Word

def leaders(C):
    found, used = [], set()
    for v in sorted(Word.all(C.n, C.q), key=lambda v: v.weight):
        if v not in used:
            found.append(v)
            used.update(v + u for u in C.codewords())
    return found""",
    ),
    Spec(
        name="make_table",
        parameters=("H",),
        section="7.7",
        title="Make a syndrome table",
        asks="Return a dictionary from each syndrome to a leader. "
        "It must cope with the Golay code.",
        example=lambda: (_example().H,),
        draw=_table_inputs,
        right=lambda H: dict(LinearCode.from_parity_check(H).syndrome_table()),
        mark=_mark_make_table,
        shortcuts=DECODERS,
        hints=(
            "Go through the errors of weight 0, then 1, then 2. Your patterns(n, w, q) lists them.",
            "The first error to have a syndrome e @ H.T is its leader. table.setdefault(s, e) "
            "keeps the first.",
            "With r, n = H.shape there are H.q**r syndromes. Return as soon as you have them all.",
        ),
        solution="""\
from itertools import combinations, product
from coding_lab import Word

def make_table(H):
    r, n = H.shape
    table = {}
    for w in range(n + 1):
        # These two loops are patterns(n, w, H.q), written out.
        for places in combinations(range(n), w):
            for sizes in product(range(1, H.q), repeat=w):
                symbols = [0] * n
                for j, x in zip(places, sizes):
                    symbols[j] = x
                e = Word(symbols, H.q)
                table.setdefault(e @ H.T, e)
        if len(table) == H.q**r:
            return table""",
    ),
    Spec(
        name="decode",
        parameters=("v", "H", "table"),
        section="7.7",
        title="Decode with the table",
        asks="table maps each syndrome to its leader. Return the codeword that v decodes to.",
        example=lambda: (Word("11", 3), _example().H, _example().syndrome_table()),
        draw=_decode_inputs,
        right=lambda v, H, table: v - table[v @ H.T],
        mark=lambda result, v, H, table: mark_nearest(result, v, H),
        shortcuts=DECODERS,
        hints=(
            "The syndrome is v @ H.T, and table[s] is the likeliest error for the syndrome s.",
            "The channel added the error, so the decoder must subtract it.",
        ),
        solution="""\
def decode(v, H, table):
    s = v @ H.T
    return v - table[s]""",
    ),
    Spec(
        name="message",
        parameters=("u", "G"),
        section="7.7",
        title="Get the message back",
        asks="u is a codeword, and G need not be systematic. Return the message a with aG = u.",
        example=lambda: (Word("1221", 3), Matrix("1110 0111", 3)),
        draw=_message_inputs,
        right=lambda u, G: LinearCode(G).message(u),
        mark=_mark_message,
        shortcuts=("message", "messages_of"),
        hints=(
            "aG = u is one equation for each column of G, in the unknown symbols of a.",
            "Matrix(list(G) + [u]).T has one of those equations in each row, with its right side "
            "last. Reduce it with .rref().",
            "The reduced matrix starts with I, so the first k symbols of its last column are a.",
        ),
        solution="""\
from coding_lab import Matrix

def message(u, G):
    k = len(G)
    equations = Matrix(list(G) + [u]).T
    return equations.rref().column(k + 1)[:k]""",
    ),
]
