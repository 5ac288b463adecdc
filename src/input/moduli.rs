//! The numbers of points at which a lattice is measured, as powers of one base.

use num_bigint::BigInt;

use super::numbers::{items, no_thousands_group, parse_integer, parse_list};
use super::spec::{Spec, flag};
use super::wording::refuse;
use crate::algebra::{Power, is_prime};
use crate::certificate::limits::{MODULUS_BITS, PRIME_DIGITS};
use crate::certificate::{Integer, Ranges, quoted};
use crate::error::Result;

pub struct Moduli {
    pub base: BigInt,
    /// The levels on the torus.
    pub levels: Ranges,
    /// The levels in the square.
    pub euclidean: Option<Ranges>,
}

impl Moduli {
    /// From the flags, or else the modulus that `origin`, the source of the vector, has `published`.
    pub fn of(spec: &Spec, published: Option<&Power>, origin: &str) -> Result<Self> {
        let points = flag("--points", &spec.points, parse_moduli)?;
        let base = flag("--base", &spec.base, parse_modulus)?;
        match (points.as_deref(), flag("--levels", &spec.levels, parse_list)?, published) {
            (Some(_), Some(_), _) => refuse!("give --points or --levels, not both"),
            (None, Some(levels), _) => {
                let own = published.filter(|power| power.level > 1).map(|power| power.base.clone());
                let euclidean = spec.square(Some(&levels))?;
                Ok(Self { base: base.or(own).unwrap_or(2.into()), levels, euclidean })
            }
            _ if base.is_some() => refuse!("--base goes with --levels; add them, or leave it out"),
            (Some([points]), None, _) => Self::single(spec, &prime_power_or_own_base(points)),
            (Some(list), None, _) => Self::several(spec, list),
            (None, None, Some(power)) => Self::single(spec, power),
            (None, None, None) => refuse!(
                "{origin} holds no modulus; give the number of points with --points N, \
                 or --levels 10..20 for powers of 2"
            ),
        }
    }

    fn single(spec: &Spec, modulus: &Power) -> Result<Self> {
        let euclidean = single_square(spec, modulus)?;
        Ok(Self { base: modulus.base.clone(), levels: modulus.levels(), euclidean })
    }

    /// Where `--points` lists numbers of points, so does `--euclidean`.
    fn several(spec: &Spec, moduli: &[BigInt]) -> Result<Self> {
        let base = Power::of(&moduli[0]).base;
        let levels = levels_of(moduli, &base).map_err(|error| error.about("--points"))?;
        let euclidean = flag("--euclidean", &spec.euclidean, |text| match text.trim() {
            "" => Ok(levels.clone()),
            list => levels_of(&parse_moduli(list)?, &base),
        })?;
        Ok(Self { base, levels, euclidean })
    }

    /// The levels of either metric.
    pub fn measured(&self) -> Ranges {
        self.levels.with(self.euclidean.as_ref())
    }

    /// The largest modulus, unless it is so large that the limits will refuse the problem.
    pub fn top(&self) -> Option<BigInt> {
        let measured = self.measured();
        let least_bits = measured.last().saturating_mul((self.base.bits() - 1).into());
        (least_bits <= u128::from(MODULUS_BITS)).then(|| self.base.pow(measured.top()))
    }
}

fn prime_power_or_own_base(modulus: &BigInt) -> Power {
    let power = Power::of(modulus);
    let is_of_prime = Integer::from(&power.base).digits() <= PRIME_DIGITS && is_prime(&power.base);
    if is_of_prime { power } else { Power { base: modulus.clone(), level: 1 } }
}

fn levels_of(moduli: &[BigInt], base: &BigInt) -> Result<Ranges> {
    let mut levels = Vec::new();
    for modulus in moduli {
        let mut power = base.clone();
        let mut level = 1;
        while power < *modulus {
            power *= base;
            level += 1;
        }
        if power != *modulus {
            refuse!(
                "{modulus} is not a power of {base}, and the numbers of points in one certificate \
                 are powers of one base, such as 256,1024; certify it separately"
            );
        }
        levels.push(level..=level);
    }
    Ok(Ranges::union(levels).expect("a list has an item"))
}

pub fn parse_modulus(text: &str) -> Result<BigInt> {
    let modulus = parse_integer(text)?;
    if modulus < 2.into() {
        refuse!("it must be at least 2, not {modulus}");
    }
    Ok(modulus)
}

/// `1021` or `256,2^10`.
pub fn parse_moduli(text: &str) -> Result<Vec<BigInt>> {
    let items = items(text);
    if items.iter().any(|item| item.contains("..")) {
        refuse!(
            "{} is a range, but a lattice grows by powers of its base; list them, as in 256,512, \
             or give their exponents, as in --levels 8..12",
            quoted(text)
        );
    }
    items[1..].iter().try_for_each(|item| no_thousands_group(item))?;
    items.iter().map(|item| parse_modulus(item)).collect()
}

/// With one modulus, `--euclidean` names that size, or levels of a file's own modulus.
fn single_square(spec: &Spec, single: &Power) -> Result<Option<Ranges>> {
    let (modulus, own) = (single.value(), single.levels());
    if spec.euclidean.as_deref().is_some_and(|text| parse_integer(text).is_ok_and(|n| n == modulus))
    {
        return Ok(Some(own));
    }
    let square = spec.square(Some(&own))?;
    if let Some(list) = square.as_ref().filter(|&list| *list != own)
        && (spec.points.is_some() || list.last() > own.last())
    {
        refuse!(
            "--euclidean {list} does not name this lattice, which has {modulus} points; \
             use a bare --euclidean, or --levels to measure several sizes"
        );
    }
    Ok(square)
}
