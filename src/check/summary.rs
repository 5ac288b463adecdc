//! The stated worst values. Each is attained at its own place, and no value is worse.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crate::certificate::{Certificate, Enclosure, Pair, Quantity, Rational, Worse, Worst};
use crate::check::arithmetic::value::Value;
use crate::check::enclosure::Digits;
use crate::check::rejection::{Checked, Place, Rejection, Rule};
use crate::check::tolerance;

struct Entry<'a> {
    quantity: Quantity,
    stored: &'a Worst,
    place: Place,
    claim: Value,
    attained: AtomicBool,
}

pub struct Summary<'a> {
    entries: Vec<Entry<'a>>,
    pub digits: Digits,
    /// It takes the place of the digits for a Kronecker supremum.
    tolerance: Option<&'a Rational>,
}

impl<'a> Summary<'a> {
    pub fn of(certificate: &'a Certificate) -> Self {
        let mut entries = Vec::new();
        for (quantity, stored) in certificate.worst_values() {
            let claim = Value::claimed(&stored.enclosure());
            entries.push(Entry {
                quantity,
                stored,
                place: Place::of(stored),
                claim,
                attained: false.into(),
            });
        }
        let problem = certificate.posed();
        Self { entries, digits: Digits(problem.digits()), tolerance: problem.tolerance() }
    }

    /// The rules call this with every value that the entry for `quantity` ranges over.
    pub fn admits(&self, quantity: Quantity, place: &Place, value: &Value) -> Checked {
        let Some(entry) = self.entries.iter().find(|entry| entry.quantity == quantity) else {
            return Err(Rule::Obligations.broken(format!("the summary's {quantity} is missing")));
        };
        if *place == entry.place {
            self.attains(quantity, entry.stored, value)?;
            entry.attained.store(true, SeqCst);
        }
        no_worse(quantity, value, &entry.claim)
    }

    /// A constant of a pair: `stored` encloses it, and the summary admits it.
    pub fn encloses_and_admits(
        &self,
        quantity: Quantity,
        pair: Pair,
        stored: &Enclosure,
        value: impl Into<Value>,
    ) -> Checked {
        let value = value.into();
        self.digits.encloses(quantity.name(), stored, &value)?;
        self.admits(quantity, &Place::pair(pair), &value)
    }

    pub fn attains(&self, quantity: Quantity, stored: &Worst, value: &Value) -> Checked {
        let name = &format!("the summary's {quantity}");
        match (quantity, self.tolerance) {
            (Quantity::Supremum | Quantity::Cost, Some(share)) => {
                tolerance::encloses(share, name, &stored.enclosure(), value)
            }
            _ => self.digits.encloses(name, &stored.enclosure(), value),
        }
    }

    pub fn names(&self, pair: Pair) -> bool {
        self.entries.iter().any(|entry| entry.stored.pair == pair)
    }

    /// Every entry has met the value at its place.
    pub fn is_attained(&self) -> Checked {
        match self.entries.iter().find(|entry| !entry.attained.load(SeqCst)) {
            Some(unmet) => Err(nowhere(unmet.quantity, unmet.stored)),
            None => Ok(()),
        }
    }
}

pub fn nowhere(quantity: Quantity, stored: &Worst) -> Rejection {
    let place = Place::of(stored);
    let cause = format!("the summary's {quantity} names {place}, which it does not range over");
    Rule::Worst.broken(cause)
}

pub fn no_worse(quantity: Quantity, value: &Value, claim: &Value) -> Checked {
    let is_no_worse = match quantity.worse() {
        Worse::Smaller => claim.least_square() <= value.least_square(),
        Worse::Larger => value.greatest_square() <= claim.greatest_square(),
    };
    if is_no_worse { Ok(()) } else { Err(worse(quantity, value, claim)) }
}

pub fn worse(quantity: Quantity, value: &Value, claim: &Value) -> Rejection {
    Rule::Worst.broken(format!("{quantity} is {value} here, worse than the stated worst, {claim}"))
}
