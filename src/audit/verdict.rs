//! Deciding a claim, in exact arithmetic.

use num_integer::Integer as _;
use num_traits::Zero;

use super::claimed::Claimed;
use super::coverage::Coverage;
use super::known::Known;
use super::measure::Proved;
use super::precision;
use super::search::BRACKET;
use super::value::{Square, Value};
use crate::certificate::{Projection, Radius, Status};
use crate::error::{Error, Result};
use crate::input::claims::{Assertion, Claim, Selection};
use crate::input::{Printed, Typed, refuse};
use crate::report::wording::{self, DIGITS};
use crate::report::{Bounds, Gauge, Projections, Text, text};

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Confirmed,
    Undecided,
    /// There is no verified certificate to decide it by.
    Unchecked,
    Refuted,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Confirmed => "confirmed",
            Self::Undecided => "undecided",
            Self::Unchecked => "unchecked",
            Self::Refuted => "refuted",
        }
    }

    fn of(confirmed: bool, refuted: bool) -> Self {
        match (confirmed, refuted) {
            (_, true) => Self::Refuted,
            (true, false) => Self::Confirmed,
            (false, false) => Self::Undecided,
        }
    }
}

#[derive(Debug)]
pub struct Finding {
    pub verdict: Verdict,
    pub value: Option<Value>,
    /// The value is an upper bound, which rounding must keep one.
    pub is_bound: bool,
    /// Of the design, and of its divisor.
    pub coverage: [Option<Coverage>; 2],
    pub notes: Vec<Text>,
}

impl Finding {
    pub fn unchecked() -> Self {
        let (verdict, coverage) = (Verdict::Unchecked, [None, None]);
        Self { verdict, value: None, is_bound: false, coverage, notes: Vec::new() }
    }
}

const VANISHES: &str = "the separation tends to 0 as points are added, so only a finite range has \
                        a positive lower bound";

const UNLISTED_RIVALS: &str = "of so many sets of coordinates only the worst are listed, and the \
                               others are held to their outer ends, so one may be worse than this; \
                               claim the worst value, and that of this set, instead";

type Decided = (Verdict, Option<Text>);

/// A claim, and the certificates of its design and of its divisor.
pub struct Case<'a> {
    pub claim: &'a Claim,
    pub proved: &'a Proved<'a>,
    pub divisor: Option<&'a Proved<'a>>,
}

/// The most significant digits in a number that `claim` prints.
pub fn printed_digits(claim: &Claim) -> u32 {
    let digits = claim.assertions.iter().map(|assertion| match assertion {
        Assertion::RoundsTo(number) | Assertion::AtMost(number) | Assertion::AtLeast(number) => {
            number.significant_digits()
        }
        Assertion::Worst(_) | Assertion::Optimal => 0,
    });
    digits.max().unwrap_or(0)
}

/// `value` correctly rounded, or as an interval if it is not known that well. A bound is rounded up.
pub fn shown(value: &Value, digits: u32, is_bound: bool) -> Text {
    Text::formula(match is_bound {
        true => Bounds::from(&value.enclosure(digits)).upper(digits),
        false => Bounds::from(&value.enclosure(digits + 20)).nearest(digits),
    })
}

