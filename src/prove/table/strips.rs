//! Upright strips, and the order of sites in them: by strip, and then upward.

use super::prefix::Site;

/// About this many sites are sorted at a time. Bands of a power of 2 would collide in the cache.
const BAND: usize = 4000;

/// From 8 to 16 the bits of a double count steps of 2^−49, so none is converted.
#[derive(Clone, Copy)]
pub struct Strips {
    /// A strip is 2 to this many steps wide.
    bits: u32,
}

impl Strips {
    /// With a step to spare for rounding.
    pub fn of(width: f64) -> Self {
        Self { bits: (steps(width) - steps(0.0) + 2).next_power_of_two().ilog2() }
    }

    #[inline]
    fn number(self, x: f64) -> u64 {
        steps(x) >> self.bits
    }

    /// Whether the next strip starts within `width` of `site`.
    #[inline]
    pub fn is_crossed(self, site: &Site, width: f64) -> bool {
        self.number(site.at[0] + width) != self.number(site.at[0])
    }

    /// Where `site` sorts, once moved `across` some strips and up by `rise`.
    #[inline]
    pub fn place(self, site: &Site, across: u64, rise: f64) -> u128 {
        let strip = self.number(site.at[0]).wrapping_add(across);
        u128::from(strip) << 64 | u128::from(steps(site.at[1] + rise))
    }

    /// Two counting sorts by the leading part of the place, which few sites of a design share.
    /// The first makes bands that fit the cache.
    pub fn sorted(self, sites: impl Iterator<Item = Site> + Clone) -> Vec<Site> {
        let mut sorted = vec![Site::default(); sites.clone().count()];
        let [first, last] = [0.0, 1.0].map(|x| self.number(x).cast_signed());
        let width = sorted.len().min(BAND).next_power_of_two();
        let count = sorted.len().div_ceil(BAND);
        let ranks = count * width;
        let scale = ranks as f64 / (last - first + 1) as f64;
        let rank = |site: &Site| {
            let strips = (self.number(site.at[0]).cast_signed() - first) as f64;
            (((strips + site.at[1].clamp(0.0, 1.0)) * scale) as u32 as usize).min(ranks - 1)
        };
        let mut unsorted = Vec::new();
        let bands =
            count_out(sites, &mut sorted, count, |site| rank(site) >> width.trailing_zeros());
        for ends in bands.windows(2) {
            let band = &mut sorted[ends[0]..ends[1]];
            band.clone_into(&mut unsorted);
            let ties =
                count_out(unsorted.iter().copied(), band, width, |site| rank(site) & (width - 1));
            for ends in ties.windows(2).filter(|ends| ends[1] > ends[0] + 1) {
                band[ends[0]..ends[1]].sort_unstable_by_key(|site| self.place(site, 0, 0.0));
            }
        }
        sorted
    }
}

/// Fills `sorted` by a `key` below `keys`. Returns where each key starts, and where the last ends.
fn count_out(
    sites: impl Iterator<Item = Site> + Clone,
    sorted: &mut [Site],
    keys: usize,
    key: impl Fn(&Site) -> usize,
) -> Vec<usize> {
    let mut starts = vec![0; keys + 1];
    for site in sites.clone() {
        starts[key(&site)] += 1;
    }
    let mut end = 0;
    for start in &mut starts {
        end += *start;
        *start = end;
    }
    for site in sites {
        let start = &mut starts[key(&site)];
        *start -= 1;
        sorted[*start] = site;
    }
    starts
}

/// For a `length` from −4 to 4.
#[inline]
fn steps(length: f64) -> u64 {
    (length + 12.0).to_bits()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counting_sorts_as_comparing_does() {
        let mut random = fastrand::Rng::with_seed(22);
        for (count, width) in [(1, 0.1), (2, 1.5), (100, 0.1), (9000, 1e-12), (9000, 0.01)] {
            // Copies lie outside the square, and the points of a grid share their places.
            let mut part = || match random.bool() {
                true => 1.2 * random.f64() - 0.1,
                false => f64::from(random.u8(..=8)) / 8.0,
            };
            let site = |row| Site { at: [part(), part()], row, shift: [0, 0] };
            let (sites, strips): (Vec<_>, _) = ((0..count).map(site).collect(), Strips::of(width));
            let mut sorted = strips.sorted(sites.iter().copied());
            assert!(sorted.is_sorted_by_key(|site| strips.place(site, 0, 0.0)));
            sorted.sort_by_key(|site| site.row);
            assert!(sorted.iter().map(|it| it.at).eq(sites.iter().map(|it| it.at)));
        }
    }
}
