//! `meshcert search`, against reference values, exhaustive search and forgeries.
#![cfg(feature = "prove")]

mod support;

use serde_json::{Value, json};
use support::{Outcome, certified, command, items, number, outcome, run};

/// The certificate of a search that exits with `code`. The checker has accepted it.
fn searched(arguments: &str, code: i32) -> Value {
    let outcome = run(&format!("search {arguments}"));
    assert_eq!(outcome.code, code, "search {arguments}: {}", outcome.stderr);
    let certificate: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(certificate["summary"]["status"], if code == 0 { "optimal" } else { "bracket" });
    certificate
}

fn optimum(certificate: &Value) -> [f64; 2] {
    ["lo", "hi"].map(|end| number(&certificate["summary"]["optimum"][end]))
}

fn directions(certificate: &Value) -> Vec<&str> {
    items(&certificate["best"]["directions"]).iter().map(|text| text.as_str().unwrap()).collect()
}

fn assert_optima(problem: &str, expected: &[f64]) {
    for (d, value) in [4, 8, 12, 20, 24, 32].iter().zip(expected) {
        let ends = optimum(&searched(&format!("{problem} -d {d}"), 0));
        assert!(ends.iter().all(|end| (end - value).abs() < 6e-9), "{problem}, d = {d}: {ends:?}");
    }
}

#[test]
fn nested_optima_are_the_reference_values() {
    assert_optima(
        "nested --height 8 --objective levels --levels 1..7",
        &[2.56163948, 6.12318946, 7.53172625, 21.84183699, 25.12359094, 32.68012386],
    );
    assert_optima(
        "nested --height 8 --objective all-levels",
        &[2.69258240, 8.44458340, 15.69088695, 32.47964710, 40.51234380, 60.50826390],
    );
    assert_optima("nested --height 16 --objective levels", &[2.45486813, 5.54545455, 7.53172625]);
}

#[test]
fn screen_optima_are_the_reference_values() {
    assert_optima(
        "kronecker --height 8 --objective screen --screen 10000,40",
        &[15.72281285, 31.07366516, 51.25401931, 91.73433161, 119.15113907, 165.10243182],
    );
}

#[test]
fn size_optima_are_the_reference_values() {
    assert_optima(
        "kronecker --height 8 --objective sizes --sizes 128..1e6",
        &[4.88171870, 9.95426862, 13.42005644],
    );
}

/// The directions of height at most 3, in the order that breaks ties.
const POOL: &str = "1:0 0:1 1:1 1:-1 2:1 2:-1 1:2 1:-2 3:1 3:-1 1:3 1:-3 3:2 3:-2 2:3 2:-3";

fn parts(direction: &str) -> [i32; 2] {
    let (a, b) = direction.split_once(':').unwrap();
    [a, b].map(|part| part.parse().unwrap())
}

/// The cost of a pair, from its entry in a certificate of the whole pool.
fn pair_cost(objective: &str, pair: &Value, directions: [&str; 2]) -> f64 {
    let enclosure = match objective {
        "angle" => {
            let [v, w] = directions.map(parts).map(|[a, b]| f64::from(b).atan2(a.into()));
            return 1.0 / (v - w).sin().abs();
        }
        "levels" | "sizes" => {
            let ratios = items(&pair["periodic"]).iter();
            return ratios.map(|entry| number(&entry["mesh_ratio"]["hi"])).fold(0.0, f64::max);
        }
        "all-levels" => &pair["all_levels_periodic_bound"],
        "screen" => &pair["screen"]["loss"],
        _ => pair.get("D").unwrap_or(&pair["algebraic_cost"]),
    };
    number(&enclosure["hi"])
}

/// Compares the value and the choice among ties with those of trying every subset.
fn assert_exhaustive(design: &str, objective: &str, admits: impl Fn([i32; 2]) -> bool) {
    let pool: Vec<_> = POOL.split(' ').filter(|direction| admits(parts(direction))).collect();
    let whole = certified(&format!("{design} --directions {} --no-check", pool.join(",")));
    // A subset is a number, and the least number is the lowest configuration.
    let mut pairs: Vec<(f64, u32)> = Vec::new();
    for pair in items(&whole["pairs"]) {
        let [i, j] = ["i", "j"].map(|key| pair[key].as_u64().unwrap() as usize - 1);
        pairs.push((pair_cost(objective, pair, [pool[i], pool[j]]), 1 << i | 1 << j));
    }
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let cost = |subset: u32| pairs.iter().find(|(_, pair)| subset & pair == *pair).unwrap().0;
    for d in [2, 3, 5, 8, pool.len()] {
        let mut subsets =
            (0u32..1 << pool.len()).filter(|subset| subset.count_ones() as usize == d);
        let least = subsets.clone().map(cost).fold(f64::INFINITY, f64::min);
        let lowest = subsets.find(|&subset| cost(subset) < least * (1.0 + 1e-12)).unwrap();
        let members = (0..pool.len()).filter(|place| lowest >> place & 1 == 1);
        let problem = format!("{design} --objective {objective} --height 3 -d {d}");
        let found = searched(&problem, 0);
        assert!((optimum(&found)[1] / least - 1.0).abs() < 1e-12, "{problem}");
        assert_eq!(
            directions(&found),
            members.map(|place| pool[place]).collect::<Vec<_>>(),
            "{problem}"
        );
    }
}

