//! The audit of a claims file, among the files that came with it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::{Job, all_shown, shown};
use crate::audit::{Audit, Outcome, Store};
use crate::certificate::limits::WorkLimit;
use crate::certificate::{Certificate, Problem};
use crate::check::Verified;
use crate::error::Result;
use crate::input::claims::{Claims, Design};
use crate::input::{Folder, Held, decode, listed};

impl Job<'_> {
    pub(super) fn audit(&self) {
        self.stage(&format!("Reading {}", self.names[0]));
        if let Some(name) = self.repeated_name() {
            let cause = format!("two files are called {name}; rename one, in the claims as well");
            return self.conclude("error", "not readable", &cause);
        }
        let (mut held, mut notes) = (self.held.clone(), Vec::new());
        let mut used = vec![self.path().to_owned()];
        for (wanted, found) in self.stand_ins() {
            notes.push(format!("took {} for {}", found.display(), wanted.display()));
            held.insert(&wanted, self.held.get(&found).expect("it was found").into());
            used.push(found);
        }
        let audit = match Audit::run(self.path(), Some(&held), self) {
            Ok(audit) => audit,
            Err(mistakes) => {
                let lines: Vec<_> = mistakes.iter().map(|mistake| self.cause(mistake)).collect();
                return self.conclude("error", "not readable", &lines.join("\n"));
            }
        };
        let folder = Folder::beside(self.path(), Some(&held));
        used.extend(audit.inputs().iter().map(|input| folder.identity(input)));
        notes.extend(self.unused(&used, &held));

        let blocks = audit.document().json(shown);
        self.host.send(json!({ "type": "audit", "blocks": blocks, "notes": all_shown(&notes) }));
        let (tone, headline) = match audit.outcome() {
            Outcome::Confirmed => ("verified", "confirmed"),
            Outcome::Undecided => ("error", "undecided"),
            Outcome::Incomplete => ("error", "incomplete"),
            Outcome::Failed => ("rejected", "failed"),
        };
        self.conclude(tone, headline, &audit.summary());
    }

    fn repeated_name(&self) -> Option<&String> {
        let mut seen = BTreeSet::new();
        self.names.iter().find(|&name| !seen.insert(name))
    }

    /// A browser hands over a file without its folder. So for each path that the claims name and
    /// that is absent, this finds the file that has its last part for a name, unless
    /// another path ends so too.
    fn stand_ins(&self) -> Vec<(PathBuf, PathBuf)> {
        let text = decode(self.bytes().to_vec()).unwrap_or_default();
        let folder = Folder::beside(self.path(), Some(&self.held));
        let paths =
            |design: Design| [Some(design.file_name().into()), design.spec.file, design.spec.from];
        let named = Claims::parse(&text, &[]).0.designs.into_iter().flat_map(paths).flatten();
        let named: BTreeSet<_> = named.map(|path| folder.identity(&path)).collect();
        let find = |path: &PathBuf| {
            let found = PathBuf::from(path.file_name()?);
            let is_alone = named.iter().filter(|other| other.ends_with(&found)).count() == 1;
            (is_alone && self.held.get(&found).is_some()).then(|| (path.clone(), found))
        };
        named.iter().filter(|path| self.held.get(path).is_none()).filter_map(find).collect()
    }

    fn unused(&self, used: &[PathBuf], held: &Held) -> Option<String> {
        let identity = |path: &Path| Folder::top(Some(held)).identity(path);
        let used: Vec<_> = used.iter().map(|path| identity(path)).collect();
        let unused: Vec<_> =
            self.names.iter().filter(|name| !used.contains(&identity(name.as_ref()))).collect();
        (!unused.is_empty()).then(|| {
            format!("did not look at {}, which the claims do not name", listed(unused, "and"))
        })
    }
}

impl Store for Job<'_> {
    fn work_limit(&self) -> WorkLimit {
        self.spec.work_limit()
    }

    fn verify(&self, design: &Design, certificate: Certificate) -> Result<Verified> {
        self.stage(&format!("Checking {}", design.file_name()));
        self.check(certificate, &design.spec)
    }

    fn update(&self, _: &Design, _: &Problem, _: &Path) -> Option<Result<Verified>> {
        None
    }

    /// The report repeats each notice under its design.
    fn notice(&self, _: &Design, _: &str) {}
}
