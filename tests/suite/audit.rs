//! `meshcert audit` on small designs whose values are known independently.
#![cfg(feature = "prove")]

use crate::support::audits::{claim, expect};
use crate::support::scratch::Scratch;
use serde_json::Value;

const DESIGNS: &str = r#"
[design.l8]
kind = "nested"
directions = "1:0,0:1,2:1,1:3,3:-2,4:-3,5:-3,7:-4"
euclidean = 3

[design.k2]
kind = "nested"
family = "korobov"
d = 2

[design.k4]
kind = "nested"
family = "korobov"
d = 4
"#;

const CROSS: &str = r#"
[design.cross]
kind = "kronecker"
family = "cross"
sizes = "2..4096"

[design.two]
kind = "kronecker"
directions = [[1, 0], [0, 1]]
sizes = [1e6, "1e18"]

[design.bare]
kind = "kronecker"
family = "cross"
digits = 4
"#;

#[test]
fn nested_claims() {
    expect(
        &Scratch::empty(),
        DESIGNS,
        "confirmed l8 periodic_mesh_ratio rounds_to='6.1231894560' worst_pair=[8,2]
         refuted   l8 periodic_mesh_ratio rounds_to=6.10
         confirmed l8 periodic_mesh_ratio rounds_to=6.1 size=14641
         refuted   l8 periodic_mesh_ratio rounds_to='6.12' worst_pair=[1,2] # (2, 8) is worse
         refuted   l8 periodic_mesh_ratio at_least=6 at_most='6.12'
         refuted   l8 periodic_mesh_ratio rounds_to='6.12' pair=[1,2]
         refuted   l8 periodic_mesh_ratio rounds_to='6.12' level='1..3'
         confirmed l8 euclidean_mesh_ratio rounds_to='9.729929745'
         confirmed l8 D_max rounds_to='65.901699437494742'
         undecided l8 D_max rounds_to='65.9016994374947424102293417183' # --digits 40
         refuted   l8 D_max rounds_to='1e2'
         confirmed l8 D_max rounds_to='7e1'
         confirmed l8 D pair=[1,2] rounds_to='4.2360679775'
         confirmed l8 periodic_mesh_ratio over='k4' rounds_to='2.390340'
         confirmed k4 periodic_mesh_ratio over='k4' at_most=1 at_least=1
         confirmed k4 periodic_mesh_ratio level=1 worst_pair=[2,4] # tied with (1, 3)
         confirmed k4 benchmark_factor rounds_to='2.218445'
         confirmed k2 periodic_separation level=1 rounds_to='0.14373989'
         confirmed k2 periodic_separation at_most='0.001'
         confirmed k2 periodic_covering at_least='0.1'
         confirmed k2 points rounds_to=19_487_171
         refuted   k2 pairs rounds_to=2
         confirmed l8 height rounds_to=7",
    );
}

#[test]
fn a_bound_decides_only_on_its_own_side() {
    expect(
        &Scratch::empty(),
        DESIGNS,
        "confirmed l8 periodic_mesh_ratio level='all' at_most='22.25'
         undecided l8 periodic_mesh_ratio level='all' at_most=20 # level 8 is not measured
         refuted   l8 periodic_mesh_ratio level='all' at_most=6
         confirmed l8 periodic_mesh_ratio level=1e30 at_most='22.25'
         undecided l8 periodic_mesh_ratio level=12 at_most=7
         undecided l8 periodic_mesh_ratio level=12 rounds_to='22.25'
         undecided l8 periodic_mesh_ratio level=12 at_least=22
         undecided l8 periodic_mesh_ratio level='1..12' rounds_to='6.12'
         undecided l8 periodic_mesh_ratio level=12 worst_pair=[4,7]
         undecided l8 euclidean_mesh_ratio level=5 at_most='11.8' # euclidean
         confirmed l8 euclidean_mesh_ratio level=5 at_most='11.9'
         confirmed l8 all_levels_periodic_bound at_most='22.25'
         undecided l8 all_levels_periodic_bound at_most=20
         refuted   l8 all_levels_periodic_bound at_most=6 # itself reaches 6.123
         refuted   l8 all_levels_periodic_bound rounds_to='22.24'
         confirmed k2 all_levels_periodic_bound at_most='1.5'
         refuted   k2 periodic_separation level=8 at_most='1e-5'
         confirmed k2 periodic_separation level=8 at_least='1.6e-5'
         undecided k2 periodic_separation level='8..10' at_least='1.6e-5'
         refuted   k2 periodic_separation level='all' at_least='1e-99' # tends to 0
         confirmed k2 euclidean_covering level=10 at_most='1e-4'
         undecided k2 euclidean_covering level='8..10' at_most='1e-4'",
    );
}

