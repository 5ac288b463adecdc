#!/usr/bin/env bash
# Checks that the library builds for WebAssembly, with none of the command's crates. If the Rust on
# the PATH lacks that target, micromamba installs one that has it into target/wasm/toolchain.
set -euo pipefail
cd "$(dirname "$0")/.."
target=wasm32-unknown-unknown
folder=${CARGO_TARGET_DIR:-$PWD/target}/wasm
# The compiler and its library for WebAssembly must be of one version.
version=1.96

if [ ! -d "$(rustc --print target-libdir --target $target)" ]; then
  if [ ! -d "$folder/toolchain/lib/rustlib/$target" ]; then
    if ! command -v micromamba >/dev/null; then
      echo "This Rust has no $target. Run: rustup target add $target" >&2
      exit 2
    fi
    echo "Installing Rust $version with $target into $folder/toolchain" >&2
    micromamba create --yes --quiet --prefix "$folder/toolchain" --channel conda-forge \
      "rust=$version" "rust-std-$target=$version" >&2
  fi
  RUSTC=$(cd "$folder" && pwd)/toolchain/bin/rustc
  export RUSTC
fi

library=(--locked --no-default-features --target "$target")
crates=$(cargo tree "${library[@]}" --edges normal --prefix none)
if grep -E '^(clap|indicatif|console|anstream|anstyle|terminal|signal|ctrlc|libc)' <<<"$crates"; then
  echo "The library must not need the command's crates." >&2
  exit 1
fi
# Nothing runs this build, so it is not optimized.
cargo build "${library[@]}" --lib --release --config profile.release.opt-level=0 --target-dir "$folder"
