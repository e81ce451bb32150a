"""Run ESLint and `tsc --checkJs` on the project's JavaScript, for `python3 run.py lint`.

Every script is checked unless unchecked.txt lists it. Those under tests/ get ESLint alone. The
tools are installed beside this file on first use, at the versions in package-lock.json.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
MODULES = HERE / "node_modules"
# Not the whole clone, which may also hold an environment or a built site.
FOLDERS = ("binder", "coding_lab", "docs", "notebooks", "tests", "tools")
SUFFIXES = (".js", ".mjs", ".cjs")
TSC_OPTIONS = [
    *("--allowJs", "--checkJs", "--noEmit", "--strict", "--skipLibCheck"),
    *("--target", "es2022", "--module", "preserve", "--moduleDetection", "force"),
    *("--pretty", "false"),
]


def unchecked() -> set[str]:
    """The scripts that are left alone, as paths from the project's root."""
    lines = (HERE / "unchecked.txt").read_text("utf-8").splitlines()
    return {line for line in lines if line and not line.startswith("#")}


def scripts(root: Path) -> list[str]:
    """The scripts to check, as paths from `root`."""
    paths = list(root.iterdir())
    for folder in FOLDERS:
        paths += (root / folder).rglob("*")
    found = [path.relative_to(root) for path in paths if path.suffix in SUFFIXES]
    ours = {path.as_posix() for path in found if "node_modules" not in path.parts}
    return sorted(ours - unchecked())


def _version(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", text)[:3]]


def node_problem() -> str:
    """Why the tools cannot run on this machine, or "" if they can."""
    package = json.loads((HERE / "package.json").read_text("utf-8"))
    oldest = package["engines"]["node"].removeprefix(">=")
    needed = f"they need npm and Node.js {oldest} or newer"
    node = shutil.which("node")
    if not (node and shutil.which("npm")):
        return f"{needed} (on Debian, apt install nodejs npm)"
    found = subprocess.run([node, "--version"], capture_output=True, text=True).stdout.strip()
    if _version(found) < _version(oldest):
        return f"{needed}, and this is {found or 'a Node.js that does not start'}"
    return ""


def install() -> bool:
    """Install the tools unless the locked versions are there already. Return whether they are."""
    lock = (HERE / "package-lock.json").read_bytes()
    stamp = MODULES / ".installed-from"
    if stamp.is_file() and stamp.read_bytes() == lock:
        return True
    print("Installing ESLint and TypeScript. This happens once.", flush=True)
    command = [shutil.which("npm") or "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"]
    if subprocess.run(command, cwd=HERE).returncode:
        return False
    stamp.write_bytes(lock)
    return True


def eslint(root: Path, files: list[str]) -> bool:
    """Print ESLint's findings, and return whether the files pass."""
    options = ["--config", str(HERE / "eslint.config.mjs"), "--max-warnings", "0"]
    command = ["node", str(MODULES / "eslint/bin/eslint.js"), *options, *files]
    return subprocess.run(command, cwd=root).returncode == 0


def tsc(root: Path, files: list[str]) -> bool:
    """Print tsc's findings, and return whether the files pass.

    tsc also checks whatever the files import, so its findings in unchecked scripts are dropped.
    """
    program = str(MODULES / "typescript/bin/tsc")
    command = ["node", program, *TSC_OPTIONS, str(HERE / "types.d.ts"), *files]
    done = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, encoding="utf-8")
    # A finding starts with "path(line,column)", and its further lines are indented.
    findings = re.findall(r"(?m)^\S.*(?:\n .*)*", done.stdout)
    left_alone = unchecked()
    faults = [finding for finding in findings if finding.partition("(")[0] not in left_alone]
    for fault in faults:
        print(fault)
    crashed = done.returncode != 0 and not findings
    return not (faults or crashed)


def main(root: Path) -> int:
    """Check the scripts under `root`, and return the exit status."""
    files = scripts(root)
    not_checked = f"NOT CHECKED: {len(files)} scripts. ESLint and tsc did not run"
    if problem := node_problem():
        print(f"{not_checked}: {problem}.")
        in_ci = os.environ.get("CI", "").lower() in ("true", "1")
        return 1 if in_ci else 0
    if not install():
        print(f"{not_checked}: npm could not install them; see above.")
        return 1
    source = [file for file in files if not file.startswith("tests/")]
    passed = {"ESLint": eslint(root, files), "tsc": tsc(root, source)}
    for tool, count in (("ESLint", len(files)), ("tsc", len(source))):
        print(f"{tool}: {'passed' if passed[tool] else 'FAILED'} on {count} scripts")
    return 0 if all(passed.values()) else 1


if __name__ == "__main__":
    sys.exit(main(HERE.parents[1]))
