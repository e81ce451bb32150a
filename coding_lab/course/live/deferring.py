"""Rewrites a library so that each function is compiled when it is first called.

Importing sympy compiles some ten thousand functions, of which a lesson calls a few hundred. Where
the build cannot ship bytecode, that is half of a first visit. So a function becomes

    @__defer__(KEY, "its source")
    def f(a, b=1):
        return __compiled__(KEY)(a, b)

and `__compiled__`, in importer.py, gives that same function its true code. Signatures, defaults
and decorators are as they were, and later calls cost nothing extra.
"""

import ast
import re
from collections.abc import Iterator

_SHORT = 3  # a body of at most this many lines compiles as fast as its stand-in
# A function's code can be exchanged only for code of the same kind, with the same free variables.
_UNSUITED = re.compile(r"\b(yield|super|__class__)\b")


def _functions(module: ast.Module) -> Iterator[tuple[ast.FunctionDef, str]]:
    """Yield the module's functions and its classes' methods, each with its `class` line or ""."""
    for node in module.body:
        if isinstance(node, ast.FunctionDef):
            yield node, ""
        elif isinstance(node, ast.ClassDef):
            methods = (each for each in node.body if isinstance(each, ast.FunctionDef))
            yield from ((method, f"class {node.name}:\n") for method in methods)


def _passed_on(given: ast.arguments) -> str:
    """Write the arguments of a call that passes these parameters on, such as "a, *b, c=c"."""
    names = [each.arg for each in (*given.posonlyargs, *given.args)]
    names += [f"*{given.vararg.arg}"] if given.vararg else []
    names += [f"{each.arg}={each.arg}" for each in given.kwonlyargs]
    return ", ".join(names + ([f"**{given.kwarg.arg}"] if given.kwarg else []))


def deferred(source: str, name: str) -> str:
    """Rewrite a module's source so that its longer functions compile on their first call.

    `name` is unique to the module, such as its path. It goes into each function's key.
    """
    lines, module = source.split("\n"), ast.parse(source)
    future = "from __future__ import annotations\n"
    if not any(line.startswith(future.rstrip()) for line in lines):
        future = ""
    for function, enclosing in reversed(list(_functions(module))):
        first, *rest = function.body
        has_text = isinstance(first, ast.Expr) and isinstance(first.value, ast.Constant)
        begins, end = (rest or [first])[0] if has_text else first, function.end_lineno
        indent = lines[first.lineno - 1][: first.col_offset]
        if indent.strip() or getattr(begins, "decorator_list", None):
            continue
        header = "\n".join(lines[function.lineno - 1 : first.lineno - 1])
        body = lines[begins.lineno - 1 : end]
        if len(body) <= _SHORT or _UNSUITED.search(text := "\n".join(body)):
            continue
        key, whole = f"{name}:{function.lineno}", f"{future}{enclosing}{header}\n{text}"
        lines[function.lineno - 1 : end] = [
            f"{' ' * function.col_offset}@__defer__({key!r}, {whole!r})",
            header,
            f"{indent}return __compiled__({key!r})({_passed_on(function.args)})",
        ]
    return "\n".join(lines)
