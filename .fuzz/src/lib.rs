//! The fuzz targets. The parsers are private to meshcert, so their sources are compiled in here.
#![allow(dead_code, unused_imports, unused_macros, reason = "the rest of meshcert uses them")]

#[path = "../../src/advice/mod.rs"]
mod advice;
#[path = "../../src/algebra/mod.rs"]
mod algebra;
#[path = "../../src/certificate/mod.rs"]
mod certificate;
#[path = "../../src/check/mod.rs"]
mod check;
#[path = "../../src/error.rs"]
mod error;
#[path = "../../src/input/mod.rs"]
mod input;

use std::path::Path;
use std::sync::LazyLock;

use certificate::{Certificate, Design, End, Problem, ProjectionsProblem};
use check::{Fraction, Verified};
use input::{Construction, Folder, Held, Spec};
use serde_json::{Value, json};

const ONE_THREAD: check::Workers = check::Workers {
    adviser: &advice::Adviser,
    threads: 1,
    work_limit: certificate::limits::WorkLimit::Kept,
    progress: &|_, _| {},
};

/// Any bytes as a certificate. One that is read must survive being written and read again.
pub fn verify(bytes: &[u8]) -> Option<Verified> {
    let certificate = Certificate::from_json(&input::decode(bytes.to_vec()).ok()?).ok()?;
    assert_eq!(Certificate::from_json(&certificate.to_json()).unwrap(), certificate);
    check::verify(certificate, ONE_THREAD).ok()
}

/// The ends of each worst value.
fn worst_ends(certificate: &Certificate) -> Vec<[&End; 2]> {
    let Certificate::Projections(own) = certificate else {
        return certificate.worst_values().iter().map(|(_, own)| [&own.lo, &own.hi]).collect();
    };
    let entries = own.summary.entries().into_iter().chain(own.summary.constants());
    entries.flatten().map(|own| [&own.lo, &own.hi]).collect()
}

/// Two accepted certificates of one problem state the same worst values.
fn assert_agree(first: &Certificate, second: &Certificate) {
    let (own, others) = (worst_ends(first), worst_ends(second));
    assert_eq!(own.len(), others.len());
    for (a, b) in own.into_iter().zip(others) {
        let reaches = |lo: &End, hi: &End| Fraction::from(lo) <= Fraction::from(hi);
        assert!(reaches(a[0], b[1]) && reaches(b[0], a[1]), "a value is both {a:?} and {b:?}");
    }
}

fn leaves<'a>(value: &'a mut Value, all: &mut Vec<&'a mut Value>) {
    match value {
        Value::Array(list) => list.iter_mut().for_each(|item| leaves(item, all)),
        Value::Object(map) => map.values_mut().for_each(|item| leaves(item, all)),
        leaf => all.push(leaf),
    }
}

/// A true certificate with some values edited, which gets deeper into the checker than raw bytes.
/// The first byte picks the certificate, and each line has two bytes for a place and then an edit.
pub fn edits(bytes: &[u8]) {
    static TRUE: LazyLock<Vec<Value>> = LazyLock::new(|| {
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures");
        let entries = ["version-1", "version-2", "version-3", "true"]
            .map(|folder| fixtures.join(folder).read_dir().unwrap());
        let mut paths: Vec<_> =
            entries.into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.extension().is_some_and(|own| own == "json"));
        paths.sort();
        paths
            .iter()
            .map(|path| serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap())
            .collect()
    });
    let Some((&choice, edits)) = bytes.split_first() else { return };
    let original = &TRUE[usize::from(choice) % TRUE.len()];
    let (mut certificate, mut all) = (original.clone(), Vec::new());
    leaves(&mut certificate, &mut all);
    for edit in edits.split(|&byte| byte == b'\n') {
        let [low, high, value @ ..] = edit else { continue };
        let place = usize::from(u16::from_le_bytes([*low, *high])) % all.len();
        *all[place] = edited(all[place], value);
    }
    if certificate == *original {
        return;
    }
    let Some(verified) = verify(certificate.to_string().as_bytes()) else { return };
    let design = |certificate: &Certificate| {
        (certificate.problem(), certificate.configuration().map(|(_, own)| own.to_vec()))
    };
    let original = Certificate::from_json(&original.to_string()).unwrap();
    if design(verified.certificate()) == design(&original) {
        assert_agree(verified.certificate(), &original);
    }
}

/// The first byte says how much of the end of a text to replace, so that last digits change often.
fn edited(old: &Value, bytes: &[u8]) -> Value {
    let (&cut, bytes) = bytes.split_first().unwrap_or((&0, &[]));
    let letter = |byte: &u8| char::from(b"0123456789-./e:,"[usize::from(byte % 16)]);
    let new: String = bytes.iter().map(letter).collect();
    match old.as_str() {
        Some(text) => text
            .chars()
            .take(text.len().saturating_sub(cut.into()))
            .chain(new.chars())
            .collect::<String>()
            .into(),
        None => new.parse::<i64>().unwrap_or(1).into(),
    }
}

