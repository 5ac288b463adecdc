//! The supremum of nested designs over all levels, against reference values and brute force.
#![cfg(feature = "prove")]

use crate::support::{L8, certified, items, number, run};
use num_integer::Integer;
use serde_json::Value;

/// The rounding of the doubles below.
const SLACK: f64 = 1e-9;

/// a·x² + b·xy + c·y².
type Form = [i128; 3];

/// Computed separately in doubles, from the maxima on the circles.
#[test]
fn reference_suprema() {
    for (design, expected) in [
        ("--directions 1:0,0:1", 2f64.sqrt()),
        ("--directions 1:-4,3:-5", 10.264_191),
        ("--family korobov -d 8", 14.560_220),
        (&format!("--directions {L8}"), 22.246_235),
        ("--directions 1:0,0:1,1:1,1:2,1:3,1:-2,2:1,2:3,3:4,3:5,4:7,7:11", 8.444_583),
        ("--poly x^2-x-4 --prime 2 --root 0 --directions 3:-4,3:4", 16.139_948),
        ("--poly x^2-10 --prime 13 --root 6 --directions 1:5,5:2", 56.551_171),
    ] {
        let summary = &certified(&format!("nested {design} --supremum --levels 1"))["summary"];
        let supremum = number(&summary["periodic_supremum"]["hi"]);
        assert!((supremum - expected).abs() < 1e-6, "{design}: {supremum}");
        let bound = number(&summary["euclidean_supremum_bound"]["hi"]);
        assert!((bound / supremum - 1.0 - 2f64.sqrt()).abs() < SLACK, "{design}: {bound}");
    }
}

/// A pair in a field with a small prime. The two directions often agree modulo a power of it.
fn random_pair(random: &mut fastrand::Rng) -> String {
    loop {
        let prime = [2_i64, 2, 3, 5, 7][random.usize(..5)];
        let [b, c, root] = [random.i64(-5..=5), random.i64(-20..=3), random.i64(0..prime)];
        let discriminant = b * b - 4 * c;
        let is_field = discriminant > 0 && discriminant.isqrt().pow(2) != discriminant;
        let is_simple = (root * root + b * root + c) % prime == 0 && (2 * root + b) % prime != 0;
        let step = prime.pow(random.u32(0..=4)).min(prime * prime * 8);
        let v = [random.i64(1..=4), random.i64(-4..=4)];
        let w = [v[0] + step * random.i64(0..=1), v[1] + step * random.i64(-1..=1)];
        let is_direction = |[x, y]: [i64; 2]| x.gcd(&y) == 1 && (x + y * root) % prime != 0;
        if is_field && is_simple && v != w && is_direction(v) && is_direction(w) {
            let field = format!("--poly x^2{b:+}x{c:+} --prime {prime} --root {root}");
            return format!("nested {field} --directions {}:{},{}:{}", v[0], v[1], w[0], w[1]);
        }
    }
}

fn whole(text: &Value) -> i128 {
    text.as_str().unwrap().parse().unwrap()
}

fn value_at([a, b, c]: Form, [x, y]: [i128; 2]) -> i128 {
    a * x * x + b * x * y + c * y * y
}

/// `form` in the basis u, v, without its content, and that content.
fn in_basis(form: Form, u: [i128; 2], v: [i128; 2]) -> (Form, i128) {
    let [a, c, sum] = [u, v, [u[0] + v[0], u[1] + v[1]]].map(|h| value_at(form, h));
    let content = a.gcd(&c).gcd(&sum);
    ([a, sum - a - c, c].map(|coefficient| coefficient / content), content)
}

fn norm_form(problem: &Value) -> Form {
    let f = &problem["field"]["polynomial"];
    let [v, w] = [0, 1].map(|k| {
        let (a, b) = problem["directions"][k].as_str().unwrap().split_once(':').unwrap();
        [a.parse().unwrap(), b.parse().unwrap()]
    });
    in_basis([1, -whole(&f[1]), whole(&f[2])], v, w).0
}

/// All forms with a > 0 > c in the class of a form, ascending: Conway's river, an edge at a time.
fn river([mut a, mut b, mut c]: Form) -> Vec<Form> {
    while a < 0 || c > 0 {
        let shift = (-b as f64 / (2 * c) as f64).round() as i128;
        [a, b, c] = [c, -b - 2 * c * shift, a + b * shift + c * shift * shift];
    }
    let mut forms = Vec::new();
    while forms.first() != Some(&[a, b, c]) {
        forms.push([a, b, c]);
        let sum = a + b + c;
        [a, b, c] = if sum > 0 { [sum, b + 2 * c, c] } else { [a, b + 2 * a, sum] };
    }
    forms.sort_unstable();
    forms
}

/// The mesh ratio of the lattice with the basis 1, x + iy.
fn ratio_of_shape(mut x: f64, mut y: f64) -> f64 {
    loop {
        x = (x - x.round()).abs();
        let norm = x * x + y * y;
        if norm > 1.0 - SLACK {
            return x.hypot(y) * (1.0 - x).hypot(y) / y;
        }
        (x, y) = (x / norm, y / norm);
    }
}

/// The greatest ratio at the rectangle of a form, and at a grid of shapes along its circle.
fn scan_circle(form: Form, trace: f64) -> f64 {
    let [a, b, c] = form.map(|coefficient| coefficient as f64);
    let radius = (trace * trace + b * b - 4.0 * a * c).sqrt() / (2.0 * a);
    let rectangle = (0.0, (trace + (trace * trace - 4.0 * a * c).sqrt()) / (2.0 * a));
    let grid = (0..200).map(|k| (f64::from(k) * std::f64::consts::PI / 100.0).sin_cos());
    let grid = grid.map(|(s, t)| (b / (2.0 * a) + radius * t, trace / (2.0 * a) + radius * s));
    let shapes = grid.filter(|&(_, y)| y > 1e-3).chain([rectangle]);
    shapes.map(|(x, y)| ratio_of_shape(x, y)).fold(0.0, f64::max)
}

