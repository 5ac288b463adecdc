//! A certificate whose periodic levels are not spelt out yet.
//!
//! They are most of a large one, so it can be written a few pairs at a time, in little memory.

use std::io::{self, Write};

use rayon::prelude::*;
use serde::Serialize;

use super::tower::Tower;

use crate::certificate::{Certificate, LatticePair, NestedPair, PairWriter, TorusLevel, pair_json};

pub struct Draft {
    /// Complete but for the `periodic` list of each pair, if there is a `tower`.
    outline: Certificate,
    tower: Option<Tower>,
}

/// An entry of `pairs` that has periodic levels.
trait Pair: Serialize + Send + Sync {
    fn levels(&mut self) -> ([usize; 2], &mut Vec<TorusLevel>);

    fn fill(&mut self, tower: &Tower) {
        let (pair, levels) = self.levels();
        *levels = tower.periodic(pair);
    }
}

impl Pair for NestedPair {
    fn levels(&mut self) -> ([usize; 2], &mut Vec<TorusLevel>) {
        ([self.i, self.j], &mut self.periodic)
    }
}

impl Pair for LatticePair {
    fn levels(&mut self) -> ([usize; 2], &mut Vec<TorusLevel>) {
        ([self.i, self.j], &mut self.periodic)
    }
}

impl From<Certificate> for Draft {
    fn from(complete: Certificate) -> Self {
        Self { outline: complete, tower: None }
    }
}

impl Draft {
    pub(super) fn new(outline: Certificate, tower: Tower) -> Self {
        Self { outline, tower: Some(tower) }
    }

    pub fn finish(mut self) -> Certificate {
        match (&mut self.outline, &self.tower) {
            (Certificate::Nested(nested), Some(tower)) => fill(&mut nested.pairs, tower),
            (Certificate::Lattice(lattice), Some(tower)) => fill(&mut lattice.pairs, tower),
            _ => {}
        }
        self.outline
    }

    /// Only its problem and summary are whole.
    pub fn outline(&self) -> &Certificate {
        &self.outline
    }

    /// Writes what `finish` would give, and uses up the pairs.
    pub fn write_json(&mut self, out: impl Write + Send) -> io::Result<()> {
        match (&mut self.outline, &self.tower) {
            (Certificate::Nested(nested), Some(tower)) => {
                let pairs = std::mem::take(&mut nested.pairs);
                stream(pairs, tower, PairWriter::after(&self.outline, out)?)
            }
            (Certificate::Lattice(lattice), Some(tower)) => {
                let pairs = std::mem::take(&mut lattice.pairs);
                stream(pairs, tower, PairWriter::after(&self.outline, out)?)
            }
            _ => self.outline.write_json(out),
        }
    }
}

fn fill(pairs: &mut [impl Pair], tower: &Tower) {
    pairs.par_iter_mut().for_each(|pair| pair.fill(tower));
}

/// Writes each batch of pairs while the next is spelt.
fn stream<W: Write + Send>(
    mut pairs: Vec<impl Pair>,
    tower: &Tower,
    mut out: PairWriter<W>,
) -> io::Result<()> {
    const ENTRIES_A_THREAD: usize = 2048;
    let batch = rayon::current_num_threads() * ENTRIES_A_THREAD.div_ceil(tower.torus.len());
    let (mut ready, mut next) = (Vec::<Vec<u8>>::new(), Vec::new());
    for pairs in pairs.chunks_mut(batch) {
        next.resize_with(pairs.len(), Vec::new);
        let spell = || {
            pairs.par_iter_mut().zip(&mut next).with_max_len(1).for_each(|(pair, json)| {
                pair.fill(tower);
                pair_json(pair, json);
                *pair.levels().1 = Vec::new();
            });
        };
        rayon::join(|| ready.iter().try_for_each(|json| out.push(json)), spell).0?;
        std::mem::swap(&mut ready, &mut next);
    }
    ready.iter().try_for_each(|json| out.push(json))?;
    out.close()
}
