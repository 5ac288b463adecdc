//! The verified certificate of each design, or why there is none.

use std::path::Path;

use serde_json::Value;

use crate::certificate::limits::WorkLimit;
use crate::certificate::{Certificate, Problem};
use crate::check::Verified;
use crate::error::{Error, ErrorKind, Result};
use crate::input::claims::{Claims, Design};
use crate::input::{Folder, Mistakes, Resolved, Rewrites, listed, refuse};
use crate::report::Projections;

/// How an audit verifies and, on request, writes certificates.
pub trait Store {
    /// That of the whole audit. A design may lift its own.
    fn work_limit(&self) -> WorkLimit;

    fn verify(&self, design: &Design, certificate: Certificate) -> Result<Verified>;

    /// Proves `problem` and saves its certificate at `path`. `None` unless asked to update.
    fn update(&self, design: &Design, problem: &Problem, path: &Path) -> Option<Result<Verified>>;

    fn notice(&self, design: &Design, text: &str);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Missing,
    Unreadable,
    /// It certifies another problem.
    Stale,
    Rejected,
}

impl Fault {
    pub fn name(self) -> &'static str {
        match self {
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
            Self::Stale => "stale",
            Self::Rejected => "rejected",
        }
    }
}

#[derive(Debug)]
pub struct Failure {
    pub fault: Fault,
    pub message: String,
}

pub type Proof = std::result::Result<Verified, Failure>;

/// What there is to decide a design's claims by.
pub struct Evidence {
    pub proof: Proof,
    /// How the design as declared differs from the one in its certificate.
    pub rewrites: Rewrites,
    /// What was changed or assumed in reading the design.
    pub notices: Vec<String>,
}

/// The designs of a claims file, with the problems of those that wait for no other's certificate.
pub struct Plan<'a> {
    designs: &'a [Design],
    claims_file: &'a Path,
    folder: Folder<'a>,
    sources: Vec<Option<usize>>,
    resolved: Vec<Option<Resolved>>,
}

impl<'a> Plan<'a> {
    /// Finds the mistakes in the designs, before any long proof.
    pub fn new(
        claims: &'a Claims,
        claims_file: &'a Path,
        folder: Folder<'a>,
        mistakes: &mut Mistakes,
    ) -> Self {
        let designs = &claims.designs[..];
        let sources = sources(designs, folder);
        let lost: Vec<_> =
            claims.mistaken.iter().map(|name| folder.identity(name.as_ref())).collect();
        let mut resolved = Vec::new();
        for (design, source) in designs.iter().zip(&sources) {
            let from = design.spec.from.as_ref();
            let waits =
                source.is_some() || from.is_some_and(|from| lost.contains(&folder.identity(from)));
            resolved.push(if waits { None } else { resolve(design, folder, mistakes) });
        }
        Self { designs, claims_file, folder, sources, resolved }
    }

    pub fn projections(&self, design: usize) -> Option<Projections> {
        Some(Projections::asked_by(&self.resolved[design].as_ref()?.problem))
    }

    /// One for each design, in their order, or `None` where a mistake is in the way. Once there is
    /// a mistake, nothing is written.
    pub fn gather(mut self, store: &dyn Store, mistakes: &mut Mistakes) -> Vec<Option<Evidence>> {
        let mut all: Vec<Option<Evidence>> = self.designs.iter().map(|_| None).collect();
        for index in order(self.designs, &self.sources, mistakes) {
            all[index] = self.evidence(index, &all, store, mistakes);
        }
        all
    }

    fn evidence(
        &mut self,
        index: usize,
        earlier: &[Option<Evidence>],
        store: &dyn Store,
        mistakes: &mut Mistakes,
    ) -> Option<Evidence> {
        let design = &self.designs[index];
        let mut resolved = self.resolved[index].take();
        if let Some(at) = self.sources[index] {
            let source = earlier[at].as_ref()?;
            if let Err(Failure { fault, .. }) = source.proof {
                let name = self.designs[at].file_name();
                let message = format!("its directions come from {name}, which is {}", fault.name());
                let proof = Err(Failure { fault, message });
                return Some(Evidence { proof, rewrites: Rewrites::default(), notices: vec![] });
            }
            resolved = resolve(design, self.folder, mistakes);
            resolved.as_mut()?.inherit(&source.rewrites);
        }
        let Resolved { problem, notices, rewrites, .. } = resolved?;
        notices.iter().for_each(|notice| store.notice(design, notice));
        let proof = self.obtain(design, &problem, store, mistakes.count() == 0);
        let proof = mistakes.take(design.line, proof.map_err(|error| design.error(error)))?;
        Some(Evidence { proof, rewrites, notices })
    }

