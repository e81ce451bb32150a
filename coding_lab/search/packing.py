"""Bit-packed words: the distances between two lists of words, 64 symbols at a time.

Two symbols differ exactly when some bit of their numbers differs. So one XOR for each bit
plane finds Hamming distances in every field, and packed words never need adding. A search
writes a codeword as a − b, with a and b from two short lists; its weight is their distance.
"""

from collections.abc import Iterator

import numpy as np

from ..algebra.field import Array, Field

BLOCK = 2**16  # pairs compared at once: few enough to stay in the processor's cache
CALL = 10_000  # the steps that a round of NumPy calls costs, however short the arrays


def cost(field: Field, n: int) -> int:
    """The steps that one distance takes."""
    return (field.q - 1).bit_length() * max(1, -(-n // 64))


def pack(field: Field, words: Array) -> Array:
    """The words as bits, in an array indexed [limb, plane, word].

    A limb is a run of up to 64 positions, and plane b holds bit b of each of their symbols.
    Earlier positions get the higher bits.
    """
    count, n = words.shape
    bits = 32 if n <= 32 else 64
    limbs, planes = max(1, -(-n // bits)), (field.q - 1).bit_length()
    packed = np.empty((limbs, planes, count), f"u{bits // 8}")
    padded = np.zeros((count, limbs * bits), np.uint8)
    for plane in range(planes):
        np.bitwise_and(words, 1 << plane, out=padded[:, :n])
        packed[:, plane] = np.packbits(padded).view(f">u{bits // 8}").reshape(count, limbs).T
    return packed


def differences(a: Array, b: Array) -> Iterator[Array]:
    """For each limb, the bit masks of the positions where a[i] and b[j] differ."""
    for a_limb, b_limb in zip(a, b, strict=True):
        mask = a_limb[0][:, None] ^ b_limb[0]
        for a_plane, b_plane in zip(a_limb[1:], b_limb[1:], strict=True):
            mask |= a_plane[:, None] ^ b_plane
        yield mask


def distances(a: Array, b: Array) -> Array:
    """The table of distances between a[i] and b[j]."""
    masks = differences(a, b)
    total = np.bitwise_count(next(masks))
    if len(a) > 3:  # more than a byte can count
        total = total.astype(np.uint16)
    for mask in masks:
        total += np.bitwise_count(mask)
    return total


def blocks(a: Array, b: Array) -> Iterator[tuple[int, int, Array]]:
    """The table of distances in pieces, each with the i and j of its corner."""
    step = max(1, BLOCK // max(1, b.shape[2]))
    for j in range(0, b.shape[2], BLOCK):
        for i in range(0, a.shape[2], step):
            yield i, j, distances(a[:, :, i : i + step], b[:, :, j : j + BLOCK])
