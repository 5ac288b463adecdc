//! The trusted core.

use crate::certificate::Certificate;

/// A certificate that has passed every rule. Only `verify` makes one.
#[derive(Debug)]
pub struct Verified(Certificate);

impl Verified {
    pub fn certificate(&self) -> &Certificate {
        &self.0
    }
}

/// How a check runs. Neither field can change its verdict.
#[derive(Clone, Copy)]
pub struct Workers<'a> {
    pub threads: usize,
    /// Told how many steps of a stage are done, and how many it has.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Limit,
}

#[derive(Debug, thiserror::Error)]
#[error("the checker is not written yet")]
pub struct Rejection {
    pub rule: Rule,
}

pub fn verify(_: Certificate, _: Workers) -> Result<Verified, Rejection> {
    Err(Rejection { rule: Rule::Limit })
}
