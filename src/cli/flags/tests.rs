//! Command lines, resolved to problems.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Parser;

use super::{CertifyKind, SearchKind};
use crate::certificate::{LatticeProblem, Problem};
use crate::error::Result;
use crate::input::{Resolved, Spec};

#[derive(Parser)]
enum Command {
    #[command(subcommand)]
    Certify(CertifyKind),
    #[command(subcommand)]
    Search(SearchKind),
}

fn vectors() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/vectors")
}

fn resolve(line: &str, folder: &Path) -> Result<Resolved> {
    let spec = match Command::try_parse_from(["meshcert"].into_iter().chain(line.split(' '))) {
        Ok(Command::Certify(kind)) => kind.0,
        Ok(Command::Search(kind)) => kind.0,
        Err(error) => panic!("{line}: {error}"),
    };
    spec.resolve(folder)
}

/// Each command line with its problem and notices, or with its error.
fn transcript(lines: &str, accepted: bool) -> String {
    let mut out = String::new();
    for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let resolved = resolve(line, &vectors());
        assert_eq!(resolved.is_ok(), accepted, "{line}: {resolved:?}");
        let answer = resolved.map_or_else(
            |error| error.to_string(),
            |resolved| {
                let json = serde_json::to_string(&resolved.problem);
                [vec![json.unwrap().replace('"', "")], resolved.notices].concat().join("\n    ")
            },
        );
        let folder = vectors().join("").display().to_string();
        writeln!(out, "{line}\n    {}", answer.replace(&folder, "")).unwrap();
    }
    out
}

#[test]
fn defaults_and_choices() {
    let transcript = transcript(
        "certify nested --family korobov -d 6
         certify nested --directions -1:0,4:-6 --levels 200,1..3 --euclidean 2 --digits 5
         certify nested --family cross --root -3 --levels 1..2 --euclidean
         certify nested --poly x^2-2 --prime 7 --directions 1:0,0:1
         certify nested --poly x^2-2 --prime 7 --directions 1:0,3:-1
         certify nested --poly x^2-x-4 --prime 2 --family korobov -d 3
         certify nested --prime 2^61-1 --family linear -d 2
         certify kronecker --family cross
         certify kronecker --family korobov -d 4 --euclidean 128,2^10 --screen 1e4,40
         certify kronecker --poly x^3+x^2-2x-1 --family linear -d 3 --sizes 2..1e30
         certify kronecker --poly x^3+x^2-2x-1 --real-root 1 --family cross --sizes 9 --euclidean
         certify lattice --vector 1,8 --points 13 --euclidean 13
         certify lattice --vector -1,3 --points 8 --euclidean
         certify lattice --vector 1,7 --points 100
         certify lattice --vector 1,11400714819323198485 --points 2^64
         certify lattice --vector 1,8 --levels 2..4 --base 3 --euclidean 2
         certify lattice --euclidean lddata.txt -d 2
         certify lattice lddata.txt -d 2 --euclidean 4..6
         certify lattice lddata.txt -d 2 --euclidean 2^10
         certify lattice lddata.txt -d 2 --levels 8..11
         search nested -d 8 --height 8 --objective levels --digits 5
         search nested --poly x^2-x-4 --prime 2 -d 2 --height 1 --objective all-levels
         search kronecker -d 4 --height 1 --objective sizes
         search kronecker -d 4 --height 8 --objective screen",
        true,
    );
    insta::assert_snapshot!(transcript);
}