#[test]
fn kronecker_claims() {
    expect(
        &Scratch::empty(),
        CROSS,
        "confirmed cross periodic_mesh_ratio rounds_to='5.4637775'
         confirmed cross periodic_mesh_ratio size=1000 at_most='5.47'
         undecided cross periodic_mesh_ratio size=1000 at_least='1.1' # sizes start at 1000
         undecided cross periodic_covering size=1000 at_most='0.001'
         confirmed cross periodic_separation size=1000 at_least='0.001' at_most='0.02'
         undecided cross periodic_mesh_ratio size='2..1e12' at_most='5.47' # size 4097
         confirmed cross periodic_mesh_ratio size='all' at_most=283
         confirmed two periodic_mesh_ratio size=1e6 rounds_to='3.5942820'
         confirmed two periodic_mesh_ratio size='10^18' rounds_to='3.5073058'
         confirmed two kappa rounds_to='0.03074298304817568'
         confirmed cross kappa_min at_most='0.0307'
         refuted   cross kappa_min worst_pair=[1,2]
         confirmed bare algebraic_cost rounds_to='51.3'
         undecided bare algebraic_cost rounds_to='51.254019310876' # --digits 24
         confirmed bare periodic_mesh_ratio at_most=283
         undecided bare periodic_mesh_ratio at_most=100
         undecided bare all_sizes_periodic_bound at_most=100",
    );
}

#[test]
fn lattice_claims() {
    let folder = Scratch::empty();
    // Forty powers of 76 modulo the prime 1009, but for the last, which repeats the seventh.
    let powers = std::iter::successors(Some(1), |z| Some(z * 76 % 1009));
    let mut vector: Vec<_> = powers.take(40).map(|z| z.to_string()).collect();
    vector[39] = vector[6].clone();
    folder.write("long.txt", vector.join("\n"));
    expect(
        &folder,
        "design.fibonacci = { kind = 'lattice', vector = [1, 8], points = 13, euclidean = true }
         design.collision = { kind = 'lattice', vector = '2,4', points = 12 }
         design.long = { kind = 'lattice', file = 'long.txt', points = 1009 }",
        "confirmed fibonacci euclidean_mesh_ratio size=13 at_most=2 at_least=2
         confirmed fibonacci periodic_mesh_ratio rounds_to='1.41421356237309504880168872420969808'
         undecided fibonacci periodic_mesh_ratio level=2 at_most=1e9
         confirmed fibonacci points level=1 rounds_to=13
         undecided fibonacci points level=2 rounds_to=169 # ends at 13 points
         undecided fibonacci points size=169 rounds_to=169 # ends at 13 points
         confirmed collision periodic_mesh_ratio rounds_to=inf
         refuted   collision periodic_mesh_ratio at_most=1e99
         confirmed collision periodic_separation at_most=0
         confirmed long periodic_mesh_ratio rounds_to='504.5' worst_pair=[7,40]
         refuted   long periodic_mesh_ratio worst_pair=[2,3]
         confirmed long periodic_mesh_ratio pair=[2,3] at_most=100
         undecided long periodic_mesh_ratio pair=[20,21] at_least='1.1' # only the worst pairs
         undecided long periodic_covering at_most='0.9' # only the worst pairs
         refuted   long periodic_separation at_least='0.01'",
    );
}

