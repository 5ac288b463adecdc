//! `meshcert certify`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::files::{check_writable, keep_input, write_output};
use super::flags::CertifyKind;
use super::{Context, Exit, notify, tell};
use crate::certificate::{Certificate, Problem};
use crate::error::Result;
use crate::input::Spec;
use crate::{prove, report};

/// A certificate of more bytes than this is awkward to commit or to read.
const LARGE_BYTES: usize = 10_000_000;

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
        let problem = self.output.prepare(&self.kind.0)?;
        self.output.publish(produce(&problem, context)?, context)?;
        Ok(Exit::Done)
    }
}

/// The prover's certificate for `problem`, not yet checked.
pub fn produce(problem: &Problem, context: &Context) -> Result<Certificate> {
    context.with_progress("proving", |progress| {
        context.in_pool(|| prove::certify(problem, context.work_limit, progress))
    })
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
    pub fn publish(&self, certificate: Certificate, context: &Context) -> Result<()> {
        let path = self.output.as_deref();
        let summary = if self.no_check {
            write(&certificate, path)?;
            report::unchecked_summary(&certificate)
        } else {
            let verified = context.verify(certificate).map_err(|error| {
                error.about("the checker did not accept the new certificate, so it was not written")
            })?;
            write(verified.certificate(), path)?;
            report::statement(&verified)
        };
        tell(summary.trim_end());
        Ok(())
    }
}

/// Writes `certificate`, and suggests `--brief` if it is large.
fn write(certificate: &Certificate, path: Option<&Path>) -> Result<()> {
    let mut bytes = 0;
    write_output(path, |out| certificate.write_json(Counted { out, bytes: &mut bytes }))?;
    if bytes > LARGE_BYTES && certificate.posed().could_be_briefer() {
        notify([&format!(
            "the certificate takes {} MB; --brief proves the same worst values, and lists only \
             the worst level or size of each pair",
            bytes / 1_000_000
        )]);
    }
    Ok(())
}

/// Counts what it passes on.
struct Counted<'a, W> {
    out: W,
    bytes: &'a mut usize,
}

impl<W: Write> Write for Counted<'_, W> {
    fn write(&mut self, buffer: &[u8]) -> io::Result<usize> {
        let written = self.out.write(buffer)?;
        *self.bytes += written;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
