//! Values that were computed apart from this project, to the digits given here.
#![cfg(feature = "prove")]

use crate::support::{K4, K8, L8, PLACES, certified, items, root, scaled};
use num_bigint::BigInt;
use serde_json::{Value, json};

/// The enclosure is within one unit in the last digit of `printed`.
#[track_caller]
fn is(enclosure: &Value, printed: &str) {
    let places = printed.split_once('.').map_or(0, |(_, places)| places.len());
    let reach = BigInt::from(10).pow(PLACES - places as u32);
    let [lo, hi] = ["lo", "hi"].map(|end| scaled(enclosure[end].as_str().unwrap()));
    assert!(
        scaled(printed) - &reach <= lo && hi <= scaled(printed) + &reach,
        "{enclosure} is not {printed}"
    );
}

fn summary(arguments: &str) -> Value {
    certified(arguments)["summary"].take()
}

#[test]
fn hensel_lifts_and_generating_vectors() {
    let certificate = certified(&format!("nested --directions {L8}"));
    let roots: Vec<_> =
        items(&certificate["lifts"]).iter().map(|lift| lift["root"].as_str().unwrap()).collect();
    assert_eq!(roots, ["4", "37", "37", "4030", "77235", "1043541", "4586663"]);
    assert_eq!(
        certificate["lifts"][3]["vector"],
        json!(["1", "4030", "4032", "12091", "6584", "2555", "2556", "13169"])
    );
    let worst = &certificate["summary"]["periodic_mesh_ratio"];
    assert_eq!(
        [&worst["square"], &worst["level"], &worst["pair"]],
        [&json!("8037053797/214358881"), &json!(4), &json!([2, 8])]
    );
}

#[test]
fn nested_constants_bounds_and_ratios() {
    for (design, values) in [
        (
            "--family korobov -d 2",
            [
                "4.2360679774997896964",
                "8.2018825817890671109",
                "1.5000000000",
                "1.3962675694",
                "1.4138902286",
            ],
        ),
        (
            "--family korobov -d 4",
            [
                "6.4721359549995793928",
                "11.7861750512",
                "2.6925824036",
                "2.5616394760",
                "2.6131179683",
            ],
        ),
        (
            "--family korobov -d 8",
            [
                "31.068883707497266053",
                "48.3413676652",
                "14.5688022843",
                "14.1507390403",
                "14.5548634566",
            ],
        ),
        (
            &format!("--directions {L8}"),
            [
                "65.901699437494742410",
                "97.9417824165",
                "22.2462354942",
                "6.1231894560",
                "22.1522695871",
            ],
        ),
    ] {
        let near = summary(&format!("nested {design}"));
        for (name, value) in
            ["D_max", "theorem_periodic_bound", "all_levels_periodic_bound", "periodic_mesh_ratio"]
                .iter()
                .zip(values)
        {
            is(&near[name], value);
        }
        is(&summary(&format!("nested {design} --levels 1..200"))["periodic_mesh_ratio"], values[4]);
    }
    let worst = &summary(&format!("nested --directions {L8} --levels 12"))["periodic_mesh_ratio"];
    is(worst, "18.1846054149");
    assert_eq!(worst["pair"], json!([4, 7]));
}

#[test]
fn nested_ratios_in_the_square() {
    let (optimized, korobov) = (format!("--directions {L8}"), "--family korobov -d 8".to_owned());
    for (design, level, value) in [
        (&optimized, 3, "9.729929745"),
        (&optimized, 4, "12.164365344"),
        (&optimized, 5, "11.845755287"),
        (&korobov, 3, "9.729929745"),
        (&korobov, 4, "28.237387418"),
    ] {
        is(
            &summary(&format!("nested {design} --euclidean {level}"))["euclidean_mesh_ratio"],
            value,
        );
    }
}

#[test]
fn kappa_in_four_fields() {
    for (flags, kappa) in [
        ("--directions 1:0,0:1", "0.030742983048175684730348"),
        ("--poly x^3-2 --directions 1:0,1:1", "0.016357612625634049461274"),
        ("--poly x^3+x^2-2x-1 --directions 1:0,0:1", "0.025417855968401348640233"),
        ("--poly x^3+x^2-2x-1 --real-root 1 --directions 1:0,0:1", "0.016883304163188150529358"),
    ] {
        is(&certified(&format!("kronecker {flags} --digits 25"))["pairs"][0]["kappa"], kappa);
    }
}

