//! Why a change to the constants of a field of higher degree leaves them true.

use std::sync::LazyLock;

use serde_json::Value;

use super::subjects::CONSTANTS;
use crate::support::{certified, items, number};

/// Doubles err by less than this, and a unit of any subject's last digit is more.
const ERROR: f64 = 1e-11;

/// The designs of the subjects that are measured too.
pub const OF_ONE_SET: [&str; 2] = [
    "nested --poly x^3-x-1 --prime 5 --directions 0:1:-1,0:1:0,1:0:-1",
    "kronecker --poly x^4-x-1 --directions 1:0:0,0:1:0,0:0:1",
];

/// The designs of all subjects, with far more digits.
static FINER: LazyLock<[Value; 4]> = LazyLock::new(|| {
    [
        "nested --poly x^3-x-1 --prime 5 --directions 0:1:-1,0:1:0,1:0:-1,1:0:0 --levels 1",
        "kronecker --poly x^4-x-1 --directions 1:0:0,0:1:0,0:0:1,1:1:1",
        &format!("{} --levels 1", OF_ONE_SET[0]),
        OF_ONE_SET[1],
    ]
    .map(|command| certified(&format!("{command} --digits 20")))
});

/// Whether the constants depend on the place `pointer`, or are stated there.
pub fn is_about_constants(pointer: &str) -> bool {
    CONSTANTS.iter().any(|part| pointer.contains(part))
}

/// All that a certificate says of constants.
pub fn constants(certificate: &Value) -> Vec<&Value> {
    let summary = certificate["summary"].as_object().into_iter().flatten();
    let worst = summary.filter(|(key, _)| is_about_constants(&format!("/{key}")));
    worst.map(|(_, entry)| entry).chain([&certificate["constants"]]).collect()
}

pub fn excuse(changed: &Value, pointer: &str) -> Option<&'static str> {
    if let Some((set, _)) = pointer.split_once("/basis") {
        let top = items(&changed["constants"]["lifts"]).last()?;
        return is_a_reduced_basis(changed.pointer(set)?, top).then_some("another reduced basis");
    }
    let place = pointer.strip_suffix("/lo").or(pointer.strip_suffix("/hi"))?;
    let design = &changed["problem"]["design"];
    let finer = FINER.iter().find(|own| own["problem"]["design"] == *design)?;
    let (value, new) = (number(&finer.pointer(place)?["lo"]), changed.pointer(place)?);
    let holds = (number(&new["lo"]) - ERROR..=number(&new["hi"]) + ERROR).contains(&value);
    holds.then_some("an enclosure of the value at 20 digits")
}

fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(x, y)| x * y).sum()
}

/// By Gram and Schmidt's method in doubles.
fn is_a_reduced_basis(set: &Value, lift: &Value) -> bool {
    let component = |k: &Value| number(&lift["vector"][k.as_u64().unwrap() as usize - 1]);
    let vector: Vec<_> = items(&set["coordinates"]).iter().map(component).collect();
    let size = number(&lift["size"]);
    let mut heights: Vec<Vec<f64>> = Vec::new();
    let mut holds = true;
    for row in items(&set["basis"]) {
        let row: Vec<_> = items(row).iter().map(number).collect();
        holds &= row.len() == vector.len() && dot(&row, &vector) % size == 0.0;
        let (mut height, mut last) = (row.clone(), None);
        for earlier in &heights {
            let share = dot(&row, earlier) / dot(earlier, earlier);
            height.iter_mut().zip(earlier).for_each(|(own, x)| *own -= share * x);
            holds &= share.abs() <= 0.55 + ERROR;
            last = Some((0.75 - share * share) * dot(earlier, earlier));
        }
        holds &= last.is_none_or(|least| dot(&height, &height) >= least - ERROR);
        heights.push(height);
    }
    let volume: f64 = heights.iter().map(|own| dot(own, own).sqrt()).product();
    holds && heights.len() == vector.len() && (volume - size).abs() < ERROR
}
