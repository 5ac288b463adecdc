//! What `show`, `points`, `plot` and the library make of a certificate with `--projections`.
#![cfg(feature = "prove")]

use fastrand::Rng;
use roxmltree::Document;

use crate::support::scratch::Scratch;
use crate::support::{items, json, number};

const KOROBOV: &str = "lattice --korobov 102 -d 3 --points 127";
const CROSS: &str = "kronecker --family cross -d 4";
const TABLE: &str = "points table.txt --bounds 0:99";

/// With a table of 14 rows and 10 columns, which has 120 triples.
fn folder(certificates: &[(&str, &str, &str)]) -> Scratch {
    let (folder, mut random) = (Scratch::empty(), Rng::with_seed(22));
    let mut row = || [0; 10].map(|_| random.u32(0..=99).to_string()).join(" ") + "\n";
    folder.write("table.txt", (0..14).map(|_| row()).collect::<String>());
    for (name, design, flags) in certificates {
        folder.done(&format!("certify {design} {flags} -o {name}"));
    }
    folder
}

/// The words of a figure, less the numbers on its axes.
fn words(folder: &Scratch, arguments: &str) -> String {
    let notices = folder.done(&format!("plot {arguments} -o figure.svg")).stderr;
    let svg = folder.read("figure.svg");
    let svg = Document::parse(&svg).unwrap();
    let texts = svg.descendants().filter(|node| node.has_tag_name("text"));
    let texts = texts.filter_map(|node| node.text()).filter(|text| text.contains(' '));
    format!("$ plot {arguments}\n{notices}{}\n", texts.collect::<Vec<_>>().join("\n"))
}

/// The corners of each such `shape` of the last figure in this `colour`, in the units of its axes.
fn shapes(folder: &Scratch, shape: &str, (paint, colour): (&str, &str)) -> Vec<Vec<[f64; 2]>> {
    let svg = folder.read("figure.svg");
    let svg = Document::parse(&svg).unwrap();
    let scale = |anchor: &str, axis: &str, shift: f64| {
        let ticks = svg.descendants().filter(|node| node.attribute("text-anchor") == Some(anchor));
        let ticks = ticks.filter_map(|tick| {
            let [at, value] = [tick.attribute(axis)?, tick.text()?].map(str::parse::<f64>);
            Some([at.ok()? - shift, value.ok()?])
        });
        let [[a, low], .., [b, high]] = ticks.collect::<Vec<_>>()[..] else { panic!("two ticks") };
        // A linear axis of ratios starts at 0.
        let is_logarithmic = axis == "y" && low > 0.0;
        move |at: &str| match (at.parse::<f64>().unwrap() - a) / (b - a) {
            share if is_logarithmic => low * (high / low).powf(share),
            share => low + share * (high - low),
        }
    };
    // The baseline of a label is below its tick.
    let (across, up) = (scale("middle", "x", 0.0), scale("end", "y", 3.15));
    let nodes = svg.descendants().filter(|node| node.has_tag_name(shape));
    let lists = nodes.filter(|node| node.attribute(paint) == Some(colour));
    let corner = |text: &str| text.split_once(',').map(|(x, y)| [across(x), up(y)]).unwrap();
    lists.map(|node| node.attribute("points").unwrap().split(' ').map(corner).collect()).collect()
}

fn ratio(folder: &Scratch, name: &str) -> f64 {
    number(&json(&folder.read(name))["summary"]["euclidean_mesh_ratio"]["hi"])
}