impl Case<'_> {
    pub fn decide(&self) -> Result<Finding> {
        self.check_gauges()?;
        let known = self.known()?;
        let coverage = self.coverage()?;
        let mut verdict = Verdict::Confirmed;
        let mut notes = Vec::new();
        for assertion in &self.claim.assertions {
            let (own, note) = self.assertion(assertion, &known)?;
            verdict = verdict.max(own);
            notes.extend(note.filter(|note| !notes.contains(note)));
        }
        Ok(Finding {
            verdict,
            value: Some(known.value),
            is_bound: self.is_bound(),
            coverage,
            notes,
        })
    }

    /// A quotient of two bounds bounds nothing.
    fn is_bound(&self) -> bool {
        self.divisor.is_none() && self.proved.is_bound(self.quantity())
    }

    /// Refuses a quotient of values that are measured in different ways.
    fn check_gauges(&self) -> Result<()> {
        let divisor = self.divisor.filter(|_| self.quantity().is_of_projections());
        let gauge = |design: &Proved| Gauge::of(design.certificate);
        match divisor.and_then(|divisor| gauge(self.proved).difference(&gauge(divisor))) {
            Some(difference) => refuse!(
                "the two designs measure {difference}; measure them alike, or claim each value \
                 on its own"
            ),
            None => Ok(()),
        }
    }

    fn coverage(&self) -> Result<[Option<Coverage>; 2]> {
        let (quantity, at) = (self.quantity(), &self.claim.selection);
        let both = [Some(self.proved), self.divisor]
            .map(|design| Coverage::of(design?.certificate, quantity, at));
        // To compare numbers of points is to compare the lists themselves.
        if let [Some(own), Some(other)] = &both
            && quantity != Claimed::Points
        {
            own.check_divisor(other)?;
        }
        Ok(both)
    }

    fn quantity(&self) -> Claimed {
        Claimed::named(self.claim.quantity)
    }

    fn measure(&self, proved: &Proved, of: Option<&Projection>) -> Result<Known> {
        let known = proved.measure(self.quantity(), &self.claim.selection, of)?;
        Ok(if self.claim.is_squared { known.squared() } else { known })
    }

    /// The one projection that the claim is about, if it names one.
    fn chosen(&self) -> Option<&Projection> {
        self.claim.projection.as_ref()
    }

    fn known(&self) -> Result<Known> {
        let above = self.measure(self.proved, self.chosen())?;
        if self.vanishes() {
            return Ok(Value::whole(0).into());
        }
        let Some(divisor) = self.divisor else { return Ok(above) };
        let below = self.measure(divisor, self.chosen()).map_err(|error| error.about("over"))?;
        let value = above.value.over(&below.value).ok_or_else(|| {
            Error::input(
                "the quotient is undefined, because points of the divisor's design collide",
            )
        })?;
        Ok(Known { value, gap: above.gap.or(below.gap) })
    }

    /// Whether the claim is about the least separation of ever more points, which is 0.
    fn vanishes(&self) -> bool {
        let Some((metric, Radius::Separation)) = self.quantity().radius() else { return false };
        let radii = self.proved.radii(metric, Radius::Separation, &self.claim.selection);
        self.divisor.is_none() && radii.is_ok_and(|radii| radii.wanted.last().is_none())
    }

    fn assertion(&self, assertion: &Assertion, known: &Known) -> Result<Decided> {
        let verdict = match assertion {
            Assertion::RoundsTo(number) => match rounds_to(&known.value, number) {
                Verdict::Confirmed => {
                    return Ok((Verdict::Confirmed, self.digits_only(&known.value, number)));
                }
                verdict => verdict,
            },
            Assertion::AtLeast(number) => at_least(&known.value, number),
            Assertion::AtMost(number) => match (at_most(&known.value, number), self.bounded()) {
                (Verdict::Confirmed, _) => Verdict::Confirmed,
                (_, Some(ratio)) if self.sharper_bound(ratio, number).is_some() => {
                    return Ok((Verdict::Confirmed, self.sharper_bound(ratio, number)));
                }
                (Verdict::Refuted, Some(ratio)) => return Ok(self.below_bound(ratio, number)),
                (verdict, _) => verdict,
            },
            Assertion::Worst(worst) => return self.is_worst(worst, known),
            Assertion::Optimal => return Ok(self.optimal()),
        };
        let note = match verdict {
            Verdict::Undecided => Some(known.gap.clone().unwrap_or_else(|| self.more_precision())),
            _ => self.vanishes().then(|| VANISHES.into()),
        };
        Ok((verdict, note))
    }

    /// The mesh ratio that the claimed quantity bounds at every level or size.
    fn bounded(&self) -> Option<Claimed> {
        match self.quantity() {
            Claimed::Bound(_, metric) if self.divisor.is_none() => {
                Some(Claimed::Measured(metric, Radius::MeshRatio))
            }
            _ => None,
        }
    }

    /// A note, if the best bound of the certificate shows that `ratio` is always at most `number`.
    fn sharper_bound(&self, ratio: Claimed, number: &Printed) -> Option<Text> {
        let always = self.proved.measure(ratio, &Selection::All, self.chosen()).ok()?.value;
        let step = self.proved.kind.layout().family.step();
        let best = shown(&always, DIGITS.max(number.significant_digits() + 3), true);
        (at_most(&always, number) == Verdict::Confirmed).then(|| {
            text!("a sharper bound of the certificate proves $ρ ≤ {}$ at every {}", best, step)
        })
    }

    /// A warning, if a bound rounds to a `number` that is below it.
    fn digits_only(&self, bound: &Value, number: &Printed) -> Option<Text> {
        if !self.is_bound() || at_most(bound, number) == Verdict::Confirmed {
            return None;
        }
        let above = shown(bound, number.significant_digits(), true);
        let sharper = self.bounded().and_then(|ratio| self.sharper_bound(ratio, number));
        let note = text!(
            "only the digits are confirmed: $ρ ≤ {}$ is not proved by this bound, which rounds up \
             to {}",
            Text::typed(&number.text),
            above
        );
        Some(Text::joined([note].into_iter().chain(sharper), "; "))
    }

    fn more_precision(&self) -> Text {
        let designs: Vec<_> = [self.proved].into_iter().chain(self.divisor).collect();
        precision::remedy(self.quantity(), &designs, printed_digits(self.claim))
    }

    /// A number below our bound may still bound the ratio. Only a measured ratio can refute it.
    fn below_bound(&self, ratio: Claimed, number: &Printed) -> Decided {
        // A search knows only the range of its objective.
        let reached = [Selection::All, Selection::Declared]
            .iter()
            .find_map(|at| self.proved.measure(ratio, at, self.chosen()).ok());
        match reached {
            Some(Known { value, .. }) if at_most(&value, number) == Verdict::Refuted => {
                let reached = Bounds::from(&value.enclosure(DIGITS)).lower(DIGITS);
                (Verdict::Refuted, Some(text!("the mesh ratio itself reaches ${}$", reached)))
            }
            _ => {
                let rewritten = self.proved.rewritten(ratio, self.chosen());
                (Verdict::Undecided, Some(rewritten.unwrap_or_else(|| self.between_bounds())))
            }
        }
    }

    /// A projection is a worst one when no other is worse, so ties count.
    fn is_worst(&self, of: &Projection, overall: &Known) -> Result<Decided> {
        if let Some(gap) = self.proved.rewritten(self.quantity(), None) {
            return Ok((Verdict::Undecided, Some(gap)));
        }
        let (own, worse) = (self.measure(self.proved, Some(of))?, self.quantity().worse());
        let mut rivals = Vec::new();
        for other in self.proved.listing.projections(None).filter(|&other| other != of) {
            rivals.push((Some(other), self.measure(self.proved, Some(other))?));
        }
        if !self.proved.listing.is_complete {
            rivals.push((None, overall.clone()));
        }
        let another = text!("another {}", Projections::of(self.proved.certificate).noun());
        let name = |rival: Option<_>| rival.map_or(another.clone(), wording::coordinates);
        let comparison = |rival: &Known| own.value.as_bad_as(&rival.value, worse);
        let beating = rivals.iter().filter(|(_, rival)| comparison(rival) == Some(false));
        let worst = beating.reduce(|worst, next| {
            if worst.1.value.as_bad_as(&next.1.value, worse) == Some(false) { next } else { worst }
        });
        if let Some((rival, _)) = worst {
            let value = shown(&own.value, DIGITS, self.is_bound());
            let (rival, own) = (name(*rival), name(Some(of)));
            let note = text!("{} is worse than {}, which has {}", rival, own, value);
            return Ok((Verdict::Refuted, Some(note)));
        }
        if let Some((rival, known)) = rivals.iter().find(|(_, rival)| comparison(rival).is_none()) {
            let is_measured = overall.gap.is_none();
            if self.proved.listing.has_only_the_worst && is_measured {
                return Ok((Verdict::Undecided, Some(UNLISTED_RIVALS.into())));
            }
            let note = own.gap.clone().or(known.gap.clone()).unwrap_or_else(|| {
                text!("{} may be tied with it: {}", name(*rival), self.more_precision())
            });
            return Ok((Verdict::Undecided, Some(note)));
        }
        let tied = rivals
            .iter()
            .filter(|(_, rival)| rival.value.as_bad_as(&own.value, worse) == Some(true));
        let tied: Vec<_> = tied.filter_map(|(rival, _)| rival.map(wording::coordinates)).collect();
        let note = (!tied.is_empty()).then(|| text!("tied with {}", wording::capped(tied, 4)));
        Ok((Verdict::Confirmed, note))
    }

    fn between_bounds(&self) -> Text {
        let supremum = self.proved.key_for_supremum();
        let remedy = supremum.map(|key| text!("; {} in the design gives a sharper bound", key));
        text!(
            "the proved bound is larger, and no measured ratio is; more {}s could refute the \
             claim, but never confirm it{}",
            self.proved.kind.layout().family.step(),
            remedy.unwrap_or_default()
        )
    }

    fn optimal(&self) -> Decided {
        match self.proved.kind.search().expect("the form of a claim is checked").summary.status {
            Status::Optimal => (Verdict::Confirmed, None),
            Status::Bracket => (Verdict::Undecided, Some(BRACKET.into())),
        }
    }
}

