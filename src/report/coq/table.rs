//! The theorems of a table of points.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::Zero;

use super::boxes::Boxes;
use super::effort::{self, Effort, Rows};
use super::script::{Script, Theorem, definition, quotient, square};
use crate::certificate::Metric::{self, Euclidean, Periodic};
use crate::certificate::Radius::{Covering, MeshRatio, Separation};
use crate::certificate::{Column, Number, Projection, Quantity, Rational};
use crate::check::{Fraction, written_value};
use crate::error::Result;
use crate::input::refuse;
use crate::report::fact::{Fact, singles};
use crate::report::profile::worst_of;
use crate::report::rounding::{Rounding, round};
use crate::report::wording;

/// Boxes cannot prove an exact covering radius. Its upper end is raised by one part in 10^(this + 1),
/// and then rounded up to at most this many digits.
const EXACT_DIGITS: u32 = 10;

/// The longest side has 2^this units, as on the checker's grid, where the boxes are cut.
const GRID_BITS: u32 = 52;

/// Some columns of a table in one metric, with every number of rows from `first` to `last`.
pub struct Prefix<'a> {
    pub columns: Vec<&'a Column>,
    pub has_own_units: bool,
    pub metric: Metric,
    pub first: usize,
    pub last: usize,
}

/// What the certificate says of one prefix.
struct Measured<'a> {
    prefix: Prefix<'a>,
    projection: &'a Projection,
    separation: &'a Fact<'a>,
    covering: Option<&'a Fact<'a>>,
}

/// The enclosure of a covering radius that is stated, and what proves its two ends.
struct Enclosed {
    ends: [String; 2],
    digits: u32,
    hole: Vec<(BigInt, BigInt)>,
    boxes: Boxes,
}

type Proof<'a> = (&'a Measured<'a>, Option<Enclosed>);

pub fn write(script: &mut Script, table: &[Column], has_own_units: bool) -> Result<()> {
    let all = worst_first(script.facts, table, has_own_units);
    let proofs = within_the_limit(&all, script.digits);
    if proofs.is_empty() {
        let Measured { prefix, projection, .. } = &all[0];
        refuse!(
            "Coq would take over a minute for {} points in {projection}; certify fewer first rows \
             (--sizes) or fewer coordinates at once, or only q (--separation-only), or show fewer \
             --digits of h, which takes fewer boxes",
            prefix.last
        );
    }
    script.require("TableTest");
    define_columns(script, table, &proofs);
    define_advice(script, &proofs);
    for (number, (measured, enclosed)) in (1..).zip(&proofs) {
        measured.prove(script, number, enclosed.as_ref());
    }
    leave_out(script, &proofs, all.len());
    Ok(())
}

/// Every measurement. The worst in each quantity come first, those in the cube before the torus.
fn worst_first<'a>(
    facts: &'a [Fact],
    table: &'a [Column],
    has_own_units: bool,
) -> Vec<Measured<'a>> {
    let mut ranked = Vec::new();
    for metric in [Euclidean, Periodic] {
        let of = |radius| singles(facts, Quantity::Measured(metric, radius));
        let worst = [MeshRatio, Separation, Covering].map(|radius| worst_of(of(radius)));
        let mut coverings = of(Covering);
        for separation in of(Separation) {
            let projection = separation.projection.as_ref().expect("it is of one projection");
            let sizes = separation.span().expect("a table is measured at sizes");
            let [first, last] = [sizes.start(), sizes.end()]
                .map(|&size| size.try_into().expect("within the table"));
            let columns = projection.0.iter().map(|number| &table[number - 1]).collect();
            let prefix = Prefix { columns, has_own_units, metric, first, last };
            let is_here =
                |fact: &Option<&Fact>| fact.is_some_and(|own| own.is_at_place_of(separation));
            let rank = worst.iter().position(is_here);
            let measured = Measured { prefix, projection, separation, covering: coverings.next() };
            ranked.push(((rank.is_none(), metric == Periodic, rank), measured));
        }
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, measured)| measured).collect()
}

/// The proofs of as many first measurements as Coq can check within the limit.
fn within_the_limit<'a>(all: &'a [Measured], digits: u32) -> Vec<Proof<'a>> {
    let short = all.iter().take_while(|own| own.prefix.last <= effort::MOST_ROWS);
    let rows = short.clone().map(|own| own.prefix.last).max().unwrap_or(0);
    let (mut left, mut read) = (effort::LIMIT, BTreeSet::new());
    let proofs = short.map_while(|measured| {
        for (number, column) in measured.projection.0.iter().zip(&measured.prefix.columns) {
            if read.insert(number) {
                left = left.checked_sub(effort::of_reading(column, rows))?;
            }
        }
        let points = Rows::new(&measured.prefix, rows);
        left = left.checked_sub(points.separation(measured.separation.value.to_f64(), left))?;
        let enclosed = match measured.covering {
            Some(covering) => Some(measured.enclose(covering, digits, &points, &mut left)?),
            None => None,
        };
        Some((measured, enclosed))
    });
    proofs.collect()
}

