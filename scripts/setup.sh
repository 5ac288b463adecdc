#!/usr/bin/env bash
# Installs what building meshcert needs and this machine lacks, and says what it installs:
# m4, make and a C compiler, with which rug builds GMP and MPFR. Rust must be there already.
# Further arguments are COMMAND:PACKAGE pairs to install in the same way.
set -euo pipefail

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Being on the PATH is not enough for a build tool: macOS has stubs that only fail, and a compiler
# may lack its headers. Other commands are not tried.
works() {
  case $1 in
    m4) [ "$(echo 'eval(6 * 7)' | m4)" = 42 ] ;;
    make) [ "$(printf 'all:\n\t@echo 42\n' | MAKEFLAGS='' make -s -f -)" = 42 ] ;;
    cc | c++)
      printf '#include <stdio.h>\nint main(void) { return puts("") < 0; }\n' >"$scratch/try.c"
      "$1" -o "$scratch/try" "$scratch/try.c" >/dev/null
      ;;
  esac 2>/dev/null
}

missing=()
tools=()
for need in m4:m4 make:make cc:gcc cmp:diffutils "$@"; do
  tool=${need%%:*}
  if ! command -v "$tool" >/dev/null || ! works "$tool"; then
    missing+=("${need#*:}")
    tools+=("$tool")
  fi
done

if [ "${#missing[@]}" -gt 0 ]; then
  echo "Installing with the system's package manager: ${missing[*]}" >&2
  if command -v apt-get >/dev/null; then
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}" >&2
  elif command -v dnf >/dev/null; then
    as_root dnf install -y "${missing[@]}" >&2
  elif command -v brew >/dev/null; then
    brew install "${missing[@]}" >&2
  else
    echo "Found none of apt-get, dnf and brew. Install these, then run this again: ${missing[*]}" >&2
    exit 2
  fi
  hash -r
  for tool in "${tools[@]}"; do
    works "$tool" && continue
    echo "$tool still does not work ($(command -v "$tool" || echo "it is not on the PATH"))." >&2
    echo "Put a working one first on the PATH, then run this again. On macOS, run" >&2
    echo "xcode-select --install; Homebrew keeps its m4 in \$(brew --prefix m4)/bin." >&2
    exit 2
  done
fi

if ! command -v cargo >/dev/null; then
  echo "meshcert needs Rust 1.88 or later. Install it with rustup, then run this again." >&2
  exit 2
fi
