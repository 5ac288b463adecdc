//! A flag means the same in the command, in a claims file and in the library, from disk or memory.

use meshcert::{Certificate, Checker, ErrorKind, Problem, certify};

use crate::support::read;
use crate::support::scratch::Scratch;

#[test]
fn a_key_sets_the_flag_of_its_setter() {
    let by_setters =
        Problem::nested().family("korobov").dimension(3).euclidean("").levels(2).brief();
    let keys =
        [("family", "korobov"), ("d", "3"), ("euclidean", ""), ("levels", "2"), ("brief", "")];
    let by_keys = keys.iter().try_fold(Problem::nested(), |own, (key, value)| own.set(key, value));
    let [by_setters, by_keys] = [by_setters, by_keys.unwrap()].map(|own| certify(&own).unwrap());
    assert_eq!(by_setters.to_json(), by_keys.to_json());

    let refusal = |key, value| Problem::nested().set(key, value).unwrap_err().to_string();
    assert!(refusal("brief", "false").starts_with("--brief takes no value"));
    assert!(refusal("level", "2").ends_with("did you mean \"levels\"?"));
}

#[test]
fn a_flag_of_another_kind_is_refused_by_its_name() {
    for (problem, cause) in [
        (Problem::lattice().transpose(), "--transpose does not apply to `certify lattice`"),
        (Problem::nested().real_root(1), "--real-root does not apply to `certify nested`"),
        (Problem::table().dimension(2), "-d does not apply to `certify points`"),
        (Problem::nested().file("z"), "a file does not apply to `certify nested`"),
        (Problem::lattice().rows([0.5], 1), "an array of rows does not apply"),
        (Problem::kronecker().alpha("1/3").supremum(), "to a vector given by --alpha"),
        (Problem::nested().set("height", "2").unwrap(), "--height belongs to a search"),
    ] {
        let message = problem.notices().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_file_in_memory_is_read_as_on_disk() {
    let folder = Scratch::empty();
    let vector = read("fixtures/vectors/lddata.txt");
    for (kind, problem, text) in [
        ("points", Problem::table(), "x,y\n0,1\n0.5,0.25\n"),
        ("lattice", Problem::lattice(), &vector),
    ] {
        folder.write("given", text);
        let certificate = certify(&problem.file_bytes("given", text.as_bytes())).unwrap();
        assert_eq!(certificate.to_json(), folder.done(&format!("certify {kind} given")).stdout);
    }
    let broken = Problem::table().file_bytes("runs.csv", *b"0,1\n0.5\n").notices().unwrap_err();
    assert!(broken.to_string().starts_with("runs.csv: "), "{broken}");
}

#[test]
fn an_audit_in_memory_is_that_of_the_disk_and_never_reads_the_disk() {
    let folder = Scratch::empty();
    folder.write("t.csv", "0,0\n1,0\n0,1\n1,1\n");
    let claims = r#"
        claim = [{ design = "table", quantity = "euclidean_mesh_ratio", rounds_to = 1.414 }]
        [design]
        table = { kind = "points", file = "./t.csv" }
        source = { kind = "nested", directions = "1:0,0:1", levels = 1 }
        copy = { kind = "nested", from = "./source.json", levels = 2 }"#;
    assert_eq!(folder.audit(claims, "--update").code, 0);
    let path = folder.path("claims.toml");
    let without = |left_out: &str| {
        let names = ["claims.toml", "t.csv", "table.json", "source.json", "copy.json"];
        let kept = names.into_iter().filter(|name| *name != left_out);
        let held = kept.map(|name| (folder.path(name), folder.read(name).into_bytes()));
        Checker::new().audit_in_memory(&path, held)
    };
    let whole = without("").unwrap();
    assert!(whole.is_confirmed());
    assert_eq!(whole.to_json(), meshcert::audit(&path).unwrap().to_json());

    let incomplete = without("table.json").unwrap();
    assert!(!incomplete.is_confirmed() && incomplete.to_string().contains("does not exist"));
    let mistake = without("t.csv").unwrap_err();
    assert_eq!(mistake.kind(), ErrorKind::Input);
    assert!(mistake.to_string().ends_with("t.csv: no such file was handed over"), "{mistake}");
}

#[test]
fn with_no_work_limit_every_command_tells_a_log_of_its_stages() {
    const CHECKING: &str = "checking, with no limit on work";
    let folder = Scratch::empty();
    let certify = "certify nested --directions 1:0,0:1 --levels 1 -o a.json";
    assert!(folder.done(&format!("{certify} --no-work-limit")).stderr.starts_with("proving, with"));
    let claims = r#"claim = [{ design = "a", quantity = "pairs", rounds_to = 1 }]
                    [design.a]
                    kind = "nested"
                    directions = "1:0,0:1"
                    levels = 1"#;
    assert!(folder.audit(format!("{claims}\nno_work_limit = true"), "").stderr.contains(CHECKING));
    folder.write("claims.toml", claims);
    for command in [
        certify,
        "search nested -d 2 --height 1 --objective angle",
        "verify a.json",
        "show a.json",
        "compare a.json a.json",
        "points a.json",
        "plot a.json ratios -o a.svg",
        "audit claims.toml",
    ] {
        let [kept, lifted] =
            ["", "--no-work-limit"].map(|flag| folder.done(&format!("{command} {flag}")));
        assert!(lifted.stderr.contains(CHECKING) && !kept.stderr.contains(CHECKING), "{command}");
        assert_eq!(lifted.stdout, kept.stdout, "{command}");
    }
}

/// Its cycle is too long to walk within the limit, and false. So only a check that walks it rejects it.
fn overworked() -> String {
    read("fixtures/true/nested-supremum.json").replace("\"forms\": 76", "\"forms\": 9000000")
}

#[test]
fn every_way_to_check_can_lift_the_limit_on_work() {
    let folder = Scratch::empty();
    folder.write("a.json", overworked());
    for command in ["verify", "show", "points"] {
        folder.fails(&format!("{command} a.json"), 2, "--no-work-limit");
        assert_eq!(folder.run(&format!("{command} a.json --no-work-limit")).code, 1);
    }
    let (kept, lifted) = (Checker::new(), Checker::new().no_work_limit());
    let failure = |checker: &Checker| {
        checker.verify(Certificate::from_json(overworked()).unwrap()).unwrap_err().kind()
    };
    assert_eq!([&kept, &lifted].map(failure), [ErrorKind::Input, ErrorKind::Rejected]);

    let claims = r#"claim = [{ design = "a", quantity = "pairs", rounds_to = 3 }]
                    [design.a]
                    kind = "nested"
                    poly = "x^2-10"
                    prime = 13
                    root = 6
                    directions = "1:5,5:2,3:2"
                    levels = 1
                    supremum = true"#;
    let refused = folder.audit(claims, "");
    assert!(refused.code == 2 && !refused.stdout.contains("delete"), "{}", refused.stdout);
    assert_eq!(folder.audit(claims, "--no-work-limit").code, 1);
    let is_rejected = |checker: &Checker| {
        checker.audit(folder.path("claims.toml")).unwrap().to_json().contains("\"rejected\"")
    };
    assert_eq!([&kept, &lifted].map(is_rejected), [false, true]);
    assert_eq!(folder.audit(format!("{claims}\nno_work_limit = true"), "").code, 1);
    assert!(is_rejected(&kept));
}

#[test]
fn every_way_to_state_a_problem_can_lift_the_limit_on_work() {
    let problem = Problem::kronecker().family("linear").dimension(30).screen("1e7,40");
    assert!(problem.notices().unwrap_err().to_string().contains("--no-work-limit"));
    assert!(problem.no_work_limit().notices().is_ok());

    // The command finds that the folder is missing only once the problem is accepted.
    let folder = Scratch::empty();
    let command = "certify kronecker --family linear -d 30 --screen 1e7,40 -o no/a.json";
    folder.fails(command, 2, "--no-work-limit");
    folder.fails(&format!("{command} --no-work-limit"), 2, "the folder no does not exist");

    let claims = r#"claim = [{ design = "a", quantity = "pairs", rounds_to = 435 }]
        design.a = { kind = "kronecker", family = "linear", d = 30, screen = "1e7,40" }"#;
    assert!(folder.audit(claims, "").stderr.contains("--no-work-limit"));
    let with_key = claims.replace("d = 30", "d = 30, no_work_limit = true");
    for lifted in [folder.audit(claims, "--no-work-limit"), folder.audit(with_key, "")] {
        assert!(lifted.stdout.contains("a.json does not exist"), "{}", lifted.stderr);
    }
}

#[test]
fn with_the_limit_lifted_every_way_writes_the_same_certificate() {
    // So many multiples of α are nearly integers that the checker counts too much work.
    let poly = "x^3+1000000000000000000000000000000000000000x-1";
    let folder = Scratch::empty();
    let command = format!("certify kronecker --poly {poly} --directions 1:0,0:1 --screen 1,130");
    folder.fails(&command, 2, "--no-work-limit");
    let written = folder.done(&format!("{command} --no-work-limit")).stdout;

    let problem = Problem::kronecker().poly(poly).directions("1:0,0:1").screen("1,130");
    let certificate = certify(&problem.no_work_limit()).unwrap();
    assert_eq!(certificate.to_json(), written);
    Checker::new().no_work_limit().verify(certificate).unwrap();

    let claims = format!(
        r#"claim = [{{ design = "a", quantity = "pairs", rounds_to = 1 }}]
           [design.a]
           kind = "kronecker"
           poly = "{poly}"
           directions = "1:0,0:1"
           screen = [1, 130]
           no_work_limit = true"#
    );
    assert_eq!(folder.audit(claims, "--update").code, 0);
    assert_eq!(folder.read("a.json"), written);
}

#[test]
fn the_flags_that_choose_a_reading_do_so_in_every_way() {
    let folder = Scratch::empty();
    folder.write("plain", "0,0.25\n0.5,1\n0.75,0\n");
    let meant = folder.done("certify points plain").stdout;
    let table = || Problem::table().file(folder.path("table"));
    for (text, flag, key, problem) in [
        ("1,1\n0,0.25\n0.5,1\n0.75,0\n", "--lines 2..4", "lines = '2..4'", table().lines("2..4")),
        ("0,0.25\n!1,1\n0.5,1\n0.75,0\n", "--comment !", "comment = '!'", table().comment('!')),
        ("0,0.5,0.75\n0.25,1,0\n", "--transpose", "transpose = true", table().transpose()),
        (
            r#"{"a": [[0, 0], [1, 1]], "b": [[0, 0.25], [0.5, 1], [0.75, 0]]}"#,
            "--key b",
            "key = 'b'",
            table().key("b"),
        ),
    ] {
        folder.write("table", text);
        assert_ne!(folder.run("certify points table").stdout, meant, "{flag}");
        assert_eq!(folder.done(&format!("certify points table {flag}")).stdout, meant, "{flag}");
        assert_eq!(certify(&problem).unwrap().to_json(), meant, "{flag}");
        // An audit confirms nothing unless the certificate is of the problem that it reads.
        folder.write("a.json", &meant);
        let claims = format!(
            "claim = [{{ design = 'a', quantity = 'pairs', rounds_to = 1 }}]
             design.a = {{ kind = 'points', file = 'table', {key} }}"
        );
        assert_eq!(folder.audit(claims, "").code, 0, "{key}");
    }
}
