//! From bytes to text: encodings and line ends.

use encoding_rs::WINDOWS_1252;

use super::binary::refuse_binary;
use super::npy::{self, Array};
use crate::error::{Error, Result};
use crate::input::wording::refuse;

/// What a file of numbers holds.
pub enum Contents {
    Array(Array),
    Text {
        text: String,
        /// Some bytes were not Unicode, so letters outside ASCII may be the wrong ones.
        is_legacy: bool,
    },
}

impl Contents {
    /// Numbers are spelt alike in every code page, so text need not be Unicode.
    pub fn of(bytes: Vec<u8>) -> Result<Self> {
        if bytes.starts_with(npy::MAGIC) {
            return Array::parse(bytes).map(Self::Array);
        }
        refuse_binary(&bytes)?;
        Ok(match String::from_utf8(normalized(bytes)?) {
            Ok(text) => Self::Text { text, is_legacy: false },
            Err(error) => Self::Text { text: from_legacy(error.as_bytes()), is_legacy: true },
        })
    }
}

/// UTF-8 or UTF-16, with or without a byte-order mark, as text whose lines end in `\n`.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    String::from_utf8(normalized(bytes)?).map_err(|error| {
        let line = line_at(error.as_bytes(), error.utf8_error().valid_up_to());
        Error::input(format!("line {line} is not UTF-8 or UTF-16; save the file as UTF-8"))
    })
}

/// `bytes` with UTF-16 turned into UTF-8, no byte-order mark, and `\n` for every line end.
fn normalized(bytes: Vec<u8>) -> Result<Vec<u8>> {
    // Every format here starts with an ASCII character, whose zero byte gives UTF-16 away.
    let mut bytes = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=255, 0, 0, 0, ..] => {
            refuse!("the file is UTF-32 or binary; save it as UTF-8 text")
        }
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
            refuse!("the file is compressed, or a spreadsheet; unpack it, or save it as plain text")
        }
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => from_utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => from_utf16(&bytes, u16::from_be_bytes)?,
        _ => bytes,
    };
    let marks = bytes.chunks(3).take_while(|chunk| *chunk == "\u{feff}".as_bytes()).count();
    bytes.drain(..3 * marks);
    if bytes.contains(&b'\r') {
        let mut after_return = false;
        bytes.retain_mut(|byte| {
            let second_half = after_return && *byte == b'\n';
            after_return = *byte == b'\r';
            if after_return {
                *byte = b'\n';
            }
            !second_half
        });
    }
    if bytes.contains(&0) {
        refuse!("the file is binary, not text");
    }
    Ok(bytes)
}

/// Keeps what is UTF-8, and takes each other byte as Windows-1252.
fn from_legacy(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>> {
    let (units, rest) = bytes.as_chunks();
    match char::decode_utf16(units.iter().copied().map(unit)).collect() {
        Ok(text) if rest.is_empty() => Ok(String::into_bytes(text)),
        _ => refuse!("the file starts as UTF-16 but is damaged or binary; save it as UTF-8 text"),
    }
}

/// The number of the line that holds the byte at `offset`.
pub fn line_at(text: &[u8], offset: usize) -> usize {
    1 + text.iter().take(offset).filter(|&&byte| byte == b'\n').count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let clean = "# ρ ≤ 𝜌\n\n1\n";
        for mark in ["", "\u{feff}"] {
            for end in ["\n", "\r\n", "\r"] {
                let text = format!("{mark}{}", clean.replace('\n', end));
                let utf16 = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
                for bytes in [text.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
                {
                    assert_eq!(decode(bytes).unwrap(), clean, "{text:?}");
                }
            }
        }
    }

    #[test]
    fn a_file_of_numbers_may_be_in_a_code_page() {
        let contents = Contents::of(b"# L\x92\xc9cuyer \xcf\x81\r\n1".to_vec()).unwrap();
        let Contents::Text { text, is_legacy: true } = contents else { panic!("not legacy text") };
        assert_eq!(text, "# L’Écuyer ρ\n1");
    }

    #[test]
    fn clean_text_is_not_copied() {
        let bytes = b"1\n2\n".to_vec();
        let address = bytes.as_ptr();
        let text = decode(bytes).unwrap();
        assert_eq!(text.as_ptr(), address);
    }

    #[test]
    fn what_is_not_text_is_refused() {
        for (bytes, cause) in [
            (&b"1\r\n# L'\xc9cuyer\n"[..], "line 2 is not UTF-8"),
            (b"\xff\xfe1\x002", "damaged"),
            (b"\xff\xfe\x00\xd81\x00", "damaged"),
            (b"\xff\xfe\x00\x001\x00\x00\x00", "UTF-32"),
            (b"\x1f\x8b\x08", "compressed"),
            (b"12\x003", "binary"),
        ] {
            let message = decode(bytes.to_vec()).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
