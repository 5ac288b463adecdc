//! The one place that reads files: encodings, line ends and the size limit.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs::WINDOWS_1252;

use super::npy::{self, Array};
use crate::certificate::Certificate;
use crate::certificate::limits::FILE_BYTES;
use crate::error::{Error, Result};
use crate::input::wording::refuse;

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// `path` as seen from `folder`.
pub fn located(folder: &Path, path: &Path) -> PathBuf {
    let as_given = is_standard_input(path) || folder == Path::new(".");
    if as_given { path.to_owned() } else { folder.join(path) }
}

/// What messages call `path`.
pub fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// The [`decode`]d text of a file, or of standard input for `-`. Errors name the file.
pub fn read_text(path: &Path) -> Result<String> {
    read_bytes(path).and_then(decode).map_err(|error| error.about(name(path)))
}

/// A well-formed certificate, not yet verified. Errors name the file.
pub fn read_certificate(path: &Path) -> Result<Certificate> {
    let text = read_text(path)?;
    let certificate = match Certificate::from_json(&text) {
        Err(cause) if text.trim_start().starts_with(|first| first != '{') => Err(Error::input(
            format!("{cause}; a certificate is the JSON object that `meshcert certify` writes"),
        )),
        outcome => outcome.map_err(Error::from),
    };
    certificate.map_err(|error| error.about(name(path)))
}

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
    /// Of a file, or of standard input for `-`. Errors do not name the file.
    pub fn read(path: &Path) -> Result<Self> {
        Self::of(read_bytes(path)?)
    }

    /// Numbers are spelt alike in every code page, so text need not be Unicode.
    pub fn of(bytes: Vec<u8>) -> Result<Self> {
        if bytes.starts_with(npy::MAGIC) {
            return Array::parse(bytes).map(Self::Array);
        }
        Ok(match String::from_utf8(normalized(bytes)?) {
            Ok(text) => Self::Text { text, is_legacy: false },
            Err(error) => Self::Text { text: from_legacy(error.as_bytes()), is_legacy: true },
        })
    }
}

fn unreadable(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::NotFound => Error::input("no such file"),
        _ => Error::input(format!("cannot be read: {error}")),
    }
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    if is_standard_input(path) {
        return read_within(io::stdin().lock(), 0, FILE_BYTES);
    }
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if metadata.is_dir() {
        refuse!("this is a folder; name a file in it");
    }
    #[cfg(unix)]
    {
        // Pipes are read, so that `<(command)` works.
        use std::os::unix::fs::FileTypeExt;
        if metadata.file_type().is_char_device() || metadata.file_type().is_block_device() {
            refuse!("this is a device; name a file, or - for standard input");
        }
    }
    read_within(File::open(path).map_err(unreadable)?, metadata.len(), FILE_BYTES)
}

fn read_within(source: impl Read, expected: u64, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if expected <= limit {
        bytes.reserve_exact(usize::try_from(expected).unwrap_or(0));
        source.take(limit + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    if expected.max(bytes.len() as u64) > limit {
        refuse!("the file is past the limit of {} MB", limit >> 20);
    }
    Ok(bytes)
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

    #[test]
    fn folders_devices_and_long_files_are_refused() {
        let folder = tempfile::tempdir().unwrap();
        let message = |path: &Path| read_text(path).unwrap_err().to_string();
        assert!(message(folder.path()).contains("a folder"));
        assert!(message(&folder.path().join("absent")).ends_with("absent: no such file"));
        #[cfg(unix)]
        assert!(message(Path::new("/dev/zero")).contains("a device"));
        assert!(read_within(io::empty(), 101, 100).is_err());
        assert!(read_within(io::repeat(b'1'), 0, 100).is_err());
        assert_eq!(read_within(io::repeat(b'1').take(100), 0, 100).unwrap().len(), 100);
    }
}
