//! The file format: types, strict parsing and limits. No mathematics.

mod column;
mod enclosure;
mod expression;
mod field;
mod flag;
mod header;
mod higher;
mod kinds;
mod layout;
pub mod limits;
mod number;
mod pairs;
mod projection;
mod quantity;
mod ranges;
mod value;
mod witness;

use std::io::{self, Write};

use serde::Serialize;

pub use column::{Column, Numbers};
pub use enclosure::*;
pub use expression::{Expression, Root, Term};
pub use field::*;
pub use flag::Flag;
pub use header::Malformed;
pub use header::{Format, Kind};
pub use higher::*;
pub use kinds::*;
pub use number::{End, Integer, Rational, quoted};
pub use pairs::*;
pub use projection::Projection;
pub use quantity::*;
pub use ranges::Ranges;
pub use value::Number;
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
    use schemars::transform::{RecursiveTransform, Transform};
    use schemars::{Schema, schema_for};
    use serde_json::Value;

    const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/certificate.schema.json");

    /// schemars names Rust's integer types as formats, which JSON Schema does not have.
    fn range_for_format(schema: &mut Schema) {
        let Some(format) = schema.remove("format") else { return };
        let (minimum, maximum) = match format.as_str() {
            Some("int32") => (i32::MIN, Value::from(i32::MAX)),
            Some("uint32") => (0, u32::MAX.into()),
            Some("uint") => (0, u64::MAX.into()),
            _ => panic!("the format {format} needs a range"),
        };
        schema.ensure_object().entry("minimum").or_insert(minimum.into());
        schema.ensure_object().entry("maximum").or_insert(maximum);
    }

    /// `INSTA_UPDATE=always` rewrites the file, as it does the snapshots.
    #[test]
    fn the_published_schema_is_that_of_the_types() {
        let mut schema = schema_for!(super::Certificate);
        RecursiveTransform(range_for_format).transform(&mut schema);
        let schema = format!("{:#}\n", schema.to_value());
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            std::fs::write(PATH, &schema).unwrap();
        }
        assert!(std::fs::read_to_string(PATH).unwrap() == schema, "{PATH} is out of date");
    }

    /// Ajv's strict mode refuses an unknown keyword or format, a keyword without the type that it
    /// applies to, and a required property that is not described.
    fn assert_strict(schema: &mut Schema) {
        let Some(keywords) = schema.as_object() else { return };
        let has = |keyword| keywords.contains_key(keyword);
        let types = keywords.get("type").map(Value::to_string).unwrap_or_default();
        for keyword in keywords.keys() {
            let due = match keyword.as_str() {
                "$schema" | "$defs" | "$ref" | "title" | "description" | "default" => continue,
                "type" | "const" | "enum" | "anyOf" | "oneOf" => continue,
                "properties" | "additionalProperties" | "required" => "object",
                "items" | "minItems" | "maxItems" => "array",
                "minimum" | "maximum" => "integer",
                "pattern" => "string",
                other => panic!("a strict validator may refuse {other}"),
            };
            assert!(types.contains(due), "{keyword} needs the type {due}");
        }
        assert!(!types.contains("integer") || (has("minimum") && has("maximum")), "{keywords:?}");
        for name in keywords.get("required").and_then(Value::as_array).into_iter().flatten() {
            assert!(keywords["properties"].get(name.as_str().unwrap()).is_some(), "{name}");
        }
    }

    #[test]
    fn a_strict_validator_takes_the_published_schema() {
        let mut schema = serde_json::from_str(&std::fs::read_to_string(PATH).unwrap()).unwrap();
        RecursiveTransform(assert_strict).transform(&mut schema);
    }
}
