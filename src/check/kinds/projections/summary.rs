//! Each entry of the summary repeats a listed enclosure, and none is worse.

use crate::certificate::{Enclosure, Projections, ProjectionsSummary, Quantity, WorstProjection};
use crate::check::arithmetic::value::Value;
use crate::check::rejection::{Checked, Rule, present_if_asked};
use crate::check::summary::no_worse;

pub fn check(certificate: &Projections) -> Checked {
    let Projections { problem, summary, .. } = certificate;
    for ((metric, quantity), entry) in
        ProjectionsSummary::QUANTITIES.into_iter().zip(summary.entries())
    {
        let listed = certificate.measurements(metric).iter();
        let listed = listed.filter_map(|own| own.as_worst(quantity).zip(own.enclosure(quantity)));
        check_entry(quantity, entry.as_ref(), problem.asks_for(metric, quantity), listed)?;
    }
    // The sets are known to have just the constants that are due.
    for (quantity, entry) in ProjectionsSummary::CONSTANTS.into_iter().zip(summary.constants()) {
        let listed = certificate.sets().iter();
        let listed =
            listed.filter_map(|own| own.as_worst(quantity).zip(own.summarized_by(quantity)));
        check_entry(quantity, entry.as_ref(), listed.clone().next().is_some(), listed)?;
    }
    Ok(())
}

/// Each of the `listed` enclosures comes with the entry that would name it.
fn check_entry<'a>(
    quantity: Quantity,
    entry: Option<&WorstProjection>,
    is_asked: bool,
    mut listed: impl Iterator<Item = (WorstProjection, &'a Enclosure)> + Clone,
) -> Checked {
    let name = format!("the summary's {quantity}");
    let Some((entry, ())) = present_if_asked(&name, entry, is_asked.then_some(()))? else {
        return Ok(());
    };
    let Some((_, claim)) = listed.clone().find(|(named, _)| named == entry) else {
        return Err(
            Rule::Worst.broken(format!("{name} is not that of the measurement that it names"))
        );
    };
    let claim = Value::claimed(claim);
    listed.try_for_each(|(_, value)| no_worse(quantity, &Value::claimed(value), &claim))
}
