//! The theorems of a nested design.

use super::lattices;
use super::script::{Script, Theorem, numeral};
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::Quantity::{
    AllLevelsBound, TheoremBound, TheoremCovering, TheoremSeparation,
};
use crate::certificate::{Direction, Nested, NestedField};

const EVERY_LEVEL_AND_PAIR: &str = "  forall m, (1 <= m)%Z -> for_the (is_lift field m) (fun r =>
  every_pair directions (fun u v => let P := nested field m r u v in";

/// What holds at every level.
pub fn write(script: &mut Script, field: &NestedField, directions: &[Direction]) {
    let NestedField { polynomial, prime, root } = field;
    let [_, q1, q0] = polynomial.coefficients() else { unreachable!("the field is quadratic") };
    let directions = script.coordinates(directions);
    let places = script.places(polynomial, directions.iter().flat_map(Direction::parts));
    let record = format!("{{| q1 := {q1}; q0 := {q0}; prime := {prime}; root := {root} |}}");
    script.define("field", "quadratic", record);
    script.require("NestedTest");
    script.define_directions(&directions);

    if let Some([periodic, euclidean]) =
        script.bounds([AllLevelsBound(Periodic), AllLevelsBound(Euclidean)])
    {
        script.prove(Theorem {
            name: "every_level",
            meaning: "The mesh ratio of every pair at every level (Lemma 8).",
            statement: format!(
                "{EVERY_LEVEL_AND_PAIR}
    mesh_ratio_le torus P {periodic} /\\
    mesh_ratio_le square P {euclidean}))"
            ),
            by: format!("every_level {places}"),
        });
    }
    let by_d =
        [TheoremSeparation, TheoremCovering, TheoremBound(Periodic), TheoremBound(Euclidean)];
    if let Some([separation, covering, periodic, euclidean]) = script.bounds(by_d) {
        script.prove(Theorem {
            name: "paper_bounds",
            meaning: "Goda's bounds, which follow from the constant D (Lemma 7).",
            statement: format!(
                "{EVERY_LEVEL_AND_PAIR}
    separation_ge torus P ({separation} / sqrt (size P)) /\\
    separation_ge square P ({separation} / sqrt (size P)) /\\
    covering_le square P ({covering} / sqrt (size P)) /\\
    mesh_ratio_le torus P {periodic} /\\
    mesh_ratio_le square P {euclidean}))"
            ),
            by: format!("paper_bounds {places}"),
        });
    }
    script.prove(Theorem {
        name: "nestedness",
        meaning: "Each level is contained in every later one (Lemma 3).",
        statement: "  forall m n r s, (1 <= m <= n)%Z -> is_lift field m r -> is_lift field n s -> forall u v k,
    point_of (nested field m r u v) k = point_of (nested field n s u v) (prime field ^ (n - m) * k)"
            .to_owned(),
        by: "nestedness".to_owned(),
    });
    script.leave_out_constants();
    script.leave_out(format!("that {prime} is prime, which no theorem needs"));
}

/// The measured levels are lattices of the generating vector of the top level.
pub fn measured(script: &mut Script, certificate: &Nested) {
    let Some(top) = certificate.lifts.last() else { return };
    let vector = script.coordinates(&top.vector);
    script.paragraph(&format!("The generating vector of level {}.", top.level), "");
    lattices::define(script, "prime field", &vector);
    script.prove(Theorem {
        name: "generating_vector",
        meaning: "It generates the earlier levels too, so the theorems below are about the design.",
        statement: format!(
            "  forall m r, (1 <= m <= {})%Z -> is_lift field m r ->
  forall i j u v, is_pair directions i j u v ->
    at_pair vector i j (fun y z => nested field m r u v = lattice (base ^ m) y z)",
            top.level
        ),
        by: format!("generating_vector {}", numeral(&top.root.value())),
    });
    if certificate.lifts.len() > 1 {
        script.leave_out("the lifts and generating vectors below the top level");
    }
    lattices::measured(
        script,
        &certificate.problem.field.prime,
        vector.len(),
        &certificate.problem.levels,
    );
}
