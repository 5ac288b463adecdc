//! Complex numbers, as an interval for each part.

use crate::check::arithmetic::interval::Interval;

#[derive(Clone)]
pub struct Complex {
    pub re: Interval,
    pub im: Interval,
}

impl Complex {
    pub fn real(re: &Interval) -> Self {
        Self { re: re.clone(), im: re.constant(0) }
    }

    pub fn times(&self, other: &Self) -> Self {
        let re = self.re.times(&other.re).minus(&self.im.times(&other.im));
        let im = self.re.times(&other.im).plus(&self.im.times(&other.re));
        Self { re, im }
    }

    pub fn abs(&self) -> Interval {
        self.re.hypot(&self.im)
    }
}