#[test]
fn only_the_declared_and_verified_certificate_counts() {
    let folder = Scratch::empty();
    let claims = format!("{DESIGNS}{}", claim("k2 periodic_mesh_ratio at_most=3"));
    let fails = |claims: &str, flags, exit, cause: &str| {
        let run = folder.audit(claims, flags);
        assert_eq!(run.code, exit, "{}", run.stdout);
        assert!(run.stdout.contains(cause) && !run.stdout.contains("confirmed"), "{}", run.stdout);
    };
    fails(&claims, "", 2, "k2.json does not exist; --update");
    assert_eq!(folder.audit(&claims, "--update").code, 0);
    assert_eq!(folder.audit(&claims, "--update").stderr, "", "nothing is written twice");
    let genuine = folder.read("k2.json");

    fails(&claims.replace("d = 2", "d = 2\nlevels = '1..6'"), "", 1, "differs in levels");
    fails(&claims.replace("d = 2", "d = 2\ndigits = 30"), "", 1, "differs in digits");
    fails(&claims.replace("d = 2", "d = 2\nroot = 8"), "", 1, "differs in field");
    folder.write("k2.json", folder.read("k4.json"));
    fails(&claims, "", 1, "differs in directions");
    assert_eq!(folder.audit(&claims, "--update").code, 0);
    assert_eq!(folder.read("k2.json"), genuine);

    for (text, exit, cause) in [
        (genuine.replace("1.396", "1.296"), 1, "rejected"),
        ("{\"mine\": 1}".to_owned(), 2, "unreadable"),
    ] {
        folder.write("k2.json", &text);
        fails(&claims, "--update", exit, cause);
        assert_eq!(folder.read("k2.json"), text);
    }

    assert_eq!(folder.run("certify nested --family korobov -d 2 --digits 40 -o k2.json").code, 0);
    assert_eq!(folder.audit(&claims, "").code, 0);
    folder.write("l8.json", &genuine);
    assert_eq!(folder.audit(&claims, "").code, 1, "a design without claims is checked too");
}

#[test]
fn mistakes_name_their_line() {
    let folder = Scratch::empty();
    let design = "[design.a]\nkind = 'nested'\nfamily = 'cross'\n";
    let good = claim("a D at_most=99");
    let with_claim = |case| format!("{design}{}", claim(case));
    let with_design = |old, new| format!("{}{good}", design.replace(old, new));
    let files = [
        String::new(),
        design.to_owned(),
        format!("{design}{}", good.replace("claim", "claims")),
        format!("{design}{}", good.replace("[[claim]]", "[claim]")),
        with_design("family", "famliy"),
        with_design("nested", "nseted"),
        with_design("kind = 'nested'", ""),
        with_design("'cross'", "cross"),
        with_design("'cross'", "'kros'"),
        with_design("'cross'", "'cross'\nsizes = 9"),
        with_design("'cross'", "'cross'\nprime = 7"),
        with_design("'cross'", "'cross'\nreal-root = 1\nreal_root = 1"),
        with_design("'cross'", "'cross'\ntime_limit = 5"),
        with_design("'cross'", "'cross'\n[design.A]\nkind = 'nested'"),
        with_design("family = 'cross'", "from = './a.json'"),
        with_design("design.a", "design.'../a'"),
        with_claim("a D round_to='1'"),
        with_claim("a D"),
        with_claim("b D at_most=1"),
        with_claim("a periodic_mesh_ration at_most=1"),
        with_claim("a mesh_ratio at_most=1"),
        with_claim("a D rounds_to='6,12'"),
        with_claim("a D at_most=1 at_most=2"),
        with_claim("a D at_most=1 pair=[0,1]"),
        with_claim("a D at_most=1 pair=[1,5]"),
        with_claim("a D at_most=1 level=3"),
        with_claim("a D pair=[1,2] worst_pair=[1,2]"),
        with_claim("a D optimal=true"),
        with_claim("a kappa at_most=1"),
        with_claim("a optimum at_most=1"),
        with_claim("a periodic_covering at_most=1 level=0"),
        with_claim("a periodic_covering at_most=1 size=100"),
    ];
    let messages = files.map(|file| {
        let run = folder.audit(&file, "--update");
        assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{file}");
        run.stderr.replace("wrote a.json\n", "")
    });
    insta::assert_snapshot!(messages.concat());
}

