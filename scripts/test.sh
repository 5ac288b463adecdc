#!/usr/bin/env bash
# Runs scripts/setup.sh, then every test. With arguments, it runs only `cargo test` with them.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh
# The published crate comes without the Python package.
if [ "$#" != 0 ] || [ ! -d python ]; then exec cargo test --locked "$@"; fi

# Python's tools are installed while GMP is configured, which leaves a core idle.
scripts/python.sh maturin pytest numpy scipy >/dev/null &
cargo test --locked
wait "$!"
scripts/python-test.sh
