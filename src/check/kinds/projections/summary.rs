//! Each entry of the summary repeats a listed measurement, and none is worse.

use crate::certificate::{Measurement, Projections, ProjectionsSummary, Quantity, WorstProjection};
use crate::check::arithmetic::value::Value;
use crate::check::rejection::{Checked, Rule, present_if_asked};
use crate::check::summary::no_worse;

pub fn check(certificate: &Projections) -> Checked {
    let entries = certificate.summary.entries();
    for ((metric, quantity), entry) in ProjectionsSummary::QUANTITIES.into_iter().zip(entries) {
        let is_asked = certificate.problem.asks_for(metric, quantity).then_some(());
        let name = format!("the summary's {quantity}");
        if let Some((entry, ())) = present_if_asked(&name, entry.as_ref(), is_asked)? {
            check_entry(quantity, entry, certificate.measurements(metric))?;
        }
    }
    Ok(())
}

fn check_entry(quantity: Quantity, entry: &WorstProjection, listed: &[Measurement]) -> Checked {
    let named = listed.iter().find(|own| own.as_worst(quantity).as_ref() == Some(entry));
    let Some(claim) = named.and_then(|own| own.enclosure(quantity)).map(Value::claimed) else {
        let cause =
            format!("the summary's {quantity} is not that of the measurement that it names");
        return Err(Rule::Worst.broken(cause));
    };
    let mut values = listed.iter().filter_map(|own| own.enclosure(quantity));
    values.try_for_each(|value| no_worse(quantity, &Value::claimed(value), &claim))
}