#[test]
fn every_command_works_or_refuses_with_a_cause() {
    let all = [
        ("single", KOROBOV, "--projections 1 --euclidean"),
        ("pairs", KOROBOV, "--projections 2 --euclidean"),
        ("full", KOROBOV, "--projections full"),
        ("nested", "nested --family korobov -d 4", "--levels 1..2 --projections 3 --cube-only"),
        ("cross", CROSS, "--sizes 2..20 --projections 3 --separation-only"),
        ("alpha", "kronecker --alpha 1/2,1/4,sqrt(2)", "--sizes 2..9 --projections 2"),
        ("many", TABLE, "--projections 3 --periodic --sizes 5..6 --tolerance 1e-3"),
        ("own", TABLE, "--columns 1..3 --projections 2 --own-units"),
        ("max", TABLE, "--projections full --norm max"),
    ];
    let commands = [
        "verify @ --json",
        "show @",
        "show @ --format markdown",
        "show @ --format latex",
        "show @ --format csv",
        "show @ --format coq",
        "show @ --coordinates 1,2,3",
        "show @ --pair 1,2",
        "points @",
        "points @ -o out.npy",
        "points @ --exact",
        "points @ --format lddata",
        "plot @ ratios -o out.svg",
        "plot @ projections -o out.svg",
        "plot @ matrix -o out.svg",
        "plot @ worst -o out.svg",
        "certify nested --from @ --levels 1",
        "certify kronecker --from @",
    ];
    let (folder, mut refusals) = (folder(&all), Vec::<(String, Vec<&str>)>::new());
    for command in commands {
        for (name, ..) in all {
            let run = folder.run(&command.replace('@', name));
            assert!([0, 2].contains(&run.code), "{command} of {name}: {}", run.stderr);
            let refusal =
                format!("{command}\n  {}", run.stderr.replacen(&format!(": {name}"), ": @", 1));
            match refusals.iter_mut().find(|(own, _)| *own == refusal) {
                _ if run.code == 0 => {}
                Some((_, names)) => names.push(name),
                None => refusals.push((refusal, vec![name])),
            }
        }
    }
    let lines = refusals.iter().map(|(refusal, names)| format!("{}: {refusal}", names.join(", ")));
    insta::assert_snapshot!(lines.collect::<String>());
}

#[test]
fn of_many_sets_each_ratio_is_shown_beside_its_own_coordinates() {
    let folder = folder(&[("many", TABLE, "--projections 3 --periodic --tolerance 1e-6")]);
    let certificate = json(&folder.read("many"));
    let table = folder.done("show many --table projections --format csv --digits 3").stdout;
    for (metric, column) in [("periodic", 0), ("euclidean", 2)] {
        let mut listed = Vec::new();
        for own in items(&certificate[metric]) {
            let set = own["coordinates"].to_string().replace(',', ", ").replace(['[', ']'], "");
            let row = table.lines().find_map(|line| line.strip_prefix(&format!("\"({set})\",")));
            let shown: f64 = row.unwrap().split(',').nth(column).unwrap().parse().unwrap();
            assert!((shown / number(&own["mesh_ratio"]["hi"]) - 1.0).abs() < 0.01, "{table}");
            listed.push(set.replace(' ', ""));
        }
        let shown = folder.done(&format!("show many --coordinates {}", listed[0])).stdout;
        assert!(shown.contains("It is listed only at the sizes where it is the worst."), "{shown}");
    }
    assert!(table.contains(",,"), "the metrics list different sets: {table}");
}

#[test]
fn the_notices_of_points_are_true_of_what_was_measured() {
    let folder = folder(&[("own", TABLE, "--projections full --own-units --separation-only")]);
    let scaled = folder.done("points own --seed 1").stderr;
    assert!(scaled.contains("scaled to the unit cube") && !scaled.contains('√'), "{scaled}");
    let restored = folder.done("points own --bounds 0:99");
    assert_eq!(restored.stderr, "");
    let values = |text: &str| -> Vec<f64> {
        text.split([' ', ',', '\n']).filter_map(|word| word.parse().ok()).collect()
    };
    let [restored, table] = [restored.stdout, folder.read("table.txt")].map(|own| values(&own));
    assert_eq!(restored.len(), table.len());
    assert!(restored.iter().zip(table).all(|(own, other)| (own - other).abs() < 1e-12));
}

#[test]
fn the_words_of_a_figure_name_s() {
    let folder = folder(&[
        ("two", CROSS, "--sizes 30 --euclidean"),
        ("three", CROSS, "--sizes 30 --cube-only --projections 3"),
        ("four", CROSS, "--sizes 30 --cube-only --projections 4"),
        ("range", CROSS, "--sizes 10..30 --cube-only --projections 3 --tolerance 0.3"),
        ("projections", TABLE, "--columns 1..3 --projections 2 --own-units"),
    ]);
    let figures = [
        "four ratios",
        "range ratios two",
        "range ratios --coordinates 1,2,4",
        "projections ratios",
        "two ratios three four",
        "four projections two three range --label a --label a --label a --label b",
        "three matrix four --count 30",
    ];
    insta::assert_snapshot!(figures.map(|own| words(&folder, own)).join("\n"));
}

