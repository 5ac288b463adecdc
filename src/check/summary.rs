//! The stated worst values. Each is attained at its own place, and no value is worse.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crate::certificate::{Certificate, Worst};
use crate::check::arithmetic::value::Value;
use crate::check::enclosure::Digits;
use crate::check::rejection::{Checked, Place, Rejection, Rule};

struct Entry<'a> {
    name: &'static str,
    stored: &'a Worst,
    claim: Value,
    attained: AtomicBool,
}

pub struct Summary<'a> {
    entries: Vec<Entry<'a>>,
    pub digits: Digits,
}

impl<'a> Summary<'a> {
    pub fn of(certificate: &'a Certificate) -> Self {
        let entries = certificate.worst_values().into_iter().map(|(quantity, stored)| {
            let name = quantity.name();
            let claim = Value::claimed(&stored.enclosure());
            Entry { name, stored, claim, attained: false.into() }
        });
        Self { entries: entries.collect(), digits: Digits(certificate.posed().digits()) }
    }

    /// The rules call this with every value that the entry `name` ranges over.
    pub fn admits(&self, name: &str, place: &Place, value: &Value) -> Checked {
        let missing = || Rule::Obligations.broken(format!("the summary's {name} is missing"));
        let Entry { stored, claim, attained, .. } =
            self.entries.iter().find(|entry| entry.name == name).ok_or_else(missing)?;
        if *place == Place::of(stored) {
            self.attains(name, stored, value)?;
            attained.store(true, SeqCst);
        }
        let is_no_worse = match name {
            "kappa_min" => claim.least_square() <= value.least_square(),
            _ => value.greatest_square() <= claim.greatest_square(),
        };
        if is_no_worse { Ok(()) } else { Err(worse(name, value, claim)) }
    }

    pub fn attains(&self, name: &str, stored: &Worst, value: &Value) -> Checked {
        self.digits.encloses(&format!("the summary's {name}"), &stored.enclosure(), value)
    }

    pub fn names(&self, pair: [usize; 2]) -> bool {
        self.entries.iter().any(|entry| entry.stored.pair == pair)
    }

    /// Every entry has met the value at its place.
    pub fn is_attained(&self) -> Checked {
        let unmet = self.entries.iter().find(|entry| !entry.attained.load(SeqCst));
        unmet.map_or(Ok(()), |entry| Err(nowhere(entry.name, entry.stored)))
    }
}

pub fn nowhere(name: &str, stored: &Worst) -> Rejection {
    let place = Place::of(stored);
    Rule::Worst.broken(format!("the summary's {name} names {place}, which it does not range over"))
}

pub fn worse(name: &str, value: &Value, claim: &Value) -> Rejection {
    Rule::Worst.broken(format!("{name} is {value} here, worse than the stated worst, {claim}"))
}
