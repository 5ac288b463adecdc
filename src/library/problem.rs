//! Stating a problem, and proving it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Certificate;
use crate::error::Error;
use crate::input::{Construction, Rows, Spec};

/// A design and what to prove about it, stated as on the command line.
///
/// Each setter takes the value of the flag of the same name. [`certify`] reports any mistake.
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem(pub(super) Spec);

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, value: impl fmt::Display) -> Self {
            self.0.$name = Some(value.to_string());
            self
        }
    )*};
}

impl Problem {
    /// Nested rank-1 lattices, by default in the golden field with the prime 11 at levels 1 to 7.
    pub fn nested() -> Self {
        Self(Spec { construction: Construction::Nested, ..Spec::default() })
    }

    /// A Kronecker sequence, by default in the field of the plastic number.
    pub fn kronecker() -> Self {
        Self(Spec { construction: Construction::Kronecker, ..Spec::default() })
    }

    /// Any rank-1 lattice.
    pub fn lattice() -> Self {
        Self(Spec { construction: Construction::Lattice, ..Spec::default() })
    }

    /// A table of points, to be given by [`file`](Self::file) or [`rows`](Self::rows).
    ///
    /// ```
    /// use meshcert::{Problem, certify, verify};
    ///
    /// let corners = [0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 1.0, 1.0];
    /// let verified = verify(certify(&Problem::table().rows(corners, 2))?)?;
    /// let covering = verified.summary("euclidean_covering").unwrap();
    /// assert_eq!(covering.square.as_deref(), Some("1/2"));
    /// # Ok::<(), meshcert::Error>(())
    /// ```
    pub fn table() -> Self {
        Self(Spec { construction: Construction::Points, ..Spec::default() })
    }

    /// The file of a table, or of a lattice's vector. [`notices`](Self::notices) says how it is read.
    pub fn file(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.file = Some(path.into());
        self
    }

    /// Takes the field and the directions from this certificate file, as `--from` does.
    pub fn directions_from(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.from = Some(path.into());
        self
    }

    /// The points of a table, one after another, with `dimension` coordinates each.
    ///
    /// Each double is taken exactly as it is stored, and no column is taken for an index.
    pub fn rows(mut self, values: impl Into<Arc<[f64]>>, dimension: usize) -> Self {
        self.0.rows = Some(Rows { values: values.into(), dimension });
        self
    }

    /// Whether a table is measured on the torus as well as in the unit square.
    pub fn periodic(mut self, periodic: bool) -> Self {
        self.0.periodic = periodic;
        self
    }

    setters! {
        /// The field's polynomial, such as `"x^3 - 2"`.
        poly,
        /// The prime of a nested design.
        prime,
        /// The root of the polynomial modulo the prime.
        root,
        /// Which real root of a cubic is θ, counting upward from 1.
        real_root,
        /// The directions, such as `"1:0, 0:1, 3:-2"`.
        directions,
        /// `"korobov"`, `"linear"`, `"cross"` or `"best"`, in place of directions. A Kronecker
        /// sequence may also be `"richtmyer"` or `"roberts"`.
        family,
        /// Any vector of a Kronecker sequence, such as `"sqrt(2), 1/3"`, in place of a field.
        alpha,
        /// The dimension of a family, or how many components of a vector to use.
        dimension,
        /// The levels to measure on the torus, such as `"1..7"`.
        levels,
        /// The sizes to measure, such as `"2..1e12"`: of a Kronecker sequence on the torus, or of a table.
        sizes,
        /// The levels or sizes to measure in the unit square. `""` means those of the torus.
        euclidean,
        /// The truncation of the screening score, such as `"10000,40"`.
        screen,
        /// The share by which the ends of a Kronecker supremum may differ. The default is 0.01.
        tolerance,
        /// The generating vector of a lattice, such as `"1,8"`.
        vector,
        /// The multiplier a of the generating vector (1, a, a², …), in place of a vector.
        korobov,
        /// The modulus of a lattice, or several that are powers of one base.
        points,
        /// The base of a lattice's levels.
        base,
        /// The columns of a table that are coordinates, by name or by number from 1, such as `"2..5"`.
        columns,
        /// The ranges that a table's coordinates are mapped from, such as `"0:10,-1:1"`.
        bounds,
        /// Enclosures get a relative width of at most 10^−digits. The default is 20.
        digits,
    }

    /// Also prove the supremum of the periodic mesh ratio over all levels, or all sizes.
    pub fn supremum(mut self) -> Self {
        self.0.supremum = true;
        self
    }

    /// Lists only the worst level or size of each pair. All the others are still proved no worse.
    pub fn brief(mut self) -> Self {
        self.0.brief = true;
        self
    }

    /// What is changed or assumed in reading this problem, as the command line says it.
    ///
    /// The direction `6:-4`, for one, is certified as `3:-2`, which has other points.
    ///
    /// # Errors
    ///
    /// Those of [`certify`].
    pub fn notices(&self) -> Result<Vec<String>, Error> {
        Ok(self.0.resolve(Path::new(""))?.notices)
    }
}

/// Writes the certificate of `problem`. Nothing is proved until [`verify`](crate::verify) accepts it.
///
/// A certificate holds canonical directions: [`Problem::notices`] says where that changes a value.
///
/// # Errors
///
/// [`ErrorKind::Input`](crate::ErrorKind::Input) if the problem is ill-posed or past a limit.
pub fn certify(problem: &Problem) -> Result<Certificate, Error> {
    let resolved = problem.0.resolve(Path::new(""))?;

    Ok(Certificate(crate::prove::certify(&resolved.problem, problem.0.work_limit, &|_, _| {})?))
}