    /// An update replaces only a missing or stale certificate: any other file may be someone's
    /// work, or a forgery that should come to light.
    fn obtain(
        &self,
        design: &Design,
        problem: &Problem,
        store: &dyn Store,
        may_update: bool,
    ) -> Result<Proof> {
        let failure = match stored(design, problem, self.folder, store) {
            Ok(verified) => return Ok(Ok(verified)),
            Err(failure) => failure,
        };
        let name = design.file_name();
        if failure.fault != Fault::Missing
            && let Some(role) = self.other_role(design)
        {
            refuse!("its certificate would be {name}, which is {role}; rename the design");
        }
        let is_replaceable = matches!(failure.fault, Fault::Missing | Fault::Stale);
        let path = self.folder.path_of(name.as_ref());
        match (may_update && is_replaceable).then(|| store.update(design, problem, &path)) {
            Some(Some(written)) => written.map(Ok),
            _ => Ok(Err(failure)),
        }
    }

    /// What else the file of the certificate of `design` is to the audit, under any name.
    fn other_role(&self, design: &Design) -> Option<String> {
        let own = self.folder.identity(design.file_name().as_ref());
        let is_own = |file: &Path| self.folder.identity(file) == own;
        if self.claims_file.file_name().is_some_and(|name| is_own(name.as_ref())) {
            return Some("this claims file".to_owned());
        }
        self.designs.iter().find_map(|other| {
            let role = if other.spec.file.as_deref().is_some_and(is_own) {
                "data"
            } else if other.name != design.name && is_own(other.file_name().as_ref()) {
                "certificate"
            } else {
                return None;
            };
            Some(format!("the {role} of design {}", other.name))
        })
    }
}

fn resolve(design: &Design, folder: Folder, mistakes: &mut Mistakes) -> Option<Resolved> {
    mistakes.take(design.line, design.spec.resolve_in(folder).map_err(|error| design.error(error)))
}

/// For each design, the design whose certificate its `from` names.
fn sources(designs: &[Design], folder: Folder) -> Vec<Option<usize>> {
    let files: Vec<_> =
        designs.iter().map(|design| folder.identity(design.file_name().as_ref())).collect();
    let source = |design: &Design| {
        let from = folder.identity(design.spec.from.as_ref()?);
        files.iter().position(|file| *file == from)
    };
    designs.iter().map(source).collect()
}

/// Each design after its source.
fn order(designs: &[Design], sources: &[Option<usize>], mistakes: &mut Mistakes) -> Vec<usize> {
    let mut depths = Vec::new();
    for (index, design) in designs.iter().enumerate() {
        let chain = std::iter::successors(sources[index], |&source| sources[source]);
        let depth = chain.take(designs.len()).count();
        if depth == designs.len() {
            let cause = "from leads back to the same certificate; give the directions themselves";
            mistakes.add(design.line, design.error(Error::input(cause)));
            continue;
        }
        depths.push((depth, index));
    }
    depths.sort_unstable();
    depths.into_iter().map(|(_, index)| index).collect()
}

/// The certificate that lies beside the claims file, if it proves `problem`.
fn stored(design: &Design, problem: &Problem, folder: Folder, store: &dyn Store) -> Proof {
    let name = design.file_name();
    let failure = |fault, message| Failure { fault, message };
    if !folder.has(name.as_ref()) {
        return Err(failure(Fault::Missing, format!("{name} does not exist; --update writes it")));
    }
    let certificate = folder.certificate(name.as_ref()).map_err(|error| {
        let remedy = "if it is something else than this design's certificate, rename the design; \
                      otherwise move it away, and run with --update";
        failure(Fault::Unreadable, format!("{error}; {remedy}"))
    })?;
    if let Some(difference) = mismatch(design, problem, certificate.problem()) {
        let message = format!("{name} is for another problem: {difference}; --update writes it");
        return Err(failure(Fault::Stale, message));
    }
    store.verify(design, certificate).map_err(|error| match error.kind() {
        ErrorKind::Rejected => {
            let remedy = "to prove it afresh, delete it and run with --update";
            failure(Fault::Rejected, format!("{name}: {error}; {remedy}"))
        }
        // It is past a limit, and a new one would be too.
        ErrorKind::Input => failure(Fault::Unreadable, format!("{name}: {error}")),
    })
}

/// How the problem `found` differs from the `declared` one. A design that names no digits takes any.
fn mismatch(design: &Design, declared: &Problem, mut found: Problem) -> Option<String> {
    if design.spec.digits.is_none() {
        found.posed_mut().set_digits(declared.posed().digits());
    }
    if found == *declared {
        return None;
    }
    if std::mem::discriminant(&found) != std::mem::discriminant(declared) {
        return Some("it differs in kind".to_owned());
    }
    let [found, declared] =
        [&found, declared].map(|problem| serde_json::to_value(problem).unwrap_or(Value::Null));
    let keys =
        [&found, &declared].into_iter().filter_map(Value::as_object).flat_map(|map| map.keys());
    let differing: std::collections::BTreeSet<_> =
        keys.filter(|&key| found[key] != declared[key]).collect();
    Some(format!("it differs in {}", listed(differing, "and")))
}