#[test]
fn reports() {
    let folder = Scratch::empty();
    let claims = [
        "k4 periodic_mesh_ratio rounds_to='2.56' label='50%_of_|ρ|_&_\\input{x}'",
        "k4 periodic_mesh_ratio level=2 pair=[1,4] over='l8' rounds_to='2.57'",
        "k2 periodic_mesh_ratio level='all' at_most='1.45'",
    ];
    let claims = format!("title = 'Notes & <b>'\n{DESIGNS}{}", claims.map(claim).concat());
    let reports = ["text", "markdown", "latex", "json"].map(|format| {
        let run = folder.audit(&claims, &format!("--update --format {format}"));
        assert_eq!(run.code, 1);
        run.stdout
    });
    let untidy = format!("\u{feff}{}", claims.replace('\n', " \r\n"));
    let utf16: Vec<u8> = untidy.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(folder.audit(utf16, "").stdout, reports[0]);
    assert_eq!(
        folder
            .audit(DESIGNS.to_owned() + &claim("k2 points level=9 pair=[1,2] at_most=1"), "")
            .code,
        2
    );
    assert_eq!(
        folder
            .audit(DESIGNS.to_owned() + &claim("k2 periodic_mesh_ratio level=9 at_most=1.45"), "")
            .code,
        3
    );
    insta::assert_snapshot!(reports.join("=====\n"));
}

#[test]
fn search_claims() {
    let search = "kind = 'nested', height = 8, objective = 'levels'";
    let designs = format!(
        "design.found = {{ kind = 'nested', from = 'best.json', levels = '1..7' }}
         design.best = {{ {search}, d = 4 }}
         design.hurried = {{ {search}, d = 24, time_limit = 0 }}
         design.k8 = {{ kind = 'nested', family = 'korobov', d = 8 }}"
    );
    let folder = Scratch::empty();
    expect(
        &folder,
        &designs,
        "confirmed best optimum rounds_to='2.56163948' optimal=true
         refuted   best optimum at_most='2.56'
         confirmed best pool_size rounds_to=79
         confirmed found periodic_mesh_ratio over='best' at_least=1 at_most=1
         confirmed k8 periodic_mesh_ratio over='best' rounds_to='5.524'
         undecided hurried optimum optimal=true # bracket
         undecided hurried optimum rounds_to='25.12' # bracket
         confirmed hurried cost at_least='25.12'",
    );
    let claims = format!("{designs}{}", claim("best periodic_mesh_ratio level=3 at_most=9"));
    assert!(folder.audit(claims, "").stderr.contains("declare a design with from"));
    folder.write("best.json", folder.read("k8.json"));
    let run = folder.audit(format!("{designs}{}", claim("found D at_least=1")), "");
    assert!(
        run.code == 1 && run.stdout.contains("from best.json, which is stale"),
        "{}",
        run.stdout
    );
}

#[test]
fn a_quotient_compares_like_with_like_and_points_counts_both_lists() {
    let designs = format!(
        "{DESIGNS}\n[design.low]\nkind = 'nested'\nfamily = 'cross'\nlevels = 1\neuclidean = 3\n"
    );
    let folder = Scratch::empty();
    expect(
        &folder,
        &designs,
        "confirmed low points rounds_to=1331
         confirmed low periodic_mesh_ratio over='k4' level=1 rounds_to='1.000'",
    );
    let unlike =
        folder.audit(&(designs + &claim("low periodic_mesh_ratio over='k4' at_most=1")), "");
    assert!(
        unlike.code == 2 && unlike.stderr.contains("measure level 1 and levels 1..7"),
        "{}{}",
        unlike.stdout,
        unlike.stderr
    );
}

const UNLIKE: &str = "
design.a = { kind = 'nested', family = 'cross', levels = '1..3', euclidean = 2 }
design.deep = { kind = 'nested', family = 'cross', levels = '1..9' }
design.nineteen = { kind = 'nested', family = 'cross', prime = 19, levels = '1..3' }
design.p = { kind = 'lattice', vector = '1,8', points = 13 }
design.q = { kind = 'lattice', vector = '1,8', points = 1009 }
design.r = { kind = 'lattice', vector = '1,275', points = 1024 }
design.k = { kind = 'kronecker', family = 'cross', sizes = '11,121,1331', screen = '10,2' }
design.few = { kind = 'kronecker', family = 'cross', sizes = '2..3', screen = '100,4' }
design.bare = { kind = 'kronecker', family = 'cross' }
design.two = { kind = 'nested', d = 3, height = 2, objective = 'levels', levels = '2..3' }
design.three = { kind = 'nested', d = 3, height = 2, objective = 'levels', levels = '1..3' }
design.all = { kind = 'nested', d = 3, height = 2, objective = 'all-levels' }
design.angle = { kind = 'nested', d = 3, height = 2, objective = 'angle' }
design.quadratic = { kind = 'nested', d = 3, height = 2, objective = 'algebraic' }
design.cubic = { kind = 'kronecker', d = 3, height = 2, objective = 'algebraic' }
";

