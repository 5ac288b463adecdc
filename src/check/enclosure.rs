//! The rules that hold a stored enclosure to the checker's own value.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::certificate::{Enclosure, Rational};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::rejection::{Checked, Rule, ensure};

/// The relative width 10^−digits that the problem promises for every enclosure.
#[derive(Clone, Copy)]
pub struct Digits(pub u32);

impl Digits {
    /// `stored` holds `value`, has the square exactly when the value is exact, and is narrow.
    pub fn encloses(self, name: &str, stored: &Enclosure, value: impl Into<Value>) -> Checked {
        let Self(digits) = self;
        let value = value.into();
        let lo = Fraction::from(&stored.lo);
        let hi = Fraction::from(&stored.hi);
        let inside = lo.signed_square() <= *value.least_square()
            && *value.greatest_square() <= hi.signed_square();
        let shown = digits as usize + 4;
        ensure!(inside, Enclosure, "{name} is {value:.shown$}, not proved to lie in {stored}");
        exact_square(name, stored.square.as_ref(), &value)?;
        let narrow = self.is_narrow(&lo, &hi);
        ensure!(narrow, Width, "{name} is {stored}, wider than {digits} digits allow");
        Ok(())
    }

    /// Compares over a common denominator, which makes [∞, ∞] narrow and [x, ∞] wide.
    pub fn is_narrow(self, lo: &Fraction, hi: &Fraction) -> bool {
        let lower = lo.above() * hi.below();
        let upper = hi.above() * lo.below();
        (&upper - &lower) * BigInt::from(10).pow(self.0) <= lower.abs().min(upper.abs())
    }

    /// The stored q, h and ρ enclose the checker's.
    pub fn radii(self, stored: [&Enclosure; 3], [q, h, ratio]: &[Value; 3]) -> Checked {
        self.encloses("the separation", stored[0], q)?;
        self.encloses("the radius of the hole", stored[1], h)?;
        self.encloses("the mesh ratio", stored[2], ratio)
    }
}

fn exact_square(name: &str, stored: Option<&Rational>, value: &Value) -> Checked {
    let exact = match value {
        Value::Exact(square) if !square.is_infinite() => Some(square),
        Value::Exact(_) | Value::Between(..) => None,
    };
    if stored.map(Fraction::from).as_ref() == exact {
        return Ok(());
    }
    let own = exact.map_or("none".into(), |own| format!("{}/{}", own.above(), own.below()));
    let found = stored.map_or("none", Rational::as_str);
    Err(Rule::ExactSquare.broken(format!("the exact square of {name} is {own}, not {found}")))
}
