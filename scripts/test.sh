#!/usr/bin/env bash
# Runs scripts/setup.sh, then every test. With arguments, it runs only `cargo test` with them.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh
cargo test --locked "$@"
# The published crate comes without the Python package.
if [ "$#" = 0 ] && [ -d python ]; then scripts/python-test.sh; fi
