//! The ready designs behind `--family best` and `--family forever`.

use std::ops::RangeInclusive;

use serde::Deserialize;

use super::field::{FieldFlags, PAPER_PRIME};
use super::spec::Construction;
use super::wording::{listed, refuse};
use crate::certificate::{Direction, Field, Ranges};
use crate::error::Result;

/// A configuration together with its field.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Design {
    pub field: Field,
    pub directions: Vec<Direction>,
}

impl Design {
    pub fn construction(&self) -> Construction {
        match self.field {
            Field::Nested(_) => Construction::Nested,
            Field::Kronecker(_) => Construction::Kronecker,
        }
    }

    /// The field, as the flags that select it.
    pub fn field_flags(&self) -> String {
        match &self.field {
            Field::Nested(field) => {
                let (polynomial, prime, root) = (&field.polynomial, &field.prime, &field.root);
                format!("--poly \"{polynomial}\" --prime {prime} --root {root}")
            }
            Field::Kronecker(field) => {
                format!("--poly \"{}\" --real-root {}", field.polynomial, field.real_root)
            }
        }
    }
}

/// The sizes over which the catalogue's Kronecker designs have the least worst ratio.
const TUNED_SIZES: RangeInclusive<u128> = 128..=1_000_000;

#[derive(Clone, Copy)]
pub enum Catalogue {
    Best,
    Forever,
}

impl Catalogue {
    fn designs(self) -> Vec<Design> {
        let json = match self {
            Self::Best => include_str!("catalogue.json"),
            Self::Forever => include_str!("forever.json"),
        };
        serde_json::from_str(json).expect("a test reads the catalogue")
    }

    /// What its designs minimize.
    fn objective(self, construction: Construction) -> &'static str {
        match (self, construction) {
            (Self::Forever, _) => "supremum",
            (Self::Best, Construction::Nested) => "all-levels",
            (Self::Best, Construction::Kronecker) => "sizes",
            (Self::Best, Construction::Lattice | Construction::Points) => {
                unreachable!("they have no directions")
            }
        }
    }

    pub fn design(
        self,
        construction: Construction,
        flags: &FieldFlags,
        dimension: usize,
    ) -> Result<Design> {
        look_up(&self.designs(), self.objective(construction), construction, flags, dimension)
    }
}

/// The sizes that a design was tuned on, if it is a Kronecker design of `best` alone, in any order.
/// The others were chosen for every level or size.
pub fn tuned_sizes(field: &Field, directions: &[Direction]) -> Option<Ranges> {
    let is_in = |catalogue: Catalogue| {
        catalogue.designs().iter().any(|design| {
            design.construction() == Construction::Kronecker
                && design.field == *field
                && design.directions.len() == directions.len()
                && design.directions.iter().all(|direction| directions.contains(direction))
        })
    };
    Ranges::union([TUNED_SIZES]).filter(|_| is_in(Catalogue::Best) && !is_in(Catalogue::Forever))
}

fn look_up(
    designs: &[Design],
    objective: &str,
    construction: Construction,
    flags: &FieldFlags,
    dimension: usize,
) -> Result<Design> {
    let of_kind = || designs.iter().filter(|design| design.construction() == construction);
    let mut in_field: Vec<_> =
        of_kind().filter(|design| flags.conflict(&design.field).is_none()).collect();
    // Flags that leave the prime open mean the paper's, where it is on offer.
    let paper = FieldFlags { prime: Some(PAPER_PRIME.into()), ..FieldFlags::default() };
    let is_default = |design: &&Design| paper.conflict(&design.field).is_none();
    if in_field.iter().any(is_default) {
        in_field.retain(is_default);
    }
    if let Some(design) = in_field.iter().find(|design| design.directions.len() == dimension) {
        return Ok((*design).clone());
    }
    let on_offer = if in_field.is_empty() {
        let mut fields: Vec<_> = of_kind().map(Design::field_flags).collect();
        fields.sort();
        fields.dedup();
        format!("this field, only for {}", listed(fields, "and for"))
    } else {
        let dimensions = in_field.iter().map(|design| design.directions.len());
        format!("d = {dimension}, only for d = {}", listed(dimensions, "and"))
    };
    refuse!(
        "the catalogue has no design for {on_offer}; find one with `meshcert search {construction} \
         -d {dimension} --height 8 --objective {objective} -o best.json` and your field flags, \
         then use --from best.json"
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::field::golden;

    const DESIGNS: &str = r#"[
      {"field": {"quadratic": {"polynomial": ["1","-1","-4"], "prime": "2", "root": "0"}},
       "directions": ["1:0", "1:2"]},
      {"field": {"quadratic": {"polynomial": ["1","-1","-1"], "prime": "11", "root": "4"}},
       "directions": ["1:0", "0:1"]},
      {"field": {"cubic": {"polynomial": ["1","0","-1","-1"], "real_root": 1}},
       "directions": ["1:0", "1:3"]}
    ]"#;

    fn second(construction: Construction, flags: &FieldFlags, dimension: usize) -> String {
        let designs: Vec<Design> = serde_json::from_str(DESIGNS).unwrap();
        look_up(&designs, "sizes", construction, flags, dimension)
            .map_or_else(|error| error.to_string(), |design| design.directions[1].to_string())
    }

    #[test]
    fn the_flags_choose_the_field() {
        let (none, two) =
            (FieldFlags::default(), FieldFlags { prime: Some(2.into()), ..Default::default() });
        assert_eq!(second(Construction::Nested, &none, 2), "0:1");
        assert_eq!(second(Construction::Nested, &two, 2), "1:2");
        assert_eq!(second(Construction::Kronecker, &none, 2), "1:3");
        assert!(second(Construction::Nested, &none, 13).contains("d = 13, only for d = 2; find"));
        let absent = FieldFlags { polynomial: Some(golden()), ..two };
        assert!(second(Construction::Nested, &absent, 2).contains("\"x^2 - x - 4\" --prime 2"));
    }

    #[test]
    fn each_design_was_tuned_on_the_objective_of_its_search() {
        use crate::certificate::{Certificate, Objective};

        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/certificates/catalogue");
        let texts = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let texts = texts.map(|path| std::fs::read_to_string(path).unwrap());
        let mut count = 0;
        for certificate in texts.filter_map(|text| Certificate::from_json(&text).ok()) {
            let Certificate::Optimum(search) = certificate else { panic!("not a search") };
            let is_forever = Catalogue::Forever.designs().iter().any(|design| {
                design.field == search.problem.field && design.directions == search.best.directions
            });
            let expected = match search.problem.objective {
                Objective::AllLevels => None,
                Objective::Sizes(_) if is_forever => None,
                Objective::Sizes(sizes) => Some(sizes),
                other => panic!("{other:?}"),
            };
            let mut directions = search.best.directions;
            directions.reverse();
            assert_eq!(tuned_sizes(&search.problem.field, &directions), expected);
            directions[0] = "1:1000".to_owned().try_into().unwrap();
            assert_eq!(tuned_sizes(&search.problem.field, &directions), None);
            count += 1;
        }
        assert_eq!(count, Catalogue::Best.designs().len());
    }

    #[test]
    fn the_built_in_catalogue_is_readable() {
        for (catalogue, objective) in [(Catalogue::Best, "sizes"), (Catalogue::Forever, "supremum")]
        {
            let missing = catalogue.design(Construction::Kronecker, &FieldFlags::default(), 255);
            let remedy = format!("search kronecker -d 255 --height 8 --objective {objective}");
            assert!(missing.unwrap_err().to_string().contains(&remedy));
        }
    }
}
