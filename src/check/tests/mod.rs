//! Tests that need no prover. `scripts/mutants.sh` measures what they catch.

mod algebraic;
mod arithmetic;
mod ascent;
mod brute_force;
mod classes;
mod forgeries;
mod forms;
mod geometry;
mod grid;
mod table;
mod work;
