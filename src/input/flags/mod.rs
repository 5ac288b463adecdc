//! What a flag is. Each has one row in `declarations.rs`, from which follow its field of `Spec`,
//! its argument and help, its key in a claims file, its setter and its Python keyword.
//!
//! In a row, the comment documents the library's setter. The [`Shape`] gives the value's type in
//! Rust, TOML and Python. `parsed by` checks the value alone, so that an audit reports every wrong
//! value at once. Each `offer` names kinds that take the flag, and all other kinds refuse it.

mod declarations;
#[cfg(test)]
mod python;

use std::ffi::OsStr;
use std::fmt;
use std::path::PathBuf;

pub(crate) use declarations::for_each_flag;
pub use declarations::{FLAGS, Spec};

use super::kinds::ProblemKind;
use crate::error::Result;

pub struct Flag {
    /// Its field of `Spec`, and its key in a claims file. The command has `-` for `_`.
    pub key: &'static str,
    /// A second key, of one letter.
    pub short: Option<&'static str>,
    pub shape: Shape,
    /// What the help calls its value.
    pub value_name: Option<&'static str>,
    /// A kind of problem that has no offer refuses the flag.
    pub offers: &'static [Offer],
    /// Stores the value as it was typed, which is empty for a bare flag.
    pub give: fn(&mut Spec, &OsStr),
    pub is_given: fn(&Spec) -> bool,
    /// Finds a value that is wrong whatever the other flags say.
    pub check: fn(&Spec) -> Result<()>,
}

/// What a value is made of. All but a switch and a path are kept as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Switch,
    Path,
    Text,
    Number,
    /// Items and ranges of them.
    List,
    /// A list that may be left out, which gives the empty text.
    ListOrBare,
    /// Exact numbers, whose order matters.
    Vector,
    /// Items such as `A:B`.
    Pairs,
}

/// How some kinds of problem take a flag.
#[derive(Clone, Copy)]
pub struct Offer {
    pub kinds: &'static [ProblemKind],
    pub heading: Option<&'static str>,
    pub help: &'static str,
    pub place: Place,
    pub is_required: bool,
    /// Whether the value may start with a minus, though it is no plain number.
    pub is_signed: bool,
    /// In place of the flag's own.
    pub value_name: Option<&'static str>,
    pub choices: Option<fn() -> Vec<&'static str>>,
}

/// Where a flag stands on the command line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Named,
    Positional,
    /// Named, with any command.
    Global,
}

const fn offer(
    kinds: &'static [ProblemKind],
    heading: Option<&'static str>,
    help: &'static str,
) -> Offer {
    Offer {
        kinds,
        heading,
        help,
        place: Place::Named,
        is_required: false,
        is_signed: false,
        value_name: None,
        choices: None,
    }
}

impl Offer {
    const fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    const fn required(self) -> Self {
        Self { is_required: true, ..self }
    }

    const fn signed(self) -> Self {
        Self { is_signed: true, ..self }
    }

    const fn value_name(self, name: &'static str) -> Self {
        Self { value_name: Some(name), ..self }
    }

    const fn one_of(self, choices: fn() -> Vec<&'static str>) -> Self {
        Self { choices: Some(choices), ..self }
    }
}

impl Flag {
    pub fn keys(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.short.into_iter().chain([self.key])
    }

    /// The first offer to any of `kinds`.
    pub fn offer_to(&self, kinds: &[ProblemKind]) -> Option<&'static Offer> {
        self.offers.iter().find(|offer| kinds.iter().any(|kind| offer.kinds.contains(kind)))
    }
}

/// What messages call it.
impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.offers[0].place, self.short) {
            (Place::Positional, _) => write!(f, "a {}", self.key),
            (_, Some(short)) => write!(f, "-{short}"),
            (_, None) => write!(f, "--{}", self.key.replace('_', "-")),
        }
    }
}

/// The type of a field of `Spec`.
trait Field: Default + PartialEq {
    fn given(value: &OsStr) -> Self;

    fn is_given(&self) -> bool {
        *self != Self::default()
    }
}

impl Field for bool {
    fn given(_: &OsStr) -> Self {
        true
    }
}

impl Field for Option<PathBuf> {
    fn given(value: &OsStr) -> Self {
        Some(value.into())
    }
}

impl Field for Option<String> {
    fn given(value: &OsStr) -> Self {
        Some(value.to_string_lossy().into_owned())
    }
}

macro_rules! field {
    (Switch) => { bool };
    (Path) => { Option<std::path::PathBuf> };
    ($text:ident) => { Option<String> };
}
use field;

/// Makes `Spec`, `FLAGS` and `for_each_flag!` from rows, whose clauses may each be left out:
///
/// ```text
/// /// The setter's doc.
/// key: Shape("VALUE"), short "k", parsed by fn(&str), checked by fn(&Spec), without setter [offers]
/// ```
macro_rules! declare {
    ($(
        $(#[$doc:meta])*
        $key:ident: $shape:ident $(($value_name:literal))?
        $(, short $short:literal)?
        $(, parsed by $parse:path)?
        $(, checked by $check:path)?
        $(, without $setter:ident)?
        [$($offer:expr),+ $(,)?]
    )*) => {
        /// The flags of `certify` or `search`, as the user wrote them.
        #[derive(Clone, Debug, Default)]
        pub struct Spec {
            pub construction: Construction,
            /// A table that the library was handed, in place of a file.
            pub rows: Option<Rows>,
            $($(#[$doc])* pub $key: super::field!($shape),)*
        }

        /// In the order of the help.
        pub static FLAGS: &[Flag] = &[$(Flag {
            key: stringify!($key),
            short: [$(Some($short),)? None][0],
            shape: Shape::$shape,
            value_name: [$(Some($value_name),)? None][0],
            offers: &[$($offer),+],
            give: |spec, value| spec.$key = Field::given(value),
            is_given: |spec| spec.$key.is_given(),
            check: |_spec| {
                $(flag(&format!("--{}", stringify!($key).replace('_', "-")), &_spec.$key, $parse)?;)?
                $($check(_spec)?;)?
                Ok(())
            },
        }),*];

        /// Calls a macro with the doc, the key and the shape of each flag.
        macro_rules! for_each_flag {
            ($each:ident) => { $($each! { $(#[$doc])* $key: $shape $(without $setter)? })* };
        }
        pub(crate) use for_each_flag;
    };
}
use declare;
