"""Every kind of exercise: its section, its title and its fields."""

from dataclasses import dataclass
from random import Random

from ..codes.code import LinearCode
from ..typeset.report import series
from ._feedback import UNREADABLE
from ._kinds import chance as _chance
from ._kinds import cosets as _cosets
from ._kinds import detection as _detection
from ._kinds import distance as _distance
from ._kinds import equivalence as _equivalence
from ._kinds import existence as _existence
from ._kinds import golay as _golay
from ._kinds import hamming as _hamming
from ._kinds import linearity as _linearity
from ._kinds import matrices as _matrices
from ._kinds import syndromes as _syndromes
from ._kinds import systematic as _systematic
from ._kinds import variations as _variations
from ._kinds.problem import Problem

ANY, SMALL = (2, 3, 4, 5), (2, 3)
LEVELS = {1: "first steps", 2: "exam size"}
STATED = {  # what can go wrong in stating any answer
    UNREADABLE: "Could not be read, or was hedged. This is not counted as a miss.",
    "label": "Gave some other quantity than the one asked for.",
    "inequality": "Gave a bound in place of a value, or a bound the wrong way round.",
    "arithmetic": "Wrote an equation or a side remark that is false.",
}


@dataclass(frozen=True)
class Kind:
    name: str
    section: str
    title: str
    make: type[Problem]
    fields: tuple[int, ...] = ANY

    @property
    def takes_code(self) -> bool:
        """Whether the question can be set on a lecturer's own code."""
        return self.make.takes_code

    @property
    def mistakes(self) -> dict[str, str]:
        """The name of each mistake that marking can give, and a line on it for a lecturer."""
        return self.make.mistakes | STATED

    def problem(
        self, seed: object, q: int, level: int = 1, code: LinearCode | None = None
    ) -> Problem:
        if q not in self.fields:
            raise ValueError(f"This exercise is set for q = {series(self.fields)} only, not {q}.")
        if level not in LEVELS:
            raise ValueError(f"The level is 1, or 2 for exam size, not {level!r}.")
        if code is not None:
            if not isinstance(code, LinearCode):
                raise TypeError(f"Expected a LinearCode, not {type(code).__name__}.")
            if not self.takes_code:
                raise ValueError(f"The exercise {self.name} cannot be set on a code of your own.")
            if code.q != q:
                raise ValueError(f"The code is over {code.field}, and the exercise over GF({q}).")
        rng = Random(f"{self.name}/{q}/{seed}" + "/exam size" * (level == 2))
        return self.make(rng, int(q), int(level), code)


KINDS = {
    kind.name: kind
    for kind in [
        Kind("encode", "7.1", "Encode", _matrices.Encode),
        Kind("membership", "7.1", "Test for codewords", _matrices.Membership),
        Kind("generator", "7.1", "From H to G", _matrices.Generator),
        Kind("dual", "7.1", "Find the dual", _matrices.Dual),
        Kind("linearity", "7.1", "Is it linear?", _linearity.Linearity),
        Kind("systematic_form", "7.2", "Reach systematic form", _systematic.SystematicForm),
        Kind("parity_check", "7.2", "From G to H", _systematic.ParityCheck),
        Kind("column_swap", "7.2", "From G to H, with a column swap", _systematic.ColumnSwap),
        Kind("equivalence", "7.2", "Decide equivalence", _equivalence.Equivalence, SMALL),
        Kind("singleton", "7.2", "Apply the Singleton bound", _equivalence.Singleton),
        Kind("convention", "7.2", "Read another book", _variations.Convention),
        Kind("puncture_shorten", "7.2", "Puncture or shorten", _variations.PunctureShorten),
        Kind("minimum_distance", "7.3", "Find d", _distance.MinimumDistance),
        Kind("dependent_columns", "7.3", "Find dependent columns", _distance.DependentColumns),
        Kind("weights", "7.3", "Count weights", _distance.Weights, SMALL),
        Kind("isbn", "7.3", "Mend an ISBN", _distance.Isbn, (11,)),
        Kind("detect_correct", "7.3", "Detect or correct", _detection.DetectCorrect),
        Kind("erasures", "7.3", "Fill erasures", _detection.Erasures),
        Kind("hamming_matrix", "7.4", "Build a Hamming code", _hamming.HammingMatrix),
        Kind("hamming_decode", "7.4", "Decode a Hamming code", _hamming.HammingDecode),
        Kind("sphere_packing", "7.4", "Apply the sphere-packing bound", _hamming.SpherePacking),
        Kind("existence", "7.4", "Does this code exist?", _existence.Existence),
        Kind("macwilliams", "7.4", "Find the dual's weights", _existence.MacWilliams, SMALL),
        Kind("golay_sphere", "7.5", "Count a sphere", _golay.GolaySphere, SMALL),
        Kind("golay_decode", "7.5", "One error too many", _golay.GolayDecode, SMALL),
        Kind("golay_design", "7.5", "Count with the design", _golay.GolayDesign, SMALL),
        Kind("coset", "7.6", "List a coset", _cosets.Coset),
        Kind("coset_leader", "7.6", "Find a coset leader", _cosets.CosetLeader),
        Kind("standard_array", "7.6", "Build a standard array", _cosets.StandardArray, SMALL),
        Kind("array_decode", "7.6", "Decode with the array", _cosets.ArrayDecode, SMALL),
        Kind("error_chance", "7.6", "Find the chance of error", _chance.ErrorChance, SMALL),
        Kind("syndrome", "7.7", "Find a syndrome", _syndromes.Syndrome),
        Kind("syndrome_table", "7.7", "Make a syndrome table", _syndromes.SyndromeTable, SMALL),
        Kind("syndrome_decode", "7.7", "Decode with the table", _syndromes.SyndromeDecode, SMALL),
    ]
}
SECTIONS = sorted({kind.section for kind in KINDS.values()})


def kinds(section: str | None = None) -> list[str]:
    """The names of the exercises, of all sections or of one, such as "7.4"."""
    if section is not None and str(section) not in SECTIONS:
        raise ValueError(f"There is no section {section}. They are {series(SECTIONS)}.")
    return [name for name, kind in KINDS.items() if section is None or kind.section == str(section)]
