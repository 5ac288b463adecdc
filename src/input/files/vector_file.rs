//! Published generating vectors. The formats are told apart by their content.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::lattice::Power;
use crate::input::numbers::{is_digits, no_thousands_group, parse_integer, plain, unbracketed};
use crate::input::wording::refuse;

/// Far more than a problem may have, because `-d` can take the first few.
const MOST_COMPONENTS: usize = 1 << 20;

/// First lines of LDData's other formats.
const OTHER_RULES: [&str; 8] =
    ["plattice", "dnet", "sobol", "soboljk", "shiftmod1", "dshift", "nuscramble", "lmscramble"];

#[derive(Debug, PartialEq, Eq)]
pub struct Published {
    pub vector: Vec<BigInt>,
    pub modulus: Option<Power>,
    /// One number a line, with nothing to say that the first is not a header.
    is_unmarked: bool,
}

impl Published {
    pub fn bare(vector: Vec<BigInt>) -> Self {
        Self { vector, modulus: None, is_unmarked: false }
    }

    fn with_modulus(vector: Vec<BigInt>, modulus: Power) -> Self {
        Self { modulus: Some(modulus), ..Self::bare(vector) }
    }

    /// A notice if the first component looks like a header, for a lattice of this many `points`.
    pub fn doubt(&self, points: &BigInt) -> Option<String> {
        let (first, rest) = self.vector.split_first().filter(|_| self.is_unmarked)?;
        let header = if *first < 2.into() {
            return None;
        } else if *first == rest.len().into() {
            "the number of components"
        } else if (first % points).is_zero() {
            "the modulus"
        } else if rest.iter().take(2).any(One::is_one) {
            // A vector nearly always starts with 1.
            "a header"
        } else {
            return None;
        };
        Some(format!(
            "the first number of the file, {first}, was read as a component; \
             if it is {header}, delete its line"
        ))
    }
}

/// A line that is not blank.
#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    data: &'a str,
    comment: &'a str,
}

impl<'a> Line<'a> {
    fn new((index, text): (usize, &'a str)) -> Option<Self> {
        let cut = [text.find('#'), text.find("//")].into_iter().flatten().min();
        let (data, comment) = text.split_at(cut.unwrap_or(text.len()));
        // A file joined from several can have a byte-order mark on any line.
        let data = data.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{1a}".contains(c));
        let comment = comment.trim_start_matches(['#', '/']).trim();
        (!data.is_empty() || !comment.is_empty()).then_some(Self {
            number: index + 1,
            data,
            comment,
        })
    }

    fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).about(format_args!("line {}", self.number))
    }

    fn remarks(&self, phrase: &str) -> bool {
        self.comment.to_lowercase().contains(phrase)
    }

    fn fields(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        fields(self.data)
    }

    /// A number written in full. `1.23457e+09` may have lost digits, so it is refused.
    fn whole(&self, field: &str) -> Result<BigInt> {
        let complete = |(mantissa, exponent): (&str, &str)| {
            let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len());
            exponent.parse().is_ok_and(|exponent: usize| exponent <= places.min(14))
        };
        let digits = field.strip_suffix(".0").unwrap_or(field);
        if !is_digits(digits)
            && (field.starts_with('-') || !field.split_once("e+").is_some_and(complete))
        {
            let cause = "is not a whole number from 0 up with all its digits";
            return Err(self.error(format!("{} {cause}; comments start with #", quoted(field))));
        }
        parse_integer(digits).map_err(|error| self.error(error.to_string()))
    }

    fn single(&self) -> Result<BigInt> {
        match self.fields().take(2).collect::<Vec<_>>()[..] {
            [field] => self.whole(field),
            _ => Err(self.error(format!("expected one number, not {}", quoted(self.data)))),
        }
    }

    fn modulus(&self, value: &BigInt) -> Result<Power> {
        if *value < 2.into() {
            return Err(self.error(format!("the modulus must be at least 2, not {value}")));
        }
        Ok(Power::of(value))
    }

    /// The modulus of a rule that this line says is embedded.
    fn embedded(&self, base: BigInt, level: &BigInt, modulus: &Power) -> Result<Power> {
        let power = u32::try_from(level).ok().filter(|level| modulus.level.is_multiple_of(*level));
        match power {
            Some(level) if modulus.base.pow(modulus.level / level) == base => {
                Ok(Power { base, level })
            }
            _ => Err(self.error(format!(
                "the rule is embedded in base {base} up to level {level}, but its modulus is {}",
                modulus.value()
            ))),
        }
    }

    fn check_count(&self, found: usize) -> Result<()> {
        let declared = self.single()?;
        if declared != found.into() {
            return Err(self.error(format!(
                "the header declares {declared} components, but the file holds {found}; \
                 it may be cut short or edited"
            )));
        }
        Ok(())
    }

    fn other_rule(&self) -> Error {
        self.error(
            "this is a polynomial lattice rule, a digital net or a randomization; \
             only ordinary rank-1 lattices can be certified",
        )
    }
}

