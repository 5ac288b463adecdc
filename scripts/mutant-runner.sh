#!/usr/bin/env bash
# Runs the test binary of one mutant, for scripts/mutants.sh. Usage: mutant-runner.sh NOTES BINARY...
#
# Mutants come in the order of the source, so the tests that caught the last few are tried first.
# The file NOTES lists those.
set -uo pipefail
notes=$1
shift
log=$(mktemp)
trap 'rm -f "$log"' EXIT

# A mutant may loop or allocate without end. A cap on processor time, unlike one on the clock,
# does not mistake a busy machine for that. Each cap is over twice what its tests need.
capped() { prlimit --cpu="$1" --as=2000000000 --core=0 "${@:2}" | tee "$log"; }

mapfile -t recent < <(tac "$notes" | awk '!seen[$0]++' | head -n 10)
capped 15 "$@" --exact abort_at_the_first_failure "${recent[@]}" && capped 45 "$@" && exit 0
tail -n 1 "$log" | awk '$1 == "test" { print $2 }' >>"$notes"
exit 1
