#!/usr/bin/env bash
# Builds the page, lints it, and drives it in Chromium beside the command `meshcert` that is named.
# It needs Node.js 20.19 or later. CHROMIUM names a browser in place of the `chromium` on the PATH.
set -euo pipefail
MESHCERT=$(realpath "${1:?name the command meshcert, such as target/debug/meshcert}")
cd "$(dirname "$0")/.."

library=(--locked --no-default-features --target wasm32-unknown-unknown)
crates=$(cargo tree "${library[@]}" --edges normal --prefix none)
if grep -E '^(clap|indicatif|console|anstream|anstyle|terminal|signal|ctrlc|libc)' <<<"$crates"; then
  echo "The library must not need the command's crates." >&2
  exit 1
fi
scripts/web.sh
MESHCERT_PAGE=$(realpath "${CARGO_TARGET_DIR:-target}/web/meshcert.html")

scripts/setup.sh npm:npm
if [ -z "${CHROMIUM:-}" ]; then
  scripts/setup.sh chromium:chromium
  CHROMIUM=$(command -v chromium)
fi
MESHCERT_SAVE_FORGERIES=$(mktemp -d)
trap 'rm -rf "$MESHCERT_SAVE_FORGERIES"' EXIT
export MESHCERT MESHCERT_PAGE CHROMIUM MESHCERT_SAVE_FORGERIES
cargo test --locked --quiet --test suite forgeries:: -- --skip forgeries::suite::

cd web
npm ci --no-audit --no-fund --loglevel error
npm run lint
npm test