fn at_most(value: &Value, number: &Printed) -> Verdict {
    let limit = Square::of_printed(number, 0);
    Verdict::of(value.hi <= limit, value.lo > limit)
}

fn at_least(value: &Value, number: &Printed) -> Verdict {
    let limit = Square::of_printed(number, 0);
    Verdict::of(value.lo >= limit, value.hi < limit)
}

/// An exact half may have been rounded up, or to the even digit.
fn rounds_to(value: &Value, number: &Printed) -> Verdict {
    let Some(Typed { decimal, is_scientific, .. }) = &number.value else {
        return at_least(value, number);
    };
    if *is_scientific && decimal.units.is_zero() {
        return at_most(value, number);
    }
    let lowest = Square::of_printed(&number.as_spaced_below(), -1);
    let highest = Square::of_printed(number, 1);
    let above =
        |end: &Square| if decimal.units.is_even() { *end > highest } else { *end >= highest };
    Verdict::of(value.lo >= lowest && !above(&value.hi), value.hi < lowest || above(&value.lo))
}

#[cfg(test)]
mod tests {
    use super::Verdict::{Confirmed, Refuted, Undecided};
    use super::*;

    fn number(text: &str) -> Printed {
        Printed::parse(text).unwrap()
    }

    fn between(lo: &str, hi: &str) -> Value {
        let [lo, hi] = [lo, hi].map(|end| Square::of_printed(&number(end), 0));
        Value { lo, hi }
    }

