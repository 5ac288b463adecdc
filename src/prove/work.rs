//! What arithmetic in long integers adds to the count of work.

use rug::Integer;

use crate::certificate::limits;
use crate::error::Result;
pub use crate::work::{Effort, Work};

/// The steps that comparing a corner with a bisector is worth in long integers.
const STEPS_OF_AN_EXACT_ONE: u64 = 128;

impl Work<'_> {
    /// Each of `count` corners is compared with a bisector, in a model with this `modulus`.
    pub fn spend_on_corners(&mut self, count: usize, modulus: &Integer) -> Result<()> {
        let length = limits::length(modulus.significant_bits().into());
        self.add(count as u64 * STEPS_OF_AN_EXACT_ONE * length)
    }

    /// Each of `count` points takes part in a few products of numbers as long as `longest`.
    pub fn spend_on_points(&mut self, count: usize, longest: &Integer) -> Result<()> {
        self.add(limits::exact_steps(count, longest.significant_bits().into()))
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::certificate::limits::WorkLimit;
    use crate::prove::geometry::Model;

    /// The refusal, if any, to measure 40 points in a speck within a thousand steps.
    fn refusal(mut effort: Effort) -> Option<String> {
        effort.steps = 1000;
        let (step, modulus) = ([3, 7].map(Integer::from), Integer::from(1) << 60);
        let mut model = Model::new(step.each_ref(), &modulus, effort);
        model.deepest_on_torus(40, Rational::ONE).err().map(|error| error.to_string())
    }

    #[test]
    fn a_measurement_stops_at_the_limit_and_names_its_remedy() {
        let kept = Effort::silent(WorkLimit::Kept);
        let of_sizes = refusal(kept).unwrap();
        assert!(of_sizes.contains("more steps than the limit of 1000 (--no-work-limit"));
        assert!(of_sizes.ends_with("choose other directions or sizes"), "{of_sizes}");
        assert!(refusal(kept.for_a_supremum()).unwrap().contains("with --sizes instead"));
        assert_eq!(refusal(Effort::silent(WorkLimit::Lifted)), None);
    }
}
