"""Tasks for sections 7.3 to 7.5: distance, Hamming codes and spheres."""

from collections.abc import Iterator
from itertools import combinations
from random import Random
from typing import Any

from ...algebra.field import GF
from ...algebra.matrix import Matrix, as_matrix
from ...algebra.word import Word
from ...codes.bounds import shells
from ...codes.code import LinearCode
from ...codes.families import hamming, repetition
from ...codes.spheres import patterns
from ...codes.witnesses import combination
from ...reading.errors import Unreadable
from ...typeset.report import counted
from .._feedback import Mistake
from .judging import FROM_ZERO
from .spec import (
    Arguments,
    Spec,
    any_matrix,
    any_word,
    read_number,
    read_word,
    read_words,
    shapes,
)

WEIGHTS = ("weight_distribution", "weight_enumerator")
DECODERS = ("decode", "decode_many", "explain_decoding", "standard_array", "syndrome_table")


def codes(rng: Random, q: int) -> Iterator[Arguments]:
    return ((LinearCode(any_matrix(rng, k, n, q)),) for k, n in shapes(q))


def _check_matrices(rng: Random, q: int) -> Iterator[Arguments]:
    yield from ((code.H,) for (code,) in codes(rng, q))
    yield from ((repetition(n, q).H,) for n in (3, 4, 5))
    yield (Matrix([[1, 0, 0, q - 1], [0, 1, 1, 0]], q),)
    yield (Matrix([[1, 0, q - 1], [1, 1, q - 1]], q),)
    if q < 4:
        yield (hamming(5 - q, q).H,)


def _mark_distance(result: Any, H: Matrix) -> None:
    found, yours = LinearCode.from_parity_check(H).dependent_columns(), read_number(result)
    d, relation = found.codeword.weight, f"{combination(found.codeword, 'column')} = 0"
    if yours > d:
        raise Mistake("wrong", f"That is too large: {relation}, so d = {d}.")
    if yours == d - 1:
        raise Mistake(
            "one-short",
            f"d is {d}, since {relation}. Did you count the columns that are always independent, "
            "or count the zero word?",
        )
    if yours < d:
        raise Mistake(
            "wrong", f"That is too small: the shortest relation is {relation}, so d = {d}."
        )


def _mark_weights(result: Any, C: LinearCode) -> None:
    if not isinstance(result, list | tuple) and not getattr(result, "shape", ()):
        raise Unreadable("A list of counts is asked for, for weights 0 to n.")
    yours, right = list(map(read_number, result)), C.weight_distribution()
    if len(yours) != len(right):
        raise Mistake("length", f"Weights run from 0 to n = {C.n}, which makes {C.n + 1} counts.")
    if yours != right:
        w = next(w for w in range(C.n + 1) if yours[w] != right[w])
        raise Mistake("wrong", f"You count {yours[w]} of weight {w}, and there are {right[w]}.")


def _mark_hamming_matrix(result: Any, c: int, q: int) -> None:
    H, n = as_matrix(result, GF(q)), hamming(c, q).n
    if H.shape == (n, c) != (c, n):
        raise Mistake("transposed", "Your words stand as rows. They must be the columns.")
    if len(H) != c:
        raise Mistake("shape", f"It has {counted(len(H), 'row')}, and needs c = {c}.")
    columns = list(enumerate(H.T, 1))
    for j, column in columns:
        if not column.weight:
            raise Mistake("zero", f"Column {j} is zero, so an error there would go unseen.")
    for (i, first), (j, second) in combinations(columns, 2):
        if any(x * first == second for x in range(1, q)):
            raise Mistake("wrong", f"Column {j} is a multiple of column {i}, so d = 2.")
    if len(columns) < n:
        raise Mistake("wrong", f"It has {counted(len(columns), 'column')}. There is room for {n}.")


def _single_errors(rng: Random, q: int) -> Iterator[Arguments]:
    """Hamming codewords with an error at each position and with none, each with its H.

    H is in the usual order, and then has its columns shuffled and scaled.
    """
    for c in (2, 3) if q == 2 else (2,):
        usual = hamming(c, q).H
        columns = [rng.randrange(1, q) * column for column in usual.T]
        for H in (usual, Matrix(rng.sample(columns, len(columns))).T):
            code = LinearCode.from_parity_check(H)
            for j in [*range(code.n), None]:
                size = 1 + (j or 0) % (q - 1)
                error = Word([size if i == j else 0 for i in range(code.n)], q)
                yield code.encode([1, *any_word(rng, code.k, q)[1:]]) + error, H