#[test]
fn diagnostics() {
    let transcript = transcript(
        "certify nested --family cross --poly x^2-5x+6
         certify nested --family cross --poly x^2+1
         certify nested --family cross --poly 2x^2-x-2
         certify nested --family cross --poly -x^2+x+1
         certify nested --family cross --poly x^3-2
         certify nested --family cross --poly x^99999999
         certify nested --family cross --poly x^2-1e50
         certify nested --family cross --prime 7
         certify nested --family cross --prime 2
         certify nested --family cross --prime 5
         certify nested --family cross --prime 121
         certify nested --family cross --prime -11
         certify nested --family cross --prime 1e30
         certify nested --family cross --root 5
         certify nested --directions 1:0,4:-1
         certify nested --directions 3:1,4:-1
         certify nested --directions 3:-1,4:-1 --poly x^2-2 --prime 7
         certify nested --directions 1:0,1:2,-2:-4
         certify nested --directions 1:0
         certify nested --directions 1:0,0:1 -d 3
         certify nested --directions 1:0,0:1 --family cross
         certify nested
         certify nested --family korobov
         certify nested --family korobov -d 1e9
         certify nested --family korobov -d 1
         certify nested --family korobov -d 3 --poly x^2-2 --prime 7
         certify nested --family korobov -d 200 --poly x^2-100x-1
         certify nested --family cross -d 5
         certify nested --family cross --levels 1..1e12
         certify nested --family cross --levels 0..3
         certify nested --family cross --levels 1..12 --euclidean
         certify nested --family korobov -d 256 --levels 1..1000
         certify nested --family cross --digits 0
         certify nested --from absent.json
         certify nested --from column.txt
         certify kronecker --family cross --poly x^3-8
         certify kronecker --family cross --real-root 2
         certify kronecker --family cross --poly x^3-3x-1 --real-root 0
         certify kronecker --family cross --euclidean
         certify kronecker --family cross --sizes 1..10
         certify kronecker --family cross --sizes 2^99999999
         certify kronecker --family cross --sizes 1e37
         certify kronecker --family cross --euclidean 1e12
         certify kronecker --family cross --screen 10000
         certify kronecker --family cross --screen 0,40
         certify lattice
         certify lattice --vector 1,8
         certify lattice --vector 1 --points 5
         certify lattice --vector 1,,8 --points 13
         certify lattice --vector 1,8 --points 1
         certify lattice --vector 1,8 --points 13 --levels 2
         certify lattice --vector 1,8 --points 13 --base 2
         certify lattice --vector 1,8 --points 13 --euclidean 2
         certify lattice --vector 1,-8 --levels 1..1e30
         certify lattice column.txt
         certify lattice indexed.txt --vector 1,8
         certify lattice lddata.txt -d 7
         certify lattice lddata.txt --euclidean 512
         certify lattice refused-polynomial.txt
         certify lattice refused-cut-short.txt
         search nested -d 20 --height 2 --objective angle
         search nested -d 4 --height 1e9 --objective angle
         search nested -d 4 --height 8 --objective angle --levels 1..3
         search kronecker -d 5 --height 1 --objective angle",
        false,
    );
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_flag_of_another_command_is_an_error() {
    let spec = Spec { family: Some("cross".into()), sizes: Some("9".into()), ..Spec::default() };
    let message = spec.resolve(&vectors()).unwrap_err().to_string();
    assert_eq!(message, "--sizes does not apply to `certify nested`; leave it out");
}

fn lattice(line: &str, folder: &Path) -> Result<LatticeProblem> {
    match resolve(&format!("certify lattice {line}"), folder)?.problem {
        Problem::Lattice(problem) => Ok(problem),
        other => panic!("{other:?}"),
    }
}

fn lattice_in(text: &str, flags: &str) -> Result<LatticeProblem> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("z"), text).unwrap();
    lattice(&format!("z{flags}"), folder.path())
}

#[test]
fn every_format_gives_the_same_lattice() {
    let expected = lattice("--vector 1,275,167,71,245,385 --levels 10", &vectors()).unwrap();
    for (name, flags) in [
        ("lddata", ""),
        ("builder", ""),
        ("builder-embedded", ""),
        ("builder-2020-text", ""),
        ("builder-2020-machine", ""),
        ("column", " --points 1024"),
        ("indexed", " --levels 10"),
    ] {
        let clean = fs::read_to_string(vectors().join(format!("{name}.txt"))).unwrap();
        let untidy = format!("\u{feff}\r\n{}", clean.replace('\n', " \t\r\n\r\n"));
        let data = clean.lines().map(|line| line.split(['#', '/']).next().unwrap());
        let uncommented = data.collect::<Vec<_>>().join("\n");
        for text in [clean, untidy, uncommented] {
            assert_eq!(lattice_in(&text, flags).unwrap(), expected, "{text}");
        }
    }
    for text in ["[1, 275, 167, 71, 245, 385]", "1.0\n2.750e+02\n167\n71\n245\n385"] {
        assert_eq!(lattice_in(text, " --levels 10").unwrap(), expected, "{text}");
    }
}

#[test]
fn an_embedded_rule_keeps_its_base() {
    let text = "# Parameters for a lattice rule, embedded from 4 to 2\n2\n16\n1\n7";
    let problem = lattice_in(text, "").unwrap();
    assert_eq!((problem.base.as_str(), problem.levels.last()), ("4", 2));
}

