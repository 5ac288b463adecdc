//! The algebra that stating a problem takes. The checker establishes its results again on its own.

mod decimal;
mod order;
mod polynomial;
mod power;
mod primes;
mod roots;

pub use decimal::Decimal;
pub use order::relation;
pub use polynomial::Polynomial;
pub use power::Power;
pub use primes::{is_prime, primes_after, quadratic_roots};
pub use roots::{Inseparable, Located, RealRoot};
