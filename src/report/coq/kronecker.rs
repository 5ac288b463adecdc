//! The theorems of a Kronecker design from a cubic field.

use super::script::{Script, Theorem};
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::Quantity::{
    AllSizesBound, AllSizesCovering, AllSizesSeparation, DualConstant, Kappa, KappaMin,
};
use crate::certificate::{Direction, KroneckerField};

const EVERY_PAIR: &str = "  for_the (is_theta field) (fun t => every_pair directions (fun u v =>";
const EVERY_SIZE: &str = "forall N, (2 <= N)%Z -> let P := kronecker t N u v in";

pub fn write(script: &mut Script, field: &KroneckerField, directions: &[Direction]) {
    let KroneckerField { polynomial, real_root } = field;
    let [_, c2, c1, c0] = polynomial.coefficients() else { unreachable!("the field is cubic") };
    let directions = script.coordinates(directions);
    let places = script.places(polynomial, directions.iter().flat_map(Direction::parts));
    let record = format!("{{| c2 := {c2}; c1 := {c1}; c0 := {c0}; real_root := {real_root} |}}");
    script.define("field", "cubic", record);
    script.define_directions(&directions);
    script.require("KroneckerTest");
    paper_inequality(script, places);
    every_size(script, places);
    script.leave_out_constants();
}

fn paper_inequality(script: &mut Script, places: usize) {
    let Some([kappa]) = script.bounds([Kappa]) else { return };
    script.cover([KappaMin]);
    script.prove(Theorem {
        name: "paper_inequality",
        meaning: "Goda's inequality, with the least κ (Lemma 9).",
        statement: format!("{EVERY_PAIR}\n    kappa_ge (alpha t u) (alpha t v) {kappa}))"),
        by: format!("kappa_bound {places}"),
    });
}

/// A search stores the bounds on the ratios alone.
fn every_size(script: &mut Script, places: usize) {
    let Some([periodic, euclidean]) =
        script.bounds([AllSizesBound(Periodic), AllSizesBound(Euclidean)])
    else {
        return;
    };
    let ratios =
        format!("mesh_ratio_le torus P {periodic} /\\\n      mesh_ratio_le square P {euclidean}");
    let radii =
        [DualConstant, AllSizesSeparation, AllSizesCovering(Periodic), AllSizesCovering(Euclidean)];
    let theorem = match script.bounds(radii) {
        Some([constant, separation, on_torus, in_square]) => Theorem {
            name: "every_size",
            meaning: "The dual constant, and the radii of every pair at every size (Lemmas 9 and 10).",
            statement: format!(
                "{EVERY_PAIR}
    dual_constant (alpha t u) (alpha t v) {constant} /\\
    {EVERY_SIZE}
      separation_ge torus P ({separation} / sqrt N) /\\
      separation_ge square P ({separation} / sqrt N) /\\
      covering_le torus P ({on_torus} / sqrt N) /\\
      covering_le square P ({in_square} / sqrt N) /\\
      {ratios}))"
            ),
            by: format!("every_size {places}"),
        },
        None => Theorem {
            name: "every_size",
            meaning: "The mesh ratio of every pair at every size (Lemmas 9 and 10).",
            statement: format!("{EVERY_PAIR}\n    {EVERY_SIZE}\n      {ratios}))"),
            by: format!("size_ratios {places}"),
        },
    };
    script.prove(theorem);
}
