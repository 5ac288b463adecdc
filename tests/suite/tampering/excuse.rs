//! Shows without the checker that a changed certificate is still true: from the true original, by
//! brute force, or by giving the prover the changed problem afresh.

use num_bigint::BigInt;
use serde_json::{Value, json};

use crate::support::geometry::{self, Design, Point};
use crate::support::{self, items, number, table};

/// The prover puts the lower end of a Kronecker supremum a millionth below its estimate, and then
/// rounds it to seven digits.
const SUPREMUM_MARGIN: f64 = 1.5e-6;

/// An end of an enclosure, in units of 10^−80.
fn exact(end: &Value) -> BigInt {
    support::scaled(end.as_str().unwrap())
}

/// The point set that a measurement is about, unless it is too large to list.
fn design(certificate: &Value, pointer: &str) -> Option<Design> {
    let parts: Vec<_> = pointer.split('/').collect();
    let (pair, problem) =
        (&certificate["pairs"][parts[2].parse::<usize>().unwrap()], &certificate["problem"]);
    let entry = &pair[parts[3]][parts[4].parse::<usize>().unwrap()];
    let columns = ["i", "j"].map(|key| pair[key].as_u64().unwrap() as usize - 1);
    let points = if let Some(level) = entry["level"].as_u64() {
        let lift = items(&certificate["lifts"]).iter().find(|lift| lift["level"] == level);
        let size = lift.map_or_else(
            || number(&problem["base"]).powi(level as i32),
            |lift| number(&lift["size"]),
        );
        geometry::lattice(
            columns.map(|k| number(&lift.unwrap_or(problem)["vector"][k]) as u64),
            size as u64,
        )
    } else {
        let size = Some(number(&entry["size"])).filter(|size| *size < 1e4)?;
        kronecker(certificate, columns, size as usize)
    };
    Some(Design { points, periodic: parts[3] == "periodic" })
}

/// The doubles of a fraction's multiples are a hair from 0 or 1 where the true ones are 0.
fn kronecker(certificate: &Value, columns: [usize; 2], size: usize) -> Vec<Point> {
    let step = columns.map(|k| match &certificate["steps"][k] {
        Value::Null => number(&certificate["embeddings"][k][0]["re"]["lo"]),
        step => number(&step["lo"]),
    });
    let settled = |part: f64| if (1e-12..1.0 - 1e-12).contains(&part) { part } else { 0.0 };
    geometry::kronecker(step, size).into_iter().map(|point| point.map(settled)).collect()
}

/// The part of `certificate` that holds the field `name` of `pointer`.
fn holder<'a>(certificate: &'a Value, pointer: &str, name: &str) -> &'a Value {
    certificate.pointer(&pointer[..pointer.rfind(&format!("/{name}")).unwrap()]).unwrap()
}

/// Why `changed`, which differs from the true `original` at `pointer`, is still true.
pub fn excuse(original: &Value, changed: &Value, pointer: &str) -> Option<&'static str> {
    let keys: Vec<_> = pointer.split('/').skip(1).collect();
    if original["constants"].is_object() && super::higher::is_about_constants(pointer) {
        return super::higher::excuse(changed, pointer);
    }
    if changed["kind"] == "projections" {
        let is_true = super::projections::is_true(changed)
            && super::higher::constants(changed) == super::higher::constants(original);
        return is_true.then_some("radii that brute force confirms");
    }
    if changed["kind"] == "points" && !pointer.ends_with("/digits") {
        return super::tables::is_true(changed).then_some("a table that brute force confirms");
    }
    let field = *keys.iter().rfind(|key| key.parse::<usize>().is_err())?;
    let [old, new] = [original, changed].map(|certificate| holder(certificate, pointer, field));
    let (holds, reason) = match field {
        _ if keys.iter().any(|key| ["refutation", "cover", "covers", "limit"].contains(key)) => {
            (true, "another proof of the same statement")
        }
        "lo" | "hi" if contains(new, old) => (true, "a wider enclosure"),
        "lo" if has_a_tolerance(original, &keys) => {
            let is_below = number(&new["lo"]) <= number(&old["lo"]) * (1.0 + SUPREMUM_MARGIN);
            (is_below, "a lower end below the prover's estimate")
        }
        "lo" | "hi" if keys[0] == "steps" && is_the_fraction(original, &keys, &new[field]) => {
            (true, "the value itself")
        }
        "lo" | "hi" => {
            (contains(new, &finer(original, &keys)?), "an enclosure of the value at 40 digits")
        }
        "hole" => (is_as_deep(old, new, design(changed, pointer)), "as deep a hole"),
        "square" => (old["square"] == "0" && new["square"] == "-0", "the same number"),
        "closest" => (is_closest(new, &design(changed, pointer)?), "as close a pair"),
        "basis" => (is_equivalent(&old["basis"], &new["basis"]), "another reduced basis"),
        "h" => (
            (0..2).all(|k| new["h"][k].as_i64() == old["h"][k].as_i64().map(|part| -part)),
            "the opposite vector",
        ),
        "pair" | "level" | "size" if new["pair"].is_array() => {
            (attains(changed, pointer, new), "another place with the same value")
        }
        "size" | "through" if new["through"].is_string() => {
            (has_its_radii(changed, pointer, new), "another plateau with the same radii")
        }
        "tolerance" => (keeps_its_tolerance(changed), "a width that the enclosures keep"),
        "digits" => (is_narrow(changed), "a width that the enclosures keep"),
        _ => (
            has_the_same_answer(changed)? && matches!(keys[0], "problem" | "best"),
            "another problem with the same answer",
        ),
    };
    holds.then_some(reason)
}

