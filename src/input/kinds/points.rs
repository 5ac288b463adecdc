//! The problem of a table of points.

use crate::certificate::{Column, PointsProblem, Problem, Ranges, limits};
use crate::error::{Error, Result};
use crate::input::files::table::{Request, read_rows, read_table};
use crate::input::folder::Folder;
use crate::input::numbers::parse_list;
use crate::input::resolved::Resolved;
use crate::input::spec::{Spec, flag};
use crate::input::wording::refuse;

pub fn read(spec: &Spec, folder: Folder) -> Result<Resolved> {
    let digits = spec.digits()?;
    let sizes = flag("--sizes", &spec.sizes, parse_sizes)?;
    let request = Request::of(spec, sizes.as_ref().map(Ranges::last))?;
    let mut notices = Vec::new();
    let columns = columns(spec, folder, request, &mut notices)?;
    let rows = columns[0].values.count() as u128;
    let sizes = sizes.unwrap_or_else(|| Ranges::union([rows..=rows]).expect("one size"));
    if sizes.last() > rows {
        refuse!("--sizes goes up to {}, but the table has only {rows} points", sizes.last());
    }
    let problem = PointsProblem { sizes, periodic: spec.periodic, digits, columns };
    // The reader has kept to the limits on the table, so what is left is the work.
    if !spec.measures_projections() {
        limits::check(&problem, spec.work_limit())
            .map_err(|past| Error::input(format!("{past}; ask for fewer --columns or --sizes")))?;
    }
    Ok(Resolved::new(Problem::Points(problem), notices))
}

fn columns(
    spec: &Spec,
    folder: Folder,
    request: Request,
    notices: &mut Vec<String>,
) -> Result<Vec<Column>> {
    match (&spec.file, &spec.rows) {
        (Some(path), None) => folder.read(path, |bytes| read_table(bytes, &request, notices)),
        (None, Some(rows)) => read_rows(rows, request, notices),
        (None, None) => refuse!("the table is missing; name its file"),
        (Some(_), Some(_)) => refuse!("give a file or an array of rows, not both"),
    }
}

fn parse_sizes(text: &str) -> Result<Ranges> {
    let sizes = parse_list(text)?;
    if sizes.first() < 2 {
        refuse!("a design needs two points, so sizes start at 2, not {}", sizes.first());
    }
    Ok(sizes)
}
