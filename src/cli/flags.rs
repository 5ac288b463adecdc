//! The subcommands that state a problem, made from the declarations of the flags.

use clap::builder::{PossibleValuesParser, ValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, FromArgMatches, Subcommand};

use crate::input::flags::{FLAGS, Flag, Offer, Place, Shape};
use crate::input::{Construction, ProblemKind, Spec, parse_list};

const LISTS: &str = "A LIST holds numbers such as 4096, 2^20 or 1e12, and inclusive ranges A..B, \
                     between commas.";

/// The subcommand of `certify` or of `search`, with its flags.
pub struct Stated<const IS_SEARCH: bool>(pub Spec);

pub type CertifyKind = Stated<false>;
pub type SearchKind = Stated<true>;

/// The summary of a subcommand of `certify`, and its examples.
fn certify_help(construction: Construction) -> [&'static str; 2] {
    match construction {
        Construction::Nested => [
            "Nested rank-1 lattices with p, p², p³, … points, from a number field",
            "Example:\n  meshcert certify nested --family korobov -d 4 --euclidean 1..3 -o k4.json",
        ],
        Construction::Kronecker => [
            "A Kronecker sequence, extensible point by point, from a number field or any vector",
            "Examples:\n  meshcert certify kronecker --family cross --sizes 2..1e12 -o cross.json\n  \
             meshcert certify kronecker --alpha \"sqrt(2),sqrt(3)\" --sizes 1000 --euclidean -o roots.json",
        ],
        Construction::Lattice => [
            "Any rank-1 lattice, from a published file or a typed vector",
            "Example:\n  meshcert certify lattice --vector 1,8 --points 13 --euclidean -o fibonacci.json",
        ],
        Construction::Points => [
            "Any table of points, from a file",
            "Example:\n  meshcert certify points runs.csv --columns speed,load --bounds 10:50,0:2.5 -o runs.json",
        ],
    }
}

fn search_help(construction: Construction) -> Option<[&'static str; 2]> {
    match construction {
        Construction::Nested => Some([
            "The best directions for nested lattices",
            "Example:\n  meshcert search nested -d 8 --height 8 --objective all-levels -o best.json",
        ]),
        Construction::Kronecker => Some([
            "The best directions for a Kronecker sequence",
            "Example:\n  meshcert search kronecker -d 4 --height 8 --objective sizes -o best.json",
        ]),
        Construction::Lattice | Construction::Points => None,
    }
}

fn subcommand(construction: Construction, is_search: bool) -> Option<Command> {
    let (kinds, [about, examples]) = match is_search {
        true => (construction.searches(), search_help(construction)?),
        false => (construction.kinds(), certify_help(construction)),
    };
    let command = Command::new(construction.name())
        .about(about)
        .after_help(format!("{LISTS}\n\n{examples}"))
        .args(arguments(kinds).filter(|argument| !argument.is_global_set()));
    Some(command.allow_negative_numbers(true))
}

/// The flags that every command takes.
pub fn global_arguments() -> Vec<Arg> {
    let global = arguments(ProblemKind::ALL).filter(Arg::is_global_set);
    global.map(|argument| argument.display_order(901)).collect()
}

fn arguments(kinds: &[ProblemKind]) -> impl Iterator<Item = Arg> {
    FLAGS.iter().filter_map(|flag| Some(argument(flag, flag.offer_to(kinds)?)))
}

fn argument(flag: &Flag, offer: &Offer) -> Arg {
    let mut argument = Arg::new(flag.key)
        .help(offer.help)
        .help_heading(offer.heading)
        .required(offer.is_required)
        .global(offer.place == Place::Global)
        .allow_hyphen_values(offer.is_signed);
    if offer.place != Place::Positional {
        let long: &str = flag.key.replace('_', "-").leak();
        argument = argument.long(long).short(flag.short.and_then(|key| key.chars().next()));
    }
    if let Some(name) = offer.value_name.or(flag.value_name) {
        argument = argument.value_name(name);
    }
    if let Some(choices) = offer.choices {
        argument = argument.value_parser(PossibleValuesParser::new(choices())).ignore_case(true);
    }
    match flag.shape {
        Shape::Switch => argument.action(ArgAction::SetTrue),
        Shape::Path => argument.value_parser(ValueParser::path_buf()),
        Shape::ListOrBare => argument.num_args(0..=1),
        Shape::Text | Shape::Number | Shape::List | Shape::Vector | Shape::Pairs => argument,
    }
}

/// The declared flags among `matches`. They stay text here: `Spec::resolve` reads them.
pub fn given(matches: &ArgMatches) -> Spec {
    let mut spec = Spec::default();
    for flag in FLAGS {
        if let Ok(Some(mut values)) = matches.try_get_raw(flag.key)
            && matches.value_source(flag.key) == Some(ValueSource::CommandLine)
        {
            (flag.give)(&mut spec, values.next().unwrap_or_default());
        }
    }
    spec
}

/// In `certify lattice --euclidean FILE`, the flag is bare.
fn find_lattice_file(spec: &mut Spec) {
    if let (None, None, None) = (&spec.file, &spec.vector, &spec.korobov)
        && let Some(word) = &mut spec.euclidean
        && !word.is_empty()
        && parse_list(word).is_err()
    {
        spec.file = Some(std::mem::take(word).into());
    }
}

fn construction(name: &str) -> Option<Construction> {
    Construction::ALL.iter().copied().find(|construction| construction.name() == name)
}

impl<const IS_SEARCH: bool> Subcommand for Stated<IS_SEARCH> {
    fn augment_subcommands(command: Command) -> Command {
        command.subcommands(Construction::ALL.iter().filter_map(|&own| subcommand(own, IS_SEARCH)))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        construction(name).is_some_and(|own| subcommand(own, IS_SEARCH).is_some())
    }
}

impl<const IS_SEARCH: bool> FromArgMatches for Stated<IS_SEARCH> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let (name, own) = matches.subcommand().expect("a subcommand is required");
        let construction = construction(name).expect("a subcommand is named for one");
        let mut spec = Spec { construction, ..given(own) };
        if construction == Construction::Lattice {
            find_lattice_file(&mut spec);
        }
        Ok(Self(spec))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|stated| *self = stated)
    }
}

#[cfg(all(test, feature = "prove"))]
mod tests;