#[test]
fn nested_searches_agree_with_exhaustive_search() {
    for (field, prime, root) in [("", 11, 4), ("--poly x^2-x-4 --prime 2 --root 1", 2, 1)] {
        let admits = |[a, b]: [i32; 2]| (a + b * root) % prime != 0;
        assert_exhaustive(&format!("nested {field} --levels 2..4,9"), "levels", admits);
        for objective in ["all-levels", "algebraic", "angle"] {
            assert_exhaustive(&format!("nested {field}"), objective, admits);
        }
    }
}

#[test]
fn kronecker_searches_agree_with_exhaustive_search() {
    for field in ["", "--poly x^3+x^2-2x-1 --real-root 1"] {
        for (objective, flags) in [
            ("sizes", "--sizes 2..40,500"),
            ("screen", "--screen 300,3"),
            ("algebraic", ""),
            ("angle", ""),
        ] {
            assert_exhaustive(&format!("kronecker {field} {flags}"), objective, |_| true);
        }
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    for problem in [
        "nested -d 24 --height 8 --objective levels",
        "kronecker -d 7 --height 5 --objective sizes --sizes 10..1000",
        "kronecker -d 5 --height 48 --objective angle",
    ] {
        let [alone, together] =
            [1, 6].map(|threads| run(&format!("search {problem} --threads {threads}")).stdout);
        assert!(!alone.is_empty() && alone == together, "{problem}");
    }
}

#[test]
fn a_pool_too_large_to_refute_gives_a_bracket() {
    let found = searched("kronecker -d 6 --height 48 --objective angle", 3);
    let [lo, hi] = optimum(&found);
    // Six equally spaced directions would cost 1/sin 30°.
    assert!(lo == 1.0 && 2.0 < hi && hi < 2.002, "[{lo}, {hi}]");
    assert_eq!(optimum(&searched("kronecker -d 2 --height 48 --objective angle", 0)), [1.0, 1.0]);
}

#[test]
fn no_time_gives_a_bracket_and_says_why() {
    let problem = "nested -d 8 --height 8 --objective levels --time-limit";
    let [lo, hi] = optimum(&searched(&format!("{problem} 0"), 3));
    assert!(lo < 6.12 && 6.13 < hi);
    let Outcome { stderr, .. } = run(&format!("search {problem} 0"));
    assert!(stderr.contains("time limit") && !stderr.contains("is optimal"), "{stderr}");
    searched(&format!("{problem} 1e30"), 0);
    for limit in ["-1", "nan", "soon"] {
        let Outcome { code, stderr, .. } = run(&format!("search {problem}={limit}"));
        assert!(code == 2 && stderr.contains("number of seconds"), "{stderr}");
    }
}

#[test]
fn a_small_pool_names_the_height_that_would_do() {
    let Outcome { code, stderr, .. } = run("search kronecker -d 12 --height 2 --objective angle");
    assert!(code == 2 && stderr.contains("--height 3"), "{stderr}");
}

#[test]
fn certify_takes_the_result() {
    let found = searched("nested -d 5 --height 4 --objective all-levels --poly x^2-2 --prime 7", 0);
    let file = saved(&found);
    let outcome = outcome(command("certify nested --from").arg(file.path()));
    let design: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(design["problem"]["directions"], found["best"]["directions"]);
    assert_eq!(design["summary"]["all_levels_periodic_bound"], found["best"]["cost"]);
}

fn saved(certificate: &Value) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), certificate.to_string()).unwrap();
    file
}

/// `genuine` verifies, and after `forge` it is rejected with `reason`.
#[track_caller]
fn assert_rejected(genuine: &Value, reason: &str, forge: impl FnOnce(&mut Value)) {
    let verify = |certificate: &Value| outcome(command("verify").arg(saved(certificate).path()));
    let mut forged = genuine.clone();
    forge(&mut forged);
    let Outcome { code, stderr, .. } = verify(&forged);
    assert_eq!((verify(genuine).code, code), (0, 1), "{stderr}");
    assert!(stderr.contains(reason), "{stderr}");
}

