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
pub const CONSTANTS: &[&str] = &["/design", "/constants", "/D_max", "/kappa_min", "/all_"];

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

/// Each passes for true by brute force, which covers a torus in at most two coordinates.
pub fn projections() -> Vec<Subject> {
    let scratch = Scratch::empty();
    scratch.write("table.csv", TABLE);
    let commands = [
        "points table.csv --bounds 0:1,0:1,0:2 --sizes 2..4 --periodic --projections 2",
        "points table.csv --bounds 0:1,0:1,0:2 --own-units --projections 3 --tolerance 1e-6",
        "points table.csv --bounds 0:1,0:1,0:3 --own-units --periodic --projections 3 --separation-only",
        "points table.csv --bounds 0:1,0:1,0:2 --sizes 3..4 --projections 2 --norm max",
        "points table.csv --columns a,c --bounds 0:2 --periodic --projections 1",
        "lattice --vector 1,3 --base 7 --levels 1 --projections 1",
        "lattice --vector 1,3,2 --base 2 --levels 2..3 --euclidean 2 --projections 2",
        "lattice --vector 1,3,2 --base 7 --levels 1 --cube-only --projections 3",
        "nested --directions 1:0,0:1,2:1 --levels 1..2 --projections 3 --separation-only",
        "kronecker --directions 1:0,1:-1 --sizes 3..5 --euclidean 4 --projections 2",
        "kronecker --alpha sqrt(2),1/3,sqrt(3) --sizes 2..3,5 --projections 1 --separation-only",
        "nested --poly x^3-x-1 --prime 5 --directions 0:1:-1,0:1:0,1:0:-1 --levels 1 --projections 2",
        "kronecker --poly x^4-x-1 --directions 1:0:0,0:1:0,0:0:1 --sizes 3..4 --projections 2",
    ];
    let certified = |command| json(&scratch.done(&format!("certify {command} --digits 4")).stdout);
    let made = commands.map(|command| subject(command, certified(command), ALL));
    let names = ["projections-own-units", "projections-many", "projections-many-roots"];
    let all: Vec<_> = made.into_iter().chain(names.map(|name| stored(name, ALL))).collect();
    for Subject { name, certificate, .. } in &all {
        assert!(super::projections::is_true(certificate), "{name}");
    }
    all
}

pub fn higher() -> Vec<Subject> {
    let [nested, kronecker] = super::higher::OF_ONE_SET;
    let commands = [
        format!("{nested} --levels 1 --cube-only --digits 4"),
        format!("{kronecker} --sizes 3..4 --euclidean --separation-only --digits 4"),
    ];
    let measured = commands.map(|command| subject(&command, certified(&command), ALL));
    for Subject { name, certificate, .. } in &measured {
        assert!(super::projections::is_true(certificate), "{name}");
    }
    let of_four_sets = ["higher-nested", "higher-kronecker"].map(|name| stored(name, CONSTANTS));
    of_four_sets.into_iter().chain(measured).collect()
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
