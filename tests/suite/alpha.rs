//! `certify kronecker --alpha` and its families, against reference values and brute force.
#![cfg(feature = "prove")]

use crate::support::geometry::{Design, lattice};
use crate::support::scratch::Scratch;
use crate::support::{certified, items, json, number};
use meshcert::{Problem, Verified, certify, verify};
use serde_json::Value;

#[track_caller]
fn proved(problem: &Problem) -> (Value, Verified) {
    let certificate = certify(problem).unwrap_or_else(|error| panic!("{problem:?}: {error}"));
    let text = certificate.to_json();
    (json(&text), verify(certificate).unwrap_or_else(|error| panic!("{problem:?}: {error}")))
}

fn with_alpha(alpha: &str) -> Problem {
    Problem::kronecker().alpha(alpha)
}

fn worst_ratios(certificate: &Value) -> [String; 2] {
    ["periodic_mesh_ratio", "euclidean_mesh_ratio"]
        .map(|name| format!("{:.8}", number(&certificate["summary"][name]["lo"])))
}

#[test]
fn classical_vectors_have_their_reference_ratios() {
    for (design, expected) in [
        ("--alpha sqrt(2),sqrt(3)", ["4.04141770", "5.42825279"]),
        ("--family richtmyer -d 4", ["16.17223368", "21.22277831"]),
        ("--family roberts -d 2", ["2.26480936", "3.65590412"]),
        ("--alpha 0.7548776662,0.5698402910", ["2.26481018", "3.65590633"]),
        ("--family roberts -d 3", ["8.74080459", "14.35975329"]),
    ] {
        let certificate = certified(&format!("kronecker {design} --sizes 1000 --euclidean"));
        assert_eq!(worst_ratios(&certificate), expected, "{design}");
    }
    for brief in ["", "--brief"] {
        let flags = format!("kronecker --alpha sqrt(2),sqrt(3) --sizes 2..1e12 {brief}");
        let peak = &certified(&flags)["summary"]["periodic_mesh_ratio"];
        assert_eq!(format!("{:.8}", number(&peak["lo"])), "12.62714731");
        assert_eq!(peak["size"], "2151017");
    }
}

#[test]
fn a_cubic_design_typed_out_has_the_same_runs() {
    let sizes = "--sizes 2..1e9,1e36 --euclidean 2..3000 --digits 30";
    let field = certified(&format!("kronecker --poly x^3-2 --directions 1:0,1:-3 {sizes}"));
    for alpha in ["2^(1/3),2^(1/3)-3*4^(1/3)", "root(x^3-2),cbrt(2)-root(x^3-108)"] {
        let typed = certified(&format!("kronecker --alpha {alpha} {sizes}"));
        for metric in ["periodic", "euclidean"] {
            let [own, others] = [&typed, &field].map(|each| items(&each["pairs"][0][metric]));
            assert!(own.len() == others.len() && own.len() > 5);
            for (own, other) in own.iter().zip(others) {
                for key in ["size", "through", "separation", "covering", "mesh_ratio"] {
                    assert_eq!(own[key], other[key], "{alpha}");
                }
            }
        }
    }
}

/// (a + b·√d)/c, whose multiples need no rounding to be seen to be integers.
#[derive(Clone, Copy, Debug)]
struct Surd {
    a: i32,
    b: i32,
    d: i32,
    c: i32,
}

impl Surd {
    /// Half are rational, and two irrational ones are often rationally dependent.
    fn random(random: &mut fastrand::Rng) -> Self {
        let b = if random.bool() { 0 } else { random.i32(-2..=2) };
        Self { a: random.i32(-9..=9), b, d: random.i32(2..=3), c: random.i32(1..=7) }
    }

    fn spelt(self, random: &mut fastrand::Rng) -> String {
        let Self { a, b, d, c } = self;
        match random.u8(..3) {
            0 => format!("({a}+{b}*sqrt({d}))/{c}"),
            1 => format!("({a}+{}*sqrt({d})-sqrt({}))/sqrt({})", b + 2, 4 * d, c * c),
            _ => format!("({a}+{b}*root(x^2-{d},2))/cbrt({c})^3"),
        }
    }

