#!/usr/bin/env bash
# Regenerates, byte for byte, certificates/forever/, the designs behind `--family forever`, and their
# table in docs/search.md. It installs jq.
#
# Usage: scripts/forever.sh [PATH/TO/meshcert]
set -euo pipefail
# shellcheck source=scripts/cataloguing.sh
source "$(dirname "$0")/cataloguing.sh"

binary=(--poly x^2-x-4 --prime 2 --root 1)

# Two cells of the table: the optimum in the certificate $1, and the supremum of `--family best`.
cells() {
  local certificate=$1
  shift
  printf ' | %s | ' "$(upper optimum <"$certificate")"
  quietly certify "$@" --family best --supremum | upper periodic_supremum
}

for d in "${dimensions[@]}"; do
  echo "d = $d" >&2
  name=$(printf '%02d.json' "$d")
  quietly search nested -d "$d" --height 12 --objective supremum -o "$new/golden-$name"
  quietly search nested "${binary[@]}" -d "$d" --height $((d <= 16 ? 12 : 24)) \
    --objective supremum -o "$new/binary-$name"
  quietly search kronecker -d "$d" --height 8 --objective supremum -o "$new/kronecker-$name"
  row="| $d$(cells "$new/golden-$name" nested -d "$d")"
  row+=$(cells "$new/binary-$name" nested "${binary[@]}" -d "$d")
  row+=" | $(upper optimum <"$new/kronecker-$name")"
  echo "$row |" >>"$work/rows"
done

publish forever "The designs of the family forever"
