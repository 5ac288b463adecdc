//! LDData's keywords. The first line of a file starts with the one that names its format.

use super::lines::Line;

/// Those that give neither a vector nor points.
const OTHERS: [&str; 5] = ["plattice", "shiftmod1", "dshift", "nuscramble", "lmscramble"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keyword {
    Lattice,
    DigitalNet,
    Sobol,
    /// A polynomial lattice rule or a randomization.
    Other,
}

impl Keyword {
    /// `# Sobol points` and `# lattice by CBC` are also what anyone may write above a table or a
    /// vector, so they count only where `has_header` says that the numbers agree.
    pub fn of(first: &Line, has_header: bool) -> Option<Self> {
        if !first.data().is_empty() {
            return None;
        }
        let word = first.comment.split(|letter: char| !letter.is_alphanumeric()).next()?;
        let has_more = word.len() < first.comment.len();
        match word.to_lowercase().as_str() {
            "lattice" | "sobol" if has_more && !has_header => None,
            "lattice" => Some(Self::Lattice),
            "dnet" => Some(Self::DigitalNet),
            "sobol" | "soboljk" => Some(Self::Sobol),
            // LatNet Builder writes no keyword.
            "parameters" if has_header && first.remarks("m_{j,c} for sobol") => Some(Self::Sobol),
            word => OTHERS.contains(&word).then_some(Self::Other),
        }
    }
}
