use std::fmt::Write;
use std::path::Path;

use super::*;

#[path = "../../../../tests/suite/support/npy.rs"]
mod npy;

/// The columns and the notices. `flags` are such as `--columns 2,3 --bounds 0:5 --sizes 8`.
fn read(bytes: impl Into<Vec<u8>>, flags: &str) -> Result<(Vec<Column>, Vec<String>)> {
    let flag = |name| flags.split(' ').skip_while(|word| *word != name).nth(1);
    let request = Request {
        columns: flag("--columns").map_or(Ok(Vec::new()), parse_picks)?,
        bounds: flag("--bounds").map_or(Ok(Vec::new()), parse_bounds)?,
        size: flag("--sizes").map(|size| size.parse().unwrap()),
        ..Request::default()
    };
    let mut notices = Vec::new();
    let columns = read_table(bytes.into(), &request, &mut notices)?;
    Ok((columns, notices))
}

#[track_caller]
fn values(bytes: impl Into<Vec<u8>>, flags: &str) -> Vec<String> {
    let (columns, _) = read(bytes, flags).unwrap();
    columns.iter().map(|column| column.values.as_str().to_owned()).collect()
}

fn transcript(cases: &[(&str, &str)], is_accepted: bool) -> String {
    let mut out = String::new();
    for (text, flags) in cases {
        writeln!(out, "{}", format!("{text:?} {flags}").trim()).unwrap();
        let result = read(*text, flags);
        assert_eq!(result.is_ok(), is_accepted, "{text}: {result:?}");
        match result {
            Ok((columns, notices)) => {
                for Column { name, low, high, values } in columns {
                    let name = name.unwrap_or("-".to_owned());
                    writeln!(out, "    {name} in {low}:{high} = {}", values.as_str()).unwrap();
                }
                notices.iter().for_each(|notice| writeln!(out, "    notice: {notice}").unwrap());
            }
            Err(error) => writeln!(out, "    {error}").unwrap(),
        }
    }
    out
}

#[test]
fn every_layout_gives_the_same_numbers() {
    for text in [
        "0.1,0.75\n0.5,0\n1,0.002",
        "0.1, 0.75,\n0.5, 0,\n\n1, 0.002,\n,,\n",
        "# two columns\n  1.0D-01 \t 7.5d-1\n  .5 0. # second\n% third\n +1 2E-3",
        "\"\",\"V1\",\"V2\"\n\"7\",0.1,0.75\n\"2\",0.5,0\n\"3\",1,0.002",
        "\"\";\"V1\";\"V2\"\n\"1\";0,1;0,75\n\"2\";0,5;0\n\"3\";1;0,002",
        "\"V1\" \"V2\"\n\"1\" 0.1 0.75\n\"2\" 0.5 0\n\"3\" 1 0.002",
        "\"V1\",\"V2\"\n\"a\",0.1,0.75\n\"b\",0.5,0\n\"c\",1,0.002",
        "     [,1]  [,2]\n[1,]  0.1 0.750\n[2,]  0.5 0.000\n[3,]  1.0 0.002",
        ",0,1\n0,0.1,0.75\n1,0.5,0.0\n2,1.0,0.002",
        "0,1\n0.1,0.75\n0.5,0.0\n1.0,0.002",
        "\tx\ty\n0\t0.1\t0.75\n1\t0.5\t0.0\n2\t1.0\t0.002",
        ",Unnamed: 0,x,y\n0,0,0.1,0.75\n1,1,0.5,0.0\n2,2,1.0,0.002",
        "     x      y\n0  0.1  0.750\n1  0.5  0.000\n2  1.0  0.002",
        "Row,x,y\nfirst,0.1,0.75\nsecond,0.5,0\nthird,1,0.002",
        "a,0.1,0.75\nb,0.5,0\nc,1,0.002",
        "Run #,x,y,note\n3,0.1,0.75,\"a, b\"\n1,0.5,0,\n2,1,0.002,\"two\nlines\"",
        "sep=;\nDesign with 3 points;;\n;;\n;x;y\n;0,1;0,75\n;0,5;0\n;1;0,002",
        "Seed,7\nx,y\n(m),(m)\n0.1,0.75\n0.5,0\n1,0.002",
        "My design\n0.1 0.75\n0.5 0\n1 0.002",
        "\"0,1\",\"0,75\"\n\"0,5\",0\n1,\"0,002\"",
        "0,1 0,75\n0,5 0\n1 0,002",
        "1 0.1 0.75\n2 0.5 0\n3 1 0.002",
        "# Sobol points\n0.1|0.75\n0.5|0\n1|0.002",
        "[[0.1, 0.75], [0.50, 0], [1, 2e-3]]",
        "[0.1, 0.75]\n[0.5, 0]\n[1, 0.002]\n",
        r#"[{"x": 0.1, "y": 0.75}, {"y": 0, "x": "0.5"}, {"x": 1, "y": 0.002}]"#,
        r#"[{"id": "a]\"", "x": 0.1, "y": 0.75}, {"id": "b", "x": 0.5, "y": 0}, {"id": "c", "x": 1, "y": 0.002}]"#,
        r#"{"n": 3, "x": [0.1, 0.5, 1], "y": [0.75, 0, 0.002]}"#,
        r#"{"0": {"0": 0.1, "1": 0.5, "2": 1}, "1": {"0": 0.75, "1": 0, "2": 0.002}}"#,
        r#"{"0": {"x": 0.1, "y": 0.75}, "1": {"x": 0.5, "y": 0}, "2": {"x": 1, "y": 0.002}}"#,
        r#"{"columns": ["x", "y"], "index": [0, 1, 2], "data": [[0.1, 0.75], [0.5, 0], [1, 0.002]]}"#,
        r#"{"box": [[0, 1], [0, 1]], "X": [[0.1, 0.75], [0.5, 0], [1, 0.002]]}"#,
        r#"{"plan": {"x": [0.1, 0.5, 1], "y": [0.75, 0, 0.002]}}"#,
    ] {
        let read = read(text, "").unwrap_or_else(|error| panic!("{text}: {error}")).0;
        let values: Vec<_> = read.iter().map(|column| column.values.as_str()).collect();
        assert_eq!(values, ["0.1 0.5 1", "0.75 0 0.002"], "{text}");
    }
}

