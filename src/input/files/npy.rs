//! NumPy's `.npy`: a header in Python's notation, then the elements as they lie in memory.

use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::wording::refuse;

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// An element, exactly: ± `mantissa` · 2^`exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dyadic {
    pub is_negative: bool,
    pub mantissa: u128,
    pub exponent: i32,
}

impl Dyadic {
    /// Unless `double` is infinite or not a number.
    #[inline(always)]
    pub fn of(double: f64) -> Option<Self> {
        Element::DOUBLE.value(&double.to_le_bytes())
    }

    /// With an odd mantissa, or as a plain zero.
    #[inline(always)]
    pub fn reduced(self) -> Self {
        if self.mantissa == 0 {
            return Self { is_negative: false, mantissa: 0, exponent: 0 };
        }
        let zeros = self.mantissa.trailing_zeros();
        let exponent = self.exponent + zeros.cast_signed();
        Self { mantissa: self.mantissa >> zeros, exponent, ..self }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Unsigned,
    Signed,
    /// IEEE 754, with this many bits after the leading one.
    Float(u32),
}

/// How an element is stored.
#[derive(Clone, Copy, PartialEq)]
struct Element {
    kind: Kind,
    size: usize,
    is_big_endian: bool,
}

impl Element {
    const DOUBLE: Self = Self { kind: Kind::Float(52), size: 8, is_big_endian: false };

    /// From a description such as `<f8`.
    fn described(description: &str) -> Option<Self> {
        let (kind, size) = match description.trim_start_matches(['<', '>', '|', '=']) {
            "f2" => (Kind::Float(10), 2),
            "f4" => (Kind::Float(23), 4),
            "f8" => (Kind::Float(52), 8),
            other => match other.split_at_checked(1)? {
                ("u", size) => (Kind::Unsigned, size.parse().ok()?),
                ("i", size) => (Kind::Signed, size.parse().ok()?),
                _ => return None,
            },
        };
        let is_big_endian = description.starts_with('>');
        [1, 2, 4, 8].contains(&size).then_some(Self { kind, size, is_big_endian })
    }

    #[inline(always)]
    fn value(self, bytes: &[u8]) -> Option<Dyadic> {
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = u128::from(match self.is_big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rev().fold(0, append),
        });
        let sign_bit = 1 << (8 * self.size - 1);
        let is_negative = bits >= sign_bit;
        match self.kind {
            Kind::Signed if is_negative => {
                Some(Dyadic { is_negative, mantissa: 2 * sign_bit - bits, exponent: 0 })
            }
            Kind::Signed | Kind::Unsigned => {
                Some(Dyadic { is_negative: false, mantissa: bits, exponent: 0 })
            }
            Kind::Float(places) => {
                let infinite = i32::try_from((sign_bit - 1) >> places).ok()?;
                let biased = i32::try_from((bits & (sign_bit - 1)) >> places).ok()?;
                // A subnormal number has no leading one, and the exponent of the least normal one.
                let mantissa = bits & ((1 << places) - 1) | u128::from(biased > 0) << places;
                let exponent = biased.max(1) - infinite / 2 - places.cast_signed();
                (biased != infinite).then_some(Dyadic { is_negative, mantissa, exponent })
            }
        }
    }
}

/// An array of numbers. One with a single axis is a column.
pub struct Array {
    pub rows: usize,
    pub columns: usize,
    /// With those of length 1.
    pub axes: usize,
    element: Element,
    is_by_column: bool,
    bytes: Vec<u8>,
    start: usize,
}

