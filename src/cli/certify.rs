//! `meshcert certify`.

use std::path::{Path, PathBuf};

use super::files::{check_writable, keep_input, write_output};
use super::flags::CertifyKind;
use super::{Context, Exit, notify, tell};
use crate::certificate::{Certificate, Problem};
use crate::error::Result;
use crate::input::Spec;
use crate::prove::{self, Draft};
use crate::report;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    kind: CertifyKind,
    #[command(flatten)]
    output: Output,
}

/// Where a new certificate goes.
#[derive(clap::Args)]
pub struct Output {
    /// Write the certificate to this file, atomically [default: standard output]
    #[arg(short, long, global = true, value_name = "FILE", display_order = 800)]
    output: Option<PathBuf>,
    /// Skip the checker. Nothing is proved until `meshcert verify` accepts the certificate
    #[arg(long, global = true, display_order = 801)]
    no_check: bool,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        let problem = self.output.prepare(&self.kind.spec())?;
        self.output.publish(draft(&problem, context)?, context)?;
        Ok(Exit::Done)
    }
}

/// The prover's certificate for `problem`, not yet checked.
pub fn produce(problem: &Problem, context: &Context) -> Result<Certificate> {
    finish(draft(problem, context)?, context)
}

fn finish(draft: Draft, context: &Context) -> Result<Certificate> {
    context.in_pool(|| Ok(draft.finish()))
}

fn draft(problem: &Problem, context: &Context) -> Result<Draft> {
    context
        .with_progress("proving", |progress| context.in_pool(|| prove::certify(problem, progress)))
}

impl Output {
    /// The problem that `spec` states, once it is known that the result can be written.
    pub fn prepare(&self, spec: &Spec) -> Result<Problem> {
        for input in spec.from.iter().chain(&spec.file) {
            keep_input(input, self.output.as_deref())?;
        }
        let resolved = spec.resolve(Path::new(""))?;
        notify(&resolved.notices);
        check_writable(self.output.as_deref())?;
        Ok(resolved.problem)
    }

    /// Checks the certificate unless told not to, writes it, and prints its summary.
    pub fn publish(&self, mut draft: Draft, context: &Context) -> Result<()> {
        let path = self.output.as_deref();
        let summary = if self.no_check {
            context.in_pool(|| write_output(path, |out| draft.write_json(out)))?;
            report::unchecked_summary(draft.outline())
        } else {
            let verified = context.verify(finish(draft, context)?).map_err(|error| {
                error.about("the checker did not accept the new certificate, so it was not written")
            })?;
            write_output(path, |out| verified.certificate().write_json(out))?;
            report::statement(&verified)
        };
        tell(summary.trim_end());
        Ok(())
    }
}
