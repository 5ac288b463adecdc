//! Points as CSV and NumPy's `.npy`.

use std::io::{self, Write};

use num_traits::ToPrimitive;

use super::design::Selection;
use super::scale::{Scale, stretch};
use super::source::Points;
use crate::report::escape;

/// Hears how many points are written, and of how many.
pub type Progress<'a> = &'a dyn Fn(usize, usize);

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
