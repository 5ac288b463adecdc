//! The radii of a few points in the cube, by trying everything in doubles.

pub fn distance(first: &[f64], second: &[f64], norm: &str) -> f64 {
    let gaps = first.iter().zip(second).map(|(x, y)| (x - y).abs());
    match norm {
        "1" => gaps.sum(),
        "2" => gaps.map(|gap| gap * gap).sum::<f64>().sqrt(),
        _ => gaps.fold(0.0, f64::max),
    }
}

pub fn least_distance(points: &[Vec<f64>], norm: &str) -> f64 {
    let pairs = (0..points.len()).flat_map(|later| (0..later).map(move |row| (row, later)));
    pairs.map(|(m, n)| distance(&points[m], &points[n], norm)).fold(f64::INFINITY, f64::min)
}

pub fn covering(points: &[Vec<f64>]) -> f64 {
    covering_of_box(points, &vec![1.0; points[0].len()])
}

/// A deepest hole is a corner of some point's cell, where as many faces and bisectors meet as
/// there are coordinates.
pub fn covering_of_box(points: &[Vec<f64>], sides: &[f64]) -> f64 {
    let dimension = points[0].len();
    let mut deepest = 0.0_f64;
    for (row, point) in points.iter().enumerate() {
        let mut planes: Vec<_> = points[..row].iter().map(|other| bisector(point, other)).collect();
        for (axis, side) in (0..dimension).flat_map(|axis| [(axis, 0.0), (axis, sides[axis])]) {
            planes.push((0..dimension).map(|own| f64::from(own == axis)).chain([side]).collect());
        }
        for mask in (0_u32..1 << planes.len()).filter(|own| own.count_ones() as usize == dimension)
        {
            let chosen = planes.iter().enumerate().filter(|(index, _)| mask >> index & 1 == 1);
            let Some(corner) = meeting(chosen.map(|(_, own)| own.clone()).collect()) else {
                continue;
            };
            let corner: Vec<_> =
                corner.iter().zip(sides).map(|(x, &side)| x.clamp(0.0, side)).collect();
            let distances = points.iter().map(|own| distance(own, &corner, "2"));
            deepest = deepest.max(distances.fold(f64::INFINITY, f64::min));
        }
    }
    deepest
}

/// Its normal, and then its offset.
fn bisector(first: &[f64], second: &[f64]) -> Vec<f64> {
    let offset = first.iter().zip(second).map(|(x, y)| (x * x - y * y) / 2.0).sum();
    first.iter().zip(second).map(|(x, y)| x - y).chain([offset]).collect()
}

/// The one point on all these planes, by Gauss–Jordan elimination.
fn meeting(mut planes: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let dimension = planes.len();
    for axis in 0..dimension {
        let size = |row: &usize| planes[*row][axis].abs();
        let best = (axis..dimension).max_by(|a, b| size(a).total_cmp(&size(b)))?;
        if size(&best) < 1e-12 {
            return None;
        }
        planes.swap(axis, best);
        let pivot: Vec<_> = planes[axis].iter().map(|x| x / planes[axis][axis]).collect();
        for plane in &mut planes {
            let factor = plane[axis];
            plane.iter_mut().zip(&pivot).for_each(|(x, own)| *x -= factor * own);
        }
        planes[axis] = pivot;
    }
    Some(planes.iter().map(|plane| plane[dimension]).collect())
}
