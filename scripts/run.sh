#!/usr/bin/env bash
# The main job: certifies the paper's configurations afresh, compares the results with the stored
# certificates, and verifies all that are stored. It first runs scripts/setup.sh and builds.
# With --update it rewrites the stored certificates instead of comparing.
# MESHCERT names a binary to use in place of a new build.
set -euo pipefail
cd "$(dirname "$0")/.."
meshcert=${MESHCERT:-$(scripts/build.sh)}

folder=target/certificates
if [ "${1:-}" = --update ]; then folder=certificates; fi
mkdir -p "$folder"

grep -v '^#' certificates/designs.txt | while read -r name line; do
  read -ra arguments <<<"$line"
  printf '\n$ meshcert certify %s\n' "$line"
  "$meshcert" certify "${arguments[@]}" -o "$folder/$name.json" 2>&1
  cmp "$folder/$name.json" "certificates/$name.json"
done

printf '\n$ meshcert verify certificates\n'
"$meshcert" verify certificates | grep -E ': verified$|^[0-9]+ verified'
echo "The new certificates are in $folder/, and equal the stored ones byte for byte."
