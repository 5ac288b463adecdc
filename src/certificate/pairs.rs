//! Pairs of coordinates, which count from 1.

/// A projection on two coordinates, for the code that depends on the plane.
pub type Pair = [usize; 2];

/// The pairs `[i, j]` with 1 ≤ i < j ≤ `dimension`, in the order that certificates list them.
pub fn pairs(dimension: usize) -> impl Iterator<Item = Pair> {
    (1..=dimension).flat_map(move |i| (i + 1..=dimension).map(move |j| [i, j]))
}

/// Whether `pairs(dimension)` has this one.
pub fn is_pair([i, j]: Pair, dimension: usize) -> bool {
    1 <= i && i < j && j <= dimension
}

pub fn pair_count(dimension: usize) -> usize {
    dimension * (dimension - 1) / 2
}

/// The two of `items` that `pair` stands for.
pub fn pick<T>(items: &[T], pair: Pair) -> [&T; 2] {
    pair.map(|coordinate| &items[coordinate - 1])
}
