//! Complex numbers, as an interval for each part.

use std::ops::Mul;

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

    pub fn abs(&self) -> Interval {
        self.re.hypot(&self.im)
    }
}

impl Mul<&Complex> for &Complex {
    type Output = Complex;

    fn mul(self, other: &Complex) -> Complex {
        let re = &self.re * &other.re - &self.im * &other.im;
        let im = &self.re * &other.im + &self.im * &other.re;
        Complex { re, im }
    }
}
