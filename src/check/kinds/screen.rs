//! The stored screening score of a Kronecker pair.

use crate::certificate::{Screen, ScreeningScore};
use crate::check::arithmetic::value::Value;
use crate::check::enclosure::Digits;
use crate::check::fields::diophantine::Approximations;
use crate::check::rejection::{Checked, Rule};

/// Each constant holds both the minimum and the value at its witness. Returns the loss.
pub fn check(
    score: &ScreeningScore,
    screen: Screen,
    approximations: &Approximations,
    digits: Digits,
) -> Checked<Value> {
    let ScreeningScore { q, h, .. } = *score;
    let at_q = approximations.simultaneous_at(q.into(), screen);
    let Some((at_q, at_h)) = at_q.zip(approximations.dual_at(h, screen)) else {
        let cause = format!("q = {q} or h = {h:?} is outside the screen {},{}", screen.q, screen.h);
        return Err(Rule::Screen.broken(cause));
    };
    digits.encloses(&format!("the simultaneous constant at q = {q}"), &score.simultaneous, at_q)?;
    digits.encloses(&format!("the dual constant at h = {h:?}"), &score.dual, at_h)?;
    let [simultaneous, dual, loss] = approximations.screen(screen)?;
    digits.encloses("the least simultaneous constant", &score.simultaneous, simultaneous)?;
    digits.encloses("the least dual constant", &score.dual, dual)?;
    digits.encloses("the loss", &score.loss, &loss)?;
    Ok(loss.into())
}
