//! A hidden file that replaces its target only once it is whole, and is otherwise removed.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The drafts on the disk. One is created, renamed or removed only under this lock.
static ON_DISK: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn on_disk() -> MutexGuard<'static, Vec<PathBuf>> {
    ON_DISK.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For a program that is about to end: removes every draft, and lets no thread make another.
pub fn abandon_all() {
    let drafts = on_disk();
    for path in drafts.iter() {
        let _ = fs::remove_file(path);
    }
    std::mem::forget(drafts);
}

pub struct Draft {
    file: File,
    path: PathBuf,
}

impl Draft {
    /// An empty draft, with the permissions of any new file.
    pub fn create(folder: &Path) -> io::Result<Self> {
        let mut drafts = on_disk();
        let temporary = tempfile::Builder::new()
            .prefix(".meshcert-")
            .make_in(folder, |name| File::create_new(name))?;
        let (file, path) = temporary.keep()?;
        drafts.push(path.clone());
        Ok(Self { file, path })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    /// Takes the permissions of the file that it will replace, and its owners where that is allowed.
    pub fn resemble(&self, old: &Metadata) -> io::Result<()> {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(&self.file, None, Some(old.gid()));
            let _ = fchown(&self.file, Some(old.uid()), None);
        }
        self.file.set_permissions(old.permissions())
    }

    pub fn replace(self, target: &Path) -> io::Result<()> {
        let mut drafts = on_disk();
        fs::rename(&self.path, target)?;
        drafts.retain(|path| *path != self.path);
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let mut drafts = on_disk();
        if let Some(index) = drafts.iter().position(|path| *path == self.path) {
            let _ = fs::remove_file(drafts.swap_remove(index));
        }
    }
}
