//! An audit decides claims about the design as it was declared, or says what to write instead.
#![cfg(feature = "prove")]

use crate::support::audits::{claim, expect};
use crate::support::scratch::Scratch;
use serde_json::{Value, json};

const DESIGNS: &str = r#"
[design]
mirrored = { kind = "kronecker", directions = "1:0,-1:1", euclidean = 16 }
negated = { kind = "kronecker", directions = "-1:0,0:-1", euclidean = 16, screen = "50,5" }
halved = { kind = "kronecker", directions = "1:0,0:2", sizes = 16, screen = "50,5" }
scaled = { kind = "nested", directions = "1:0,6:-4" }
plain = { kind = "nested", directions = "1:0,3:-2" }
three = { kind = "nested", directions = "1:0,0:1,6:-4", levels = 2, euclidean = 2 }
signs = { kind = "nested", directions = "-1:0,0:-1,1:1", levels = 1, euclidean = 1 }
powers = { kind = "nested", family = "korobov", d = 3, poly = "x^2-2x-2", prime = 11, root = 6 }
negative = { kind = "nested", family = "korobov", d = 4, poly = "x^2+x-1", euclidean = 1 }
copy = { kind = "nested", from = "scaled.json", levels = 1 }
second = { kind = "nested", from = "./copy.json", levels = 2 }
torus = { kind = "nested", directions = "1:0,-1:1" }
square = { kind = "nested", from = "torus.json", euclidean = 1 }
"#;

#[test]
fn a_common_factor_leaves_the_claims_on_its_pairs_undecided() {
    expect(
        &Scratch::empty(),
        DESIGNS,
        r#"undecided scaled periodic_mesh_ratio at_most=2.4 # write directions = \"1:0,3:-2\"
         confirmed plain periodic_mesh_ratio at_most=2.4
         undecided scaled periodic_mesh_ratio rounds_to=5.8878 # 6:-4 is not primitive
         undecided scaled periodic_mesh_ratio level='all' at_most=1000
         undecided scaled periodic_separation at_least=1e-9
         undecided scaled benchmark_factor at_most=100
         undecided scaled all_levels_periodic_bound at_most=1000
         undecided scaled D_max at_most=1000
         undecided scaled height rounds_to=3
         confirmed scaled pairs rounds_to=1
         confirmed scaled points level=2 rounds_to=121
         undecided halved kappa at_least=1e-9 # 0:2 is not primitive
         undecided halved diophantine_loss at_most=1e9
         confirmed three periodic_mesh_ratio pair=[1,2] at_most=1.5
         confirmed three euclidean_mesh_ratio pair=[1,2] at_most=9
         confirmed three D pair=[1,2] rounds_to=4.236
         undecided three periodic_mesh_ratio pair=[2,3] at_most=100
         undecided three periodic_mesh_ratio worst_pair=[1,2] # not primitive
         undecided powers periodic_mesh_ratio at_most=3.1 # ω^2 = 2:2 is not primitive
         confirmed powers periodic_mesh_ratio pair=[1,2] at_most=100
         undecided plain periodic_mesh_ratio over='scaled' rounds_to=1 # not primitive
         undecided scaled periodic_mesh_ratio over='plain' rounds_to=1 # not primitive
         undecided copy periodic_mesh_ratio at_most=2.4 # not primitive
         undecided second periodic_mesh_ratio at_most=2.4 # not primitive"#,
    );
}

#[test]
fn a_sign_leaves_only_the_measured_euclidean_values_undecided() {
    expect(
        &Scratch::empty(),
        DESIGNS,
        r#"undecided mirrored euclidean_mesh_ratio at_most=4 # write directions = \"1:0,1:-1\"
         undecided mirrored euclidean_mesh_ratio rounds_to=5.4498 # -1:1 was negated to 1:-1
         undecided mirrored euclidean_separation at_least=1e-9
         undecided mirrored euclidean_covering at_most=2
         undecided mirrored all_sizes_euclidean_bound at_most=1 # negated
         confirmed mirrored all_sizes_euclidean_bound at_most=1e5
         confirmed mirrored euclidean_mesh_ratio size='all' at_most=1e5
         undecided mirrored euclidean_mesh_ratio size='all' at_least=1.1
         confirmed mirrored periodic_mesh_ratio at_most=4
         confirmed mirrored kappa at_least=1e-9
         confirmed mirrored height rounds_to=1
         undecided negated euclidean_mesh_ratio at_most=100
         confirmed negated diophantine_loss at_most=1e9
         confirmed signs euclidean_mesh_ratio pair=[1,2] at_most=100
         undecided signs euclidean_mesh_ratio pair=[1,3] at_most=4.5
         confirmed signs euclidean_mesh_ratio pair=[1,3] at_most=4.64
         undecided signs euclidean_mesh_ratio worst_pair=[1,2]
         undecided negative euclidean_covering at_most=100 # ω^3 = -1:2 was negated
         confirmed negative euclidean_mesh_ratio pair=[1,3] at_most=100
         confirmed negative periodic_mesh_ratio at_most=100
         undecided square euclidean_covering at_most=100 # negated
         confirmed square periodic_mesh_ratio at_most=100"#,
    );
}

