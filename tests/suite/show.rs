//! `meshcert show`, and the statement at its head.
#![cfg(feature = "prove")]

use crate::support::scratch::Scratch;
use crate::support::{L8, number};

fn shown(certify: &str, flags: &str) -> String {
    Scratch::with(&[("design", certify)]).done(&format!("show design {flags}")).stdout
}

/// The cells of the text table under a heading.
fn table<'a>(text: &'a str, heading: &str) -> Vec<Vec<&'a str>> {
    let lines = text.lines().skip_while(|line| *line != heading);
    let rows = lines.skip_while(|line| !line.starts_with(' ')).take_while(|line| !line.is_empty());
    rows.skip(1)
        .map(|row| row.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect())
        .collect()
}

#[test]
fn each_kind_and_format() {
    let nested = "certify nested --family korobov -d 3 --levels 1..3,20 --euclidean 2";
    let kronecker =
        "certify kronecker --family linear -d 3 --sizes 2..1e4 --euclidean 100,200 --screen 100,10";
    let colliding = "certify lattice --vector 1,2,4,11 --points 12 --euclidean";
    insta::assert_snapshot!("nested", shown(nested, ""));
    insta::assert_snapshot!("one_pair", shown(nested, "--pair 2,1 --format markdown"));
    insta::assert_snapshot!("kronecker", shown(kronecker, ""));
    insta::assert_snapshot!("colliding", shown(colliding, "--format latex"));
    insta::assert_snapshot!(
        "csv",
        shown("certify lattice --vector 1,3,5 --levels 3", "--format csv")
    );
}

#[test]
fn bounds_are_rounded_outward_and_values_to_the_nearest() {
    // The true values are 22.2462354942, 97.9417824165, 65.9016994375 and 6.1231894560.
    let text = shown(&format!("certify nested --directions {L8}"), "");
    for printed in ["≤ 22.246236", "≤ 97.941783", "≈ 65.901699", "≈ 6.1231895"] {
        assert!(text.contains(printed), "{printed}");
    }
    let coarse = shown(&format!("certify nested --directions {L8} --digits 3"), "");
    assert!(coarse.contains("∈ [6.12"), "{coarse}");
}

#[test]
fn the_peaks_of_a_range_are_the_worst_at_their_sizes_and_hide_no_higher_ratio() {
    let design = "certify kronecker --family linear -d 4 --sizes";
    let text = shown(&format!("{design} 2..300"), "");
    let peaks = table(&text, "The worst pair at each peak, periodic");
    let peaks: Vec<(u32, f64)> =
        peaks.iter().map(|row| (row[0].parse().unwrap(), row[4].parse().unwrap())).collect();
    assert!(peaks.len() > 3);
    // Sizes that do not touch are measured one by one.
    for first in [2, 3] {
        let sizes: Vec<_> = (first..=300).step_by(2).map(|size| size.to_string()).collect();
        let certificate = crate::support::certified(&format!(
            "{} {}",
            &design["certify ".len()..],
            sizes.join(",")
        ));
        for (index, size) in (first..=300).step_by(2).enumerate() {
            let ratios = crate::support::items(&certificate["pairs"]).iter();
            let worst = ratios
                .map(|pair| number(&pair["periodic"][index]["mesh_ratio"]["hi"]))
                .fold(0.0, f64::max);
            let before = peaks.iter().filter(|peak| peak.0 <= size);
            assert!(worst <= before.map(|peak| peak.1).fold(0.0, f64::max) + 1e-6, "{size}");
            assert!(
                peaks.iter().all(|peak| peak.0 != size || (peak.1 - worst).abs() < 1e-6),
                "{size}"
            );
        }
    }
}

