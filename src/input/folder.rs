//! Where the files that a problem names are found: on the disk, or in memory.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::files::disk::{is_standard_input, name, read_bytes, read_within};
use super::files::text::decode;
use crate::certificate::Certificate;
use crate::certificate::limits::FILE_BYTES;
use crate::error::{Error, Result};

/// Files that a program handed over, by name.
#[derive(Clone, Debug, Default)]
pub struct Held(BTreeMap<PathBuf, Arc<[u8]>>);

impl Held {
    pub fn insert(&mut self, path: &Path, bytes: Arc<[u8]>) {
        self.0.insert(normalized(path), bytes);
    }

    pub fn get(&self, path: &Path) -> Option<&[u8]> {
        self.0.get(&normalized(path)).map(AsRef::as_ref)
    }
}

/// `path` without `.`, and with `..` taken as if there were no links.
fn normalized(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
            _ => normal.push(part),
        }
    }
    normal
}

/// What paths are relative to.
#[derive(Clone, Copy)]
pub struct Folder<'a> {
    path: &'a Path,
    /// With these, the disk is never touched.
    held: Option<&'a Held>,
}

impl<'a> Folder<'a> {
    pub fn on_disk(path: &'a Path) -> Self {
        Self { path, held: None }
    }

    /// The current folder of the disk, or the top of the files that are `held`.
    pub fn top(held: Option<&'a Held>) -> Self {
        Self { path: Path::new(""), held }
    }

    /// The folder of `file`, whose path starts from the top.
    pub fn beside(file: &'a Path, held: Option<&'a Held>) -> Self {
        Self { path: file.parent().unwrap_or(Path::new("")), held }
    }

    /// The path of `file` from the top.
    pub fn path_of(self, file: &Path) -> PathBuf {
        let as_given = is_standard_input(file) || self.path == Path::new(".");
        if as_given { file.to_owned() } else { self.path.join(file) }
    }

    pub fn has(self, file: &Path) -> bool {
        let path = self.path_of(file);
        self.held.map_or_else(|| path.exists(), |held| held.get(&path).is_some())
    }

    /// What two names of one file have in common.
    pub fn identity(self, file: &Path) -> PathBuf {
        let path = self.path_of(file);
        let real = if self.held.is_none() { path.canonicalize().ok() } else { None };
        real.unwrap_or_else(|| normalized(&path))
    }

    /// What `parse` makes of the bytes of `file`. Errors name the file.
    pub fn read<T>(self, file: &Path, parse: impl FnOnce(Vec<u8>) -> Result<T>) -> Result<T> {
        let path = self.path_of(file);
        let bytes = match self.held.map(|held| held.get(&path)) {
            None => read_bytes(&path),
            Some(Some(bytes)) => read_within(bytes, bytes.len() as u64, FILE_BYTES),
            Some(None) => Err(Error::input("no such file was handed over")),
        };
        bytes.and_then(parse).map_err(|error| error.about(name(&path)))
    }

    /// A well-formed certificate, not yet verified.
    pub fn certificate(self, file: &Path) -> Result<Certificate> {
        self.read(file, |bytes| {
            let text = decode(bytes)?;
            Certificate::from_json(&text).map_err(|cause| {
                if text.trim_start().starts_with(|first| first != '{') {
                    let what = "a certificate is the JSON object that `meshcert certify` writes";
                    return Error::input(format!("{cause}; {what}"));
                }
                cause.into()
            })
        })
    }
}

/// The certificate in a file of the disk, or in standard input for `-`.
pub fn read_certificate(path: &Path) -> Result<Certificate> {
    Folder::top(None).certificate(path)
}
