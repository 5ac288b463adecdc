//! The radii of a few whole points in a square of a whole side, by trying everything.

use crate::certificate::Metric;
use crate::check::arithmetic::fraction::Fraction;

/// The points, and on the torus their copies within half a side of the square.
pub fn with_copies(points: &[[i64; 2]], side: i64, metric: Metric) -> Vec<[i64; 2]> {
    let shifts = if metric == Metric::Periodic { vec![0, -side, side] } else { vec![0] };
    let copies = shifts.iter().flat_map(|&x| shifts.iter().map(move |&y| [x, y]));
    let all = copies.flat_map(|[right, up]| points.iter().map(move |[x, y]| [x + right, y + up]));
    all.filter(|site| site.iter().all(|part| (2 * part - side).abs() <= 2 * side)).collect()
}

/// The deepest of the corners and of all points where two of the bisectors and sides meet, as
/// (x, y, w), and its squared depth.
pub fn deepest(sites: &[[i64; 2]], side: i64) -> ([i64; 3], Fraction) {
    let mut best = ([0, 0, 1i64], 0);
    let mut offer = |[x, y, w]: [i64; 3]| {
        let square = |&[a, b]: &[i64; 2]| (x - a * w).pow(2) + (y - b * w).pow(2);
        let deeper = |site: &[i64; 2]| {
            i128::from(square(site)) * i128::from(best.0[2].pow(2))
                > i128::from(best.1) * i128::from(w * w)
        };
        if w > 0
            && [x, y].iter().all(|part| (0..=side * w).contains(part))
            && sites.iter().all(deeper)
        {
            best = ([x, y, w], sites.iter().map(square).min().unwrap());
        }
    };
    [[0, 0, 1], [0, side, 1], [side, 0, 1], [side, side, 1]].into_iter().for_each(&mut offer);
    let bisector = |[a, b]: [i64; 2], [c, d]: [i64; 2]| {
        [2 * (c - a), 2 * (d - b), c * c + d * d - a * a - b * b]
    };
    for (n, m) in (0..sites.len()).flat_map(|n| (0..n).map(move |m| (n, m))) {
        let [a, b, c] = bisector(sites[n], sites[m]);
        let others = sites[..m].iter().map(|&third| bisector(sites[n], third));
        for [d, e, f] in others.chain([[1, 0, 0], [1, 0, side], [0, 1, 0], [0, 1, side]]) {
            offer(
                [c * e - b * f, a * f - c * d, a * e - b * d]
                    .map(|part| part * (a * e - b * d).signum()),
            );
        }
    }
    (best.0, Fraction::new(best.1, best.0[2].pow(2)))
}

/// Less by far less than any grid of the checker resolves.
pub fn just_below(square: &Fraction) -> Fraction {
    square * (10u128.pow(30) - 1) / 10u128.pow(30)
}
