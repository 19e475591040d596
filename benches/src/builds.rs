//! What a user waits for: builds, and the first parse of a process.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::measure::{report, time};

const CONSUMERS: [(&str, &str); 4] = [
    ("cfg-cyk", "json-cyk"),
    ("peg", "json-peg"),
    ("lalrpop + logos", "json-lalrpop"),
    ("pest", "json-pest"),
];

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Runs `cargo build` in `directory`, and returns how long it took.
fn build(directory: &Path, arguments: &[&str], target: &Path) -> Duration {
    run(&mut cargo_build(directory, arguments, target))
}

fn cargo_build(directory: &Path, arguments: &[&str], target: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(directory).args(["build", "--quiet"]).args(arguments);
    cargo.env("CARGO_TARGET_DIR", target);
    cargo
}

fn run(command: &mut Command) -> Duration {
    let (status, elapsed) = time(|| command.status().expect("cargo runs"));
    assert!(status.success(), "{command:?} failed");
    elapsed
}

pub fn clean_builds() {
    const ROUNDS: usize = 3;
    let (target, expanded) = (root().join("target/clean"), expanded_consumer());
    let mut contestants = CONSUMERS.map(|(name, package)| (name, root(), package)).to_vec();
    contestants.insert(1, ("cfg-cyk, expanded", &expanded, "json-cyk"));
    let mut best = vec![Duration::MAX; contestants.len()];
    // In turns, so that noise falls on all alike.
    for _ in 0..ROUNDS {
        for ((_, directory, package), best) in contestants.iter().zip(&mut best) {
            _ = fs::remove_dir_all(&target);
            let mut cargo = cargo_build(directory, &["--package", package], &target);
            // As Cargo builds a dependency from a registry, which ours stand for.
            cargo.env("CARGO_INCREMENTAL", "0").env("RUSTFLAGS", "--cap-lints=allow");
            *best = run(&mut cargo).min(*best);
        }
    }
    let names = contestants.iter().map(|(name, ..)| *name);
    report("Clean debug build of a JSON parser", names.zip(best));
}

/// Writes `json/cyk` anew as `cfg-cyk expand` leaves it, with the runtime in place of `cfg-cyk`.
fn expanded_consumer() -> PathBuf {
    let (source, directory) = (root().join("json/cyk/src"), root().join("target/expanded"));
    let manifest = "[package]\nname = \"json-cyk\"\nedition = \"2024\"\n\n[dependencies]\n\
                    cfg-runtime = { path = \"../../../cfg-runtime\" }\n\
                    json-value = { path = \"../../json/value\" }\n\n[workspace]\n";
    fs::create_dir_all(directory.join("src")).unwrap();
    fs::write(directory.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root().join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();
    fs::copy(source.join("main.rs"), directory.join("src/main.rs")).unwrap();
    run(Command::new(env!("CARGO"))
        .current_dir(root().join(".."))
        .args(["run", "--quiet", "--package", "cfg-cli", "--", "expand"])
        .arg(source.join("lib.rs"))
        .arg("--output")
        .arg(directory.join("src/lib.rs")));
    directory
}

pub fn first_parse() {
    const PROCESSES: usize = 201;
    let target = root().join("target");
    build(root(), &["--release", "--workspace"], &target);
    let mut times = CONSUMERS.map(|_| Vec::new());
    for _ in 0..PROCESSES {
        for ((_, package), times) in CONSUMERS.iter().zip(&mut times) {
            let output =
                Command::new(target.join("release").join(package)).output().expect("it was built");
            let nanos =
                String::from_utf8_lossy(&output.stdout).trim().parse().expect("it prints a time");
            times.push(Duration::from_nanos(nanos));
        }
    }
    times.iter_mut().for_each(|times| times.sort());
    let medians =
        CONSUMERS.iter().zip(times).map(|((name, _), times)| (*name, times[PROCESSES / 2]));
    report("First parse of [1] in a new process (median)", medians);
}

/// A crate that depends on `cfg-cyk` alone, with its dependencies built.
pub struct Consumer(PathBuf);

impl Consumer {
    pub fn new() -> Self {
        Self::of(&root().join(".."), &[])
    }

    /// One that has these `features` of the `library` at a path.
    pub fn of(library: &Path, features: &[&str]) -> Self {
        let consumer = Self(root().join("target/consumer"));
        let manifest = format!(
            "[package]\nname = \"consumer\"\nedition = \"2024\"\n\n[dependencies]\n\
             cfg-cyk = {{ path = {library:?}, features = {features:?} }}\n\n[workspace]\n"
        );
        fs::create_dir_all(consumer.0.join("src")).unwrap();
        fs::write(consumer.0.join("Cargo.toml"), manifest).unwrap();
        consumer.rebuild("");
        consumer
    }

    /// The time of a debug build after `main.rs` has become `items` and an empty `main`.
    pub fn rebuild(&self, items: &str) -> Duration {
        fs::write(self.0.join("src/main.rs"), format!("{items}\nfn main() {{}}\n")).unwrap();
        build(&self.0, &[], &self.0.join("target"))
    }
}

pub fn large_rebuild() {
    let consumer = Consumer::new();
    let best = |items: &dyn Fn(usize) -> String| {
        consumer.rebuild(&items(0));
        (1..4).map(|edit| consumer.rebuild(&items(edit))).min().unwrap()
    };
    report(
        "Debug rebuild after an edit",
        [
            ("no grammar", best(&|edit| format!("pub const EDIT: usize = {edit};"))),
            (
                "500 rules, edit elsewhere",
                best(&|edit| format!("pub const EDIT: usize = {edit};{}", language(0))),
            ),
            ("500 rules, edit in a rule", best(&language)),
        ],
    );
}

/// A language of 500 typed rules with actions: 166 statements, each with two clauses of its own.
fn language(edit: usize) -> String {
    const STATEMENTS: usize = 166;
    let names: Vec<String> = (0..STATEMENTS).map(|n| format!("Statement{n}")).collect();
    let rules = |n: usize| {
        format!(
            r#"Statement{n} -> usize = "do{n}" t:Target{n} o:Options{n}? ";" {{ t + o.unwrap_or({n}) }};
               Target{n} -> usize = n:NAME {{ n.len() }} | "(" e:Expr ")" {{ e + {n} }};
               Options{n} -> usize = "with" e:Expr ++ "," {{ e.len() + {n} }};"#
        )
    };
    format!(
        r#"cfg_cyk::grammar! {{
            pub mod language;
            skip r"\s+";
            token NAME = "[a-z_][a-z0-9_]*";
            pub Program -> usize = "begin{edit}" s:Statement* {{ s.len() }};
            Statement -> usize = {};
            Expr -> usize = n:NAME {{ n.len() }} | "(" Expr ")"
                > #[left] l:Expr "*" r:Expr {{ l * r }} > #[left] l:Expr "+" r:Expr {{ l + r }};
            {}
        }}
        #[used]
        static PARSE: fn(&str) -> bool = |text| language::Program::parse(text).is_ok();"#,
        names.join(" | "),
        (0..STATEMENTS).map(rules).collect::<String>(),
    )
}
