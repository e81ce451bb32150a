"""Writing and checking a task's function as a student does, and functions that never end."""

import linecache
from itertools import count

from coding_lab import practice

START = "import numpy as np, itertools\nfrom coding_lab import *\n"
CELLS = count()

# Bodies for sphere(n, t, q).
ENDLESS = {
    "pass": "while True: pass",
    "continue": "while True:\n        continue",
    "comprehension": "return [0 for _ in itertools.count() if not n]",
    "helper": "while True: hamming(3).H.rank()",
    "except Exception": "while True:\n        try: Word('01') + Word('11')\n"
    "        except Exception: pass",
    "bare except": "while True:\n        try:\n            while True: n = -n\n"
    "        except: pass",
    "kept exception": "while True:\n        try:\n            while True: n = -n\n"
    "        except BaseException as error: kept = error",
    "finally": "while True:\n        try:\n            while True: n = -n\n"
    "        finally: continue",
    "suppress": "import contextlib\n    while True:\n"
    "        with contextlib.suppress(BaseException):\n            while True: n = -n",
    "sleep": "import time\n    while True: time.sleep(60)",
    "generator": "while True:\n        if n < 0: yield n",
    "nested generator": "return {0: [(x for x in itertools.count() if x < 0)]}",
    "only the helper": "return any(map(Word.weight.fget, itertools.repeat(Word('0'))))",
}
RECURSIVE = {
    "plain": "return sphere(n, t, q)",
    "bare except": "try: return sphere(n, t, q)\n    except: return sphere(n, t, q)",
    "loop": "while True:\n        try: return sphere(n, t, q)\n        except BaseException: pass",
    "through sum": "try: return sum(sphere(n, t, q) for _ in 'ab')\n"
    "    except: return sphere(n, t, q)",
    "through map": "try: return max(map(sphere, [n], [t], [q]))\n"
    "    except: return sphere(n, t, q)",
    "finally": "try: return sphere(n, t, q)\n    finally: sphere(n, t, q)",
}


def cell(text, name):
    """Define a function as a notebook does, where its source can be found again."""
    file, namespace = f"<cell {next(CELLS)}>", {}
    linecache.cache[file] = len(text), None, [line + "\n" for line in text.splitlines()], file
    exec(START, namespace)
    exec(compile(text, file, "exec"), namespace)
    return namespace[name]


def check(name, text):
    return practice.task(name).check(cell(text, name))


def solution(name):
    return str(practice.task(name).solution())


def check_sphere(body, before=""):
    return check("sphere", f"{before}def sphere(n, t, q):\n    {body}")