def mark_nearest(result: Any, v: Word, H: Matrix) -> None:
    """Mark a decoding of v. Any nearest codeword is right."""
    code, yours = LinearCode.from_parity_check(H), read_word(result, len(v), v.q)
    error, change = v - code.decode(v), v - yours
    if yours in code and change.weight == error.weight:
        return
    if not error.weight:
        raise Mistake("no-error", "The syndrome is zero, so v is a codeword already. Leave it.")
    why = f"The syndrome is {code.syndrome(v)} = {combination(error, 'column')}."
    if change == -error:
        raise Mistake("lost-minus", f"{why} You added the error, which doubles it. Subtract it.")
    if yours == error != v:
        raise Mistake("error", f"{why} You gave back the error. Subtract it from v.")
    if change.weight == error.weight == 1 and (gap := change.support[0] - error.support[0]):
        why += f" You changed position {change.support[0]}."
        if v.q == 2 and change.support[0] == int(str(code.syndrome(v)), 2):
            raise Mistake("as-number", f"{why} These columns are not in binary order.")
        if gap % len(v) in (1, len(v) - 1):
            raise Mistake("positions-from-0", f"{why} {FROM_ZERO}")
    raise Mistake("wrong", f"{why} So the nearest codeword is {v - error}.")


def _sphere_inputs(rng: Random, q: int) -> Iterator[Arguments]:
    return (
        (n, t, q) for n, t in [(2, 1), (3, 0), (3, 1), (3, 2), (3, 3), (5, 2), (11, 2), (23, 3)]
    )


def _mark_sphere(result: Any, n: int, t: int, q: int) -> None:
    yours, counts = read_number(result), shells(n, t, q)
    if yours == sum(counts):
        return
    why = f"Distances 0 to {t} give {' + '.join(map(str, counts))} = {sum(counts)} words."
    if yours == sum(counts[:-1]) and t:
        raise Mistake("radius", f"{why} You left out distance t: range(t) stops at t − 1.")
    if yours == counts[-1] != sum(counts) - 1:
        raise Mistake("shell", f"{why} You counted only distance exactly t.")
    if yours == sum(counts) - 1:
        raise Mistake("centre", f"{why} You left out the centre, at distance 0.")
    raise Mistake("wrong", why)


def _pattern_inputs(rng: Random, q: int) -> Iterator[Arguments]:
    yield from ((n, w, q) for n, w in [(2, 1), (3, 0), (3, 1), (3, 2), (3, 3), (4, 2)])
    yield {2: (23, 2, 2), 3: (12, 2, 3)}.get(q, (5, 3, q))


def _mark_patterns(result: Any, n: int, w: int, q: int) -> None:
    yours = read_words(result, n, q)
    for word in yours:
        if word.weight != w:
            raise Mistake("weight", f"{word} has weight {word.weight}, not {w}.")
    if len(seen := set(yours)) < len(yours):
        raise Mistake("twice", "A word is listed more than once.")
    for word in patterns(n, w, q):
        if word not in seen:
            if w and not any(each[0] for each in yours):
                raise Mistake("positions-from-0", f"{word} is missing. {FROM_ZERO}")
            raise Mistake("wrong", f"{word} is missing.")


