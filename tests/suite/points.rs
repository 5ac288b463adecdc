//! `meshcert points`, against values that were computed apart from it.
#![cfg(feature = "prove")]

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::L8;
use crate::support::scratch::Scratch;

const NESTED: (&str, &str) = ("nested", "certify nested --family korobov -d 3 --levels 1..2");
const ROOT_OF_TWO: (&str, &str) =
    ("kronecker", "certify kronecker --poly x^3-2 --directions 1:0,0:1");
const LATTICE: (&str, &str) = ("lattice", "certify lattice --vector 2,3 --points 12");

fn rows(text: &str) -> Vec<Vec<f64>> {
    text.lines().map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect()
}

#[test]
fn each_order_starts_with_the_levels_of_the_papers_design() {
    let scratch = Scratch::with(&[("l8", &format!("certify nested --directions {L8} --levels 4"))]);
    let vector = [1, 4030, 4032, 12091, 6584, 2555, 2556, 13169];
    let level = |size: u32| -> Vec<Vec<f64>> {
        (0..size)
            .map(|n| vector.map(|z| f64::from(n * z % size) / f64::from(size)).to_vec())
            .collect()
    };
    assert_eq!(rows(&scratch.done("points l8 --order index").stdout), level(14641));
    for order in ["radical-inverse", "lexicographic", "farthest"] {
        let points = rows(&scratch.done(&format!("points l8 --level 4 --order {order}")).stdout);
        for size in [11, 121, 1331, 14641] {
            let mut prefix = points[..size as usize].to_vec();
            prefix.sort_by(|a, b| a[0].total_cmp(&b[0]));
            assert_eq!(prefix, level(size), "{order}");
        }
    }
}

#[test]
fn a_far_kronecker_point_is_the_nearest_double() {
    let scratch = Scratch::with(&[ROOT_OF_TWO]);
    let point =
        |skip| rows(&scratch.done(&format!("points kronecker --skip {skip} --count 1")).stdout);
    assert_eq!(point("0"), [[0.0, 0.0]]);
    assert_eq!(point("2^53"), rows("0.76671954032164453029,0.021006774934476343931"));
}

#[test]
fn skipping_continues_a_run() {
    let scratch = Scratch::with(&[NESTED, ROOT_OF_TWO]);
    for (design, start) in [
        ("kronecker", 10_u128.pow(18)),
        ("nested", 100),
        // The second part is past 2^53, where the arithmetic changes.
        ("nested", 11_u128.pow(15) - 21),
        ("nested --order lexicographic", 11_u128.pow(15) - 21),
        ("nested --order farthest", 100),
    ] {
        let part = |skip, count| {
            scratch.done(&format!("points {design} --skip {skip} --count {count}")).stdout
        };
        assert_eq!(part(start, 21) + &part(start + 21, 30), part(start, 51), "{design}");
    }
    let rest = scratch.done("points nested --level 2 --skip 11").stdout;
    assert_eq!(
        scratch.done("points nested --level 1").stdout + &rest,
        scratch.done("points nested").stdout
    );
}

#[test]
fn the_array_holds_what_the_csv_does() {
    let scratch = Scratch::with(&[ROOT_OF_TWO]);
    let request = "points kronecker --count 20000 --bounds -1:1,10..20";
    scratch.done(&format!("{request} -o points.npy"));
    let bytes = std::fs::read(scratch.path("points.npy")).unwrap();
    let (header, data) = bytes.split_at(128);
    let expected =
        b"\x93NUMPY\x01\x00v\x00{'descr': '<f8', 'fortran_order': False, 'shape': (20000, 2), }";
    assert_eq!((header.trim_ascii_end(), header[127]), (&expected[..], b'\n'));
    let values: Vec<_> =
        data.as_chunks().0.iter().map(|bytes| f64::from_le_bytes(*bytes)).collect();
    assert_eq!(values, rows(&scratch.done(request).stdout).concat());
    let plain = rows(&scratch.done("points kronecker --count 20000").stdout);
    let scaled: Vec<_> =
        plain.iter().flat_map(|x| [-1.0 + 2.0 * x[0], 10.0 + 10.0 * x[1]]).collect();
    assert_eq!(values, scaled);
}

