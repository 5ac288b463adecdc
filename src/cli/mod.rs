//! Arguments, files, exit codes and progress.

mod audit;
#[cfg(feature = "prove")]
mod bench;
#[cfg(feature = "prove")]
mod certify;
mod choices;
mod columns;
mod compare;
mod context;
#[cfg(unix)]
mod descriptor;
#[cfg(feature = "prove")]
mod design;
mod destination;
mod draft;
mod files;
#[cfg_attr(not(feature = "prove"), allow(dead_code, reason = "only the global flags are used"))]
mod flags;
mod naming;
mod plot;
mod points;
mod projection;
#[cfg(feature = "prove")]
mod search;
mod show;
mod signals;
mod timer;
mod verify;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::error::{Error, ErrorKind, Result};
use crate::input::parse_within;
use crate::report::escape;
#[cfg(feature = "prove")]
use certify::produce;
use context::Context;

/// The exit codes, which scripts rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done = 0,
    Rejected = 1,
    BadInput = 2,
    Undecided = 3,
}

impl From<&Error> for Exit {
    fn from(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Rejected => Self::Rejected,
            ErrorKind::Input => Self::BadInput,
        }
    }
}

const EXIT_CODES: &str = "Exit codes:
  0  done; everything verified or confirmed
  1  a certificate is rejected, or a claim is refuted
  2  bad usage, or input that is unreadable, malformed or past a limit
  3  undecided: a claim lies inside an enclosure, or a search gave only a bracket";

/// Proves how well a point design fills space, in any dimension, and checks such proofs.
#[derive(Parser)]
#[command(name = "meshcert", version = version(), after_help = EXIT_CODES)]
#[command(args = flags::global_arguments())]
struct Arguments {
    /// Threads to use [default: RAYON_NUM_THREADS, or all cores]. No result depends on it
    #[arg(long, global = true, value_name = "N", display_order = 900)]
    #[arg(value_parser = |text: &str| parse_within(text, 1, usize::MAX))]
    threads: Option<usize>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Choose and certify a design for your budgets of runs, and write its points
    #[cfg(feature = "prove")]
    Design(design::Args),
    /// Prove the bounds and mesh ratios of a design, and write the certificate
    #[cfg(feature = "prove")]
    Certify(certify::Args),
    /// Find the best directions up to a height, and prove that none are better
    #[cfg(feature = "prove")]
    Search(search::Args),
    /// Steps for the benchmarks. They may change in any release
    #[cfg(feature = "prove")]
    #[command(subcommand, hide = true)]
    Bench(bench::Step),
    /// Not in this build, which has the checker only
    #[cfg(not(feature = "prove"))]
    #[command(aliases = ["search", "design"], hide = true, disable_help_flag = true)]
    Certify {
        #[arg(allow_hyphen_values = true)]
        ignored: Vec<std::ffi::OsString>,
    },
    /// Check certificates in exact arithmetic, and print what they prove
    Verify(verify::Args),
    /// Print a verified certificate as tables
    Show(show::Args),
    /// Set verified certificates side by side in one table
    Compare(compare::Args),
    /// Write the points of a verified design, or its generating vector
    Points(points::Args),
    /// Draw the mesh ratios or the projections of verified designs, as SVG
    Plot(plot::Args),
    /// Decide the claims in a file against verified certificates
    Audit(audit::Args),
    /// Print a completion script for a shell
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

/// The version, and which of the three builds this is.
fn version() -> &'static str {
    macro_rules! build {
        ($name:literal) => {
            concat!(env!("CARGO_PKG_VERSION"), " (", $name, ")")
        };
    }
    #[cfg(feature = "prove")]
    match crate::prove::HAS_FAST_PASS {
        true => build!("fast build: prover with inari and MPFR, and checker"),
        false => build!("portable build: prover with MPFR alone, and checker"),
    }
    #[cfg(not(feature = "prove"))]
    build!("checker-only build")
}

/// Writes a line to standard error. If that is closed, there is nobody to tell.
fn tell(message: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

fn notify<'a>(notices: impl IntoIterator<Item = &'a String>) {
    notices.into_iter().for_each(|notice| tell(format_args!("notice: {}", printable(notice))));
}

/// A message that may quote the user's input, made safe for a terminal.
fn printable(message: &impl ToString) -> String {
    message.to_string().lines().map(escape::terminal).collect::<Vec<_>>().join("\n")
}

fn completions(shell: clap_complete::Shell) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "meshcert", &mut script);
    files::write_output(None, |out| out.write_all(&script)).map(|()| Exit::Done)
}

/// Runs the `meshcert` command. It is here for the binary, and is no part of the library's interface.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    ExitCode::from(run_with_arguments(std::env::args_os().collect()))
}

/// The exit code of the command, whose name comes first. It is here for the Python package's script.
#[doc(hidden)]
pub fn run_with_arguments(arguments: Vec<std::ffi::OsString>) -> u8 {
    let matches = Arguments::command().get_matches_from(arguments);
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let context = Context::new(arguments.threads, flags::given(&matches).work_limit());
    let outcome = match arguments.command {
        #[cfg(feature = "prove")]
        Command::Design(args) => args.run(&context),
        #[cfg(feature = "prove")]
        Command::Certify(args) => args.run(&context),
        #[cfg(feature = "prove")]
        Command::Search(args) => args.run(&context),
        #[cfg(feature = "prove")]
        Command::Bench(step) => step.run(&context),
        #[cfg(not(feature = "prove"))]
        Command::Certify { .. } => Err(Error::input(
            "this build has the checker only; to certify or search, install meshcert without --no-default-features",
        )),
        Command::Verify(args) => args.run(&context),
        Command::Show(args) => args.run(&context),
        Command::Compare(args) => args.run(&context),
        Command::Points(args) => args.run(&context),
        Command::Plot(args) => args.run(&context),
        Command::Audit(args) => args.run(&context),
        Command::Completions { shell } => completions(shell),
    };
    let exit = outcome.unwrap_or_else(|error| {
        tell(format_args!("error: {}", printable(&error)));
        Exit::from(&error)
    });
    exit as u8
}
