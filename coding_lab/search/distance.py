"""Minimum distance by the Brouwer–Zimmermann algorithm.

Put G in systematic form on several disjoint sets of columns. Once every message of weight up to
w has been tried in each form, any codeword not yet seen has more than w non-zero symbols in each
set. That lower bound rises until it meets the weight of the lightest word seen.
"""

from collections.abc import Callable, Iterator
from math import comb

import numpy as np

from ..algebra.elimination import row_reduce
from ..algebra.field import Array, Field
from ..limits import Job, LimitError
from . import packing


class _Form:
    """G made systematic, with `fresh` of its pivots in columns that no earlier form used."""

    def __init__(self, field: Field, G: Array, unused: list[int]) -> None:
        used = sorted(set(range(G.shape[1])) - set(unused))
        self.field = field
        self.G, self.pivots = row_reduce(field, G, unused + used)
        self.P = np.delete(self.G, self.pivots, axis=1)
        self.fresh = len(set(self.pivots) - set(used))
        self.heads, self.tails = _Sums(field, self.P, True), _Sums(field, self.P[::-1], False)

    def bound(self, w: int) -> int:
        """A lower bound on the weight, in the fresh columns, of messages heavier than w."""
        return max(0, w + 1 - (len(self.G) - self.fresh))

    def steps(self, w: int) -> int:
        """The work of trying every message of weight w."""
        k, r = self.P.shape
        pairs = comb(k, w) * (self.field.q - 1) ** (w - 1)
        heads = comb(k, w - w // 2) * (self.field.q - 1) ** (w // 2)
        lists = 4 * heads * (r + 32) * (1 + self.field.effort // 4)
        return pairs * packing.cost(self.field, r) + lists + k * packing.CALL

    def lightest(self, w: int, best: int, job: Job) -> Iterator[tuple[int, Array]]:
        """Try each message of weight w. Yield (weight, codeword) whenever one beats `best`."""
        field, k = self.field, len(self.G)
        # A message is a head that ends at row j, less a tail drawn from the rows after j.
        heads, tails = self.heads.grow_to(w - w // 2, job), self.tails.grow_to(w // 2, job)
        for j in range(w - w // 2 - 1, k - w // 2):
            start = heads.ends[j]
            a = heads.packed[:, :, start : heads.ends[j + 1]]
            b = tails.packed[:, :, : tails.ends[k - 1 - j]]
            swap = a.shape[2] > b.shape[2]  # NumPy is fastest with the longer list last
            for x, y, table in packing.blocks(*((b, a) if swap else (a, b))):
                job.spend(table.size * packing.cost(field, self.P.shape[1]))
                if (weight := w + int(table.min())) < best:
                    best = weight
                    dx, dy = divmod(int(table.argmin()), table.shape[1])
                    head, tail = (y + dy, x + dx) if swap else (x + dx, y + dy)
                    message = field.subtract(heads.message(start + head), tails.message(tail)[::-1])
                    yield weight, field.matmul(message[None], self.G)[0]


class _Sums:
    """All combinations of exactly w rows. The first ends[j] of them use only rows before j.

    w starts at 0. With `monic`, the first row of each combination has the coefficient 1.
    """

    def __init__(self, field: Field, rows: Array, monic: bool) -> None:
        self.copies = 1  # how many such lists the search holds
        self.field, self.rows, self.monic, self.k = field, rows, monic, len(rows)
        self.levels: list[tuple[Array, Array]] = []
        self.sums, self.ends = np.zeros((1, rows.shape[1]), np.uint8), np.ones(self.k + 1, int)
        self.packed = packing.pack(field, self.sums)

    def grow_to(self, w: int, job: Job) -> "_Sums":
        """Add a row to every combination, in every way, until each has w rows."""
        field, (k, r) = self.field, self.rows.shape
        while len(self.levels) < w:
            factors = 1 if self.monic and not self.levels else field.q - 1
            counts = self.ends[:k].repeat(factors)  # for each row and factor, the sums it extends
            size = int(counts.sum(dtype=np.int64)) * (r + 32)
            job.spend(size * (1 + field.effort // 4))
            job.reserve(size * self.copies)
            multiples = field.mul[1 : factors + 1, self.rows].swapaxes(0, 1).reshape(k * factors, r)
            ends = np.append(0, counts.cumsum())
            earlier = np.arange(ends[-1]) - ends[:-1].repeat(counts)
            self.sums = field.add(self.sums.take(earlier, axis=0), multiples.repeat(counts, axis=0))
            self.levels.append((self.ends, ends[::factors]))
            self.ends, self.packed = ends[::factors], packing.pack(field, self.sums)
        return self

    def message(self, index: int) -> Array:
        """The coefficients that gave one of the sums."""
        message = np.zeros(self.k, np.uint8)
        for before, ends in reversed(self.levels):
            row = int(np.searchsorted(ends, index, side="right")) - 1
            factor, index = divmod(index - ends[row], before[row])
            message[row] = factor + 1
        return message


def _forms(field: Field, G: Array, job: Job) -> list[_Form]:
    """Systematic forms of G, each with its pivots in unused columns as far as possible."""
    forms: list[_Form] = []
    unused = np.flatnonzero(G.any(axis=0)).tolist()
    # A small code is soon exhausted in one form, and a form with few fresh columns never pays.
    while not forms or (4 * len(unused) >= len(G) and field.q ** len(G) > 2**10):
        job.spend(len(G) * (G.size * field.effort // 4 + packing.CALL))
        forms.append(_Form(field, G, unused))
        unused = sorted(set(unused) - set(forms[-1].pivots))
    for form in forms:
        form.heads.copies = form.tails.copies = (len(forms) + 1) // 2
    return forms


def _plan(forms: list[_Form]) -> Iterator[tuple[_Form, int, int]]:
    """The rounds in order: a form, a message weight, and the lower bound proved after it."""
    k, n = forms[0].G.shape
    done = [0] * len(forms)
    lower = sum(form.bound(0) for form in forms)
    for w in range(1, k + 1):
        for i, form in enumerate(forms):
            while form.bound(w) and done[i] < w:
                lower += form.bound(done[i] + 1) - form.bound(done[i])
                done[i] += 1
                yield form, done[i], n if done[i] == k else lower


def search(
    field: Field,
    G: Array,
    known: int = 1,
    rival: tuple[int, Callable[[], int]] | None = None,
) -> tuple[int, Array | None]:
    """The minimum distance, and a codeword of that weight.

    `known` is a lower bound. `rival` is the cost of another way to find d, and that way; it is
    taken when it is cheaper than going on, and then no codeword is returned.
    """
    weights = np.count_nonzero(G, axis=1)
    lower, upper, word = known, int(weights.min()), G[weights.argmin()]
    try:
        with Job("Finding the minimum distance") as job:
            forms = _forms(field, G, job) if lower < upper else []
            for number, (form, w, proved) in enumerate(_plan(forms) if forms else ()):
                ahead = _steps_ahead(forms, number, upper)
                if rival and rival[0] <= min(job.spent + form.steps(w), ahead, job.limit):
                    break
                job.expect(ahead)
                for weight, candidate in form.lightest(w, upper, job):
                    upper, word = weight, candidate
                    if upper <= lower:
                        break
                lower = max(lower, min(proved, upper))
                if lower >= upper:
                    break
    except LimitError as error:
        if not rival or rival[0] > job.limit:
            so_far = f"The search proved {lower} ≤ d ≤ {upper}, then stopped."
            error.message = f"{so_far} {error.message}"
            error.bounds = lower, upper
            raise
    except KeyboardInterrupt:
        raise KeyboardInterrupt(f"The search had proved {lower} ≤ d ≤ {upper}.") from None
    return (rival[1](), None) if rival and lower < upper else (upper, word)


def _steps_ahead(forms: list[_Form], first: int, upper: int) -> int:
    """The work from this round on, should no lighter word turn up."""
    total = 0
    for number, (form, w, proved) in enumerate(_plan(forms)):
        if number >= first:
            total += form.steps(w)
            if proved >= upper:
                break
    return total
