//! The boxes and weights with which the checker proves a covering, written down for `formal/Boxes.v`.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use num_bigint::BigInt;

use super::effort::{self, Effort};
use super::table::Prefix;
use crate::advice;
use crate::certificate::limits::WorkLimit;
use crate::check::advice::{Advice, Adviser, Cuboid, Guide, LatticeAdvice, Scene};
use crate::check::{Fraction, Workers, is_settled, is_table_covered};

#[derive(Default)]
pub struct Boxes {
    /// Each box with its depth. One that is cut comes before its lower part, and that before its upper.
    steps: Vec<(usize, Step)>,
    /// The sites that have a weight: a row, and the sides by which it is moved on each axis.
    sites: Vec<(usize, Vec<i64>)>,
    pub effort: Effort,
}

enum Step {
    /// Sites are numbered from 1.
    Weigh(Vec<(usize, u64)>),
    Halve(usize),
    Cut(usize, i64),
}

impl Boxes {
    /// Those that show balls of `radius` about the points to cover the region, if Coq can test
    /// them within the effort `most`.
    pub fn find(prefix: &Prefix, radius: &Fraction, most: Effort) -> Option<Self> {
        let recorder = Recorder { boxes: Arc::default(), rows: prefix.first, most };
        let workers = Workers {
            threads: 1,
            work_limit: WorkLimit::Kept,
            adviser: &recorder,
            progress: &|_, _| {},
        };
        let Prefix { columns, has_own_units, metric, first, .. } = prefix;
        let is_covered =
            is_table_covered(columns, *has_own_units, *metric, *first, radius, workers);
        is_covered.then(|| std::mem::take(&mut *recorder.boxes.lock().expect("nothing panicked")))
    }

    /// The row of each site.
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        self.sites.iter().map(|(row, _)| *row)
    }

    /// A list of the type `list (Z * list Z)`.
    pub fn sites(&self) -> String {
        let sites = self.sites.iter().map(|(row, shifts)| {
            let moved = shifts.iter().rposition(|&shift| shift != 0).map_or(0, |axis| axis + 1);
            let shifts: Vec<_> = shifts[..moved].iter().map(i64::to_string).collect();
            format!("({row},[{}])", shifts.join(";"))
        });
        format!("[{}]%Z", sites.collect::<Vec<_>>().join("; "))
    }

    /// A term of the type `boxes`, with a line for each box that has weights.
    pub fn tree(&self) -> String {
        let mut text = String::new();
        for (index, (depth, step)) in self.steps.iter().enumerate() {
            text += &match step {
                Step::Halve(axis) => format!("(Halve {axis} "),
                Step::Cut(axis, place) => format!("(Cut {axis} {place} "),
                Step::Weigh(weights) => {
                    let list: String =
                        weights.iter().map(|(k, w)| format!("(W {k} {w} ")).collect();
                    let next = self.steps.get(index + 1).map_or(0, |(depth, _)| *depth);
                    format!("(Box {list}E{}\n", ")".repeat(weights.len() + 1 + depth - next))
                }
            };
        }
        text.trim_end().to_owned()
    }
}

/// Passes on the usual advice, and keeps what the checker does with it.
struct Recorder {
    boxes: Arc<Mutex<Boxes>>,
    rows: usize,
    most: Effort,
}

impl Adviser for Recorder {
    fn guide<'a>(&self, scene: &'a Scene) -> Guide<'a> {
        let mut guide = advice::Adviser.guide(scene);
        let mut sites = Sites::new(scene, self.rows);
        let (boxes, most) = (Arc::clone(&self.boxes), self.most);
        Box::new(move |cuboid, depth| {
            let mut boxes = boxes.lock().expect("nothing panicked");
            let advice = guide(cuboid, depth);
            let step = match (shortest(scene, cuboid, &advice.weights), advice.cut) {
                (Some(weights), _) => {
                    boxes.effort += effort::of_box(weights.len(), cuboid.low.len());
                    let numbered = |(site, weight)| (sites.number(site, &mut boxes), weight);
                    Step::Weigh(weights.into_iter().map(numbered).collect())
                }
                (None, Some((axis, place))) => {
                    let is_middle = place == cuboid.low[axis].midpoint(cuboid.high[axis]);
                    boxes.effort += effort::of_cut(is_middle);
                    if is_middle { Step::Halve(axis) } else { Step::Cut(axis, place) }
                }
                (None, None) => return advice,
            };
            boxes.steps.push((depth, step));
            // With neither weights nor a cut, the checker gives up.
            if boxes.effort > most { Advice::default() } else { advice }
        })
    }

    fn lattice(&self, modulus: &BigInt, vector: &[BigInt], neighbours: bool) -> LatticeAdvice {
        advice::Adviser.lattice(modulus, vector, neighbours)
    }

    fn roots(&self, coefficients: &[BigInt], bits: u64) -> Vec<[BigInt; 2]> {
        advice::Adviser.roots(coefficients, bits)
    }
}

/// If `weights` settle the box, their fewest leading bits that do. Coq's time grows with the bits.
fn shortest(scene: &Scene, cuboid: &Cuboid, weights: &[(usize, u64)]) -> Option<Vec<(usize, u64)>> {
    if !is_settled(scene, cuboid, weights) {
        return None;
    }
    let rounded = |bits: u32| {
        let short = weights.iter().map(|&(site, own)| (site, (own + (1 << bits >> 1)) >> bits));
        short.filter(|&(_, weight)| weight > 0).collect::<Vec<_>>()
    };
    let length = weights.iter().map(|(_, weight)| weight).max()?.ilog2();
    (0..=length).rev().map(rounded).find(|short| is_settled(scene, cuboid, short))
}

/// Numbers the sites of a scene as they are used, and finds the row that each is a copy of.
struct Sites<'a> {
    scene: &'a Scene,
    /// The row at each place, with opposite faces joined.
    rows: HashMap<Vec<i64>, usize>,
    row_count: usize,
    numbers: HashMap<usize, usize>,
}

impl<'a> Sites<'a> {
    /// The first `row_count` sites of the scene are the rows themselves.
    fn new(scene: &'a Scene, row_count: usize) -> Self {
        let mut sites = Self { scene, rows: HashMap::new(), row_count, numbers: HashMap::new() };
        sites.rows = (0..row_count).map(|row| (sites.place(row), row)).collect();
        sites
    }

    fn node(&self, site: usize) -> &[i64] {
        let dimension = self.scene.region.high.len();
        &self.scene.sites[site * dimension..][..dimension]
    }

    /// The region is one unit longer than its rounded sides, which may be 0.
    fn sides(&self) -> impl Iterator<Item = i64> {
        self.scene.region.high.iter().map(|high| (high - 1).max(1))
    }

    fn place(&self, site: usize) -> Vec<i64> {
        self.node(site).iter().zip(self.sides()).map(|(x, side)| x.rem_euclid(side)).collect()
    }

    fn number(&mut self, site: usize, boxes: &mut Boxes) -> usize {
        if let Some(&number) = self.numbers.get(&site) {
            return number;
        }
        let row = if site < self.row_count { site } else { self.rows[&self.place(site)] };
        let ends = self.node(site).iter().zip(self.node(row)).zip(self.sides());
        boxes.sites.push((row, ends.map(|((copy, own), side)| (copy - own) / side).collect()));
        self.numbers.insert(site, boxes.sites.len());
        boxes.sites.len()
    }
}
