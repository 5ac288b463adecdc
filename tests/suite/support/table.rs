//! Tables of points by brute force in exact rationals, and certificates made from any witnesses.
//! It shares no method with the product.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use serde_json::{Value, json};

pub type Point = [BigRational; 2];

/// A decimal or a quotient.
pub fn exact(text: &str) -> BigRational {
    if text.contains('/') {
        return text.parse().unwrap();
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (units, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = exponent.parse::<i32>().unwrap() - places.len() as i32;
    let digits: BigRational = format!("{units}{places}").parse().unwrap();
    digits * BigRational::from(BigInt::from(10)).pow(shift)
}

/// Points in the unit square, or on the torus.
#[derive(Clone, Copy)]
pub struct Design<'a> {
    pub points: &'a [Point],
    pub periodic: bool,
}

impl Design<'_> {
    /// The squared distance.
    pub fn apart(&self, a: &Point, b: &Point) -> BigRational {
        let gaps = [0, 1].map(|axis| &a[axis] - &b[axis]);
        gaps.iter()
            .map(|gap| if self.periodic { gap - gap.round() } else { gap.clone() }.pow(2))
            .sum()
    }

    pub fn depth(&self, hole: &Point) -> BigRational {
        self.points.iter().map(|point| self.apart(point, hole)).min().unwrap()
    }

    /// Every pair of rows with its squared distance: the nearest first, then by the later row.
    pub fn pairs(&self) -> Vec<(BigRational, [usize; 2])> {
        let rows = (0..self.points.len()).flat_map(|n| (0..n).map(move |m| [m, n]));
        let mut pairs: Vec<_> =
            rows.map(|[m, n]| (self.apart(&self.points[m], &self.points[n]), [m, n])).collect();
        pairs.sort_by(|a, b| a.0.cmp(&b.0));
        pairs
    }

    /// The least of the deepest among all circumcentres, crossings of bisectors with the boundary,
    /// and corners.
    pub fn deepest(&self) -> Point {
        let parts = self.points.iter().flatten();
        let unit = parts.fold(BigInt::from(2), |unit, part| unit.lcm(part.denom()));
        let sites = self.sites(&unit);
        let side = |a: u8, b: u8, c: &BigInt| [a.into(), b.into(), c.clone()];
        let zero = BigInt::zero();
        let sides = [side(1, 0, &zero), side(1, 0, &unit), side(0, 1, &zero), side(0, 1, &unit)];
        let mut search = Search { sites: &sites, unit: &unit, best: None };
        for (n, first) in sites.iter().enumerate() {
            for (upright, level) in [(0, 2), (0, 3), (1, 2), (1, 3)] {
                search.offer(first, &sides[upright], &sides[level]);
            }
            let bisectors: Vec<_> = sites[..n].iter().map(|other| bisector(first, other)).collect();
            for (m, line) in bisectors.iter().enumerate() {
                bisectors[..m]
                    .iter()
                    .chain(&sides)
                    .for_each(|other| search.offer(first, line, other));
            }
        }
        search.best.unwrap().1
    }

    /// The points in whole units, with the copies that can be nearest to a point of the square.
    fn sites(&self, unit: &BigInt) -> Vec<[BigInt; 2]> {
        let copies = |part: &BigRational| {
            let own = (part * unit).to_integer();
            let all = [&own - unit, &own + unit].into_iter().filter(|_| self.periodic).chain([own]);
            all.filter(|copy| (copy - unit / 2u8).abs() <= *unit).collect::<Vec<_>>()
        };
        let mut sites = Vec::new();
        for [x, y] in self.points {
            for x in copies(x) {
                sites.extend(copies(y).into_iter().map(|y| [x.clone(), y]));
            }
        }
        sites.sort();
        sites.dedup();
        sites
    }
}

/// The line a·x + b·y = c.
type Line = [BigInt; 3];

fn bisector([x, y]: &[BigInt; 2], [u, v]: &[BigInt; 2]) -> Line {
    [(u - x) * 2, (v - y) * 2, u * u + v * v - x * x - y * y]
}

struct Search<'a> {
    sites: &'a [[BigInt; 2]],
    unit: &'a BigInt,
    /// The squared depth in units, and the hole.
    best: Option<(BigRational, Point)>,
}

impl Search<'_> {
    /// Keeps the crossing of two lines if it is in the square, nearest to `own`, and the best so far.
    fn offer(&mut self, own: &[BigInt; 2], [a, b, c]: &Line, [d, e, f]: &Line) {
        let determinant = a * e - b * d;
        let [x, y] = [c * e - b * f, a * f - c * d].map(|part| part * determinant.signum());
        let w = determinant.abs();
        let scale = &w * self.unit;
        if w.is_zero() || [&x, &y].iter().any(|&part| part.is_negative() || *part > scale) {
            return;
        }
        let distance = |[u, v]: &[BigInt; 2]| (u * &w - &x).pow(2) + (v * &w - &y).pow(2);
        let own = distance(own);
        if self.sites.iter().any(|site| distance(site) < own) {
            return;
        }
        let depth = BigRational::new(own, &w * &w);
        let hole = [x, y].map(|part| BigRational::new(part, scale.clone()));
        if self.best.as_ref().is_none_or(|best| (&depth, &best.1) > (&best.0, &hole)) {
            self.best = Some((depth, hole));
        }
    }
}