fn define_columns(script: &mut Script, table: &[Column], proofs: &[Proof]) {
    let rows = proofs.iter().map(|(own, _)| own.prefix.last).max().expect("there is a proof");
    let numbers = proofs.iter().flat_map(|(own, _)| &own.projection.0);
    let columns: BTreeMap<_, _> = numbers.map(|number| (number, &table[number - 1])).collect();
    for (number, Column { low, high, values, .. }) in &columns {
        let [low, high] = [low, high].map(|end| exactly(end.as_str()));
        let values: Vec<_> = (0..rows).map(|row| exactly(values.text(row))).collect();
        let values = values.join("; ");
        let record = format!("{{| low := {low}; high := {high}; values := [{values}] |}}%Q");
        script.define(&format!("column_{number}"), "column", record);
    }
    let which = if rows < table[0].values.count() { "first " } else { "" };
    script.prove(Theorem {
        name: "well_formed",
        meaning: &format!("Each column has the table's {which}{rows} values, within its range."),
        statement: format!("  Forall (is_column {rows}) {}", names(columns.into_keys())),
        by: "well_formed".to_owned(),
    });
}

/// A number of a table, as it is written if Coq reads that.
fn exactly(text: &str) -> String {
    if !text.contains(['/', 'p']) {
        return text.to_owned();
    }
    quotient(&written_value(Number::parse(text).expect("validated as a number")))
}

fn names<'a>(numbers: impl IntoIterator<Item = &'a usize>) -> String {
    let names: Vec<_> = numbers.into_iter().map(|number| format!("column_{number}")).collect();
    format!("[{}]", names.join("; "))
}

/// In a module, so that no name of the library enters a statement.
fn define_advice(script: &mut Script, proofs: &[Proof]) {
    let mut code = String::new();
    for (number, (_, enclosed)) in (1..).zip(proofs) {
        let Some(Enclosed { hole, boxes, .. }) = enclosed else { continue };
        let hole: Vec<_> = hole.iter().map(quotient).collect();
        code += &definition(&format!("hole_{number}"), "list Q", format!("[{}]", hole.join("; ")));
        code += &definition(&format!("sites_{number}"), "list (Z * list Z)", boxes.sites());
        code += &format!("Definition boxes_{number} : boxes :=\n{}.\n", boxes.tree());
    }
    if !code.is_empty() {
        script.paragraph(
            "Deep holes, and boxes with weights (Lemma 39). No statement uses them, so a reader \
             may skip to End Advice.",
            &format!("Module Advice.\nImport Boxes.\n{code}End Advice.\n"),
        );
    }
}

fn leave_out(script: &mut Script, proofs: &[Proof], measurements: usize) {
    script.cover(Metric::BOTH.into_iter().flat_map(Metric::quantities));
    script.cover([Quantity::LeastDistance]);
    if proofs.len() < measurements {
        let rest = measurements - proofs.len();
        script.leave_out(format!(
            "{rest} of its {measurements} measurements, which would take Coq too long (see --pair, \
             --coordinates and --digits), and so which are the worst"
        ));
    }
    let coverings: Vec<_> = proofs.iter().filter_map(|(own, _)| own.covering).collect();
    if coverings.iter().any(|covering| covering.value.square.is_some()) {
        script.leave_out("the exact covering radii and mesh ratios, which are only bounded here");
    } else if !coverings.is_empty() {
        script.leave_out("the lower ends of the mesh ratios");
    }
    if coverings.iter().any(|covering| covering.through > covering.size) {
        script.leave_out("that h is no greater at the later sizes of a run");
    }
    script.leave_out("which rows are closest, and where the holes are, which only the proofs name");
}

fn decimal(text: &str) -> (BigInt, BigInt) {
    Rational::try_from(text.to_owned()).expect("it was rounded to a decimal").fraction()
}

