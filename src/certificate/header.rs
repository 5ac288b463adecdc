//! The first fields of every certificate, which decide how the rest is read.

use serde::Deserialize;
use serde::de::{Error, IntoDeserializer};

use super::limits::PastLimit;
use super::record;

/// The newest format version. This release reads all up to it.
pub const VERSION: u32 = 3;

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
        Points,
        Projections,
    }
}

impl Kind {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// Why a text is not a certificate that this release can read.
#[derive(Debug, thiserror::Error)]
pub enum Malformed {
    #[error("not a meshcert certificate: it has no \"format\": \"meshcert\"")]
    OtherFormat,
    #[error(
        "format version {0} is unknown: this release reads versions 1 to {VERSION}; upgrade meshcert"
    )]
    UnknownVersion(u64),
    #[error("malformed certificate: it says version {stated}, but its problem is of version {due}")]
    WrongVersion { stated: u32, due: u32 },
    #[error("malformed certificate: {0}")]
    Syntax(#[from] serde_json::Error),
    #[error("unsupported certificate: {0}")]
    Limit(#[from] PastLimit),
}

#[derive(Deserialize)]
#[serde(expecting = "a JSON object")]
struct Header {
    format: Option<String>,
    version: Option<u64>,
    kind: Option<String>,
}

/// The kind of the certificate in `text`, if this release knows its format and version.
pub fn kind_of(text: &str) -> Result<Kind, Malformed> {
    let header: Header = serde_json::from_str(text)?;
    if header.format.as_deref() != Some("meshcert") {
        return Err(Malformed::OtherFormat);
    }
    let version = header.version.ok_or_else(|| serde_json::Error::missing_field("version"))?;
    if !(1..=VERSION.into()).contains(&version) {
        return Err(Malformed::UnknownVersion(version));
    }
    let kind = header.kind.ok_or_else(|| serde_json::Error::missing_field("kind"))?;
    Kind::deserialize(kind.into_deserializer()).map_err(Malformed::Syntax)
}
