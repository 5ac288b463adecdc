//! Certified values against brute force, on small random cases. Every certificate also passes the checker.
#![cfg(feature = "prove")]

use crate::support::geometry::{self, Design};
use crate::support::{items, number};
use meshcert::{Problem, certify, verify};
use serde_json::Value;

/// The verified certificate, or `None` if the random problem is ill-posed.
fn proved(problem: &Problem) -> Option<Value> {
    let certificate = certify(problem)
        .inspect_err(|error| assert!(!error.to_string().contains("limit"), "{error}"))
        .ok()?;
    let json = certificate.to_json();
    verify(certificate).unwrap_or_else(|error| panic!("{problem:?}: {error}"));
    serde_json::from_str(&json).ok()
}

#[track_caller]
fn agrees(enclosure: &Value, expected: f64, case: &dyn std::fmt::Debug) {
    let found = number(&enclosure["lo"]);
    assert!(
        found == expected || (found / expected - 1.0).abs() < 1e-7,
        "{found} and {expected} in {case:?}"
    );
}

fn radii_agree(entry: &Value, design: &Design, case: &dyn std::fmt::Debug) {
    let (q, h) = (design.separation(), design.covering());
    agrees(&entry["separation"], q, case);
    agrees(&entry["covering"], h, case);
    agrees(&entry["mesh_ratio"], h / q, case);
    if let [x, y] = items(&entry["hole"]) {
        agrees(&entry["covering"], design.depth([number(x), number(y)]), case);
    }
}

fn lattice_agrees(z: [u64; 2], size: u64) {
    let problem =
        Problem::lattice().vector(format!("{},{}", z[0], z[1])).points(size).euclidean("");
    let pair = &proved(&problem).unwrap()["pairs"][0];
    radii_agree(
        &pair["euclidean"][0],
        &Design { points: geometry::lattice(z, size), periodic: false },
        &problem,
    );
    if size <= 30 {
        radii_agree(
            &pair["periodic"][0],
            &Design { points: geometry::lattice(z, size), periodic: true },
            &problem,
        );
    }
}

/// These include cocircular, collinear and colliding points, and components that are not invertible.
#[test]
fn every_lattice_of_up_to_thirteen_points() {
    for size in 2..=13 {
        (0..size)
            .flat_map(|a| (a..size).map(move |b| [a, b]))
            .for_each(|z| lattice_agrees(z, size));
    }
}

#[test]
fn random_and_very_flat_lattices() {
    let mut random = fastrand::Rng::with_seed(10);
    for _ in 0..60 {
        let size = random.u64(14..160);
        lattice_agrees([random.u64(0..size), random.u64(0..size)], size);
    }
    for (z, size) in [
        ([1, 2], 200),
        ([1, 1], 150),
        ([1, 149], 150),
        ([0, 1], 120),
        ([1, 75], 150),
        ([11, 13], 143),
        ([1, 12], 145),
    ] {
        lattice_agrees(z, size);
    }
}

fn random_directions(random: &mut fastrand::Rng, count: usize) -> String {
    (0..count)
        .map(|_| format!("{}:{}", random.i32(-7..8), random.i32(-7..8)))
        .collect::<Vec<_>>()
        .join(",")
}

fn random_cubic(random: &mut fastrand::Rng) -> Problem {
    let [a, b, c] = [(); 3].map(|()| random.i32(-6..7));
    Problem::kronecker()
        .poly(format!("x^3{a:+}x^2{b:+}x{c:+}"))
        .real_root(random.u8(1..4))
        .directions(random_directions(random, 2))
}

/// α of both directions, from the certificate's θ by the definition.
fn step(certificate: &Value) -> [f64; 2] {
    let (theta, problem) = (number(&certificate["theta"]["lo"]), &certificate["problem"]);
    let residue = items(&problem["field"]["polynomial"])
        .iter()
        .fold(0.0, |sum, coefficient| sum * theta + number(coefficient));
    assert!(residue.abs() < 1e-11);
    [0, 1].map(|k| {
        let (a, b) = problem["directions"][k].as_str().unwrap().split_once(':').unwrap();
        (a.parse::<f64>().unwrap() + b.parse::<f64>().unwrap() * theta) * theta
    })
}

