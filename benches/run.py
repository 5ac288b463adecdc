"""Runs every benchmark beside its peer, and prints ratios and peak memory.

Usage: python benches/run.py FAST PORTABLE [NAME...], where the first two are builds of meshcert.
A benchmark stops if the peer's answer differs from the certificate's.
"""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import clique
import designs
import space
import suprema
import tables
from measure import Command, Measurement, measure, print_table, run_once

HERE = Path(__file__).resolve().parent
L8 = "1:0,0:1,2:1,1:3,3:-2,4:-3,5:-3,7:-4"
K8 = "0:1,1:-1,2:-1,1:-3,2:-3,3:-2,6:5,6:-5"
SIX_SIZES = "128,256,512,1024,2048,4096"
PUBLISHED_VECTOR = HERE.parent.parent / "shared/lattices/lattice-39102-1024-1048576.3600.txt"
COMPARISON = "Program | Time | Memory | Peer's time ÷ this"

# The squared ratio of the lattice (1, a) modulo N, times N^2, from the reduced form of its dual.
GP_RATIO = (
    "ratio(N, a) = my([A, B, C] = Vec(qfbred(Qfb(N^2, -2*N*a, a^2 + 1)))); C*(A + C - abs(B));"
)
GP_VECTOR = """N = 2^20; worst = 0;
for(i = 1, #z, u = lift(1/Mod(z[i], N)); for(j = i + 1, #z, worst = max(worst, ratio(N, u*z[j] % N))));
print(sqrt(worst)/N)"""
GP_NESTED = """worst = 0; r = [r | r <- polrootspadic(x^2 - x - 1, 11, 200), lift(r + O(11)) == 4][1];
for(m = 1, 200, N = 11^m; z = vector(32, j, Mod(lift(r), N)^(j - 1)); top = 0; \\
for(i = 1, 32, u = 1/z[i]; for(j = i + 1, 32, top = max(top, ratio(N, lift(u*z[j]))))); \\
worst = max(worst, sqrt(top)/N));
print(worst)"""
NUMPY_POINTS = (
    "import numpy as np; t = 1.324717957244746; alpha = t + np.arange(8) * t * t;"
    "np.save('points.npy', np.arange(10**7)[:, None] * alpha % 1)"
)


