//! The theorems of lattices measured on the torus, level by level.

use std::fmt::Display;

use super::script::{Script, Theorem, numeral, square};
use crate::certificate::Metric::Periodic;
use crate::certificate::{Integer, LatticeProblem, Pair, Ranges, limits, pair_count};
use crate::report::fact::{Fact, singles};
use crate::report::profile::worst_of;
use crate::report::wording;

/// A file lists no more bases than this, to stay short.
const ROWS: usize = 256;

/// Coq's integers are lists of bits. Testing a basis for a size of b bits takes about b² steps, and
/// finding one b³. These limits on the sums keep each theorem to some seconds.
const TESTING_STEPS: u64 = 1 << 21;
const FINDING_STEPS: u64 = 1 << 28;

/// Small sizes cost as much as if they had this many more bits.
const OVERHEAD_BITS: u64 = 16;

/// A stored basis and its radii.
struct Row<'a> {
    pair: Pair,
    level: u32,
    basis: &'a [[Integer; 2]; 2],
    separation: &'a Fact<'a>,
    covering: &'a Fact<'a>,
    ratio: &'a Fact<'a>,
}

/// The worst pair, of a vector that is too long to write out.
pub fn pair_of_long_vector(facts: &[Fact], dimension: usize) -> Option<Pair> {
    let ratios = singles(facts, Periodic.mesh_ratio());
    if dimension > limits::DIMENSION { worst_of(ratios)?.pair() } else { None }
}

pub fn write(script: &mut Script, problem: &LatticeProblem) {
    let vector = script.coordinates(&problem.vector);
    define(script, numeral(&problem.base.value()), &vector);
    measured(script, &problem.base, vector.len(), &problem.levels);
    script.leave_out(
        "the worst ratio of each level and of each prefix, and the coincident coordinates",
    );
}

pub fn define(script: &mut Script, base: impl Display, vector: &[Integer]) {
    script.define("base", "Z", base);
    script.define_list("vector", "Z", vector.iter().map(|part| numeral(&part.value())));
}

/// The worst ratio and the stored radii, as far as Coq can evaluate them in seconds.
pub fn measured(script: &mut Script, base: &Integer, dimension: usize, levels: &Ranges) {
    let mut rows = rows(script);
    let Some(worst) = worst_of(rows.iter().map(|row| row.ratio)) else { return };
    let is_worst = |row: &Row| row.ratio.is_at_place_of(worst);
    script.require("LatticeTest");
    script.cover(Periodic.quantities());

    if !worst.value.is_infinite() {
        let steps: u64 = levels.levels().into_iter().map(|level| bits(base, level).pow(3)).sum();
        if steps.saturating_mul(pair_count(dimension) as u64) <= FINDING_STEPS {
            none_is_worse(script, worst, levels);
        } else {
            let levels = wording::levels(levels);
            script.leave_out(format!(
                "that no periodic mesh ratio of {levels} is above that of worst_ratio, which would \
                 take Coq too long"
            ));
        }
    }
    rows.iter().filter(|row| is_worst(row)).for_each(|row| worst_ratio(script, row));

    let steps: u64 = rows.iter().map(|row| bits(base, row.level).pow(2)).sum();
    if rows.len() > 1 && (rows.len() > ROWS || steps > TESTING_STEPS) {
        let count = rows.len();
        script
            .leave_out(format!("the periodic radii of all but the worst of {count} stored bases"));
        rows.retain(is_worst);
    }
    stored_radii(script, &rows);
}

fn bits(base: &Integer, level: u32) -> u64 {
    base.value().pow(level).bits() + OVERHEAD_BITS
}

fn rows<'a>(script: &Script<'a>) -> Vec<Row<'a>> {
    let [separations, coverings, ratios] =
        Periodic.quantities().map(|quantity| singles(script.facts, quantity));
    let rows =
        separations.zip(coverings).zip(ratios).filter_map(|((separation, covering), ratio)| {
            Some(Row {
                pair: ratio.pair()?,
                level: ratio.level?,
                basis: ratio.basis?,
                separation,
                covering,
                ratio,
            })
        });
    rows.collect()
}

fn basis(rows: &[[Integer; 2]; 2]) -> String {
    let [[a, b], [c, d]] =
        rows.each_ref().map(|row| row.each_ref().map(|entry| numeral(&entry.value())));
    format!("(({a},{b}), ({c},{d}))")
}

fn none_is_worse(script: &mut Script, worst: &Fact, levels: &Ranges) {
    script.paragraph("The levels that were measured on the torus.", "");
    script.define_list("levels", "Z", levels.levels());
    script.prove(Theorem {
        name: "measured_levels",
        meaning: "The periodic mesh ratio of every pair at these levels (Lemma 5).",
        statement: format!(
            "  forall m, In m levels -> every_pair vector (fun y z =>
    mesh_ratio_le torus (lattice (base ^ m) y z) (sqrt {}))",
            square(worst)
        ),
        by: "ratio_bound".to_owned(),
    });
}

fn worst_ratio(script: &mut Script, row: &Row) {
    let [i, j] = script.numbered(row.pair);
    let start = format!("  at_pair vector {i} {j} (fun y z =>\n   ");
    let lattice = format!("(lattice (base ^ {}) y z)", row.level);
    let value = format!("The worst periodic mesh ratio, {}.", row.ratio.related(wording::DIGITS));
    script.prove(if row.ratio.value.is_infinite() {
        Theorem {
            name: "worst_ratio",
            meaning: "Two points coincide, so the mesh ratio is infinite.",
            statement: format!("{start} forall rho, ~ mesh_ratio_le torus {lattice} rho)"),
            by: "infinite_ratio".to_owned(),
        }
    } else {
        Theorem {
            name: "worst_ratio",
            meaning: &value,
            statement: format!(
                "{start} mesh_ratio_is torus {lattice} (sqrt {}))",
                square(row.ratio)
            ),
            by: format!("exact_ratio {}%Z", basis(row.basis)),
        }
    });
}

fn stored_radii(script: &mut Script, rows: &[Row]) {
    let lines = rows.iter().map(|row| {
        let [i, j] = script.numbered(row.pair);
        let radii = [row.separation, row.covering].map(square).join(", ");
        format!("  ({i}, {j}, {}, {}, {radii})", row.level, basis(row.basis))
    });
    let table = format!("Definition stored := [\n{}]%Z.\n", lines.collect::<Vec<_>>().join(";\n"));
    script.paragraph(
        "A pair, a level, a reduced basis, and the squares of q and h on the torus.",
        &table,
    );
    script.prove(Theorem {
        name: "stored_radii",
        meaning: "Those are the exact radii (Lemma 5). The mesh ratio is their quotient.",
        statement: "  forall i j m basis (q2 h2 : Q), In (i, j, m, basis, q2, h2) stored ->
  at_pair vector i j (fun y z =>
    separation_is torus (lattice (base ^ m) y z) (sqrt q2) /\\
    covering_is torus (lattice (base ^ m) y z) (sqrt h2))"
            .to_owned(),
        by: "stored_radii".to_owned(),
    });
}
