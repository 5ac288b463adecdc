//! A true certificate, the edits that make it lie, and the verdict that it must then get.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::{env, fs, thread};

use meshcert::{Certificate, Error, ErrorKind, verify};
use serde_json::Value;

use crate::support::{json, read};

/// If this variable names a folder, each test also saves its forgery there, for other tools.
pub const SAVE_IN: &str = "MESHCERT_SAVE_FORGERIES";

/// The text of a certificate under edit. Places are JSON pointers, such as `/pairs/0/D/lo`.
///
/// An edit panics if it finds nothing to change.
#[must_use = "a forgery tests nothing until it is given its verdict"]
pub struct Forgery {
    text: String,
}

/// A part of the true certificate `fixtures/{name}.json`.
#[track_caller]
pub fn part_of(name: &str, pointer: &str) -> Value {
    Forgery::of(name).get(pointer)
}

impl Forgery {
    /// Starts from the true certificate `fixtures/{name}.json`.
    #[track_caller]
    pub fn of(name: &str) -> Self {
        Self::of_true_text(read(format!("fixtures/{name}.json")))
    }

    /// Starts from a certificate that must verify. Tests that share one have it checked once.
    #[track_caller]
    pub fn of_true_text(text: String) -> Self {
        static VERIFIED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
        let mut verified = VERIFIED.lock().unwrap_or_else(PoisonError::into_inner);
        if !verified.contains(&text) {
            verdict(&text).expect("the unedited certificate must verify");
            verified.insert(text.clone());
        }
        Self { text }
    }

    /// A text that is no edit of a certificate that verifies.
    pub fn whole(text: impl Into<String>) -> Self {
        Self { text: text.into() }
    }

    #[track_caller]
    pub fn get(&self, pointer: &str) -> Value {
        at(&mut json(&self.text), pointer).take()
    }

    /// Changes the value at `pointer` in any way.
    #[track_caller]
    pub fn edit(self, pointer: &str, change: impl FnOnce(&mut Value)) -> Self {
        let before = json(&self.text);
        let mut after = before.clone();
        change(at(&mut after, pointer));
        assert!(after != before, "the edit of {pointer} changes nothing");
        Self { text: format!("{after:#}") }
    }

    #[track_caller]
    pub fn set(self, pointer: &str, value: impl Into<Value>) -> Self {
        self.edit(pointer, |old| *old = value.into())
    }

    /// Gives an object a new key, or a list a new item at this position.
    #[track_caller]
    pub fn insert(self, pointer: &str, value: impl Into<Value>) -> Self {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        self.edit(parent, |parent| match parent {
            Value::Array(list) => list.insert(key.parse().unwrap(), value.into()),
            object => {
                assert!(object.get(key).is_none(), "{pointer} is already there");
                object[key] = value.into();
            }
        })
    }

    #[track_caller]
    pub fn remove(self, pointer: &str) -> Self {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        self.edit(parent, |parent| match parent {
            Value::Array(list) => drop(list.remove(key.parse().unwrap())),
            object => drop(object.as_object_mut().unwrap().shift_remove(key)),
        })
    }

    /// Keeps the first `length` items of a list.
    #[track_caller]
    pub fn truncate(self, pointer: &str, length: usize) -> Self {
        self.edit(pointer, |list| list.as_array_mut().unwrap().truncate(length))
    }

    /// Lists an item twice in a row.
    #[track_caller]
    pub fn repeat(self, pointer: &str) -> Self {
        let item = self.get(pointer);
        self.insert(pointer, item)
    }

    #[track_caller]
    pub fn copy(self, from: &str, to: &str) -> Self {
        let value = self.get(from);
        self.set(to, value)
    }

    #[track_caller]
    pub fn swap(self, first: &str, second: &str) -> Self {
        let value = self.get(first);
        self.copy(second, first).set(second, value)
    }

    /// Moves the ends of an enclosure.
    #[track_caller]
    pub fn enclose(self, pointer: &str, lo: &str, hi: &str) -> Self {
        self.edit(pointer, |enclosure| {
            enclosure["lo"] = lo.into();
            enclosure["hi"] = hi.into();
        })
    }

    /// Copies the ends and the exact square of an enclosure. A worst value keeps its own place.
    #[track_caller]
    pub fn copy_enclosure(self, from: &str, to: &str) -> Self {
        let source = self.get(from);
        self.edit(to, |target| {
            let target = target.as_object_mut().unwrap();
            for key in ["lo", "hi", "square"] {
                match source.get(key) {
                    Some(value) => target.insert(key.to_owned(), value.clone()),
                    None => target.shift_remove(key),
                };
            }
        })
    }

    /// Rewrites each string of a list.
    #[track_caller]
    pub fn rewrite_each(self, pointer: &str, rewrite: impl Fn(&str) -> String) -> Self {
        self.edit(pointer, |list| {
            for line in list.as_array_mut().unwrap() {
                *line = rewrite(line.as_str().unwrap()).into();
            }
        })
    }

    /// Changes the text itself, which need not stay JSON.
    #[track_caller]
    pub fn edit_text(self, change: impl FnOnce(&str) -> String) -> Self {
        let text = change(&self.text);
        assert!(text != self.text, "the edit of the text changes nothing");
        Self { text }
    }

    /// Replaces the first `old` in the text. Lines keep their numbers, which syntax errors cite.
    #[track_caller]
    pub fn replace(self, old: &str, new: &str) -> Self {
        self.edit_text(|text| text.replacen(old, new, 1))
    }

    /// It is well formed, and breaks a rule: exit code 1.
    #[track_caller]
    pub fn is_rejected(&self, diagnostic: &str) {
        self.fails(ErrorKind::Rejected, diagnostic);
    }

    /// It is unreadable or past a limit: exit code 2.
    #[track_caller]
    pub fn is_refused(&self, diagnostic: &str) {
        self.fails(ErrorKind::Input, diagnostic);
    }

    #[track_caller]
    fn fails(&self, kind: ErrorKind, diagnostic: &str) {
        if let Some(folder) = env::var_os(SAVE_IN) {
            self.save(Path::new(&folder));
        }
        let error = verdict(&self.text).expect_err("the forgery was verified");
        assert_eq!(error.to_string(), diagnostic);
        assert_eq!(error.kind(), kind);
    }

    /// The file is named after the running test, as its thread is.
    fn save(&self, folder: &Path) {
        let test = thread::current().name().unwrap().replace("::", "-");
        fs::create_dir_all(folder).unwrap();
        fs::write(folder.join(format!("{test}.json")), &self.text).unwrap();
    }
}

fn verdict(text: &str) -> Result<(), Error> {
    verify(Certificate::from_json(text)?).map(drop)
}

#[track_caller]
fn at<'a>(certificate: &'a mut Value, pointer: &str) -> &'a mut Value {
    let Some(value) = certificate.pointer_mut(pointer) else {
        panic!("the certificate has nothing at {pointer}");
    };
    value
}