impl Measured<'_> {
    /// Takes its effort from `left`, if that is enough.
    fn enclose(
        &self,
        covering: &Fact,
        digits: u32,
        points: &Rows,
        left: &mut Effort,
    ) -> Option<Enclosed> {
        let (mut hi, mut digits) = (covering.value.hi.fraction()?, digits);
        if covering.value.square.is_some() {
            let parts = BigInt::from(10).pow(EXACT_DIGITS + 1);
            (hi, digits) = ((hi.0 * (&parts + 1), hi.1 * parts), digits.min(EXACT_DIGITS));
        }
        let ends = [covering.value.lower(digits), round(&hi, digits, Rounding::Up)];
        let (above, below) = decimal(&ends[1]);
        let boxes = Boxes::find(&self.prefix, &Fraction::new(above, below), *left)?;
        let hole = self.hole(covering.hole?);
        *left = left.checked_sub(boxes.effort + points.covering(&hole, &boxes))?;
        Some(Enclosed { ends, digits, hole, boxes })
    }

    /// In a table's own units, the certificate gives it from the low ends.
    fn hole(&self, stored: &[Rational]) -> Vec<(BigInt, BigInt)> {
        let parts = stored.iter().map(Rational::fraction).zip(&self.prefix.columns);
        let placed = parts.map(|((a, b), column)| {
            let (c, d) = column.low.fraction();
            if self.prefix.has_own_units { (a * &d + c * &b, b * d) } else { (a, b) }
        });
        placed.collect()
    }

    /// The units of the grid in a length of 1.
    fn scale(&self) -> String {
        let sides = self.prefix.columns.iter().map(|column| self.prefix.side(column));
        let longest = sides.max().expect("it has a column");
        format!("({})", quotient(&(longest.below() << GRID_BITS, longest.above().clone())))
    }

    fn prove(&self, script: &mut Script, number: usize, enclosed: Option<&Enclosed>) {
        let Prefix { metric, has_own_units, first, last, .. } = self.prefix;
        let columns = format!("columns_{number}");
        let (distance, region) = match (metric, has_own_units) {
            (Periodic, _) => (format!("(periodic (map side {columns}))"), "on the torus"),
            (Euclidean, true) => ("cube".to_owned(), "in the box of their ranges"),
            (Euclidean, false) => ("cube".to_owned(), "in the unit cube"),
        };
        let (sizes, variant, claim) = if first == last {
            (first.to_string(), "", format!("{distance} (first_rows {first} {columns})"))
        } else {
            (
                format!("{first} to {last}"),
                "_of_run",
                format!("{distance} (first_rows N {columns})"),
            )
        };
        let range = format!("  forall N, ({first} <= N <= {last})%Z ->\n");
        let start = if first == last { "" } else { &range };
        let arguments = format!("{} {} {columns}", metric == Periodic, self.scale());

        let scaling = if has_own_units { "" } else { "map scaled " };
        script.paragraph(&format!("The first {sizes} rows in {}, {region}.", self.projection), "");
        script.define(&columns, "list column", format!("{scaling}{}", names(&self.projection.0)));
        let [i, j] = self.separation.closest.expect("a table names its closest rows");
        script.prove(Theorem {
            name: &format!("separation_{number}"),
            meaning: &format!("The separation q {}.", self.separation.related(wording::DIGITS)),
            statement: format!(
                "{start}  separation_is {claim}\n    (sqrt {})",
                square(self.separation)
            ),
            by: format!("separation{variant} {arguments} {i} {j}"),
        });

        let Some(Enclosed { ends: [lo, hi], digits, .. }) = enclosed else { return };
        let advice = ["hole", "sites", "boxes"].map(|name| format!("Advice.{name}_{number}"));
        script.prove(Theorem {
            name: &format!("covering_{number}"),
            meaning: &format!("The covering radius h of {first} rows."),
            statement: format!(
                "  covering_between {distance} (first_rows {first} {columns})\n    {lo}%Q {hi}%Q"
            ),
            by: format!("covering {arguments}\n  {}", advice.join(" ")),
        });

        let ((a, b), (c, d)) = (decimal(hi), self.separation.value.lo.fraction().expect("finite"));
        if c.is_zero() {
            return script.prove(Theorem {
                name: &format!("mesh_ratio_{number}"),
                meaning: "Two points coincide, so the mesh ratio is infinite.",
                statement: format!("{start}  forall rho, ~ mesh_ratio_le {claim} rho"),
                by: format!("infinite_ratio{variant} separation_{number}"),
            });
        }
        let ratio = round(&(a * d, b * c), *digits, Rounding::Up);
        script.prove(Theorem {
            name: &format!("mesh_ratio_{number}"),
            meaning: "The mesh ratio is at most the upper end of h over q.",
            statement: format!("{start}  mesh_ratio_le {claim} {ratio}%Q"),
            by: format!("mesh_ratio{variant} separation_{number} covering_{number}"),
        });
    }
}

impl Prefix<'_> {
    /// The length of the region along a column.
    pub fn side(&self, column: &Column) -> Fraction {
        let ((a, b), (c, d)) = (column.low.fraction(), column.high.fraction());
        if self.has_own_units { Fraction::new(c * &b - a * &d, b * d) } else { Fraction::whole(1) }
    }
}
