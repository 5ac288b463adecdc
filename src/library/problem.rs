//! Stating a problem, and proving it.

use std::ffi::OsStr;
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::error::Error;
use crate::input::flags::{FLAGS, Flag, Shape, for_each_flag};
use crate::input::{Construction, Folder, Held, Resolved, Rows, Spec, refuse, unknown};

/// A design and what to prove about it, stated as on the command line.
///
/// Each setter takes the value of the flag of the same name. [`certify`] reports any mistake.
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem {
    spec: Spec,
    held: Held,
}

macro_rules! setter {
    ($(#[$doc:meta])* $key:ident: $shape:ident without setter) => {};
    ($(#[$doc:meta])* $key:ident: Switch) => {
        $(#[$doc])*
        pub fn $key(mut self) -> Self {
            self.spec.$key = true;
            self
        }
    };
    ($(#[$doc:meta])* $key:ident: Path) => {
        $(#[$doc])*
        pub fn $key(mut self, path: impl Into<PathBuf>) -> Self {
            self.spec.$key = Some(path.into());
            self
        }
    };
    ($(#[$doc:meta])* $key:ident: $text:ident) => {
        $(#[$doc])*
        pub fn $key(mut self, value: impl fmt::Display) -> Self {
            self.spec.$key = Some(value.to_string());
            self
        }
    };
}

impl Problem {
    pub(super) fn of(spec: Spec) -> Self {
        Self { spec, held: Held::default() }
    }

    /// Nested rank-1 lattices, by default in the golden field with the prime 11 at levels 1 to 7.
    pub fn nested() -> Self {
        Self::of(Spec { construction: Construction::Nested, ..Spec::default() })
    }

    /// A Kronecker sequence, by default in the field of the plastic number.
    pub fn kronecker() -> Self {
        Self::of(Spec { construction: Construction::Kronecker, ..Spec::default() })
    }

    /// Any rank-1 lattice.
    pub fn lattice() -> Self {
        Self::of(Spec { construction: Construction::Lattice, ..Spec::default() })
    }

    /// A table of points, to be given by [`file`](Self::file), [`file_bytes`](Self::file_bytes)
    /// or [`rows`](Self::rows).
    ///
    /// ```
    /// # #[cfg(feature = "prove")] {
    /// use meshcert::{Problem, certify, verify};
    ///
    /// let corners = [0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 1.0, 1.0];
    /// let verified = verify(certify(&Problem::table().rows(corners, 2))?)?;
    /// let covering = verified.summary("euclidean_covering").unwrap();
    /// assert_eq!(covering.square.as_deref(), Some("1/2"));
    /// # }
    /// # Ok::<(), meshcert::Error>(())
    /// ```
    pub fn table() -> Self {
        Self::of(Spec { construction: Construction::Points, ..Spec::default() })
    }

    for_each_flag!(setter);

    /// The bytes of a table's or a vector's file, in place of the disk. Messages call it `name`.
    ///
    /// ```
    /// let table = meshcert::Problem::table().file_bytes("runs.csv", *b"x,y\n0,1\n0.5,0.25\n");
    /// assert!(table.notices()?[0].contains("header"));
    /// # Ok::<(), meshcert::Error>(())
    /// ```
    pub fn file_bytes(mut self, name: impl Into<PathBuf>, bytes: impl Into<Arc<[u8]>>) -> Self {
        let name = name.into();
        self.held.insert(&name, bytes.into());
        self.file(name)
    }

    /// Takes the field and the directions from this certificate file, as `--from` does.
    pub fn directions_from(mut self, path: impl Into<PathBuf>) -> Self {
        self.spec.from = Some(path.into());
        self
    }

    /// The points of a table, one after another, with `dimension` coordinates each.
    ///
    /// Each double is taken exactly as it is stored, and no column is taken for an index.
    pub fn rows(mut self, values: impl Into<Arc<[f64]>>, dimension: usize) -> Self {
        self.spec.rows = Some(Rows { values: values.into(), dimension });
        self
    }

    /// Whether a table is measured on the torus as well as in the unit square.
    pub fn periodic(mut self, periodic: bool) -> Self {
        self.spec.periodic = periodic;
        self
    }

    /// Sets a flag by its key in a claims file, such as `"real_root"`. A bare flag takes `""`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) if no flag has this key, or it takes no value.
    pub fn set(mut self, key: &str, value: impl AsRef<OsStr>) -> Result<Self, Error> {
        let Some(flag) = FLAGS.iter().find(|flag| flag.keys().any(|own| own == key)) else {
            return Err(unknown(
                "key",
                key,
                &FLAGS.iter().flat_map(Flag::keys).collect::<Vec<_>>(),
            ));
        };
        if flag.shape == Shape::Switch && !value.as_ref().is_empty() {
            refuse!("{flag} takes no value; give it the empty text, or leave it out");
        }
        (flag.give)(&mut self.spec, value.as_ref());
        Ok(self)
    }

    /// What is changed or assumed in reading this problem, as the command line says it.
    ///
    /// The direction `6:-4`, for one, is certified as `3:-2`, which has other points.
    ///
    /// # Errors
    ///
    /// Those of [`certify`].
    pub fn notices(&self) -> Result<Vec<String>, Error> {
        Ok(self.resolve()?.notices)
    }

    fn resolve(&self) -> Result<Resolved, Error> {
        let is_held = self.spec.file.as_ref().is_some_and(|file| self.held.get(file).is_some());
        self.spec.resolve_in(Folder::top(is_held.then_some(&self.held)))
    }
}

/// Writes the certificate of `problem`. Nothing is proved until [`verify`](crate::verify) accepts it.
///
/// A certificate holds canonical directions: [`Problem::notices`] says where that changes a value.
///
/// # Errors
///
/// [`ErrorKind::Input`](crate::ErrorKind::Input) if the problem is ill-posed or past a limit.
#[cfg(feature = "prove")]
pub fn certify(problem: &Problem) -> Result<super::Certificate, Error> {
    let (stated, work_limit) = (problem.resolve()?.problem, problem.spec.work_limit());
    crate::prove::certify(&stated, work_limit, &|_, _| {}).map(super::Certificate)
}