    fn multiple(self, n: i32) -> f64 {
        let whole = f64::from((n * self.a).rem_euclid(self.c));
        let root = f64::from(n * self.b) * f64::from(self.d).sqrt();
        ((whole + root) / f64::from(self.c)).rem_euclid(1.0)
    }
}

#[track_caller]
fn agrees(enclosure: &Value, expected: f64, case: &str) {
    let found = number(&enclosure["lo"]);
    assert!(found == expected || (found / expected - 1.0).abs() < 1e-7, "{expected}: {case}");
}

/// Compares every run with the `points`, at its first size and its last. Returns how many collide.
fn runs_agree(certificate: &Value, points: &[[f64; 2]]) -> usize {
    let mut colliding = 0;
    for (metric, periodic) in [("periodic", true), ("euclidean", false)] {
        for run in items(&certificate["pairs"][0][metric]) {
            let case = format!("{} {metric} {run}", certificate["problem"]["alpha"]);
            let [first, last] = ["size", "through"].map(|end| Design {
                points: points[..number(&run[end]) as usize].into(),
                periodic,
            });
            let (q, h) = (first.separation(), first.covering());
            agrees(&run["separation"], q, &case);
            agrees(&run["separation"], last.separation(), &case);
            agrees(&run["covering"], h, &case);
            agrees(&run["mesh_ratio"], h / q, &case);
            colliding += usize::from(q == 0.0);
        }
    }
    colliding
}

/// These have ties, collisions, and points on a line or on the boundary.
#[test]
fn random_rational_and_dependent_vectors_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(24);
    let mut colliding = 0;
    for _ in 0..120 {
        let pair = [Surd::random(&mut random), Surd::random(&mut random)];
        let alpha = pair.map(|surd| surd.spelt(&mut random)).join(",");
        let problem = with_alpha(&alpha).sizes("2..20").euclidean("");
        let (certificate, verified) = proved(&problem);
        let points: Vec<_> = (0..20).map(|n| pair.map(|surd| surd.multiple(n))).collect();
        colliding += runs_agree(&certificate, &points);

        for (written, expected) in verified.points(0..20).unwrap().zip(&points) {
            assert!((0..2).all(|k| (written[k] - expected[k]).abs() < 1e-12), "{alpha}");
        }
        let brief =
            certified(&format!("kronecker --alpha {alpha} --sizes 2..20 --euclidean --brief"));
        assert_eq!(brief["summary"], certificate["summary"], "{alpha}");
    }
    assert!(colliding > 40, "{colliding}");
}

#[test]
fn points_that_nearly_coincide_have_their_reference_radii() {
    for (alpha, size, expected) in [
        ("0.18181818181818182,0.09090909090909091", 12, "0.2355734349"),
        ("7/9,0.666666666666666667", 10, "0.2111435972"),
    ] {
        let certificate = certified(&format!("kronecker --alpha {alpha} --sizes {size}"));
        let covering = number(&certificate["pairs"][0]["periodic"][0]["covering"]["lo"]);
        assert_eq!(format!("{covering:.10}"), expected);
    }
}

/// Fractions cut to a decimal nearly repeat. The checker accepts each radius, and on the torus it is
/// nearly that of the fractions themselves.
#[test]
fn random_vectors_that_nearly_repeat_are_certified() {
    let mut random = fastrand::Rng::with_seed(20);
    for _ in 0..150 {
        let below = random.u128(3..=13);
        let above = [random.u128(1..below), random.u128(1..below)];
        let places = random.u32(9..=30);
        let digits = above.map(|part| part * 10u128.pow(places) / below + random.u128(..2));
        let alpha = format!("{}e-{places},{}e-{places}", digits[0], digits[1]);
        let size = below + random.u128(1..=2 * below);
        let (certificate, _) = proved(&with_alpha(&alpha).sizes(size).euclidean(""));

        let points = lattice(above.map(|part| part as u64), below as u64);
        let expected = Design { points, periodic: true }.covering();
        let found = number(&certificate["pairs"][0]["periodic"][0]["covering"]["lo"]);
        assert!((found - expected).abs() < 1e-6, "{alpha} at {size}: {found}, not {expected}");
    }
}

