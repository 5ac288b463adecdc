//! Claims, decided against verified statements.

mod claimed;
mod coverage;
mod evidence;
mod known;
mod listing;
mod measure;
mod radii;
mod range;
mod render;
mod rewritten;
mod search;
mod value;
mod verdict;

use std::path::Path;

pub use evidence::Store;
use evidence::{Evidence, Fault};
use measure::Proved;
use verdict::{Case, Finding, Verdict};

use crate::error::Result;
use crate::input::claims::{Claim, Claims};
use crate::input::{name, read_text};

/// A claims file, the state of its certificates, and a finding for each claim.
pub struct Audit {
    claims: Claims,
    evidence: Vec<Evidence>,
    findings: Vec<Finding>,
}

/// How an audit ends, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Confirmed,
    Undecided,
    /// A certificate is missing or unreadable.
    Incomplete,
    /// A claim is refuted, or a certificate is stale or rejected.
    Failed,
}

impl Audit {
    /// Audits the claims file at `path`. A mistake in it is an error; all else is a finding.
    pub fn run(path: &Path, store: &dyn Store) -> Result<Self> {
        let text = read_text(path)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::of(&text, folder, store).map_err(|error| error.about(name(path)))
    }

    fn of(text: &str, folder: &Path, store: &dyn Store) -> Result<Self> {
        let claims = Claims::parse(text, &claimed::names())?;
        let evidence = evidence::gather(&claims.designs, folder, store)?;
        let proved: Vec<_> = evidence
            .iter()
            .map(|each| Some(Proved::new(each.proof.as_ref().ok()?, &each.rewrites)))
            .collect();
        let finding =
            |claim: &Claim| match (&proved[claim.design], claim.over.map(|over| &proved[over])) {
                (None, _) | (_, Some(None)) => Ok(Finding::unchecked()),
                (Some(proved), divisor) => {
                    Case { claim, proved, divisor: divisor.and_then(Option::as_ref) }
                        .decide()
                        .map_err(|error| claim.error(error))
                }
            };
        let findings = claims.claims.iter().map(finding).collect::<Result<_>>()?;
        Ok(Self { claims, evidence, findings })
    }

    pub fn outcome(&self) -> Outcome {
        let faults =
            self.evidence.iter().filter_map(|each| each.proof.as_ref().err()).map(|failure| {
                match failure.fault {
                    Fault::Missing | Fault::Unreadable => Outcome::Incomplete,
                    Fault::Stale | Fault::Rejected => Outcome::Failed,
                }
            });
        let verdicts = self.findings.iter().map(|finding| match finding.verdict {
            Verdict::Confirmed => Outcome::Confirmed,
            Verdict::Undecided => Outcome::Undecided,
            Verdict::Unchecked => Outcome::Incomplete,
            Verdict::Refuted => Outcome::Failed,
        });
        faults.chain(verdicts).max().unwrap_or(Outcome::Incomplete)
    }
}
