//! The flags of `certify kronecker`.

use super::shared::{Configuration, Cubic, LISTS, MEASURE, Measure, Supremum};
use crate::input::Spec;

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true, after_help = format!(
        "{LISTS}\n\nExample:\n  meshcert certify kronecker --family cross --sizes 2..1e12 -o cross.json"
    ))]
pub struct Flags {
    #[command(flatten)]
    field: Cubic,
    #[command(flatten)]
    configuration: Configuration,
    /// The numbers of points to measure on the torus; a range means every size in it
    #[arg(long, value_name = "LIST", help_heading = MEASURE)]
    sizes: Option<String>,
    /// Add the Diophantine screening score, truncated at Q and H (the paper's is 10000,40)
    #[arg(long, value_name = "Q,H", help_heading = MEASURE)]
    screen: Option<String>,
    #[command(flatten)]
    supremum: Supremum,
    #[command(flatten)]
    measure: Measure,
}

impl Flags {
    pub fn spec(&self) -> Spec {
        let shared = self.measure.added_to(self.configuration.added_to(self.field.spec()));
        Spec {
            sizes: self.sizes.clone(),
            screen: self.screen.clone(),
            ..self.supremum.added_to(shared)
        }
    }
}
