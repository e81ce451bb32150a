"""NumPy's products and linear algebra, worked out in GF(q) for a Word or a Matrix.

NumPy's functions give plain arrays of symbols. Those that only move, count or add up entries are
left as they are, and `np.array(M)` is the way to plain integers.
"""

import warnings
from functools import partial
from typing import Any

import numpy as np

from .convert import field_of, symbol_array
from .field import Field
from .numpy_rules import RULES, multilinear

_ADVICE = "For plain integers, pass np.array(…) of the word or the matrix."
_BILINEAR = {"dot", "vdot", "inner", "outer", "tensordot", "kron", "cross", "convolve", "correlate"}
_BILINEAR |= {"matmul", "vecdot", "matvec", "vecmat"}
_TALLIES = {"add", "maximum", "minimum", "logical_and", "logical_or"}  # of sum, max, min, all, any
_UNSUPPORTED = {"prod", "cumprod", "nanprod", "nancumprod", "cumulative_prod", "vander"}
_HARMLESS = {"norm", "vector_norm", "matrix_norm", "matrix_transpose", "diagonal", "trace"}
_OPERATORS = {"add": "add", "subtract": "sub", "multiply": "mul", "matmul": "matmul"}


class OverField:
    """The base of Word and Matrix, which makes NumPy and sympy leave the arithmetic to them."""

    __slots__ = ()
    _op_priority = 100  # above that of any sympy class

    @property
    def field(self) -> Field:
        raise NotImplementedError

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        """NumPy calls this for an operator, such as `array + word`, or a ufunc, such as np.add."""
        name = ufunc.__name__
        if method == "__call__" and len(inputs) == 2 and not options:
            left, right = (x[()] if isinstance(x, np.ndarray) and not x.ndim else x for x in inputs)
            if name in _OPERATORS:
                return _operate(_OPERATORS[name], left, right)
            if name in ("equal", "not_equal") and isinstance(left, np.ndarray | np.generic):
                return name == "not_equal"  # array == word
        if method == "__call__" and name in _BILINEAR - {"matmul"}:
            return _in_field(ufunc, list(inputs), options, self.field)
        if method == "reduce" and name in _TALLIES and isinstance(inputs[0], OverField):
            return ufunc.reduce(np.asarray(inputs[0]), **options)
        raise TypeError(f"NumPy's {name} does not work in {self.field}. {_ADVICE}")

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        """NumPy calls this for its other functions, such as np.dot and np.linalg.inv."""
        name = function.__name__
        linear_algebra = function.__module__.startswith("numpy.linalg") and name not in _HARMLESS
        if name in _BILINEAR or name in RULES or name == "einsum":
            return _in_field(function, list(args), dict(options), self.field)
        if linear_algebra or name in _UNSUPPORTED or name.startswith("poly"):
            raise TypeError(f"NumPy's {name} does not work in {self.field}. {_ADVICE}")
        return _as_numpy(function, args, options)


def _operate(operator: str, left: Any, right: Any) -> Any:
    """Apply an operator such as "add", by the method of whichever side is a Word or a Matrix."""
    if isinstance(left, OverField):
        result = getattr(left, f"__{operator}__")(right)
    else:
        result = getattr(right, f"__r{operator}__")(left)
    return right.__rmatmul__(left) if result is NotImplemented else result


def _as_numpy(function: Any, args: Any, options: Any) -> Any:
    """Call one of NumPy's functions in its ordinary way, with no field."""
    return np.empty(0).__array_function__(function, (np.ndarray,), tuple(args), options)


def _in_field(function: Any, args: list[Any], options: dict[str, Any], field: Field) -> Any:
    """Call one of NumPy's functions with the field's arithmetic, and give plain integers.

    If some entry is no symbol of the field, it warns and uses ordinary arithmetic.
    """
    name, given = function.__name__, (list(args), options)
    if name == "multi_dot" and args:
        args = list(args[0])
    # `places` says which of the arguments hold symbols.
    if name == "einsum":
        places = range(1, len(args)) if isinstance(args[0], str) else range(0, len(args) - 1, 2)
        if len(places) == 1:  # a sum or a transpose
            return _as_numpy(function, args, options)
    elif name == "multi_dot":
        places = range(len(args))
    else:
        places = range(2 if name in _BILINEAR or name == "solve" or name[:4] == "poly" else 1)
    into = options.get("out") is not None or (name in ("dot", "outer") and len(args) > 2)
    if into or len(args) < len(places) or (name == "einsum" and len(places) > 4):
        raise TypeError(
            f"In {field}, NumPy's {name} takes its factors in order, at most four, and no out. "
            + _ADVICE
        )
    for i in places:
        field_of(args[i], field.q)
    try:
        for i in places:
            args[i] = symbol_array(np.asarray(args[i]), field).reshape(np.shape(args[i]))
    except (ValueError, TypeError):
        warnings.warn(
            f"Not every entry is a symbol of {field}, so NumPy's {name} works with ordinary "
            f"numbers here. {_ADVICE}",
            stacklevel=3,
        )
        return _as_numpy(function, *given)
    if name in RULES:
        count = 2 if name == "matrix_power" else len(places)  # its exponent is no symbol
        exponent = {"n": options["n"]} if "n" in options else {}
        result = RULES[name](field, *args[:count], **exponent)
    elif (
        name in ("dot", "matmul")
        and args[0].ndim == args[1].ndim == 2
        and args[0].shape[1] == len(args[1])
    ):
        result = field.matmul(args[0], args[1])
    else:
        result = multilinear(field, partial(function, **options), args, places)
    if isinstance(result, tuple):
        return tuple(part.astype(int) for part in result)
    return np.asarray(result).astype(int)[()]
