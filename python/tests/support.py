"""The installed command, and the project's files."""

import shlex
import subprocess
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(sysconfig.get_path("scripts")) / "meshcert"


def run(line: str) -> subprocess.CompletedProcess[str]:
    arguments = [COMMAND, *shlex.split(line)]
    return subprocess.run(arguments, capture_output=True, encoding="utf-8", check=False)


def output(line: str) -> str:
    done = run(line)
    assert done.returncode == 0, done.stderr
    return done.stdout
