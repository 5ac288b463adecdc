//! Every spelling of a number works wherever one is typed.
#![cfg(feature = "prove")]

use crate::support::audits::{claim, expect};
use crate::support::json;
use crate::support::scratch::Scratch;

const TEN: &str = "10 1_0 +10 10.0 0.1E+2 1D1 20/2 2^3+2 5*2**1 5×2¹ 10^{1} 1×10^1 1000%";
const QUARTER: &str = "0.25 .25 0.2_5 2.5e-1 2.5D-1 1/4 2^-2 2.5×10^−1 25%";

/// Each of `spellings`, put for the `@` of a command, gives the output of the first.
fn agree(spellings: &str, commands: &[&str]) {
    let scratch = Scratch::with(&[("z", "certify lattice --vector 1,8 --points 13")]);
    scratch.write("t", "0.1,0.2\n0.05,0.15\n0.2,0.01");
    for command in commands {
        let mut outputs = spellings.split(' ').map(|spelling| {
            let output = scratch.done(&command.replace('@', spelling)).stdout;
            // A certificate may keep a spelling, so only what it proves is compared.
            let is_certificate = output.starts_with('{');
            (if is_certificate { json(&output)["summary"].to_string() } else { output }, spelling)
        });
        let (expected, _) = outputs.next().unwrap();
        assert!(expected.contains(|digit: char| digit.is_ascii_digit()), "{command}");
        outputs
            .for_each(|(output, spelling)| assert_eq!(output, expected, "{command}: {spelling}"));
    }
}

#[test]
fn a_whole_number() {
    agree(
        TEN,
        &[
            "certify lattice --vector 1,@ --points 23",
            "certify lattice --korobov 3 -d 2 --points @ --digits @",
            "certify kronecker --directions 1:0,1:@ --sizes 2..@",
            "certify kronecker --alpha sqrt(@),1/3 --sizes 5",
            "certify points t --bounds 0:@",
            "points z --count @ --seed @ --bounds 0:@ --threads @",
        ],
    );
}

#[test]
fn a_share() {
    agree(
        QUARTER,
        &[
            "certify points t --bounds -@:@",
            "points z --shift @ --bounds -@:@",
            "certify kronecker --alpha @,root(x^2+5x-1,0,@) --sizes 3",
            "certify nested --family cross --levels 1 --supremum --tolerance @",
            "certify points t --projections 2 --tolerance @",
        ],
    );
}

#[test]
fn a_range() {
    let commands = ["certify points t --bounds @", "points z --bounds @"];
    agree("0:0.5 0..0.5 0:1/2 0..=1/2 0∶0.5", &commands);
    agree("0.01:1:log 1e-2..1:LOG log:1/100:1", &commands);
}

#[test]
fn a_time_limit() {
    let search = "search nested -d 3 --height 2 --objective all-levels --time-limit @";
    agree("1000 1_000 2^10 2001/2 1D3 inf", &[search]);
}

#[test]
fn a_claim() {
    // The separation is 1/4.
    let design = "[design.z]\nkind = 'points'\nfile = 't'\n";
    let scratch = Scratch::empty();
    scratch.write("t", "0,0\n0.5,0");
    let case = |number| {
        format!("confirmed z euclidean_separation at_most='{number}' at_least='{number}'\n")
    };
    let others = "refuted z euclidean_separation at_least='1/3'\n\
                  confirmed z euclidean_separation rounds_to='25.0%'";
    expect(&scratch, design, &(QUARTER.split(' ').map(case).collect::<String>() + others));
    let rounded =
        scratch.audit(design.to_owned() + &claim("z euclidean_separation rounds_to='1/4'"), "");
    assert!(rounded.stderr.contains("has no last digit"), "{}", rounded.stderr);
}
