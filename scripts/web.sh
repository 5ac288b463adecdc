#!/usr/bin/env bash
# Builds the page, target/web/meshcert.html. It needs Rust with the target wasm32-unknown-unknown.
# If the Rust on the PATH lacks that, micromamba installs one that has it into target/wasm/toolchain.
set -euo pipefail
cd "$(dirname "$0")/.."
target=wasm32-unknown-unknown
built=${CARGO_TARGET_DIR:-$PWD/target}
# The compiler and its library for WebAssembly must be of one version.
rust=1.96

if [ ! -d "$("${RUSTC:-rustc}" --print target-libdir --target $target)" ]; then
  toolchain=$built/wasm/toolchain
  if [ ! -d "$toolchain/lib/rustlib/$target" ]; then
    if ! command -v micromamba >/dev/null; then
      echo "This Rust has no $target. Run: rustup target add $target" >&2
      exit 2
    fi
    echo "Installing Rust $rust with $target into $toolchain" >&2
    micromamba create --yes --quiet --prefix "$toolchain" --channel conda-forge \
      "rust=$rust" "rust-std-$target=$rust" >&2
  fi
  RUSTC=$(cd "$toolchain" && pwd)/bin/rustc
  export RUSTC
fi

# The stack is as deep as a native one, and the module keeps no path of this machine.
CARGO_ENCODED_RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo" \
  cargo rustc --locked --lib --crate-type cdylib --no-default-features --profile web \
  --target $target --target-dir "$built/wasm" -- --cfg page -C link-arg=-zstack-size=8388608

# The modules as one script: they share a scope, and so need no imports.
joined() {
  awk '/^import /{ skips = 1 } skips { skips = !/;$/; next } { sub(/^export /, ""); print }' "$@"
}

# The policy lets nothing run or style the page but the text of this hash.
hash_of() {
  local digest
  digest=$(printf '%s' "$1" | if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi)
  printf '%b' "$(cut -c 1-64 <<<"$digest" | sed 's/../\\x&/g')" | base64
}

# Standard input, packed into an element that has these attributes.
embed() {
  echo "<script type=\"application/gzip\" $1>"
  gzip -9 -n | base64
  echo "</script>"
}

example() {
  local name=$1 file
  shift
  for file; do embed "data-example=\"$name\" data-name=\"${file##*/}\"" <"$file"; done
}

version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
commit=unknown
if [ -e .git ]; then commit=$(git describe --always --abbrev=12 --dirty=-modified --exclude '*'); fi
style=$(cat web/style.css)
script=$(joined web/{dom,report,runner,files,form,page}.js)

mkdir -p "$built/web"
page=$built/web/meshcert.html
sed -e "s|@VERSION@|$version|; s|@COMMIT@|$commit|" \
  -e "s|@STYLE_HASH@|$(hash_of "$style")|; s|@SCRIPT_HASH@|$(hash_of "$script")|" web/page.html |
  while IFS= read -r line; do
    case $line in
      *'<!-- style -->') echo "<style>$style</style>" ;;
      *'<!-- scripts -->')
        embed 'id="checker"' <"$built/wasm/$target/web/meshcert.wasm"
        embed 'id="worker"' <web/worker.js
        example certificate certificates/korobov-4.json
        example table fixtures/tables/runs.csv
        example audit certificates/korobov/*
        echo "<script type=\"module\">$script</script>"
        ;;
      *) echo "$line" ;;
    esac
  done >"$page.part"
mv "$page.part" "$page"
echo "Wrote $page" >&2
