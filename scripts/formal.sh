#!/usr/bin/env bash
# Builds the Coq library in formal/, and first installs Coq if it is missing. After it,
# `coqc -Q formal Meshcert FILE.v` checks what `meshcert show --format coq` wrote.
set -euo pipefail
cd "$(dirname "$0")/../formal"

has_tools() { command -v coqc >/dev/null && command -v make >/dev/null; }

# The setup also asks for Rust, which checking a Coq file does without.
has_tools || ../scripts/setup.sh coqc:coq || has_tools

coq_makefile -Q . Meshcert -o Makefile.coq ./*.v
make --silent --jobs "$(getconf _NPROCESSORS_ONLN)" --file Makefile.coq
echo "Built the Coq library. Check a theorem with: coqc -Q formal Meshcert FILE.v"
