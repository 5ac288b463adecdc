//! What a certificate says, in a few lines.

use serde_json::{Value, json};

use super::facts::{self, Fact, Scope};
use super::wording::{self, DIGITS};
use super::{Align, Bounds, Document, Format, Table};
use crate::certificate::{
    Certificate, Field, KroneckerProblem, Lattice, NestedProblem, Objective, Optimum, Ranges,
    Status,
};
use crate::check::Verified;

/// The statement proved: a title, then the field, the configuration, the range and the bounds.
/// It ends with a newline, and leaves the verdict ("verified") to the caller.
pub fn statement(verified: &Verified) -> String {
    document(verified.certificate()).render(Format::Text)
}

/// The same text for a certificate that the checker has not seen.
#[cfg(feature = "prove")]
pub fn unchecked_summary(certificate: &Certificate) -> String {
    let warning = "NOT VERIFIED: nothing below is proved until `meshcert verify` accepts it.";
    format!("{warning}\n{}", document(certificate).render(Format::Text))
}

/// `kind`, `problem` and `summary` as the certificate has them, and a search's `best`.
pub fn statement_json(verified: &Verified) -> Value {
    let kind = verified.certificate().kind();
    match verified.certificate() {
        Certificate::Nested(c) => json!({"kind": kind, "problem": c.problem, "summary": c.summary}),
        Certificate::Kronecker(c) => {
            json!({"kind": kind, "problem": c.problem, "summary": c.summary})
        }
        Certificate::Lattice(c) => {
            json!({"kind": kind, "problem": c.problem, "summary": c.summary})
        }
        Certificate::Optimum(c) => {
            json!({"kind": kind, "problem": c.problem, "summary": c.summary, "best": c.best})
        }
    }
}

pub(super) fn document(certificate: &Certificate) -> Document {
    let summary = facts::summary(certificate);
    match certificate {
        Certificate::Nested(certificate) => nested(&certificate.problem, &summary),
        Certificate::Kronecker(certificate) => kronecker(&certificate.problem, &summary),
        Certificate::Lattice(certificate) => lattice(certificate, &summary),
        Certificate::Optimum(certificate) => optimum(certificate, &summary),
    }
}

fn nested(problem: &NestedProblem, summary: &[Fact]) -> Document {
    let dimension = problem.directions.len();
    let mut document = Document::new(format!("Nested rank-1 lattices in {dimension} dimensions"));
    document.paragraph(wording::quadratic_field(&problem.field));
    document.paragraph(wording::directions(&problem.directions));
    let ranges = [Some(&problem.levels), problem.euclidean.as_ref()];
    let ranges = ranges.map(|ranges| ranges.map(wording::levels));
    document.table(worst(dimension, summary, |fact| label(fact, &ranges), wording::place));
    document
}

fn kronecker(problem: &KroneckerProblem, summary: &[Fact]) -> Document {
    let dimension = problem.directions.len();
    let mut document = Document::new(format!("Kronecker sequence in {dimension} dimensions"));
    document.paragraph(wording::cubic_field(&problem.field));
    document.paragraph(wording::directions(&problem.directions));
    let ranges = [&problem.sizes, &problem.euclidean].map(|list| list.as_ref().map(wording::sizes));
    document.table(worst(dimension, summary, |fact| label(fact, &ranges), wording::place));
    if let Some(screen) = problem.screen {
        document.paragraph(format!("The last is {}.", wording::screen(screen)));
    }
    document
}

fn lattice(certificate: &Lattice, summary: &[Fact]) -> Document {
    let problem = &certificate.problem;
    let (dimension, base) = (problem.vector.len(), &problem.base);
    let levels = problem.levels.with(problem.euclidean.as_ref()).levels();
    let (single, size) = (levels.len() == 1, base.value().pow(levels[0]));
    let mut document = Document::new(if single {
        let power = if levels == [1] { String::new() } else { format!("{base}^{} = ", levels[0]) };
        format!("Rank-1 lattice in {dimension} dimensions, with {power}{size} points")
    } else {
        format!("Rank-1 lattices in {dimension} dimensions, with {base}^m points at level m")
    });
    document
        .paragraph(format!("Generating vector: {}", wording::capped(&problem.vector, 10, ", ")));
    let range = |list: &Ranges| if single { format!("N = {size}") } else { wording::levels(list) };
    let ranges = [Some(&problem.levels), problem.euclidean.as_ref()].map(|list| list.map(range));
    let place =
        |fact: &Fact| wording::place(&Fact { level: fact.level.filter(|_| !single), ..*fact });
    let mut table = worst(dimension, summary, |fact| label(fact, &ranges), place);
    for prefix in certificate.summary.prefixes.iter().filter(|prefix| prefix.dimension < dimension)
    {
        let scope = Scope::Prefix(prefix.dimension);
        let fact = Fact::worst("periodic_mesh_ratio", scope, &prefix.periodic_mesh_ratio);
        let label = format!("periodic mesh ratio, first {} coordinates", prefix.dimension);
        table.row([label, fact.related(DIGITS), place(&fact)]);
    }
    document.table(table);
    if let Some(collision) = summary.iter().find(|fact| fact.value.is_infinite()) {
        let place = place(collision);
        document.paragraph(format!("Points collide, so the mesh ratio is infinite: {place}."));
    }
    let groups = &certificate.summary.coincident;
    if !groups.is_empty() {
        let groups: Vec<_> =
            groups.iter().map(|group| format!("{{{}}}", wording::capped(group, 8, ", "))).collect();
        let top =
            if single { String::new() } else { format!(" at level {}", problem.levels.last()) };
        let groups = wording::capped(&groups, 8, ", ");
        document.paragraph(format!("Coordinates that coincide up to sign{top}: {groups}"));
    }
    document
}

