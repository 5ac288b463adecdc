//! What machine integers may say of the points of a table (Lemma 21), and no more.

use super::fresh;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::grid::{
    Node, SIDE, Site, Tile, add_copies, distance_square, reach, square_on_grid,
};
use crate::check::geometry::tiles;

fn site(node: Node) -> Site {
    Site { node, index: 0 }
}

fn random_tile(random: &mut fastrand::Rng, unit: i64) -> Tile {
    Tile([(); 2].map(|()| {
        let lo = random.i64(0..8);
        [lo * unit, random.i64(lo..=8) * unit]
    }))
}

fn random_node(random: &mut fastrand::Rng, unit: i64) -> Node {
    [(); 2].map(|()| random.i64(-2..=10) * unit)
}

#[test]
fn the_farthest_place_is_that_of_the_worst_rounding_and_corner() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let (tile, [x, y]) = (random_tile(&mut random, 1), random_node(&mut random, 1));
        let places = Tile([[x, x + 1], [y, y + 1]]).corners();
        let squares =
            places.map(|place| tile.corners().map(|corner| distance_square(place, corner)));
        assert_eq!(Some(&site([x, y]).farthest(&tile)), squares.as_flattened().iter().max());
    }
}

#[test]
fn a_site_is_hidden_by_a_rival_that_is_clearly_nearer_to_every_corner() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..1000 {
        let tile = random_tile(&mut random, SIDE / 8);
        let [own, rival] = [(); 2].map(|()| random_node(&mut random, SIDE / 8));
        let is_nearer = |corner| distance_square(corner, rival) < distance_square(corner, own);
        let is_hidden = site(own).is_hidden(&site(rival), &tile);
        assert_eq!(is_hidden, tile.corners().into_iter().all(is_nearer));
    }
    let (far, origin) = (site([SIDE, SIDE]), Tile([[0, 0]; 2]));
    assert!(!site([SIDE + 1, SIDE + 1]).is_hidden(&far, &origin));
    assert!(site([SIDE + 20, SIDE]).is_hidden(&far, &origin));
}

#[test]
fn a_tile_is_among_a_triangle_that_has_its_corners_strictly_inside() {
    let (mut random, mut inside) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..3000 {
        let tile = random_tile(&mut random, 1);
        let triangle = [(); 3].map(|()| random_node(&mut random, 1));
        let turn = |[x, y]: Node, k: usize| {
            let [[a, b], [c, d]] = [triangle[k], triangle[(k + 1) % 3]];
            ((a - x) * (d - y) - (b - y) * (c - x)).signum()
        };
        let holds = |corner| (0..3).map(|k| turn(corner, k)).sum::<i64>().abs() == 3;
        let scaled = |pair: [i64; 2]| pair.map(|part| part * (SIDE / 8));
        let is_among = Tile(tile.0.map(scaled)).is_among(&triangle.map(scaled).map(site));
        assert_eq!(is_among, tile.corners().into_iter().all(holds), "{triangle:?}");
        inside += usize::from(is_among);
    }
    assert!(inside > 20 && !Tile::SQUARE.is_among(&[]));
}

/// The two sites on the diagonal may truly lie almost one unit to the right of their nodes.
#[test]
fn a_corner_that_rounding_could_put_outside_is_not_among_the_sites() {
    let triangle = [[0, 0], [SIDE, 0], [SIDE, SIDE]].map(site);
    let below_the_middle = |units: i64| Tile([[SIDE / 2; 2], [SIDE / 2 - units; 2]]);
    assert!(!below_the_middle(8).is_among(&triangle));
    assert!(below_the_middle(33).is_among(&triangle));
}

#[test]
fn a_reach_is_past_the_distance_by_the_rounding_of_both_nodes() {
    for square in 0..200 {
        // reach − √2 > reach − 1.5 ≥ √(square + 1).
        let short = i128::from(2 * reach(square) - 3);
        assert!((4 * (square + 1)..=4 * (square.isqrt() + 2).pow(2)).contains(&short.pow(2)));
    }
}

