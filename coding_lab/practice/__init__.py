"""Exercises without end, marked by mathematics. Each is a widget, and answers plain calls too.

>>> from coding_lab import practice
>>> practice.kinds("7.7")
['syndrome', 'syndrome_table', 'syndrome_decode']
>>> practice.exercise("syndrome", seed=1).check("10").correct
False
"""

from ._catalogue import kinds
from ._exercise import Exercise as exercise

__all__ = ["exercise", "kinds"]
