//! Texts that are not certificates of a known format.

use super::forgery::Forgery;

#[test]
fn empty() {
    Forgery::whole("")
        .is_refused("malformed certificate: EOF while parsing a value at line 1 column 0");
}

#[test]
fn not_json() {
    Forgery::whole("1,4030\n").is_refused(
        "malformed certificate: invalid type: integer `1`, expected a JSON object at line 1 \
             column 1",
    );
}

#[test]
fn other_format() {
    Forgery::whole(r#"{"format": "other", "version": 1}"#)
        .is_refused("not a meshcert certificate: it has no \"format\": \"meshcert\"");
}

#[test]
fn deep_nesting() {
    let header = r#"{"format": "meshcert", "version": 1, "kind": "nested", "problem": "#;
    Forgery::whole(format!("{header}{}\n", "[".repeat(2000)))
        .is_refused("malformed certificate: EOF while parsing a list at line 2 column 0");
}

#[test]
fn truncated() {
    Forgery::of("true/nested-two-levels")
        .edit_text(|text| text[..text.find("4.236").unwrap()].to_owned())
        .is_refused("malformed certificate: EOF while parsing a string at line 12 column 21");
}

#[test]
fn trailing_text() {
    Forgery::of("true/nested-two-levels")
        .edit_text(|text| format!("{text}{{}}\n"))
        .is_refused("malformed certificate: trailing characters at line 50 column 1");
}

/// No release is likely to reach this version.
#[test]
fn unknown_version() {
    Forgery::of("true/nested-two-levels").set("/version", 999).is_refused(
        "format version 999 is unknown: this release reads versions 1 to 3; upgrade meshcert",
    );
}

#[test]
fn unknown_kind() {
    Forgery::of("true/nested-two-levels").set("/kind", "sobol").is_refused(
        "malformed certificate: unknown variant `sobol`, expected one of `nested`, \
             `kronecker`, `lattice`, `optimum`, `points`, `projections`",
    );
}

#[test]
fn unknown_key() {
    Forgery::of("true/nested-two-levels")
        .replace(r#""j": 2,"#, r#""j": 2, "verified": true,"#)
        .is_refused(
            "malformed certificate: unknown field `verified`, expected one of `i`, `j`, `D`, \
             `theorem_separation`, `theorem_covering`, `theorem_periodic_bound`, \
             `theorem_euclidean_bound`, `lambda`, `all_levels_periodic_bound`, \
             `all_levels_euclidean_bound`, `supremum`, `periodic`, `euclidean` at line 34 column 24",
        );
}

#[test]
fn repeated_key() {
    Forgery::of("true/nested-two-levels")
        .replace(r#""digits": 20"#, r#""digits": 20, "digits": 2"#)
        .is_refused("malformed certificate: duplicate field `digits` at line 9 column 26");
}

#[test]
fn missing_summary() {
    Forgery::of("true/nested-two-levels")
        .remove("/summary")
        .is_refused("malformed certificate: missing field `summary` at line 172 column 1");
}

#[test]
fn float_for_decimal() {
    Forgery::of("true/nested-two-levels")
        .replace(r#""4.236067977499789696408""#, "4.2")
        .is_refused(
            "malformed certificate: invalid type: floating point `4.2`, expected a string at \
             line 12 column 23",
        );
}

#[test]
fn huge_exponent() {
    Forgery::of("true/nested-two-levels")
        .replace("4.236067977499789696410", "1e999999999")
        .is_refused(
            "malformed certificate: \"1e999999999\" is not a decimal such as \"1.25\" or \
             \"1.25e-30\", or \"inf\" at line 12 column 66",
        );
}

#[test]
fn negative_denominator() {
    Forgery::of("true/nested-two-levels").replace("5/4", "-5/-4").is_refused(
        "malformed certificate: \"-5/-4\" is not a decimal, or a quotient with a positive \
             denominator such as \"5/4\" at line 40 column 101",
    );
}

#[test]
fn zero_denominator() {
    Forgery::of("true/nested-two-levels").replace("5/4", "0/0").is_refused(
        "malformed certificate: \"0/0\" is not a decimal, or a quotient with a positive \
             denominator such as \"5/4\" at line 40 column 99",
    );
}

#[test]
fn direction_not_primitive() {
    Forgery::of("true/nested-two-levels").replace("1:0", "2:0").is_refused(
        "malformed certificate: \"2:0\" is not a canonical direction: \"a:b\" with a and b \
             coprime and a > 0, or \"0:1\" at line 7 column 26",
    );
}

#[test]
fn no_levels() {
    Forgery::of("true/nested-two-levels").replace("1..2", "").is_refused(
        "malformed certificate: \"\" is not a list of ascending ranges below 2^128 that do \
             not touch, such as \"1..7,12\" at line 8 column 16",
    );
}

#[test]
fn not_monic() {
    Forgery::of("true/nested-two-levels")
        .replace(r#"["1", "-1", "-1"]"#, r#"["2", "-1", "-1"]"#)
        .is_refused(
            "malformed certificate: the polynomial is not monic: its first coefficient must be \
             \"1\" at line 6 column 45",
        );
}