#[test]
fn a_long_vector_has_the_worst_of_every_level() {
    let vector: Vec<_> =
        (0..40).map(|power| (0..power).fold(1, |z, _| z * 1571 % 4096).to_string()).collect();
    let scratch = Scratch::with(&[(
        "long",
        &format!("certify lattice --vector {} --levels 4..12", vector.join(",")),
    )]);
    let certificate: serde_json::Value = serde_json::from_str(&scratch.read("long")).unwrap();
    let text = scratch.done("show long").stdout;
    let rows = table(&text, "The worst pair at each level, periodic");
    assert_eq!(rows.len(), 9);
    for (row, worst) in rows.iter().zip(crate::support::items(&certificate["summary"]["by_level"]))
    {
        let ratio: f64 = row.iter().rev().find_map(|cell| cell.parse().ok()).unwrap();
        assert!((ratio / number(&worst["hi"]) - 1.0).abs() < 1e-7, "{row:?}");
    }
    assert!(text.contains("lists only its worst pairs") && text.contains("and 30 more"));
    scratch.fails("show long --pair 1,41", 2, "has 40 coordinates");
    scratch.fails("show long --pair 1,2", 2, "does not list pair (1, 2)");
    scratch.fails("show long --pair 3,3", 2, "two different coordinates");
}

#[test]
fn a_search_says_how_far_it_is_optimal() {
    insta::assert_snapshot!("exact", shown("search nested -d 4 --height 3 --objective levels", ""));
    let screened = "search kronecker -d 3 --height 2 --objective screen --screen 100,5";
    insta::assert_snapshot!("screened", shown(screened, ""));
}

#[test]
fn a_bracket_is_never_called_optimal() {
    let scratch = Scratch::with(&[("best", "search nested -d 4 --height 3 --objective levels")]);
    let mut certificate: serde_json::Value = serde_json::from_str(&scratch.read("best")).unwrap();
    certificate.as_object_mut().unwrap().remove("refutation");
    let summary = &mut certificate["summary"];
    summary["status"] = "bracket".into();
    summary["optimum"] = serde_json::json!({"lo": "1", "hi": summary["optimum"]["hi"]});
    std::fs::write(scratch.path("bracket"), certificate.to_string()).unwrap();
    let text = scratch.done("show bracket").stdout;
    assert!(text.contains("lies in [1, 2.5616395]") && !text.contains("optim"), "{text}");
}

#[test]
fn a_brief_certificate_says_what_it_leaves_out_and_has_the_same_worst_values() {
    for design in [
        "nested --family korobov -d 3 --levels 1..6 --euclidean 1..2",
        "kronecker --family linear -d 3 --sizes 2..500",
        "lattice --vector 1,47,33 --base 3 --levels 2..5",
    ] {
        let scratch = Scratch::with(&[
            ("full", &format!("certify {design}")),
            ("brief", &format!("certify {design} --brief")),
        ]);
        for command in ["show {} --table summary", "show {} --table pairs", "points {} --count 81"]
        {
            let [full, brief] =
                ["full", "brief"].map(|name| scratch.done(&command.replace("{}", name)).stdout);
            assert_eq!(full, brief, "{design}: {command}");
        }
        // Each row that it has is a row of the full certificate's table.
        let [full, brief] = ["full", "brief"]
            .map(|name| scratch.done(&format!("show {name} --table periodic --format csv")).stdout);
        for row in brief.lines().map(|row| row.split(',').collect::<Vec<_>>()) {
            let is_like = |other: &str| {
                let other: Vec<_> = other.split(',').collect();
                other[..3] == row[..3] && other[other.len() - 2] == row[row.len() - 2]
            };
            assert!(full.lines().any(is_like), "{design}: {row:?}");
        }
        assert!(
            scratch.done("verify brief").stdout.contains("Brief: each pair lists only its worst")
        );
        assert!(scratch.done("show brief --pair 1,2").stdout.contains("leaves out the other"));
    }
}

#[test]
fn the_library_makes_a_brief_certificate() {
    let problem = meshcert::Problem::nested().family("cross").brief();
    let made = meshcert::certify(&problem).unwrap().to_json();
    assert_eq!(made, Scratch::empty().done("certify nested --family cross --brief").stdout);
}

#[test]
fn the_name_of_the_file_picks_the_format_unless_a_flag_does() {
    let scratch = Scratch::with(&[("design", "certify lattice --vector 1,8 --points 13")]);
    for (flags, name, format) in [
        ("", "a.tex", "latex"),
        ("", "a.MD", "markdown"),
        ("", "a.csv", "csv"),
        ("", "a.txt", "text"),
        ("--format text", "b.tex", "text"),
    ] {
        scratch.done(&format!("show design {flags} -o {name}"));
        assert_eq!(
            scratch.read(name),
            scratch.done(&format!("show design --format {format}")).stdout
        );
    }
}

