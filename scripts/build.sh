#!/usr/bin/env bash
# Sets the machine up, builds the release binary, and prints its path.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh

# .cargo/config.toml asks for the fast build, which an older x86-64 processor cannot run.
if [ "$(uname -m)" = x86_64 ] && [ -r /proc/cpuinfo ] && ! grep -qw avx2 /proc/cpuinfo; then
  export RUSTFLAGS="${RUSTFLAGS:-}"
fi
cargo build --release --locked >&2
echo "$(cd "${CARGO_TARGET_DIR:-target}" && pwd)/release/meshcert"
