//! What the tests of the prover and the checker share.
#![cfg_attr(not(feature = "prove"), allow(dead_code, reason = "most tests need the prover"))]

pub mod audits;
pub mod geometry;
pub mod npy;
pub mod problem;
pub mod scratch;
pub mod table;

use std::path::{Path, PathBuf};
use std::process::Command;

use num_bigint::BigInt;
use serde_json::Value;

pub const L8: &str = "1:0,0:1,2:1,1:3,3:-2,4:-3,5:-3,7:-4";
pub const K8: &str = "0:1,1:-1,2:-1,1:-3,2:-3,3:-2,6:5,6:-5";
pub const K4: &str = "0:1,1:-1,1:8,6:-5";

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files in a folder of the project that have this extension, in order of name.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = root().join(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
    paths.sort();
    assert!(!paths.is_empty(), "{folder} has no .{extension} file");
    paths
}

/// The text of a file. A relative path starts at the project's folder.
#[track_caller]
pub fn read(path: impl AsRef<Path>) -> String {
    let path = root().join(path);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

#[track_caller]
pub fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// The part of a Markdown page under the second-level heading that starts with `heading`.
#[track_caller]
pub fn section<'a>(page: &'a str, heading: &str) -> &'a str {
    page.split("\n## ").find(|section| section.starts_with(heading)).expect(heading)
}

pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn outcome(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    Outcome {
        code: output.status.code().expect("no signal"),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

/// The binary with these arguments, which are split at spaces, in the project's folder.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_meshcert"));
    command.args(arguments.split_whitespace()).current_dir(root());
    command
}

/// The binary under the shell's `limits`, such as `ulimit -v 1000000;`.
#[cfg(unix)]
pub fn limited(limits: &str, arguments: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("{limits} exec \"$0\" {arguments}"));
    shell.arg(env!("CARGO_BIN_EXE_meshcert"));
    shell
}

pub fn run(arguments: &str) -> Outcome {
    outcome(&mut command(arguments))
}

/// The certificate that `certify` writes, which the checker has accepted.
pub fn certified(arguments: &str) -> Value {
    let Outcome { code, stdout, stderr } = run(&format!("certify {arguments}"));
    assert_eq!(code, 0, "certify {arguments}: {stderr}");
    json(&stdout)
}

/// The certificate of a search that exits with `code`, which the checker has accepted.
pub fn searched(arguments: &str, code: i32) -> Value {
    let outcome = run(&format!("search {arguments}"));
    assert_eq!(outcome.code, code, "search {arguments}: {}", outcome.stderr);
    let certificate = json(&outcome.stdout);
    assert_eq!(certificate["summary"]["status"], if code == 0 { "optimal" } else { "bracket" });
    certificate
}

/// The decimal places that [`scaled`] keeps: more than any test writes.
pub const PLACES: u32 = 80;

/// A decimal such as `1.25e-30`, exactly, in units of 10^−[`PLACES`].
pub fn scaled(text: &str) -> BigInt {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (units, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = i64::from(PLACES) + exponent.parse::<i64>().unwrap() - places.len() as i64;
    let digits: BigInt = format!("{units}{places}").parse().unwrap();
    digits * BigInt::from(10).pow(shift.try_into().unwrap())
}

/// A decimal or a quotient of a certificate, roughly.
pub fn number(text: &Value) -> f64 {
    let text = text.as_str().unwrap();
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    above.parse::<f64>().unwrap() / below.parse::<f64>().unwrap()
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}
