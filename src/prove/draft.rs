//! A certificate whose periodic levels are not spelt out yet.
//!
//! They are most of a large one, so it can be written a few pairs at a time, in little memory.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::certificate::{Certificate, TorusLevel};
use crate::prove::geometry::tower::Tower;

/// The JSON of a pair's list before it is filled, up to its closing bracket.
const GAP: &str = "\"periodic\": [";
/// The white space before each item of that list, and before its end.
const INDENT: [&str; 2] = ["\n        ", "\n      "];

/// The levels that a thread spells before they are written.
const BATCH: usize = 1024;

pub struct Draft {
    outline: Certificate,
    /// What fills the list `periodic` of each pair, unless `outline` is complete.
    tower: Option<Tower>,
}

impl From<Certificate> for Draft {
    fn from(complete: Certificate) -> Self {
        Self { outline: complete, tower: None }
    }
}

/// Each pair of a design made of lattices, with its list of periodic levels.
fn lists(certificate: &mut Certificate) -> Vec<([usize; 2], &mut Vec<TorusLevel>)> {
    match certificate {
        Certificate::Nested(c) => {
            c.pairs.iter_mut().map(|p| ([p.i, p.j], &mut p.periodic)).collect()
        }
        Certificate::Lattice(c) => {
            c.pairs.iter_mut().map(|p| ([p.i, p.j], &mut p.periodic)).collect()
        }
        Certificate::Kronecker(_) | Certificate::Optimum(_) => Vec::new(),
    }
}

impl Draft {
    pub(super) fn new(outline: Certificate, tower: Tower) -> Self {
        Self { outline, tower: Some(tower) }
    }

    /// Its problem and summary are complete.
    pub fn outline(&self) -> &Certificate {
        &self.outline
    }

    pub fn finish(mut self) -> Certificate {
        let Some(tower) = &self.tower else { return self.outline };
        lists(&mut self.outline).into_par_iter().for_each_init(Vec::new, |json, (pair, list)| {
            json.clear();
            json.push(b'[');
            tower.write_periodic(pair, "", json);
            json.push(b']');
            *list = serde_json::from_slice(json).expect("levels are spelt in the format");
        });
        self.outline
    }

    /// Writes the JSON of what `finish` would give: each batch of pairs while the next is spelt.
    pub fn write_json(&mut self, mut out: impl Write + Send) -> io::Result<()> {
        let Some(tower) = &self.tower else { return self.outline.write_json(out) };
        let outline = self.outline.to_json();
        let mut pieces = outline.split_inclusive(GAP);
        let pairs = lists(&mut self.outline).into_iter().map(|(pair, _)| pair);
        let pairs: Vec<_> = pairs.zip(pieces.by_ref()).collect();

        let (mut ready, mut next) = (Vec::<Vec<u8>>::new(), Vec::new());
        let size = rayon::current_num_threads() * BATCH.div_ceil(tower.torus.len());
        for batch in pairs.chunks(size).chain([&[][..]]) {
            next.resize_with(batch.len(), Vec::new);
            let spell = |((pair, before), json): (&(_, &str), &mut Vec<u8>)| {
                json.clear();
                json.extend_from_slice(before.as_bytes());
                tower.write_periodic(*pair, INDENT[0], json);
                json.extend_from_slice(INDENT[1].as_bytes());
            };
            let write = || ready.iter().try_for_each(|json| out.write_all(json));
            let spell_all = || batch.par_iter().zip(&mut next).with_max_len(1).for_each(spell);
            rayon::join(write, spell_all).0?;
            std::mem::swap(&mut ready, &mut next);
        }
        pieces.try_for_each(|end| out.write_all(end.as_bytes()))
    }
}
