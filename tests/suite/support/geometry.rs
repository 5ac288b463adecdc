//! Radii by brute force in doubles, from the point set itself. It shares no method with the product.

pub type Point = [f64; 2];

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The points n·step modulo 1.
pub fn kronecker(step: Point, size: usize) -> Vec<Point> {
    (0..size).map(|n| step.map(|alpha| (n as f64 * alpha).rem_euclid(1.0))).collect()
}

pub fn lattice(z: [u64; 2], size: u64) -> Vec<Point> {
    (0..size).map(|n| z.map(|part| (n * part % size) as f64 / size as f64)).collect()
}

pub struct Design {
    pub points: Vec<Point>,
    pub periodic: bool,
}

impl Design {
    pub fn apart(&self, a: Point, b: Point) -> f64 {
        let gap = |axis: usize| (a[axis] - b[axis]).abs();
        let wrapped =
            |axis: usize| if self.periodic { gap(axis).min(1.0 - gap(axis)) } else { gap(axis) };
        wrapped(0).hypot(wrapped(1))
    }

    pub fn depth(&self, hole: Point) -> f64 {
        self.points.iter().map(|&point| self.apart(point, hole)).fold(f64::INFINITY, f64::min)
    }

    pub fn separation(&self) -> f64 {
        let pairs = self
            .points
            .iter()
            .enumerate()
            .flat_map(|(n, a)| self.points[..n].iter().map(move |b| (*a, *b)));
        pairs.map(|(a, b)| self.apart(a, b)).fold(f64::INFINITY, f64::min) / 2.0
    }

    /// The deepest of all circumcentres, crossings of bisectors with the boundary, and corners.
    pub fn covering(&self) -> f64 {
        let shifts: &[f64] = if self.periodic { &[-1.0, 0.0, 1.0] } else { &[0.0] };
        let copies = |&[x, y]: &Point| {
            shifts.iter().flat_map(move |dx| shifts.iter().map(move |dy| [x + dx, y + dy]))
        };
        let sites: Vec<Point> = self
            .points
            .iter()
            .flat_map(copies)
            .filter(|site| site.iter().all(|part| (part - 0.5).abs() < 1.0 + 1e-9))
            .collect();
        let mut deepest = [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]]
            .map(|corner| self.depth(corner))
            .into_iter()
            .fold(0.0, f64::max);
        let bisector = |a: Point, b: Point| {
            [
                b[0] - a[0],
                b[1] - a[1],
                (b[0] * b[0] + b[1] * b[1] - a[0] * a[0] - a[1] * a[1]) / 2.0,
            ]
        };
        let sides = [[1.0, 0.0, 0.0], [1.0, 0.0, 1.0], [0.0, 1.0, 0.0], [0.0, 1.0, 1.0]];
        for (n, &first) in sites.iter().enumerate() {
            for (m, &second) in sites[..n].iter().enumerate() {
                let [a, b, c] = bisector(first, second);
                for [d, e, f] in sites[..m].iter().map(|&third| bisector(first, third)).chain(sides)
                {
                    let centre = [c * e - b * f, a * f - c * d].map(|part| part / (a * e - b * d));
                    let inside = centre.iter().all(|part| (part - 0.5).abs() < 0.5 + 1e-12);
                    if inside
                        && distance(centre, first) > deepest
                        && self.points.iter().all(|&point| self.apart(point, centre) > deepest)
                    {
                        deepest = self.depth(centre);
                    }
                }
            }
        }
        deepest
    }
}
