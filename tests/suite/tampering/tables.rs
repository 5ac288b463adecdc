//! Decides all that a certificate of a table says, by brute force in exact rationals.

use num_rational::BigRational;
use num_traits::{Signed, Zero};
use serde_json::Value;

use crate::support::items;
use crate::support::table::{Design, Point, exact};

const RADII: [&str; 3] = ["separation", "covering", "mesh_ratio"];

/// The square of a radius or of a ratio. An infinite ratio is `Err`, which sorts last.
type Square = Result<BigRational, ()>;

/// The squares of q, h and ρ of one pair at one size.
struct Measured {
    pair: [usize; 2],
    size: usize,
    squares: [Square; 3],
}

pub fn is_true(certificate: &Value) -> bool {
    let problem = &certificate["problem"];
    let columns: Vec<_> = items(&problem["columns"]).iter().map(column).collect();
    let sizes: Vec<_> = text(&problem["sizes"]).split(',').flat_map(range).collect();
    let pairs = (1..=columns.len()).flat_map(|i| (i + 1..=columns.len()).map(move |j| [i, j]));
    let entries = items(&certificate["pairs"]);
    if !entries.iter().map(|entry| [whole(&entry["i"]), whole(&entry["j"])]).eq(pairs.clone()) {
        return false;
    }
    let metrics = if problem["periodic"] == true { 2 } else { 1 };
    ["euclidean", "periodic"][..metrics].iter().all(|&metric| {
        let mut all = Vec::new();
        let runs_hold = pairs.clone().zip(entries).all(|(pair, entry)| {
            let [xs, ys] = pair.map(|k| columns[k - 1].iter().cloned());
            let points: Vec<Point> = xs.zip(ys).map(Into::into).collect();
            let prefix = |size| Design { points: &points[..size], periodic: metric == "periodic" };
            let own: Vec<_> = sizes.iter().map(|&size| measure(pair, prefix(size))).collect();
            let runs = items(&entry[metric]);
            let holds = runs.iter().flat_map(span).eq(sizes.iter().copied())
                && runs.iter().all(|run| run_holds(run, prefix(whole(&run["size"])), &own));
            all.extend(own);
            holds
        });
        runs_hold && (0..3).all(|radius| worst_holds(certificate, metric, radius, &all))
    })
}

fn measure(pair: [usize; 2], design: Design) -> Measured {
    let q = design.pairs().swap_remove(0).0 / exact("4");
    let h = design.depth(&design.deepest());
    let ratio = if q.is_zero() { Err(()) } else { Ok(&h / &q) };
    Measured { pair, size: design.points.len(), squares: [Ok(q), Ok(h), ratio] }
}

fn run_holds(run: &Value, design: Design, measured: &[Measured]) -> bool {
    let [first, last] = ["size", "through"]
        .map(|end| &measured.iter().find(|own| own.size == whole(&run[end])).unwrap().squares);
    let [m, n] = [0, 1].map(|k| whole(&run["closest"][k]));
    let hole = [0, 1].map(|axis| exact(text(&run["hole"][axis])));
    RADII.iter().zip(first).all(|(name, square)| encloses(&run[name], square))
        && first[0] == last[0]
        && m != n
        && first[0] == Ok(design.apart(&design.points[m], &design.points[n]) / exact("4"))
        && first[1] == Ok(design.depth(&hole))
        && hole.iter().all(is_coordinate)
}

fn worst_holds(certificate: &Value, metric: &str, radius: usize, all: &[Measured]) -> bool {
    let stated = &certificate["summary"][format!("{metric}_{}", RADII[radius])];
    let squares = all.iter().map(|own| &own.squares[radius]);
    let worst = if radius == 0 { squares.min() } else { squares.max() }.unwrap();
    let pair = [0, 1].map(|k| whole(&stated["pair"][k]));
    let named = all.iter().find(|own| own.pair == pair && own.size == whole(&stated["size"]));
    encloses(stated, worst) && named.is_some_and(|own| own.squares[radius] == *worst)
}

fn encloses(enclosure: &Value, square: &Square) -> bool {
    let [lo, hi] = ["lo", "hi"].map(|end| match text(&enclosure[end]) {
        "inf" => Err(()),
        finite => Ok(exact(finite) * exact(finite).abs()),
    });
    let stated = enclosure["square"].as_str().map(exact);
    lo <= *square && *square <= hi && stated == square.clone().ok()
}

fn column(column: &Value) -> Vec<BigRational> {
    let [low, high] = ["low", "high"].map(|end| exact(text(&column[end])));
    let values = text(&column["values"]).split(' ');
    let parts: Vec<_> = values.map(|value| (exact(value) - &low) / (&high - &low)).collect();
    assert!(parts.iter().all(is_coordinate), "a point outside the square is accepted: {column}");
    parts
}

fn is_coordinate(part: &BigRational) -> bool {
    (exact("0")..=exact("1")).contains(part)
}

pub fn range(text: &str) -> std::ops::RangeInclusive<usize> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    first.parse().unwrap()..=last.parse().unwrap()
}

pub fn span(run: &Value) -> std::ops::RangeInclusive<usize> {
    whole(&run["size"])..=whole(&run["through"])
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// A JSON number, or a string of digits.
pub fn whole(value: &Value) -> usize {
    value.to_string().trim_matches('"').parse().unwrap()
}
