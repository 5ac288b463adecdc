#!/usr/bin/env bash
# Installs what building meshcert needs and this machine lacks, and says what it installs:
# m4, make and a C compiler, with which rug builds GMP and MPFR. Rust must be there already.
# Further arguments are COMMAND:PACKAGE pairs to install in the same way.
set -euo pipefail

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

missing=()
for need in m4:m4 make:make cc:gcc cmp:diffutils "$@"; do
  command -v "${need%%:*}" >/dev/null || missing+=("${need#*:}")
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
fi

if ! command -v cargo >/dev/null; then
  echo "meshcert needs Rust 1.88 or later. Install it with rustup, then run this again." >&2
  exit 2
fi
