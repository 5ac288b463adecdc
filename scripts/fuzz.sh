#!/usr/bin/env bash
# Fuzzes each target of .fuzz/ for SECONDS (default 60), from the fixtures and the forgeries. It
# installs cargo-fuzz and a C++ compiler. The fuzzed code is safe Rust, so no sanitizer and no nightly
# toolchain is needed.
# Usage: scripts/fuzz.sh [SECONDS [TARGET...]]
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh c++:g++
if ! command -v cargo-fuzz >/dev/null; then
  echo "Installing with cargo: cargo-fuzz" >&2
  cargo install --locked cargo-fuzz
fi

seconds=${1:-60}
targets=("${@:2}")
if [ "${#targets[@]}" = 0 ]; then targets=(verify edits flags alpha vector table claims); fi

mkdir -p .fuzz/corpus/{verify,edits,flags,alpha,vector,table,claims}
for path in fixtures/{version-*,true}/*.json; do cp "$path" ".fuzz/corpus/verify/${path//\//-}"; done
MESHCERT_SAVE_FORGERIES=$PWD/.fuzz/corpus/verify cargo test --locked --quiet --test suite forgeries:: -- --skip forgeries::suite::
cp fixtures/vectors/* .fuzz/corpus/vector
cp fixtures/tables/* fixtures/version-3/{levels,keyed}.txt certificates/comparison/sobol.txt .fuzz/corpus/table
cp fixtures/version-3/claims.toml .fuzz/corpus/claims
head -c 3000 certificates/goda-2026/claims.toml >.fuzz/corpus/claims/start
tail -c 1000 certificates/goda-2026/claims.toml | cat .fuzz/corpus/claims/start - >.fuzz/corpus/claims/both
printf 'Npx^2-x-1\nP11\nr4\nD[1:0],(3,-2)\nl1..2^3\ne2' >.fuzz/corpus/flags/nested
printf 'Kpx³−x−1\nflinear\nd4\ns2..1.5e6,4096\nS100,4\ng30' >.fuzz/corpus/flags/kronecker
printf '(√5−1)/2, 2^(-1/3), .5e-01, sqrt(8)/sqrt(2)' >.fuzz/corpus/alpha/radicals
printf 'root(x^5-3x+1, 2)^2, 1/root(2x^3=x+7), root(x^2-2, 1, 1.5)' >.fuzz/corpus/alpha/roots
printf 'Kfcross\nu\nt0.5%%\nB' >.fuzz/corpus/flags/supremum
printf 'Lv1,8\nn2^20\ne' >.fuzz/corpus/flags/lattice
printf 'Lk12\nd5\nn31\nj3\nC\nt1e-6' >.fuzz/corpus/flags/projections
printf 'Kasqrt(2),1/3,.5\ns9\ne\njfull\nmmax\nq' >.fuzz/corpus/flags/norm
printf 'Npx^3-x-1\nP5\nfspread\nd4\nl1..2' >.fuzz/corpus/flags/spread
printf 'Kpx^4-x-1\nD1:0:0,(0,1,0),1:1:-1\nR1' >.fuzz/corpus/flags/higher
printf 'Tcspeed,3..5\nz10:50,0:2,-8:8,1e-3:10:log\nw\n\n' | cat - fixtures/version-3/runs.csv >.fuzz/corpus/flags/table
printf 'Ti2..5\nx@\nT\nz0:4\nU\nm1\n\n' | cat - fixtures/version-3/levels.txt >.fuzz/corpus/flags/lines
printf 'Tyresult.levels\nz0:4\n\n' | cat - fixtures/version-3/keyed.txt >.fuzz/corpus/flags/key
printf 'Ts8,16\nj3\n\n' | cat - fixtures/version-3/sobol.txt >.fuzz/corpus/flags/sobol
printf 'Ooall-levels\nd8\nh8' >.fuzz/corpus/flags/search

for target in "${targets[@]}"; do
  cargo fuzz run --fuzz-dir .fuzz --sanitizer none --debug-assertions "$target" -- \
    -max_total_time="$seconds" -timeout=10 -rss_limit_mb=1024 -max_len=20000 -print_final_stats=1
done
