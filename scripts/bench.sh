#!/usr/bin/env bash
# Runs the benchmarks, or those named as arguments. It installs their peers, PARI/GP, cliquer, CGAL,
# NumPy and SciPy, and GNU time, and makes both the fast and the portable build.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh gp:pari-gp cliquer:cliquer /usr/bin/time:time c++:g++ cgal_create_cmake_script:libcgal-dev
python=$(scripts/python.sh numpy scipy)
fast=$(scripts/build.sh)
portable=$(RUSTFLAGS="" CARGO_TARGET_DIR=target/portable scripts/build.sh)
"$python" benches/run.py "$fast" "$portable" "$@"
