"""The exercises of section 7.4: Hamming codes and the bounds."""

from ..problem import Problem
from .existence import Existence
from .hamming import HammingDecode, HammingMatrix
from .macwilliams import MacWilliams
from .sphere_packing import SpherePacking

KINDS: list[type[Problem]] = [HammingMatrix, HammingDecode, SpherePacking, Existence, MacWilliams]
