//! Every flag that states a problem. After a change here, rewrite Python's signatures with
//! `INSTA_UPDATE=always cargo test --lib python`.

use super::Place::{Global, Positional};
use super::{Field, Flag, Shape, declare, offer};
use crate::certificate::limits;
use crate::error::Result;
use crate::input::configuration::{FAMILIES, kronecker_families};
use crate::input::files::{table, table::Rows, vector};
use crate::input::kinds::ProblemKind::{self, *};
use crate::input::kinds::projections;
use crate::input::numbers::{parse_integer, parse_list, parse_screen};
use crate::input::spec::{Construction, flag};
use crate::input::{alpha, moduli};

const OPTIONS: Option<&str> = None;
const FIELD: Option<&str> = Some("Field");
const DIRECTIONS: Option<&str> = Some("Directions (choose one source)");
const TABLE: Option<&str> = Some("How to read the table");
const SEARCH: Option<&str> = Some("What to search");
const MEASURE: Option<&str> = Some("What to measure");
const SPACE: Option<&str> = Some("Any number of coordinates");

const DESIGNS: &[ProblemKind] = &[Nested, Kronecker, Alpha, Lattice, Points];
const SEARCHES: &[ProblemKind] = &[NestedSearch, KroneckerSearch];

const TOLERANCE: &str = "The share by which the ends of a Kronecker supremum may differ, from \
    0.0001 to 1. A nested one is enclosed to --digits [default: 0.01]";

fn parse_alpha(text: &str) -> Result<()> {
    alpha::parse_alpha(text, &mut Vec::new()).map(drop)
}

fn parse_projections(text: &str) -> Result<usize> {
    projections::parse_length_of(text, limits::DIMENSION)
}

