//! Decides all that a small certificate of the kind `projections` says, by brute force in doubles.

use serde_json::{Value, json};

use super::tables::{range, span, text, whole};
use crate::projections::brute_force;
use crate::support::geometry::Design;
use crate::support::{items, number};

/// The share by which doubles may err. It is below a unit of any subject's last digit.
const ERROR: f64 = 1e-14;

const QUANTITIES: [&str; 4] = ["least_distance", "separation", "covering", "mesh_ratio"];

/// One set of coordinates at one level or size.
struct Shape<'a> {
    problem: &'a Value,
    is_periodic: bool,
    coordinates: Vec<usize>,
    place: usize,
    points: Vec<Vec<f64>>,
    sides: Vec<f64>,
}

pub fn is_true(certificate: &Value) -> bool {
    certificate["version"] == 3
        && ["periodic", "euclidean"].iter().all(|metric| metric_holds(certificate, metric))
}

fn metric_holds(certificate: &Value, metric: &str) -> bool {
    let (problem, runs) = (&certificate["problem"], items(&certificate[metric]));
    let mut shapes = Vec::new();
    for place in problem[metric].as_str().iter().flat_map(|list| list.split(',')).flat_map(range) {
        let (columns, sides): (Vec<_>, Vec<_>) = columns(problem, place).into_iter().unzip();
        for coordinates in sets(columns.len(), whole(&problem["projections"])) {
            let point = |row: usize| coordinates.iter().map(|k| columns[k - 1][row]).collect();
            let points = (0..columns[0].len()).map(point).collect();
            let sides = coordinates.iter().map(|k| sides[k - 1]).collect();
            let is_periodic = metric == "periodic";
            shapes.push(Shape { problem, is_periodic, coordinates, place, points, sides });
        }
    }
    let may_leave_out = shapes.iter().filter(|own| own.place == shapes[0].place).count() > 100;
    let is_listed = |shape: &Shape| runs.iter().any(|run| shape.is_in(run));
    (may_leave_out || shapes.iter().all(is_listed))
        && runs.iter().all(|run| run_holds(run, &shapes))
        && QUANTITIES.iter().all(|&quantity| {
            let key = match (metric, quantity) {
                ("euclidean", "least_distance") => quantity.to_owned(),
                _ => format!("{metric}_{quantity}"),
            };
            certificate["summary"].get(key).is_none_or(|own| worst_holds(own, quantity, &shapes))
        })
}

fn run_holds(run: &Value, shapes: &[Shape]) -> bool {
    let own: Vec<_> = shapes.iter().filter(|shape| shape.is_in(run)).collect();
    let Some(first) = own.first() else { return false };
    let [m, n] = [0, 1].map(|k| &first.points[whole(&run["closest"][k])]);
    let hole: Vec<_> = items(&run["hole"]).iter().map(number).collect();
    let least = if first.is_periodic && run["level"].is_number() { -1.0 } else { 0.0 };
    own.len() == places(run).count()
        && QUANTITIES.iter().all(|&quantity| {
            let hold = if is_distance(quantity) { &own[..] } else { &own[..1] };
            run.get(quantity).is_none_or(|stored| {
                hold.iter().all(|shape| encloses(stored, shape.value(quantity)))
                    && first.is_narrow(stored, quantity)
            })
        })
        && !std::ptr::eq(m, n)
        && encloses(&run["least_distance"], first.apart(m, n))
        && run.get("covering").is_none_or(|h| {
            first.points.iter().all(|point| first.apart(point, &hole) >= number(&h["lo"]))
                && hole.iter().zip(&first.sides).all(|(x, &side)| (least..=side).contains(x))
        })
}

fn worst_holds(stated: &Value, quantity: &str, shapes: &[Shape]) -> bool {
    let values = shapes.iter().map(|shape| shape.value(quantity));
    let worst = values.reduce(if is_distance(quantity) { f64::min } else { f64::max });
    worst.is_some_and(|worst| encloses(stated, worst))
        && shapes.iter().any(|own| own.is_in(stated) && encloses(stated, own.value(quantity)))
}

