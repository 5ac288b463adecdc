//! Changes every field of every kind of certificate, and drops, repeats and reorders list items.
#![cfg(feature = "prove")]

mod additions;
mod changes;
mod excuse;
mod higher;
mod projections;
mod subjects;
mod tables;

use std::collections::{BTreeMap, BTreeSet};

use meshcert::{Certificate, verify};
use subjects::Subject;

/// How many of the places where a field occurs in a certificate are changed.
const PLACES: usize = 2;

/// The one field that no proof depends on.
const LABEL: &str = "/columns/*/name";

/// `pointer` with a star for each position in a list.
fn field_at(pointer: &str) -> String {
    let keys = pointer.split('/').map(|key| if key.parse::<usize>().is_ok() { "*" } else { key });
    keys.collect::<Vec<_>>().join("/")
}

/// Each change must be refused or shown true, and each field must have a change that is refused.
/// Returns how many changes had each outcome.
fn tamper_with(subjects: Vec<Subject>) -> BTreeMap<&'static str, usize> {
    let mut random = fastrand::Rng::with_seed(20);
    let mut tally = BTreeMap::new();
    let mut unexplained = Vec::new();
    let mut is_guarded = BTreeMap::new();
    for subject in subjects {
        let Subject { name, certificate: original, .. } = &subject;
        let mut pointers = subject.places();
        let mut visits = BTreeMap::new();
        random.shuffle(&mut pointers);
        for pointer in pointers {
            let field = original["kind"].to_string() + &field_at(&pointer);
            if *visits.entry(field.clone()).and_modify(|count| *count += 1).or_insert(1) > PLACES {
                continue;
            }
            let old = original.pointer(&pointer).unwrap();
            let varied = changes::variations(old, &mut random).into_iter();
            for new in varied.chain(additions::at(original, &pointer)).filter(|new| new != old) {
                let mut changed = original.clone();
                *changed.pointer_mut(&pointer).unwrap() = new.clone();
                let refused = Certificate::from_json(changed.to_string()).and_then(verify).is_err();
                *is_guarded.entry(field.clone()).or_insert(false) |= refused;
                let outcome = match refused {
                    true => Some("refused"),
                    false => excuse::excuse(original, &changed, &pointer),
                };
                match outcome {
                    Some(outcome) => *tally.entry(outcome).or_insert(0) += 1,
                    None => unexplained.push(format!("{name}: {pointer}: {old} became {new}")),
                }
            }
        }
    }
    assert!(unexplained.is_empty(), "accepted, and not shown true: {unexplained:#?}");
    is_guarded.retain(|field, guarded| !*guarded && !field.ends_with(LABEL));
    assert!(is_guarded.is_empty(), "no change of these is refused: {is_guarded:#?}");
    tally
}

#[test]
fn every_change_is_rejected_or_leaves_a_true_statement() {
    insta::assert_debug_snapshot!(tamper_with(subjects::version_1()));
}

#[test]
fn so_it_is_with_any_vector() {
    insta::assert_debug_snapshot!(tamper_with(subjects::vectors()));
}

#[test]
fn so_it_is_with_brief_certificates() {
    insta::assert_debug_snapshot!(tamper_with(subjects::brief()));
}

#[test]
fn so_it_is_with_suprema() {
    insta::assert_debug_snapshot!(tamper_with(subjects::suprema()));
}

#[test]
fn so_it_is_with_tables() {
    insta::assert_debug_snapshot!(tamper_with(subjects::tables()));
}

#[test]
fn so_it_is_in_any_number_of_coordinates() {
    insta::assert_debug_snapshot!(tamper_with(subjects::projections()));
}

#[test]
fn so_it_is_in_fields_of_higher_degree() {
    insta::assert_debug_snapshot!(tamper_with(subjects::higher()));
}

/// A new key of the format needs a subject that has it.
#[test]
fn every_key_of_the_schema_is_changed() {
    use subjects::{brief, higher, projections, suprema, tables, vectors, version_1};

    let subjects = [version_1(), vectors(), brief(), suprema(), tables(), projections(), higher()];
    let places: Vec<_> = subjects.iter().flatten().flat_map(Subject::places).collect();
    let changed: BTreeSet<_> = places.iter().filter_map(|place| place.rsplit('/').next()).collect();

    let schema = crate::support::json(&crate::support::read("docs/certificate.schema.json"));
    let pointers = changes::pointers(&schema);
    let keys = pointers.iter().filter_map(|pointer| pointer.rsplit_once("/properties/"));
    let keys: BTreeSet<_> = keys.map(|(_, key)| key).filter(|key| !key.contains('/')).collect();
    assert!(keys.len() > 80, "{keys:?}");
    assert_eq!(keys.difference(&changed).collect::<Vec<_>>(), [&""; 0]);
}

/// The fields that no subject has are those that no true certificate has. Each is added to one.
#[test]
fn every_field_of_version_3_is_changed_or_added() {
    let subjects = [subjects::projections(), subjects::higher()];
    let places = subjects.iter().flatten().flat_map(Subject::places);
    let changed: BTreeSet<_> = places.map(|place| field_at(&place)).collect();
    let mut others = additions::fields();
    // An added list brings its items.
    others.retain(|field| !changed.contains(field) && !field.ends_with("/*"));
    for field in &others {
        let (holder, _) = field.rsplit_once('/').unwrap();
        assert!(changed.contains(holder) && additions::EXAMPLES.contains_key(field), "{field}");
    }
    insta::assert_snapshot!(Vec::from_iter(others).join("\n"));
}
