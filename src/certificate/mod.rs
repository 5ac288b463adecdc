//! The file format: types, strict parsing and limits. No mathematics.

mod column;
mod enclosure;
mod expression;
mod field;
mod flag;
mod header;
mod kinds;
mod layout;
pub mod limits;
mod number;
mod pairs;
mod projection;
mod quantity;
mod ranges;
mod witness;

use std::io::{self, Write};

use serde::Serialize;

pub use column::{Column, Number, Numbers, Whole};
pub use enclosure::*;
pub use expression::{Expression, Root, Term};
pub use field::*;
pub use flag::Flag;
pub use header::Malformed;
#[cfg(feature = "prove")]
pub use header::{Format, Kind};
pub use kinds::*;
pub use number::{End, Integer, Rational, quoted};
pub use pairs::*;
pub use projection::Projection;
pub use quantity::*;
pub use ranges::Ranges;
pub use witness::{Witness, WitnessRow};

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

impl Certificate {
    pub fn from_json(text: &str) -> Result<Self, Malformed> {
        let certificate = Self::parse(header::kind_of(text)?, text)?;
        let stated = certificate.version();
        let due = certificate.posed().version();
        if stated != due {
            return Err(Malformed::WrongVersion { stated, due });
        }
        certificate.check_limits()?;
        Ok(certificate)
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
