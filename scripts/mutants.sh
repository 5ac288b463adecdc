#!/usr/bin/env bash
# Runs cargo-mutants, which it installs, on src/check/ against that folder's own tests.
# Arguments go to cargo-mutants, and its report to target/mutants/mutants.out/.
#
# The checker is copied into a crate of its own. That rebuilds several times faster, and it compiles
# only because the checker uses nothing but src/certificate/.
set -euo pipefail
cd "$(dirname "$0")/.."
if ! command -v cargo-mutants >/dev/null; then
  echo "Installing with cargo: cargo-mutants" >&2
  cargo install --locked cargo-mutants
fi

crate=target/mutants
rm -rf "$crate/src" "$crate/fixtures" "$crate/docs"
mkdir -p "$crate/src"
cp -R src/certificate src/check "$crate/src"
cp -R fixtures docs Cargo.lock "$crate"
printf '#![allow(warnings)]\npub mod certificate;\npub mod check;\n' >"$crate/src/lib.rs"
{
  printf '[workspace]\n[package]\nname = "checker"\nedition = "2024"\n[lib]\ndoctest = false\n[dependencies]\n'
  grep -E '^(num-[a-z]+|serde|serde_json|thiserror|fastrand|schemars) =' Cargo.toml
  printf '[profile.dev]\ndebug = false\n[profile.dev.package."*"]\nopt-level = 3\n'
} >"$crate/Cargo.toml"

cd "$crate"
# A mutant may allocate without end.
ulimit -v 4000000
RUST_BACKTRACE=0 cargo mutants --in-place --file 'src/check/*.rs' "$@" -- --lib check::