SPECS = [
    Spec(
        name="distance",
        parameters=("H",),
        section="7.3",
        title="Find d from H",
        asks="Return the minimum distance of the code that H checks. It is not the zero code.",
        example=lambda: (Matrix("0111 1012", 3),),
        draw=_check_matrices,
        right=lambda H: LinearCode.from_parity_check(H).d,
        mark=_mark_distance,
        shortcuts=("d", "detects", "dependent_columns", *WEIGHTS),
        hints=(
            "Try every single column, then every pair, then every triple. Stop at the first set "
            "that is dependent.",
            "itertools.combinations(range(1, n + 1), w) gives every set of w positions, and "
            "H.select(some) gives those columns.",
            "w columns are dependent exactly when their rank is less than w.",
        ),
        solution="""\
from itertools import combinations

def distance(H):
    positions = range(1, H.shape[1] + 1)
    for w in positions:
        for some in combinations(positions, w):
            if H.select(some).rank() < w:
                return w""",
        beyond_binary="A relation may need multiples of the columns, and not just their sum.",
    ),
    Spec(
        name="weights",
        parameters=("C",),
        section="7.3",
        title="Count the weights",
        asks="Return the list of how many codewords have weight 0, 1, …, n.",
        example=lambda: (LinearCode("1012 0111", 3),),
        draw=codes,
        right=lambda C: C.weight_distribution(),
        mark=_mark_weights,
        shortcuts=WEIGHTS,
        hints=(
            "C.codewords() lists the code, and u.weight counts a word's non-zero symbols.",
            "Start with n + 1 zeros, and let each codeword add 1 to the count at its weight.",
        ),
        solution="""\
def weights(C):
    counts = [0] * (C.n + 1)
    for u in C.codewords():
        counts[u.weight] += 1
    return counts""",
    ),
    Spec(
        name="hamming_matrix",
        parameters=("c", "q"),
        section="7.4",
        title="Build a Hamming code",
        asks="Return a parity-check matrix of a Hamming code with c check digits over GF(q).",
        example=lambda: (2, 4),
        draw=lambda rng, q: ((c, q) for c in ((2, 3, 4) if q == 2 else (2, 3))),
        right=lambda c, q: hamming(c, q).H,
        mark=_mark_hamming_matrix,
        shortcuts=("hamming",),
        hints=(
            "Word.all(c, q) lists every possible column. Keep one from each family of multiples.",
            "Exactly one word in each family has 1 as its first non-zero symbol. That symbol of "
            "w is w[w.support[0] - 1].",
            "Matrix(words) makes the words its rows, and .T turns them into columns.",
        ),
        solution="""\
from coding_lab import Matrix, Word

def hamming_matrix(c, q):
    columns = [w for w in Word.all(c, q) if w.weight and w[w.support[0] - 1] == 1]
    return Matrix(columns).T""",
        beyond_binary="Columns that differ may still be multiples of each other.",
    ),
    Spec(
        name="correct",
        parameters=("v", "H"),
        section="7.4",
        title="Correct one error",
        asks="H checks a Hamming code, with its columns in any order. "
        "Return the codeword nearest to v.",
        example=lambda: (Word("1022", 3), Matrix("0111 1012", 3)),
        draw=_single_errors,
        right=lambda v, H: LinearCode.from_parity_check(H).decode(v),
        mark=mark_nearest,
        shortcuts=DECODERS,
        hints=(
            "The syndrome is v @ H.T. If its weight is 0, there is nothing to correct.",
            "Otherwise it is x * column, for one column of H.T and one x in range(1, H.q). "
            "Find both with two loops.",
            "The error has x at that column's index, and 0 elsewhere. Subtract it from v.",
        ),
        solution="""\
def correct(v, H):
    s = v @ H.T
    for j, column in enumerate(H.T):
        for x in range(1, H.q):
            if x * column == s:
                error = [0] * len(v)
                error[j] = x
                return v - error
    return v""",
        beyond_binary="An error has a size too: the syndrome may be a multiple of a column.",
    ),
    Spec(
        name="sphere",
        parameters=("n", "t", "q"),
        section="7.5",
        title="Count a sphere",
        asks="Return how many words of length n over GF(q) lie within distance t of a given word.",
        example=lambda: (4, 1, 3),
        draw=_sphere_inputs,
        right=lambda n, t, q: sum(shells(n, t, q)),
        mark=_mark_sphere,
        shortcuts=("shells", "sphere"),
        hints=(
            "Count the words at each distance i = 0, 1, …, t, and add up.",
            "math.comb(n, i) counts the ways to choose the i positions that differ.",
            "Each of those positions can hold any of q − 1 other symbols.",
        ),
        solution="""\
from math import comb

def sphere(n, t, q):
    return sum(comb(n, i) * (q - 1)**i for i in range(t + 1))""",
        beyond_binary="In how many ways can one position be wrong?",
    ),
    Spec(
        name="patterns",
        parameters=("n", "w", "q"),
        section="7.5",
        title="List the error patterns",
        asks="Return every word of length n and weight w, in any order. n may be 23, where listing "
        "all words is too much.",
        example=lambda: (3, 2, 2),
        draw=_pattern_inputs,
        right=patterns,
        mark=_mark_patterns,
        shortcuts=("patterns", "sphere"),
        hints=(
            "Choose the w places, then a non-zero symbol for each.",
            "From itertools, combinations(range(n), w) gives the places, and "
            "product(range(1, q), repeat=w) the symbols.",
            "For each pair of choices, fill in a list of n zeros, and make it a Word(…, q).",
        ),
        solution="""\
from itertools import combinations, product
from coding_lab import Word

def patterns(n, w, q):
    words = []
    for places in combinations(range(n), w):
        for sizes in product(range(1, q), repeat=w):
            symbols = [0] * n
            for j, x in zip(places, sizes):
                symbols[j] = x
            words.append(Word(symbols, q))
    return words""",
        beyond_binary="Each place can hold any non-zero symbol, and each Word needs its q.",
    ),
]
