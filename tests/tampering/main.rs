//! Changes every field of every kind of certificate, and drops, repeats and reorders list items.
#![cfg(feature = "prove")]

mod changes;
mod excuse;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;

use meshcert::{Certificate, verify};

/// How many of the places where a field occurs in a certificate are changed.
const PLACES: usize = 2;

#[test]
fn every_change_is_rejected_or_leaves_a_true_statement() {
    let (mut random, mut tally, mut unexplained) =
        (fastrand::Rng::with_seed(20), BTreeMap::new(), Vec::new());
    let mut is_guarded = BTreeMap::new();
    for path in support::files("fixtures/version-1", "json") {
        let original = support::json(&support::read(&path));
        let (mut pointers, mut visits) = (changes::pointers(&original), BTreeMap::new());
        random.shuffle(&mut pointers);
        for pointer in pointers {
            let keys =
                pointer.split('/').map(|key| if key.parse::<usize>().is_ok() { "*" } else { key });
            let field = original["kind"].to_string() + &keys.collect::<Vec<_>>().join("/");
            if *visits.entry(field.clone()).and_modify(|count| *count += 1).or_insert(1) > PLACES {
                continue;
            }
            let old = original.pointer(&pointer).unwrap();
            for variation in
                changes::variations(old, &mut random).into_iter().filter(|new| new != old)
            {
                let mut changed = original.clone();
                *changed.pointer_mut(&pointer).unwrap() = variation.clone();
                let refused = Certificate::from_json(changed.to_string()).and_then(verify).is_err();
                *is_guarded.entry(field.clone()).or_insert(false) |= refused;
                match if refused {
                    Some("refused")
                } else {
                    excuse::excuse(&original, &changed, &pointer)
                } {
                    Some(outcome) => *tally.entry(outcome).or_insert(0) += 1,
                    None => unexplained
                        .push(format!("{}: {pointer}: {old} became {variation}", path.display())),
                }
            }
        }
    }
    assert!(unexplained.is_empty(), "accepted, and not shown true: {unexplained:#?}");
    is_guarded.retain(|_, guarded| !*guarded);
    assert!(is_guarded.is_empty(), "no change of these is refused: {is_guarded:#?}");
    insta::assert_debug_snapshot!(tally);
}
