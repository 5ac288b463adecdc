//! The estimates of the search, against the checker and against brute force.

use num_integer::Integer;

use super::coordinate::{Coordinate, Sizes};
use super::pair::Returns;
use super::slabs::Slabs;
use super::walk::{Task, walk};
use crate::random::SplitMix;
use crate::{Problem, certify, verify};

fn directions(seed: u64) -> impl Iterator<Item = Coordinate> {
    let mut random = SplitMix(seed);
    std::iter::repeat_with(move || Coordinate::draw(&mut random, 1000))
        .filter(|drawn| drawn.a.gcd(&drawn.b) == 1)
}

fn proved_ratio(coordinates: &[Coordinate], sizes: Sizes) -> f64 {
    let listed: Vec<_> = coordinates.iter().map(|own| format!("{}:{}", own.a, own.b)).collect();
    let problem = Problem::kronecker()
        .directions(listed.join(","))
        .sizes(format!("{}..{}", sizes.least, sizes.greatest));
    let verified = verify(certify(&problem).unwrap()).unwrap();
    verified.summary("periodic_mesh_ratio").unwrap().hi.parse().unwrap()
}

#[test]
fn the_estimate_of_a_pair_is_the_ratio_that_the_checker_proves() {
    let mut drawn = directions(1);
    let mut exact = 0;
    for (least, greatest) in [(2, 2), (2, 9), (7, 7), (50, 1000), (3000, 20_000)] {
        let sizes = Sizes { least, greatest };
        for _ in 0..8 {
            let pair = [drawn.next().unwrap(), drawn.next().unwrap()];
            let proved = proved_ratio(&pair, sizes);
            let returns = Returns::new(pair[0], sizes, &mut 0);
            let estimate = returns.ratio(&pair[1], 1e6, &mut 0).unwrap();
            assert!(estimate > proved * (1.0 - 1e-9), "{pair:?} {sizes:?}");
            assert_eq!(returns.ratio(&pair[1], proved * 0.999, &mut 0), None);
            if estimate < proved * (1.0 + 1e-9) {
                assert!(returns.ratio(&pair[1], proved * 1.001, &mut 0).is_some());
                exact += 1;
            } else {
                // Only a hole of over 3 spacings is overestimated, and a separation is under 0.54.
                assert!(proved > 3.0 / 0.54, "{pair:?} {sizes:?}");
            }
        }
    }
    assert!(exact > 35, "{exact}");
}

/// The widest empty slab across `vector` among the first `size` points, from the points themselves.
fn widest_slab(three: [Coordinate; 3], vector: [i32; 3], size: u64) -> f64 {
    let height = |index| -> f64 {
        three.iter().zip(vector).map(|(own, part)| own.offset(index) * f64::from(part)).sum()
    };
    let mut heights: Vec<_> = (0..size).map(|index| height(index).rem_euclid(1.0)).collect();
    heights.push(1.0);
    heights.sort_by(f64::total_cmp);
    let gap = heights.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
    gap / f64::from(vector.iter().map(|part| part * part).sum::<i32>()).sqrt()
}

#[test]
fn a_triple_is_unsound_when_its_points_leave_a_wide_slab() {
    let sizes = Sizes { least: 50, greatest: 200 };
    let slabs = Slabs::new(3, sizes);
    let parts = [-3, -2, -1, 1, 2, 3];
    let vectors: Vec<_> =
        (1..=3).flat_map(|x| parts.map(|y| parts.map(|z| [x, y, z]))).flatten().collect();
    let mut drawn = directions(2);
    let mut unsound = 0;
    for _ in 0..60 {
        let three = [(); 3].map(|()| drawn.next().unwrap());
        let mut widest = 0.0_f64;
        for size in [50, 70, 100, 140, 200] {
            for &vector in &vectors {
                widest = widest.max(widest_slab(three, vector, size) * (size as f64).cbrt());
            }
        }
        if slabs.is_sound(three.each_ref(), &mut 0) {
            assert!(widest < 1.55, "{three:?}: {widest}");
        } else {
            assert!(widest > 1.45, "{three:?}: {widest}");
            unsound += 1;
        }
    }
    assert!((3..30).contains(&unsound), "{unsound}");
}

#[test]
fn a_short_relation_is_unsound_even_where_no_size_resolves_it() {
    let slabs = Slabs::new(3, Sizes { least: 2, greatest: 2 });
    let with = |a, b| [Coordinate::new(1, 0), Coordinate::new(0, 1), Coordinate::new(a, b)];
    assert!(!slabs.is_sound(with(20, 21).each_ref(), &mut 0));
    assert!(slabs.is_sound(with(21, 22).each_ref(), &mut 0));
}

#[test]
fn a_coordinate_that_misses_part_of_its_range_is_unsound() {
    let slabs = Slabs::new(2, Sizes { least: 50, greatest: 50 });
    let mut unsound = 0;
    for drawn in directions(3).take(200) {
        let gap = widest_slab([drawn; 3], [1, 0, 0], 50) * 50_f64.sqrt();
        let is_sound = slabs.is_sound_alone(&drawn, &mut 0);
        assert!(if is_sound { gap < 1.15 } else { gap > 1.0 }, "{drawn:?}: {gap}");
        unsound += usize::from(!is_sound);
    }
    assert!(unsound > 5);
}

#[test]
fn a_walk_ends_with_a_sound_design_of_the_ratio_that_it_states() {
    let sizes = Sizes { least: 20, greatest: 300 };
    let slabs = Slabs::new(5, sizes);
    let task = Task { dimension: 5, sizes, height: 1000, slabs, work: 5_000_000 };
    let found = walk(&task, 0, || {});
    let all = &found.coordinates;
    assert!((proved_ratio(all, sizes) - found.ratio).abs() < 1e-9);
    assert_eq!(all.len(), 5);
    for third in 0..5 {
        assert!(task.slabs.is_sound_alone(&all[third], &mut 0));
        for second in 0..third {
            for first in 0..second {
                assert!(task.slabs.is_sound([&all[first], &all[second], &all[third]], &mut 0));
            }
        }
    }
}
