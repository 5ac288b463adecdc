//! The true certificates that are changed.

use serde_json::Value;

use crate::support::scratch::Scratch;
use crate::support::{certified, files, json, read};

pub struct Subject {
    pub name: String,
    pub certificate: Value,
    /// A place is changed if its pointer holds one of these. The rest is as in another subject.
    pub parts: &'static [&'static str],
}

const ALL: &[&str] = &[""];
const BRIEF: &[&str] = &["/version", "/problem", "mesh_ratio", "/periodic", "/euclidean", "/lifts"];
const SUPREMUM: &[&str] = &["/version", "/problem", "supremum"];

/// Points 1 and 3 coincide in the first pair.
const TABLE: &str = "a,b,c\n0,0.25,1\n0.5,4/11,2\n0.75,1,0.5\n0.5,4/11,1.5\n";

pub fn version_1() -> Vec<Subject> {
    let paths = files("fixtures/version-1", "json").into_iter();
    paths.map(|path| subject(path.display(), json(&read(&path)), ALL)).collect()
}

pub fn vectors() -> Vec<Subject> {
    let names = ["alpha-roots", "alpha-colliding", "alpha-on-the-boundary", "alpha-brief"];
    names.map(|name| stored(name, ALL)).into()
}

pub fn brief() -> Vec<Subject> {
    let commands = [
        "nested --directions 1:0,0:1,2:1 --levels 1..4 --euclidean 1..2 --brief",
        "kronecker --directions 1:0,1:-1 --sizes 5..30,50 --euclidean 4..12 --brief",
        "lattice --vector 1,19,27 --base 2 --levels 3..6 --euclidean 4..5 --brief",
    ];
    commands.map(|command| subject(command, certified(command), BRIEF)).into()
}

pub fn suprema() -> Vec<Subject> {
    vec![
        stored("nested-supremum", SUPREMUM),
        stored("nested-early-peak", SUPREMUM),
        stored("kronecker-supremum", SUPREMUM),
        stored("kronecker-early-peak", SUPREMUM),
        stored("optimum-supremum", ALL),
        stored("kronecker-least-supremum", &["/covers", "/limit"]),
    ]
}

pub fn tables() -> Vec<Subject> {
    let scratch = Scratch::empty();
    scratch.write("table.csv", TABLE);
    let commands = [
        "certify points table.csv --bounds 0:1,0:1,0:2 --sizes 2..4 --periodic",
        "certify points table.csv --columns b,c --bounds=-1:1,0:2",
    ];
    commands.map(|command| subject(command, json(&scratch.done(command).stdout), ALL)).into()
}

fn stored(name: &str, parts: &'static [&'static str]) -> Subject {
    subject(name, json(&read(format!("fixtures/true/{name}.json"))), parts)
}

fn subject(name: impl ToString, certificate: Value, parts: &'static [&'static str]) -> Subject {
    Subject { name: name.to_string(), certificate, parts }
}

impl Subject {
    /// The pointers of the places to change.
    pub fn places(&self) -> Vec<String> {
        let mut pointers = super::changes::pointers(&self.certificate);
        pointers.retain(|pointer| self.parts.iter().any(|part| pointer.contains(part)));
        pointers
    }
}