#[test]
fn kronecker_constants_bounds_and_ratios() {
    let (k4, k8) = (format!("--directions {K4}"), format!("--directions {K8}"));
    for (design, [cost, bound], six_sizes, [small, large], at) in [
        (
            "--family cross",
            ["51.254019310876", "281.9"],
            None,
            ["5.463777546", "7.223824645"],
            None,
        ),
        (
            &k4,
            ["963.91208276069", "16643"],
            Some(["8.380752", "15.762683"]),
            ["8.380751667", "36.344128420"],
            None,
        ),
        (
            "--family linear -d 4",
            ["229.18535932079", "2785"],
            Some(["13.039769", "17.523275"]),
            ["13.039769357", "13.628862410"],
            None,
        ),
        (
            &k8,
            ["922.91360787827", "34253"],
            Some(["10.282293", "16.353424"]),
            ["10.715987938", "18.269974229"],
            Some("2"),
        ),
        (
            "--family linear -d 8",
            ["1226.8403506815", "26822"],
            Some(["36.298336", "59.492701"]),
            ["37.026931496", "37.026931496"],
            Some("272"),
        ),
    ] {
        let of = |flags: &str| summary(&format!("kronecker {design} {flags}"));
        let up_to_4096 = of("--sizes 2..4096");
        is(&up_to_4096["algebraic_cost"], cost);
        is(&up_to_4096["all_sizes_periodic_bound"], bound);
        is(&up_to_4096["periodic_mesh_ratio"], small);
        assert!(at.is_none_or(|size| up_to_4096["periodic_mesh_ratio"]["size"] == size));
        is(&of("--sizes 2..1e12")["periodic_mesh_ratio"], large);
        if let Some([periodic, euclidean]) = six_sizes {
            let measured = of("--sizes 128,256,512,1024,2048,4096 --euclidean");
            is(&measured["periodic_mesh_ratio"], periodic);
            is(&measured["euclidean_mesh_ratio"], euclidean);
        }
    }
}

#[test]
fn kronecker_sizes_that_no_point_set_reaches() {
    let certificate = certified("kronecker --directions 1:0,0:1 --sizes 1e6,1e18,1e30,1e36");
    is(&certificate["pairs"][0]["periodic"][0]["mesh_ratio"], "3.594281967");
    is(&certificate["pairs"][0]["periodic"][1]["mesh_ratio"], "3.507305759");
}

#[test]
fn the_objectives_of_the_papers_kronecker_designs() {
    for (directions, loss, ratio) in
        [(K4, "15.72281285", "12.3766"), (K8, "31.07366516", "14.5664")]
    {
        let scores = summary(&format!(
            "kronecker --directions {directions} --screen 10000,40 --sizes 128..1e6"
        ));
        is(&scores["diophantine_loss"], loss);
        is(&scores["periodic_mesh_ratio"], ratio);
    }
}

#[test]
fn small_large_and_degenerate_lattices() {
    for (size, vector, periodic, euclidean) in [
        ("2", "1,1", "2", "2"),
        ("13", "1,8", "2", "4"),
        ("8", "1,1", "17", "64"),
        ("6", "2,3", "13/4", "13"),
    ] {
        let ratios = summary(&format!("lattice --vector {vector} --points {size} --euclidean"));
        assert_eq!(ratios["periodic_mesh_ratio"]["square"], periodic);
        assert!(size == "2" || ratios["euclidean_mesh_ratio"]["square"] == euclidean, "{ratios}");
    }
    let collision = &summary("lattice --vector 2,4 --points 12")["periodic_mesh_ratio"];
    assert_eq!([&collision["lo"], &collision["hi"]], ["inf", "inf"]);
    let published = &certified("lattice --vector 1,115 --points 127")["pairs"][0]["periodic"][0];
    assert_eq!(published["mesh_ratio"]["square"], "21754/16129");
    is(&published["separation"], "0.047408");
    for (size, second, ratio) in [
        ("2^32", "2654435769", "1.40410882238"),
        ("2^64", "11400714819323198485", "2.21871595265"),
        ("2^40", "2", "219902325555.2"),
    ] {
        is(
            &summary(&format!("lattice --vector 1,{second} --points {size}"))["periodic_mesh_ratio"],
            ratio,
        );
    }
}

/// The files are other people's, so they are read only where they are at hand.
#[test]
fn published_generating_vectors() {
    for (file, ratio, pair) in [
        ("mps.exew_base2_m20_a3_HKKN.txt", "9.887925464", [7, 9]),
        ("mps.exod2_base2_m20_CKN.txt", "357.876534462", [85, 250]),
        ("latnetbuilder_test_lat_output.txt", "512.000762939", [46, 84]),
        ("kuo.lattice-33002-1024-1048576.9125.txt -d 4392", "524288.000001", [2632, 4392]),
    ] {
        if root().join("../shared/lattices").is_dir() {
            let worst =
                &summary(&format!("lattice ../shared/lattices/{file}"))["periodic_mesh_ratio"];
            is(worst, ratio);
            assert_eq!(worst["pair"], json!(pair));
        }
    }
}
