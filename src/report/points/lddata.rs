//! Generating vectors as LDData files.

use std::io::{self, Write};

use num_bigint::BigInt;

/// The bits of a double.
const PRECISION: u64 = f64::MANTISSA_DIGITS as u64;

/// The file travels without the run's messages, so a `notice` takes the place of "verified".
pub fn write_lddata(
    out: &mut dyn Write,
    modulus: &BigInt,
    vector: &[BigInt],
    notice: Option<&str>,
) -> io::Result<()> {
    writeln!(out, "# lattice")?;
    match notice {
        None => writeln!(out, "# The generating vector of a design verified by meshcert")?,
        Some(notice) => {
            writeln!(out, "# A generating vector written by meshcert\n# Notice: {notice}")?
        }
    }
    if let Some(limit) = limit_of_doubles(modulus) {
        writeln!(out, "# Notice: {limit}")?;
    }
    writeln!(out, "{} # dimensions\n{modulus} # points", vector.len())?;
    vector.iter().try_for_each(|component| writeln!(out, "{component}"))
}

/// A warning, if QMCPy cannot make all the points of a lattice in base 2, its only base.
///
/// It multiplies a component of `level` bits by a radical inverse of log₂ n bits. The product is
/// exact while it fits a double. Past that, the bits that are lost are those of the point.
pub fn limit_of_doubles(modulus: &BigInt) -> Option<String> {
    let level = modulus.trailing_zeros().filter(|&zeros| zeros + 1 == modulus.bits())?;
    let top_safe_level = PRECISION / 2;
    if level <= top_safe_level {
        return None;
    }
    let reliable = match PRECISION.saturating_sub(level) {
        0 => "no point but the origin".to_owned(),
        bits => format!("only the first 2^{bits} points"),
    };
    Some(format!(
        "QMCPy computes in doubles, so n points need level + log2(n) <= {PRECISION}: at level \
         {level}, {reliable} can be relied on; use --level {top_safe_level} or lower, or --format npy"
    ))
}