#[test]
fn every_size_of_random_kronecker_sequences() {
    let (mut random, mut fields, mut only_across_the_boundary) =
        (fastrand::Rng::with_seed(11), 0, 0);
    while fields < 25 {
        let problem = random_cubic(&mut random).sizes("2..24").euclidean("2..60");
        let Some(certificate) = proved(&problem) else { continue };
        fields += 1;
        for (list, periodic) in [("periodic", true), ("euclidean", false)] {
            let design = |size: usize| Design {
                points: geometry::kronecker(step(&certificate), size),
                periodic,
            };
            for run in items(&certificate["pairs"][0][list]) {
                let (size, through) =
                    (number(&run["size"]) as usize, number(&run["through"]) as usize);
                radii_agree(run, &design(size), &(&problem, size));
                agrees(&run["separation"], design(through).separation(), &(&problem, through));
                assert!(design(through).covering() <= number(&run["covering"]["hi"]) + 1e-9);
                let on_torus = Design { periodic: true, ..design(size) }.separation();
                only_across_the_boundary +=
                    usize::from(on_torus < 0.99 * design(size).separation());
            }
        }
    }
    assert!(only_across_the_boundary > 10);
}

#[test]
fn the_screen_and_the_dual_constant_of_random_fields() {
    let (mut random, mut fields) = (fastrand::Rng::with_seed(12), 0);
    while fields < 30 {
        let problem = random_cubic(&mut random).screen("500,12").sizes("2..1e9");
        let Some(certificate) = proved(&problem) else { continue };
        fields += 1;
        let (alpha, pair) = (step(&certificate), &certificate["pairs"][0]);
        let miss = |x: f64, y: f64| {
            (x * alpha[0] + y * alpha[1] - (x * alpha[0] + y * alpha[1]).round()).abs()
        };
        let least = |values: &mut dyn Iterator<Item = f64>| values.fold(f64::INFINITY, f64::min);
        let vectors = |reach: i32| {
            (-reach..=reach)
                .flat_map(move |x| (-reach..=reach).map(move |y| (x, y)))
                .filter(|&h| h != (0, 0))
                .map(|(x, y)| (f64::from(x), f64::from(y)))
        };
        let simultaneous =
            least(&mut (1..=500).map(f64::from).map(|q| q.sqrt() * miss(q, 0.0).max(miss(0.0, q))));
        let dual = least(&mut vectors(12).map(|(x, y)| (x * x).max(y * y) * miss(x, y)));
        for (name, expected) in [("simultaneous", simultaneous), ("dual", dual)] {
            assert!(
                (number(&pair["screen"][name]["lo"]) - expected).abs() < 1e-9,
                "{name} in {problem:?}"
            );
        }
        let c = number(&pair["dual_constant"]["lo"]);
        assert!(
            number(&pair["kappa"]["hi"]) <= c
                && c <= least(&mut vectors(60).map(|(x, y)| (x * x + y * y) * miss(x, y))) + 1e-7
        );
        for run in items(&pair["periodic"]) {
            let (first, last) = (number(&run["size"]).sqrt(), number(&run["through"]).sqrt());
            assert!(
                number(&run["separation"]["lo"]) * first
                    >= number(&pair["all_sizes_separation"]["hi"])
            );
            assert!(
                number(&run["covering"]["hi"]) * first
                    <= number(&pair["all_sizes_periodic_covering"]["lo"])
                    && first <= last
            );
        }
    }
}

