//! Where the bytes for an output path go, or why they cannot.
//!
//! A symbolic link stays, and the file at its end is written, even if it does not exist yet. A
//! read-only file (for root too), a folder, a missing folder and a loop of links are refused.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// The longest chain of links that Linux follows. A longer one is taken for a loop.
const MOST_LINKS: usize = 40;

pub enum Destination {
    /// A stream that was open when the program started.
    #[cfg(unix)]
    Descriptor(File),
    /// A device or a named pipe, which cannot be replaced. Opening a pipe waits for its reader.
    Device,
    /// The end of any links, with the file that is there already.
    File { target: PathBuf, old: Option<Metadata> },
}

impl Destination {
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut step = path.to_owned();
        for _ in 0..=MOST_LINKS {
            let target = in_real_folder(&step)?;
            #[cfg(unix)]
            if let Some(stream) = super::descriptor::open(&target) {
                return stream.map(Self::Descriptor);
            }
            match fs::read_link(&target) {
                Ok(next) => step = folder_of(&target).join(next),
                Err(_) => return Self::at_end_of_links(path, target),
            }
        }
        Err(link_loop(folder_of(&step)))
    }

    /// Asks about `path` and not `target`, so that a link which the system forbids stays forbidden.
    fn at_end_of_links(path: &Path, target: PathBuf) -> io::Result<Self> {
        match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                Ok(Self::File { target, old: None })
            }
            Err(error) => Err(error),
            Ok(found) if found.is_dir() => Err(names_a_folder()),
            Ok(found) if !found.is_file() => Ok(Self::Device),
            Ok(found) if is_protected(path, &found) => Err(io::Error::other(
                "the file is read-only; make it writable, or name another file",
            )),
            Ok(found) => Ok(Self::File { target, old: Some(found) }),
        }
    }
}

/// A rename needs no right to the file that it replaces, and root needs none to open it.
fn is_protected(path: &Path, found: &Metadata) -> bool {
    if found.permissions().readonly() {
        return true;
    }
    let opened = File::options().write(true).open(path);
    opened.is_err_and(|error| error.kind() == ErrorKind::PermissionDenied)
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// `path`, with the links in its folder resolved and its last name kept.
fn in_real_folder(path: &Path) -> io::Result<PathBuf> {
    // `file_name` overlooks a final `/` or `/.`, with which a path names a folder.
    let spelling = path.as_os_str().as_encoded_bytes();
    let name = path.file_name().filter(|name| spelling.ends_with(name.as_encoded_bytes()));
    let name = name.ok_or_else(names_a_folder)?;
    Ok(real_folder(folder_of(path))?.join(name))
}

fn real_folder(folder: &Path) -> io::Result<PathBuf> {
    let shown = folder.display();
    let cause = match fs::metadata(folder) {
        Ok(found) if found.is_dir() => {
            // Some file systems of Windows have no canonical names.
            return fs::canonicalize(folder).or_else(|_| std::path::absolute(folder));
        }
        Err(error) if error.kind() == ErrorKind::NotFound => {
            format!("the folder {shown} does not exist; create it first")
        }
        #[cfg(unix)]
        Err(error) if error.raw_os_error() == Some(libc::ELOOP) => return Err(link_loop(folder)),
        Err(error) if error.kind() != ErrorKind::NotADirectory => return Err(error),
        _ => format!("{shown} is not a folder; name a file in one"),
    };
    Err(io::Error::other(cause))
}

fn names_a_folder() -> io::Error {
    io::Error::other("it names a folder; name a file in it")
}

fn link_loop(folder: &Path) -> io::Error {
    io::Error::other(format!(
        "the links at the folder {} form a loop; remove one, or name another file",
        folder.display()
    ))
}