fn is_distance(quantity: &str) -> bool {
    QUANTITIES[..2].contains(&quantity)
}

fn encloses(stored: &Value, value: f64) -> bool {
    let holds = |lo: f64, hi: f64| lo * (1.0 - ERROR) <= value && value <= hi * (1.0 + ERROR);
    let root = stored.get("square").map(|square| number(square).sqrt());
    holds(number(&stored["lo"]), number(&stored["hi"])) && root.is_none_or(|root| holds(root, root))
}

/// The levels or sizes of a run, or the one of a summary's entry.
fn places(entry: &Value) -> std::ops::RangeInclusive<usize> {
    if entry["through"].is_string() {
        return span(entry);
    }
    let place = whole(entry.get("level").unwrap_or(&entry["size"]));
    place..=place
}

impl Shape<'_> {
    fn is_in(&self, entry: &Value) -> bool {
        *entry.get("pair").unwrap_or(&entry["coordinates"]) == json!(self.coordinates)
            && places(entry).contains(&self.place)
    }

    fn apart(&self, first: &[f64], second: &[f64]) -> f64 {
        let nearest = first.iter().zip(second).zip(&self.sides).map(|((x, y), side)| {
            if self.is_periodic { y + side * ((x - y) / side).round() } else { *y }
        });
        brute_force::distance(first, &nearest.collect::<Vec<_>>(), text(&self.problem["norm"]))
    }

    fn value(&self, quantity: &str) -> f64 {
        let points = &self.points;
        match quantity {
            "least_distance" => (0..points.len())
                .flat_map(|n| (0..n).map(move |m| self.apart(&points[m], &points[n])))
                .fold(f64::INFINITY, f64::min),
            "separation" => self.value("least_distance") / 2.0,
            "covering" if self.is_periodic && self.sides.len() == 1 => {
                let mut places: Vec<_> = points.iter().map(|own| own[0]).collect();
                places.sort_by(f64::total_cmp);
                places.push(places[0] + self.sides[0]);
                places.windows(2).map(|gap| (gap[1] - gap[0]) / 2.0).fold(0.0, f64::max)
            }
            "covering" if self.is_periodic => {
                let points = points.iter().map(|own| own[..].try_into().unwrap()).collect();
                Design { points, periodic: true }.covering()
            }
            "covering" => brute_force::covering_of_box(points, &self.sides),
            _ => self.value("covering") / self.value("separation"),
        }
    }

    /// A ratio's width is that of its radii, and the digits at each end.
    fn is_narrow(&self, stored: &Value, quantity: &str) -> bool {
        let [lo, hi] = ["lo", "hi"].map(|end| number(&stored[end]));
        let share = 0.1_f64.powf(whole(&self.problem["digits"]) as f64);
        let width = match quantity {
            "covering" => number(&self.problem["tolerance"]),
            "mesh_ratio" => 4.0 * share * lo,
            _ => share * lo,
        };
        hi <= (lo + width) * (1.0 + ERROR)
    }
}

/// The ascending sets of `length` coordinates from 1 to `dimension`.
fn sets(dimension: usize, length: usize) -> Vec<Vec<usize>> {
    if length == 0 {
        return vec![Vec::new()];
    }
    let ending = |last| sets(last - 1, length - 1).into_iter().map(move |own| [own, vec![last]]);
    (1..=dimension).flat_map(ending).map(|parts| parts.concat()).collect()
}

