#!/usr/bin/env bash
# Regenerates, byte for byte, certificates/catalogue/, the designs behind `--family best`, and the
# table in docs/search.md. It installs jq.
#
# Usage: scripts/catalogue.sh [PATH/TO/meshcert]
set -euo pipefail
# shellcheck source=scripts/cataloguing.sh
source "$(dirname "$0")/cataloguing.sh"

sizes=128..1e6

# 2 splits in the order of discriminant 1 + 4c exactly when c is even. Squares give no field.
scan_fields() {
  (IFS=, && echo "polynomial,root,geometric_mean,${dimensions[*]/#/d}")
  for c in 4 8 10 14 16 18 22 24 26 28 32; do
    for root in 0 1; do
      for d in "${dimensions[@]}"; do
        quietly search nested --poly "x^2-x-$c" --prime 2 --root "$root" -d "$d" --height 12 \
          --objective all-levels | upper optimum
        echo
      done | awk -v field="x^2-x-$c,$root" '
        { sum += log($1); row = row "," $1 }
        END { printf "%s,%.2f%s\n", field, exp(sum / NR), row }'
    done
  done
}

# The worst ratio of a Kronecker design over the sizes, or the bound of a nested one for all levels.
score() {
  case $1 in
    nested) quietly certify "$@" --levels 1 | upper all_levels_periodic_bound ;;
    kronecker) quietly certify "$@" --sizes "$sizes" | upper periodic_mesh_ratio ;;
  esac
}

# The score of an optimum of the paper's own problem. For d = 8 the paper prints its choice.
score_of_paper() {
  case $1-$3 in
    nested-8) score nested --directions 1:0,0:1,2:1,1:3,3:-2,4:-3,5:-3,7:-4 ;;
    kronecker-8) score kronecker --directions 0:1,1:-1,2:-1,1:-3,2:-3,3:-2,6:5,6:-5 ;;
    *)
      quietly search "$1" --objective "$2" -d "$3" --height 8 -o "$work/paper.json"
      score "$1" --from "$work/paper.json"
      ;;
  esac
}

echo "scanning the fields in which 2 splits" >&2
scan_fields >"$new/binary-fields.csv"
IFS=, read -r polynomial root _ < <(tail -n +2 "$new/binary-fields.csv" | sort -s -t, -k3,3n)

for d in "${dimensions[@]}"; do
  echo "d = $d" >&2
  name=$(printf '%02d.json' "$d")
  quietly search nested -d "$d" --height 12 --objective all-levels -o "$new/golden-$name"
  quietly search nested --poly "$polynomial" --prime 2 --root "$root" -d "$d" \
    --height $((d <= 16 ? 12 : 24)) --objective all-levels -o "$new/binary-$name"
  quietly search kronecker -d "$d" --height $((d <= 12 ? 12 : 10)) --objective sizes \
    --sizes "$sizes" -o "$new/kronecker-$name"
  row="| $d | $(upper optimum <"$new/golden-$name")"
  row+=" | $(score_of_paper nested levels "$d")"
  row+=" | $(score nested --family korobov -d "$d")"
  row+=" | $(upper optimum <"$new/binary-$name")"
  row+=" | $(upper optimum <"$new/kronecker-$name")"
  row+=" | $(score_of_paper kronecker screen "$d")"
  row+=" | $(score kronecker --family linear -d "$d")"
  echo "$row |" >>"$work/rows"
done

publish catalogue "The designs of the family best"