#[test]
fn what_is_skipped_or_guessed_is_said() {
    let cases = [
        ("Plan B\n\"\",\"x\",\"y\"\n\"1\",4/11,0.5\n\"2\",2/4,1", ""),
        ("name;x;y\na;0,5;1\nb;1;0", ""),
        ("0,1\n0.5,0.25\n1.0,0.0", ""),
        ("0,1\n0.5,0.25\n1,0", ""),
        ("0 1\n0.5 0.25", ""),
        (",0.5,,1,\n,0,,0.5,", ""),
        ("#\n0 0\n1 1\n#\n0 1\n1 0\n#\n", ""),
        ("#\n#\n0 0\n1 1\n#\n# end", ""),
        ("1 -0.4 0.5\n2 0.1 -0.5", "--bounds -0.5:0.5"),
        ("X1,X2\n1,2\n2,3\n3,1", "--bounds 1:3"),
        ("X1,X2,X3\n1,2,3\n2,3,1\n3,1,2", "--bounds 1:3"),
        ("run,a,b\n1,2,3\n2,3,1\n3,1,2", "--bounds 1:3"),
        ("1,2,3\n2,3,1\n3,1,2", "--bounds 1:3,1:3"),
        ("1,2,3\n2,3,1\n3,1,2", "--bounds 1:3 --columns 1..3"),
        ("ID,OD\n0.5,0.75\n0.25,1", ""),
        ("x,y,cost\n5,0.5,NA\n7,1,3", "--columns Y,1 --bounds 0:1,1/3:1e1"),
        ("# a b c\n0 0.5 1\n1 0 0.5", "--columns c,a"),
        (",a,b\n0,0.5,1\n1,0.25,0", "--columns 1,2"),
        ("0.1 0.2 0.3\n0.4 0.5 0.6", ""),
        (r#"{"r": 1, "X": [[0.10000000000000000001, 0], [1, 1]]}"#, ""),
        (r#"{"x": [0, 1], "y": [1, 0], "tags": []}"#, "--columns x,y"),
        ("# dnet\n2\n2\n3\n3\n4 2 1\n4 6 5", "--sizes 6"),
        ("# dnet in base 3\n3\n2\n9\n2\n3 1\n3 4", "--sizes 9"),
    ];
    insta::assert_snapshot!(transcript(&cases, true));
}

#[test]
fn a_damaged_or_ambiguous_table_gets_its_line_and_cause() {
    let cases = [
        ("# nothing\n", ""),
        ("x,y\n", ""),
        ("x,y\n0.5,0.5", ""),
        ("1\n275\n167", ""),
        ("x,y\n0.1,\n0.3,0.4\n0.5,0.6", ""),
        ("x,y\n0.1,0.2\n0.3,NA", ""),
        ("0.1,0.2,NaN\n0.3,0.4,NaN", ""),
        ("NA,NA\n0.1,0.2\n0.3,0.4", ""),
        ("x,y\n#N/A,0.2\n0.3,0.4\n0.5,0.6", ""),
        ("about 0.1,0.2\n0.3,0.4\n0.5,0.6", ""),
        ("0.1\n0.3 0.4\n0.5 0.6", ""),
        ("a,0.1\nb,0.3,0.4\nc,0.5,0.6", ""),
        ("0.1\t\t0.2\n0.3\t0.4\t0.5\n0.6\t0.7\t0.8", ""),
        ("0.1,0.2\n0.3,0.4,0.5\n0.6,0.7", ""),
        ("0.1,0.2\nx,y\n0.3,0.4\n0.5,0.6", ""),
        ("x,y,z\n0.1,0.2,\n0.3,0.4,", ""),
        ("x,y,z\n0.1,0.2,5%\n0.3,0.4,7%", ""),
        ("name,x,y\na,0.1,0.2\nb,0.3,0.4\nTotal,0.4,0.6", ""),
        ("2 2\n0.1 0.2\n0.3 0.4", ""),
        ("0,5;0.25\n1;0", ""),
        ("1,250\t2\n3\t4,500", "--bounds 0:5000"),
        ("0,1/0\n1,1", ""),
        ("1,2,3\n2,3,1\n3,1,2", "--bounds 1:3"),
        ("X1,X2,X3\n1,0.5,0\n2,0,1\n3,1,0.5", ""),
        ("X1,X2\n1,2\n2,3\n3,1", ""),
        ("0.5,-2\n1,1/3", ""),
        ("0,0\n1,1.00000000000000000000001", ""),
        ("0,-1e-400\n1,1", ""),
        ("0,0\n1,1", "--bounds 0:1,0:1,0:1"),
        ("0,0\n1,1", "--bounds 1:1"),
        ("0,0\n1,1", "--bounds 0-1"),
        ("0,0\n1,1", "--columns 1,3"),
        ("0,0\n1,1", "--columns 0,1"),
        ("0,0\n1,1", "--columns 1,1"),
        ("0,0\n1,1", "--columns x,y"),
        ("speed,mass\n0,0\n1,1", "--columns sped,mass"),
        ("x,x\n0,0\n1,1", "--columns x,2"),
        ("[[0, 0],\n [1, NaN]]", ""),
        ("[[0, 0],\n [1, null]]", ""),
        ("[[0, 0],\n [1]]", ""),
        ("[[0, 0],\n [1, 1, 1]]", ""),
        ("[1, 275]", ""),
        (r#"[{"x": 0, "y": 0}, {"x": 1, "x": 1}]"#, ""),
        (r#"{"x": [0, 1], "y": [0, 1, 1]}"#, ""),
        (r#"{"a": [[0, 0], [1, 1]], "b": [[0, 1], [1, 0]]}"#, ""),
        (r#"{"format": "meshcert", "X": [[0, 0], [1, 1]]}"#, ""),
        ("# lattice\n2\n8\n1\n3", ""),
        ("# dnet\n2\n2\n2\n2\n2 1\n2 3", ""),
        ("# dnet\n2\n2\n2\n2\n2 1\n2 3", "--sizes 5"),
        ("# dnet\n2\n3\n2\n2\n2 1\n2 3", "--sizes 4"),
        ("# dnet\n2\n2\n2\n2\n2 1\n2", "--sizes 4"),
        ("# dnet\n2\n2\n2\n2\n2 1\n2 4", "--sizes 4"),
        ("# dnet\n4\n2\n2\n2\n4 1\n4 3", "--sizes 4"),
    ];
    insta::assert_snapshot!(transcript(&cases, false));
}

#[test]
fn a_name_in_a_code_page_gets_a_notice() {
    let (columns, notices) = read(b"H\xf6he;Breite\n0;1\n1;0,5".to_vec(), "").unwrap();
    assert_eq!(columns[0].name.as_deref(), Some("Höhe"));
    assert!(notices.iter().any(|notice| notice.contains("Windows-1252")));
}

fn doubles(values: [f64; 4], by_column: bool) -> Vec<u8> {
    npy::npy("<f8", "(2, 2)", by_column, 1, &values.map(f64::to_le_bytes).concat())
}

#[test]
fn doubles_are_taken_as_stored_in_either_order() {
    let stored = [0.1, -0.0, 1.0, 5e-324];
    assert_eq!(values(doubles(stored, false), ""), ["3602879701896397p-55 1", "0 1p-1074"]);
    assert_eq!(values(doubles(stored, true), ""), ["3602879701896397p-55 0", "1 1p-1074"]);
    let error = read(doubles([0.0, 0.0, 1.0, f64::NAN], false), "").unwrap_err();
    assert!(error.to_string().starts_with("row 2, column 2: the value is NaN"), "{error}");
}

#[test]
fn the_bounds_that_are_suggested_fit() {
    let mut random = fastrand::Rng::with_seed(3);
    let edges = [[1.0 + f64::EPSILON, -5e-324, 0.1, f64::MAX], [7.0, -0.1, 7.0, -0.1]];
    let drawn = std::iter::repeat_with(|| [2.0, random.f64(), -random.f64(), random.f64() * 1e9]);
    for stored in edges.into_iter().chain(drawn.take(50)) {
        let message = read(doubles(stored, false), "").unwrap_err().to_string();
        let flags = &message[message.find("--bounds").unwrap()..message.len() - 1];
        read(doubles(stored, false), flags).unwrap();
    }
    // The double nearest to 0.1 is above it.
    assert!(read(doubles([0.0, 0.0, 0.1, 0.1], false), "--bounds 0:0.1").is_err());
}

#[test]
fn tables_past_a_limit_are_refused() {
    let wide = format!("{0}\n{0}", "0.5 ".repeat(crate::certificate::limits::TABLE_COLUMNS + 1));
    assert!(read(wide.as_str(), "").unwrap_err().to_string().contains("limit"));
    assert_eq!(values(wide, "--columns 2,7"), ["0.5 0.5", "0.5 0.5"]);
    let net = format!("# dnet\n2\n2\n60\n60\n{0}\n{0}", "1 ".repeat(60));
    assert!(read(net, "--sizes 1000000000000").unwrap_err().to_string().contains("limit"));
}

#[test]
fn no_text_causes_a_panic() {
    let pieces = [
        "0", "1", "2", "0.5", "-", "e", ",", ",", ";", " ", "\t", "\n", "\n", "\n", "\"", "#", "x",
        "é", "/", "[", "]", "{", "}", ":", "%", "\\", "# dnet\n", "\u{a0}", "NA",
    ];
    let mut random = fastrand::Rng::with_seed(4);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut text =
            random.choice(["x,y\n0,1\n1,0.5\n", "[[0,1],[1,0]]", ""]).unwrap().to_owned();
        for _ in 0..random.usize(..10) {
            let at = random.usize(..=text.len());
            if text.is_char_boundary(at) {
                text.insert_str(at, random.choice(pieces).unwrap());
            }
        }
        if let Ok((columns, _)) = read(text.as_str(), "--sizes 2") {
            let lengths: Vec<_> =
                columns.iter().map(|it| it.values.as_str().split(' ').count()).collect();
            assert!(lengths.iter().all(|length| *length == lengths[0]), "{text:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn published_tables_are_read_as_they_are() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/points");
    if !folder.is_dir() {
        return;
    }
    for (name, flags, shape, last) in [
        ("packomania_csq30.txt", "--bounds -0.5:0.5", (30, 2), "0.408328942014011561281193400767"),
        ("f144.txt", "", (144, 2), "0.381944"),
        ("utk_CascadedSobol.dat", "", (1024, 2), "0.2548828125"),
        ("halton_02_00100.txt", "", (100, 2), "0.078189"),
        ("cvt_02_00100.txt", "", (100, 2), "0.148572"),
        ("R_optimumLHS_16.csv", "", (16, 2), "0.804407907504356"),
        ("sfd_maximin_l2_n50.csv", "--bounds 1:50", (50, 2), "37"),
        ("dnet_mps.nx_b2_m30_s4_Cs.txt", "--sizes 4", (4, 4), "55p-6"),
    ] {
        let values = values(std::fs::read(folder.join(name)).unwrap(), flags);
        let column: Vec<_> = values[values.len() - 1].split(' ').collect();
        assert_eq!(
            ((column.len(), values.len()), column[column.len() - 1]),
            (shape, last),
            "{name}"
        );
    }
    for size in 2..=100 {
        let file = folder.join(format!("minimax/square_{size:04}.json"));
        let values = values(std::fs::read(file).unwrap(), "");
        assert_eq!((values.len(), values[0].split(' ').count()), (2, size));
    }
}