fn optimum(certificate: &Optimum, summary: &[Fact]) -> Document {
    let problem = &certificate.problem;
    let (construction, field) = match &problem.field {
        Field::Quadratic(field) => ("nested rank-1 lattices", wording::quadratic_field(field)),
        Field::Cubic(field) => ("a Kronecker sequence", wording::cubic_field(field)),
    };
    let dimension = problem.dimension;
    let mut document =
        Document::new(format!("Search for {construction} in {dimension} dimensions"));
    document.paragraph(field);
    document.paragraph(format!(
        "Pool: the {} {}directions of height at most {}",
        certificate.summary.pool_size,
        if matches!(problem.field, Field::Quadratic(_)) { "admissible " } else { "" },
        problem.height
    ));
    document
        .paragraph(format!("Cost of a pair: {}", objective(&problem.objective, &problem.field)));
    document.paragraph(wording::directions(&certificate.best.directions));
    let of_best: Vec<_> = summary.iter().filter(|fact| fact.pair.is_some()).copied().collect();
    document.table(worst(dimension, &of_best, |fact| label(fact, &[None, None]), wording::place));
    let optimum = Bounds::from(&certificate.summary.optimum);
    document.paragraph(match certificate.summary.status {
        Status::Optimal if optimum.square.is_some() => {
            "This configuration is optimal: none in the pool costs less.".to_owned()
        }
        Status::Optimal => format!(
            "This configuration is optimal to {} digits: none in the pool costs less than {}.",
            problem.digits, optimum.lo
        ),
        Status::Bracket => format!(
            "Only a bracket: the least cost in the pool lies in {}, and a better configuration may exist.",
            optimum.outward(DIGITS)
        ),
    });
    document
}

pub(super) fn objective(objective: &Objective, field: &Field) -> String {
    match (objective, field) {
        (Objective::Levels(list), _) => {
            format!("the worst periodic mesh ratio, {}", wording::levels(list))
        }
        (Objective::Sizes(list), _) => {
            format!("the worst periodic mesh ratio, {}", wording::sizes(list))
        }
        (Objective::AllLevels, _) => {
            "the bound on the periodic mesh ratio at every level".to_owned()
        }
        (Objective::Screen(screen), _) => wording::screen(*screen),
        (Objective::Algebraic, Field::Quadratic(_)) => "the algebraic constant D".to_owned(),
        (Objective::Algebraic, Field::Cubic(_)) => "the algebraic cost 1/κ".to_owned(),
        (Objective::Angle, _) => "1/sin of the angle between its directions".to_owned(),
    }
}

fn worst(
    dimension: usize,
    summary: &[Fact],
    label: impl Fn(&Fact) -> String,
    place: impl Fn(&Fact) -> String,
) -> Table {
    let heading = match dimension * (dimension - 1) / 2 {
        1 => "the one coordinate pair".to_owned(),
        pairs => format!("worst of the {pairs} coordinate pairs"),
    };
    let columns = [(heading.as_str(), Align::Prose), ("value", Align::Left), ("at", Align::Left)];
    let mut table = Table::new(columns);
    for fact in summary {
        table.row([label(fact), fact.related(DIGITS), place(fact)]);
    }
    table
}

/// `ranges` are what was measured on the torus and in the square.
fn label(fact: &Fact, ranges: &[Option<String>; 2]) -> String {
    let [torus, square] = ranges.each_ref().map(|range| range.as_deref().unwrap_or_default());
    match fact.quantity {
        "periodic_mesh_ratio" => return format!("periodic mesh ratio, {torus}"),
        "euclidean_mesh_ratio" => return format!("Euclidean mesh ratio, {square}"),
        "all_levels_periodic_bound" => "periodic mesh ratio, every level",
        "all_levels_euclidean_bound" => "Euclidean mesh ratio, every level",
        "theorem_periodic_bound" => "periodic, every level, by Goda's theorem",
        "theorem_euclidean_bound" => "Euclidean, every level, by Goda's theorem",
        "all_sizes_periodic_bound" => "periodic mesh ratio, every size",
        "all_sizes_euclidean_bound" => "Euclidean mesh ratio, every size",
        "algebraic_cost" => "algebraic cost",
        "diophantine_loss" => "screening score",
        name => name,
    }
    .to_owned()
}
