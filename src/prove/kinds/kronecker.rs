//! Certificates of the `kronecker` kind.

use crate::certificate::{
    Format, Kind, Kronecker, KroneckerPair, KroneckerProblem, KroneckerSummary, Posed, Ranges, Run,
    pairs,
};
use crate::error::Result;
use crate::prove::arithmetic::decimal::truncated;
use crate::prove::arithmetic::rounding::{Located, Measured, worst};
use crate::prove::fields::cubic::{Constants, Cubic};
use crate::prove::geometry::{Closest, Domain, Hole, Model};
use crate::prove::{Progress, each_pair, read_direction};

/// The runs of one pair in one domain, and the worst of their ratios.
#[derive(Default)]
pub struct Runs {
    pub entries: Vec<Run>,
    pub worst: Option<Located>,
}

pub fn certify(problem: &KroneckerProblem, progress: Progress) -> Result<Kronecker> {
    let largest =
        problem.sizes.iter().chain(&problem.euclidean).map(Ranges::last).max().unwrap_or(0);
    let field = Cubic::new(
        &problem.field,
        problem.directions.iter().map(read_direction).collect(),
        problem.digits,
        largest,
    );
    let pairs: Vec<_> = pairs(problem.directions.len()).collect();
    let measured = each_pair(&pairs, progress, |pair| {
        let measure = |sizes: &Option<Ranges>, domain| {
            sizes.as_ref().map_or(Ok(Runs::default()), |sizes| {
                runs(&field, pair, sizes, domain, problem.digits)
            })
        };
        let runs =
            [measure(&problem.sizes, Domain::Torus)?, measure(&problem.euclidean, Domain::Square)?];
        let screen =
            problem.screen.map(|screen| field.screen(pair, &field.screen_witnesses(pair, screen)));
        Ok((pair, field.constants(pair), screen, runs))
    })?;

    let located = |constant: fn(&Constants) -> &Measured| {
        measured
            .iter()
            .map(move |(pair, constants, ..)| Located::new(constant(constants).clone(), *pair))
    };
    let greatest = |constant| worst(located(constant)).expect("there is a pair");
    let least_kappa = located(|constants| &constants.kappa).min_by(|a, b| a.value.cmp(&b.value));
    let summary = KroneckerSummary {
        kappa_min: least_kappa.expect("there is a pair").worst(),
        algebraic_cost: greatest(|constants| &constants.algebraic_cost),
        all_sizes_periodic_bound: greatest(|constants| &constants.all_sizes_periodic_bound),
        all_sizes_euclidean_bound: greatest(|constants| &constants.all_sizes_euclidean_bound),
        diophantine_loss: worst(measured.iter().filter_map(|(pair, _, screen, _)| {
            Some(Located::new(screen.as_ref()?.1.clone(), *pair))
        })),
        periodic_mesh_ratio: worst(
            measured.iter().filter_map(|(.., [periodic, _])| periodic.worst.clone()),
        ),
        euclidean_mesh_ratio: worst(
            measured.iter().filter_map(|(.., [_, euclidean])| euclidean.worst.clone()),
        ),
    };
    let entries = measured.into_iter().map(|([i, j], constants, screen, [periodic, euclidean])| {
        KroneckerPair {
            i,
            j,
            b: constants.b.map(|factor| factor.enclosure),
            kappa: constants.kappa.enclosure,
            algebraic_cost: constants.algebraic_cost.enclosure,
            dual_constant: constants.dual_constant.enclosure,
            all_sizes_separation: constants.all_sizes_separation.enclosure,
            all_sizes_periodic_covering: constants.all_sizes_periodic_covering.enclosure,
            all_sizes_euclidean_covering: constants.all_sizes_euclidean_covering.enclosure,
            all_sizes_periodic_bound: constants.all_sizes_periodic_bound.enclosure,
            all_sizes_euclidean_bound: constants.all_sizes_euclidean_bound.enclosure,
            screen: screen.map(|(score, _)| score),
            periodic: periodic.entries,
            euclidean: euclidean.entries,
        }
    });
    Ok(Kronecker {
        format: Format::Meshcert,
        version: problem.version(),
        kind: Kind::Kronecker,
        problem: problem.clone(),
        summary,
        theta: field.theta(),
        embeddings: (1..=problem.directions.len())
            .map(|coordinate| field.embeddings(coordinate))
            .collect(),
        pairs: entries.collect(),
    })
}

/// Splits `sizes` where the separation falls, and measures the first size of each part.
pub fn runs(
    field: &Cubic,
    pair: [usize; 2],
    sizes: &Ranges,
    domain: Domain,
    digits: u32,
) -> Result<Runs> {
    let (mut model, mut runs) = (field.model(pair), Runs::default());
    for (span, closest) in model.spans(sizes, domain)? {
        let (entry, ratio) = run(&mut model, span, &closest, domain, digits)
            .map_err(|error| error.about(format!("size {}", span[0])))?;
        let located = Located { size: Some(span[0]), ..Located::new(ratio, pair) };
        runs.worst = Located::greatest(runs.worst.into_iter().chain([located]));
        runs.entries.push(entry);
    }
    Ok(runs)
}

/// The entry for the sizes `size..=through`, which share `closest`, and its ratio.
pub fn run(
    model: &mut Model,
    [size, through]: [u128; 2],
    closest: &Closest,
    domain: Domain,
    digits: u32,
) -> Result<(Run, Measured)> {
    let periodic = model.deepest_on_torus(size)?;
    let Hole { position, square } =
        if domain == Domain::Square { model.deepest_in_square(size, periodic)? } else { periodic };
    let (above, below) = square.into_numer_denom();
    let area = model.modulus.clone().square();
    let ratio =
        Measured::near_root(&(above.clone() * 4u8), &(below.clone() * &closest.square), digits);
    // h is at least 1/(2√N), so this moves the hole by far less than the enclosure is wide.
    let places = digits + 8 + size.ilog10() / 2;
    let entry = Run {
        size: size.into(),
        through: through.into(),
        separation: Measured::near_root(&closest.square, &(area.clone() * 4u8), digits).enclosure,
        covering: Measured::near_root(&above, &(below * area), digits).enclosure,
        mesh_ratio: ratio.enclosure.clone(),
        closest: closest.indices.map(Into::into),
        hole: position.map(|part| truncated(part.numer(), part.denom(), places)),
    };
    Ok((entry, ratio))
}
