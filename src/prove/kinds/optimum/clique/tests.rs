use super::tree::{BRANCH, NODE_BYTES, colour_name};
use super::*;

const NEVER: Stopped = &|| false;

fn random_graph(order: usize, density: f64, seed: u64) -> Graph {
    let mut random = fastrand::Rng::with_seed(seed);
    let draws: Vec<_> = (0..order * order).map(|_| random.f64()).collect();
    Graph::new(order, |u, v| draws[u * order + v] < density)
}

fn clique_number(graph: &Graph, candidates: &[usize]) -> usize {
    let with = |(place, &v): (usize, &usize)| {
        let earlier = candidates[..place].iter().copied().filter(|&u| graph.row(v)[u]);
        1 + clique_number(graph, &earlier.collect::<Vec<_>>())
    };
    candidates.iter().enumerate().map(with).max().unwrap_or(0)
}

fn largest(graph: &Graph) -> usize {
    clique_number(graph, &(0..graph.order()).collect::<Vec<_>>())
}

fn assert_clique<Proof: std::fmt::Debug>(graph: &Graph, size: usize, outcome: Outcome<Proof>) {
    let Outcome::Clique(clique) = outcome else { panic!("{outcome:?} for size {size}") };
    assert_eq!(clique.len(), size);
    assert!(
        clique.iter().all(|&v| clique.iter().filter(|&&u| graph.row(v)[u]).count() == size - 1)
    );
}

#[test]
fn the_search_agrees_with_brute_force() {
    let small = (0..120).map(|seed| (seed % 30 + 1, 0.1 + 0.2 * (seed % 5) as f64));
    let at_each_width = [(128, 0.4), (129, 0.4), (321, 0.2), (769, 0.1)];
    for (seed, (order, density)) in small.chain(at_each_width).enumerate() {
        let graph = random_graph(order, density, seed as u64);
        let size = largest(&graph);
        assert_clique(&graph, size, solver(&graph, size, 1000).decide(u64::MAX, NEVER));
        assert_clique(&graph, size, solver(&graph, size, 1000).prove(u64::MAX, NEVER));
        assert_clique(&graph, size, decide(&graph, size, u64::MAX, NEVER));
        assert_eq!(decide(&graph, size + 1, u64::MAX, NEVER), Outcome::Refuted(()));
    }
}

#[test]
fn the_edges_that_a_tree_does_not_need_make_no_clique() {
    let mut added = 0;
    for seed in 0..40 {
        let graph = random_graph(24, 0.5, seed);
        let size = largest(&graph) + 1;
        let Outcome::Refuted(tree) = solver(&graph, size, 1000).prove(u64::MAX, NEVER) else {
            panic!("seed {seed} is not refuted")
        };
        let (denser, graph) = (tree.densest(&graph), graph.induced(&tree.order));
        assert!(largest(&denser) < size);
        added += (0..24).filter(|&v| denser.row(v) != graph.row(v)).count();
    }
    assert!(added > 0);
}

#[test]
fn outcomes_do_not_depend_on_the_threads() {
    let graph = random_graph(150, 0.6, 1);
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let cases = (10..=14).flat_map(|size| [(size, 20_000), (size, u64::MAX)]);
        let both = |(size, budget)| {
            (solver(&graph, size, 1000).prove(budget, NEVER), find(&graph, size, 1 << 16, NEVER))
        };
        pool.install(|| cases.map(both).collect::<Vec<_>>())
    };
    let alone = run(1);
    assert!(matches!(alone[1], (Outcome::Clique(_), Some(_))));
    assert!(matches!(alone[8..], [(Outcome::Undecided, None), (Outcome::Refuted(_), None)]));
    assert!(alone == run(7));
}

#[test]
fn a_tree_keeps_to_its_budget_and_near_its_forecast() {
    let solver = solver(&random_graph(150, 0.6, 1), 14, 1000);
    let Outcome::Refuted(tree) = solver.prove(u64::MAX, NEVER) else { panic!("not refuted") };
    let bytes = tree.nodes.iter().map(|node| node.len() as u64 + NODE_BYTES).sum();
    assert_eq!(solver.prove(bytes, NEVER), Outcome::Refuted(tree));
    assert_eq!(solver.prove(bytes - 1, NEVER), Outcome::Undecided);
    let fits = |budget| solver.is_likely_within(budget, Effort::PROVE, NEVER);
    assert!(fits(2 * bytes) && !fits(bytes / 2));
}

#[test]
fn a_stopped_search_decides_nothing() {
    let graph = random_graph(60, 0.5, 1);
    for size in [3, 20] {
        assert_eq!(decide(&graph, size, u64::MAX, &|| true), Outcome::Undecided);
    }
}

#[test]
fn colours_have_distinct_names() {
    let names: std::collections::HashSet<_> = (0..255).map(colour_name).collect();
    assert!(names.len() == 255 && !names.contains(&BRANCH));
}
