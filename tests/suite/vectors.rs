//! `certify lattice` reads a vector however it was saved, and takes nothing else for one.
#![cfg(feature = "prove")]

use std::fmt::Write;

use crate::support::npy::npy;
use crate::support::scratch::Scratch;
use crate::support::{Outcome, certified, items, root};
use serde_json::Value;

const VECTOR: [u16; 6] = [1, 275, 167, 71, 245, 385];

fn certify(contents: impl AsRef<[u8]>, flags: &str) -> Outcome {
    let scratch = Scratch::empty();
    scratch.write("z", contents);
    scratch.run(&format!("certify lattice z {flags}"))
}

fn vector(done: &Outcome) -> String {
    let certificate: Value = serde_json::from_str(&done.stdout).expect(&done.stderr);
    let components = items(&certificate["problem"]["vector"]).iter().filter_map(Value::as_str);
    components.collect::<Vec<_>>().join(",")
}

/// The vector that was read and the notices, or else the refusal.
fn answer(done: &Outcome) -> String {
    if done.code != 0 {
        assert_eq!((done.code, done.stdout.as_str()), (2, ""));
        return done.stderr.trim().to_owned();
    }
    let notices = done.stderr.lines().filter(|line| line.starts_with("notice"));
    notices.fold(vector(done), |all, notice| format!("{all}\n    {notice}"))
}

fn transcript(cases: &[(&str, &str)], code: i32) -> String {
    let mut out = String::new();
    for (text, flags) in cases {
        let done = certify(text, flags);
        assert_eq!(done.code, code, "{text}: {}", done.stderr);
        writeln!(out, "{}\n    {}", format!("{text:?} {flags}").trim(), answer(&done)).unwrap();
    }
    out
}

#[test]
fn every_sample_holds_the_same_vector() {
    let expected = certified("lattice --vector 1,275,167,71,245,385 --points 1024");
    for entry in root().join("fixtures/vectors").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if !name.starts_with("refused") {
            let read = certified(&format!("lattice fixtures/vectors/{name} --points 1024"));
            assert_eq!(read, expected, "{name}");
        }
    }
}

#[test]
fn a_vector_is_read_as_programs_write_it() {
    for text in [
        "const uint32_t z[4] = {\n  1u, 275UL, /* a // b, 9, */\n  167, 0x47, // last\n};",
        "#include <vector>\nstd::vector<int> z{1, 275,\n167, 71};",
        "import numpy as np\nn = 1024\nz = np.array([1, 275,  # two\n  167, 71], dtype=np.uint64)",
        "z = (1, 275, \\\n 167, 71,)",
        "[np.int64(1), np.int64(275), np.int64(167), np.int64(71)]",
        "const z = UInt32[0x00000001, 0x00000113, #= 5, =# 167,\n 71]",
        "4-element Vector{Int64}:\n   1\n 275\n 167\n  71",
        "z <- c(1L, 275L,\n       167L, 71L)",
        "> z\n[1]   1 275 167\n[4]  71",
        "[1]   1 275 167  71",
        "% by CBC\nz = [1 275 ...\n     167 71]'; % a column",
        "z = [1; 275;\n167; 71];",
        "z =\n\n  Columns 1 through 3\n\n  1  275  167\n\n  Column 4\n\n  71",
        "z =\n\n  1  275  167  71",
        "[  1 275 167\n  71]",
        "[  1. 275. 167.  71.]",
        "[1.00e+00 2.75e+02 1.67e+02 7.10e+01]",
        "array([[  1],\n       [275],\n       [167],\n       [ 71]], dtype=uint64)",
        "[[1, 275, 167, 71]]",
        "[\n  1,\n  275,\n  167,\n  71\n]",
        "{\n \"n\": 1024,\n \"d\": 4,\n \"z\": [\"1\", \"275\", \"167\", \"71\"]\n}",
        "\\{1, 275, 167, 71\\}",
        "1, 275, 167,\n71",
        "1,\n275,\n167,\n71",
        "```\n1\n275\n167\n71\n```",
        "\"\",\"x\"\n\"1\",1\n\"2\",275\n\"3\",167\n\"4\",71",
        "\"\";\"x\"\n\"1\";1\n\"2\";275\n\"3\";167\n\"4\";71",
        "\"x\"\n\"1\" 1\n\"2\" 275\n\"3\" 167\n\"4\" 71",
        "\"x\"\n1\n275\n167\n71",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,275,167,71",
        ",0\n0,1\n1,275\n2,167\n3,71",
        "\t0\n0\t1\n1\t275\n2\t167\n3\t71",
        ",z\n0,1.0\n1,275.0\n2,167.0\n3,71.0",
        "0\n1\n275\n167\n71",
        ",0,1,2,3\n0,1,275,167,71",
        "0,1,2,3\n1,275,167,71",
        "A vector for 1024 points\n\nj,z\n1,1\n2,275\n3,167\n4,71\n,\n",
        "1,1,\n2,275,\n3,167,\n4,71,",
        "# lattice rule by CBC\n4\n1024\n1\n275\n167\n71",
        "# lattice vector by CBC\n1\n275\n167\n71",
        "# Sobol is worse\n1\n275\n167\n71",
        "# lattice\n# Sobol\n# dnet\n4\n1024 # no polynomial modulus\n1\n275\n167\n71",
        "# by CBC\n# lattice\n# plattice\n1\n275\n167\n71",
    ] {
        assert_eq!(vector(&certify(text, "--points 1024")), "1,275,167,71", "{text}");
    }
    let legacy = certify(b"# L'\xc9cuyer \x83\x5c\n1\n275 # \xe9\n", "--points 1024");
    assert_eq!(vector(&legacy), "1,275");
}

