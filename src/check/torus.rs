//! Decides whether discs about the points cover the torus (Lemma 14).

use std::rc::Rc;

use num_bigint::BigInt;

use super::cell::{Cell, HalfPlane};
use super::fraction::Fraction;
use super::points::Points;
use super::rejection::Checked;
use crate::certificate::limits;

/// Point n has this neighbour when n + `k` is an index.
struct Neighbour {
    k: i128,
    cut: Rc<HalfPlane>,
}

/// Whether the covering radius of the first `size` points is at most √`square`. Both answers are proofs.
pub fn covers(points: &mut Points, size: u128, square: &Fraction) -> Checked<bool> {
    let last = i128::try_from(size - 1).expect("within the limits");
    // Neighbours past twice the radius cannot decide, and nearer ones often do.
    let decisive = (square.floor().sqrt() + 1u8) << 1u8;
    let mut reach = points.spacing(size) * 3u8;
    let side = || [-&points.modulus, points.modulus.clone()];
    let whole = Cell::rectangle(side(), side());
    loop {
        reach = reach.min(decisive.clone());
        let around = || [-&reach, reach.clone()];
        let triples = points
            .triples
            .within(&[[(-last).into(), last.into()], around(), around()], limits::NEIGHBOURS)?;
        let mut offsets: Vec<_> = triples.map(|[k, x, y]| (&x * &x + &y * &y, k, x, y)).collect();
        offsets.sort();
        let in_reach = offsets.iter().take_while(|(length, ..)| *length <= &reach * &reach);
        let neighbour = |(_, k, x, y): &(_, BigInt, _, _)| Neighbour {
            k: k.try_into().expect("at most `last`"),
            cut: HalfPlane::nearer_than(x, y),
        };
        let neighbours: Vec<_> = in_reach.map(neighbour).collect();
        let covered =
            cells_fit(whole.clone(), neighbours.iter().collect(), [0, last], last, square);
        if covered || reach == decisive {
            return Ok(covered);
        }
        reach <<= 1u8;
    }
}

/// Whether the cells of the points `from..=to` all fit. Each is `cell`, cut by those of
/// `neighbours` that the point has.
fn cells_fit(
    mut cell: Cell,
    neighbours: Vec<&Neighbour>,
    [from, to]: [i128; 2],
    last: i128,
    square: &Fraction,
) -> bool {
    let mut of_some = Vec::new();
    for neighbour in neighbours {
        if from + neighbour.k >= 0 && to + neighbour.k <= last {
            cell.clip(&neighbour.cut);
        } else if to + neighbour.k >= 0 && from + neighbour.k <= last {
            of_some.push(neighbour);
        }
    }
    if cell.fits(square) {
        return true;
    }
    // The indices at which a neighbour appears or disappears, all in from + 1..=to.
    let mut changes: Vec<_> =
        of_some.iter().map(|neighbour| (-neighbour.k).rem_euclid(last + 1)).collect();
    changes.sort_unstable();
    changes.get(changes.len() / 2).is_some_and(|&split| {
        cells_fit(cell.clone(), of_some.clone(), [from, split - 1], last, square)
            && cells_fit(cell, of_some, [split, to], last, square)
    })
}