#[test]
fn the_certificates_of_one_design_form_one_line() {
    let folder = folder(&[
        ("2", TABLE, "--columns 1..4"),
        ("3", TABLE, "--columns 1..4 --projections 3"),
        ("4", TABLE, "--columns 1..4 --projections 4"),
        ("other", TABLE, "--columns 5..8 --projections 1"),
    ]);
    words(&folder, "4 other 2 3 projections");
    let line = &shapes(&folder, "polyline", ("stroke", "#d55e00"))[0];
    assert_eq!(line.len(), 3);
    for ([across, up], size) in line.iter().zip(2_u8..) {
        let ratio = ratio(&folder, &size.to_string());
        assert!(
            (across - f64::from(size)).abs() < 0.01 && (up / ratio - 1.0).abs() < 0.01,
            "{line:?}"
        );
    }
}

/// The box of the second has so small a volume that the floor of a unit cube would be false.
#[test]
fn the_curve_and_the_band_hold_the_ratio_of_every_size() {
    let folder = folder(&[]);
    let small = folder.read("table.txt").replace(' ', "e-3 ").replace('\n', "e-3\n");
    folder.write("small.txt", small);
    for design in [
        "table.txt --bounds 0:99 --projections 3 --tolerance 1e-4",
        "small.txt --bounds 0:0.1 --columns 1..3 --projections 2 --own-units",
        "table.txt --bounds 0:99 --columns 1..4 --projections full",
    ] {
        folder.done(&format!("certify points {design} --sizes 3..14 -o range"));
        words(&folder, "range ratios");
        let curve = shapes(&folder, "polyline", ("stroke-width", "0.8")).remove(0);
        words(&folder, "range ratios --band");
        let bands = shapes(&folder, "polygon", ("fill", "#d55e00"));
        let mut checked = 0;
        assert_eq!(curve.len(), 12, "{design}");
        for (size, [_, drawn]) in (3..=14_u8).zip(curve) {
            folder.done(&format!("certify points {design} --sizes {size} -o one"));
            let ratio = ratio(&folder, "one");
            assert!((drawn / ratio - 1.0).abs() < 0.01, "{design}: {drawn} at {size}, not {ratio}");
            // A band has an upper and a lower edge from each size at which it changes.
            let starts = |edge: &&[[f64; 2]]| {
                let [low, high] = [edge[0][0].min(edge[1][0]), edge[0][0].max(edge[1][0])];
                (low - 0.01..high - 0.01).contains(&f64::from(size))
            };
            let edges = bands[..bands.len() - 1].iter().flat_map(|band| band.chunks(2));
            let [ceiling, floor] = edges.filter(starts).collect::<Vec<_>>()[..] else { continue };
            assert!(
                floor[0][1] <= ratio * 1.01 && ratio <= ceiling[0][1] * 1.01,
                "{design}: {ratio} at {size} is not from {floor:?} to {ceiling:?}"
            );
            checked += 1;
        }
        assert!(checked >= 5, "{design}: {bands:?}");
    }
}

#[test]
fn the_library_takes_the_flags_and_gives_the_least_distance() {
    let rows = [2., 4., 0., 0., 1., 1., 4., 2., 2., 1., 3., 4., 3., 0., 3.];
    let problem = meshcert::Problem::table().rows(rows, 3).bounds("0:4").own_units();
    let problem = problem.projections("full").norm("1");
    let verified = meshcert::verify(meshcert::certify(&problem).unwrap()).unwrap();
    assert_eq!(verified.summary("least_distance").unwrap().square.as_deref(), Some("16"));
    assert_eq!(verified.summary("euclidean_separation"), None);
    assert_eq!(verified.points(0..1).unwrap().next().unwrap(), [0.5, 1.0, 0.0]);
}
