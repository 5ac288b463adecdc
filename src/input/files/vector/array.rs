//! A generating vector in a NumPy array.

use num_bigint::BigInt;

use super::component::{FOR_POINTS, MOST_COMPONENTS};
use super::published::{Layout, Published};
use crate::error::Result;
use crate::input::files::npy::{Array, Dyadic};
use crate::input::wording::refuse;

pub fn vector(array: &Array) -> Result<Published> {
    let Array { rows, columns, .. } = *array;
    if array.axes > 2 {
        refuse!("the array has {} axes, but a vector has 1; {FOR_POINTS}", array.axes);
    }
    if rows > 1 && columns > 1 {
        refuse!("the array is {rows} × {columns}, but a vector is one row or column; {FOR_POINTS}");
    }
    if rows * columns > MOST_COMPONENTS {
        refuse!("the array is past the limit of {MOST_COMPONENTS} components");
    }
    let components = (0..rows * columns).map(|index| {
        let element = array.get(index / columns, index % columns);
        component(element).map_err(|error| error.about(format_args!("element {}", index + 1)))
    });
    Ok(Published::new(components.collect::<Result<_>>()?, Layout::List))
}

fn component(element: Option<Dyadic>) -> Result<BigInt> {
    let Some(stored) = element else { refuse!("it is not a finite number") };
    // Neighbouring floats of this size are more than 1 apart.
    if stored.exponent > 0 {
        refuse!("it is too large for its type of float, and may have lost digits; save integers");
    }
    let value = stored.reduced();
    if value.exponent < 0 {
        refuse!("it is not a whole number; {FOR_POINTS}");
    }
    if value.is_negative {
        refuse!("it is negative, perhaps by overflow; save components from 0 up");
    }
    Ok(BigInt::from(value.mantissa) << value.exponent)
}
