//! The choices of the local searches. They shape certificates, so no crate may change them.

/// Knuth's linear congruential generator for MMIX.
pub struct Random(pub u64);

impl Random {
    /// A number below `bound`, which is at most 2^32.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }
}
