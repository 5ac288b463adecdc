//! The one place that reads files, within the limit on their size.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::certificate::limits::FILE_BYTES;
use crate::error::{Error, Result};
use crate::input::wording::refuse;

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call `path`.
pub fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".to_owned() } else { path.display().to_string() }
}

fn unreadable(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::NotFound => Error::input("no such file"),
        _ => Error::input(format!("cannot be read: {error}")),
    }
}

/// Of a file, or of standard input for `-`. Errors do not name the file.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    if is_standard_input(path) {
        return read_within(io::stdin().lock(), 0, FILE_BYTES);
    }
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if metadata.is_dir() {
        refuse!("this is a folder; name a file in it");
    }
    #[cfg(unix)]
    {
        // Pipes are read, so that `<(command)` works.
        use std::os::unix::fs::FileTypeExt;
        if metadata.file_type().is_char_device() || metadata.file_type().is_block_device() {
            refuse!("this is a device; name a file, or - for standard input");
        }
    }
    read_within(File::open(path).map_err(unreadable)?, metadata.len(), FILE_BYTES)
}

pub fn read_within(source: impl Read, expected: u64, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if expected <= limit {
        bytes.reserve_exact(usize::try_from(expected).unwrap_or(0));
        source.take(limit + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    if expected.max(bytes.len() as u64) > limit {
        refuse!("the file is past the limit of {} MB", limit >> 20);
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::read_certificate;

    #[test]
    fn folders_devices_and_long_files_are_refused() {
        let folder = tempfile::tempdir().unwrap();
        let message = |path: &Path| read_certificate(path).unwrap_err().to_string();
        assert!(message(folder.path()).contains("a folder"));
        assert!(message(&folder.path().join("absent")).ends_with("absent: no such file"));
        #[cfg(unix)]
        assert!(message(Path::new("/dev/zero")).contains("a device"));
        assert!(read_within(io::empty(), 101, 100).is_err());
        assert!(read_within(io::repeat(b'1'), 0, 100).is_err());
        assert_eq!(read_within(io::repeat(b'1').take(100), 0, 100).unwrap().len(), 100);
    }
}
