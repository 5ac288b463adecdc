//! Claims, decided against verified statements, and statements set side by side.

mod claimed;
mod compare;
mod coverage;
mod description;
mod evidence;
mod form;
mod known;
mod listing;
mod measure;
mod precision;
mod radii;
mod range;
mod render;
mod rewritten;
mod search;
mod value;
mod verdict;

use std::path::{Path, PathBuf};

pub use compare::{Comparison, Precision};
pub use evidence::Store;
use evidence::{Evidence, Fault, Plan};
use measure::Proved;
use verdict::{Case, Finding, Verdict};

use crate::certificate::limits::WorkLimit;
use crate::error::Error;
use crate::input::claims::{Claim, Claims, Design};
use crate::input::{Folder, Held, Mistakes, decode, name};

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
    /// Audits the claims file at `path`. Its mistakes are errors; all else is a finding.
    ///
    /// Every file is on the disk, unless some are `held` in memory.
    pub fn run(path: &Path, held: Option<&Held>, store: &dyn Store) -> Result<Self, Vec<Error>> {
        let text = Folder::top(held).read(path, decode).map_err(|error| vec![error])?;
        let folder = Folder::beside(path, held);
        let (mut claims, mut mistakes) = Claims::parse(&text, &claimed::names());
        for design in &mut claims.designs {
            design.spec.no_work_limit |= store.work_limit() == WorkLimit::Lifted;
        }
        let all = std::mem::take(&mut claims.claims);
        let plan = Plan::new(&claims, path, folder, &mut mistakes);
        let sound: Vec<_> = all
            .into_iter()
            .filter(|claim| mistakes.take(claim.line, check_form(claim, &claims, &plan)).is_some())
            .collect();
        let evidence = plan.gather(store, &mut mistakes);
        claims.claims = sound;
        let findings = decide(&claims.claims, &evidence, &mut mistakes);
        if mistakes.count() > 0 {
            let errors = mistakes.into_errors().into_iter();
            return Err(errors.map(|error| error.about(name(path))).collect());
        }
        let evidence = evidence.into_iter().map(|each| each.expect("no mistake")).collect();
        Ok(Self { claims, evidence, findings })
    }

    /// The files beside the claims file that the audit rests on.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let of_design = |design: &Design| {
            let spec = &design.spec;
            [Some(design.file_name().into()), spec.file.clone(), spec.from.clone()]
        };
        self.claims.designs.iter().flat_map(of_design).flatten().collect()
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

fn check_form(claim: &Claim, claims: &Claims, plan: &Plan) -> Result<(), Error> {
    let check =
        |index: usize| form::check(claim, &claims.designs[index].spec, plan.projections(index));
    check(claim.design)
        .and_then(|()| claim.over.map_or(Ok(()), check).map_err(|error| error.about("over")))
        .map_err(|error| claim.error(error))
}

/// A finding for each claim that is no mistake.
fn decide(
    claims: &[Claim],
    evidence: &[Option<Evidence>],
    mistakes: &mut Mistakes,
) -> Vec<Finding> {
    let proved: Vec<_> = evidence
        .iter()
        .map(|each| {
            let Evidence { proof, rewrites, .. } = each.as_ref()?;
            Some(Proved::new(proof.as_ref().ok()?, rewrites))
        })
        .collect();
    let finding = |claim: &Claim| match (&proved[claim.design], claim.over.map(|at| &proved[at])) {
        (None, _) | (_, Some(None)) => Ok(Finding::unchecked()),
        (Some(proved), divisor) => {
            let case = Case { claim, proved, divisor: divisor.and_then(Option::as_ref) };
            case.decide().map_err(|error| claim.error(error))
        }
    };
    claims.iter().filter_map(|claim| mistakes.take(claim.line, finding(claim))).collect()
}