declare! {
    /// The file of a table, or of a lattice's vector.
    file: Path("FILE") [
        offer(&[Lattice], OPTIONS, "A generating vector: LDData, LatNet Builder, a list, a column \
            or .npy (- for standard input)").at(Positional),
        offer(&[Points], OPTIONS, "One point a row: CSV, TSV, a pasted table, JSON or .npy; or an \
            LDData dnet, or Sobol' direction numbers (- for standard input)").at(Positional).required(),
    ]
    /// The generating vector of a lattice, such as `"1,8"`.
    vector: Vector("Z1,Z2,…"), parsed by vector::parse_components [
        offer(&[Lattice], OPTIONS, "The generating vector, in place of a file").signed(),
    ]
    /// The multiplier a of the generating vector (1, a, a², …), in place of a vector.
    korobov: Number("A"), parsed by parse_integer [
        offer(&[Lattice], OPTIONS, "The vector (1, A, A², …) with -d components, in place of a file"),
    ]

    /// The field's polynomial, such as `"x^3 - 2"`.
    poly: Text("POLY"), checked by Spec::polynomial [
        offer(&[Nested, NestedSearch], FIELD,
            "A monic irreducible quadratic with real roots. `certify` takes any degree up to 8 \
            [default: x^2-x-1]").signed(),
        offer(&[Kronecker, KroneckerSearch], FIELD,
            "A monic irreducible cubic. `certify` takes any degree up to 9 [default: x^3-x-1]").signed(),
    ]
    /// The prime of a nested design.
    prime: Number("P"), parsed by parse_integer [
        offer(&[Nested, NestedSearch], FIELD,
            "A prime modulo which the polynomial has a simple root [default: 11 for a quadratic, \
            or else the least]"),
    ]
    /// The root of the polynomial modulo the prime.
    root: Number("R"), parsed by parse_integer [
        offer(&[Nested, NestedSearch], FIELD, "The root modulo the prime [default: 4 for \
            x^2-x-1 and 11, else the smallest that works]"),
    ]
    /// Which real root of a cubic is θ, counting upward from 1.
    real_root: Number("K"), parsed by parse_integer [
        offer(&[Kronecker, KroneckerSearch], FIELD,
            "Which real root, counting upward from 1 [default: the largest]"),
    ]

    /// The directions, such as `"1:0, 0:1, 3:-2"`.
    directions: Pairs("A:B,…"), checked by Spec::check_directions [
        offer(&[Nested, Kronecker], DIRECTIONS, "One direction for each coordinate: \
            \"1:0,0:1,3:-2\", \"(1,0),(0,1)\" or a list from LaTeX").signed(),
    ]
    /// `"korobov"`, `"linear"`, `"cross"`, `"best"`, `"forever"` or `"spread"`, in place of directions. A
    /// Kronecker sequence may also be `"richtmyer"` or `"roberts"`.
    family: Text("FAMILY") [
        offer(&[Nested], DIRECTIONS, "One of the paper's families, or a design of the catalogue: \
            `best` over a range or by a bound, `forever` by the supremum. `spread` is for any degree")
            .one_of(|| FAMILIES.to_vec()),
        offer(&[Kronecker, Alpha], DIRECTIONS, "One of the paper's families, the catalogue's best \
            design, a classical vector, or `spread` in any degree").one_of(kronecker_families),
    ]
    /// The dimension of a family, or how many components of a vector to use.
    dimension: Number("D"), short "d", checked by Spec::dimension [
        offer(&[Nested, Kronecker, Alpha], DIRECTIONS, "The number of directions in the family"),
        offer(&[Lattice], MEASURE, "Use only the first coordinates").value_name("FIRST"),
        offer(SEARCHES, SEARCH, "The number of directions to choose").required(),
    ]
    /// The certificate that gives the field and the directions.
    from: Path("CERT"), without setter [
        offer(&[Nested, Kronecker], DIRECTIONS, "Take the field and the directions from a \
            certificate, such as the result of a search"),
    ]
    /// Any vector of a Kronecker sequence, such as `"sqrt(2), 1/3"`, in place of a field.
    alpha: Vector("X,Y,…"), parsed by parse_alpha [
        offer(&[Alpha], DIRECTIONS, "Any vector, in place of a field: \
            \"sqrt(2),2^(1/3),1/3,0.25,root(x^5-x-1)\"").signed(),
    ]

    /// The columns of a table that are coordinates, by name or by number from 1, such as `"2..5"`.
    columns: List("COLUMN,…"), parsed by table::parse_picks [
        offer(&[Points], TABLE, "The coordinates, by name or by number from 1: x,y or 2..5 \
            [default: all but an index and labels]"),
    ]
    /// The ranges that a table's coordinates are mapped from, such as `"0:10,-1:1"`.
    bounds: Pairs("LOW:HIGH,…"), parsed by table::parse_bounds [
        offer(&[Points], TABLE, "The ranges to map to [0, 1]: one for each coordinate, or one for \
            all. LOW:HIGH:log takes rounded logarithms [default: 0:1]").signed(),
    ]
    /// The lines of a table's file to read, counted from 1, such as `"3..40"`.
    lines: List("LIST"), parsed by table::parse_lines [
        offer(&[Points], TABLE, "Read only these lines of the file, counted from 1. Include the \
            header"),
    ]
    /// The character that starts a comment in a table's file, or `"none"`.
    comment: Text("CHARACTER|none"), parsed by table::parse_comment [
        offer(&[Points], TABLE, "The character that starts a comment, or none [default: #, % and \
            //, where they cannot be data]"),
    ]
    /// The key that holds the table in a JSON file.
    key: Text("NAME") [
        offer(&[Points], TABLE, "The JSON key that holds the table; a.b is b inside a"),
    ]
    /// Reads a table with one point a column.
    transpose: Switch [
        offer(&[Points], TABLE, "Take the other reading, with one point a column"),
    ]

    /// The greatest height of a direction in a search.
    height: Number("B"), checked by Spec::height, without setter [
        offer(SEARCHES, SEARCH, "Choose among the directions a:b with |a| and |b| at most B")
            .required(),
    ]
    /// Makes the problem a search.
    objective: Text("OBJECTIVE"), without setter [
        offer(&[NestedSearch], SEARCH, "The cost of a pair: its periodic mesh ratio over --levels, \
            its bound for all levels, its supremum over all levels, the algebraic constant D, or \
            1/sin of its angle").required().one_of(|| Construction::Nested.objectives()),
        offer(&[KroneckerSearch], SEARCH, "The cost of a pair: its periodic mesh ratio over \
            --sizes, its screening loss, its supremum over all sizes, 1/κ, or 1/sin of its angle")
            .required().one_of(|| Construction::Kronecker.objectives()),
    ]

    /// The modulus of a lattice, or several that are powers of one base.
    points: List("N,…"), parsed by moduli::parse_moduli [
        offer(&[Lattice], MEASURE, "The number of points, or several that are powers of one base \
            [default: the file's modulus]"),
    ]
    /// The levels to measure on the torus, such as `"1..7"`.
    levels: List("LIST"), parsed by parse_list [
        offer(&[Nested], MEASURE,
            "The levels m, with p^m points, to measure on the torus [default: 1..7]"),
        offer(&[Lattice], MEASURE, "The levels m, with base^m points, in place of --points"),
        offer(&[NestedSearch], SEARCH, "The levels of the objective `levels` [default: 1..7]"),
    ]
    /// The base of a lattice's levels.
    base: Number("B"), parsed by moduli::parse_modulus [
        offer(&[Lattice], MEASURE, "The base of --levels [default: that of the file's modulus if it \
            is a power, or else 2]"),
    ]
    /// The sizes to measure, such as `"2..1e12"`: of a Kronecker sequence on the torus, or of a table.
    sizes: List("LIST"), parsed by parse_list [
        offer(&[Kronecker, Alpha], MEASURE,
            "The numbers of points to measure on the torus; a range means every size in it"),
        offer(&[Points], MEASURE, "The numbers of first points to measure; a range means every \
            size in it [default: all the points]"),
        offer(&[KroneckerSearch], SEARCH, "The sizes of the objective `sizes` [default: 128..1e6]"),
    ]
    /// The truncation of the screening score, such as `"10000,40"`.
    screen: Vector("Q,H"), parsed by parse_screen [
        offer(&[Kronecker], MEASURE, "Add the Diophantine screening score, truncated at Q and H \
            (the paper's is 10000,40)"),
        offer(&[KroneckerSearch], SEARCH, "The truncation of the objective `screen` [default: 10000,40]"),
    ]
    /// Measures a table on the torus too.
    periodic: Switch, without setter [
        offer(&[Points], MEASURE, "Measure on the torus as well as in the unit square"),
    ]
    /// Also proves the supremum of the periodic mesh ratio over all levels, or all sizes.
    supremum: Switch [
        offer(&[Nested, Kronecker], MEASURE, "Also prove the supremum of the periodic mesh ratio \
            over all levels, or all sizes"),
    ]
    /// How many coordinates to measure together: a number, or `"full"` for all.
    projections: Number("S|full"), parsed by parse_projections [
        offer(DESIGNS, SPACE, "Measure every set of S coordinates, or all of them together \
            [default: 2]"),
    ]
    /// Measures the least distance, and no covering radius.
    separation_only: Switch [
        offer(DESIGNS, SPACE, "Measure only the least distance, which is quick in any dimension"),
    ]
    /// The norm of the least distance in the cube: `1`, `2` or `"max"`.
    norm: Number("1|2|max"), parsed by projections::parse_norm [
        offer(DESIGNS, SPACE, "The norm of the least distance in the cube. 1 and max imply \
            --separation-only [default: 2]"),
    ]
    /// Measures a table in the box of its bounds, with no scaling.
    own_units: Switch [
        offer(&[Points], SPACE, "Measure in the box of --bounds, in the table's own units"),
    ]
    /// Measures a lattice or a sequence in the cube, and not on the torus.
    cube_only: Switch [
        offer(&[Nested, Kronecker, Alpha, Lattice], SPACE, "Measure in the cube and not on the \
            torus, whose covering radius takes far longer"),
    ]
    /// How far apart the ends of a covering radius may be with `projections`, by default 10^−9.
    /// Otherwise the share by which those of a Kronecker supremum may differ, by default 0.01.
    tolerance: Number("SHARE"), checked by Spec::check_tolerance [
        offer(&[Nested, Kronecker], MEASURE, "With --projections, how far apart the ends of a \
            covering radius may be [default: 1e-9]. With --supremum, the share by which the ends \
            of a Kronecker supremum may differ, from 0.0001 to 1 [default: 0.01]").value_name("T"),
        offer(&[Alpha, Lattice, Points], SPACE, "With --projections, how far apart the ends of a \
            covering radius may be [default: 1e-9]").value_name("T"),
        offer(SEARCHES, SEARCH, TOLERANCE),
    ]
    /// The levels or sizes to measure in the unit square. `""` means those of the torus.
    euclidean: ListOrBare("LIST") [
        offer(&[Nested, Kronecker, Alpha, Lattice], MEASURE, "Also measure in the unit square, at \
            these levels or sizes, or at those already asked for"),
    ]
    /// Lists only the worst level or size of each pair. All the others are still proved no worse.
    brief: Switch [
        offer(&[Nested, Kronecker, Alpha, Lattice], MEASURE, "List only the worst level or size of \
            each pair. All the others are still proved no worse"),
    ]

    /// Enclosures get a relative width of at most 10^−digits. The default is 20.
    digits: Number("DIGITS"), checked by Spec::digits [
        offer(ProblemKind::ALL, OPTIONS,
            "Enclosures have a relative width of at most 10^-DIGITS [default: 20]"),
    ]
    /// Lifts the limits on the work of proving, so that it may take any time. To check the
    /// certificate, lift them in the [`Checker`](crate::Checker) too.
    no_work_limit: Switch [
        offer(ProblemKind::ALL, OPTIONS, "Lift the limits on work, and show progress. The command \
            may then take very long").at(Global),
    ]
}
