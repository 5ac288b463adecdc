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
        ("short.json", "certify kronecker --directions 1:0,0:1 --sizes 2..30"),
        ("colliding.json", "certify lattice --vector 2,4 --points 12"),
        ("flat.json", "certify lattice --vector 1,2 --levels 3,4000"),
    ]);
    let words = [
        "l8.json ratios",
        "l8.json cross.json ratios --band --label <a>&\"b\" --label cross",
        "short.json ratios",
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
        ("range worst --count 101", "--count with one of the sizes 2..100\n"),
        ("range worst --band", "for `ratios`"),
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
        let svg = drawn(&scratch, "shaded exact ratios --band");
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

/// Two coordinates of the sequence with α = (θ, θ², √2), where θ is the plastic number.
fn plastic(axes: [usize; 2], size: u64) -> Vec<Point> {
    let theta: f64 = 1.324717957244746;
    let alpha = [theta, theta * theta, 2_f64.sqrt()];
    geometry::kronecker(axes.map(|axis| alpha[axis]), size.try_into().unwrap())
}

/// The ratios of the first line of a figure, read off its linear scale.
fn line_of_ratios(text: &str) -> Vec<f64> {
    let svg = Document::parse(text).unwrap();
    let grid = corners(&svg, "polyline", ("stroke", "#dddddd"));
    let mut ticks = all(&svg, "text").filter(|node| node.attribute("text-anchor") == Some("end"));
    let tick: f64 = ticks.nth(1).unwrap().text().unwrap().parse().unwrap();
    let ratio = |[_, y]: &Point| tick * (y - grid[0][0][1]) / (grid[1][0][1] - grid[0][0][1]);
    corners(&svg, "polyline", ("stroke-width", "0.8"))[0].iter().map(ratio).collect()
}

#[test]
fn a_range_of_every_kind_is_a_curve_through_its_true_ratios() {
    const ALL: &[[usize; 2]] = &[[0, 1], [0, 2], [1, 2]];
    let scratch = Scratch::with(&[]);
    let rows = plastic([0, 1], 24).into_iter().map(|[x, y]| format!("{x},{y}\n"));
    scratch.write("table.csv", rows.collect::<String>());
    let (field, alpha) = ("kronecker --directions 1:0,0:1", "kronecker --alpha");
    let three = format!("{alpha} 1.324717957244746,1.754877666246693,sqrt(2)");
    for (design, flags, pairs, periodic) in [
        (field.to_owned(), "", &ALL[..1], true),
        (format!("{field} --brief --screen 9,3"), "", &ALL[..1], true),
        (format!("{field} --cube-only --tolerance 1e-4"), "", &ALL[..1], false),
        (three.clone(), "", ALL, true),
        (format!("{three} --brief"), "--pair 1,3", &ALL[1..2], true),
        ("points table.csv".to_owned(), "", &ALL[..1], false),
        ("points table.csv --periodic".to_owned(), "", &ALL[..1], true),
    ] {
        scratch.done(&format!("certify {design} --sizes 2..24 -o range"));
        let svg = drawn(&scratch, &format!("range ratios {flags}"));
        assert!(!svg.contains("fill-opacity"), "{design}");
        let line = line_of_ratios(&svg);
        assert_eq!(line.len(), 23, "{design}");
        for (size, found) in (2..).zip(line) {
            let each = pairs.iter().map(|&axes| Design { points: plastic(axes, size), periodic });
            let worst = each.map(|own| own.covering() / own.separation()).fold(0.0, f64::max);
            assert!((found / worst - 1.0).abs() < 5e-3, "{design}, {size}: {found} for {worst}");
        }
    }
}

#[test]
fn a_long_range_is_sampled_and_keeps_its_highest_peak() {
    let scratch =
        Scratch::with(&[("long", "certify kronecker --directions 1:0,0:1 --sizes 2..1e6")]);
    let line = line_of_ratios(&drawn(&scratch, "long ratios"));
    assert!((130..200).contains(&line.len()), "{}", line.len());
    let stored: serde_json::Value = serde_json::from_str(&scratch.read("long")).unwrap();
    let worst: f64 =
        stored["summary"]["periodic_mesh_ratio"]["hi"].as_str().unwrap().parse().unwrap();
    assert!((line.into_iter().fold(0.0, f64::max) - worst).abs() < 0.005);
}

#[test]
fn a_curve_of_much_work_gives_way_to_the_band() {
    let design = "certify kronecker --directions 1:0,0:1 --sizes 2 --euclidean 1e9..1000000100";
    let scratch = Scratch::with(&[("costly", design)]);
    let notice = scratch.done("plot costly ratios -o figure.svg").stderr;
    assert!(notice.contains("costly: drew a band: a curve would take long"), "{notice}");
    assert!(scratch.read("figure.svg").contains("fill-opacity"));
}

#[test]
fn any_size_of_a_range_can_be_drawn_and_a_notice_says_how() {
    let design = "certify kronecker --family cross -d 4 --euclidean --sizes";
    let scratch = Scratch::with(&[
        ("range", &format!("{design} 2..100")),
        ("brief", &format!("{design} 2..100 --brief")),
        ("single", &format!("{design} 99")),
    ]);
    let notice = scratch.done("plot range worst -o figure.svg").stderr;
    assert!(
        notice.contains("for another size, use --count with one of the sizes 2..100"),
        "{notice}"
    );
    assert_eq!(scratch.done("plot single worst -o figure.svg").stderr, "");
    for flag in ["", "--euclidean", "--pair 1,3"] {
        let [range, brief, single] = ["range", "brief", "single"].map(|name| {
            texts(&drawn(&scratch, &format!("{name} worst --count 99 --label a {flag}")))
        });
        assert_eq!([&range, &brief], [&single; 2], "{flag}");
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
