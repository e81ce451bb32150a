"""Marking a code's length and distance, when an answer gives all its parameters."""

from ....algebra.matrix import Matrix
from ... import _answers as read
from ..._fast import searches
from ..._feedback import Mistake

LENGTH = read.Asked("n", "length")
PARAMETERS = {
    "length": "Gave the wrong length.",
    "distance": "Gave the wrong minimum distance.",
}


def mark_length_and_distance(n: int, d: int, G: Matrix, advice: str) -> None:
    """The student's n and d for the code of G. `advice` says how to find the length."""
    if n != G.shape[1]:
        raise Mistake("length", f"Look again at the length: {advice}")
    if d != searches.distance(G):
        raise Mistake(
            "distance",
            f"Look again at d = {d}. It is the least weight of any non-zero codeword, and sums of "
            "rows count too.",
        )
