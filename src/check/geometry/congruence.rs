//! Settles congruent ties once. A lattice has millions of them, in a few layouts.

use std::collections::BTreeSet;

use num_integer::Integer;

use crate::check::geometry::grid::Site;
use crate::check::geometry::patch::Quotient;
use crate::check::rejection::Checked;

const MOST_LAYOUTS: usize = 4096;

/// Where sites are, exactly, in the plane of the unit square.
pub trait Places {
    fn place(&self, site: &Site) -> [Quotient; 2];

    /// The same on one axis, if machine integers hold it.
    fn short(&self, _site: &Site, _axis: usize) -> Option<(i128, i128)> {
        None
    }
}

impl<F: Fn(&Site) -> [Quotient; 2]> Places for F {
    fn place(&self, site: &Site) -> [Quotient; 2] {
        self(site)
    }
}

/// The layouts that have passed one test. Moving all of its sites alike must not change that test.
#[derive(Default)]
pub struct Congruence(BTreeSet<Vec<i128>>);

impl Congruence {
    /// Whether `sites` pass `test`, as they do if a translate of them has.
    pub fn passes(
        &mut self,
        sites: &[Site],
        places: &dyn Places,
        test: impl FnOnce() -> Checked<bool>,
    ) -> Checked<bool> {
        let Some(layout) = layout(sites, places) else { return test() };
        if self.0.contains(&layout) {
            return Ok(true);
        }
        if !test()? {
            return Ok(false);
        }
        if self.0.len() == MOST_LAYOUTS {
            self.0.clear();
        }
        self.0.insert(layout);
        Ok(true)
    }
}

/// For each axis a denominator, and over it where each site is from the first.
fn layout(sites: &[Site], places: &dyn Places) -> Option<Vec<i128>> {
    let mut layout = Vec::with_capacity(2 * sites.len());
    for axis in 0..2 {
        let parts = sites.iter().map(|site| places.short(site, axis));
        let parts: Vec<_> = parts.collect::<Option<_>>()?;
        let unit = parts.iter().try_fold(1, |unit, &(_, below)| common_multiple(unit, below))?;
        let in_units = |&(above, below): &(i128, i128)| match below == unit {
            true => Some(above),
            false => above.checked_mul(unit / below),
        };
        let origin = in_units(parts.first()?)?;
        layout.push(unit);
        for part in &parts[1..] {
            layout.push(in_units(part)?.checked_sub(origin)?);
        }
    }
    Some(layout)
}

/// Of two positive numbers. Most often the less divides the greater.
fn common_multiple(a: i128, b: i128) -> Option<i128> {
    let (less, greater) = (a.min(b), a.max(b));
    if less == 1 || less == greater {
        return Some(greater);
    }
    greater.checked_mul(less / less.gcd(&(greater % less)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_common_multiple_is_the_least() {
        for (a, b) in (1..30).flat_map(|a| (1..30).map(move |b| (a, b))) {
            assert_eq!(common_multiple(a, b), Some(a.lcm(&b)));
        }
    }

    /// A site's node is its place in twelfths, which it gives in lowest terms.
    struct Twelfths;

    impl Places for Twelfths {
        fn place(&self, site: &Site) -> [Quotient; 2] {
            site.node.map(|part| (part.into(), 12.into()))
        }

        fn short(&self, site: &Site, axis: usize) -> Option<(i128, i128)> {
            let part = i128::from(site.node[axis]);
            Some((part / part.gcd(&12), 12 / part.gcd(&12)))
        }
    }

    #[test]
    fn only_a_translate_passes_untested_whatever_its_denominators() {
        let pair = |from, to| [from, to].map(|x| Site { node: [x, 0], index: 0 });
        let ends = || (0..=12).flat_map(|from| (0..=12).map(move |to| (from, to)));
        let mut translates = 0;
        for (from, to) in ends() {
            let mut known = Congruence::default();
            known.passes(&pair(from, to), &Twelfths, || Ok(true)).unwrap();
            for (start, end) in ends() {
                if known.passes(&pair(start, end), &Twelfths, || Ok(false)).unwrap() {
                    assert_eq!(end - start, to - from);
                    translates += usize::from(start != from);
                }
            }
        }
        assert!(translates > 100, "{translates}");
    }

    #[test]
    fn sites_without_short_places_are_always_tested() {
        let places = |site: &Site| site.node.map(|part| (part.into(), 1.into()));
        let (sites, mut known) = ([Site { node: [0, 0], index: 0 }], Congruence::default());
        for passes in [true, false] {
            assert_eq!(known.passes(&sites, &places, || Ok(passes)).unwrap(), passes);
        }
    }
}