fn report(scratch: &Scratch, claims: String) -> Value {
    let run = scratch.audit(claims, "--update --format json");
    serde_json::from_str(&run.stdout).expect(&run.stderr)
}

/// The two values were found from the generating vectors of the points as typed.
#[test]
fn the_lattice_that_a_note_offers_has_the_stated_points() {
    let scratch = Scratch::empty();
    for (design, truth) in [("scaled", "5.8878"), ("powers", "5.3151")] {
        let claimed = claim(&format!("{design} periodic_mesh_ratio at_most=2"));
        let report = report(&scratch, format!("{DESIGNS}{claimed}"));
        let note = report["claims"][0]["notes"][0].as_str().unwrap();
        let (_, keys) = note.split_once("as stated, write ").expect(note);
        expect(
            &Scratch::empty(),
            &format!("design.typed = {{ {keys} }}"),
            &format!("confirmed typed periodic_mesh_ratio rounds_to={truth}"),
        );
    }
}

#[test]
fn the_command_line_gives_a_notice_where_a_value_can_change() {
    let scratch = Scratch::empty();
    for (arguments, notice) in [
        ("kronecker --directions 1:0,-1:1 --euclidean 16", Some("-1:1 was negated to 1:-1")),
        ("kronecker --directions -1:0,0:-1 --euclidean 16", Some("0:-1 was negated")),
        ("kronecker --directions 1:0,-1:1 --sizes 16", None),
        ("nested --directions -1:0,0:-1 --euclidean 1", None),
        ("nested --directions 1:0,6:-4", Some("6:-4 is not primitive")),
        ("nested --family korobov -d 4 --poly x^2-2x-2 --root 6", Some("ω^3 = 4:6 is not")),
        ("nested --family korobov -d 4 --poly x^2+x-1 --euclidean 1", Some("ω^3 = -1:2")),
        ("nested --family korobov -d 8 --euclidean 1", None),
    ] {
        let said = scratch.done(&format!("certify {arguments}")).stderr;
        assert_eq!(said.contains("notice:"), notice.is_some(), "{arguments}: {said}");
        assert!(said.contains(notice.unwrap_or("")), "{arguments}: {said}");
    }
}

#[test]
fn the_library_gives_the_same_notices() {
    let notices = meshcert::Problem::nested().directions("1:0,6:-4").notices().unwrap();
    assert_eq!(notices, ["6:-4 is not primitive, and was reduced to 3:-2"]);
}

#[test]
fn notices_reach_the_report_and_its_json() {
    let scratch = Scratch::empty();
    scratch.write("z", "# lattice\n2\n16\n1\n7\n");
    let claims = format!(
        "design.z = {{ kind = 'lattice', file = 'z', points = 13 }}{}",
        claim("z pairs rounds_to=1")
    );
    let notice = "the vector was published for 16 points, and 13 does not divide that";
    assert_eq!(report(&scratch, claims.clone())["designs"][0]["notices"], json!([notice]));
    for format in ["text", "markdown", "latex"] {
        let printed = scratch.audit(&claims, &format!("--format {format}")).stdout;
        assert!(printed.contains(notice), "{printed}");
    }
}

#[test]
fn every_number_of_toml_has_its_value() {
    expect(
        &Scratch::empty(),
        "[design]
         z = { kind = 'lattice', vector = [+1, 0x1_13], points = 0x400, digits = 0o24 }
         same = { kind = 'lattice', vector = [0b1, 1_025, 2], points = +2000 }
         hit = { kind = 'lattice', vector = [2, 4], points = 0b1000 }
         n = { kind = 'nested', directions = [[+1, 0x0], [1_0, 0b1]], levels = [0x1, +2] }
         s = { kind = 'nested', d = 2, height = 1, objective = 'angle', time_limit = +1_0.5 }",
        "confirmed z points rounds_to=0x400 at_least=0o2000 at_most=0b100_0000_0000
         refuted   z points rounds_to=0x3FF
         confirmed same points rounds_to=+2000 at_most=+2e+3 at_least=+1.5
         confirmed hit periodic_mesh_ratio rounds_to=+inf pair=[0x1,+2]
         refuted   z periodic_mesh_ratio rounds_to=+inf size=0x400
         confirmed n height rounds_to=0xa
         confirmed s optimum optimal=true",
    );
}