#[test]
fn points_on_lines_get_their_true_ratios() {
    let root = Surd { a: 0, b: 1, d: 2, c: 1 };
    for (alpha, second) in [
        ("sqrt(2),sqrt(8)", Surd { b: 2, ..root }),
        ("sqrt(2),1/3", Surd { a: 1, b: 0, d: 2, c: 3 }),
    ] {
        let (certificate, _) = proved(&with_alpha(alpha).sizes(50).euclidean("100..120"));
        let points: Vec<_> = (0..120).map(|n| [root.multiple(n), second.multiple(n)]).collect();
        assert_eq!(runs_agree(&certificate, &points), 0);
    }
}

/// Every third point is on the bottom edge, or a hair from it, or a hair below the top edge.
#[test]
fn a_hair_decides_the_side_of_the_square() {
    for (third, edge) in [
        ("1/3", 0.0),
        ("1/3+1e-90", 0.0),
        ("1/3-1e-90", 1.0),
        ("0.333333333333333333333333333333333333333333", 1.0),
    ] {
        let (certificate, verified) =
            proved(&with_alpha(&format!("sqrt(2),{third}")).euclidean("2..40"));
        let height = |n: usize| if n == 0 { 0.0 } else { [edge, 1.0 / 3.0, 2.0 / 3.0][n % 3] };
        let points: Vec<_> = (0..40).map(|n| [n as f64 * 2_f64.sqrt() % 1.0, height(n)]).collect();
        runs_agree(&certificate, &points);
        assert!((verified.points(3..4).unwrap().next().unwrap()[1] - edge).abs() < 1e-15);
    }
}

#[test]
fn points_collide_exactly_past_the_common_denominator() {
    let (certificate, _) = proved(&with_alpha("0.7548776662,0.5698402910").sizes("4e9..1e36"));
    let runs = items(&certificate["pairs"][0]["periodic"]);
    let [.., distinct, colliding] = runs else { panic!("two runs") };
    assert_eq!([&distinct["through"], &colliding["size"]], ["5000000000", "5000000001"]);
    assert_eq!(colliding["mesh_ratio"]["lo"], "inf");
    // The distinct points are a lattice, which has a certificate of its own.
    let lattice = certified("lattice --vector 3774388331,2849201455 --points 5e9");
    let radius = number(&lattice["pairs"][0]["periodic"][0]["covering"]["lo"]);
    agrees(&colliding["covering"], radius, "the lattice");

    let (near, _) = proved(&with_alpha("1/2,1/3+1e-90").sizes(7));
    agrees(&near["pairs"][0]["periodic"][0]["separation"], 3e-90, "a near collision");
}

#[test]
fn roberts_numbers_solve_their_equation_in_any_dimension() {
    for dimension in [5, 12] {
        let problem = Problem::kronecker().family("Roberts").dimension(dimension).sizes(10);
        let step = proved(&problem).1.points(1..2).unwrap().next().unwrap();
        let g = step[0].recip();
        assert!((g.powi(dimension + 1) - g - 1.0).abs() < 1e-13);
        assert!(step.iter().zip(1..).all(|(alpha, j)| (alpha * g.powi(j) - 1.0).abs() < 1e-13));
    }
    let largest = Problem::kronecker().family("roberts").dimension(256).sizes(10);
    assert_eq!(largest.notices().unwrap(), [""; 0]);
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let [one, two] = [1, 2].map(|threads| {
        let design = "--family richtmyer -d 5 --sizes 2..500 --euclidean 100";
        crate::support::run(&format!("--threads {threads} certify kronecker {design}")).stdout
    });
    assert!(one == two && one.len() > 1000);
}

