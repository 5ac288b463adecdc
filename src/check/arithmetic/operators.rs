//! Each operator is defined once, on borrowed operands. These macros pass owned ones on to it.

/// For two operands of one type.
macro_rules! owned_too {
    ($type:ty: $($operator:ident $method:ident),*) => {$(
        impl $operator<$type> for &$type {
            type Output = $type;

            fn $method(self, other: $type) -> $type {
                self.$method(&other)
            }
        }

        impl $operator<&$type> for $type {
            type Output = $type;

            fn $method(self, other: &$type) -> $type {
                (&self).$method(other)
            }
        }

        impl $operator<$type> for $type {
            type Output = $type;

            fn $method(self, other: $type) -> $type {
                (&self).$method(&other)
            }
        }
    )*};
}

/// For an integer on the right.
macro_rules! owned_too_with_integers {
    ($type:ty: $($operator:ident $method:ident),*) => {$(
        impl<T: Into<num_bigint::BigInt>> $operator<T> for $type {
            type Output = $type;

            fn $method(self, integer: T) -> $type {
                (&self).$method(integer)
            }
        }
    )*};
}

pub(super) use {owned_too, owned_too_with_integers};
