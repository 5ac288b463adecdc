//! Scales with round ticks.

use super::canvas::Label;

/// A scale from `low` to `high`. The values of a logarithmic one are logarithms to base ten.
pub struct ChartAxis {
    low: f64,
    high: f64,
    pub ticks: Vec<(f64, Label)>,
}

/// The least of 1, 2, 5, 10, 20, … times a power of ten that is at least `least`.
fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least).unwrap_or(10.0) * power
}

/// The multiples of `step` from `low` to `high`.
fn multiples(low: f64, high: f64, step: f64) -> impl Iterator<Item = f64> {
    let [first, last] = [(low / step - 1e-9).ceil(), (high / step + 1e-9).floor()];
    (first as i64..=last as i64).map(move |multiple| multiple as f64 * step)
}

impl ChartAxis {
    /// At most `intervals` + 1 ticks, at least `least_step` apart.
    pub fn linear(low: f64, high: f64, intervals: u32, least_step: f64) -> Self {
        let step = round_step(((high - low) / f64::from(intervals)).max(least_step));
        let places = (-step.log10().floor()).max(0.0) as usize;
        let ticks =
            multiples(low, high, step).map(|tick| (tick, format!("{tick:.places$}").into()));
        Self { low, high, ticks: ticks.collect() }
    }

    /// Widened, if need be, to a whole decade.
    pub fn logarithmic(low: f64, high: f64) -> Self {
        let spare = (1.0 - (high - low)).max(0.0) / 2.0;
        let (low, high) = (low - spare, high + spare);
        let factors: &[f64] = if high - low < 3.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let step = round_step(((high - low) / 10.0).max(1.0));
        let ticks = multiples(low - 1.0, high, step).flat_map(|decade| {
            factors.iter().map(move |factor| {
                let label = match *factor {
                    _ if high < 5.0 => format!("{}", factor * 10_f64.powf(decade)).into(),
                    1.0 => Label("10".to_owned(), decade.to_string()),
                    _ => Label(format!("{factor}×10"), decade.to_string()),
                };
                (decade + factor.log10(), label)
            })
        });
        Self {
            low,
            high,
            ticks: ticks.filter(|(tick, _)| (low.max(0.0)..=high).contains(tick)).collect(),
        }
    }

    /// From 0 at the low end to 1 at the high end.
    pub fn fraction(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &ChartAxis) -> String {
        let label = |(_, Label(text, exponent)): &(f64, Label)| format!("{text}^{exponent}");
        let labels: Vec<_> = axis.ticks.iter().map(label).collect();
        labels.iter().map(|label| label.trim_end_matches('^')).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_few() {
        assert_eq!(labels(&ChartAxis::linear(0.0, 23.5, 6, 0.0)), "0 5 10 15 20");
        assert_eq!(labels(&ChartAxis::linear(0.0, 1.0, 5, 0.0)), "0.0 0.2 0.4 0.6 0.8 1.0");
        assert_eq!(labels(&ChartAxis::linear(0.5, 3.5, 10, 1.0)), "1 2 3");
        assert_eq!(labels(&ChartAxis::logarithmic(2.1, 3.7)), "200 500 1000 2000 5000");
        assert_eq!(labels(&ChartAxis::logarithmic(0.2, 12.1)), "10^2 10^4 10^6 10^8 10^10 10^12");
        assert_eq!(labels(&ChartAxis::logarithmic(18.0, 18.0)), "5×10^17 10^18 2×10^18");
    }
}
