//! Points as CSV and NumPy's `.npy`.

use std::io::{self, Write};
use std::str::FromStr;

use num_traits::ToPrimitive;

use super::design::Selection;
use super::source::Points;
use crate::certificate::quoted;
use crate::report::escape;

/// Hears how many points are written, and of how many.
pub type Progress<'a> = &'a dyn Fn(usize, usize);

/// The range that [0, 1) is stretched to in one column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    low: f64,
    high: f64,
}

impl FromStr for Scale {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let plain = text.replace('−', "-");
        let ends = plain.split_once(':').or_else(|| plain.split_once(".."));
        // In `0...5` the third dot could belong to either end.
        let ends = ends.filter(|_| !plain.contains("..."));
        let number = |text: &str| text.trim().parse::<f64>().ok();
        match ends.and_then(|(low, high)| number(low).zip(number(high))) {
            None => Err(format!("{} is not a range such as -1:1 or 0..2.5", quoted(text))),
            Some((low, high)) if !(high - low).is_finite() => {
                Err(format!("the range {} must have a finite length", quoted(text)))
            }
            Some((low, high)) if low >= high => {
                Err(format!("the range {} must go from low to high", quoted(text)))
            }
            Some((low, high)) => Ok(Self { low, high }),
        }
    }
}

/// `scales` is empty, or repeats along the rows. Only a table's 1 reaches the upper end.
fn stretch(block: &mut [f64], scales: &[Scale]) {
    for (value, Scale { low, high }) in block.iter_mut().zip(scales.iter().cycle()) {
        let inside = (low + *value * (high - low)).min(high.next_down());
        *value = if *value == 1.0 { *high } else { inside };
    }
}

/// Stretches the points block by block, and writes the bytes that `encode` appends for each.
fn write_blocks(
    out: &mut dyn Write,
    points: Points,
    scales: &[Scale],
    progress: Progress,
    mut encode: impl FnMut(&[f64], &mut Vec<u8>),
) -> io::Result<()> {
    let dimension = points.dimension();
    let total = points.size_hint().0;
    let mut done = 0;
    let mut bytes = Vec::new();
    points.try_blocks(|block| {
        stretch(block, scales);
        bytes.clear();
        encode(block, &mut bytes);
        done += block.len() / dimension;
        progress(done, total);
        out.write_all(&bytes)
    })
}

fn write_names(out: &mut dyn Write, names: &[String]) -> io::Result<()> {
    if names.is_empty() {
        return Ok(());
    }
    writeln!(out, "{}", names.iter().map(|name| escape::csv(name)).collect::<Vec<_>>().join(","))
}

/// One point a line, each number the shortest that reads back as the same double.
pub fn write_csv(
    out: &mut dyn Write,
    points: Points,
    names: &[String],
    scales: &[Scale],
    progress: Progress,
) -> io::Result<()> {
    write_names(out, names)?;
    let dimension = points.dimension();
    let mut digits = zmij::Buffer::new();
    write_blocks(out, points, scales, progress, |block, text| {
        for point in block.chunks_exact(dimension) {
            for &value in point {
                text.extend_from_slice(digits.format_finite(value).as_bytes());
                text.push(b',');
            }
            text.pop();
            text.push(b'\n');
        }
    })
}

/// As CSV, with fractions in lowest terms. The selection must be of a lattice.
pub fn write_fractions(
    out: &mut dyn Write,
    selection: &Selection,
    names: &[String],
    progress: Progress,
) -> io::Result<()> {
    write_names(out, names)?;
    let lattice = selection.lattice.as_ref().expect("only a lattice has fractions");
    let count = selection.count.to_usize().unwrap_or(usize::MAX);
    lattice.fractions(&selection.start).take(count).enumerate().try_for_each(|(done, point)| {
        progress(done, count);
        let cells: Vec<_> = point.iter().map(|[above, below]| format!("{above}/{below}")).collect();
        writeln!(out, "{}", cells.join(","))
    })
}

/// Version 1.0 of the format: little-endian doubles, one point a row.
pub fn write_npy(
    out: &mut dyn Write,
    points: Points,
    scales: &[Scale],
    progress: Progress,
) -> io::Result<()> {
    const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
    // Any shape fits, and the data start at a multiple of 64 bytes.
    const HEADER: u16 = 128 - 10;
    let shape = (points.remaining, points.dimension());
    let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': {shape:?}, }}");
    out.write_all(&[MAGIC, &HEADER.to_le_bytes()].concat())?;
    writeln!(out, "{header:width$}", width = usize::from(HEADER) - 1)?;
    write_blocks(out, points, scales, progress, |block, bytes| {
        bytes.extend(block.iter().flat_map(|value| value.to_le_bytes()));
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_read_or_refused_with_their_cause() {
        for text in ["-1.5:20", "−1.5 .. 2e1"] {
            assert_eq!(text.parse(), Ok(Scale { low: -1.5, high: 20.0 }));
        }
        for (text, cause) in [
            ("1", "not a range"),
            ("0...5", "not a range"),
            ("0:1:2", "not a range"),
            ("1:1", "low to high"),
            ("0:inf", "finite"),
            ("nan:1", "finite"),
            ("-1e308:1e308", "finite"),
        ] {
            assert!(text.parse::<Scale>().unwrap_err().contains(cause), "{text}");
        }
    }

    #[test]
    fn a_stretched_value_stays_below_the_upper_end() {
        let mut block = [0.0, 0.25, 1.0_f64.next_down(), 0.5];
        stretch(&mut block, &["100:101".parse().unwrap(), "-4:4".parse().unwrap()]);
        assert_eq!(block, [100.0, -2.0, 101.0_f64.next_down(), 0.0]);
    }
}
