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
cp fixtures/tables/* certificates/comparison/sobol.txt .fuzz/corpus/table
head -c 3000 certificates/goda-2026/claims.toml >.fuzz/corpus/claims/start
tail -c 1000 certificates/goda-2026/claims.toml | cat .fuzz/corpus/claims/start - >.fuzz/corpus/claims/both
printf 'Npx^2-x-1\nP11\nr4\nD[1:0],(3,-2)\nl1..2^3\ne2' >.fuzz/corpus/flags/nested
printf 'Kpx³−x−1\nflinear\nd4\ns2..1.5e6,4096\nS100,4\ng30' >.fuzz/corpus/flags/kronecker
printf '(√5−1)/2, 2^(-1/3), .5e-01, sqrt(8)/sqrt(2)' >.fuzz/corpus/alpha/radicals
printf 'root(x^5-3x+1, 2)^2, 1/root(2x^3=x+7), root(x^2-2, 1, 1.5)' >.fuzz/corpus/alpha/roots
printf 'Kfcross\nu\nt0.5%%\nB' >.fuzz/corpus/flags/supremum
printf 'Lv1,8\nn2^20\ne' >.fuzz/corpus/flags/lattice
printf 'Ooall-levels\nd8\nh8' >.fuzz/corpus/flags/search

for target in "${targets[@]}"; do
  cargo fuzz run --fuzz-dir .fuzz --sanitizer none --debug-assertions "$target" -- \
    -max_total_time="$seconds" -timeout=10 -rss_limit_mb=1024 -max_len=20000 -print_final_stats=1
done
