//! A key of a problem that is either `true` or left out.

use serde::{Deserialize, Serialize};

/// `true`. A problem without the flag has no such key, so that it has one spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "bool", extend("const" = true)))]
#[serde(try_from = "bool", into = "bool")]
pub struct Flag;

impl Flag {
    pub fn when(is_set: bool) -> Option<Self> {
        is_set.then_some(Self)
    }
}

impl From<Flag> for bool {
    fn from(Flag: Flag) -> Self {
        true
    }
}

impl TryFrom<bool> for Flag {
    type Error = &'static str;

    fn try_from(is_set: bool) -> Result<Self, Self::Error> {
        Self::when(is_set).ok_or("a flag is true or left out, never false")
    }
}