/// A run's place and witnesses, true or false.
#[derive(Clone, Debug)]
pub struct Witnesses {
    pub pair: [usize; 2],
    pub periodic: bool,
    pub sizes: RangeInclusive<usize>,
    pub closest: [usize; 2],
    pub hole: Point,
}

/// Coordinates in the unit interval as they are written, and one range of sizes.
#[derive(Debug)]
pub struct Table {
    pub columns: Vec<Vec<String>>,
    pub sizes: RangeInclusive<usize>,
    pub periodic: bool,
}

impl Table {
    /// All the rows of these columns, whose numbers have spaces between them, in the square.
    pub fn new(columns: &[&str]) -> Self {
        let split = |column: &&str| column.split(' ').map(str::to_owned).collect::<Vec<_>>();
        let columns: Vec<_> = columns.iter().map(split).collect();
        Self { sizes: columns[0].len()..=columns[0].len(), columns, periodic: false }
    }

    pub fn points(&self, pair: [usize; 2]) -> Vec<Point> {
        let rows = 0..self.columns[0].len();
        rows.map(|row| pair.map(|column| exact(&self.columns[column - 1][row]))).collect()
    }

    pub fn sizes_text(&self) -> String {
        let (first, last) = self.sizes.clone().into_inner();
        if first == last { first.to_string() } else { format!("{first}..{last}") }
    }

    /// The true witnesses of every run, in the order of a certificate.
    pub fn witnesses(&self) -> Vec<Witnesses> {
        let count = self.columns.len();
        let mut all: Vec<Witnesses> = Vec::new();
        for pair in (1..=count).flat_map(|i| (i + 1..=count).map(move |j| [i, j])) {
            let points = self.points(pair);
            for periodic in [false, true].into_iter().filter(|&periodic| periodic <= self.periodic)
            {
                let pairs = Design { points: &points, periodic }.pairs();
                for size in self.sizes.clone() {
                    let (_, closest) = *pairs.iter().find(|(_, rows)| rows[1] < size).unwrap();
                    match all.last_mut() {
                        Some(run) if size > *self.sizes.start() && run.closest == closest => {
                            run.sizes = *run.sizes.start()..=size;
                        }
                        _ => {
                            let hole = Design { points: &points[..size], periodic }.deepest();
                            all.push(Witnesses {
                                pair,
                                periodic,
                                sizes: size..=size,
                                closest,
                                hole,
                            });
                        }
                    }
                }
            }
        }
        all
    }

    /// The certificate whose radii and summary are those of `witnesses`.
    pub fn certificate(&self, witnesses: &[Witnesses]) -> Value {
        let mut pairs: Vec<Value> = Vec::new();
        let mut summary = json!({});
        for Witnesses { pair, periodic, sizes, closest, hole } in witnesses {
            let points = self.points(*pair);
            let design = Design { points: &points[..*sizes.start()], periodic: *periodic };
            let q = design.apart(&points[closest[0]], &points[closest[1]]) / BigInt::from(4);
            let h = design.depth(hole);
            let ratio = (!q.is_zero()).then(|| &h / &q);
            let mut run = json!({
                "size": sizes.start().to_string(),
                "through": sizes.end().to_string(),
                "closest": closest.map(|row| row.to_string()),
                "hole": hole.each_ref().map(|part| part.to_string()),
            });
            let metric = if *periodic { "periodic" } else { "euclidean" };
            for (name, square) in
                [("separation", Some(q)), ("covering", Some(h)), ("mesh_ratio", ratio)]
            {
                run[name] = enclosure(square.as_ref());
                let worst = &mut summary[format!("{metric}_{name}")];
                if worst.is_null() || is_worse(name, &run[name], worst) {
                    *worst = run[name].clone();
                    worst["pair"] = json!(pair);
                    worst["size"] = run["size"].clone();
                }
            }
            if pairs.last().is_none_or(|last| json!([last["i"], last["j"]]) != json!(pair)) {
                pairs.push(json!({"i": pair[0], "j": pair[1]}));
            }
            match &mut pairs.last_mut().unwrap()[metric] {
                Value::Array(runs) => runs.push(run),
                none => *none = json!([run]),
            }
        }
        let column =
            |values: &Vec<String>| json!({"low": "0", "high": "1", "values": values.join(" ")});
        let columns: Vec<_> = self.columns.iter().map(column).collect();
        json!({
            "format": "meshcert",
            "version": 2,
            "kind": "points",
            "problem": {"sizes": self.sizes_text(), "periodic": self.periodic, "digits": 4, "columns": columns},
            "summary": summary,
            "pairs": pairs,
        })
    }
}

fn is_worse(name: &str, new: &Value, old: &Value) -> bool {
    // An infinite ratio has no square, and comes last.
    let [new, old] = [new, old].map(|value| value["square"].as_str().map(exact).ok_or(()));
    if name == "separation" { new < old } else { new > old }
}

/// The root of `square` to six digits or more. `None` stands for infinity.
fn enclosure(square: Option<&BigRational>) -> Value {
    let Some(square) = square else { return json!({"lo": "inf", "hi": "inf"}) };
    if square.is_zero() {
        return json!({"lo": "0", "hi": "0", "square": "0"});
    }
    let places = 6 + square.denom().bits().saturating_sub(square.numer().bits()) as u32 / 6;
    let floor = (square * BigInt::from(100).pow(places)).to_integer().sqrt();
    let [lo, hi] = [floor.clone(), floor + BigInt::one()].map(|end| format!("{end}e-{places}"));
    json!({"lo": lo, "hi": hi, "square": square.to_string()})
}
