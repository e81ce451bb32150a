"""The exercises of section 7.7: syndromes and their table."""

from ..problem import Problem
from .syndrome import Syndrome
from .table import SyndromeDecode, SyndromeTable

KINDS: list[type[Problem]] = [Syndrome, SyndromeTable, SyndromeDecode]
