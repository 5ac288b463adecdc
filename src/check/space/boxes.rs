//! Proves a covering by cutting its region into boxes, each settled by weights (Lemma 39).

use crate::check::rejection::{Checked, Rule, ensure};
use crate::check::space::advice::{Advice, Cuboid, Scene};
use crate::check::work::Budget;

/// Sites and regions lie within 2^54 of each other, and a normal is below 2^53 on each of at most
/// 32 axes. With this many low bits dropped from each product, the weighted sums fit in `i128`.
const DROPPED_BITS: u32 = 32;
const MOST_WEIGHTS: usize = 34;
const HEAVIEST: u64 = 1 << 38;

/// No side can be halved more often than it has bits, so only bad advice goes deeper.
const DEEPEST: usize = 2048;

/// Progress counts a box as half of the one that it was cut from, down to this depth.
const SHOWN_DEPTH: usize = 30;

/// The claim of `scene` holds.
pub fn cover(scene: &Scene, budget: &mut Budget) -> Checked {
    let dimension = scene.region.low.len();
    let mut guide = budget.adviser().guide(scene);
    let mut open = vec![(scene.region.clone(), 0)];
    let mut settled = 0;
    while let Some((cuboid, depth)) = open.pop() {
        let Advice { weights, cut, steps } = guide(&cuboid, depth);
        budget.spend(steps.saturating_add(((weights.len() + 1) * dimension) as u64))?;
        if is_settled(scene, &cuboid, &weights) {
            settled += SHOWN_DEPTH.checked_sub(depth).map_or(0, |height| 1 << height);
            budget.progress(settled, 1 << SHOWN_DEPTH);
            continue;
        }
        ensure!(depth < DEEPEST, DeepestHole, "a box is still open after {DEEPEST} cuts");
        let Some(halves) = cut.and_then(|(axis, place)| halves(cuboid, axis, place)) else {
            let cause = "some point is not shown to lie within the covering radius of the design";
            return Err(Rule::DeepestHole.broken(cause));
        };
        open.extend(halves.map(|half| (half, depth + 1)));
    }
    Ok(())
}

/// Two boxes whose union is `cuboid`, if the cut passes through it.
fn halves(cuboid: Cuboid, axis: usize, place: i64) -> Option<[Cuboid; 2]> {
    if place <= *cuboid.low.get(axis)? || cuboid.high[axis] <= place {
        return None;
    }
    let (mut lower, mut upper) = (cuboid.clone(), cuboid);
    lower.high[axis] = place;
    upper.low[axis] = place;
    Some([upper, lower])
}

/// Whether Σ w·|x − p|² + Σ λ·(offset − normal·x) < radius²·Σ w on all of `cuboid`. That is a sum
/// of convex functions of one coordinate each, so each is greatest at an end.
pub fn is_settled(scene: &Scene, cuboid: &Cuboid, weights: &[(usize, u64)]) -> bool {
    let dimension = cuboid.low.len();
    let sites = scene.sites.len() / dimension;
    let is_valid = |&(index, weight)| index < sites + scene.walls.len() && weight <= HEAVIEST;
    if weights.len() > MOST_WEIGHTS || !weights.iter().all(is_valid) {
        return false;
    }

    let mut excess = 0;
    for &(index, weight) in weights {
        let constant = match index.checked_sub(sites) {
            None => -i128::from(scene.radius).pow(2),
            Some(wall) => scene.walls[wall].offset,
        };
        excess += i128::from(weight) * shortened(constant);
    }
    for axis in 0..dimension {
        let mut at_ends = [0, 0];
        for &(index, weight) in weights {
            for (sum, end) in at_ends.iter_mut().zip([cuboid.low[axis], cuboid.high[axis]]) {
                let term = match index.checked_sub(sites) {
                    None => i128::from(end - scene.sites[index * dimension + axis]).pow(2),
                    Some(wall) => -i128::from(scene.walls[wall].normal[axis]) * i128::from(end),
                };
                *sum += i128::from(weight) * shortened(term);
            }
        }
        excess += at_ends[0].max(at_ends[1]);
    }
    excess < 0
}

/// `term`/2^`DROPPED_BITS`, rounded up.
fn shortened(term: i128) -> i128 {
    (term >> DROPPED_BITS) + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dropped_bits_settle_no_box() {
        let region = Cuboid { low: vec![0], high: vec![10] };
        let scene = Scene { region, sites: vec![0], walls: Vec::new(), radius: 9 };
        assert!(!is_settled(&scene, &scene.region, &[(0, 1)]));
    }
}
