"""A q-ary symmetric channel, and bytes as messages for it."""

import numpy as np

from ..algebra.field import Array, Field


def noise(shape: tuple[int, ...], p: float, field: Field, seed: int) -> Array:
    """Error patterns. For one seed, raising p only ever adds errors."""
    rng = np.random.default_rng(seed)
    hit = rng.random(shape, np.float32) < p
    return hit * rng.integers(1, field.q, shape, np.uint8)


def _places(base: int, q: int) -> Array:
    digits = next(d for d in range(1, 9) if q**d >= base)
    return q ** np.arange(digits)[::-1]


def to_messages(values: Array, base: int, k: int, q: int) -> Array:
    """Write numbers below `base` as symbols, and cut them into messages, padded with zeros."""
    symbols = (values.reshape(-1, 1) // _places(base, q) % q).astype(np.uint8).ravel()
    return np.pad(symbols, (0, -len(symbols) % k)).reshape(-1, k)


def from_messages(messages: Array, base: int, count: int, q: int) -> Array:
    """Undo `to_messages`. Noise may give numbers of `base` or more."""
    places = _places(base, q)
    return messages.ravel()[: count * len(places)].reshape(count, len(places)) @ places
