//! A problem, with what was changed or assumed in reading it.

use super::rewrite::Rewrites;
use crate::certificate::Problem;

#[derive(Clone, Debug)]
pub struct Resolved {
    pub problem: Problem,
    /// What was changed or assumed on the way, for the user to see.
    pub notices: Vec<String>,
    pub rewrites: Rewrites,
    /// Whether the sign of a direction matters to what is measured.
    measures_square: bool,
}

impl Resolved {
    /// For a problem that is stated without directions.
    pub fn new(problem: Problem, notices: Vec<String>) -> Self {
        Self { problem, notices, rewrites: Rewrites::default(), measures_square: false }
    }

    /// The same problem, whose directions were stated as in `rewrites`.
    pub fn rewritten(mut self, rewrites: &Rewrites, measures_square: bool) -> Self {
        self.measures_square = measures_square;
        self.inherit(rewrites);
        self
    }

    /// Takes on the rewrites of the design whose certificate gave the directions.
    pub fn inherit(&mut self, rewrites: &Rewrites) {
        self.notices.extend(rewrites.notices(self.measures_square));
        self.rewrites = rewrites.clone();
    }
}
