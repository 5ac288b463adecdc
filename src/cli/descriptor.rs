//! Paths that name an open descriptor, as `/dev/fd/3` does and `/dev/stdout` leads to.
//!
//! Linux opens such a path anew, at the start of the file behind it. Only a copy of the
//! descriptor itself shares its offset and its append mode.

use std::fs::{self, File};
use std::io;
use std::os::fd::{BorrowedFd, RawFd};
use std::path::Path;

/// The folders in which a process finds its own descriptors.
const OWN_FOLDERS: [&str; 3] = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];

/// The stream that `path` names, if it names a descriptor. Its folder must be free of links.
pub fn open(path: &Path) -> Option<io::Result<File>> {
    let folder = path.parent()?;
    let number = path.file_name()?.to_str()?.parse().ok()?;
    if OWN_FOLDERS.iter().any(|own| fs::canonicalize(own).is_ok_and(|own| own == folder)) {
        return Some(inherited(number));
    }
    // Another process's offset cannot be shared, but appending loses nothing.
    let is_foreign = folder.starts_with("/proc") && folder.ends_with("fd");
    is_foreign.then(|| File::options().append(true).open(path))
}

fn inherited(number: RawFd) -> io::Result<File> {
    // SAFETY: these commands only read flags, and fail with -1 where nothing is open.
    let [flags, status] =
        [libc::F_GETFD, libc::F_GETFL].map(|command| unsafe { libc::fcntl(number, command) });
    // One that closes on `exec` was not inherited: this program opened it for itself.
    if flags == -1 || flags & libc::FD_CLOEXEC != 0 {
        return Err(io::Error::other(format!(
            "descriptor {number} is not open; open it in the shell, as with {number}>FILE"
        )));
    }
    if status & libc::O_ACCMODE == libc::O_RDONLY {
        return Err(io::Error::other(format!(
            "descriptor {number} is open for reading only; name another"
        )));
    }
    // SAFETY: it is open, and this program closes no descriptor that it inherited.
    let descriptor = unsafe { BorrowedFd::borrow_raw(number) };
    Ok(descriptor.try_clone_to_owned()?.into())
}
