//! The JSON of a periodic level, which at high levels is most of the work.
//!
//! With a, b and c the squared sides of the reduced triangle, q² = a/4N², h² = abc/4N⁴ and
//! ρ² = bc/N². So only a, b and c are converted to base ten, the denominators recur, and the roots
//! need few digits. Where that leaves any doubt, exact arithmetic writes the level instead.

use std::io::Write;
use std::sync::RwLock;

use rug::{Assign, Float, Integer};

use crate::certificate::Enclosure;
use crate::prove::arithmetic::decimal::{power_of_ten, write_decimal};
use crate::prove::geometry::planar::DualLattice;
use crate::prove::numeral::Numeral;

/// Digits of a root beyond those that are written. The error is below one unit of the last.
const GUARD: usize = 7;

const NAMES: [&str; 3] = ["separation", "covering", "mesh_ratio"];

/// A factor made of the primes of 2N, over a denominator, in lowest terms.
struct Cancelled {
    smooth: u64,
    /// The numerator, unless it is 1.
    above: Option<Numeral>,
    /// A slash and the denominator, unless it is 1.
    below: String,
}

struct Denominator {
    value: Integer,
    inverse_root: Float,
    known: RwLock<Vec<Cancelled>>,
}

/// What all pairs share at one level.
pub struct Level {
    level: u32,
    base: Integer,
    /// In the order of `NAMES`.
    denominators: [Denominator; 3],
}

fn precision(digits: u32) -> u32 {
    (digits + 3 + GUARD as u32) * 10 / 3 + 8
}

impl Level {
    pub fn new(level: u32, base: &Integer, modulus: &Integer, digits: u32) -> Self {
        let area = modulus.clone().square();
        let values = [area.clone() << 2u32, area.clone().square() << 2u32, area];
        let denominators = values.map(|value| Denominator {
            inverse_root: Float::with_val(precision(digits), &value).recip_sqrt(),
            value,
            known: RwLock::default(),
        });
        Self { level, base: base.clone(), denominators }
    }
}

impl Denominator {
    const MEMORY: usize = 64;

    /// Writes `smooth`·`rest` over this, where `rest` is coprime to it.
    fn write_quotient(&self, smooth: u64, rest: &Numeral, spare: &mut Numeral, out: &mut Vec<u8>) {
        let mut write = |Cancelled { above, below, .. }: &Cancelled| {
            above.as_ref().map_or(rest, |above| spare.assign_product(above, rest)).write(out);
            out.extend_from_slice(below.as_bytes());
        };
        let known = self.known.read().expect("not poisoned");
        if let Some(cancelled) = known.iter().find(|known| known.smooth == smooth) {
            return write(cancelled);
        }
        drop(known);
        let (above, below) = rug::Rational::from((smooth, &self.value)).into_numer_denom();
        let mut numeral = Numeral::default();
        numeral.assign(&above);
        let below = if below == 1 { String::new() } else { format!("/{below}") };
        let cancelled = Cancelled { smooth, above: (above != 1).then_some(numeral), below };
        write(&cancelled);
        let mut known = self.known.write().expect("not poisoned");
        if known.len() < Self::MEMORY {
            known.push(cancelled);
        }
    }
}

/// Writes levels, and keeps its working space from one to the next.
pub struct Speller {
    digits: u32,
    integers: [Integer; 2],
    /// √a, √(abc) and √(bc).
    roots: [Float; 3],
    scaled: Float,
    /// a, abc and bc without their smooth parts.
    rests: [Numeral; 3],
    spare: Numeral,
    mantissa: Vec<u8>,
}

impl Speller {
    pub fn new(digits: u32) -> Self {
        let float = || Float::new(precision(digits));
        Self {
            digits,
            integers: Default::default(),
            roots: [float(), float(), float()],
            scaled: float(),
            rests: Default::default(),
            spare: Numeral::default(),
            mantissa: Vec::new(),
        }
    }

    pub fn write(&mut self, level: &Level, dual: &DualLattice, out: &mut Vec<u8>) {
        append(out, &["{\"level\": ", itoa::Buffer::new().format(level.level), ", \"basis\": "]);
        for (part, before) in dual.basis.as_flattened().iter().zip(["[[", ", ", "], [", ", "]) {
            append(out, &[before, if part.is_negative() { "\"-" } else { "\"" }]);
            self.spare.assign(part).write(out);
            out.push(b'"');
        }
        append(out, &["]]"]);
        let start = out.len();
        if self.write_radii(level, dual, out).is_none() {
            out.truncate(start);
            write_exactly(dual, self.digits, out);
        }
        out.push(b'}');
    }

