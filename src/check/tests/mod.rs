//! Tests that need no prover. `scripts/mutants.sh` measures what they catch.

mod algebraic;
mod arithmetic;
mod ascent;
mod forgeries;
mod geometry;
mod work;