#[test]
fn a_row_says_what_its_value_was_taken_over() {
    let (cases, rows): (String, Vec<_>) = [
        ("a periodic_mesh_ratio", "a, levels 1..3"),
        ("a euclidean_mesh_ratio", "a, level 2"),
        ("deep euclidean_mesh_ratio", "deep, levels 1..9"),
        ("a benchmark_factor", "a, levels 1..3"),
        ("a D", "a"),
        ("p periodic_covering", "p, size 13"),
        ("bare periodic_mesh_ratio", "bare, every size"),
        ("k diophantine_loss", "k, screen 10,2"),
        ("two optimum", "two, levels 2..3"),
        ("angle cost", "angle, objective 1/sin of the angle"),
        ("a benchmark_factor over='deep' level=2", "a over deep, level 2"),
        ("a periodic_mesh_ratio over='three'", "a over three, levels 1..3"),
        ("a periodic_mesh_ratio over='k' size=121", "a over k, size 121"),
        ("a D over='quadratic'", "a over quadratic"),
        ("a points over='deep'", "a (levels 1..3) over deep (levels 1..9)"),
        ("p periodic_mesh_ratio over='q'", "p (size 13) over q (size 1009)"),
        ("p periodic_mesh_ratio over='q' level=1", "p (size 13) over q (size 1009)"),
        ("q periodic_mesh_ratio over='r'", "q (size 1009) over r (level 10 in base 2)"),
        ("k diophantine_loss over='few'", "k (screen 10,2) over few (screen 100,4)"),
        ("two cost over='all'", "two (levels 2..3 in base 11) over all (objective all-levels)"),
        (
            "a periodic_mesh_ratio over='nineteen'",
            "a (levels 1..3 in base 11) over nineteen (levels 1..3 in base 19)",
        ),
        ("a periodic_mesh_ratio over='k'", "a (levels 1..3 in base 11) over k (sizes 11,121,1331)"),
    ]
    .map(|(case, row)| (claim(&format!("{case} at_least=0")), format!(" of {row}: ≥ 0")))
    .into_iter()
    .unzip();
    let folder = Scratch::empty();
    let run = folder.audit(format!("{UNLIKE}{cases}"), "--update --format json");
    let report: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
    for (index, row) in rows.iter().enumerate() {
        let found = report["claims"][index]["claim"].as_str().unwrap();
        assert!(found.ends_with(row), "{found}");
    }
    for (case, cause) in [
        ("a benchmark_factor over='deep'", "measure levels 1..3 and levels 1..9"),
        ("two cost over='three'", "measure levels 2..3 and levels 1..3"),
        ("few periodic_mesh_ratio over='two'", "measure sizes 2..3 and levels 2..3 in base 11"),
        ("bare periodic_mesh_ratio over='k'", "measure every size and sizes 11,121,1331"),
        ("two cost over='angle'", "minimized a mesh ratio and the other 1/sin"),
        ("quadratic optimum over='cubic'", "minimized D and the other 1/κ"),
    ] {
        folder.write("claims.toml", format!("{UNLIKE}{}", claim(&format!("{case} at_least=0"))));
        folder.fails("audit claims.toml", 2, cause);
    }
}

#[test]
fn a_bound_is_printed_rounded_up_whatever_the_verdict() {
    let designs =
        format!("{DESIGNS}[design.all]\nkind='nested'\nobjective='all-levels'\nd=3\nheight=2\n");
    let folder = Scratch::empty();
    // The bound of l8 is 22.2462354942…
    let cases = ["at_most=23", "at_most=22", "at_most=6", "rounds_to=22.3", "worst_pair=[1,2]"];
    let claims = cases.map(|case| claim(&format!("l8 all_levels_periodic_bound {case}")));
    let report = folder.audit(designs.clone() + &claims.concat(), "--update").stdout;
    assert!(report.matches("22.246236").count() == 5 && !report.contains("22.246235"), "{report}");
    // The cost of this search is a bound too. Rounding to the nearest falls short at some digit.
    for zeros in 5..12 {
        let case = claim(&format!("all cost at_most='99.{}'", "0".repeat(zeros)));
        let claims = designs.clone() + &case;
        let text = folder.audit(&claims, "").stdout;
        let row = text.lines().find(|line| line.contains("cost of all")).unwrap();
        let printed: f64 = row.rsplit(' ').next().unwrap().parse().unwrap();
        let json: Value =
            serde_json::from_str(&folder.audit(&claims, "--format json").stdout).unwrap();
        assert!(printed >= crate::support::number(&json["claims"][0]["value"]["lo"]), "{row}");
    }
}