fn fields(text: &str) -> impl Iterator<Item = &str> {
    let separators = |c: char| c.is_whitespace() || c == ',' || c == ';';
    text.split(separators).map(|field| field.trim_matches('"')).filter(|field| !field.is_empty())
}

/// The value of `--vector`: `1,8`, `1 8` or `[1, 8]`. Spaces separate only where nothing else does.
pub fn parse_components(text: &str) -> Result<Vec<BigInt>> {
    let spelt = plain(text);
    let list = unbracketed(&spelt).trim().trim_end_matches([',', ';']);
    let mut items: Vec<_> =
        list.split([',', ';']).map(|item| item.trim().trim_matches('"')).collect();
    if items.contains(&"") {
        refuse!("a component is missing in {}; write a vector such as 1,8", quoted(text));
    }
    if items.len() == 1 {
        items = fields(list).collect();
        let is_offset = |two: &&[&str]| two[0].contains('^') && two[1].starts_with(['+', '-']);
        if let Some(two) = items.windows(2).find(is_offset) {
            let both = quoted(&two.join(" "));
            refuse!("{both} may be one component or two; put commas between components");
        }
    }
    let component = |item: &str| {
        if item.split_whitespace().count() > 1 && !item.contains('^') {
            refuse!("{} has a space; put commas between all components, or none", quoted(item));
        }
        no_thousands_group(item).and_then(|()| parse_integer(item))
    };
    items.into_iter().map(component).collect()
}

pub fn parse_vector_file(text: &str, notices: &mut Vec<String>) -> Result<Published> {
    let lines: Vec<_> =
        text.lines().enumerate().filter_map(Line::new).take(MOST_COMPONENTS + 1).collect();
    if lines.len() > MOST_COMPONENTS {
        refuse!("the file is past the limit of {MOST_COMPONENTS} lines");
    }
    if let Some(line) = lines.iter().find(|line| announces_other_rule(line)) {
        return Err(line.other_rule());
    }
    let data: Vec<_> =
        lines.iter().copied().filter(|line| line.fields().next().is_some()).collect();
    let Some(first) = data.first() else { refuse!("the file holds no generating vector") };
    let marked = |line: &Line| {
        line.comment.eq_ignore_ascii_case("lattice") || line.remarks("parameters for a lattice")
    };
    if first.data == "Ordinary" {
        builder_machine(&data)
    } else if let Some(line) = data.iter().find(|line| line.data.starts_with("Ordinary Lattice")) {
        builder_text(line, &data)
    } else if lines.iter().any(marked) || counts_dimensions(first) {
        with_header(&data, &lines)
    } else if first.data.starts_with('{') {
        Err(first.error("this is JSON, not a vector file; `meshcert verify` reads certificates"))
    } else if data.len() == 1 {
        let row = fields(unbracketed(first.data)).take(MOST_COMPONENTS);
        Ok(Published::bare(row.map(|field| first.whole(field)).collect::<Result<_>>()?))
    } else if first.fields().count() == 2 {
        indexed(&data).map(Published::bare)
    } else {
        unmarked_column(&data, notices)
    }
}

fn announces_other_rule(line: &Line) -> bool {
    OTHER_RULES.iter().any(|rule| line.comment.eq_ignore_ascii_case(rule))
        || ["parameters for a polynomial", "parameters for a digital", "polynomial modulus"]
            .iter()
            .any(|phrase| line.remarks(phrase))
        || ["Polynomial", "Sobol", "Explicit"].iter().any(|word| line.data.starts_with(word))
}

/// `250 # dimensions`.
fn counts_dimensions(line: &Line) -> bool {
    line.remarks("dimensions") || line.comment.to_lowercase().ends_with("dimension")
}

fn column(lines: &[Line]) -> Result<Vec<BigInt>> {
    lines.iter().map(Line::single).collect()
}