fn digits(certificate: &Value) -> u32 {
    certificate["problem"]["digits"].as_u64().unwrap() as u32
}

fn contains(outer: &Value, inner: &Value) -> bool {
    exact(&outer["lo"]) <= exact(&inner["lo"]) && exact(&inner["hi"]) <= exact(&outer["hi"])
}

fn has_equal_ends(a: &Value, b: &Value) -> bool {
    a["lo"] == b["lo"] && a["hi"] == b["hi"]
}

/// The problem of the design that a certificate is about: for a search, of its best configuration.
fn design_problem(certificate: &Value) -> Value {
    let mut problem = certificate["problem"].clone();
    if certificate["kind"] == "optimum" {
        problem["directions"] = certificate["best"]["directions"].clone();
    }
    problem
}

/// The enclosure that `keys` leads to an end of, at 40 digits.
fn finer(original: &Value, keys: &[&str]) -> Option<Value> {
    let is_guarantee = keys[1].starts_with("all_");
    let problem = if is_guarantee { design_problem(original) } else { original["problem"].clone() };
    proved(&problem, 40)?.pointer(&format!("/{}", keys[..keys.len() - 1].join("/"))).cloned()
}

/// Whether the step that `keys` lead to is of a plain fraction, which is `end`.
fn is_the_fraction(certificate: &Value, keys: &[&str], end: &Value) -> bool {
    let alpha =
        certificate["problem"]["alpha"][keys[1].parse::<usize>().unwrap()].as_str().unwrap();
    alpha.parse() == Ok(table::exact(end.as_str().unwrap()))
}

/// Whether `keys` lead to an end of a Kronecker supremum, whose width is not that of the digits.
fn has_a_tolerance(certificate: &Value, keys: &[&str]) -> bool {
    certificate["problem"]["supremum"].is_object()
        && matches!(keys, [.., "periodic_supremum", _] | [.., "supremum", "periodic", _])
}

fn keeps_its_tolerance(certificate: &Value) -> bool {
    let factor = 1.0 + number(&certificate["problem"]["supremum"]["tolerance"]);
    let of_pairs = items(&certificate["pairs"]).iter().map(|pair| &pair["supremum"]["periodic"]);
    let mut all = of_pairs.chain([&certificate["summary"]["periodic_supremum"]]);
    all.all(|ends| number(&ends["hi"]) <= factor * number(&ends["lo"]))
}

/// Whether the first size of `run` has its radii, and the last its separation.
fn has_its_radii(certificate: &Value, pointer: &str, run: &Value) -> bool {
    let mut at_the_end = certificate.clone();
    let (place, _) = pointer.rsplit_once('/').unwrap();
    at_the_end.pointer_mut(place).unwrap()["size"] = run["through"].clone();
    let agrees = |name: &str, radius: f64| (number(&run[name]["lo"]) - radius).abs() < 1e-12;
    design(certificate, pointer).zip(design(&at_the_end, pointer)).is_some_and(|(first, last)| {
        agrees("covering", first.covering())
            && agrees("separation", first.separation())
            && agrees("separation", last.separation())
    })
}

fn is_as_deep(old: &Value, new: &Value, design: Option<Design>) -> bool {
    let radius = &new["covering"]["lo"];
    let moved =
        |axis: usize| (exact(&new["hole"][axis]) - exact(&old["hole"][axis])).into_parts().1;
    match design {
        Some(design) => {
            (design.depth([0, 1].map(|axis| number(&new["hole"][axis]))) - number(radius)).abs()
                < 1e-12
        }
        None => moved(0) + moved(1) < exact(radius).magnitude() / 10u128.pow(23),
    }
}

fn is_closest(entry: &Value, design: &Design) -> bool {
    let [a, b] = [0, 1].map(|k| design.points[number(&entry["closest"][k]) as usize]);
    (design.apart(a, b) - 2.0 * design.separation()).abs() < 1e-12
}

