//! Files that are easy to misread. Each gives the design that was meant, or a refusal whose advice
//! leads to it.

use std::fmt::Write;

use super::{parsed, published, samples, worst};
use crate::support::scratch::Scratch;
use crate::support::{certified, items, root};

/// The values of each column.
fn columns(scratch: &Scratch, arguments: &str) -> Vec<String> {
    let certificate = parsed(&scratch.done(&format!("certify points {arguments}")).stdout);
    let columns = items(&certificate["problem"]["columns"]).iter();
    columns.map(|column| column["values"].as_str().unwrap().to_owned()).collect()
}

/// The notices or the refusal.
fn said(scratch: &Scratch, arguments: &str, code: i32) -> String {
    let done = scratch.run(&format!("certify points {arguments}"));
    assert_eq!(done.code, code, "{arguments}: {}", done.stderr);
    let lines = done.stderr.lines().filter(|line| code != 0 || line.starts_with("notice"));
    lines.fold(String::new(), |all, line| format!("{all}    {line}\n"))
}

#[test]
fn each_gives_the_ratio_that_qhull_finds() {
    let scratch = samples();
    let mut transcript = String::new();
    for (arguments, shape, ratio) in [
        ("label-hash.csv --comment none", (5, 2), Some(141.4214)),
        ("label-hash.csv --comment #", (3, 2), None),
        ("cell-hash.csv", (4, 3), None),
        ("cell-url.csv", (4, 3), None),
        ("columns-and-bounds.json", (5, 3), Some(5.530_663)),
        ("columns-and-bounds.json --key bounds", (3, 2), None),
        ("orient-index.json --columns 1,2", (3, 2), None),
        ("orient-index.json", (3, 8), None),
        ("orient-index.json --transpose", (8, 3), Some(7.955_512)),
        ("summary-rows.csv --lines 1..4", (3, 2), Some(2.127_395)),
        ("frame-shuffled.txt --bounds 0:5", (3, 2), None),
        ("two-blocks.txt --lines 1..4 --bounds 0:3", (4, 2), Some(std::f64::consts::SQRT_2)),
        ("two-blocks.txt --bounds 0:10", (6, 2), None),
        ("small-ranges.csv --bounds 0:1,0:1,300:500", (5, 3), None),
        ("markdown.txt", (3, 2), Some(2.061_553)),
        ("numpy-print.txt", (3, 2), Some(2.061_553)),
        ("numpy-repr.txt", (3, 2), Some(2.061_553)),
        ("frame-sorted.tsv --columns a,b", (3, 2), Some(2.061_553)),
        ("batch.npy", (3, 2), Some(2.061_553)),
        ("nan-unused.json --columns x,y", (3, 2), Some(2.263_846)),
        ("extra-key.json --columns x,y", (3, 2), Some(2.263_846)),
        ("header-row.json", (3, 2), Some(2.263_846)),
        ("label-digit.csv", (3, 2), Some(2.263_846)),
        ("header-hash.csv --columns temp,time --bounds 0:50", (3, 2), None),
        ("labels-min-max.csv --columns x,y", (3, 2), Some(2.0)),
        ("count-line.txt", (4, 2), Some(1.961_161)),
        ("transposed.csv --transpose", (6, 2), Some(3.151_354)),
        ("log-column.csv --bounds 1e-3:10:log,300:500", (5, 2), Some(1.802_776)),
        ("direction-numbers.txt --sizes 64", (64, 4), Some(13.235_70)),
    ] {
        let done = scratch.done(&format!("certify points awkward-{arguments}"));
        let certificate = parsed(&done.stdout);
        let columns = items(&certificate["problem"]["columns"]);
        let rows = columns[0]["values"].as_str().unwrap().split(' ').count();
        assert_eq!((rows, columns.len()), shape, "{arguments}");
        let is_near = |ratio: f64| (worst(&certificate, "mesh_ratio") / ratio - 1.0).abs() < 5e-7;
        assert!(ratio.is_none_or(is_near), "{arguments}");
        writeln!(transcript, "{arguments}").unwrap();
        for line in
            done.stderr.lines().filter(|it| it.starts_with("notice") || it.starts_with("Columns"))
        {
            writeln!(transcript, "    {line}").unwrap();
        }
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn what_has_two_readings_is_refused() {
    let scratch = samples();
    let refusals = [
        "label-hash.csv",
        "label-hash.csv --columns x,y",
        "sheet-error.csv",
        "summary-rows.csv",
        "summary-rows.csv --columns x,y",
        "thousands.csv --bounds 0:5000",
        "thousands.csv",
        "two-blocks.txt",
        "two-blocks.txt --bounds 0:3",
        "small-ranges.csv",
        "direction-numbers.txt",
        "columns-and-bounds.json --key bonds",
        "log-column.csv --bounds 0:10:log,300:500",
        "log-column.csv --bounds 1e-2:10:log,300:500",
        "markdown.txt --key a",
        "batch.npy --lines 1..2",
        "markdown.txt --lines 9",
        "markdown.txt --comment no",
    ];
    let transcript =
        refusals.map(|it| format!("{it}\n{}", said(&scratch, &format!("awkward-{it}"), 2)));
    insta::assert_snapshot!(transcript.concat());
}

const MEANT: [&str; 2] = ["0.1 0.5 0.9", "0.2 0.7 0.3"];

#[test]
fn every_line_cell_and_key_that_is_skipped_is_named() {
    let scratch = Scratch::empty();
    let mut transcript = String::new();
    for (text, flags) in [
        (
            "# by hand\nx,y # shares\n0.1,0.2\n#0.3,0.4\n# 0.6,0.6\n0.5,0.7 # was 0.4, 0.7\n0.9,0.3",
            "",
        ),
        ("run x y\n1 0.1 0.2\n#2 0.3 0.4\n3 0.5 0.7 % moved\n4 0.9 0.3", ""),
        ("x,y\n0.1,0.2\n!0.3,0.4\n0.5,0.7\n0.9,0.3", "--comment !"),
        ("x,tag,y,cost\n0.1,#a,0.2,5\n0.5,//b,0.7,6\n0.9,3 #c,0.3,7", "--columns x,y"),
        ("x,y,note\n0.1,0.2,\"a\n0.3,0.4,b\"\n0.5,0.7,c\n0.9,0.3,d", ""),
        (
            "\"x\" \"y\" \"n\"\n\"7\" 0.1 0.2 \"a \\\"b\\\" c\"\n\"2\" 0.5 0.7 \"5\\\"\"\n\"9\" 0.9 0.3 \"d\"",
            "",
        ),
        ("x\ty\t\n3\t0.1\t0.2\t\n1\t0.5\t0.7\t\n2\t0.9\t0.3\t", "--bounds 0:3"),
        (";note;x;y\n2;#2;0.1;0.2\n4;lot #2;0.5;0.7\n1;low;0.9;0.3", ""),
        ("\t#x\ty\n1\t0.1\t0.2\n2\t0.5\t0.7\n3\t0.9\t0.3", "--columns #x,y"),
        ("\"a b c\" \"y\"\n\"0.1\" \"0.2\"\n\"0.5\" \"0.7\"\n\"0.9\" \"0.3\"", ""),
        ("x\ty\ttag\tn\n0.1\t0.2\tlot #0\t2b\n0.5\t0.7\ta\tb\n0.9\t0.3\tc\td", ""),
        ("a True 0.10 0.2\nb False 0.5 0.7\nc True 0.90 0.3", ""),
        ("x y\n7 0.1 0.2\n2 0.5 0.7\n9 0.9 0.3", ""),
        (
            "       flow rate    y\nrun                  \nlot 1        0.1  0.2\nb            0.5  0.7\nlot 2        0.9  0.3",
            "",
        ),
        (
            "Runs:\n\n|    |   0 |   1 |\n|---:|----:|----:|\n| #1 | 0.1 | 0.2 |\n| a\\|b | 0.5 | 0.7 |\n| c | 0.9 | 0.3 |",
            "",
        ),
        ("2\n3\nx y\n0.1 0.2\n0.5 0.7\n0.9 0.3", ""),
        ("run,1,2,3\nx,0.1,0.5,0.9\ny,0.2,0.7,0.3", "--transpose"),
        ("```\nx = np.array([[0.1, 0.2], [0.5, 0.7],\n [0.9, 0.3]], dtype=float32)\n```", ""),
        ("[[0.1, 0.5, 0.9], [0.2, 0.7, 0.3]]", "--transpose"),
        (
            r#"{"n": 3, "a": {"old": [[0, 0], [1, 1]], "new": [[0.1, 0.2], [0.5, 0.7], [0.9, 0.3]]}}"#,
            "--key a.new",
        ),
        (
            r#"{"u": {"0": 0.1, "1": 0.5, "2": 0.9}, "v": {"0": 0.2, "1": 0.7, "2": 0.3}, "bounds": [[0, 1], [0, 1]]}"#,
            "",
        ),
        (r#"{"lower": [0, 0], "upper": [1, 1], "plan": [[0.1, 0.2], [0.5, 0.7], [0.9, 0.3]]}"#, ""),
        (
            r#"{"p": {"x": 0.1, "y": 0.2}, "q": {"x": 0.5, "y": 0.7}, "r": {"x": 0.9, "y": 0.3}}"#,
            "--columns x,y",
        ),
    ] {
        scratch.write("t", text);
        assert_eq!(columns(&scratch, &format!("t {flags}")), MEANT, "{text}");
        write!(
            transcript,
            "{}\n{}",
            format!("{text:?} {flags}").trim(),
            said(&scratch, &format!("t {flags}"), 0)
        )
        .unwrap();
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn the_advice_of_a_refusal_leads_to_the_design() {
    let scratch = Scratch::empty();
    for (text, advice) in [
        ("#1,0.1,0.2\n#2,0.5,0.7\n#3,0.9,0.3", "--comment none"),
        ("0.1,#1,0.2\n0.5,#2,0.7\n0.9,#3,0.3", "--comment none"),
        ("0.1 0.2 #run 1\n0.5 0.7 #run 2\n0.9 0.3 #run 3", "--comment '#'"),
        ("a,0.1,0.2\n% b,0.4,0.4\nc,0.5,0.7\nd,0.9,0.3", "--comment '%'"),
        ("a,0.1,0.2\nb,0.5,0.7\nMean,0.3,0.4\nc,0.9,0.3\nmax,0.9,0.7", "--lines 1..2,4"),
        ("run,x,y\n7,0.1,0.2\ncentre,0.5,0.7\n2,0.9,0.3", "--lines 1..4"),
        ("0 1\n0.1 0.2\n0.5 0.7\n0.9 0.3", "--lines 2..4"),
        ("3 2\n0.1 0.2\n0.5 0.7\n0.9 0.3", "--lines 2..4"),
        ("4\n0.1 0.2\n0.5 0.7\n0.9 0.3", "--lines 2..4"),
        ("x,1,2\n0.1,0.2,a\n0.5,0.7,b\n0.9,0.3,c", "--lines 2..4"),
        ("0.1 0.2\n0.5 0.7\n0.9 0.3\ndone in 3 s", "--lines 1..3"),
        ("x y\n\n0.1 0.2\n0.5 0.7\n0.9 0.3\n\nd n m\n5 4 1", "--lines 1..5"),
        ("n,x,y,cost\n1,0.1,0.2,NA\n2,0.5,0.7,3\n3,0.9,0.3,4", "--columns 2..3"),
        ("7,0.1,0.2\n3,0.5,0.7\n5,0.9,0.3", "--columns 2..3"),
        (r#"{"n": 3, "box": [[0.1, 0.2], [0.5, 0.7], [0.9, 0.3]]}"#, "--key box"),
        (r#"{"a": [[0.1, 0.2], [0.5, 0.7], [0.9, 0.3]], "b": [[0, 0], [1, 1]]}"#, "--key a"),
        (
            r#"{"u": [0.1, 0.5, 0.9], "v": [0.2, 0.7, 0.3], "cov": [[1, 0], [0, 1]]}"#,
            "--columns u,v",
        ),
        (
            r#"{"p": {"x": 0.1, "y": 0.2}, "q": {"x": 0.5, "y": 0.7}, "r": {"x": 0.9, "y": 0.3}}"#,
            "--transpose",
        ),
    ] {
        scratch.write("t", text);
        scratch.fails("certify points t", 2, advice);
        let flags = advice.replace('\'', "");
        assert_eq!(columns(&scratch, &format!("t {flags}")), MEANT, "{text}");
    }
}

#[test]
fn what_a_spreadsheet_or_a_printout_leaves_out_is_refused() {
    let scratch = Scratch::empty();
    for error in ["#VALEUR!", "#SPILL!", "########", "#N/A", "#GETTING_DATA", "#ЗНАЧ!"] {
        for separator in [",", "\t", " "] {
            scratch
                .write("t", format!("x,y\n0.1,0.6\n{error},0.1\n0.6,0.9").replace(',', separator));
            scratch.fails(
                "certify points t",
                2,
                &format!("line 3, column 1 (\"x\"): \"{error}\" stands"),
            );
        }
    }
    for text in [
        "[[0.1 0.2]\n ...\n [0.9 0.3]]",
        "array([[0.1, ..., 0.2],\n [0.9, ..., 0.3]], shape=(2, 2000))",
        "     a  ...    z\n0  0.1  ...  0.2\n1  0.9  ...  0.3",
        "      a    b\n0   0.1  0.2\n..  ...  ...\n99  0.9  0.3",
    ] {
        scratch.write("t", text);
        scratch.fails("certify points t", 2, "a printout left out");
    }
    scratch.write("t", "[[0,1 0,2]\n [0,5 0,7]]");
    scratch.fails("certify points t", 2, "line 1: a comma");
}

#[test]
fn a_binary_format_is_named_with_a_way_to_convert_it() {
    let scratch = Scratch::empty();
    for (bytes, words) in [
        (&b"PK\x03\x04\0\0xl/workbook.xml"[..], "(xlsx), which is not read; save the sheet as CSV"),
        (b"PK\x03\x04\0\0arr_0.npy", "(npz), which is not read; unzip it"),
        (b"MATLAB 5.0 MAT-file\0\x01IM", "(mat), which is not read; in MATLAB"),
        (b"PAR1\x15\x04\0", "read_parquet"),
        (b"RDX3\nX\n\0\0\0\x03", "(rda), which is not read; in R"),
        (b"\x1f\x8b\x08\0", "`gunzip`, or if it is R's data"),
    ] {
        scratch.write("t", bytes);
        scratch.fails("certify points t", 2, words);
        scratch.fails("certify lattice t --points 8", 2, words);
    }
    scratch.write("t", "PAR1,PAR2\n0.1,0.2\n0.5,0.7\n0.9,0.3");
    assert_eq!(columns(&scratch, "t"), MEANT);
}

#[test]
fn direction_numbers_give_the_net_of_their_matrices() {
    let scratch = Scratch::empty();
    let rows =
        ["2 1 0|1", "3 2 1|1 3", "4 3 1|1 3 1", "5 3 2|1 1 1", "6 4 1|1 1 3 3", "7 4 4|1 3 5 13"];
    let listed = rows.join("\n").replace('|', "  ");
    let bare = rows.map(|row| row.split_once('|').unwrap().1).join("\n");
    let net = root().join("certificates/comparison/sobol.txt");
    let expected = columns(&scratch, &format!("{} --columns 1..7 --sizes 128", net.display()));
    for text in [
        format!("d\ts\ta\tm_i\n{listed}"),
        format!("# soboljk\n# 7 dimensions\n{listed}"),
        format!("# sobol\n{bare}"),
        format!("# Parameters m_{{j,c}} for Sobol points\n{bare}"),
    ] {
        scratch.write("t", &text);
        assert_eq!(columns(&scratch, "t --sizes 128"), expected, "{text}");
    }
    for (text, cause) in [
        (listed.replace("4 3 1  1 3 1\n", ""), "line 3: expected the dimension 4"),
        (listed.replace("5 13", "5"), "line 6: expected 4 direction numbers, not 3"),
        (listed.replace("5 13", "5 12"), "must be odd"),
        (listed.replace("5 13", "9 13"), "below 2^3, not 9"),
    ] {
        scratch.write("t", text);
        scratch.fails("certify points t --sizes 4", 2, cause);
    }
}

#[test]
fn logarithmic_bounds_undo_those_of_points() {
    let scratch = Scratch::with(&[("z", "certify lattice --vector 1,8 --points 13 --euclidean")]);
    let expected = worst(&parsed(&scratch.read("z")), "mesh_ratio");
    let bounds = "--bounds 1e-12:1e-9:log,3:700:log";
    for file in ["z.csv", "z.npy"] {
        scratch.done(&format!("points z {bounds} -o {file}"));
        let done = scratch.done(&format!("certify points {file} {bounds}"));
        assert!((worst(&parsed(&done.stdout), "mesh_ratio") - expected).abs() < 1e-12, "{file}");
        assert!(done.stderr.contains("Columns: \"rounded log10 of column 1\""), "{}", done.stderr);
    }
}

#[test]
fn published_designs_in_more_dimensions_are_read() {
    let bounds = "1e-12:1e-9:log,4e-3:5e-3,5e-3:6e-3,500:2500,1e-3:10:log";
    let Some(found) = published(&format!("higher/bofo_maxpro_design.csv --bounds {bounds}")) else {
        return;
    };
    assert!((worst(&found, "mesh_ratio") - 6.971_912).abs() < 1e-6);
    let array = published("higher/OA131.txt --bounds -0.5:6.5").unwrap();
    assert_eq!(array["summary"]["euclidean_mesh_ratio"]["square"], "2");
    for (name, points, dimension) in [("6_3", 6, 3), ("7_3", 7, 3), ("6_4", 6, 4)] {
        let table = format!("points ../shared/points/higher/LHS_{name}_EXHAUSTIF.txt");
        let lines = format!("--lines 1..{}", points + 1);
        let refusal = crate::support::run(&format!("certify {table}")).stderr;
        assert!(refusal.contains(&format!("give {lines} for the first block")), "{refusal}");
        let flags = format!("{lines} --columns 1..{dimension} --bounds 0:{}", points - 1);
        assert_eq!(certified(&format!("{table} {flags}"))["problem"]["sizes"], points.to_string());
    }
}
