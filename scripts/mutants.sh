#!/usr/bin/env bash
# Runs cargo-mutants, which it installs, on src/check/ against that folder's own tests and
# tests/suite/forgeries/. Arguments go to cargo-mutants, and its report to target/mutants/mutants.out/.
# With --since, only the files that differ from COMMIT are mutated. One that was only moved is not.
# Usage: scripts/mutants.sh [--since COMMIT] [ARGUMENT...]
#
# The checker is copied into a crate of its own. That rebuilds several times faster, and it compiles
# only because the checker uses nothing but src/certificate/, and is handed src/advice/.
set -euo pipefail
cd "$(dirname "$0")/.."
files=(--file 'src/check/**/*.rs')
if [ "${1:-}" = --since ]; then
  changed=$(git diff --name-only --find-renames=100% --diff-filter=AM "${2:?--since needs a commit}" -- src/check)
  if [ -z "$changed" ]; then
    echo "No file of src/check/ has changed since $2."
    exit 0
  fi
  mapfile -t files <<<"$changed"
  files=("${files[@]/#/--file=}")
  shift 2
fi
if ! command -v cargo-mutants >/dev/null; then
  echo "Installing with cargo: cargo-mutants" >&2
  cargo install --locked cargo-mutants
fi

crate=target/mutants
rm -rf "$crate"/{src,format,fixtures,docs,tests}
mkdir -p "$crate"/{src,format/src,tests/suite}
cp -R src/{check,advice} "$crate/src"
cp -R src/certificate "$crate/format/src"
cp -R tests/suite/{forgeries,support} "$crate/tests/suite"
cp -R fixtures docs Cargo.lock "$crate"
printf '#![allow(warnings)]\npub mod certificate;\n' >"$crate/format/src/lib.rs"
cat >"$crate/src/lib.rs" <<'SOURCE'
#![allow(warnings)]
pub mod advice;
pub mod check;
pub use format::certificate;

// What the forgeries use of the public library, on one thread.
extern crate self as meshcert;
pub use certificate::Certificate;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ErrorKind {
    Rejected,
    Input,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Malformed(#[from] certificate::Malformed),
    #[error(transparent)]
    Rejection(#[from] check::Rejection),
}

impl Error {
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Rejection(rejection) if rejection.rule != check::Rule::Limit => ErrorKind::Rejected,
            _ => ErrorKind::Input,
        }
    }
}

pub fn verify(certificate: Certificate) -> Result<check::Verified, Error> {
    Ok(check::verify(certificate, check::Workers { adviser: &advice::Adviser, threads: 1, progress: &|_, _| {}, work_limit: Default::default() })?)
}

#[cfg(test)]
#[path = "../tests/suite/forgeries/mod.rs"]
mod forgeries;
#[cfg(test)]
#[path = "../tests/suite/support/mod.rs"]
mod support;

#[test]
fn abort_at_the_first_failure() {
    std::panic::set_hook(Box::new(|_| std::process::exit(101)));
}
SOURCE
dependencies=$(sed '/^\[profile/,$d' Cargo.toml | grep -E '^(num-[a-z]+|dashu-int|serde|serde_json|thiserror|fastrand|tempfile) =')
printf '[package]\nname = "format"\nedition = "2024"\n[dependencies]\n%s\n' "$dependencies" >"$crate/format/Cargo.toml"
cat >"$crate/Cargo.toml" <<MANIFEST
workspace = { exclude = ["format"] }
package = { name = "checker", edition = "2024" }
profile.dev = { debug = false, package."*".opt-level = 3 }

[dependencies]
format.path = "format"
$dependencies
MANIFEST

mkdir -p "$crate/.cargo"
: >"$crate/catchers"
printf '[target."cfg(unix)"]\nrunner = ["%s", "%s"]\n' "$PWD/scripts/mutant-runner.sh" "$PWD/$crate/catchers" \
  >"$crate/.cargo/config.toml"

cd "$crate"
# This crate has no binary, so the one test that runs it is left out, as are those that must panic.
export CARGO_BIN_EXE_meshcert=none
cargo test --lib --no-run
cargo mutants --jobs "$(nproc)" --copy-target true --no-shuffle --timeout 3600 "${files[@]}" \
  --cargo-arg=--lib "$@" -- -- --test-threads=1 --skip the_binary_ --skip misuse::