    fn write_radii(&mut self, level: &Level, dual: &DualLattice, out: &mut Vec<u8>) -> Option<()> {
        let [a, b, c] = (!dual.collides()).then_some(&dual.norms)?;
        // b and c stand in the places of abc and a until bc is known.
        let long =
            self.take_side(b, 1, &level.base)?.checked_mul(self.take_side(c, 0, &level.base)?)?;
        let ([first, all, others], [root_first, root_all, root_others]) =
            (&mut self.rests, &mut self.roots);
        others.assign_product(first, all);
        root_others.assign(&*root_first * &*root_all);
        let short = self.take_side(a, 0, &level.base)?;
        let ([first, all, others], [root_first, root_all, root_others]) =
            (&mut self.rests, &mut self.roots);
        all.assign_product(first, others);
        root_all.assign(&*root_first * &*root_others);

        for (k, smooth) in [short, short.checked_mul(long)?, long].into_iter().enumerate() {
            append(out, &[", \"", NAMES[k], "\": {\"lo\": \""]);
            self.scaled.assign(&self.roots[k] * &level.denominators[k].inverse_root);
            self.write_ends(out)?;
            append(out, &["\", \"square\": \""]);
            level.denominators[k].write_quotient(smooth, &self.rests[k], &mut self.spare, out);
            append(out, &["\"}"]);
        }
        Some(())
    }

    /// Puts the root of `square`, and its part that is coprime to 2·`base`, in place `k`.
    /// Returns the other part, if it is short.
    fn take_side(&mut self, square: &Integer, k: usize, base: &Integer) -> Option<u64> {
        self.roots[k].assign(square);
        self.roots[k].sqrt_mut();
        let ([rest, shared], twos) = (&mut self.integers, square.find_one(0)?);
        let mut smooth = 1u64.checked_shl(twos)?;
        rest.assign(square >> twos);
        loop {
            shared.assign(rest.gcd_ref(base));
            if *shared == 1 {
                self.rests[k].assign(rest);
                return Some(smooth);
            }
            smooth = smooth.checked_mul(shared.to_u64()?)?;
            rest.div_exact_mut(shared);
        }
    }

    /// The floor and ceiling of `scaled`, unless it is near a short decimal.
    fn write_ends(&mut self, out: &mut Vec<u8>) -> Option<()> {
        let length = self.digits as usize + 2;
        let leading = f64::from(self.scaled.get_exp()? - 1) * std::f64::consts::LOG10_2;
        let shift = (length + GUARD - 1) as i32 - (leading - 1e-6).floor() as i32;
        self.scaled *= &*power_of_ten(shift.try_into().ok()?);
        self.integers[0] = self.scaled.to_integer()?;
        self.mantissa.clear();
        self.spare.assign(&self.integers[0]).write(&mut self.mantissa);

        let point = self.mantissa.len() as i32 - shift;
        let (kept, guard) = self.mantissa.split_at_mut(length);
        if [b'0', b'9'].iter().any(|&end| guard[..GUARD - 2].iter().all(|&digit| digit == end)) {
            return None;
        }
        write_decimal(kept, point, out);
        let last = kept.iter().rposition(|&digit| digit != b'9')?;
        kept[last] += 1;
        kept[last + 1..].fill(b'0');
        append(out, &["\", \"hi\": \""]);
        write_decimal(kept, point, out);
        Some(())
    }
}

#[inline(always)]
fn append(out: &mut Vec<u8>, texts: &[&str]) {
    texts.iter().for_each(|text| out.extend_from_slice(text.as_bytes()));
}

fn write_exactly(dual: &DualLattice, digits: u32, out: &mut Vec<u8>) {
    for (name, radius) in NAMES.iter().zip(dual.radii(digits)) {
        let Enclosure { lo, hi, square } = radius.enclosure;
        let square = square.map_or(String::new(), |square| format!(r#", "square": "{square}""#));
        write!(out, r#", "{name}": {{"lo": "{lo}", "hi": "{hi}"{square}}}"#).expect("in memory");
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;

    #[test]
    fn the_quick_way_writes_what_exact_arithmetic_does() {
        let (mut random, mut quick) = (fastrand::Rng::with_seed(2), 0);
        for round in 0..1500 {
            let base = Integer::from([2, 3, 6, 11, 10, u128::MAX][round % 6]);
            let (digits, power) =
                ([1, 2, 8, 20, 70][round % 5], random.u32(1..[4, 20][round / 750]));
            let modulus = base.clone().pow(power);
            let (level, mut speller) =
                (Level::new(power, &base, &modulus, digits), Speller::new(digits));
            for flatness in [0, 0, 0, 40, 120] {
                let z =
                    [(); 2].map(|()| Integer::from(random.u128(..) >> flatness).pow(3) % &modulus);
                let dual = DualLattice::of(z.each_ref(), &modulus);
                let (mut fast, mut exact) = (Vec::new(), Vec::new());
                write_exactly(&dual, digits, &mut exact);
                if speller.write_radii(&level, &dual, &mut fast).is_some() {
                    assert_eq!(String::from_utf8(fast), String::from_utf8(exact));
                    quick += 1;
                }
            }
        }
        assert!((3000..7000).contains(&quick), "{quick} of 7500 took the quick way");
    }
}
