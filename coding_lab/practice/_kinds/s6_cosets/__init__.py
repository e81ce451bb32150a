"""The exercises of section 7.6: cosets and the standard array."""

from ..problem import Problem
from .chance import ErrorChance
from .cosets import Coset, CosetLeader
from .standard_array import ArrayDecode, StandardArray

KINDS: list[type[Problem]] = [Coset, CosetLeader, StandardArray, ArrayDecode, ErrorChance]