#[test]
fn a_damaged_or_ambiguous_file_is_refused_with_its_line() {
    for (text, cause) in [
        ("\n# nothing\n", "no generating vector"),
        ("# lattice\n2\n", "line 2: the file ends inside its header"),
        (
            "# lattice\n2\n8\n1\n3\n5\n",
            "line 2: the header declares 2 components, but the file holds 3",
        ),
        ("3\n16\n1\n7\n", "line 1: the header declares 3"),
        ("# lattice\n2\n1\n1\n3\n", "line 3: the modulus must be at least 2"),
        ("# plattice\n2\n2\n4\n19\n1\n7\n", "line 1: this is a polynomial"),
        ("2\n4\n19\n1\n7\n", "line 3: this is a polynomial"),
        ("Polynomial // Construction method\n", "line 1: this is a polynomial"),
        (
            "# Parameters for a lattice rule, embedded from 2 to 0\n2\n8\n1\n3",
            "line 1: the rule is embedded",
        ),
        (
            "Ordinary // a\n8 // b\n3\n0\n0\n1\n3\n1 // Merit\n2 // Time",
            "line 3: the header declares 3",
        ),
        ("Ordinary Lattice - Modulus = 8 - Generating vector = [1, 3", "line 1: expected"),
        ("1 1\n2 3\n4 5\n", "line 3: expected index 3, not 4"),
        ("1 1\n2\n", "line 2: expected an index and a component"),
        ("1\n182,667\n", "line 2: expected one number"),
        ("1\n182.667\n", "line 2: \"182.667\" is not a whole number"),
        ("1\n1.23457e+09\n", "line 2: \"1.23457e+09\" is not a whole number"),
        ("1\n-3\n", "line 2: \"-3\" is not a whole number"),
        ("2\n9\n5\n7\n", "line 1: the first two numbers may be"),
    ] {
        let message = lattice_in(text, " --points 16").unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn published_files_are_read_as_they_are() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/lattices");
    if !folder.is_dir() {
        return;
    }
    for (line, dimension, level, last) in [
        ("mps.exew_base2_m20_a3_HKKN.txt", 10, 20, "223487"),
        ("mps.exod2_base2_m20_CKN.txt", 250, 20, "480757"),
        ("exod2_base2_m20_CKN.txt --points 2^20", 250, 20, "480757"),
        ("kuo.lattice-33002-1024-1048576.9125.txt", 9125, 20, "256517"),
        ("lattice-39102-1024-1048576.3600.txt --levels 10..20", 3600, 20, "415201"),
        ("latnetbuilder_test_lat_output.txt", 100, 16, "9333"),
        ("latnetbuilder_test_lat_embedded_output.txt", 100, 16, "6409"),
        ("latnetbuilder_old_output.txt", 750, 24, "1339701"),
        ("latnetbuilder_old_outputMachine.txt", 750, 24, "1339701"),
    ] {
        let LatticeProblem { vector, base, levels, .. } = lattice(line, &folder).unwrap();
        assert_eq!((vector.len(), base.as_str(), levels.last()), (dimension, "2", level), "{line}");
        assert_eq!(vector[dimension - 1].as_str(), last, "{line}");
    }
}

#[test]
fn a_certificate_gives_its_field_and_directions() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("certificates/goda-2026");
    let problem = |flags: &str| resolve(&format!("certify {flags}"), &folder).map(|r| r.problem);
    for (stored, typed) in [
        ("nested --from korobov-4.json --root 15", "nested --family korobov -d 4"),
        ("kronecker --from linear-4.json -d 4", "kronecker --family linear -d 4"),
        ("kronecker --from kronecker-search-4.json", "kronecker --directions 0:1,1:-1,6:-5,1:8"),
    ] {
        assert_eq!(problem(stored).unwrap(), problem(typed).unwrap());
    }
    for (flags, cause) in [
        ("nested --from korobov-4.json --root 8", "--root conflicts"),
        ("nested --from nested-search-4.json --prime 19", "--prime conflicts"),
        ("kronecker --from linear-4.json --poly x^3-2", "--poly conflicts"),
        ("nested --from linear-4.json", "use `certify kronecker`"),
    ] {
        assert!(problem(flags).unwrap_err().to_string().contains(cause), "{flags}");
    }
}