#[test]
fn outputs_and_notices() {
    let sizes = ("sizes", "certify kronecker --directions 1:0,0:1 --sizes 2..3");
    let tower = ("tower", "certify lattice --vector 1,11 --levels 3..4");
    let scratch = Scratch::with(&[NESTED, LATTICE, sizes, tower]);
    let transcript = [
        "nested --skip 9 --count 2 --exact --names a,=b,c\"d",
        "nested --skip 10 --count 2 --exact",
        "nested --skip 11 --count 1 --exact --order index",
        "nested --level 4 --format lddata",
        "lattice --count 3",
        "lattice --format lddata",
        "tower --level 2",
        "tower --level 2 --format lddata",
        "sizes",
        "sizes --skip 2",
        "sizes --skip 3 --count 1",
    ]
    .map(|arguments| {
        let done = scratch.done(&format!("points {arguments}"));
        format!("$ meshcert points {arguments}\n{}{}", done.stderr, done.stdout)
    });
    insta::assert_snapshot!(transcript.join("\n"));
}

#[test]
fn a_notice_names_what_was_not_measured_or_not_tuned_on() {
    let scratch = Scratch::with(&[
        ROOT_OF_TWO,
        ("sizes", "search kronecker -d 3 --height 2 --objective sizes --sizes 100..200"),
        ("levels", "search nested -d 3 --height 2 --objective levels --levels 1..2"),
        ("best", "certify kronecker --family best -d 6"),
        ("small", "certify kronecker --family best -d 6 --sizes 50,128"),
        ("angle", "search nested -d 3 --height 2 --objective angle"),
    ]);
    let transcript = [
        "kronecker --count 50",
        "sizes --count 99",
        "sizes --count 100",
        "sizes --skip 200 --count 1",
        "levels --level 2",
        "levels --level 3",
        "angle --level 1",
        "best --count 50",
        "best --count 128",
        "best --skip 1e6 --count 1",
        "small --count 50",
        "small --count 128",
    ]
    .map(|arguments| {
        format!("$ {arguments}\n{}", scratch.done(&format!("points {arguments}")).stderr)
    });
    insta::assert_snapshot!(transcript.concat());
}

#[test]
fn a_vector_too_long_for_doubles_carries_a_warning() {
    let binary = ("binary", "certify nested --family best -d 2 --prime 2 --levels 1..60");
    let scratch = Scratch::with(&[binary, NESTED]);
    let export = |request| scratch.done(&format!("points {request} --format lddata"));
    for (request, warning) in [
        ("binary --level 27", "at level 27, only the first 2^26 points"),
        ("binary --level 52", "at level 52, only the first 2^1 points"),
        ("binary", "at level 60, no point but the origin"),
    ] {
        let done = export(request);
        assert!(done.stderr.contains(warning) && done.stdout.contains(warning), "{}", done.stderr);
    }
    assert_eq!(export("binary --level 26").stderr, "");
    assert!(!export("nested --level 30").stderr.contains("QMCPy computes in doubles"));
}

#[test]
fn a_vector_in_another_base_than_two_carries_a_warning() {
    for (design, is_misread) in [
        ("nested --family korobov -d 2 --levels 2", true),
        ("lattice --vector 1,5 --points 12", true),
        ("lattice --vector 1,8 --points 13", true),
        ("lattice --vector 1,7 --points 16", false),
        ("lattice --vector 1,7 --base 4 --levels 2", false),
    ] {
        let scratch = Scratch::with(&[("design", &format!("certify {design}"))]);
        let done = scratch.done("points design --format lddata");
        let warns = |text: &String| text.contains("QMCPy") && text.contains("other points");
        assert_eq!([&done.stderr, &done.stdout].map(warns), [is_misread; 2], "{design}");
    }
}

