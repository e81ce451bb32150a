#!/usr/bin/env python3
"""Start Coding Lab. This needs only Python's standard library.

    python3 run.py [JupyterLab options]     open the course, on your own copies in my-lessons
    python3 run.py --originals              open notebooks/ itself, to write the lessons
    python3 run.py test [pytest options]    run the tests
    python3 run.py lint                     run ruff and mypy; with Node.js, ESLint and tsc too
    python3 run.py refresh [NOTEBOOK ...]   run the lessons and store their outputs
    python3 run.py start | copy | present | site | sheet | report ...    each has --help

The first run installs what is needed into .run-env, beside this file. It uses uv, and pip if that
fails or if CODING_LAB_INSTALLER is pip.
"""

# Keep to syntax that Python 3.6 can parse, so that an old Python reaches the message in main().
import ast
import hashlib
import os
import shutil
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENV = ROOT / ".run-env"
SCRIPTS = ENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
EXTRAS = {"test": ["test", "present"], "lint": ["lint"], "present": ["present"]}
COURSE_COMMANDS = ("start", "copy", "present", "site", "sheet", "report")
LINT_CHECKS = [
    ("-m", "ruff", "check"),
    ("-m", "ruff", "format", "--check"),
    ("-m", "mypy"),
    ("tools/lint/check_scripts.py",),
]

# An editable install would find the clone through a .pth file. Python reads that in the locale's
# encoding, and skips it if it is marked hidden. This module is ASCII, and is found like any other.
POINTER = '''"""Written by run.py: loads coding_lab from the clone."""
import importlib.util, os, sys
spec = importlib.util.spec_from_file_location(__name__, os.fsdecode({path!r}))
sys.modules[__name__] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[__name__])
'''
# uv does not read pip's settings, and a campus may reach its packages only through them.
PIP_TO_UV = {
    "index-url": ("UV_INDEX_URL", " "),
    "extra-index-url": ("UV_EXTRA_INDEX_URL", " "),
    "find-links": ("UV_FIND_LINKS", ","),
    "constraint": ("UV_CONSTRAINT", " "),
    "trusted-host": ("UV_INSECURE_HOST", " "),
    "cert": ("SSL_CERT_FILE", " "),
    "proxy": ("HTTPS_PROXY", " "),
}
KERNEL_IMPORTS = "import ipykernel.kernelapp, coding_lab.explore, coding_lab.practice, pylab"


def environment() -> "dict[str, str]":
    path = os.pathsep.join([str(SCRIPTS), os.environ.get("PATH", "")])
    return dict(os.environ, PATH=path, PYTHONUTF8="1")  # α and → must survive on Windows


def call(
    *arguments: str,
    cwd: "Path | None" = None,
    program: "str | None" = None,
    settings: "dict[str, str] | None" = None,
) -> int:
    """Run the environment's Python. It gets Ctrl+C from the terminal, and decides when to stop."""
    env = dict(settings or {}, **environment())
    child = subprocess.Popen([program or str(PYTHON), *arguments], cwd=cwd, env=env)
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            if {"pip", "venv"} & set(arguments[:2]):
                child.wait()
                raise


def pointer_wheel() -> str:
    """Write a wheel that has the project's requirements and command, and points to this clone."""
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    version = f"{project['version']}+clone{fingerprint()[:12]}"
    about = ["Metadata-Version: 2.1", "Name: coding-lab", f"Version: {version}"]
    about += [f"Requires-Dist: {each}" for each in project["dependencies"]]
    for extra, needs in project["optional-dependencies"].items():
        about.append(f"Provides-Extra: {extra}")
        about += [f"Requires-Dist: {each}; extra == '{extra}'" for each in needs]
    scripts = [f"{name} = {target}" for name, target in project["scripts"].items()]
    info = f"coding_lab-{version}.dist-info/"
    files = {
        "coding_lab.py": [POINTER.format(path=os.fsencode(ROOT / "coding_lab" / "__init__.py"))],
        info + "METADATA": about,
        info + "WHEEL": ["Wheel-Version: 1.0", "Root-Is-Purelib: true", "Tag: py3-none-any"],
        info + "entry_points.txt": ["[console_scripts]", *scripts],
    }
    files[info + "RECORD"] = [name + ",," for name in [*files, info + "RECORD"]]
    name = f"coding_lab-{version}-py3-none-any.whl"
    with zipfile.ZipFile(ENV / name, "w") as wheel:
        for inside, lines in files.items():
            wheel.writestr(inside, "\n".join(lines) + "\n")
    return name