#[test]
fn advice_can_be_followed() {
    let designs = format!("{DESIGNS}{CROSS}");
    expect(
        &Scratch::empty(),
        &designs,
        "confirmed l8 theorem_periodic_bound at_most=30 # proves ρ ≤ 22.246236 at every level
         undecided l8 theorem_periodic_bound at_most=22 # never confirm it; supremum = true
         refuted   l8 theorem_periodic_bound at_most=6 # itself reaches
         confirmed l8 all_levels_periodic_bound rounds_to='22.2' # ρ ≤ 22.2 is not proved
         confirmed l8 theorem_periodic_bound rounds_to='97.94' # rounds up to 97.95; a sharper
         undecided l8 periodic_mesh_ratio level='all' at_most=20 # claim a finite range
         undecided l8 periodic_mesh_ratio level=9 at_most=20 # add it to the design's levels
         undecided l8 periodic_mesh_ratio level=5000 at_most=20 # past the limit
         undecided l8 euclidean_mesh_ratio level=10 at_most=20 # past the limit
         refuted   bare periodic_separation at_least='1e-30' # tends to 0
         confirmed cross euclidean_separation size='all' at_most='1e-30'
         undecided cross periodic_separation size='all' over='bare' at_most=1",
    );
    let rounded_up = claim("l8 all_levels_periodic_bound rounds_to='22.25'");
    assert!(
        !Scratch::empty()
            .audit(DESIGNS.to_owned() + &rounded_up, "--update")
            .stdout
            .contains("note")
    );
}

#[test]
fn a_supremum_decides_claims_about_every_level() {
    let scratch = Scratch::empty();
    let designs = format!(
        "design.l8 = {{ kind = 'nested', directions = '{}', supremum = true }}",
        crate::support::L8
    );
    let run =
        scratch.audit(designs.clone() + &claim("l8 periodic_supremum at_least=1"), "--update");
    assert_eq!(run.code, 0, "{}", run.stderr);
    let certificate: Value = serde_json::from_str(&scratch.read("l8.json")).unwrap();
    let supremum = crate::support::number(&certificate["summary"]["periodic_supremum"]["hi"]);
    // Level 12 has 18.185, and the bound for every level is 22.2463.
    assert!((18.185..22.2463).contains(&supremum));
    let [below, above] = [supremum - 1e-9, supremum + 1e-9];
    expect(
        &scratch,
        &designs,
        &format!(
            "confirmed l8 periodic_mesh_ratio level='all' at_least='{below}' at_most='{above}'
             refuted   l8 periodic_mesh_ratio level='all' at_most='{below}'
             confirmed l8 periodic_supremum level='all' at_least='{below}'
             confirmed l8 periodic_mesh_ratio level=12 at_most='{above}'
             undecided l8 periodic_mesh_ratio level=12 at_least=7
             undecided l8 periodic_mesh_ratio level='1..999' at_most='{below}'
             refuted   l8 all_levels_periodic_bound at_most='{below}' # itself reaches"
        ),
    );
}

/// The claims' verdicts and values.
fn findings(scratch: &Scratch, claims: String) -> Vec<Value> {
    let run = scratch.audit(claims, "--update --format json");
    let report: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
    crate::support::items(&report["claims"]).to_vec()
}

