//! Spells binary numbers by the million: a whole one as such, and any other as `3p-7`.

use crate::input::files::npy::Dyadic;

/// A double from 2^−47 to 1 takes no more bytes than this, with the space after it.
const USUAL_LENGTH: usize = 21;

/// Numbers with a space after each.
pub struct Spelling {
    text: Vec<u8>,
    pub may_leave_unit: bool,
}

impl Spelling {
    pub fn for_rows(rows: usize) -> Self {
        Self { text: Vec::with_capacity((rows + 1) * USUAL_LENGTH), may_leave_unit: false }
    }

    #[inline(always)]
    pub fn push(&mut self, value: Dyadic) {
        let Dyadic { is_negative, mantissa, exponent } = value.reduced();
        let bits = (u128::BITS - mantissa.leading_zeros()).cast_signed();
        let is_in_unit = bits + exponent <= 0 || (mantissa, exponent) == (1, 0);
        self.may_leave_unit |= is_negative || !is_in_unit;
        let out = &mut self.text;
        if is_negative {
            out.push(b'-');
        }
        match exponent {
            0.. if exponent.unsigned_abs() <= mantissa.leading_zeros() => {
                push_whole(out, mantissa << exponent);
                out.push(b' ');
            }
            // The exponent of nearly every double in the unit interval, spelt without a call.
            -99..=-10 => {
                push_whole(out, mantissa);
                let size = exponent.unsigned_abs() as u8;
                out.extend_from_slice(&[b'p', b'-', b'0' + size / 10, b'0' + size % 10, b' ']);
            }
            _ => {
                push_whole(out, mantissa);
                out.extend_from_slice(if exponent < 0 { b"p-" } else { b"p" });
                push_whole(out, exponent.unsigned_abs().into());
                out.push(b' ');
            }
        }
    }

    /// With a space between two.
    pub fn into_text(mut self) -> String {
        self.text.pop();
        self.text.shrink_to_fit();
        String::from_utf8(self.text).expect("it is ASCII")
    }
}

#[inline(always)]
fn push_whole(out: &mut Vec<u8>, whole: u128) {
    let mut digits = itoa::Buffer::new();
    // The mantissa of a double has 53 bits, and so short a type is quicker.
    let text = match u64::try_from(whole) {
        Ok(short) => digits.format(short),
        Err(_) => digits.format(whole),
    };
    out.extend_from_slice(text.as_bytes());
}
