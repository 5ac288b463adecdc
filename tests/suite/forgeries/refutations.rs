//! The witnesses and the tree that show that no configuration is better.
//!
//! The tree of `version-1/optimum` is the root `1010**10010110` and its children `00` and `0000`.

use super::forgery::Forgery;

/// Claims by the witness `word` that every edge is too costly, so that one colour would do.
fn without_edges(search: Forgery, word: &str) -> Forgery {
    search.rewrite_each("/refutation/witnesses", |row| row.replace('.', word)).edit(
        "/refutation/tree",
        |tree| {
            let vertices = tree[0].as_str().unwrap().len();
            *tree = ["0".repeat(vertices)].into();
        },
    )
}

#[test]
fn witness_edge_denied_algebraic() {
    without_edges(Forgery::of("version-1/optimum-algebraic"), "x").is_rejected(
        "rule witness: \"x\" does not prove that directions 1:0 and 0:1 cost at least \
             5.000000000000000000000000…",
    );
}

#[test]
fn witness_edge_denied_all_levels() {
    without_edges(Forgery::of("version-1/optimum-all-levels"), "x").is_rejected(
        "rule witness: \"x\" does not prove that directions 1:0 and 0:1 cost at least \
             2.692582403567252015625355…",
    );
}

#[test]
fn witness_edge_denied_angle() {
    without_edges(Forgery::of("version-1/optimum-angle"), "x").is_rejected(
        "rule witness: \"x\" does not prove that directions 2:1 and 2:-1 cost at least \
             1.802775637731994646559610…",
    );
}

#[test]
fn witness_edge_denied_kappa() {
    without_edges(Forgery::of("version-1/optimum-kappa"), "x").is_rejected(
        "rule witness: \"x\" does not prove that directions 1:0 and 1:-1 cost at least \
             32.527747825673047919970000…",
    );
}

#[test]
fn witness_edge_denied_screen() {
    without_edges(Forgery::of("version-1/optimum-screen"), "1").is_rejected(
        "rule witness: \"1\" does not prove that directions 0:1 and 1:-1 cost at least \
             9.483909204227623597981000…",
    );
}

#[test]
fn witness_edge_denied_sizes() {
    without_edges(Forgery::of("version-1/optimum-sizes"), "8").is_rejected(
        "rule witness: \"8\" does not prove that directions 1:0 and 1:-1 cost at least \
             3.683891753003201402318000…",
    );
}

#[test]
fn witness_edge_denied_level() {
    without_edges(Forgery::of("version-1/optimum"), "2").is_rejected(
        "rule witness: \"2\" does not prove that directions 1:1 and 1:2 cost at least \
             2.249530583329312227458535…",
    );
}

#[test]
fn witness_edge_denied_screen_vector() {
    without_edges(Forgery::of("version-1/optimum-screen"), "1:1").is_rejected(
        "rule witness: \"1:1\" does not prove that directions 0:1 and 1:-1 cost at least \
             9.483909204227623597981000…",
    );
}

/// The levels are 2..4 and 6.
#[test]
fn witness_level_outside_the_list() {
    without_edges(Forgery::of("version-1/optimum"), "8").is_rejected(
        "rule witness: \"8\" does not prove that directions 1:1 and 1:2 cost at least \
             2.249530583329312227458535…",
    );
}

/// The sizes are 8..200 and 1000.
#[test]
fn witness_size_outside_the_list() {
    Forgery::of("version-1/optimum-sizes")
        .replace("38 . 58 43 1000", "38 . 58 43 999")
        .is_rejected(
            "rule witness: \"999\" does not prove that directions 1:1 and 2:1 cost at least \
             3.683891753003201402318000…",
        );
}

/// The bracket is closed at its upper end, and keeps the refutation of its lower end.
#[test]
fn witness_suboptimal_passed_off() {
    Forgery::of("version-1/optimum-bracket")
        .set("/summary/status", "optimal")
        .copy_enclosure("/best/cost", "/summary/optimum")
        .is_rejected(
            "rule witness: \"6\" does not prove that directions 0:1 and 2:3 cost at least \
             2.435950345656232536886592…",
        );
}

#[test]
fn tree_empty() {
    Forgery::of("version-1/optimum")
        .truncate("/refutation/tree", 0)
        .is_rejected("rule tree: the tree ends with a branch still open");
}

#[test]
fn tree_pruned() {
    Forgery::of("version-1/optimum")
        .remove("/refutation/tree/2")
        .is_rejected("rule tree: the tree ends with a branch still open");
}

#[test]
fn tree_root_alone() {
    Forgery::of("version-1/optimum")
        .truncate("/refutation/tree", 1)
        .is_rejected("rule tree: the tree ends with a branch still open");
}

#[test]
fn tree_node_added() {
    Forgery::of("version-1/optimum")
        .insert("/refutation/tree/3", "")
        .is_rejected("rule tree: the tree has nodes past its end");
}

#[test]
fn tree_node_too_short() {
    Forgery::of("version-1/optimum")
        .set("/refutation/tree/0", "1010**1001011")
        .is_rejected("rule tree: the length of node 1 must be 14, not 13");
}

/// The two branch vertices take a colour that is in use.
#[test]
fn colouring_improper() {
    Forgery::of("version-1/optimum")
        .set("/refutation/tree", ["10100010010110"])
        .is_rejected("rule colouring: node 1 gives the edge 3–5 one colour");
}

/// The two branch vertices take new colours.
#[test]
fn colouring_too_many_colours() {
    Forgery::of("version-1/optimum")
        .set("/refutation/tree", ["1010EF10010110"])
        .is_rejected("rule colouring: node 1 has 4 colours, not fewer than 3");
}

#[test]
fn colouring_too_many_below_a_branch() {
    Forgery::of("version-1/optimum")
        .set("/refutation/tree/1", "10")
        .set("/refutation/tree/2", "1000")
        .is_rejected("rule colouring: node 2 has 2 colours, not fewer than 2");
}