#[test]
fn a_bad_request_writes_nothing() {
    let deep = ("deep", "certify nested --family korobov -d 2 --levels 30");
    let wide = ("wide", "certify lattice --vector 1,3,5,7,9,11,13,15,17 --levels 17");
    let sized = ("sized", "certify kronecker --directions 1:0,0:1 --sizes 128");
    let scratch = Scratch::with(&[NESTED, ROOT_OF_TWO, LATTICE, deep, wide, sized]);
    for (arguments, cause) in [
        ("kronecker", "--count N"),
        ("deep", "--level M or --count N"),
        ("kronecker --level 2", "no levels"),
        ("kronecker --count 4 --order farthest", "only the order"),
        ("kronecker --count 4 --exact", "irrational"),
        ("kronecker --format lddata", "irrational"),
        ("nested --level 1 --count 4", "cannot be used with"),
        ("nested --count 0", "at least 1"),
        ("nested --skip -1", "negative"),
        ("nested --level 0", "count from 1"),
        ("nested --level 4000000000", "past the limit"),
        ("nested --count 2^4096-1 -o huge.csv", "2^4096 points or more"),
        ("nested --level 20 -o huge.csv", "past the limit"),
        ("nested --level 9 --order farthest", "limit of 2^24"),
        ("wide --order farthest", "limit of 2^36"),
        ("nested --level 1 --skip 11", "leaves none"),
        ("sized --skip 128", "leaves none of the 128 points; with --count"),
        ("nested --count 12 --format lddata", "whole lattice"),
        ("nested --skip 1 --format lddata", "no points"),
        ("nested --names a,b", "each of the 3 columns"),
        ("nested --names a,,b", "empty name"),
        ("nested --names a,b,c -o x.npy", "for CSV"),
        ("nested --exact --format npy", "for CSV"),
        ("nested --bounds 0:1,0:1", "each of the 3 columns"),
        ("nested --bounds 1:0", "low to high"),
        ("nested -o nested", "would replace the input"),
        ("lattice --count 13", "has 12 points"),
        ("lattice --level 2", "no levels"),
        ("lattice --order lexicographic", "coprime"),
    ] {
        scratch.fails(&format!("points {arguments}"), 2, cause);
    }
}

#[test]
fn nothing_is_made_from_a_forged_certificate() {
    let scratch = Scratch::with(&[NESTED]);
    let forged = scratch.read("nested").replacen("\"37\"", "\"38\"", 1);
    std::fs::write(scratch.path("forged"), forged).unwrap();
    for arguments in ["points forged", "show forged", "plot nested ratios forged -o x.svg"] {
        scratch.fails(arguments, 1, "forged: not verified");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let scratch = Scratch::with(&[("deep", "certify nested --family korobov -d 2 --levels 200")]);
    let mut command = scratch.command("points deep --level 200");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((first.as_str(), ended.status.code(), ended.stderr), ("0.0,0.0", Some(0), vec![]));
}

#[test]
fn a_search_gives_the_points_of_its_winner() {
    for (kind, objective) in
        [("nested", "levels --levels 1..2"), ("kronecker", "sizes --sizes 121")]
    {
        let scratch = Scratch::with(&[
            ("best", &format!("search {kind} -d 3 --height 2 --objective {objective}")),
            ("design", &format!("certify {kind} --from best")),
        ]);
        let points = scratch.done("points design --count 121").stdout;
        assert_eq!(scratch.done("points best").stdout, points);
        assert!(scratch.done("points best --count 1331").stderr.contains("outside what"));
        scratch.done("plot best matrix -o figure.svg");
        scratch.fails("plot best ratios -o other.svg", 2, "--from");
    }
}