/// LDData and LatNet Builder: the dimension, the modulus, then one component a line.
fn with_header(data: &[Line], all: &[Line]) -> Result<Published> {
    let [dimension, modulus, components @ ..] = data else {
        return Err(data[0].error("the file ends inside its header, before the modulus"));
    };
    let vector = column(components)?;
    dimension.check_count(vector.len())?;
    let mut modulus = modulus.modulus(&modulus.single()?)?;
    for line in all.iter().filter(|line| line.remarks("parameters for a lattice")) {
        let range = line.comment.split_once("embedded from ").map(|(_, range)| range);
        if let Some((base, level)) = range.and_then(|range| range.split_once(" to ")) {
            modulus = line.embedded(line.whole(base)?, &line.whole(level)?, &modulus)?;
        }
    }
    Ok(Published::with_modulus(vector, modulus))
}

/// LatNet Builder 2020: `Ordinary Lattice - Modulus = N - Generating vector = [1, …]`.
fn builder_text(line: &Line, data: &[Line]) -> Result<Published> {
    let is_another =
        |other: &&Line| other.number > line.number && other.data.starts_with("Ordinary");
    if let Some(another) = data.iter().find(is_another) {
        return Err(another.error("this is a second lattice; keep one in the file"));
    }
    let parts = line.data.split_once("Modulus =").and_then(|(_, rest)| {
        let (modulus, rest) = rest.split_once("- Generating vector =")?;
        Some((modulus.trim(), rest.trim().strip_prefix('[')?.strip_suffix(']')?))
    });
    let Some((modulus, list)) = parts else {
        return Err(line.error("expected `Modulus = N - Generating vector = [1, …]` on one line"));
    };
    let modulus = parse_integer(modulus).map_err(|error| line.error(error.to_string()))?;
    let vector = list.split(',').take(MOST_COMPONENTS).map(|field| line.whole(field.trim()));
    Ok(Published::with_modulus(vector.collect::<Result<_>>()?, line.modulus(&modulus)?))
}

/// LatNet Builder 2020: `Ordinary`, modulus, dimension, base, level, components, merit, time.
fn builder_machine(data: &[Line]) -> Result<Published> {
    let [_, modulus, dimension, base, level, rest @ ..] = data else {
        return Err(data[data.len() - 1].error("the file ends inside its header of five lines"));
    };
    let trailer = match modulus.comment {
        "" => rest.len().min(2),
        _ => rest
            .iter()
            .rev()
            .take_while(|line| line.remarks("merit") || line.remarks("time"))
            .count(),
    };
    let vector = column(&rest[..rest.len() - trailer])?;
    dimension.check_count(vector.len())?;
    let mut modulus = modulus.modulus(&modulus.single()?)?;
    if !level.single()?.is_zero() {
        modulus = base.embedded(base.single()?, &level.single()?, &modulus)?;
    }
    Ok(Published::with_modulus(vector, modulus))
}

/// An index and a component on each line.
fn indexed(data: &[Line]) -> Result<Vec<BigInt>> {
    let start = usize::from(data[0].fields().next() != Some("0"));
    let component = |(line, expected): (&Line, usize)| {
        let [index, component] = line.fields().take(3).collect::<Vec<_>>()[..] else {
            let found = quoted(line.data);
            return Err(line.error(format!("expected an index and a component, not {found}")));
        };
        if line.whole(index)? != expected.into() {
            return Err(line.error(format!(
                "expected index {expected}, not {index}; a line is missing, repeated or out of order"
            )));
        }
        line.whole(component)
    };
    data.iter().zip(start..).map(component).collect()
}

/// One number a line, with no comment to say whether the first ones are a header.
fn unmarked_column(data: &[Line], notices: &mut Vec<String>) -> Result<Published> {
    let numbers = column(data)?;
    let declares = |header: usize| {
        numbers.len() >= header + 2 && numbers[0] == (numbers.len() - header).into()
    };
    // A vector nearly always starts with 1, and its components are below the modulus.
    let starts_at =
        |index: usize| !numbers[0].is_one() && numbers.get(index).is_some_and(One::is_one);
    let below_second = numbers[2..].iter().all(|component| *component < numbers[1]);
    if declares(3)
        && starts_at(3)
        && numbers[2].bits().checked_sub(1).map(BigInt::from).as_ref() == Some(&numbers[1])
    {
        return Err(data[2].other_rule());
    }
    if starts_at(2) && below_second && numbers.len() > 3 {
        let published = with_header(data, &[])?;
        notices.push(format!(
            "the first two numbers of the file were read as the dimension {} and the modulus {}",
            numbers[0], numbers[1]
        ));
        return Ok(published);
    }
    if declares(2) && below_second {
        return Err(data[0].error(
            "the first two numbers may be the dimension and the modulus, or two components; \
             start the file with `# lattice` for the former, or put the vector on one line",
        ));
    }
    Ok(Published { is_unmarked: true, ..Published::bare(numbers) })
}
