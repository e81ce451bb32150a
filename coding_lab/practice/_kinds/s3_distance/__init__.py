"""The exercises of section 7.3: distance, detecting, correcting and erasures."""

from ..problem import Problem
from .columns import DependentColumns, MinimumDistance
from .detect_correct import DetectCorrect
from .erasures import Erasures
from .isbn import Isbn
from .weights import Weights

KINDS: list[type[Problem]] = [
    MinimumDistance,
    DependentColumns,
    Weights,
    Isbn,
    DetectCorrect,
    Erasures,
]
