//! Reading certificates, and writing results so that no file is left half written.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use tempfile::NamedTempFile;

use super::Context;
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
        io::ErrorKind::NotFound => "; create its folder first",
        io::ErrorKind::IsADirectory => "; name a file in it",
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => "; free some space",
        _ => "",
    };
    // A temporary file's error carries that file's name, which means nothing to the user.
    Error::input(format!("cannot write {}: {}{remedy}", path.display(), error.kind()))
}

/// Where the bytes for a path go.
enum Destination {
    /// A device or a pipe, which cannot be replaced.
    Stream,
    /// A new file beside the one that it will replace. Links are followed.
    Draft(NamedTempFile, PathBuf),
}

impl Destination {
    fn of(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        match &existing {
            Some(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(found) if !found.is_file() => return Ok(Self::Stream),
            _ => {}
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().ok_or(io::ErrorKind::IsADirectory)?;
        // Created as any other file is, so that it has the usual permissions.
        let draft = tempfile::Builder::new()
            .prefix(".meshcert-")
            .make_in(folder, |name| File::create_new(name))?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        Ok(Self::Draft(draft, target))
    }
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
    let (filling, filled) = mpsc::channel::<()>();
    let flush = move || {
        while filled.recv_timeout(Duration::from_millis(40)) == Err(RecvTimeoutError::Timeout) {
            file.sync_data()?;
        }
        Ok(())
    };
    thread::scope(|scope| {
        let flusher = thread::Builder::new().spawn_scoped(scope, flush).ok();
        let outcome = buffered(file, fill);
        drop(filling);
        // The system reports a failed write once, perhaps to the flusher.
        outcome.and(flusher.map_or(Ok(()), |flusher| flusher.join().expect("it cannot panic")))
    })?;
    file.sync_all()
}

/// Replaces `path` with what `fill` writes, or leaves it as it was.
pub fn write_atomically(
    path: &Path,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> Result<()> {
    let write = |destination| match destination {
        Destination::Stream => buffered(File::options().write(true).open(path)?, fill),
        Destination::Draft(draft, target) => {
            synced(draft.as_file(), fill)?;
            draft.persist(target).map(drop).map_err(|failed| failed.error)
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

/// Refuses to write a result over the certificate that it is made from.
pub fn keep_input(input: &Path, output: Option<&Path>) -> Result<()> {
    match [Some(input), output].map(|path| fs::canonicalize(named(path)?).ok()) {
        [Some(read), Some(written)] if read == written && read.is_file() => Err(Error::input(
            format!("-o would replace the input {}; name another file", input.display()),
        )),
        _ => Ok(()),
    }
}

/// Fails now where `write_output` would fail after a long computation.
#[cfg(feature = "prove")]
pub fn check_writable(path: Option<&Path>) -> Result<()> {
    named(path).map_or(Ok(()), |path| {
        Destination::of(path).map(drop).map_err(|error| unwritable(path, &error))
    })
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
