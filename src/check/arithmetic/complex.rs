//! Complex numbers, as an interval for each part.

use std::ops::{Mul, Sub};

use num_traits::Zero;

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

    /// Whether it is known to be real.
    pub fn is_real(&self) -> bool {
        self.im.lo.is_zero() && self.im.hi.is_zero()
    }

    pub fn is_apart_from_zero(&self) -> bool {
        self.re.is_apart_from_zero() || self.im.is_apart_from_zero()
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

impl Sub<&Complex> for &Complex {
    type Output = Complex;

    fn sub(self, other: &Complex) -> Complex {
        Complex { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}
