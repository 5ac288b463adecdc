//! The two conditions of Lemma 37 on a model. Fields and vectors choose their bits to meet both.

use num_bigint::BigInt;

use crate::check::arithmetic::fraction::Fraction;
use crate::check::space::coordinate::Coordinate;

/// The nodes of three points, where α is `short` units of 2^−`bits` below a half.
fn nodes(short: u8, bits: u64) -> Result<Vec<i64>, String> {
    let step = (BigInt::from(1) << (bits - 1)) - short;
    Coordinate::Model { step, bits }.nodes(3, &Fraction::whole(1)).map_err(|own| own.to_string())
}

#[test]
fn a_model_must_be_finer_than_the_grid() {
    assert_eq!(nodes(0, 56).unwrap(), [0, 1 << 51, 0]);
    assert_eq!(nodes(0, 55).unwrap_err(), "rule enclosure: α is not known to enough digits");
}

#[test]
fn a_point_of_a_model_must_be_clear_of_the_boundary() {
    assert_eq!(nodes(3, 60).unwrap(), [0, (1 << 51) - 1, (1 << 52) - 1]);
    let cause = "rule enclosure: point 2 is too near the boundary to be placed";
    assert_eq!(nodes(2, 60).unwrap_err(), cause);
}