/// The class of each level comes from its stored basis, not from the level before.
#[test]
fn the_supremum_is_the_highest_point_on_the_circles_of_the_measured_levels() {
    const LEVELS: usize = 24;
    let mut random = fastrand::Rng::with_seed(14);
    let (mut early_peaks, mut long_walks, mut shortened) = (0, 0, 0);
    for _ in 0..120 {
        let design = random_pair(&mut random);
        let certificate = certified(&format!("{design} --supremum --levels 1..{LEVELS}"));
        let (pair, form) = (&certificate["pairs"][0], norm_form(&certificate["problem"]));
        let stated = &pair["supremum"];
        let [start, walked] =
            ["start", "classes"].map(|key| stated["cycle"][key].as_u64().unwrap() as usize);
        let first = start.max(1);
        let levels = items(&pair["periodic"]);
        let class_of = |level: usize| {
            let basis = &levels[level - 1]["basis"];
            let [u, v] = [0, 1].map(|row| [0, 1].map(|k| whole(&basis[row][k])));
            let area = u[0] * v[1] - u[1] * v[0];
            let (own, content) = in_basis(form, u, v.map(|part| part * area.signum()));
            (river(own), (form[0] + form[2]) as f64 / (content / area.abs()) as f64)
        };
        let own = class_of(first).0;
        let Some(period) = (1..=LEVELS - first).find(|n| class_of(first + n).0 == own) else {
            continue;
        };
        let classes: Vec<_> = (first..first + period).map(class_of).collect();
        let has_summit = |level: usize| {
            let (forms, trace) = &classes[(level + period - first) % period];
            forms.iter().any(|[a, _, c]| *a == 1 && *trace >= 0.0 || *c == -1 && *trace <= 0.0)
        };
        let to_summit = (1..=period).find(|count| has_summit(start + count - 1));
        assert_eq!(walked, to_summit.unwrap_or(period), "{design}");
        shortened += usize::from(walked < period);

        let on_circles = classes
            .iter()
            .flat_map(|(forms, trace)| forms.iter().map(|&form| scan_circle(form, *trace)));
        let limit = on_circles.fold(0.0, f64::max);
        let early = levels[..first - 1].iter().map(|level| number(&level["mesh_ratio"]["hi"]));
        let early = early.fold(0.0, f64::max);
        let supremum = number(&stated["periodic"]["hi"]);
        assert!((limit.max(early) / supremum - 1.0).abs() < 1e-6, "{design}: {limit}, {early}");
        assert_eq!(stated["level"].is_u64(), early > limit + SLACK, "{design}");
        early_peaks += usize::from(early > limit + SLACK);
        long_walks += usize::from(walked > 2);
    }
    assert!(
        early_peaks > 0 && long_walks > 0 && shortened > 0,
        "{early_peaks} {long_walks} {shortened}"
    );
}

/// Level 1459 is the deepest for p = 7. A high peak is narrow, so only a low one is sure to be neared.
#[test]
fn measured_levels_approach_the_supremum_from_below() {
    let mut random = fastrand::Rng::with_seed(41);
    let mut approached = 0;
    for _ in 0..25 {
        let design = random_pair(&mut random);
        let arguments = format!("{design} --supremum --levels 1..1459 --brief");
        let summary = &certified(&arguments)["summary"];
        let [measured, supremum, bound] =
            ["periodic_mesh_ratio", "periodic_supremum", "all_levels_periodic_bound"]
                .map(|name| number(&summary[name]["hi"]));
        assert!(measured <= supremum && supremum <= bound, "{design}");
        if supremum < 20.0 {
            assert!(measured > 0.95 * supremum, "{design}: {measured} of {supremum}");
            approached += 1;
        }
    }
    assert!(approached >= 5, "{approached}");
}

#[test]
fn long_numbers_with_short_cycles_are_certified_at_any_digits() {
    for design in [
        // The largest prime that `certify` takes with 5 as a square.
        "--prime 999999999999999999999529 --directions 1:0,2:7,5:-3".to_owned(),
        // A summit ends a period of millions.
        "--directions 1:0,102334155:165580141".to_owned(),
        // 100 early levels.
        format!("--poly x^2-x-4 --prime 2 --root 0 --directions 1:0,1:{}", 1_u128 << 101),
        // The golden field, shifted by 10¹⁸.
        format!("--poly x^2-{}x+{} --directions 1:0,0:1", 2 * E18 + 1, E18 * E18 + E18 - 1),
    ] {
        let [rough, fine] = [1, 300].map(|digits| {
            let arguments = format!("nested {design} --supremum --levels 1 --digits {digits}");
            number(&certified(&arguments)["summary"]["periodic_supremum"]["hi"])
        });
        assert!(fine <= rough && rough < 1.1 * fine, "{design}");
    }
}

const E18: u128 = 10_u128.pow(18);

#[test]
fn a_cycle_past_the_limit_is_refused() {
    let outcome = run("certify nested --directions 1:0,1:1000000000000000000000008 --supremum");
    assert_eq!(outcome.code, 2);
    let cause = "pair (1, 2): the supremum is out of reach: its cycle takes more than the limit";
    assert!(outcome.stderr.contains(cause), "{}", outcome.stderr);
}
