//! All the columns of a file, for a user who has yet to pick some and give their ranges.

use super::advice::Advice;
use super::bounds::{self, Bounds};
use super::cells::Series;
use super::request::Request;
use super::roles::{self, Role};
use super::{from_bytes, picks};
use crate::error::Result;
use crate::input::files::ledger::Ledger;
use crate::input::numbers::parse_list;
use crate::input::spec::Spec;

pub struct Surveyed {
    /// Its number in the file, from 1.
    pub number: usize,
    /// Empty if it has none.
    pub name: String,
    /// The tightest range that holds its values, or the first cell that is no number.
    pub contents: std::result::Result<String, String>,
    /// Whether `--columns`, or else the reader, takes it for a coordinate.
    pub is_picked: bool,
    /// Its own range, where `--bounds` has one for each coordinate.
    pub range: Option<String>,
}

/// It fails only if the file has no rows and columns. `Spec::resolve_in` judges the flags.
pub fn survey(bytes: Vec<u8>, spec: &Spec) -> Result<Vec<Surveyed>> {
    let size = spec.sizes.as_deref().and_then(|sizes| parse_list(sizes).ok());
    let whole = Spec { columns: None, bounds: None, ..spec.clone() };
    let mut request = Request::of(&whole, size.map(|sizes| sizes.last()))?;
    let (mut advice, mut unheard) = (Advice::default(), Ledger::default());
    let (table, _) = from_bytes(bytes, &request, &mut advice, &mut unheard)?;
    let mut all: Vec<_> = table.series.iter().map(Surveyed::of).collect();

    let typed = spec.bounds.as_deref().unwrap_or_default();
    request.bounds = bounds::parse_bounds(typed).unwrap_or_default();
    let picked: Vec<usize> = match &spec.columns {
        Some(columns) => {
            let names: Vec<_> = all.iter().map(|column| column.name.clone()).collect();
            picks::parse_picks(columns)
                .and_then(|own| picks::places(&own, &names))
                .unwrap_or_default()
        }
        None => {
            let place = |series: &Series| series.number - 1;
            let likely = table
                .series
                .iter()
                .filter(|own| Role::of(own) == Role::Coordinate)
                .map(place)
                .collect();
            let read = roles::coordinates(table, &request, &advice, &mut unheard);
            read.map_or(likely, |series| series.iter().map(place).collect())
        }
    };
    let ranges: Vec<_> = typed.split(',').collect();
    let has_own_ranges = ranges.len() > 1 && ranges.len() == picked.len();
    for (index, place) in picked.into_iter().enumerate() {
        all[place].is_picked = true;
        all[place].range = has_own_ranges.then(|| ranges[index].to_owned());
    }
    Ok(all)
}

impl Surveyed {
    fn of(series: &Series) -> Self {
        let contents = match &series.flaw {
            Some(flaw) => Err(format!("{}: {}", flaw.place, flaw.cause)),
            None if series.values.is_empty() => Err("empty".to_owned()),
            None => Ok(Bounds::default().tightest(series).to_string()),
        };
        let (number, name) = (series.number, series.name.clone());
        Self { number, name, contents, is_picked: false, range: None }
    }
}
