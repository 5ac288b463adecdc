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
rm -rf "$crate"/{src,format,fixtures,docs}
mkdir -p "$crate"/{src,format/src}
cp -R src/check "$crate/src"
cp -R src/certificate "$crate/format/src"
cp -R fixtures docs Cargo.lock "$crate"
printf '#![allow(warnings)]\npub mod certificate;\n' >"$crate/format/src/lib.rs"
cat >"$crate/src/lib.rs" <<'SOURCE'
#![allow(warnings)]
pub mod check;
pub use format::certificate;

#[test]
fn abort_at_the_first_failure() {
    std::panic::set_hook(Box::new(|_| std::process::exit(101)));
}
SOURCE
dependencies=$(grep -E '^(num-[a-z]+|serde|serde_json|thiserror|fastrand) =' Cargo.toml)
printf '[package]\nname = "format"\nedition = "2024"\n[dependencies]\n%s\n' "$dependencies" >"$crate/format/Cargo.toml"
cat >"$crate/Cargo.toml" <<MANIFEST
workspace = { exclude = ["format"] }
package = { name = "checker", edition = "2024" }
profile.dev = { debug = false, package."*".opt-level = 3 }

[dependencies]
format.path = "format"
$dependencies
MANIFEST

cd "$crate"
# A mutant may loop or allocate without end. A cap on processor time, unlike one on the clock,
# does not mistake a busy machine for that.
mkdir -p .cargo
printf '[target."cfg(unix)"]\nrunner = "prlimit --cpu=8 --as=2000000000 --core=0"\n' >.cargo/config.toml
cargo mutants --in-place --timeout 3600 --file 'src/check/*.rs' --cargo-arg=--lib "$@" -- -- --test-threads=1 abort check::
