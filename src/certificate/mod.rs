//! The file format: types, strict parsing and limits. No mathematics.

mod enclosure;
mod kronecker;
mod lattice;
mod layout;
pub mod limits;
mod nested;
mod number;
mod optimum;
mod problem;
mod ranges;
mod summary;

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

pub use enclosure::*;
pub use kronecker::*;
pub use lattice::*;
pub use nested::*;
pub use number::{End, Integer, Rational, quoted};
pub use optimum::*;
pub use problem::*;
pub use ranges::Ranges;

/// The format version that this release writes and reads.
pub const VERSION: u32 = 1;

/// Declares parts of the format. Parsing refuses their unknown and repeated keys.
macro_rules! record {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(test, derive(schemars::JsonSchema))]
        #[serde(deny_unknown_fields)]
        $item
    )*};
}
use record;

record! {
    #[derive(Copy)]
    #[serde(rename_all = "lowercase")]
    pub enum Format {
        Meshcert,
    }

    #[derive(Copy)]
    #[serde(rename_all = "lowercase")]
    pub enum Kind {
        Nested,
        Kronecker,
        Lattice,
        Optimum,
    }
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Nested => "nested",
            Self::Kronecker => "kronecker",
            Self::Lattice => "lattice",
            Self::Optimum => "optimum",
        }
    }
}

/// A meshcert certificate. Well-formed is not yet true: `meshcert verify` decides that.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(untagged)]
pub enum Certificate {
    Nested(Box<Nested>),
    Kronecker(Box<Kronecker>),
    Lattice(Box<Lattice>),
    Optimum(Box<Optimum>),
}

/// Why a text is not a certificate that this release can read.
#[derive(Debug, thiserror::Error)]
pub enum Malformed {
    #[error("not a meshcert certificate: it has no \"format\": \"meshcert\"")]
    OtherFormat,
    #[error(
        "format version {0} is unknown: this release reads version {VERSION}; upgrade meshcert"
    )]
    Version(u64),
    #[error("malformed certificate: {0}")]
    Syntax(#[from] serde_json::Error),
    #[error("unsupported certificate: {0}")]
    Limit(String),
}

/// What decides how the rest is read.
#[derive(Deserialize)]
#[serde(expecting = "a JSON object")]
struct Header {
    format: Option<String>,
    version: Option<u64>,
    kind: Option<String>,
}

impl Certificate {
    pub fn from_json(text: &str) -> Result<Self, Malformed> {
        use serde::de::{Error, IntoDeserializer};

        let header: Header = serde_json::from_str(text)?;
        if header.format.as_deref() != Some("meshcert") {
            return Err(Malformed::OtherFormat);
        }
        let version = header.version.ok_or_else(|| serde_json::Error::missing_field("version"))?;
        if version != u64::from(VERSION) {
            return Err(Malformed::Version(version));
        }
        let kind = header.kind.ok_or_else(|| serde_json::Error::missing_field("kind"))?;
        let kind: Result<_, serde_json::Error> = Kind::deserialize(kind.into_deserializer());
        let certificate = match kind? {
            Kind::Nested => Self::Nested(serde_json::from_str(text)?),
            Kind::Kronecker => Self::Kronecker(serde_json::from_str(text)?),
            Kind::Lattice => Self::Lattice(serde_json::from_str(text)?),
            Kind::Optimum => Self::Optimum(serde_json::from_str(text)?),
        };
        certificate.check_limits().map_err(Malformed::Limit)?;
        Ok(certificate)
    }

    /// Says which limit the certificate is past, if any.
    pub fn check_limits(&self) -> Result<(), String> {
        self.problem().check_limits()?;
        match self {
            Self::Optimum(certificate) => limits::directions(&certificate.best.directions),
            _ => Ok(()),
        }
    }

    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let layout = layout::Layout::default();
        self.serialize(&mut serde_json::Serializer::with_formatter(&mut out, layout))?;
        out.write_all(b"\n")
    }

    pub fn to_json(&self) -> String {
        let mut bytes = Vec::new();
        self.write_json(&mut bytes).expect("writing to memory cannot fail");
        String::from_utf8(bytes).expect("JSON is UTF-8")
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Nested(_) => Kind::Nested,
            Self::Kronecker(_) => Kind::Kronecker,
            Self::Lattice(_) => Kind::Lattice,
            Self::Optimum(_) => Kind::Optimum,
        }
    }

    /// The field and directions of the design, or of the best one that a search found.
    pub fn configuration(&self) -> Option<(Field, &[Direction])> {
        match self {
            Self::Nested(c) => {
                Some((Field::Quadratic(c.problem.field.clone()), &c.problem.directions))
            }
            Self::Kronecker(c) => {
                Some((Field::Cubic(c.problem.field.clone()), &c.problem.directions))
            }
            Self::Optimum(c) => Some((c.problem.field.clone(), &c.best.directions)),
            Self::Lattice(_) => None,
        }
    }

    pub fn problem(&self) -> Problem {
        match self {
            Self::Nested(certificate) => Problem::Nested(certificate.problem.clone()),
            Self::Kronecker(certificate) => Problem::Kronecker(certificate.problem.clone()),
            Self::Lattice(certificate) => Problem::Lattice(certificate.problem.clone()),
            Self::Optimum(certificate) => Problem::Optimum(certificate.problem.clone()),
        }
    }
}

#[cfg(test)]
mod tests {
    /// `INSTA_UPDATE=always` rewrites the file, as it does the snapshots.
    #[test]
    fn the_published_schema_is_that_of_the_types() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/certificate.schema.json");
        let schema = format!("{:#}\n", schemars::schema_for!(super::Certificate).to_value());
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            std::fs::write(path, &schema).unwrap();
        }
        assert!(std::fs::read_to_string(path).unwrap() == schema, "{path} is out of date");
    }
}
