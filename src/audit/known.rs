//! What is known of a value, and what to do to know more.

use super::value::Value;
use crate::certificate::Worse;
use crate::report::Text;

/// A value, and what the certificate lacks to make it as narrow as its digits.
#[derive(Clone, Debug)]
pub struct Known {
    pub value: Value,
    pub gap: Option<Text>,
}

impl From<Value> for Known {
    fn from(value: Value) -> Self {
        Self { value, gap: None }
    }
}

impl Known {
    pub fn lacking(value: Value, gap: impl Into<Text>) -> Self {
        Self { value, gap: Some(gap.into()) }
    }

    pub fn squared(self) -> Self {
        Self { value: self.value.squared(), ..self }
    }

    /// The worst of `all`. A gap counts only if its part may be worse than those that have none.
    pub fn worst(all: impl IntoIterator<Item = Self>, worse: Worse) -> Option<Self> {
        let (open, settled): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|part| part.gap.is_some());
        let settled = settled.into_iter().map(|part| part.value).reduce(|a, b| a.worst(b, worse));
        let matters = |part: &Self| {
            settled.as_ref().is_none_or(|settled| match worse {
                Worse::Larger => part.value.hi > settled.hi,
                Worse::Smaller => part.value.lo < settled.lo,
            })
        };
        let gap = open.iter().find(|part| matters(part)).and_then(|part| part.gap.clone());
        let values = open.into_iter().map(|part| part.value).chain(settled);
        Some(Self { value: values.reduce(|a, b| a.worst(b, worse))?, gap })
    }
}