#[test]
fn a_guess_gets_a_notice() {
    let cases = [
        ("0\n1\n40\n85", "--points 101"),
        ("101 1 40 85", "--points 101"),
        ("[101, 1, 40, 85]", "--points 64"),
        ("3, 101, 1, 40, 85", "--points 103"),
        ("1,40,85,101", "--points 101"),
        ("1 8 16", "--levels 2..5"),
        ("# lattice\n3\n8\n1\n0\n3", ""),
        ("1 1\n2 3\n3 2", "--points 7"),
        ("1 5\n2 33\n3 21", "--points 101"),
        ("1 1\n2 33\n3 21", "--points 101"),
        ("\"\",\"x\"\n\"1\",1\n\"2\",1e+05", "--points 1000003"),
        ("Table 3\nz\n1\n40", "--points 101"),
        ("z = [1, 40,\n85]", "--points 101"),
        ("1, 40,\n85", "--points 101"),
        ("# by CBC\n1\n#40\n85 # last", "--points 101"),
        ("int z[] = {1, /* 40, */ 85};", "--points 101"),
        ("> z\n[1]  1 40 85", "--points 101"),
    ];
    insta::assert_snapshot!(transcript(&cases, 0));
    let typed = crate::support::run("certify lattice --vector 1,-202 --points 101").stderr;
    assert!(typed.contains("component 2 is -202, which is 0 modulo 101"), "{typed}");
}

