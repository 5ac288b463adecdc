//! The flags of `certify nested`.

use super::shared::{Configuration, LISTS, MEASURE, Measure, Quadratic, Supremum};
use crate::input::Spec;

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true, after_help = format!(
        "{LISTS}\n\nExample:\n  meshcert certify nested --family korobov -d 4 --euclidean 1..3 -o k4.json"
    ))]
pub struct Flags {
    #[command(flatten)]
    field: Quadratic,
    #[command(flatten)]
    configuration: Configuration,
    /// The levels m, with p^m points, to measure on the torus [default: 1..7]
    #[arg(long, value_name = "LIST", help_heading = MEASURE)]
    levels: Option<String>,
    #[command(flatten)]
    supremum: Supremum,
    #[command(flatten)]
    measure: Measure,
}

impl Flags {
    pub fn spec(&self) -> Spec {
        let shared = self.measure.added_to(self.configuration.added_to(self.field.spec()));
        Spec { levels: self.levels.clone(), ..self.supremum.added_to(shared) }
    }
}