#[test]
fn every_command_takes_a_vector() {
    let design = "certify kronecker --alpha 1/2,sqrt(4)/6,root(x^3-x-1) --sizes 5..8 --euclidean 6";
    let scratch = Scratch::with(&[("a.json", design)]);
    let transcript =
        ["verify a.json", "show a.json", "points a.json --count 10"].map(|arguments| {
            let done = scratch.done(arguments);
            format!("$ {arguments}\n{}{}", done.stderr, done.stdout)
        });
    insta::assert_snapshot!(transcript.join("\n"));
    for figure in ["ratios", "worst", "matrix"] {
        scratch.done(&format!("plot a.json {figure} -o {figure}.svg"));
        let svg = scratch.read(&format!("{figure}.svg"));
        assert!(roxmltree::Document::parse(&svg).is_ok() && !svg.contains("NaN"), "{figure}");
    }
}

#[test]
fn an_audit_decides_the_sizes_that_were_measured_and_no_others() {
    let claims = r#"
        [design.roots]
        kind = "kronecker"
        alpha = ["sqrt(2)", "sqrt(3)"]
        sizes = 1000
        euclidean = true

        [design.r2]
        kind = "kronecker"
        family = "roberts"
        d = 2
        sizes = "2..1000"

        [design.fractions]
        kind = "kronecker"
        alpha = [0.5, 0.2]
        sizes = "2..11"

        [[claim]]
        label = "true"
        design = "roots"
        quantity = "euclidean_mesh_ratio"
        rounds_to = "5.428"

        [[claim]]
        label = "measured"
        design = "r2"
        quantity = "periodic_mesh_ratio"
        size = 1000
        at_most = 3

        [[claim]]
        label = "not measured"
        design = "r2"
        quantity = "periodic_mesh_ratio"
        size = "all"
        at_most = 1000

        [[claim]]
        label = "colliding"
        design = "fractions"
        quantity = "periodic_mesh_ratio"
        at_most = 1000
    "#;
    let audited = Scratch::empty().audit(claims, "--update");
    assert_eq!(audited.code, 1, "{}", audited.stderr);
    insta::assert_snapshot!(audited.stdout);
}

#[test]
fn mistakes_name_their_cause() {
    let scratch = Scratch::with(&[("a.json", "certify kronecker --alpha 0.3,0.4 --sizes 5")]);
    let mistakes = [
        "--alpha sqrt(2),sqrt(3)",
        "--alpha sqrt(2) --sizes 9",
        "--alpha sqrt(2),pi --sizes 9",
        "--alpha sqrt(2),2sqrt(3) --sizes 9",
        "--alpha sqrt(2),root(x^2-3) --sizes 9",
        "--alpha sqrt(2),1/(sqrt(4)-2) --sizes 9",
        "--alpha sqrt(2),(-8)^(1/3) --sizes 9",
        "--alpha sqrt(2),1/3+1e-200 --sizes 9",
        "--alpha sqrt(2),1/3+2^(1/9)*3^(1/9)*5^(1/9)*7^(1/9)-210^(1/9) --sizes 9",
        "--alpha sqrt(2),(9^1000)^1000 --sizes 9",
        "--alpha sqrt(2),1/3 --sizes 1e9",
        "--alpha sqrt(2),sqrt(3) --sizes 1e37",
        "--alpha sqrt(2),sqrt(3) --sizes 9 -d 3",
        "--alpha sqrt(2),sqrt(3) --sizes 9 --family cross",
        "--alpha sqrt(2),sqrt(3) --sizes 9 --screen 10,3",
        "--family roberts --sizes 9",
        "--family roberts -d 2 --sizes 9 --poly x^3-2",
        "--from a.json",
    ];
    let messages = mistakes.map(|flags| {
        let refused = scratch.run(&format!("certify kronecker {flags}"));
        assert_eq!((refused.code, refused.stdout.as_str()), (2, ""), "{flags}");
        format!("{flags}\n{}", refused.stderr)
    });
    insta::assert_snapshot!(messages.join("\n"));
}
