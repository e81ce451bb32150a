"""What can be told of a student's function without calling it."""

import dis
import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import pairwise
from textwrap import dedent
from types import CodeType, FunctionType, ModuleType
from typing import Any

_STUB_OPERATIONS = {
    "RESUME",
    "NOP",
    "PRECALL",
    "CALL",
    "PUSH_NULL",
    "RETURN_VALUE",
    "RAISE_VARARGS",
}
Function = Callable[..., Any]


def is_stub(function: Function) -> bool:
    """Whether the body is only `...`, `pass`, a docstring or `raise NotImplementedError`."""
    if not isinstance(function, FunctionType):
        return False
    refuses = function.__code__.co_names == ("NotImplementedError",)
    return all(
        step.opname in _STUB_OPERATIONS
        or (step.opname.endswith("CONST") and (refuses or step.argval in (None, ...)))
        or (step.opname == "LOAD_GLOBAL" and refuses)
        for step in dis.get_instructions(function)
    )


def _global_names(code: CodeType) -> Iterator[str]:
    """The global names that some code uses, even in its inner functions."""
    yield from (step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL")
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _global_names(inner)


def with_helpers(function: Function) -> list[Function]:
    """The function, then those of the student's own that it calls."""
    found = [function]
    for each in found:
        if isinstance(each, FunctionType):
            for other in map(each.__globals__.get, _global_names(each.__code__)):
                own = isinstance(other, FunctionType) and other.__globals__ is each.__globals__
                if own and other and other not in found:
                    found.append(other)
    return found


def returns_a_value(function: Function) -> bool:
    """Whether the function has a `return` with something other than None after it."""
    function = inspect.unwrap(function)
    if not isinstance(function, FunctionType):
        return True
    for before, step in pairwise(dis.get_instructions(function)):
        if step.opname == "RETURN_CONST" and step.argval is not None:
            return True
        after_none = before.opname == "LOAD_CONST" and before.argval is None
        if step.opname == "RETURN_VALUE" and (step.is_jump_target or not after_none):
            return True
    return False


def _import_line(name: str, value: Any) -> str:
    """The statement that gives a name this value, or "" if no import is known to."""
    if isinstance(value, ModuleType):
        statement, own_name = f"import {value.__name__}", value.__name__
    else:
        own_name = str(getattr(value, "__name__", name))
        home = str(getattr(value, "__module__", ""))
        package = home.partition(".")[0].removeprefix("_")  # reduce says that it is in _functools
        if home == "__main__" or getattr(sys.modules.get(package), own_name, ...) is not value:
            return ""
        statement = f"from {package} import {own_name}"
    return statement if name == own_name else f"{statement} as {name}"


def _imports(function: Function) -> Iterator[str]:
    """The import statements that a function relies on."""
    if isinstance(function, FunctionType):
        for name in set(_global_names(function.__code__)) & function.__globals__.keys():
            if line := _import_line(name, function.__globals__[name]):
                yield line


def source(function: Function) -> str:
    """The text of the function, its helpers and their imports, as far as Python still has it."""
    texts, imports = [], set[str]()
    for each in reversed(with_helpers(inspect.unwrap(function))):
        with suppress(OSError, TypeError):
            texts.append(dedent(inspect.getsource(each)).rstrip())
            imports.update(_imports(each))
    if imports:
        texts.insert(0, "\n".join(sorted(imports)))
    return "\n\n".join(texts)