def pip_settings() -> "dict[str, str]":
    command = [str(PYTHON), "-m", "pip", "config", "list"]
    listing = subprocess.run(command, env=environment(), capture_output=True).stdout
    lines = listing.decode("utf-8", "replace").splitlines()
    return {
        line.partition("=")[0].partition(".")[2]: ast.literal_eval(line.partition("=")[2])
        for section in ("global.", "install.", ":env:.")  # the later ones win
        for line in lines
        if line.startswith(section)
    }


def install_with_uv(requirement: str) -> bool:
    pip = pip_settings()
    if "no-index" in pip:
        return False
    path = environment()["PATH"]
    if not shutil.which("uv", path=path):
        call("-m", "pip", "install", "-q", "--disable-pip-version-check", "--only-binary=uv", "uv")
    uv = shutil.which("uv", path=path)
    settings = {"UV_INDEX_STRATEGY": "unsafe-best-match"}  # choose among indexes as pip does
    for key, (name, separator) in PIP_TO_UV.items():
        if pip.get(key):
            settings[name] = separator.join(pip[key].split())
    arguments = ["pip", "install", "--python", str(PYTHON), requirement]
    if uv and call(*arguments, cwd=ENV, program=uv, settings=settings) == 0:
        return True
    print("uv could not do it, so pip will. That takes a minute or two.", flush=True)
    return False


def fingerprint() -> str:
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + POINTER.encode()).hexdigest()


def prepare(extras: "list[str]") -> bool:
    """Make the environment, install what it lacks, and say whether there was anything."""
    home, busy = ENV / "made-for", ENV / "installing"
    identity = ascii((sys.version_info[:2], str(ROOT)))
    if busy.exists() or not (PYTHON.exists() and home.exists() and home.read_text() == identity):
        print(f"Making a Python environment in {ENV.name} ...", flush=True)
        if call("-m", "venv", "--clear", str(ENV), program=sys.executable):
            sys.exit(
                "Could not make the environment; see above.\n"
                "On Debian or Ubuntu, run `sudo apt install python3-venv` first."
            )
        home.write_text(identity)

    stamps = [ENV / f"has-{name}" for name in ["course", *extras]]
    if all(stamp.exists() and stamp.read_text() == fingerprint() for stamp in stamps):
        return False
    print("Installing the packages. This happens once.", flush=True)
    busy.touch()  # if it is left behind, the install was cut off and may have left half a package
    for editable in ENV.glob("**/site-packages/*coding_lab.pth"):
        editable.unlink()
    requirement = "./" + pointer_wheel() + (f"[{','.join(extras)}]" if extras else "")
    done = os.environ.get("CODING_LAB_INSTALLER") != "pip" and install_with_uv(requirement)
    status = 0 if done else call("-m", "pip", "install", requirement, cwd=ENV)
    if status in (0, 1):
        busy.unlink()
    if status:
        sys.exit("The install did not finish; see above. Check the network and run this again.")
    for stamp in stamps:  # written only on success
        stamp.write_text(fingerprint())
    return True


def warm_up() -> None:
    """Compile what the first lesson imports, while the server starts."""
    quiet = subprocess.DEVNULL
    subprocess.Popen([PYTHON, "-c", KERNEL_IMPORTS], env=environment(), stdout=quiet, stderr=quiet)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(
            f"Coding Lab needs Python 3.11 or newer, and this is Python {sys.version.split()[0]}. "
            "Install a newer one from python.org and run this again."
        )
    command, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if command in ("-h", "--help"):
        print(__doc__)
        return 0
    if command[:1] in ("", "-"):
        command = "start"
    if command not in (*COURSE_COMMANDS, *EXTRAS, "refresh"):
        sys.exit(f"There is no command {command!r}. See python3 run.py --help.")
    if prepare(EXTRAS.get(command, [])) and command in ("start", "present"):
        warm_up()
    if command == "test":
        return call("-m", "pytest", *rest, cwd=ROOT)
    if command == "lint":
        return max(abs(call(*check, cwd=ROOT)) for check in LINT_CHECKS)
    if command == "refresh":
        return call(str(ROOT / "tools" / "refresh.py"), *rest)
    return call("-m", "coding_lab.course", *arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run the same command again to finish setting up.")
