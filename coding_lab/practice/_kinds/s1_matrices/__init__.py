"""The exercises of section 7.1: G, H and the dual."""

from ..problem import Problem
from .bases import Dual, Generator
from .encode import Encode
from .linearity import Linearity
from .membership import Membership

KINDS: list[type[Problem]] = [Encode, Membership, Generator, Dual, Linearity]
