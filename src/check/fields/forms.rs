//! Indefinite binary quadratic forms, and the cycle of reduced forms in a class (Lemma 26).

use std::iter::successors;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::check::geometry::planar::Basis;

/// a·x² + b·xy + c·y², with a positive discriminant that is no square. So a and c are not 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    pub a: BigInt,
    pub b: BigInt,
    pub c: BigInt,
}

impl Form {
    pub fn discriminant(&self) -> BigInt {
        &self.b * &self.b - 4 * &self.a * &self.c
    }

    fn at(&self, [x, y]: &[BigInt; 2]) -> BigInt {
        (&self.a * x + &self.b * y) * x + &self.c * y * y
    }

    /// The form in the basis u, v of a sublattice, over a `divisor` of all its values there.
    pub fn on_sublattice(&self, [u, v]: &Basis, divisor: &BigInt) -> Self {
        let a = self.at(u) / divisor;
        let c = self.at(v) / divisor;
        let at_sum = self.at(&[&u[0] + &v[0], &u[1] + &v[1]]) / divisor;
        Self { b: at_sum - &a - &c, a, c }
    }
}

/// The discriminant Δ that some forms share.
pub struct Discriminant {
    value: BigInt,
    /// ⌊√Δ⌋. An integer is below √Δ exactly when it is at most this.
    root: BigInt,
}

impl Discriminant {
    pub fn of(form: &Form) -> Self {
        let value = form.discriminant();
        Self { root: value.sqrt(), value }
    }

    /// |√Δ − 2|a|| < b < √Δ.
    fn is_reduced(&self, form: &Form) -> bool {
        let width = 2 * form.a.abs();
        form.b <= self.root && &width - &form.b <= self.root && self.root < width + &form.b
    }

    /// The form (c, b′, ·) of the same class, with the greatest b′ ≡ −b (mod 2c) up to max(|c|, √Δ).
    fn neighbour(&self, form: &Form) -> Form {
        let size = form.c.abs();
        let top = (&size).max(&self.root);
        let b = top - (top + &form.b).mod_floor(&(2 * &size));
        let c = (&b * &b - &self.value) / (4 * &form.c);
        Form { a: form.c.clone(), b, c }
    }

    /// A reduced form in the class of `form`.
    pub fn reduce(&self, mut form: Form) -> Form {
        while !self.is_reduced(&form) {
            form = self.neighbour(&form);
        }
        form
    }

    /// Every reduced form in the class of the reduced form `first`, once.
    pub fn cycle(&self, first: &Form) -> impl Iterator<Item = Form> {
        successors(Some(first.clone()), move |form| {
            Some(self.neighbour(form)).filter(|next| next != first)
        })
    }
}