/// Each coordinate of the points at a level or size, with the side of the region along it.
fn columns(problem: &Value, place: usize) -> Vec<(Vec<f64>, f64)> {
    let (kind, design) = problem["design"].as_object().unwrap().iter().next().unwrap();
    let field = &design["field"];
    let polynomial = |x| items(&field["polynomial"]).iter().fold(0.0, |sum, c| sum * x + number(c));
    let directions = |x: f64, factor: f64| {
        let parts = items(&design["directions"]).iter().map(|own| text(own).rsplit(':'));
        parts.map(|own| own.fold(0.0, |sum, c| sum * x + number(&c.into())) * factor).collect()
    };
    let (steps, modulus, size): (Vec<f64>, _, _) = match kind.as_str() {
        "table" => {
            let own_units = problem["own_units"] == true;
            return items(&design["columns"]).iter().map(|c| column(c, place, own_units)).collect();
        }
        "lattice" => {
            let size = whole(&design["base"]).pow(place as u32);
            (items(&design["vector"]).iter().map(number).collect(), size as f64, size)
        }
        "nested" | "higher_nested" => {
            let prime = whole(&field["prime"]);
            let size = prime.pow(place as u32);
            let mut lifts = (whole(&field["root"])..size).step_by(prime).map(|x| x as f64);
            let root = lifts.find(|&x| polynomial(x) % size as f64 == 0.0).unwrap();
            (directions(root, 1.0), size as f64, size)
        }
        "kronecker" | "higher_kronecker" => {
            let theta = real_roots(polynomial)[whole(&field["real_root"]) - 1];
            (directions(theta, theta), 1.0, place)
        }
        _ => (items(&design["alpha"]).iter().map(alpha).collect(), 1.0, place),
    };
    let multiples =
        |step: f64| (0..size).map(move |n| (n as f64 * step).rem_euclid(modulus) / modulus);
    steps.into_iter().map(|step| (multiples(step).collect(), 1.0)).collect()
}

fn column(column: &Value, size: usize, own_units: bool) -> (Vec<f64>, f64) {
    let [low, high] = ["low", "high"].map(|end| number(&column[end]));
    let values: Vec<_> = text(&column["values"]).split(' ').map(|x| number(&x.into())).collect();
    assert!(values.iter().all(|x| (low..=high).contains(x)), "a point is outside: {column}");
    let unit = if own_units { 1.0 } else { high - low };
    (values[..size].iter().map(|x| (x - low) / unit).collect(), (high - low) / unit)
}

/// Ascending, by halving. They must be small, and have whole numbers between them.
fn real_roots(polynomial: impl Fn(f64) -> f64) -> Vec<f64> {
    let has_a_root = |&(low, high): &(f64, f64)| polynomial(low) * polynomial(high) <= 0.0;
    let halve = |(low, high): (f64, f64), _| match low.midpoint(high) {
        middle if has_a_root(&(low, middle)) => (low, middle),
        middle => (middle, high),
    };
    let units = (-100..100).map(|low| (f64::from(low), f64::from(low + 1)));
    units.filter(has_a_root).map(|unit| (0..100).fold(unit, halve).0).collect()
}

/// A quotient, or a square root or its negative.
fn alpha(expression: &Value) -> f64 {
    match text(expression).split_once("sqrt(") {
        Some((sign, rest)) => {
            number(&format!("{sign}1").into()) * number(&rest.trim_end_matches(')').into()).sqrt()
        }
        None => number(expression),
    }
}

#[test]
fn brute_force_confirms_nothing_false() {
    let original =
        crate::support::json(&crate::support::read("fixtures/true/projections-many.json"));
    for (pointer, value) in [
        ("/euclidean/0/covering/hi", "0.7890500617"),
        ("/euclidean/0/covering/lo", "0.789"),
        ("/euclidean/0/hole/0", "0.1"),
        ("/euclidean/0/closest/0", "0"),
        ("/euclidean/0/separation/square", "11/801"),
        ("/summary/euclidean_mesh_ratio/hi", "7.0582746"),
    ] {
        let mut changed = original.clone();
        *changed.pointer_mut(pointer).unwrap() = value.into();
        assert!(!is_true(&changed), "{pointer}");
    }
}
