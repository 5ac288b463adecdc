//! Audits and comparisons of designs that are measured in any number of coordinates.

use crate::support::scratch::Scratch;
use crate::support::{items, json, read};

/// This one runs in the checker-only build too.
#[test]
fn the_published_korobov_radii_are_confirmed_to_their_last_digit() {
    let (folder, claims) =
        (Scratch::copy_of("certificates/korobov"), read("certificates/korobov/claims.toml"));
    let verdicts = |claims: &str| {
        let report = json(&folder.audit(claims, "--format json").stdout);
        items(&report["claims"]).iter().map(|own| own["verdict"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(verdicts(&claims), ["confirmed"; 6]);
    let changed = verdicts(&claims.replace("0.106080", "0.106081"));
    assert_eq!(changed[..3], ["confirmed", "refuted", "confirmed"]);
}

#[cfg(feature = "prove")]
mod proved {
    use fastrand::Rng;

    use super::*;
    use crate::support::audits::{claim, expect};

    const KOROBOV: &str = "kind = 'lattice'\nkorobov = 102\nd = 3\npoints = 127\n";
    const LEVELS: &str = "kind = 'points'\nfile = 'levels.txt'\nbounds = '0:4'\n";

    /// Each is a name, the keys of a design, and more keys between semicolons.
    fn designs(all: &[(&str, &str, &str)]) -> String {
        let one = |(name, keys, more): &(&str, &str, &str)| {
            format!("[design.{name}]\n{keys}{}\n", more.replace(';', "\n"))
        };
        all.iter().map(one).collect()
    }

    /// With a Latin hypercube of five runs.
    fn folder() -> Scratch {
        let folder = Scratch::empty();
        folder.write("levels.txt", "2 4 0\n0 1 1\n4 2 2\n1 3 4\n3 0 3\n");
        folder
    }

    fn measured_in_many_ways() -> String {
        designs(&[
            ("full", KOROBOV, "euclidean = true; projections = 'full'"),
            ("pairs", KOROBOV, "euclidean = true"),
            ("torus", KOROBOV, "projections = 3; separation_only = true"),
            ("cube", KOROBOV, "projections = 3; cube_only = true; tolerance = 1e-3"),
            ("fine", KOROBOV, "projections = 3; cube_only = true; tolerance = 1e-12"),
            ("own", LEVELS, "projections = 'full'; own_units = true"),
            ("sum", LEVELS, "projections = 'full'; own_units = true; norm = 1"),
            ("max", LEVELS, "projections = 'full'; own_units = true; norm = 'max'"),
            ("scaled", LEVELS, "projections = 'full'"),
            ("two", LEVELS, "projections = 2; own_units = true"),
        ])
    }

    /// Rows 3 and 5 of the table differ by (1, 2, 1), and no two are nearer.
    #[test]
    fn each_flag_is_a_key_and_each_verdict_follows_the_enclosure() {
        let cases = "
            confirmed full euclidean_separation rounds_to='0.106080'
            refuted pairs euclidean_separation rounds_to='0.106080'
            confirmed full least_distance rounds_to='0.21216053' coordinates=[3,1,2]
            confirmed full euclidean_covering rounds_to='0.2552818' worst_coordinates=[1,2,3]
            refuted full periodic_covering at_most='0.1467'
            confirmed full periodic_mesh_ratio rounds_to='1.383084'
            confirmed full points rounds_to='127'
            undecided full euclidean_covering rounds_to='0.2552818407000' # tolerance = 1e-12
            undecided cube euclidean_mesh_ratio rounds_to='2.4064970' # tolerance = 1e-12
            confirmed fine euclidean_mesh_ratio rounds_to='2.4064970'
            undecided fine euclidean_covering over='fine' at_most='1' # the least tolerance
            undecided own euclidean_covering over='own' at_most='1' # tolerance = 4e-12
            undecided cube periodic_separation at_least='0.1' # without cube_only
            undecided torus least_distance at_least='0.1' # euclidean
            undecided full periodic_mesh_ratio level='all' at_most='1000'
            confirmed torus periodic_separation over='full' at_least='1' at_most='1'
            confirmed own least_distance_squared at_least='6' at_most='6'
            refuted own least_distance_squared at_least='6.000000000000000000000000000001'
            confirmed own least_distance squared=true at_least='6' at_most='6'
            refuted own least_distance squared=false rounds_to='6'
            confirmed own euclidean_separation squared=true at_least='1.5' at_most='1.5'
            confirmed scaled least_distance_squared at_least='0.375' at_most='0.375'
            confirmed sum least_distance at_least='4' at_most='4'
            confirmed max least_distance at_least='2' at_most='2'
            confirmed two least_distance_squared coordinates=[1,2] at_least='2' at_most='2'
            confirmed two least_distance_squared pair=[1,3] at_least='2' at_most='2'
            confirmed pairs euclidean_separation coordinates=[1,2] at_most='0.1'";
        expect(&folder(), &measured_in_many_ways(), cases);
    }

    #[test]
    fn what_is_absent_or_unlike_is_a_mistake_with_a_remedy() {
        let cases = [
            "full least_distance pair=[1,2]",
            "full least_distance coordinates=[1,2,4]",
            "full least_distance coordinates=[1,2,2]",
            "two least_distance coordinates=[1,2] worst_pair=[1,2]",
            "pairs euclidean_separation worst_coordinates=[1,2,3]",
            "pairs least_distance",
            "torus periodic_covering",
            "sum euclidean_separation",
            "full benchmark_factor",
            "full pairs",
            "full periodic_supremum",
            "full points coordinates=[1,2,3]",
            "own least_distance_squared squared=true",
            "full euclidean_separation over='pairs'",
            "own least_distance over='sum'",
            "own least_distance over='scaled'",
        ];
        let (folder, designs) = (folder(), measured_in_many_ways());
        expect(&folder, &designs, "confirmed full points at_most='127'");
        let claims: String =
            cases.iter().map(|case| claim(&format!("{case} at_most='9'"))).collect();
        let run = folder.audit(designs + &claims, "");
        assert_eq!((run.code, run.stderr.lines().count()), (2, cases.len()), "{}", run.stderr);
        insta::assert_snapshot!(run.stderr);
    }

    #[test]
    fn the_report_says_how_each_design_is_measured() {
        let folder = folder();
        folder.done(
            "certify lattice --korobov 102 -d 3 --points 127 --projections 3 --digits 6 -o k.json",
        );
        let designs = designs(&[
            ("k", KOROBOV, "projections = 'full'"),
            ("sum", LEVELS, "projections = 2; own_units = true; norm = 1"),
        ]);
        let claims = [
            "k periodic_mesh_ratio rounds_to='1.383084400'",
            "sum least_distance squared=true rounds_to='4'",
        ];
        let run = folder.audit(designs + &claims.map(claim).concat(), "--update");
        assert!(!run.stderr.contains("k.json"), "any digits are taken: {}", run.stderr);
        insta::assert_snapshot!(run.stdout);
    }

    #[test]
    fn rewritten_directions_and_unmeasured_sizes_decide_nothing() {
        let keys = "kind = 'kronecker'\nsizes = 20\neuclidean = true\nprojections = 3\n\
                    separation_only = true\n";
        let designs = designs(&[
            ("plain", keys, "directions = '1:0,0:1,1:1,1:-1'"),
            ("mirrored", keys, "directions = '1:0,0:1,1:1,-1:1'"),
            ("scaled", keys, "directions = '1:0,0:1,1:1,2:-2'"),
        ]);
        let cases = "
            confirmed plain least_distance at_most='1'
            undecided plain least_distance size=21 at_least='0.0001' # not measured
            refuted plain least_distance size='all' at_least='0.0001' # tends to 0
            undecided mirrored least_distance at_most='1' # a sign
            undecided mirrored least_distance_squared coordinates=[1,2,4] at_most='1' # a sign
            confirmed mirrored least_distance coordinates=[1,2,3] at_most='1'
            confirmed mirrored periodic_separation at_most='1'
            undecided scaled periodic_separation at_most='1' # a common factor";
        expect(&Scratch::empty(), &designs, cases);
    }

    /// Ten columns have 120 triples. The squared distances are whole numbers, found by brute force.
    #[test]
    fn of_many_sets_the_worst_is_decided_and_an_unlisted_one_only_bounded() {
        let mut random = Rng::with_seed(22);
        let rows: Vec<[i32; 10]> = (0..7).map(|_| [0; 10].map(|_| random.i32(0..=99))).collect();
        let folder = Scratch::empty();
        let line = |row: &[i32; 10]| row.map(|x| x.to_string()).join(" ") + "\n";
        folder.write("wide.txt", rows.iter().map(line).collect::<String>());
        let least = |set: [usize; 3], size: usize| {
            let pairs = (0..size).flat_map(|a| (0..a).map(move |b| (a, b)));
            let square = |(a, b): (usize, usize)| -> i32 {
                set.iter().map(|axis| (rows[a][axis - 1] - rows[b][axis - 1]).pow(2)).sum()
            };
            pairs.map(square).min().unwrap()
        };
        let sets: Vec<_> = (1..=10)
            .flat_map(|k| (1..k).flat_map(move |j| (1..j).map(move |i| [i, j, k])))
            .collect();
        let named = |[i, j, k]: [usize; 3]| format!("coordinates=[{i},{j},{k}]");
        let mut cases = String::new();
        for size in 2..=7 {
            let ranked = sets.iter().map(|&set| (least(set, size), set));
            let ((low, worst), (high, best)) =
                (ranked.clone().min().unwrap(), ranked.max().unwrap());
            let subject = format!("wide least_distance_squared size={size}");
            let (worst, best) = (named(worst), named(best));
            cases += &format!(
                "confirmed {subject} at_least={low} at_most={low} worst_{worst}
                 confirmed {subject} {best} at_least={low}
                 refuted {subject} {best} at_most={}.5
                 undecided {subject} {best} rounds_to={high} # at most 100 sets
                 undecided {subject} {best} rounds_to={low} # at most 100 sets
                 undecided {subject} worst_{best} # only the worst are listed\n",
                low - 1
            );
        }
        let own = least([1, 2, 3], 7);
        cases += &format!("confirmed narrow least_distance_squared rounds_to={own}");
        let keys = "kind = 'points'\nfile = 'wide.txt'\nbounds = '0:99'\nsizes = '2..7'\n\
                    projections = 3\nown_units = true\nseparation_only = true\n";
        expect(
            &folder,
            &designs(&[("wide", keys, ""), ("narrow", keys, "columns = '1..3'")]),
            &cases,
        );

        // Every set's own values, from designs that list them all, against the certificate of all.
        let keys = "kind = 'points'\nfile = 'wide.txt'\nbounds = '0:99'\nprojections = 3\n";
        let summary = |columns: &str| {
            let flags = format!("--bounds 0:99 --projections 3 --columns {columns}");
            json(&folder.done(&format!("certify points wide.txt {flags}")).stdout)["euclidean"]
                .clone()
        };
        let mut claims = String::new();
        for own in items(&summary("1..7")) {
            for radius in ["covering", "mesh_ratio"] {
                let (set, [lo, hi]) =
                    (&own["coordinates"], ["lo", "hi"].map(|end| &own[radius][end]));
                let subject = format!("all euclidean_{radius} coordinates={set}");
                claims += &claim(&format!("{subject} at_least={lo} at_most={hi}"));
                claims += &claim(&format!("{subject} at_most=1000"));
            }
        }
        let run = folder.audit(designs(&[("all", keys, "")]) + &claims, "--update --format json");
        let report = json(&run.stdout);
        assert_eq!(items(&report["claims"]).len(), 4 * 35);
        for found in items(&report["claims"]).chunks(2) {
            assert!(
                found[0]["verdict"] != "refuted" && found[1]["verdict"] == "confirmed",
                "{found:?}"
            );
        }
    }

    #[test]
    fn a_comparison_divides_only_like_rows() {
        let folder = folder();
        let (lattice, table) =
            ("lattice -d 3 --points 127 --korobov", "points levels.txt --bounds");
        for (name, design) in [
            ("pairs", format!("{lattice} 102")),
            ("full", format!("{lattice} 102 --projections 3")),
            ("other", format!("{lattice} 5 --projections 3")),
            ("torus", format!("{lattice} 5 --projections 3 --separation-only")),
            ("scaled", format!("{table} 0:4 --projections 3")),
            ("own", format!("{table} 0:4 --projections 3 --own-units")),
            ("wider", format!("{table} 0:5 --projections 3 --own-units")),
            ("sum", format!("{table} 0:4 --projections 3 --own-units --norm 1")),
        ] {
            folder.done(&format!("certify {design} -o {name}"));
        }
        let commands = [
            "pairs full other torus --factors",
            "scaled own wider sum --factors",
            "own sum --quantity least_distance_squared --format csv",
        ];
        let tables = commands.map(|own| folder.done(&format!("compare {own}")).stdout);
        insta::assert_snapshot!(tables.join("\n"));
    }
}