/// A letter for the construction, and then a line for each flag: its letter and its value.
/// What follows an empty line is the file of a table or a lattice.
pub fn flags(bytes: &[u8]) {
    let Ok(text) = std::str::from_utf8(bytes) else { return };
    let (text, file) = text.split_once("\n\n").unwrap_or((text, ""));
    let mut letters = text.chars();
    let construction = match letters.next() {
        Some('K') => Construction::Kronecker,
        Some('L') => Construction::Lattice,
        Some('T') => Construction::Points,
        _ => Construction::Nested,
    };
    let flag = |letter: char| {
        letters.as_str().lines().find_map(|line| line.strip_prefix(letter)).map(str::to_owned)
    };
    let spec = Spec {
        construction,
        poly: flag('p'),
        prime: flag('P'),
        root: flag('r'),
        real_root: flag('R'),
        directions: flag('D'),
        alpha: flag('a'),
        family: flag('f'),
        dimension: flag('d'),
        levels: flag('l'),
        sizes: flag('s'),
        euclidean: flag('e'),
        screen: flag('S'),
        brief: flag('B').is_some(),
        supremum: flag('u').is_some(),
        tolerance: flag('t'),
        vector: flag('v'),
        korobov: flag('k'),
        points: flag('n'),
        base: flag('b'),
        height: flag('h'),
        objective: flag('o'),
        digits: flag('g'),
        projections: flag('j'),
        separation_only: flag('q').is_some(),
        norm: flag('m'),
        own_units: flag('U').is_some(),
        cube_only: flag('C').is_some(),
        periodic: flag('w').is_some(),
        columns: flag('c'),
        bounds: flag('z'),
        lines: flag('i'),
        comment: flag('x'),
        key: flag('y'),
        transpose: flag('T').is_some(),
        ..Spec::default()
    };
    if file.is_empty() {
        let _ = spec.resolve(Path::new(""));
    } else {
        with_file(spec, file.as_bytes());
    }
}

/// Any text as `--alpha`. Its numbers must read back unchanged, and the checker must evaluate them
/// or refuse them. It may not find fault with the ends that were chosen for a root.
pub fn alpha(bytes: &[u8]) {
    let resolve = |text: &str| {
        let spec = Spec {
            construction: Construction::Kronecker,
            alpha: Some(text.to_owned()),
            sizes: Some("1000".to_owned()),
            ..Spec::default()
        };
        match spec.resolve(Path::new("")).ok()?.problem {
            Problem::Alpha(problem) => Some(problem),
            other => panic!("{other:?}"),
        }
    };
    let Some(problem) = std::str::from_utf8(bytes).ok().and_then(resolve) else { return };
    let numbers: Vec<_> = problem.alpha.iter().map(ToString::to_string).collect();
    assert_eq!(resolve(&numbers.join(",")).as_ref(), Some(&problem));

    let zero = json!({"lo": "0", "hi": "0"});
    for number in numbers {
        let certificate = json!({
            "format": "meshcert", "version": 2, "kind": "kronecker",
            "problem": {"alpha": [number, "0"], "sizes": "1000", "digits": 20},
            "summary": {"periodic_mesh_ratio": {"lo": "1", "hi": "1", "pair": [1, 2]}},
            "steps": [zero, zero],
            "pairs": [{"i": 1, "j": 2, "periodic": []}],
        });
        let certificate = Certificate::from_json(&certificate.to_string()).unwrap();
        let rejection = check::verify(certificate, ONE_THREAD).unwrap_err();
        assert_ne!(rejection.rule, check::Rule::Isolation, "{rejection}");
    }
}

/// Reads the problem of `spec`, whose file holds `bytes`. A table that is read lies in the unit cube.
fn with_file(spec: Spec, bytes: &[u8]) {
    let (name, mut held) = (Path::new("fuzzed"), Held::default());
    held.insert(name, bytes.into());
    let spec = Spec { file: Some(name.into()), ..spec };
    let Ok(resolved) = spec.resolve_in(Folder::top(Some(&held))) else { return };
    let columns = match &resolved.problem {
        Problem::Points(problem) => &problem.columns,
        Problem::Projections(ProjectionsProblem { design: Design::Table { columns }, .. }) => {
            columns
        }
        _ => return assert_ne!(spec.construction, Construction::Points),
    };
    for column in columns {
        let scale = check::Scale::of(column);
        for row in 0..column.values.count() {
            let (above, below) = scale.coordinate(column.values.get(row));
            assert!(above >= 0.into() && above <= below, "{above}/{below}");
        }
    }
}

pub fn vector(bytes: &[u8]) {
    with_file(Spec { construction: Construction::Lattice, ..Spec::default() }, bytes);
}

/// Any bytes as a table, under flags that their length picks.
pub fn table(bytes: &[u8]) {
    let pick = |choices: &[&str]| {
        Some(choices[bytes.len() % choices.len()].to_owned()).filter(|text| !text.is_empty())
    };
    let spec = Spec {
        construction: Construction::Points,
        columns: pick(&["", "", "", "3,2", "y,x"]),
        bounds: pick(&["", "-1/3:1e3", "0:50,-0.5:2"]),
        sizes: pick(&["", "2..4"]),
        lines: pick(&["", "", "", "", "", "", "1,3..6"]),
        comment: pick(&["", "", "", "", "", "", "", "", "", "none", "%"]),
        transpose: bytes.len().is_multiple_of(13),
        ..Spec::default()
    };
    with_file(spec, bytes);
}

/// Any bytes as a claims file, and the problems of its designs.
pub fn claims(bytes: &[u8]) {
    let Ok(text) = input::decode(bytes.to_vec()) else { return };
    let quantities = [
        "periodic_mesh_ratio",
        "euclidean_mesh_ratio",
        "euclidean_separation",
        "least_distance",
        "least_distance_squared",
        "diophantine_loss",
        "D",
    ];
    let (claims, _) = input::claims::Claims::parse(&text, &quantities);
    for design in claims.designs {
        let _ = design.spec.resolve_in(Folder::top(Some(&Held::default())));
    }
}
