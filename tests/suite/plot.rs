//! `meshcert plot`: the SVG is read back, and its geometry measured.
#![cfg(feature = "prove")]

use crate::support::L8;
use crate::support::geometry::{self, Design, Point};
use crate::support::scratch::Scratch;
use roxmltree::{Document, Node};

fn drawn(scratch: &Scratch, arguments: &str) -> String {
    scratch.done(&format!("plot {arguments} -o figure.svg"));
    let svg = scratch.read("figure.svg");
    assert!(!svg.contains("NaN") && !svg.contains("\"inf"), "{arguments}");
    svg
}

fn all<'a>(svg: &'a Document, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    svg.descendants().filter(move |node| node.has_tag_name(tag))
}

fn texts(svg: &str) -> Vec<String> {
    all(&Document::parse(svg).unwrap(), "text")
        .map(|node| node.text().unwrap().to_owned())
        .collect()
}

fn value(node: Node, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

fn two(text: &str, separator: char) -> Point {
    let (x, y) = text.split_once(separator).unwrap();
    [x, y].map(|part| part.parse().unwrap())
}

/// A group of dots, and the frame that follows it.
struct Panel<'a>(Node<'a, 'a>);

impl<'a> Panel<'a> {
    fn each(svg: &'a Document) -> Vec<Self> {
        all(svg, "g").filter(|group| group.has_attribute("transform")).map(Self).collect()
    }

    fn frame(&self) -> Node<'a, 'a> {
        self.0.next_sibling_element().unwrap()
    }

    /// From the page to the unit square.
    fn point(&self, [x, y]: Point) -> Point {
        let [left, top, side] = ["x", "y", "width"].map(|name| value(self.frame(), name));
        [(x - left) / side, 1.0 - (y - top) / side]
    }

    fn dots(&self) -> Vec<Point> {
        let paths = self.0.children().filter_map(|path| path.attribute("d"));
        let dots = paths.flat_map(|path| {
            path.split_terminator("h0").map(|step| two(&step[1..], ' ')).scan(
                [0.0; 2],
                |at, step| {
                    *at = [at[0] + step[0], at[1] + step[1]];
                    Some(self.point(at.map(|part| part / 20.0)))
                },
            )
        });
        dots.collect()
    }

    #[track_caller]
    fn shows(&self, points: Vec<Point>) {
        let dots = Design { points: self.dots(), periodic: false };
        assert_eq!(dots.points.len(), points.len());
        assert!(points.into_iter().all(|point| dots.depth(point) < 1e-3));
    }
}

#[test]
fn the_marked_hole_and_pair_are_the_deepest_and_the_closest() {
    let theta: f64 = 1.324717957244746;
    let lattice = |[a, b]: [u64; 2], size| {
        (format!("lattice --vector {a},{b} --points {size}"), geometry::lattice([a, b], size))
    };
    let kronecker = |size| {
        (
            format!("kronecker --directions 1:0,0:1 --sizes {size}"),
            geometry::kronecker([theta, theta * theta], size),
        )
    };
    let designs = [
        lattice([1, 8], 13),
        lattice([1, 1], 8),
        lattice([2, 3], 6),
        lattice([1, 1], 2),
        lattice([3, 7], 31),
        kronecker(2),
        kronecker(13),
        kronecker(30),
    ];
    for (arguments, points) in designs {
        let scratch = Scratch::with(&[("design", &format!("certify {arguments} --euclidean"))]);
        for (flag, periodic) in [("", true), ("--euclidean", false)] {
            let (svg, design) = (
                drawn(&scratch, &format!("design worst {flag}")),
                Design { points: points.clone(), periodic },
            );
            let svg = Document::parse(&svg).unwrap();
            let main = &Panel::each(&svg)[0];
            main.shows(points.clone());
            let disc = all(&svg, "circle").next().unwrap();
            let hole = main
                .point(["cx", "cy"].map(|name| value(disc, name)))
                .map(|part| if periodic { part.rem_euclid(1.0) } else { part });
            let link =
                all(&svg, "polyline").find(|line| line.attribute("stroke") == Some("#0072b2"));
            let ends = link.unwrap().attribute("points").unwrap().split(' ');
            let ends: Vec<_> = ends.map(|end| main.point(two(end, ','))).collect();
            let length = (ends[0][0] - ends[1][0]).hypot(ends[0][1] - ends[1][1]);
            let errors = [
                value(disc, "r") / value(main.frame(), "width") - design.covering(),
                design.depth(hole) - design.covering(),
                length - 2.0 * design.separation(),
                ends.iter().map(|end| design.depth(end.map(|part| part.rem_euclid(1.0)))).sum(),
            ];
            assert!(
                errors.iter().all(|error| error.abs() < 2e-4),
                "{arguments} {flag}: {errors:?}"
            );
        }
    }
}

#[test]
fn each_triangle_has_the_projections_of_its_design() {
    let vectors = [[1, 12, 20], [1, 5, 9]];
    let scratch = Scratch::with(&[
        ("a", "certify lattice --vector 1,12,20 --points 47"),
        ("b", "certify lattice --vector 1,5,9 --points 47"),
    ]);
    let svg = drawn(&scratch, "a matrix b");
    let svg = Document::parse(&svg).unwrap();
    let panels = Panel::each(&svg);
    assert_eq!(panels.len(), 6);
    for panel in panels {
        let [column, row] = ["x", "y"]
            .map(|name| (value(panel.frame(), name) / value(panel.frame(), "width")) as usize);
        let vector = vectors[usize::from(column > row)];
        panel.shows(geometry::lattice([vector[column], vector[row]], 47));
    }
}

#[test]
fn ratios_and_the_bound_stand_at_their_heights() {
    let scratch =
        Scratch::with(&[("l8", &format!("certify nested --directions {L8} --levels 1..12"))]);
    let text = drawn(&scratch, "l8 ratios");
    let svg = Document::parse(&text).unwrap();
    let line = |name, wanted| {
        all(&svg, "polyline").filter(move |line| line.attribute(name) == Some(wanted))
    };
    let height =
        |line: Node| two(line.attribute("points").unwrap().split(' ').next().unwrap(), ',')[1];
    let grid: Vec<_> = line("stroke", "#dddddd").map(height).collect();
    assert!(texts(&text).windows(5).any(|ticks| ticks == ["0", "10", "20", "30", "40"]));
    let ratio = |y: f64| 40.0 * (y - grid[0]) / (grid[4] - grid[0]);
    let markers: Vec<_> = all(&svg, "circle").map(|marker| ratio(value(marker, "cy"))).collect();
    let bound = ratio(height(line("stroke-dasharray", "1 2").next().unwrap()));
    // The first marker labels the bound.
    let periodic = [(bound, 22.246), (markers[4], 6.123), (markers[12], 18.185)];
    let euclidean = [(markers[13], 44.492), (markers[17], 12.246)];
    for (found, expected) in periodic.into_iter().chain(euclidean) {
        assert!((found - expected).abs() < 0.005, "{found} is not {expected}");
    }
}

#[test]
fn the_words_of_each_figure() {
    let scratch = Scratch::with(&[
        ("l8.json", &format!("certify nested --directions {L8} --levels 1..12 --euclidean 2")),
        ("cross.json", "certify kronecker --family cross -d 4 --sizes 2..1e6"),
        ("colliding.json", "certify lattice --vector 2,4 --points 12"),
        ("flat.json", "certify lattice --vector 1,2 --levels 3,4000"),
    ]);
    let words = [
        "l8.json ratios",
        "l8.json cross.json ratios --label <a>&\"b\" --label cross",
        "colliding.json ratios",
        "flat.json ratios",
        "cross.json matrix l8.json -d 2 --count 121",
        "l8.json worst",
        "cross.json worst",
        "colliding.json worst",
    ]
    .map(|arguments| {
        format!("{arguments}\n  {}\n", texts(&drawn(&scratch, arguments)).join(" | "))
    });
    insta::assert_snapshot!(words.concat());
    let notice = scratch.done("plot l8.json worst -o figure.svg").stderr;
    assert!(notice.contains("pair (4, 7), level 12, has too many points"), "{notice}");
}

#[test]
fn a_figure_that_cannot_be_drawn_writes_nothing() {
    let scratch = Scratch::with(&[
        ("nested", "certify nested --family korobov -d 3 --levels 2,30"),
        ("bare", "certify kronecker --family cross -d 4"),
        ("range", "certify kronecker --family cross -d 4 --sizes 2..100"),
        ("huge", "certify kronecker --directions 1:0,0:1 --sizes 1e18"),
    ]);
    for (arguments, cause) in [
        ("nested", "one figure"),
        ("nested ratios worst", "one figure"),
        ("bare ratios", "--sizes"),
        ("bare worst", "--sizes"),
        ("nested ratios --level 2", "leave out"),
        ("nested matrix --pair 1,2", "for `worst`"),
        ("nested ratios --euclidean", "for `worst`"),
        ("nested ratios range --label a", "once for each"),
        ("nested matrix bare", "3 and 4 coordinates"),
        ("nested matrix nested nested", "at most 2"),
        ("nested matrix -d 4", "out of range"),
        ("nested matrix --level 30", "past the limit"),
        ("bare matrix --level 2", "no levels"),
        ("nested worst --level 3", "--level with one of 2\n"),
        ("huge worst --count 99", "certify that level or size\n"),
        ("nested worst --level 30", "past the limit"),
        ("nested worst --euclidean", "certify with --euclidean"),
        ("nested worst --pair 1,4", "3 coordinates"),
        ("range worst --count 99", "--count with one of 2,"),
        ("huge worst", "past the limit"),
    ] {
        scratch.fails(&format!("plot {arguments} -o figure.svg"), 2, cause);
    }
    scratch.fails("plot nested ratios -o figure.pdf", 2, "written as SVG");
    scratch.fails("plot nested ratios -o nested", 2, "would replace the input");
}

/// The corners of each polyline or polygon that has this attribute.
fn corners(svg: &Document, tag: &str, attribute: (&str, &str)) -> Vec<Vec<Point>> {
    let shapes = svg.descendants().filter(|node| node.has_tag_name(tag));
    let chosen = shapes.filter(|node| node.attribute(attribute.0) == Some(attribute.1));
    let points = chosen.map(|node| node.attribute("points").unwrap().split(' '));
    points.map(|points| points.map(|point| two(point, ',')).collect()).collect()
}

/// The second certificate measures single sizes or every level, so its line has the true ratios.
#[test]
fn the_true_ratios_lie_in_the_shaded_band() {
    let sizes: Vec<_> = (3..1000).step_by(14).map(|size| size.to_string()).collect();
    let kronecker = "certify kronecker --family linear -d 4 --sizes";
    let nested = "certify nested --family korobov -d 4 --levels";
    for (shaded, exact) in [
        (format!("{kronecker} 2..1000"), format!("{kronecker} {}", sizes.join(","))),
        (format!("{kronecker} 2..1000 --brief"), format!("{kronecker} {}", sizes.join(","))),
        (format!("{nested} 1..12 --brief"), format!("{nested} 1..12")),
    ] {
        let scratch = Scratch::with(&[("shaded", &shaded), ("exact", &exact)]);
        let svg = drawn(&scratch, "shaded exact ratios");
        let svg = Document::parse(&svg).unwrap();
        let band = &corners(&svg, "polygon", ("fill-opacity", "0.18"))[0];
        let lines = corners(&svg, "polyline", ("stroke-width", "0.8"));
        assert_eq!(lines.len(), 2, "only the exact ratios and their legend have a line");
        for [x, y] in &lines[0] {
            let edges = band.as_chunks().0.iter().filter(|[a, b]| (a[0] - x) * (b[0] - x) <= 0.0);
            let heights: Vec<_> = edges.map(|[a, _]| a[1]).collect();
            assert!(heights.iter().any(|top| *top <= y + 0.02), "{shaded}: {x}");
            assert!(heights.iter().any(|bottom| *bottom >= y - 0.02), "{shaded}: {x}");
        }
    }
}

#[test]
fn a_brief_certificate_draws_its_worst_projection_and_no_other() {
    let design = format!("certify nested --directions {L8} --levels 1..4");
    let scratch = Scratch::with(&[("full", &design), ("brief", &format!("{design} --brief"))]);
    let [full, brief] =
        ["full", "brief"].map(|name| drawn(&scratch, &format!("{name} worst --label l8")));
    assert_eq!(full, brief);
    scratch.fails("plot brief worst --level 2 -o other.svg", 2, "leave out --brief");
    assert!(!drawn(&scratch, "brief matrix --level 2").contains("is framed"));
}

#[test]
fn many_points_are_shown_in_a_window_whose_hole_is_clear() {
    let scratch = Scratch::with(&[("many", "certify kronecker --family cross --sizes 40000")]);
    let svg = drawn(&scratch, "many worst");
    let svg = Document::parse(&svg).unwrap();
    let main = &Panel::each(&svg)[0];
    assert!((900..1100).contains(&main.dots().len()));
    let disc = all(&svg, "circle").next().unwrap();
    let centre = main.point(["cx", "cy"].map(|name| value(disc, name)));
    assert!(centre.iter().all(|part| (part - 0.5).abs() < 1e-3));
    let stroke = &corners(&svg, "polyline", ("stroke", "#d55e00"))[0];
    assert!(stroke[1][0] - stroke[0][0] < value(disc, "r") / 2.0);
}

#[test]
fn two_coordinates_fill_the_width_of_a_matrix() {
    let scratch = Scratch::with(&[
        ("a", "certify lattice --vector 1,12 --points 47"),
        ("b", "certify lattice --vector 1,5 --points 47"),
    ]);
    for (names, components) in [("a", &[12][..]), ("a b", &[12, 5])] {
        let svg = drawn(&scratch, &format!("{names} matrix"));
        let svg = Document::parse(&svg).unwrap();
        let panels = Panel::each(&svg);
        assert_eq!(panels.len(), components.len());
        assert!(panels.iter().map(|panel| value(panel.frame(), "width")).sum::<f64>() > 400.0);
        for (panel, &component) in panels.iter().zip(components) {
            panel.shows(geometry::lattice([1, component], 47));
        }
    }
}
