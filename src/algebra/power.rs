//! A modulus as a power of its base.

use num_bigint::BigInt;

use crate::certificate::Ranges;

/// A modulus, as base^level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Power {
    pub base: BigInt,
    pub level: u32,
}

impl Power {
    /// With the smallest base, for a modulus from 2 up.
    pub fn of(modulus: &BigInt) -> Self {
        let mut power = Self { base: modulus.clone(), level: 1 };
        let mut degree = 2;
        while u64::from(degree) < power.base.bits() {
            let root = power.base.nth_root(degree);
            if root.pow(degree) == power.base {
                power = Self { base: root, level: power.level * degree };
            } else {
                degree += 1;
            }
        }
        power
    }

    pub fn value(&self) -> BigInt {
        self.base.pow(self.level)
    }

    pub fn levels(&self) -> Ranges {
        Ranges::union([self.level.into()..=self.level.into()]).expect("one level")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_power_has_the_smallest_base() {
        for modulus in 2u32..1100 {
            let powers = (2..=modulus).map(|base| (base, modulus.ilog(base)));
            let (base, level) = powers.into_iter().find(|(b, l)| b.pow(*l) == modulus).unwrap();
            assert_eq!(Power::of(&modulus.into()), Power { base: base.into(), level });
        }
    }
}