class Benchmarks:
    def __init__(self, fast: Path, portable: Path) -> None:
        self.fast, self.portable = fast, portable

    def certify_and_verify(self, flags: str) -> tuple[Measurement, Measurement]:
        """The command that users run, with its check, and `verify` alone. Both use one thread."""
        meshcert: Command = [self.fast, "--threads", "1"]
        certify = measure([*meshcert, "certify", *flags.split(), "-o", "design.json"])
        return certify, measure([*meshcert, "verify", "--json", "design.json"])

    def beside(self, title: str, peer_name: str, peer_command: Command, *designs: str) -> None:
        peer = measure(peer_command)
        runs = {peer_name: peer}
        for flags in designs:
            certify, verify = self.certify_and_verify(flags)
            summary = json.loads(verify.output)["results"][0]["statement"]["summary"]
            proved = [float(summary[key]["lo"]) for key in summary if key.endswith("_mesh_ratio")]
            for ours, theirs in zip(proved, map(float, peer.output.split()), strict=True):
                if not math.isclose(ours, theirs, rel_tol=1e-5):
                    sys.exit(f"{title}: {peer_name} gives {theirs}, and meshcert {ours}")
            command = "certify --brief" if "--brief" in flags else "certify"
            megabytes = Path("design.json").stat().st_size / 1e6
            runs[f"`{command}`, writing {megabytes:.3g} MB"] = certify
            runs[f"`verify` after `{command}`"] = verify
        print_table(title, COMPARISON, compared(runs, peer))

    def voronoi(self) -> None:
        """The peer takes the points with eight translates, and with four mirror images."""
        flags = f"kronecker --directions {K8} --sizes {SIX_SIZES} --euclidean"
        peer: Command = [sys.executable, HERE / "voronoi.py", SIX_SIZES, K8]
        self.beside("Six sizes, 28 pairs, periodic and Euclidean", "SciPy", peer, flags)

    def vector(self) -> None:
        """The peer reduces each pair. Without Kuo's file, a random vector stands in for it."""
        if PUBLISHED_VECTOR.exists():
            name, vector = "Kuo's vector", PUBLISHED_VECTOR.read_text().split()[1::2]
        else:
            odd = random.Random(1).sample(range(1, 2**19, 2), 3600)
            name, vector = "A random vector", list(map(str, odd))
        Path("vector.txt").write_text("\n".join(vector))
        peer = gp(f"z = [{','.join(vector)}];\n{GP_VECTOR}")
        flags = "lattice vector.txt --points 2^20"
        self.beside(f"{name} of 3,600 components", "PARI/GP", peer, flags)

    def levels(self) -> None:
        """The peer does the 99,200 reductions with `qfbred`, and prints one number."""
        flags = "nested --family korobov -d 32 --levels 1..200"
        title = "32 dimensions over 200 levels"
        self.beside(title, "PARI/GP", gp(GP_NESTED), f"{flags} --brief", flags)

    def growth(self) -> None:
        designs = [f"kronecker --directions {K8} --sizes 1e{power}" for power in (6, 7, 18, 30)]
        designs += [f"kronecker --directions {K8} --euclidean 1e{power}" for power in range(4, 9)]
        designs += [f"nested --directions {L8} --euclidean {level}" for level in (6, 7)]
        rows = (
            "{} `{}` | {} | {}".format(
                flags.split()[0], flags.split(maxsplit=3)[3], *self.certify_and_verify(flags)
            )
            for flags in designs
        )
        columns = "Design | `certify` | Memory | `verify` | Memory"
        print_table("Growth with the size, 28 pairs", columns, rows)

    def points(self) -> None:
        """Both write a .npy file. NumPy's is inexact, and meshcert verifies the certificate too."""
        runs = {"NumPy": measure([sys.executable, "-c", NUMPY_POINTS])}
        for kind, family in (("kronecker", "linear"), ("nested", "korobov")):
            self.certify_and_verify(f"{kind} --family {family} -d 8")
            export: Command = [
                self.fast,
                "--threads=1",
                "points",
                "design.json",
                "--count",
                "1e7",
                "-o",
                "points.npy",
            ]
            runs[f"`points`, {kind}"] = measure(export)
        print_table("Ten million points in 8 dimensions", COMPARISON, compared(runs, runs["NumPy"]))

    def tables(self) -> None:
        tables.run(self.fast)

    def space(self) -> None:
        space.run(self.fast)

    def suprema(self) -> None:
        suprema.run(self.fast)

    def design(self) -> None:
        designs.run(self.fast)

    def inari(self) -> None:
        """`certify` tries inari only up to --digits 11, so the last row shows the noise."""

        def row(line: str) -> str:
            fast, portable = (
                measure([build, *line.split(), "--no-check"])
                for build in (self.fast, self.portable)
            )
            if fast.output != portable.output:
                sys.exit(f"the two builds differ on: {line}")
            gain = portable.seconds / fast.seconds
            return f"`{line}` | {fast.seconds:.3g} s | {portable.seconds:.3g} s | {gain:.2f}"

        lines = (
            "search nested -d 4 --height 24 --objective all-levels",
            "search kronecker -d 4 --height 24 --objective algebraic",
            "certify nested --family korobov -d 100 --levels 1 --digits 8",
            "certify kronecker --family linear -d 100 --digits 8",
            "certify kronecker --family linear -d 100",
        )
        print_table("The fast pass", "Command | With inari | Without | Gain", map(row, lines))

    def hostile(self) -> None:
        """The files about holes are very flat lattices of 300,000 and 4 million points.

        They are just within the limits, and their witnesses agree with their values. So only the
        proof of a covering can refuse them.
        """

        def refusal(path: Path) -> Measurement:
            capped: Command = ["prlimit", "--as=1000000000", self.fast, "verify", path]
            return run_once(capped, exits=(1, 2))

        def rows() -> Iterator[str]:
            saved = Path("forgeries").resolve()
            tests = "cargo test --locked --test suite forgeries:: -- --skip forgeries::suite::"
            environment = os.environ | {"MESHCERT_SAVE_FORGERIES": str(saved)}
            subprocess.run(
                tests.split(), cwd=HERE.parent, env=environment, check=True, capture_output=True
            )
            yield f"the slowest of `tests/suite/forgeries/` | {max(map(refusal, saved.iterdir()))}"
            for path in sorted((HERE / "hostile").glob("*.json")):
                yield f"`{path.stem}`, {path.stat().st_size / 1000:.0f} kB | {refusal(path)}"

        print_table("Hostile certificates", "File | Refused in | Memory", rows())

    def cliques(self) -> None:
        print_table("The clique step", clique.COLUMNS, clique.rows(self.fast))


def compared(runs: dict[str, Measurement], peer: Measurement) -> Iterator[str]:
    return (f"{name} | {run} | {peer.seconds / run.seconds:.3g}" for name, run in runs.items())


def gp(program: str) -> Command:
    Path("peer.gp").write_text(f"{GP_RATIO}\n{program}\nquit\n")
    return ["gp", "--quiet", "--fast", "--stacksize=64M", "peer.gp"]


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    suite = Benchmarks(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
    benchmarks: dict[str, Callable[[], None]] = {
        benchmark.__name__: benchmark
        for benchmark in (
            suite.voronoi,
            suite.vector,
            suite.levels,
            suite.growth,
            suite.points,
            suite.tables,
            suite.space,
            suite.suprema,
            suite.design,
            suite.inari,
            suite.hostile,
            suite.cliques,
        )
    }
    if not set(sys.argv[3:]) <= set(benchmarks):
        sys.exit(f"the benchmarks are: {', '.join(benchmarks)}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[3:] or benchmarks:
            benchmarks[name]()


if __name__ == "__main__":
    main()
