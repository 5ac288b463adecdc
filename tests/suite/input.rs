//! `certify` reads its input as it was meant, or says how it read it, and never writes over it.
#![cfg(feature = "prove")]

use crate::support::scratch::Scratch;
use crate::support::{Outcome, certified, command, number, outcome};
use serde_json::{Value, json};

fn typed(vector: &str) -> Outcome {
    outcome(command("certify lattice --points 4096 --vector").arg(vector))
}

#[test]
fn a_space_inside_a_component_does_not_split_it() {
    for text in [
        "1, 2^10 +1",
        "1, 2^10 + 1",
        "1; 2**10 +1;",
        "1 2^10+1",
        "1 -3071",
        "[\"1\", \"1025\"]",
        "1,\n1025,",
    ] {
        let done = typed(text);
        let certificate: Value = serde_json::from_str(&done.stdout).expect(&done.stderr);
        assert_eq!(certificate["problem"]["vector"], json!(["1", "1025"]), "{text}");
    }
    for (text, cause) in [
        ("1 2^10 +1", "one component or two"),
        ("1 2¹⁰ −1", "one component or two"),
        ("1, 182 667", "has a space"),
    ] {
        let failed = typed(text);
        assert!(failed.code == 2 && failed.stderr.contains(cause), "{text}: {}", failed.stderr);
    }
}

#[test]
fn a_first_line_that_may_be_a_header_gets_a_notice() {
    let scratch = Scratch::empty();
    for (numbers, flags, header) in [
        ("3 1 433 229", "--points 1024", Some("the number of components")),
        ("3 5 433 229", "--points 1024 -d 2", Some("the number of components")),
        ("1024 1 433 229", "--points 1024", Some("the modulus")),
        ("1024 5 433 229", "--levels 4..9", Some("the modulus")),
        ("1024 3 1 433 229", "--points 1009", Some("a header")),
        ("1 433", "--points 1024", None),
        ("1 1 433", "--points 1024", None),
        ("5 433 229", "--points 1024", None),
        ("3,1,433,229", "--points 1024", None),
    ] {
        scratch.write("z", numbers.replace(' ', "\n"));
        let said = scratch.done(&format!("certify lattice z {flags}")).stderr;
        let doubt = said.split_once("read as a component; if it is ").map(|(_, rest)| rest);
        assert_eq!(doubt.and_then(|rest| rest.split(',').next()), header, "{numbers}: {said}");
    }
}

#[test]
fn a_korobov_vector_is_the_powers_of_its_multiplier() {
    let powers = "1,43,825,659,689,955,105,419";
    let korobov = certified("lattice --korobov 43 -d 8 --points 1024");
    assert_eq!(korobov, certified(&format!("lattice --vector {powers} --points 1024")));
    assert_eq!(korobov, certified("lattice --korobov -981 -d 8 --levels 10"));
    let ratio = number(&korobov["summary"]["periodic_mesh_ratio"]["hi"]);
    assert!((ratio - 3.548_131_5).abs() < 1e-7, "{ratio}");
    let said = Scratch::empty().done("certify lattice --korobov 4 -d 3 --points 16").stderr;
    assert!(said.contains("component 3 is 0") && said.contains("coprime"), "{said}");
}

#[test]
fn a_list_of_moduli_gives_the_levels_of_their_base() {
    for (moduli, levels) in [
        ("2^10,256", "8,10"),
        ("100,1000 --euclidean", "2..3 --base 10 --euclidean"),
        ("9,81 --euclidean 243", "2,4 --base 3 --euclidean 5"),
    ] {
        assert_eq!(
            certified(&format!("lattice --korobov 43 -d 3 --points {moduli}")),
            certified(&format!("lattice --korobov 43 -d 3 --levels {levels}"))
        );
    }
}

#[test]
fn a_lattice_that_is_stated_wrongly_gets_its_remedy() {
    for (flags, remedy) in [
        ("--korobov 43 --points 64", "add -d"),
        ("--korobov 43 -d 3", "--points N"),
        ("--korobov 43 -d 3 --levels 99999999999", "limit"),
        ("--korobov 43 --vector 1,8 --points 64", "leave out"),
        ("--vector 1,8 --points 101,211", "211 is not a power of 101"),
        ("--vector 1,8 --points 16,64 --euclidean 6", "6 is not a power of 2"),
        ("--vector 1,8 --points 256..1024", "--levels"),
        ("--vector 1,8 --points 4,096", "thousands"),
    ] {
        Scratch::empty().fails(&format!("certify lattice {flags}"), 2, remedy);
    }
}

#[test]
fn the_output_never_replaces_the_input() {
    let scratch = Scratch::with(&[("best", "search nested -d 3 --height 2 --objective angle")]);
    scratch.write("z", "1\n8\n");
    for (name, arguments) in [("best", "nested --from best"), ("z", "lattice z --points 13")] {
        let before = scratch.read(name);
        scratch.fails(&format!("certify {arguments} -o ./{name}"), 2, "would replace the input");
        assert_eq!(scratch.read(name), before);
    }
}
