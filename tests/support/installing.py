"""Clones and new environments, for the tests and the benchmark that install."""

import json
import os
import re
import shutil
import subprocess
import sys
import urllib.request
from contextlib import closing

import websocket

from tests.support.files import ROOT

LOCAL = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def git(folder, *arguments):
    author = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    return subprocess.check_output(["git", *author, *arguments], cwd=folder, text=True)


def commit(folder):
    for command in (["init", "-qb", "main"], ["add", "."], ["commit", "-qm", "All"]):
        if command[0] != "init" or not (folder / ".git").exists():
            git(folder, *command)


def repository(folder):
    """A git repository of the project's files as they now are."""
    listing = git(ROOT, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    for name in listing.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    commit(folder)
    return folder


class Environment:
    """A new virtual environment. Calling it runs a command with that first on the path."""

    def __init__(self, home):
        self.home = home
        self.scripts = home / "env" / ("Scripts" if os.name == "nt" else "bin")
        subprocess.run([sys.executable, "-m", "venv", home / "env"], check=True)

    @property
    def variables(self):
        return os.environ | {"PATH": f"{self.scripts}{os.pathsep}{os.environ['PATH']}"}

    def __call__(self, program, *arguments, cwd=None):
        command = [shutil.which(program, path=self.variables["PATH"]), *arguments]
        subprocess.run(command, cwd=cwd or self.home, env=self.variables, check=True)

    def install(self, *arguments, cwd=None):
        """With uv, which is quick: for where pip is not what is tested."""
        python = shutil.which("python", path=self.scripts)
        command = [sys.executable, "-m", "uv", "pip", "install", "-q", "--python", python]
        subprocess.run([*command, *arguments], cwd=cwd or self.home, check=True)


def fetch(url, path, data=None):
    """Ask the server that printed this address."""
    base, token = re.match(r"(.+?)/lab.*token=(\w+)", url).groups()
    request = urllib.request.Request(base + path, data, {"Authorization": f"token {token}"})
    with LOCAL.open(request) as response:
        return response.read().decode()


def in_kernel(url, code):
    """What the code prints in a new kernel of that server."""
    base, token = re.match(r"http(.+?)/lab.*token=(\w+)", url).groups()
    kernel = json.loads(fetch(url, "/api/kernels", b"{}"))["id"]
    address = f"ws{base}/api/kernels/{kernel}/channels?token={token}"
    header = {"msg_id": "1", "msg_type": "execute_request", "session": "1", "version": "5.3"}
    request = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
    printed = ""
    with closing(websocket.create_connection(address, 300, http_no_proxy=["*"])) as socket:
        socket.send(json.dumps(request | {"content": {"code": code, "silent": False}}))
        while True:
            if not isinstance(frame := socket.recv(), str):
                continue
            message = json.loads(frame)
            if message["parent_header"].get("msg_id") == "1":
                assert "ename" not in message["content"], message["content"]
                printed += message["content"].get("text", "")
                if message["content"].get("execution_state") == "idle":
                    return printed
