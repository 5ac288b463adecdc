# What catalogue.sh and forever.sh share. They source it, and write their certificates to $new.
# shellcheck shell=bash
shopt -s inherit_errexit
export LC_ALL=C

meshcert=${1:+$(realpath "$1")}
cd "$(dirname "$0")/.." || exit
scripts/setup.sh jq:jq
meshcert=${meshcert:-$(scripts/build.sh)}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
new=$work/catalogue
mkdir "$new"

# shellcheck disable=SC2034 # the scripts that source this use it
dimensions=(2 3 4 5 6 7 8 9 10 11 12 16 20 24 32)

# Runs meshcert, and shows its messages only if it fails or gives a mere bracket.
quietly() {
  "$meshcert" "$@" 2>"$work/log" || { cat "$work/log" >&2 && false; }
}

# The upper end of a summary entry of the certificate on standard input, rounded up to two places.
upper() {
  jq -r --arg name "$1" '.summary[$name].hi | tonumber * 100 | ceil / 100' | xargs printf '%.2f'
}

# Moves the certificates to certificates/$1, and their designs to src/input/$1.json. The lines of
# $work/rows replace the numbered rows under the heading $2 of docs/search.md.
publish() {
  jq -c '{field: .problem.field, directions: .best.directions}' "$new"/*.json |
    sed -e '1s/^/[\n/' -e '$!s/$/,/' -e '$s/$/\n]/' >"$work/designs"
  awk -v rows="$work/rows" -v heading="## $2" '
    /^## / { inside = $0 == heading }
    inside && /^\| [0-9]+ \|/ { while ((getline row <rows) > 0) print row; next }
    { print }' docs/search.md >"$work/page"
  rm -rf "certificates/$1"
  mv "$new" "certificates/$1"
  mv "$work/designs" "src/input/$1.json"
  mv "$work/page" docs/search.md
}
