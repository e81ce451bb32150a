"""Every kind of exercise: its section, its title and its fields."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from ..typeset.report import series
from . import _cosets, _distance, _equivalence, _golay, _hamming, _matrices, _syndromes
from ._problem import Problem

ANY, SMALL = (2, 3, 4, 5), (2, 3)


@dataclass(frozen=True)
class Kind:
    section: str
    title: str
    make: Callable[[Random, int], Problem]
    fields: tuple[int, ...] = ANY

    def problem(self, seed: object, q: int) -> Problem:
        if q not in self.fields:
            raise ValueError(f"This exercise is set for q = {series(self.fields)} only, not {q}.")
        return self.make(Random(f"{self.make.__name__}/{q}/{seed}"), q)


KINDS = {
    kind.make.__name__: kind
    for kind in [
        Kind("7.1", "Encode", _matrices.encode),
        Kind("7.1", "Test for codewords", _matrices.membership),
        Kind("7.1", "From H to G", _matrices.generator),
        Kind("7.1", "Find the dual", _matrices.dual),
        Kind("7.2", "Reach systematic form", _equivalence.systematic_form),
        Kind("7.2", "From G to H", _equivalence.parity_check),
        Kind("7.2", "From G to H, with a column swap", _equivalence.column_swap),
        Kind("7.2", "Decide equivalence", _equivalence.equivalence, SMALL),
        Kind("7.2", "Apply the Singleton bound", _equivalence.singleton),
        Kind("7.3", "Find d", _distance.minimum_distance),
        Kind("7.3", "Find dependent columns", _distance.dependent_columns),
        Kind("7.3", "Count weights", _distance.weights, SMALL),
        Kind("7.3", "Mend an ISBN", _distance.isbn, (11,)),
        Kind("7.4", "Build a Hamming code", _hamming.hamming_matrix),
        Kind("7.4", "Decode a Hamming code", _hamming.hamming_decode),
        Kind("7.4", "Apply the sphere-packing bound", _hamming.sphere_packing),
        Kind("7.5", "Count a sphere", _golay.golay_sphere, SMALL),
        Kind("7.5", "One error too many", _golay.golay_decode, SMALL),
        Kind("7.5", "Count with the design", _golay.golay_design, SMALL),
        Kind("7.6", "List a coset", _cosets.coset),
        Kind("7.6", "Find a coset leader", _cosets.coset_leader),
        Kind("7.6", "Build a standard array", _cosets.standard_array, SMALL),
        Kind("7.6", "Decode with the array", _cosets.array_decode, SMALL),
        Kind("7.7", "Find a syndrome", _syndromes.syndrome),
        Kind("7.7", "Make a syndrome table", _syndromes.syndrome_table, SMALL),
        Kind("7.7", "Decode with the table", _syndromes.syndrome_decode, SMALL),
    ]
}
SECTIONS = sorted({kind.section for kind in KINDS.values()})


def kinds(section: str | None = None) -> list[str]:
    """The names of the exercises, of all sections or of one, such as "7.4"."""
    if section is not None and str(section) not in SECTIONS:
        raise ValueError(f"There is no section {section}. They are {series(SECTIONS)}.")
    return [name for name, kind in KINDS.items() if section is None or kind.section == str(section)]