    #[test]
    fn each_assertion_at_its_edges() {
        for (lo, hi, printed, expected) in [
            ("6.1231", "6.1232", "6.12", [Confirmed, Confirmed, Refuted]),
            ("6.1231", "6.1232", "6.120", [Refuted, Confirmed, Refuted]),
            ("6.1231", "6.1232", "6.13", [Refuted, Refuted, Confirmed]),
            ("6.1231", "6.1232", "6.1232", [Undecided, Undecided, Confirmed]),
            ("6.1231", "6.1232", "6.1231", [Undecided, Confirmed, Undecided]),
            ("6.1249", "6.1251", "6.12", [Undecided, Confirmed, Refuted]),
            ("1.5", "1.5", "1.5", [Confirmed, Confirmed, Confirmed]),
            ("1.5", "1.5", "1", [Refuted, Confirmed, Refuted]),
            ("2.5", "2.5", "2", [Confirmed, Confirmed, Refuted]),
            ("2.5", "2.5", "3", [Confirmed, Refuted, Confirmed]),
            ("1240", "1241", "1.2e3", [Confirmed, Confirmed, Refuted]),
            ("1240", "1241", "1200", [Refuted, Confirmed, Refuted]),
            ("65.9", "65.9", "1e2", [Refuted, Refuted, Confirmed]),
            ("94.9", "95.1", "1e2", [Undecided, Refuted, Confirmed]),
            ("95", "149", "1e2", [Confirmed, Undecided, Undecided]),
            ("0.0099", "0.0099", "1.0e-2", [Refuted, Refuted, Confirmed]),
            ("0.00995", "0.0105", "1.0e-2", [Confirmed, Undecided, Undecided]),
            ("151", "151", "2e2", [Confirmed, Refuted, Confirmed]),
            ("0.06", "0.06", "0.1", [Confirmed, Refuted, Confirmed]),
            ("3", "3", "0e2", [Refuted, Confirmed, Refuted]),
            ("0", "0", "0.0e0", [Confirmed, Confirmed, Confirmed]),
            ("0", "0", "0.00", [Confirmed, Confirmed, Confirmed]),
            ("inf", "inf", "1e99", [Refuted, Confirmed, Refuted]),
            ("inf", "inf", "inf", [Confirmed, Confirmed, Confirmed]),
            ("2", "2", "inf", [Refuted, Refuted, Confirmed]),
            ("0", "inf", "inf", [Undecided, Undecided, Confirmed]),
        ] {
            let verdicts =
                [rounds_to, at_least, at_most].map(|test| test(&between(lo, hi), &number(printed)));
            assert_eq!(verdicts, expected, "[{lo}, {hi}] against {printed}");
        }
    }

    #[test]
    fn rounding_agrees_with_that_of_doubles() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let (square, places) = (random.u32(1..100_000), random.usize(0..7));
            let value = Value { lo: Square::new(square, 7), hi: Square::new(square, 7) };
            let (root, unit) = ((f64::from(square) / 7.0).sqrt(), 0.1f64.powi(places as i32));
            for (near, expected) in
                [(root, Confirmed), (root + unit, Refuted), (root + 2.0 * unit, Refuted)]
            {
                assert_eq!(rounds_to(&value, &number(&format!("{near:.places$}"))), expected);
            }
        }
    }
}
