//! The flags of `certify kronecker`.

use super::shared::{Configuration, Cubic, DIRECTIONS, LISTS, MEASURE, Measure, Supremum};
use crate::input::{Spec, kronecker_families};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true, after_help = format!(
        "{LISTS}\n\nExamples:\n  meshcert certify kronecker --family cross --sizes 2..1e12 -o cross.json\n  \
         meshcert certify kronecker --alpha \"sqrt(2),sqrt(3)\" --sizes 1000 --euclidean -o roots.json"
    ))]
#[command(mut_arg("family", |family| family
    .value_parser(kronecker_families())
    .help("One of the paper's families, the catalogue's best design, or a classical vector")))]
pub struct Flags {
    #[command(flatten)]
    field: Cubic,
    #[command(flatten)]
    configuration: Configuration,
    /// Any vector, in place of a field: "sqrt(2),2^(1/3),1/3,0.25,root(x^5-x-1)"
    #[arg(long, value_name = "X,Y,…", allow_hyphen_values = true, help_heading = DIRECTIONS)]
    alpha: Option<String>,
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
            alpha: self.alpha.clone(),
            sizes: self.sizes.clone(),
            screen: self.screen.clone(),
            ..self.supremum.added_to(shared)
        }
    }
}
