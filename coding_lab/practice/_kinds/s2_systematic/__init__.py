"""The exercises of section 7.2: systematic form, equivalence, and new codes from old."""

from ..problem import Problem
from .convention import Convention
from .equivalence import Equivalence
from .puncture_shorten import PunctureShorten
from .singleton import Singleton
from .systematic import ColumnSwap, ParityCheck, SystematicForm

KINDS: list[type[Problem]] = [
    SystematicForm,
    ParityCheck,
    ColumnSwap,
    Equivalence,
    Singleton,
    Convention,
    PunctureShorten,
]