#[test]
fn one_table_at_the_digits_asked_for() {
    let scratch = Scratch::with(&[("l8", &format!("certify nested --directions {L8}"))]);
    insta::assert_snapshot!(
        "fragment",
        scratch.done("show l8 --table summary --digits 3 --format latex").stdout
    );
    let text = scratch.done("show l8 --digits 11").stdout;
    for printed in ["≤ 22.246235495", "≈ 6.1231894560", "1.6180339887", "at 11 digits"] {
        assert!(text.contains(printed), "{printed}");
    }
    scratch.fails("show l8 --table screen", 2, "use one of summary, coordinates, vectors,");
    scratch.fails("show l8 --digits 0", 2, "at least 1");
    scratch.fails("show l8 --digits 3 --format csv", 2, "all its digits");
}

/// The values and the factors are those of Table 1 in Goda's paper.
#[test]
fn compare_makes_the_table_of_the_paper() {
    let names = ["nested-search-4", "korobov-4", "nested-search-8", "korobov-8"];
    let paths = names.map(|name| format!("certificates/goda-2026/{name}.json")).join(" ");
    let flags = "--quantity periodic_mesh_ratio --factors --decimals 2 --format csv";
    assert_eq!(
        crate::support::run(&format!("compare {paths} {flags}")).stdout,
        "design,d,\"periodic ρ, levels 1..7\",factor\n\
         nested-search-4,4,2.56,1.00\n\
         korobov-4,4,2.56,1.00\n\
         nested-search-8,8,6.12,1.00\n\
         korobov-8,8,14.15,2.31\n"
    );
}

#[test]
fn compare_names_the_range_of_each_row_and_divides_only_like_by_like() {
    let scratch = Scratch::with(&[
        ("a", "certify nested --family cross --levels 1..3 --euclidean 1"),
        ("b", "certify nested --family cross --levels 1..3 --prime 19"),
        ("c", "certify kronecker --family cross --sizes 2..100"),
        ("d", "certify kronecker --family cross"),
        ("e", "certify lattice --vector 2,4 --points 12"),
    ]);
    let labels = "--label x^2_\\a --label =b --label c --label d --label e";
    let tables = ["text", "latex --fragment", "csv"].map(|format| {
        scratch.done(&format!("compare a b c d e --factors {labels} --format {format}")).stdout
    });
    insta::assert_snapshot!("compared", tables.join("=====\n"));
    scratch.fails("compare a", 2, "2 values required");
    scratch.fails("compare a b --quantity kapa", 2, "did you mean \"kappa\"");
    scratch.fails("compare a b --quantity kappa", 2, "none of the certificates has");
    scratch.fails("compare a b --label a", 2, "once for each");
    scratch.fails("compare a b -o b", 2, "would replace the input");
    scratch
        .write("forged", scratch.read("a").replace("\"levels\": \"1..3\"", "\"levels\": \"1..4\""));
    scratch.fails("compare a forged", 1, "forged: not verified");
}

#[test]
fn every_output_of_a_design_in_three_dimensions_says_that_it_is_about_pairs() {
    let scratch = Scratch::with(&[
        ("a", "certify nested --family korobov -d 3 --levels 1..2"),
        ("b", "certify lattice --vector 1,3,5 --levels 3"),
    ]);
    for (command, words) in [
        ("verify a", "worst of the 3 coordinate pairs"),
        ("verify a --json", "\"projections\": 2"),
        ("show a --table summary --format latex", "worst of the 3 coordinate pairs"),
        ("show b --format coq", "about pairs of coordinates"),
        ("compare a b", "over all pairs of coordinates"),
        ("plot a ratios -o -", "over pairs of coordinates"),
        ("plot b matrix -o -", "the worst pair"),
        ("plot b worst -o -", "pair (2, 3)"),
        ("points b --format lddata", "# The proofs are about pairs of coordinates"),
    ] {
        let printed = scratch.done(command).stdout;
        assert!(printed.contains(words), "{command}: {printed}");
    }
    for (command, words) in [
        ("points a --level 3", "still holds for pairs of coordinates"),
        ("compare a b --format csv", "about pairs of coordinates"),
        ("compare a b --fragment", "about pairs of coordinates"),
    ] {
        let told = scratch.done(command).stderr;
        assert!(told.contains(words), "{command}: {told}");
    }
}
