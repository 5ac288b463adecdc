#!/usr/bin/env bash
# Installs a wheel of the Python package into target/venv, and runs its tests. Without a wheel as
# its argument it builds an unoptimized one, from the dependencies that `cargo test` compiled.
set -euo pipefail
cd "$(dirname "$0")/.."
python=$(scripts/python.sh maturin pytest numpy scipy pandas)

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
if [ "$#" = 0 ]; then
  "$python" -m maturin build --manifest-path python/Cargo.toml --interpreter "$python" \
    --profile dev --auditwheel skip --target-dir "${CARGO_TARGET_DIR:-target}" --out "$scratch"
  set -- "$scratch"/*.whl
fi
"$python" -m pip install --quiet --force-reinstall --no-deps "$1"
"$python" -m pytest --quiet -p no:cacheprovider python/tests
