//! The ready designs behind `--family best`.

use serde::Deserialize;

use super::field::{FieldFlags, PAPER_PRIME};
use super::spec::Construction;
use super::wording::{listed, refuse};
use crate::certificate::{Direction, Field};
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
            Field::Quadratic(_) => Construction::Nested,
            Field::Cubic(_) => Construction::Kronecker,
        }
    }

    /// The field, as the flags that select it.
    pub fn field_flags(&self) -> String {
        match &self.field {
            Field::Quadratic(field) => {
                let (polynomial, prime, root) = (&field.polynomial, &field.prime, &field.root);
                format!("--poly \"{polynomial}\" --prime {prime} --root {root}")
            }
            Field::Cubic(field) => {
                format!("--poly \"{}\" --real-root {}", field.polynomial, field.real_root)
            }
        }
    }
}

pub fn best(construction: Construction, flags: &FieldFlags, dimension: usize) -> Result<Design> {
    let json = include_str!("catalogue.json");
    let designs: Vec<Design> = serde_json::from_str(json).expect("a test reads the catalogue");
    look_up(&designs, construction, flags, dimension)
}

fn look_up(
    designs: &[Design],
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
    let objective = if construction == Construction::Nested { "all-levels" } else { "sizes" };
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
        look_up(&designs, construction, flags, dimension)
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
    fn the_built_in_catalogue_is_readable() {
        let error = best(Construction::Kronecker, &FieldFlags::default(), 255).unwrap_err();
        assert!(error.to_string().contains("meshcert search kronecker -d 255"));
    }
}
