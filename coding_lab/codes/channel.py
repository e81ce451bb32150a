"""A q-ary symmetric channel, and bytes as messages for it."""

import numpy as np

from ..algebra.field import Array, Field


def noise(shape: tuple[int, ...], p: float, field: Field, seed: int) -> Array:
    """An array of errors, each non-zero with chance p.

    For one seed, raising p keeps the errors that there were, and adds more.
    """
    rng = np.random.default_rng(seed)
    hit = rng.random(shape, np.float32) < p
    return hit * rng.integers(1, field.q, shape, np.uint8)


def _places(base: int, q: int) -> Array:
    """The place values, highest first, that write any number below `base` in base q."""
    digits = next(d for d in range(1, 9) if q**d >= base)
    return q ** np.arange(digits)[::-1]


def to_messages(values: Array, base: int, k: int, q: int) -> Array:
    """Write numbers below `base` in base q, and cut the digits into messages of length k.

    The last message is padded with zeros.

    >>> to_messages(np.array([5, 3]), base=8, k=4, q=2).tolist()
    [[1, 0, 1, 0], [1, 1, 0, 0]]
    """
    symbols = (values.reshape(-1, 1) // _places(base, q) % q).astype(np.uint8).ravel()
    return np.pad(symbols, (0, -len(symbols) % k)).reshape(-1, k)


def from_messages(messages: Array, base: int, count: int, q: int) -> Array:
    """The first `count` numbers that `to_messages` wrote. Noise may make some `base` or more."""
    places = _places(base, q)
    return messages.ravel()[: count * len(places)].reshape(count, len(places)) @ places
