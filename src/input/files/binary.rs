//! Binary formats that are not read, each with a way to convert it.

use crate::error::Result;
use crate::input::wording::refuse;

const FROM_R: &str = "in R, `load` or `readRDS` it and save the table with `write.csv`";
const FROM_MATLAB: &str = "in MATLAB, `load` it and save the matrix with `writematrix`";
const FROM_SHEET: &str = "save the sheet as CSV";

/// How a file starts, what else it holds, its format, and the remedy. The first that fits counts.
const FORMATS: [(&[u8], &[u8], &str, &str); 16] = [
    (b"PK\x03\x04", b"xl/workbook", "an Excel workbook (xlsx)", FROM_SHEET),
    (b"PK\x03\x04", b"opendocument", "an OpenDocument spreadsheet (ods)", FROM_SHEET),
    (
        b"PK\x03\x04",
        b".npy",
        "NumPy's archive of arrays (npz)",
        "unzip it and give one .npy file, or save one array with `numpy.save`",
    ),
    (b"PK\x03\x04", b"", "a zip archive", "unzip it, or if it is a spreadsheet, save it as CSV"),
    (b"\xd0\xcf\x11\xe0", b"", "an Excel workbook (xls)", FROM_SHEET),
    (b"MATLAB ", b"MAT-file", "a MATLAB file (mat)", FROM_MATLAB),
    (b"\x89HDF", b"", "HDF5", "read it with h5py and save one array with `numpy.save`"),
    (b"PAR1", b"", "Parquet", "convert it with `pandas.read_parquet(FILE).to_csv(NEW)`"),
    (b"ARROW1", b"", "Feather", "convert it with `pandas.read_feather(FILE).to_csv(NEW)`"),
    (b"RDX", b"", "R's data (rda)", FROM_R),
    (b"X\n\0\0", b"", "R's data (rds)", FROM_R),
    (b"\x80\x04\x95", b"", "a Python pickle", "load it and save the array with `numpy.save`"),
    (b"\x80\x05\x95", b"", "a Python pickle", "load it and save the array with `numpy.save`"),
    (b"\x1f\x8b", b"", "compressed with gzip (gz)", "unpack it with `gunzip`"),
    (b"BZh", b"1AY&SY", "compressed with bzip2 (bz2)", "unpack it with `bunzip2`"),
    (b"\xfd7zXZ", b"", "compressed with xz", "unpack it with `unxz`"),
];

/// Refuses a file of one of those formats.
pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let holds = |part: &[u8]| part.is_empty() || bytes.windows(part.len()).any(|it| it == part);
    let found = FORMATS.iter().find(|(start, part, ..)| bytes.starts_with(start) && holds(part));
    // A header may start with `PAR1` too.
    let is_binary = |_: &_| bytes.iter().any(|byte| matches!(byte, 0..=8 | 0x1f));
    let Some((_, _, format, remedy)) = found.filter(is_binary) else { return Ok(()) };
    if COMPRESSED.iter().any(|start| bytes.starts_with(start)) {
        refuse!("the file is {format}; {remedy}, or if it is R's data (rda, rds), then {FROM_R}");
    }
    refuse!("the file is {format}, which is not read; {remedy}")
}

/// R compresses its data in any of these ways.
const COMPRESSED: [&[u8]; 3] = [b"\x1f\x8b", b"BZh", b"\xfd7zXZ"];
