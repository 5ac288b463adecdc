//! Generating vectors as LDData files.

use num_bigint::BigInt;

use super::design::Selection;
use super::lattice::Lattice;
use crate::error::Result;
use crate::input::refuse;
use crate::report::Projections;

/// The bits of a double.
const PRECISION: u64 = f64::MANTISSA_DIGITS as u64;

/// The file of a whole lattice, and its notices. It travels without the run's messages, so it
/// repeats them, and a notice about the level takes the place of "verified".
pub fn lddata(selection: &Selection) -> Result<(String, Vec<String>)> {
    let whole = selection.lattice.as_ref().filter(|lattice| lattice.modulus == selection.count);
    let Some(Lattice { modulus, vector, .. }) = whole else {
        refuse!("an LDData file describes a whole lattice; use --level in place of --count");
    };
    let title = match selection.notice {
        None => "The generating vector of a design verified by meshcert",
        Some(_) => "A generating vector written by meshcert",
    };
    let notices: Vec<_> = selection.notice.iter().cloned().chain(qmcpy_warning(modulus)).collect();
    let mut file = format!("# lattice\n# {title}\n");
    let caveat = Projections::caveat([Projections::of(selection.verified.certificate())]);
    file.extend(caveat.map(|caveat| format!("# {caveat}\n")));
    file.extend(notices.iter().map(|notice| format!("# Notice: {notice}\n")));
    file += &format!("{} # dimensions\n{modulus} # points\n", vector.len());
    file.extend(vector.iter().map(|component| format!("{component}\n")));
    Ok((file, notices))
}

/// A warning, if QMCPy cannot make all the points of a lattice. Its only base is 2.
///
/// It multiplies a component of `level` bits by a radical inverse of log₂ n bits. The product is
/// exact while it fits a double. Past that, the bits that are lost are those of the point.
fn qmcpy_warning(modulus: &BigInt) -> Option<String> {
    let Some(level) = modulus.trailing_zeros().filter(|&zeros| zeros + 1 == modulus.bits()) else {
        return Some(format!(
            "QMCPy reads every generating vector in base 2, and {modulus} is no power of 2, so it \
             makes other points from this file, about which nothing is proved; use --format npy"
        ));
    };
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
