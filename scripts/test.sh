#!/usr/bin/env bash
# Runs scripts/setup.sh, then every test. Arguments go to `cargo test`.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh
cargo test --locked "$@"
