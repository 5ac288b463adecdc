//! `meshcert search`.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::certify::Output;
use super::context::kept_in_sight;
use super::flags::SearchKind;
use super::{Context, Exit, signals, tell};
use crate::certificate::{Certificate, OptimumProblem, Problem, Status, limits};
use crate::error::Result;
use crate::input::parse_seconds;
use crate::prove::search::{self, Control, Stage, TREE_BYTES, Update};

/// Programs such as `timeout` send one interrupt twice, so a second this soon does not count.
const ECHO: Duration = Duration::from_millis(300);

static INTERRUPTED: OnceLock<Instant> = OnceLock::new();

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    kind: SearchKind,
    /// Stop searching after this long, as Ctrl-C does: write the best configuration so far with a
    /// bracket on the optimum, and exit 3
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds, display_order = 799)]
    time_limit: Option<Duration>,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        let start = Instant::now();
        catch_interrupts();
        let Problem::Optimum(problem) = self.output.prepare(&self.kind.0)? else {
            unreachable!("the flags of a search have an objective")
        };
        let stopped = || {
            INTERRUPTED.get().is_some()
                || self.time_limit.is_some_and(|most| start.elapsed() >= most)
        };
        let certificate = produce(&problem, &stopped, context)?;
        let Certificate::Optimum(optimum) = &certificate else { unreachable!("from a search") };
        let shortfall = (optimum.summary.status == Status::Bracket)
            .then(|| shortfall(optimum.summary.pool_size, stopped()));
        self.output.publish(certificate, context)?;
        shortfall.iter().for_each(|reason| tell(format_args!("undecided: {reason}")));
        Ok(if shortfall.is_some() { Exit::Undecided } else { Exit::Done })
    }
}

/// The certificate of a search that runs until `stopped`, not yet checked.
pub fn produce(
    problem: &OptimumProblem,
    stopped: &(dyn Fn() -> bool + Sync),
    context: &Context,
) -> Result<Certificate> {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
    let line = ProgressBar::new_spinner().with_style(style.expect("a valid template"));
    line.set_message("starting");
    let report = |update: Update| line.set_message(describe(&update));
    let control = Control { stopped, report: &report, tree_bytes: TREE_BYTES };
    let run = || context.in_pool(|| search::search(problem, context.work_limit, &control));
    let result = kept_in_sight(&line, || line.message(), run);
    line.finish_and_clear();
    result
}

fn describe(Update { stage, lower, upper }: &Update) -> String {
    let doing = match stage {
        Stage::Costs { done, total } => &format!("costing pairs, {done} of {total}"),
        Stage::Improving => "looking for a better configuration",
        Stage::Bounding => "raising the lower end",
        Stage::Proving => "trying to prove the best optimal",
        Stage::Covering { done, total } => &format!("bounding the winner, {}%", 100 * done / total),
        Stage::BreakingTies => "breaking ties",
    };
    format!("optimum within about [{lower:.6}, {upper:.6}]; {doing}")
}

/// The first Ctrl-C ends the search, and the second the program.
fn catch_interrupts() {
    let handler = || match INTERRUPTED.get() {
        None => {
            INTERRUPTED.get_or_init(Instant::now);
            tell("\nfinishing with the best configuration so far; Ctrl-C again quits without it");
        }
        Some(first) if first.elapsed() > ECHO => signals::quit(),
        Some(_) => {}
    };
    if let Err(error) = signals::on_interrupt(handler) {
        tell(format_args!("notice: Ctrl-C will quit without a result ({error}); use --time-limit"));
    }
}

/// Why a search gave only a bracket, and what may close it.
fn shortfall(pool: usize, stopped: bool) -> String {
    if pool > limits::REFUTED_POOL {
        let most = limits::REFUTED_POOL;
        format!("a proof covers at most {most} directions, not {pool}; lower --height to get one")
    } else if INTERRUPTED.get().is_some() {
        "the search was interrupted".to_owned()
    } else if stopped {
        "the search reached its time limit; raise --time-limit, or lower --height".to_owned()
    } else {
        let most = TREE_BYTES / 1_000_000;
        format!("no proof of optimality was found within {most} MB; lower --height to get one")
    }
}

#[cfg(test)]
mod tests;
