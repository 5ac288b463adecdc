//! What the periodic mesh ratio of a lattice says of its Euclidean one (Lemma 43).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::certificate::{Certificate, Design, Enclosure, End, Field};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::ceil_sqrt;
use crate::check::arithmetic::value::Value;

/// Shows that a certificate measures pairs of coordinates of lattices that hold the origin.
///
/// Both ends increase with the periodic ratio, so they hold for a worst value and a supremum too.
#[derive(Clone, Copy, Debug)]
pub struct Unshifted {
    /// The decimal places of an enclosure. A mesh ratio is at least 1, so they keep the digits.
    places: u32,
}

impl Unshifted {
    pub fn of(certificate: &Certificate) -> Option<Self> {
        let applies = match certificate {
            Certificate::Nested(_) | Certificate::Lattice(_) => true,
            Certificate::Optimum(search) => matches!(search.problem.field, Field::Nested(_)),
            Certificate::Projections(own) => match own.problem.design {
                Design::Nested { .. } | Design::HigherNested { .. } | Design::Lattice { .. } => {
                    own.problem.projections == 2
                }
                Design::Table { .. }
                | Design::Kronecker { .. }
                | Design::HigherKronecker { .. }
                | Design::Alpha { .. } => false,
            },
            Certificate::Alpha(_) | Certificate::Kronecker(_) | Certificate::Points(_) => false,
        };
        applies.then(|| Self { places: certificate.posed().digits() + 2 })
    }

    /// ρ² is at least this, if ρ_per² is at least `periodic`.
    pub fn least_square(self, periodic: &Fraction) -> Fraction {
        if periodic.is_infinite() {
            return Fraction::infinity();
        }
        let excess = (periodic.above() - periodic.below()).max(BigInt::ZERO);
        Fraction::new(excess * 4u8, periodic.below().clone())
    }

    /// ρ² is at most this, if ρ_per² is at most `periodic`.
    pub fn greatest_square(self, periodic: &Fraction) -> Fraction {
        if periodic.is_infinite() { Fraction::infinity() } else { periodic * 4 }
    }

    /// Of the Euclidean ratio, rounded outward.
    pub fn enclosure(self, periodic: &Enclosure) -> Enclosure {
        let periodic = Value::claimed(periodic);
        let lo = self.least_square(periodic.least_square());
        let hi = self.greatest_square(periodic.greatest_square());
        Enclosure {
            lo: self.root(&lo, |above, below| (above / below).sqrt(), "0"),
            hi: self.root(&hi, |above, below| ceil_sqrt(&above.div_ceil(below)), "inf"),
            square: None,
        }
    }

    /// √`square` as a decimal, or `widest` if that is past the length of a number.
    fn root(self, square: &Fraction, round: fn(BigInt, &BigInt) -> BigInt, widest: &str) -> End {
        let text = if square.is_infinite() {
            "inf".to_owned()
        } else {
            let unit = BigInt::from(10).pow(self.places);
            let scaled = round(square.above().abs() * unit.pow(2), square.below());
            let (units, decimals) = scaled.div_rem(&unit);
            format!("{units}.{decimals:0width$}", width = self.places as usize)
        };
        End::try_from(text).or_else(|_| widest.to_owned().try_into()).expect("0 and inf are ends")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ends_are_rounded_outward() {
        let end = |text: &str| End::try_from(text.to_owned()).unwrap();
        for (lo, hi, square, expected) in [
            ("1.24", "1.26", Some("25/16"), "[1.500, 2.500]"),
            ("1.41", "1.42", Some("2"), "[2.000, 2.829]"),
            ("1.41", "1.42", None, "[1.988, 2.840]"),
            ("22.24623", "22.24624", None, "[44.447, 44.493]"),
            ("0.5", "1.0005", None, "[0.000, 2.001]"),
            ("-3", "inf", None, "[0.000, inf]"),
            ("inf", "inf", None, "[inf, inf]"),
        ] {
            let square = square.map(|text| text.to_owned().try_into().unwrap());
            let periodic = Enclosure { lo: end(lo), hi: end(hi), square };
            assert_eq!(Unshifted { places: 3 }.enclosure(&periodic).to_string(), expected);
        }
    }
}