#[test]
fn what_may_be_something_else_is_refused() {
    let cases = [
        ("1 3\n2 5\n3 1\n4 4\n5 2", "--points 5"),
        ("1 3\n2 5\n3 1\n4 4\n5 2", "--points 64"),
        ("1 3\n2 5\n3 1\n4 4\n5 2", ""),
        ("0 0\n1 2\n2 4\n3 1\n4 3", "--points 5"),
        ("1 1\n2 3\n3 5\n4 2\n5 4", "--points 5"),
        ("X1,X2\n1,1\n2,3\n3,2", "--points 64"),
        ("3 1\n1 2\n2 3", "--points 3"),
        ("0.1,0.7\n0.6,0.2", "--points 2"),
        ("1.0e-01 7.0e-01\n6.0e-01 2.0e-01", "--points 2"),
        ("1 2 3\n2 3 1\n3 1 2", "--points 3"),
        ("[[1, 3], [2, 5]]", "--points 5"),
        ("[1 3; 2 5]", "--points 5"),
        ("[1 3\n 2 5]", "--points 5"),
        ("matrix(c(1, 2, 3, 5), ncol = 2)", "--points 5"),
        ("# plattice rule in base 2\n2\n2\n4\n19\n1\n7", "--points 16"),
        ("# plattice rule\n1\n7", "--points 16"),
        ("# lattice\n1\n8\n1", "--points 8"),
        ("# A rule\n2\n2\n4\n19\n1\n7", "--points 16"),
        ("# dnet\n2\n2\n4\n2\n2 1\n2 3", "--points 4"),
        ("[     1 182667 213731 ...  21 99 256517]", "--points 2^20"),
        ("[1 182667 213731 ...\n 21 99 256517]", "--points 2^20"),
        ("z = [1, 3, …, 9]", "--points 16"),
        ("1\n3\n⋮\n9", "--points 16"),
        ("z = [1, 3,\n5,", "--points 16"),
        ("3, 5,\n7]", "--points 16"),
        ("z = [1, 3,, 5]", "--points 16"),
        ("1,3,,5", "--points 16"),
        ("z\n1\n\"\"\n5", "--points 16"),
        ("z\nNA\n3\n5", "--points 16"),
        ("z\n1\n#VALEUR!\n5", "--points 16"),
        (",0\n0,\n1,\n2,", "--points 16"),
        ("\"\",\"x\"\n\"1\",\n\"2\",5", "--points 16"),
        ("z = [1, 3 + 2]", "--points 16"),
        ("z = [1, pow(3, 2), 5]", "--points 16"),
        ("z = [1, abs(3), 5]", "--points 16"),
        ("int z[] = {1, 011};", "--points 16"),
        ("[[1, 3], 5]", "--points 16"),
        ("[1] 1 3\n[4] 5", "--points 16"),
        ("[1.000e+00 1.827e+05]", "--points 2^20"),
        ("{\"format\": \"meshcert\", \"vector\": [1, 3]}", "--points 16"),
    ];
    insta::assert_snapshot!(transcript(&cases, 2));
}

#[test]
fn an_array_may_have_any_type_order_version_and_flat_shape() {
    let little = |size| VECTOR.map(|z| u64::from(z).to_le_bytes()[..size].to_vec()).concat();
    let big =
        |size: usize| VECTOR.map(|z| u64::from(z).to_be_bytes()[8 - size..].to_vec()).concat();
    for (kind, shape, version, elements) in [
        ("<u8", "(6,)", 1, little(8)),
        ("<i4", "(1, 6)", 2, little(4)),
        (">i8", "(6, 1)", 3, big(8)),
        (">u2", "(6L,)", 1, big(2)),
        ("<f8", "(6,)", 1, VECTOR.map(|z| f64::from(z).to_le_bytes()).concat()),
        (">f4", "(6,)", 1, VECTOR.map(|z| f32::from(z).to_be_bytes()).concat()),
    ] {
        let done = certify(npy(kind, shape, false, version, &elements), "--points 1024");
        assert_eq!(answer(&done), "1,275,167,71,245,385", "{kind}");
    }
}

#[test]
fn an_array_that_is_no_vector_is_refused() {
    let singles = |second: f32| [1f32.to_le_bytes(), second.to_le_bytes()].concat();
    for (kind, shape, elements, cause) in [
        ("|u1", "(2, 2)", vec![1, 2, 3, 4], "meshcert certify points"),
        ("|u1", "(1, 2, 2)", vec![1, 2, 3, 4], "3 axes"),
        ("|u1", "(3,)", vec![1, 2], "cut short"),
        ("|u1", "(0,)", vec![], "empty"),
        ("|u1", "(4294967296, 4294967296)", vec![], "cut short"),
        ("|u1", "(two,)", vec![1, 2], "damaged"),
        ("|i1", "(2,)", vec![1, 255], "element 2: it is negative"),
        ("|O", "(2,)", vec![1, 2], "the type \"|O\""),
        ("<f4", "(2,)", singles(0.5), "not a whole number"),
        ("<f4", "(2,)", singles(16_777_216.0), "lost digits"),
        ("<f4", "(2,)", singles(f32::NAN), "not a finite number"),
    ] {
        let said = answer(&certify(npy(kind, shape, false, 1, &elements), "--points 16"));
        assert!(said.contains(cause), "{kind} {shape}: {said}");
    }
}

#[test]
fn a_published_array_equals_its_text() {
    let file = root().join("../shared/lattices/kuo.lattice-33002-1024-1048576.9125.npy");
    let Ok(array) = std::fs::read(&file) else { return };
    let text = std::fs::read(file.with_extension("txt")).unwrap();
    let flags = "--points 2^20 -d 300";
    assert_eq!(vector(&certify(array, flags)), vector(&certify(text, flags)));
}
