//! The theorems of a nested design in a cubic field, in triples of coordinates.

use super::script::{Script, Theorem};
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::Quantity::{AllLevelsBound, ScaledCovering, ScaledSeparation};
use crate::certificate::{Integer, LongDirection, NestedField};

/// A decimal place takes no more binary places than this.
const BITS_OF_A_DIGIT: usize = 4;

pub fn write(script: &mut Script, field: &NestedField, directions: &[LongDirection]) {
    let NestedField { polynomial, prime, root } = field;
    let directions = script.coordinates(directions);
    let places = script.places(polynomial, directions.iter().flat_map(LongDirection::parts));
    let lists = directions.iter().map(|direction| {
        let parts: Vec<_> = direction.parts().iter().map(Integer::as_str).collect();
        format!("[{}]", parts.join(";"))
    });
    script.require("CubicTest");
    script.define_list("polynomial", "Z", polynomial.coefficients().iter().rev());
    script.define_list("directions", "(list Z)", lists);

    let lifts = format!("lifts polynomial {prime} {root}");
    let [q, h_torus, h_cube, rho_torus, rho_cube] = script
        .bounds([
            ScaledSeparation,
            ScaledCovering(Periodic),
            ScaledCovering(Euclidean),
            AllLevelsBound(Periodic),
            AllLevelsBound(Euclidean),
        ])
        .expect("every set has its bounds");
    script.prove(Theorem {
        name: "every_level",
        meaning: "The radii and the mesh ratio of every triple at every level (Lemma 46).",
        statement: format!(
            "  forall m, (1 <= m)%Z -> for_the ({lifts} m) (fun r =>
  every_triple directions (fun triple => let P := lattice_of ({prime} ^ m) (map (evaluate r) triple) in
    for_the (fun L => L * L * L = size P) (fun L =>
      separation_ge (periodic [1; 1; 1]) P ({q} / L) /\\
      separation_ge cube P ({q} / L) /\\
      covering_le (periodic [1; 1; 1]) P ({h_torus} / L) /\\
      covering_le cube P ({h_cube} / L)) /\\
    mesh_ratio_le (periodic [1; 1; 1]) P {rho_torus} /\\
    mesh_ratio_le cube P {rho_cube}))"
        ),
        by: format!("every_level {}", BITS_OF_A_DIGIT * places),
    });
    script.prove(Theorem {
        name: "nestedness",
        meaning: "Each level is contained in every later one (Lemma 3).",
        statement: format!(
            "  forall m n r s, (1 <= m <= n)%Z -> {lifts} m r -> {lifts} n s -> forall k,
    point_of (lattice_of ({prime} ^ m) (map (evaluate r) directions)) k =
    point_of (lattice_of ({prime} ^ n) (map (evaluate s) directions)) ({prime} ^ (n - m) * k)"
        ),
        by: "nestedness".to_owned(),
    });
    script.leave_out_constants_of("triple's own bounds (see --coordinates)");
    script.leave_out("the stored lifts and bases");
    script.leave_out(format!("that {prime} is prime, which no theorem needs"));
}