#[test]
fn random_nested_designs_are_nested_and_keep_their_bounds() {
    let (mut random, mut fields, mut dyadic) = (fastrand::Rng::with_seed(13), 0, 0);
    while fields < 60 {
        let (a, b, prime) =
            (random.i32(-9..10), random.i32(-9..10), [2, 2, 3, 5, 7, 11, 13][random.usize(0..7)]);
        let problem = Problem::nested()
            .poly(format!("x^2{a:+}x{b:+}"))
            .prime(prime)
            .directions(random_directions(&mut random, 2));
        let problem = problem.levels("1..3,7,40..44").euclidean("1..2").digits(random.u32(9..40));
        let Some(certificate) = proved(&problem) else { continue };
        (fields, dyadic) = (fields + 1, dyadic + usize::from(prime == 2));
        let pair = &certificate["pairs"][0];
        let [lower, upper] = [0, 1].map(|level| {
            let lift = &certificate["lifts"][level];
            geometry::lattice(
                [0, 1].map(|k| number(&lift["vector"][k]) as u64),
                number(&lift["size"]) as u64,
            )
        });
        assert!(lower.iter().all(|point| upper.contains(point)));
        radii_agree(&pair["periodic"][0], &Design { points: lower, periodic: true }, &problem);
        radii_agree(&pair["euclidean"][1], &Design { points: upper, periodic: false }, &problem);
        for (list, bound) in
            [("periodic", "all_levels_periodic_bound"), ("euclidean", "all_levels_euclidean_bound")]
        {
            assert!(
                items(&pair[list])
                    .iter()
                    .all(|level| number(&level["mesh_ratio"]["lo"]) <= number(&pair[bound]["hi"]))
            );
        }
        assert!(
            number(&pair["all_levels_periodic_bound"]["hi"])
                < number(&pair["theorem_periodic_bound"]["lo"])
        );
    }
    assert!(dyadic > 0);
}

/// A long vector lists only its worst pairs. Each pair alone must give the same ratio.
#[test]
fn long_vectors_name_their_worst_pairs() {
    let mut random = fastrand::Rng::with_seed(14);
    for (base, levels, odd) in [(2u64, "7..9", 1), (6, "3", 0), (2, "30..31", 1), (3, "19..21", 0)]
    {
        let vector: Vec<_> = (0..36).map(|_| (random.u64(0..1 << 40) | odd).to_string()).collect();
        let of = |components: &[String]| {
            proved(&Problem::lattice().vector(components.join(",")).base(base).levels(levels))
                .unwrap()
        };
        let ratio =
            |certificate: &Value| number(&certificate["summary"]["periodic_mesh_ratio"]["lo"]);
        let pairs = (0..36).flat_map(|j| (0..j).map(move |i| (i, j)));
        let mut alone: Vec<_> =
            pairs.map(|(i, j)| (ratio(&of(&[vector[i].clone(), vector[j].clone()])), j)).collect();
        alone.sort_by(|a, b| b.0.total_cmp(&a.0));
        let certificate = of(&vector);
        for prefix in items(&certificate["summary"]["prefixes"]) {
            let worst = alone
                .iter()
                .find(|(_, j)| (*j as u64) < prefix["dimension"].as_u64().unwrap())
                .unwrap();
            assert_eq!(number(&prefix["periodic_mesh_ratio"]["lo"]), worst.0);
        }
        let worst_level = |pair: &Value| {
            items(&pair["periodic"])
                .iter()
                .map(|level| number(&level["mesh_ratio"]["lo"]))
                .fold(0.0, f64::max)
        };
        let mut listed: Vec<_> = items(&certificate["pairs"]).iter().map(worst_level).collect();
        listed.sort_by(|a, b| b.total_cmp(a));
        assert_eq!(listed, alone[..32].iter().map(|(ratio, _)| *ratio).collect::<Vec<_>>());
    }
}

/// Close roots, huge coefficients and extreme digits all make the prover raise its precision.
#[test]
fn hard_fields_are_certified_at_any_digits() {
    for digits in [1, 2, 7, 11, 12, 60, 400] {
        for (poly, root) in [
            ("x^3-2000000000000x^2+4000000x-2", 1),
            ("x^3-2000000x^2+4000x+2", 3),
            ("x^3+2000000000000x^2-4000000x+2", 1),
            ("x^3-1000001", 1),
        ] {
            let problem = Problem::kronecker()
                .poly(poly)
                .real_root(root)
                .directions("1:0,0:1,1000000:-1")
                .sizes("2..40")
                .euclidean("9")
                .screen("50,4");
            assert!(proved(&problem.digits(digits)).is_some(), "{poly} at {digits} digits");
        }
        assert!(
            proved(&Problem::nested().family("korobov").dimension(30).levels(3).digits(digits))
                .is_some()
        );
    }
}