fn list<'a>(certificate: &'a mut Value, name: &str) -> &'a mut Vec<Value> {
    certificate["refutation"][name].as_array_mut().unwrap()
}

/// Rewrites the lines of one list of the refutation.
fn rewrite(certificate: &mut Value, name: &str, edit: impl Fn(&str) -> String) {
    list(certificate, name).iter_mut().for_each(|line| *line = edit(line.as_str().unwrap()).into());
}

const GENUINE: &str = "nested -d 8 --height 8 --objective levels";

#[test]
fn a_suboptimal_configuration_is_not_passed_off_as_optimal() {
    let genuine = searched(GENUINE, 0);
    let worse = searched("nested -d 8 --height 2 --objective levels", 0);
    assert!(optimum(&worse)[0] > optimum(&genuine)[1]);
    let adopt_worse = |forged: &mut Value| {
        let pool_size = forged["summary"]["pool_size"].take();
        (forged["best"], forged["summary"]) = (worse["best"].clone(), worse["summary"].clone());
        forged["summary"]["pool_size"] = pool_size;
    };
    assert_rejected(&genuine, "rule witness", adopt_worse);
    assert_rejected(&genuine, "rule status", |forged| {
        adopt_worse(forged);
        forged["summary"]["optimum"] = genuine["summary"]["optimum"].clone();
    });
    assert_rejected(&genuine, "needs a refutation", |forged| {
        adopt_worse(forged);
        forged.as_object_mut().unwrap().remove("refutation");
    });
}

#[test]
fn a_pruned_or_miscoloured_tree_is_rejected() {
    let genuine = searched(GENUINE, 0);
    let open = "rule tree: the tree ends with a branch still open";
    assert_rejected(&genuine, open, |forged| drop(list(forged, "tree").pop()));
    assert_rejected(&genuine, open, |forged| list(forged, "tree").truncate(1));
    assert_rejected(&genuine, open, |forged| list(forged, "tree").clear());
    assert_rejected(&genuine, "past its end", |forged| list(forged, "tree").push(json!("")));
    assert_rejected(&genuine, "rule colouring: node 1 gives the edge", |forged| {
        list(forged, "tree").truncate(1);
        rewrite(forged, "tree", |node| node.replace('*', "0"));
    });
    assert_rejected(&genuine, "rule colouring: node 1 has 8 colours", |forged| {
        rewrite(forged, "tree", |node| node.replacen('*', "z", 1));
    });
}

#[test]
fn a_shrunken_pool_is_rejected() {
    let genuine = searched(GENUINE, 0);
    assert_rejected(&genuine, "rule pool: the refutation leaves out", |forged| {
        list(forged, "pool").pop();
        list(forged, "witnesses").pop();
    });
    let lower = searched("nested -d 8 --height 3 --objective levels", 0);
    let raise = |forged: &mut Value| forged["problem"]["height"] = json!(8);
    assert_rejected(&lower, "rule pool: the size of the pool must be 79", raise);
    assert_rejected(&lower, "rule pool: the refutation leaves out", |forged| {
        raise(forged);
        forged["summary"]["pool_size"] = json!(79);
    });
}

#[test]
fn a_false_witness_is_rejected_under_every_objective() {
    for (problem, claim) in [
        ("nested --objective levels", "1"),
        ("nested --objective levels", "8"),
        ("nested --objective all-levels", "x"),
        ("nested --objective algebraic", "x"),
        ("kronecker --objective angle", "x"),
        ("kronecker --objective algebraic", "x"),
        ("kronecker --objective screen --screen 100,5", "7"),
        ("kronecker --objective screen --screen 100,5", "1:1"),
        ("kronecker --objective sizes --sizes 10..100", "50"),
    ] {
        // Without edges, one colour would do.
        assert_rejected(
            &searched(&format!("{problem} -d 4 --height 3"), 0),
            "rule witness",
            |forged| {
                rewrite(forged, "witnesses", |row| row.replace('.', claim));
                list(forged, "tree").truncate(1);
                rewrite(forged, "tree", |node| "0".repeat(node.len()));
            },
        );
    }
}

#[test]
fn a_bracket_is_not_passed_off_as_optimal() {
    let bracket = searched(&format!("{GENUINE} --time-limit 0"), 3);
    let relabel = |forged: &mut Value| forged["summary"]["status"] = json!("optimal");
    assert_rejected(&bracket, "rule status", relabel);
    assert_rejected(&bracket, "rule obligations", |forged| {
        relabel(forged);
        for key in ["lo", "hi", "square"] {
            forged["summary"]["optimum"][key] = bracket["best"]["cost"][key].clone();
        }
    });
}
