//! Partial colourings with a fixed number of colours. Each vertex left out costs a branch.

use super::random::Random;
use super::set::Set;

/// A vertex gives up its colour only to one whose degree is at most about this much lower, since
/// a branch on a vertex of low degree is small.
const DEGREE_SLACK: usize = 6;

pub struct Colouring<const WORDS: usize> {
    /// Disjoint sets without an edge.
    pub classes: Vec<Set<WORDS>>,
    pub uncoloured: Vec<usize>,
}

impl<const WORDS: usize> Colouring<WORDS> {
    /// Keeps the `colours` largest parts of `classes` within `candidates`, then colours greedily.
    /// Starting from the parent's classes carries the work done near the root down the tree.
    pub fn inherit(
        classes: &[Set<WORDS>],
        colours: usize,
        candidates: Set<WORDS>,
        neighbours: &[Set<WORDS>],
    ) -> Self {
        let mut classes: Vec<_> = classes.iter().map(|&class| class & candidates).collect();
        while classes.len() > colours {
            let smallest = (0..classes.len()).min_by_key(|&colour| classes[colour].len());
            classes.remove(smallest.expect("there are too many classes"));
        }
        classes.resize(colours, Set::EMPTY);
        let rest = classes.iter().fold(candidates, |rest, &class| rest - class);
        let mut colouring = Self { classes, uncoloured: Vec::new() };
        for vertex in rest.members() {
            match colouring.free_colour(neighbours[vertex], 0..colours) {
                Some(colour) => colouring.classes[colour].insert(vertex),
                None => colouring.uncoloured.push(vertex),
            }
        }
        colouring
    }

    /// Local search for a colouring that leaves out fewer vertices.
    pub fn improve(
        &mut self,
        moves: usize,
        candidates: Set<WORDS>,
        neighbours: &[Set<WORDS>],
        random: &mut Random,
    ) {
        let degree = |vertex: usize| (neighbours[vertex] & candidates).len();
        for _ in 0..moves {
            if self.uncoloured.is_empty() || self.classes.is_empty() {
                break;
            }
            let place = random.below(self.uncoloured.len());
            self.try_to_colour(place, neighbours, degree, random);
            self.drift(neighbours, random);
        }
        self.uncoloured.sort_unstable();
    }

    /// Gives an uncoloured vertex a free colour, or one that a single neighbour holds. That
    /// neighbour takes another colour or goes without.
    fn try_to_colour(
        &mut self,
        place: usize,
        neighbours: &[Set<WORDS>],
        degree: impl Fn(usize) -> usize,
        random: &mut Random,
    ) {
        let vertex = self.uncoloured[place];
        let clashes = |colour: usize| self.classes[colour] & neighbours[vertex];
        let mut nearly_free = None;
        for colour in self.colours_from(random.below(self.classes.len())) {
            match clashes(colour).len() {
                0 => {
                    self.classes[colour].insert(vertex);
                    self.uncoloured.swap_remove(place);
                    return;
                }
                1 => nearly_free = Some(colour),
                _ => {}
            }
        }
        let Some(colour) = nearly_free else { return };
        let rival = clashes(colour).first().expect("one clash");
        let others = (0..self.classes.len()).filter(|&other| other != colour);
        if let Some(other) = self.free_colour(neighbours[rival], others) {
            self.classes[other].insert(rival);
            self.uncoloured.swap_remove(place);
        } else if degree(rival) <= degree(vertex) + random.below(DEGREE_SLACK + 1) {
            self.uncoloured[place] = rival;
        } else {
            return;
        }
        self.classes[colour].remove(rival);
        self.classes[colour].insert(vertex);
    }

    /// Moves a random vertex to another free colour, which may make room for later moves.
    fn drift(&mut self, neighbours: &[Set<WORDS>], random: &mut Random) {
        let colour = random.below(self.classes.len());
        let class = self.classes[colour];
        let Some(vertex) = class.members().nth(random.below(class.len())) else { return };
        let others = self.colours_from(random.below(self.classes.len()));
        if let Some(other) = self.free_colour(neighbours[vertex], others.filter(|&c| c != colour)) {
            self.classes[colour].remove(vertex);
            self.classes[other].insert(vertex);
        }
    }

    fn colours_from(&self, first: usize) -> impl Iterator<Item = usize> + use<WORDS> {
        (first..self.classes.len()).chain(0..first)
    }

    fn free_colour(
        &self,
        neighbours: Set<WORDS>,
        mut colours: impl Iterator<Item = usize>,
    ) -> Option<usize> {
        colours.find(|&colour| (self.classes[colour] & neighbours).is_empty())
    }
}
