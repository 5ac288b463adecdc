//! Arguments, files, exit codes and progress.

mod flags;