impl Array {
    pub fn parse(bytes: Vec<u8>) -> Result<Self> {
        let (header, start) = header(&bytes).ok_or_else(damaged)?;
        let description = entry(&header, "descr").ok_or_else(damaged)?;
        let name = description.split(['\'', '"']).nth(1).ok_or_else(damaged)?;
        if description.starts_with('[') {
            refuse!("the array has named fields; save it as a plain array of numbers");
        }
        let Some(element) = Element::described(name) else {
            refuse!(
                "the array has the type {}; save it as integers or as float64, with `astype`",
                quoted(name)
            );
        };
        let is_by_column = match entry(&header, "fortran_order") {
            Some(order) if order.starts_with("True") => true,
            Some(order) if order.starts_with("False") => false,
            _ => return Err(damaged()),
        };
        let mut lengths = entry(&header, "shape").and_then(shape).ok_or_else(damaged)?;
        let axes = lengths.len();
        // A batch of one table is that table.
        let mut spare = axes.saturating_sub(2);
        lengths.retain(|&length| {
            let is_spare = length == 1 && spare > 0;
            spare -= usize::from(is_spare);
            !is_spare
        });
        let (rows, columns) = match lengths[..] {
            [rows] => (rows, 1),
            [rows, columns] => (rows, columns),
            _ => refuse!("the array has {axes} axes; save one with 1 or 2"),
        };
        let found = bytes.len() - start;
        if rows.checked_mul(columns).and_then(|count| count.checked_mul(element.size))
            != Some(found)
        {
            refuse!(
                "the header declares {rows} × {columns} numbers of {} bytes, but {found} bytes \
                 follow; the file may be cut short, or hold several arrays",
                element.size
            );
        }
        if found == 0 {
            refuse!("the array is empty");
        }
        Ok(Self { rows, columns, axes, element, is_by_column, bytes, start })
    }

    /// An element as it is stored, unless it is infinite or not a number.
    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> Option<Dyadic> {
        let index =
            if self.is_by_column { column * self.rows + row } else { row * self.columns + column };
        let size = self.element.size;
        let bytes = &self.bytes[self.start + index * size..][..size];
        match bytes.try_into() {
            // The usual type is compiled with its constants.
            Ok(double) if self.element == Element::DOUBLE => Dyadic::of(f64::from_le_bytes(double)),
            _ => self.element.value(bytes),
        }
    }
}

fn damaged() -> Error {
    Error::input("the header of this .npy file is damaged, or of an unknown version; save it again")
}

/// The header, and where the elements start.
fn header(bytes: &[u8]) -> Option<(String, usize)> {
    let (length, rest) = match *bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return None,
    };
    let (header, elements) = rest.split_at_checked(length.try_into().ok()?)?;
    Some((String::from_utf8_lossy(header).into_owned(), bytes.len() - elements.len()))
}

/// The header from the value of `key` on.
fn entry<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    let after = header.split_once(key)?.1.strip_prefix(['\'', '"'])?;
    Some(after.trim_start().strip_prefix(':')?.trim_start())
}

/// `(3,)`, `(3, 2)`, or Python 2's `(3L, 2L)`.
fn shape(text: &str) -> Option<Vec<usize>> {
    let lengths = text.strip_prefix('(')?.split_once(')')?.0.split(',').map(str::trim);
    lengths.filter(|it| !it.is_empty()).map(|it| it.trim_end_matches('L').parse().ok()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rounded(description: &str, bytes: &[u8]) -> Option<f64> {
        let value = Element::described(description).unwrap().value(bytes)?;
        let half = value.exponent / 2;
        let size = value.mantissa as f64 * 2f64.powi(half) * 2f64.powi(value.exponent - half);
        Some(if value.is_negative { -size } else { size })
    }

    #[test]
    fn elements_have_the_value_that_the_processor_gives_them() {
        let mut random = fastrand::Rng::with_seed(1);
        let edges = [0, 1, u64::MAX, 1 << 63, 1 << 52, 0x7ff << 52, 0xff << 23];
        for bits in edges.into_iter().chain(std::iter::repeat_with(|| random.u64(..)).take(5000)) {
            let double = f64::from_bits(bits);
            let single = f32::from_bits(bits as u32);
            let finite = |value: f64| value.is_finite().then_some(value);
            assert_eq!(rounded("<f8", &double.to_le_bytes()), finite(double));
            assert_eq!(rounded(">f4", &single.to_be_bytes()), finite(single.into()));
            assert_eq!(rounded(">i2", &(bits as i16).to_be_bytes()), Some((bits as i16).into()));
            assert_eq!(rounded("<i8", &bits.to_le_bytes()), Some(bits as i64 as f64));
            assert_eq!(rounded("<u8", &bits.to_le_bytes()), Some(bits as f64));
        }
    }

    #[test]
    fn halves_have_their_standard_values() {
        for (bits, value) in [
            (0x3c00u16, Some(1.0)),
            (0xc000, Some(-2.0)),
            (0x7bff, Some(65504.0)),
            (0x0001, Some(2f64.powi(-24))),
            (0x7c00, None),
        ] {
            assert_eq!(rounded("<f2", &bits.to_le_bytes()), value);
        }
    }
}
