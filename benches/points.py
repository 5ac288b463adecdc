"""Ten million points in 8 dimensions to .npy, beside NumPy's inexact one-liner.

Usage: python benches/points.py PATH/TO/meshcert
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 5
NUMPY = (
    "import numpy as np; t = 1.324717957244746; alpha = t + np.arange(8) * t * t;"
    "np.save('points.npy', np.arange(10**7)[:, None] * alpha % 1)"
)


def measure(command: list[str]) -> tuple[float, float]:
    """The seconds and the peak megabytes of one run."""
    start = time.perf_counter()
    child = subprocess.Popen(command, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"failed: {command}")
    Path("points.npy").unlink()
    return seconds, usage.ru_maxrss / 1024


def main() -> None:
    binary = str(Path(sys.argv[1]).resolve())
    commands = {"NumPy": [sys.executable, "-c", NUMPY]}
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for kind, family in (("kronecker", "linear"), ("nested", "korobov")):
            certify = [binary, "certify", kind, "--family", family, "-d", "8", "-o", kind]
            subprocess.run(certify, check=True, capture_output=True)
            commands[kind] = [binary, "points", kind, "--count", "1e7", "-o", "points.npy"]
        rounds = [
            {name: measure(command) for name, command in commands.items()} for _ in range(ROUNDS)
        ]
    best = {name: min(results[name] for results in rounds) for name in commands}
    for name, (seconds, megabytes) in best.items():
        print(f"{name:10} {seconds:6.2f} s {megabytes:6.0f} MB {best['NumPy'][0] / seconds:5.1f}x")


if __name__ == "__main__":
    main()
