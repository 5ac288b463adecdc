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
cat >"$crate/src/lib.rs" <<'SOURCE'
#![allow(warnings)]
pub mod certificate;
pub mod check;

#[test]
fn abort_at_the_first_failure() {
    std::panic::set_hook(Box::new(|_| std::process::exit(101)));
}
SOURCE
{
  printf '[workspace]\n[package]\nname = "checker"\nedition = "2024"\n[lib]\ndoctest = false\n[dependencies]\n'
  grep -E '^(num-[a-z]+|serde|serde_json|thiserror|fastrand|schemars) =' Cargo.toml
  printf '[profile.dev]\ndebug = false\n[profile.dev.package."*"]\nopt-level = 3\n'
} >"$crate/Cargo.toml"

cd "$crate"
# A mutant may loop or allocate without end. A cap on processor time, unlike one on the clock,
# does not mistake a busy machine for that.
mkdir -p .cargo
printf '[target."cfg(unix)"]\nrunner = "prlimit --cpu=5 --as=2000000000 --core=0"\n' >.cargo/config.toml
cargo mutants --in-place --timeout 3600 --file 'src/check/*.rs' "$@" -- --lib -- --test-threads=1 abort check::
