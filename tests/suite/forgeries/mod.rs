//! Each test edits a true certificate into a false or malformed one, and states its diagnostic.
//!
//! A test's name starts with the rule that rejects it. A new file of forgeries needs only its
//! `mod` line.

mod forgery;
mod suite;

mod alpha;
mod bases;
mod brief;
mod closest_pairs;
mod enclosures;
mod fields;
mod higher;
mod holes;
mod kronecker_suprema;
mod least_suprema;
mod lifts;
mod limits;
mod malformed;
mod nested_suprema;
mod obligations;
mod optima;
mod projections;
mod refutations;
mod screens;
mod tables;
mod worst;
