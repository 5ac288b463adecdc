#!/usr/bin/env bash
# Installs the named Python packages into target/venv, and prints the path of its interpreter.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh python3:python3
if ! python3 -c 'import ensurepip' 2>/dev/null; then scripts/setup.sh ensurepip:python3-venv; fi

echo "Installing into target/venv: $*" >&2
[ -x target/venv/bin/pip ] || python3 -m venv target/venv
target/venv/bin/pip install --quiet "$@" >&2
echo "$PWD/target/venv/bin/python"