#[test]
fn the_copies_are_those_within_reach_of_the_square() {
    let eighth = SIDE / 8;
    for (x, y, reach) in
        (0..=8).flat_map(|x| (0..=8).flat_map(move |y| [1, 3, 9].map(|r| (x, y, r))))
    {
        let mut sites = vec![site([x * eighth, y * eighth])];
        add_copies(&mut sites, reach * eighth);
        let mut found: Vec<_> = sites.iter().map(|site| site.node).collect();
        found.sort_unstable();
        let copies = |part: i64| {
            let moved = [-1, 0, 1].map(|shift| part + 8 * shift);
            moved.into_iter().filter(|part| (part - 4).abs() <= 4 + reach.min(4))
        };
        let all = copies(x).flat_map(|x| copies(y).map(move |y| [x * eighth, y * eighth]));
        assert_eq!(found, all.collect::<Vec<_>>());
    }
}

#[test]
fn the_parts_of_a_tile_meet_near_the_middle_of_its_longer_side() {
    let parts = |tile| Tile(tile).parts().map(|part| part.0);
    assert_eq!(parts([[26, 100], [5, 70]]), [[[26, 61], [5, 70]], [[61, 100], [5, 70]]]);
    assert_eq!(parts([[95, 160], [26, 100]]), [[[95, 160], [26, 61]], [[95, 160], [61, 100]]]);
    assert_eq!(Tile::middle_of(&[[3, 20], [11, 6], [4, 9]].map(site)).0, [[7, 7], [13, 13]]);
}

#[test]
fn a_square_is_rounded_down_for_discs_and_its_root_up_for_the_frame() {
    for (ninths, expected) in [(899, (99, 12)), (900, (100, 13)), (908, (100, 13))] {
        let square = square_on_grid(&Fraction::new(ninths, 9 * i128::from(SIDE).pow(2)));
        assert_eq!((square, reach(square)), expected);
    }
}

#[test]
fn the_tiles_of_a_frame_hold_just_what_is_near_the_boundary() {
    for width in [5, SIDE / 2 - 1, SIDE / 2, 2 * SIDE] {
        let frame = Tile::frame(width);
        let near = [0, 4, 5, 6, SIDE / 2 - 1, SIDE / 2];
        let parts = [near, near.map(|part| SIDE - part)].concat();
        for node in parts.iter().flat_map(|&x| parts.iter().map(move |&y| [x, y])) {
            let is_held = frame.iter().any(|Tile(ends)| {
                ends.iter().zip(node).all(|(&[lo, hi], part)| lo <= part && part <= hi)
            });
            assert_eq!(is_held, node.iter().any(|&part| part.min(SIDE - part) <= width));
        }
    }
}

/// Discs about a ring of sites reach under 1% past the frame, and a tile must not ask for more.
#[test]
fn a_gap_just_inside_the_frame_does_not_count() {
    let radius = SIDE / 8;
    let square = Fraction::new(1, 64);
    let covers_frame = |depth: i64| {
        let along = (0..=64).map(|k| k * (SIDE / 64));
        let ring =
            along.flat_map(|t| [[t, depth], [t, SIDE - depth], [depth, t], [SIDE - depth, t]]);
        let mut sites: Vec<_> = ring.map(site).collect();
        let places = &|site: &Site| site.node.map(|part| (part.into(), SIDE.into()));
        let frame = Tile::frame(reach(square_on_grid(&square)));
        tiles::covers(frame.into_iter(), &mut sites, places, &square, &mut fresh()).unwrap()
    };
    assert!(covers_frame(radius / 100));
    assert!(!covers_frame(radius / 1000));
}

#[test]
fn every_one_of_many_tiles_must_be_covered() {
    let [near, far] = [[0, 1], [SIDE - 1, SIDE]].map(|ends| Tile([ends; 2]));
    let places = &|site: &Site| site.node.map(|part| (part.into(), SIDE.into()));
    for place in [None, Some(0), Some(65_535), Some(65_536), Some(69_999)] {
        let tiles = (0..70_000).map(|k| if Some(k) == place { far } else { near });
        let (sites, square) = (&mut [site([0, 0])], Fraction::new(1, 4));
        let is_covered = tiles::covers(tiles, sites, places, &square, &mut fresh()).unwrap();
        assert_eq!(is_covered, place.is_none());
    }
}