/// The full certificate is the reference: what a brief one proves must hold its value.
#[test]
fn a_brief_certificate_claims_nothing_of_what_it_leaves_out() {
    let long: Vec<_> = std::iter::successors(Some(1), |z| Some(z * 1571 % 4096)).take(34).collect();
    let levels = ["level=1", "level=2", "level=3", "level='2..3'", "level=4", "level='1,4'"];
    let sizes = ["size=2", "size=7", "size=13", "size=60", "size='20..60'", "size=100"];
    let high = ["level=8", "level=9", "level=10", "level='9..11'", "level=11", "level=12"];
    for (keys, places) in [
        (
            "kind='nested', family='korobov', d=3, levels='1..4', euclidean='1..2'".to_owned(),
            levels,
        ),
        (
            "kind='kronecker', family='linear', d=3, sizes='2..60,100', euclidean='2..13'".into(),
            sizes,
        ),
        (
            "kind='lattice', vector='1,47,33', base=3, levels='1..4', euclidean='2..3'".into(),
            levels,
        ),
        (format!("kind='lattice', vector={long:?}, levels='8..12'"), high),
    ] {
        let mut cases = Vec::new();
        for metric in ["periodic", "euclidean"] {
            for radius in ["mesh_ratio", "separation", "covering"] {
                for pair in ["", "pair=[1,2]", "pair=[1,3]", "pair=[2,3]"] {
                    for place in [""].iter().chain(&places) {
                        cases.push(format!("a {metric}_{radius} {pair} {place} at_least=0"));
                    }
                }
            }
        }
        let claims: String = cases.iter().map(|case| claim(case)).collect();
        let [full, brief] = [false, true].map(|brief| {
            findings(&Scratch::empty(), format!("design.a = {{ {keys}, brief={brief} }}{claims}"))
        });
        let mut wider = 0;
        for ((case, full), brief) in cases.iter().zip(full).zip(brief) {
            let [[least, most], [lo, hi]] = [full, brief].map(|finding| {
                ["lo", "hi"].map(|end| crate::support::number(&finding["value"][end]))
            });
            let slack = 1.0 + 1e-12;
            assert!(lo <= least * slack, "{keys}: {case}: {lo} is above {least}");
            assert!(least <= hi * slack, "{keys}: {case}: {hi} is below {least}");
            let is_same = least <= lo * slack && hi <= most * slack;
            let is_whole_range = !case.contains("level=") && !case.contains("size=");
            assert!(is_same || !(is_whole_range && case.contains("mesh_ratio")), "{keys}: {case}");
            wider += usize::from(!is_same);
        }
        assert!(wider > 0, "{keys}");
    }
}

#[test]
fn brief_claims() {
    let designs = format!(
        "design.l8 = {{ kind = 'nested', directions = '{}', brief = true }}
         design.k = {{ kind = 'kronecker', family = 'cross', sizes = '2..4096', brief = true }}",
        crate::support::L8
    );
    expect(
        &Scratch::empty(),
        &designs,
        "confirmed l8 periodic_mesh_ratio rounds_to='6.1231894560' worst_pair=[2,8]
         confirmed l8 periodic_mesh_ratio rounds_to='6.12' level='3..5'
         refuted   l8 periodic_mesh_ratio at_most='6.12'
         undecided l8 periodic_mesh_ratio rounds_to='6.1' pair=[2,8] level=5 # without brief
         undecided l8 periodic_mesh_ratio at_least='1.01' pair=[2,8] level=5 # leaves out level 5
         confirmed l8 periodic_mesh_ratio at_most='6.13' level=5
         undecided l8 periodic_separation at_most='0.001' pair=[2,8] level=5 # without brief
         confirmed k periodic_mesh_ratio rounds_to='5.4637775'
         undecided k periodic_covering size=2 at_least='0.1' # without brief",
    );
}

#[test]
fn all_mistakes_come_in_one_run_before_any_proof() {
    let claims = format!(
        "titel = 'x'
         design.a = {{ kind = 'nested', famliy = 'cross', levles = 3 }}
         design.b = {{ kind = 'nested', family = 'cross', prime = 7 }}
         design.c = {{ kind = 'nested', family = 'cross' }}
         design.d = {{ kind = 'nested', from = 'a.json' }}{}",
        [
            "a D at_most=1",
            "z DD at_most='one' pair=[1,1]",
            "c kappa at_most=1",
            "c D at_most=1 pair=[1,5]",
            "c D round_to=1",
            "c D at_most=99",
        ]
        .map(claim)
        .concat()
    );
    let scratch = Scratch::empty();
    let run = scratch.audit(claims, "--update");
    assert!(run.code == 2 && !scratch.path("c.json").exists());
    let syntax = scratch.audit("a = b\nc = 1\nd = 'e\n", "").stderr;
    insta::assert_snapshot!(run.stderr + &syntax);
}

