#!/usr/bin/env bash
# Runs scripts/setup.sh, then every test. With arguments, it runs only `cargo test` with them.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh
# The published crate comes without the Python package.
if [ "$#" != 0 ] || [ ! -d python ]; then exec cargo test --locked "$@"; fi

# Python's tools are installed while GMP is configured, which leaves a core idle.
scripts/python.sh maturin pytest numpy scipy pandas >/dev/null &
cargo test --locked --no-run
wait "$!"

# The package's build and tests use one core, so they run beside the others and report after them.
log=$(mktemp)
trap 'rm -f "$log"' EXIT
scripts/python-test.sh >"$log" 2>&1 &
status=0
cargo test --locked || status=$?
wait "$!" || status=$?
cat "$log"
exit "$status"
