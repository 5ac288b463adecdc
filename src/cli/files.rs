//! Reading certificates, and writing results so that no file is left half written.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::time::Duration;

use super::destination::{Destination, folder_of};
use super::draft::Draft;
use super::timer::meanwhile;
use super::{Context, signals};
use crate::check::Verified;
use crate::error::{Error, Result};
pub use crate::input::read_certificate;

pub fn read_verified(path: &Path, context: &Context) -> Result<Verified> {
    context
        .verify(read_certificate(path)?)
        .map_err(|error| error.about(format!("{}: not verified", path.display())))
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    let remedy = match error.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => "; free some space",
        _ => "",
    };
    Error::input(format!("cannot write {}: {}{remedy}", path.display(), cause(error)))
}

/// The words of an error, without the system's number for it.
fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    match error.raw_os_error() {
        Some(number) => text.trim_end_matches(&format!(" (os error {number})")).to_lowercase(),
        None => text,
    }
}

/// A draft beside `target`, which no signal will leave behind.
fn draft_for(target: &Path, old: Option<&Metadata>) -> io::Result<Draft> {
    // Where signals cannot be watched, the result is still worth writing.
    let _ = signals::watch();
    let folder = folder_of(target);
    let draft = Draft::create(folder).map_err(|error| {
        let words =
            format!("the folder {} takes no new file ({})", folder.display(), cause(&error));
        io::Error::new(error.kind(), words)
    })?;
    if let Some(old) = old {
        draft.resemble(old)?;
    }
    Ok(draft)
}

fn buffered(
    out: impl Write + Send,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    match fill(&mut out).and_then(|()| out.flush()) {
        // The reader has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Fills `file` and sends it to the disk. That starts early, so a long file leaves little to wait for.
fn synced(
    file: &File,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> io::Result<()> {
    let period = Duration::from_millis(40);
    let (filled, flushed) = meanwhile(period, || file.sync_data(), || buffered(file, fill));
    // The system reports a failed write once, perhaps to the flush.
    filled.and(flushed)?;
    file.sync_all()
}

/// Replaces the file at `path` with what `fill` writes, or leaves it as it was. A stream is written to.
pub fn write_atomically(
    path: &Path,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> Result<()> {
    let write = |destination| match destination {
        #[cfg(unix)]
        Destination::Descriptor(stream) => buffered(stream, fill),
        Destination::Device => buffered(File::options().write(true).open(path)?, fill),
        Destination::File { target, old } => {
            let draft = draft_for(&target, old.as_ref())?;
            synced(draft.file(), fill)?;
            draft.replace(&target)
        }
    };
    Destination::of(path).and_then(write).map_err(|error| unwritable(path, &error))
}

fn named(path: Option<&Path>) -> Option<&Path> {
    path.filter(|path| *path != Path::new("-"))
}

/// Writes to `path` atomically, or without one to standard output.
pub fn write_output(
    path: Option<&Path>,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> Result<()> {
    match named(path) {
        Some(path) => write_atomically(path, fill),
        None => buffered(io::stdout(), fill)
            .map_err(|error| unwritable(Path::new("to standard output"), &error)),
    }
}

/// Whether `write_output` would write to an inherited terminal.
pub fn is_terminal(path: Option<&Path>) -> bool {
    match named(path).map(Destination::of) {
        None => io::stdout().is_terminal(),
        #[cfg(unix)]
        Some(Ok(Destination::Descriptor(stream))) => stream.is_terminal(),
        Some(_) => false,
    }
}

/// Refuses to write a result over the file that it is made from.
pub fn keep_input(input: &Path, output: Option<&Path>) -> Result<()> {
    // On Linux this leads to the file that standard input is redirected from.
    let source = named(Some(input)).unwrap_or(Path::new("/dev/fd/0"));
    match [Some(source), named(output)].map(|path| fs::canonicalize(path?).ok()) {
        [Some(read), Some(written)] if read == written && read.is_file() => Err(Error::input(
            format!("-o would replace the input {}; name another file", input.display()),
        )),
        _ => Ok(()),
    }
}

/// Fails now if the result made from `inputs` would replace one of them, or could not be written.
pub fn check_output(inputs: &[impl AsRef<Path>], output: Option<&Path>) -> Result<()> {
    inputs.iter().try_for_each(|input| keep_input(input.as_ref(), output))?;
    check_writable(output)
}

/// Fails now where `write_output` would fail after a long computation.
pub fn check_writable(path: Option<&Path>) -> Result<()> {
    let Some(path) = named(path) else { return Ok(()) };
    let rehearse = |destination| match destination {
        Destination::File { target, old } => draft_for(&target, old.as_ref()).map(drop),
        _ => Ok(()),
    };
    Destination::of(path).and_then(rehearse).map_err(|error| unwritable(path, &error))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("design.json");
        fs::write(&path, "old").unwrap();
        let full = write_atomically(&path, |out| {
            out.write_all(&[b'x'; 200_000])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(full.unwrap_err().to_string().ends_with("free some space"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
