//! The mistakes in a claims file, gathered so that one run reports them all.

use crate::error::{Error, Result};

#[derive(Debug, Default)]
pub struct Mistakes(Vec<(usize, Error)>);

impl Mistakes {
    /// `line` only orders the mistakes. The error itself says where it is.
    pub fn add(&mut self, line: usize, error: Error) {
        self.0.push((line, error));
    }

    /// The value of `result`, unless it is a mistake.
    pub fn take<T>(&mut self, line: usize, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.add(line, error)).ok()
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// In the order of the file.
    pub fn into_errors(mut self) -> Vec<Error> {
        self.0.sort_by_key(|(line, _)| *line);
        self.0.into_iter().map(|(_, error)| error).collect()
    }
}