/// Whether `new` lies in the lattice of `old`, and has its inner products.
fn is_equivalent(old: &Value, new: &Value) -> bool {
    let [[u, v], [a, b]] =
        [old, new].map(|basis| [0, 1].map(|row| [0, 1].map(|k| number(&basis[row][k]))));
    let cross = |p: [f64; 2], q: [f64; 2]| p[0] * q[1] - p[1] * q[0];
    let dot = |p: [f64; 2], q: [f64; 2]| p[0] * q[0] + p[1] * q[1];
    let is_member =
        |w: [f64; 2]| cross(w, u) % cross(u, v) == 0.0 && cross(w, v) % cross(u, v) == 0.0;
    is_member(a)
        && is_member(b)
        && [dot(a, a), dot(a, b), dot(b, b)] == [dot(u, u), dot(u, v), dot(v, v)]
}

fn is_narrow(certificate: &Value) -> bool {
    let scale = BigInt::from(10).pow(digits(certificate));
    let all = super::changes::pointers(certificate);
    // A bracket promises no width, an optimum repeats the cost, and a tolerance is another promise.
    let places = all
        .iter()
        .filter_map(|pointer| pointer.strip_suffix("/lo"))
        .filter(|place| *place != "/summary/optimum")
        .filter(|place| {
            !has_a_tolerance(certificate, &place.split('/').chain(["lo"]).collect::<Vec<_>>())
        });
    let mut finite =
        places.map(|place| certificate.pointer(place).unwrap()).filter(|ends| ends["lo"] != "inf");
    finite.all(|ends| {
        ((exact(&ends["hi"]) - exact(&ends["lo"])) * &scale).magnitude()
            <= exact(&ends["lo"]).magnitude()
    })
}

/// Whether the prover gives the changed problem the stored values.
fn has_the_same_answer(changed: &Value) -> Option<bool> {
    let again = proved(&design_problem(changed), digits(changed))?;
    if changed["kind"] != "optimum" {
        return Some(answer(&again) == answer(changed));
    }
    let (search, cost) = (proved(&changed["problem"], 20)?, &changed["best"]["cost"]);
    let optimum = &search["summary"]["optimum"];
    let is_attained = changed["problem"]["objective"] == "angle"
        || again["summary"].as_object()?.values().any(|own| has_equal_ends(own, cost));
    Some(is_attained && contains(&changed["summary"]["optimum"], optimum))
}

/// The stored values. The one run of a brief certificate may end before its separation falls.
fn answer(certificate: &Value) -> [Value; 2] {
    let mut pairs = certificate["pairs"].clone();
    if certificate["problem"]["brief"] == true {
        for end in super::changes::pointers(&pairs).iter().filter(|end| end.ends_with("/through")) {
            pairs.pointer_mut(end).unwrap().take();
        }
    }
    [pairs, certificate["summary"].clone()]
}

/// Whether the prover finds the value of `worst` when it is given that place alone.
fn attains(certificate: &Value, pointer: &str, worst: &Value) -> bool {
    let mut alone = design_problem(certificate);
    let list =
        ["vector", "alpha", "directions"].into_iter().find(|key| alone[key].is_array()).unwrap();
    alone[list] = items(&worst["pair"])
        .iter()
        .map(|k| alone[list][k.as_u64().unwrap() as usize - 1].clone())
        .collect();
    for (key, flag) in [("level", "levels"), ("size", "sizes")]
        .into_iter()
        .filter(|(key, _)| !worst[key].is_null())
    {
        alone[if pointer.contains("euclidean") { "euclidean" } else { flag }] = worst[key].clone();
    }
    if alone["objective"] == "angle" && pointer.contains("cost") {
        let [v, w] = [0, 1].map(|k| {
            alone[list][k]
                .as_str()
                .unwrap()
                .split(':')
                .map(|part| number(&json!(part)))
                .collect::<Vec<_>>()
        });
        return ((v[1].atan2(v[0]) - w[1].atan2(w[0])).sin().abs() * number(&worst["lo"]) - 1.0)
            .abs()
            < 1e-12;
    }
    proved(&alone, digits(certificate)).is_some_and(|again| {
        again["summary"].as_object().unwrap().values().any(|own| has_equal_ends(own, worst))
    })
}

/// The prover's unchecked certificate for a `problem` of any kind.
fn proved(problem: &Value, digits: u32) -> Option<Value> {
    let mut problem = problem.clone();
    problem["digits"] = digits.into();
    let arguments = support::problem::arguments(&problem) + " --no-check";
    serde_json::from_str(&support::run(&arguments).stdout).ok()
}