#[test]
fn every_wrong_value_of_a_design_is_named() {
    let claims = format!(
        "design.a = {{ kind = 'nested', directions = '1:0,x', levels = '7..', digits = 0, sizes = 9 }}
         design.b = {{ kind = 'kronecker', famliy = 'cross', poly = 'x^2-2', brief = 'yes' }}
         design.c = {{ kind = 'lattice', vector = '1,y', points = 'many', screen = '9,9', prime = 3 }}{}",
        claim("a D at_most=1")
    );
    let run = Scratch::empty().audit(claims, "");
    assert_eq!(run.code, 2);
    insta::assert_snapshot!(run.stderr);
}

#[test]
fn the_report_describes_each_design_within_100_columns() {
    let scratch = Scratch::empty();
    scratch.write("z.txt", "1\n8\n");
    let claims = format!(
        "design.best = {{ kind = 'nested', d = 4, height = 8, objective = 'levels' }}
         design.found = {{ kind = 'nested', from = 'best.json', euclidean = 1 }}
         design.wide = {{ kind = 'kronecker', family = 'linear', d = 24, digits = 2 }}
         design.z = {{ kind = 'lattice', file = 'z.txt', points = 13 }}{}label = '{}'\n",
        claim("best optimum optimal=true"),
        "long ".repeat(30) + &"x".repeat(150)
    );
    let report = scratch.audit(claims, "--update").stdout;
    assert!(report.lines().all(|line| line.chars().count() <= 100), "{report}");
    assert!(report.contains("optimal among the 79 directions of height ≤ 8"));
    insta::assert_snapshot!(report);
}

#[test]
fn the_report_goes_to_a_file_in_the_format_of_its_name() {
    let scratch = Scratch::empty();
    let claims = DESIGNS.to_owned() + &claim("k2 periodic_mesh_ratio at_most=1");
    assert_eq!(scratch.audit(&claims, "--update").code, 1);
    for (name, format) in
        [("r.md", "markdown"), ("r.TEX", "latex"), ("r.json", "json"), ("r", "text")]
    {
        let run = scratch.run(&format!("audit claims.toml -o {name}"));
        assert!(run.code == 1 && run.stdout.is_empty() && run.stderr.contains("1 refuted"));
        assert_eq!(
            scratch.read(name),
            scratch.audit(&claims, &format!("--format {format}")).stdout
        );
    }
    let certificate = scratch.read("k2.json");
    for input in ["claims.toml", "k2.json"] {
        scratch.fails(&format!("audit claims.toml -o {input}"), 2, "would replace the input");
    }
    scratch.fails("audit claims.toml -o r.csv", 2, "no CSV form");
    assert_eq!(scratch.read("k2.json"), certificate);
}

/// The separation that is claimed is that of all three coordinates together.
#[test]
fn a_verdict_in_three_dimensions_says_that_it_is_about_pairs() {
    const CAVEAT: &str =
        "The proofs are about pairs of coordinates, not about all coordinates at once.";
    const SCOPE: &str = "worst over pairs of coordinates";
    let folder = Scratch::empty();
    let design = "design.k = { kind='lattice', korobov=102, d=3, points=127, euclidean=true }";
    let cases = [
        "k euclidean_separation rounds_to='0.106080'",
        "k euclidean_separation pair=[1,2] at_most=1",
        "k points rounds_to=127",
    ];
    let claims = format!("{design}{}", cases.map(claim).concat());
    // A document marks the claim's row, and its note of the true value.
    for (format, marks) in [("text", 1), ("markdown", 2), ("latex", 2)] {
        let run = folder.audit(&claims, &format!("--update --format {format}"));
        assert_eq!((run.code, run.stdout.matches(SCOPE).count()), (1, marks), "{}", run.stdout);
        assert!(run.stdout.contains(CAVEAT), "{}", run.stdout);
    }
    let run = folder.audit(&claims, "--format json");
    assert!(run.stderr.contains(CAVEAT), "{}", run.stderr);
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let (design, found) = (&report["designs"][0], &report["claims"]);
    assert_eq!([&design["dimension"], &design["projections"]], [3, 2]);
    assert_eq!([0, 1, 2].map(|at| found[at]["scope"].as_str()), [Some(SCOPE), None, None]);
    assert_eq!(found[0]["claim"], "euclidean_separation of k, size 127: ≈ 0.106080");
    assert_eq!(found[0]["verdict"], "refuted");

    let planar = folder.audit(claims.replace("d=3", "d=2"), "--update").stdout;
    assert!(planar.contains("refuted") && !planar.contains("pairs of coordinates"), "{planar}");
}
