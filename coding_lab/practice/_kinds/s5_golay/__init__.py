"""The exercises of section 7.5: the Golay codes."""

from ..problem import Problem
from .decode import GolayDecode
from .design import GolayDesign
from .sphere import GolaySphere

KINDS: list[type[Problem]] = [GolaySphere, GolayDecode, GolayDesign]
