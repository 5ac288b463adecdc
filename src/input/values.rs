//! Each flag's value read on its own, so that one wrong value does not hide the next.

use super::alpha::parse_alpha;
use super::directions::parse_directions;
use super::files::table::{parse_bounds, parse_picks};
use super::files::vector::parse_components;
use super::moduli::{parse_moduli, parse_modulus};
use super::numbers::{parse_integer, parse_list, parse_screen};
use super::spec::{Spec, flag};
use super::tolerance::parse_tolerance;
use crate::error::Error;

impl Spec {
    /// The values that are wrong whatever the other flags say. A spec with one does not resolve.
    pub(super) fn wrong_values(&self) -> Vec<Error> {
        let errors = [
            self.polynomial().err(),
            flag("--prime", &self.prime, parse_integer).err(),
            flag("--root", &self.root, parse_integer).err(),
            flag("--real-root", &self.real_root, parse_integer).err(),
            flag("--directions", &self.directions, parse_directions).err(),
            flag("--alpha", &self.alpha, |text| parse_alpha(text, &mut Vec::new())).err(),
            self.dimension().err(),
            flag("--levels", &self.levels, parse_list).err(),
            flag("--sizes", &self.sizes, parse_list).err(),
            flag("--screen", &self.screen, parse_screen).err(),
            flag("--tolerance", &self.tolerance, parse_tolerance).err(),
            flag("--columns", &self.columns, parse_picks).err(),
            flag("--bounds", &self.bounds, parse_bounds).err(),
            flag("--vector", &self.vector, parse_components).err(),
            flag("--korobov", &self.korobov, parse_integer).err(),
            flag("--points", &self.points, parse_moduli).err(),
            flag("--base", &self.base, parse_modulus).err(),
            self.height().err(),
            self.digits().err(),
        ];
        errors.into_iter().flatten().collect()
    }
}
