//! Measures congruent sites once. A lattice has millions of ties, in a few layouts.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_integer::Integer;

use super::prefix::{Prefix, Site};
use crate::error::Result;

const MEMORY: usize = 1 << 12;

/// How layouts compare with the best so far, in a measure that no translation changes.
pub struct Layouts<'a> {
    prefix: Prefix<'a>,
    known: BTreeMap<Vec<i128>, Ordering>,
}

impl<'a> Layouts<'a> {
    pub fn new(prefix: Prefix<'a>) -> Self {
        Self { prefix, known: BTreeMap::new() }
    }

    /// For when the best has changed.
    pub fn forget(&mut self) {
        self.known.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.known.is_empty()
    }

    pub fn known(&self, sites: &[Site]) -> Option<Ordering> {
        self.known.get(&self.layout(sites)?).copied()
    }

    pub fn compare(
        &mut self,
        sites: &[Site],
        measure: impl FnOnce() -> Result<Ordering>,
    ) -> Result<Ordering> {
        let Some(layout) = self.layout(sites) else { return measure() };
        if let Some(&order) = self.known.get(&layout) {
            return Ok(order);
        }
        if self.known.len() == MEMORY {
            self.forget();
        }
        let order = measure()?;
        self.known.insert(layout, order);
        Ok(order)
    }

    /// The steps from each site to the next, as quotients that only translates share.
    fn layout(&self, sites: &[Site]) -> Option<Vec<i128>> {
        let mut layout = Vec::with_capacity(4 * sites.len());
        for (axis, column) in self.prefix.axes.into_iter().enumerate() {
            let mut parts = sites.iter().map(|site| {
                let (above, below) = column.exact_short(site.row as usize)?;
                Some((above.checked_add(below * i128::from(site.shift[axis]))?, below))
            });
            let mut from = parts.next()??;
            for to in parts {
                layout.extend(step(from, to?)?);
                from = to?;
            }
        }
        Some(layout)
    }
}

/// c/d − a/b, over the least common multiple of b and d.
fn step((a, b): (i128, i128), (c, d): (i128, i128)) -> Option<[i128; 2]> {
    if b == d {
        return Some([c.checked_sub(a)?, b]);
    }
    let shared = b.min(d).gcd(&(b.max(d) % b.min(d)));
    let above = c.checked_mul(b / shared)?.checked_sub(a.checked_mul(d / shared)?)?;
    Some([above, b.checked_mul(d / shared)?])
}
