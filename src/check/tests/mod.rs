//! Tests that need no prover. `scripts/mutants.sh` measures what they catch.

mod arithmetic;
mod forgeries;
mod geometry;
mod work;
