//! The output of `cfg-cyk expand`, compiled against the runtime alone, with warnings denied.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

#[test]
fn the_examples_and_the_macros_own_tests_pass() {
    let package = Package::new("expanded", "2024");
    let modules = [
        "actions",
        "failures",
        "hygiene",
        "inputs",
        "lexemes",
        "lexing",
        "lossless",
        "parameters",
        "recovery",
        "typed",
        "values",
    ];
    package.copy("tests/grammar/date.abnf");
    package.copy("examples/dates/timestamp.abnf");
    for module in modules {
        package.copy(&format!("tests/grammar/{module}.rs"));
    }
    let modules = modules.map(|module| format!("mod {module};")).concat();
    package.copy("tests/oracle/src/lossless.rs");
    package.add("tests/grammar/main.rs", &(modules + ORACLE + CONDITIONAL));
    for folder in ["examples/dates", "examples/language"] {
        let files = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
        let mut names: Vec<_> =
            files.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        // What a grammar includes comes before it.
        names.sort_by_key(|name| name.ends_with(".rs"));
        names.iter().for_each(|name| package.copy(&format!("{folder}/{name}")));
    }
    package.copy("examples/calc.rs");

    let output = package.cargo("test --tests --examples").unwrap_or_else(|error| panic!("{error}"));
    assert!(output.contains("the_users_names_do_not_break_generated_code ... ok"), "{output}");
    assert!(!output.contains("running 0 tests"), "{output}");
}

/// The one part of `cfg-oracle` that those tests use. The rest would need the compiler.
const ORACLE: &str = r#"#[path = "../oracle/src/lossless.rs"] mod oracle;"#;

/// A condition before a call must hold for both of the items that it becomes.
const CONDITIONAL: &str = "#[cfg(any())] grammar! { mod g; pub S -> Missing = 'a' { missing() }; }";

#[test]
fn it_passes_strict_lints_and_rustfmt_leaves_it_alone() {
    let source = fs::read_to_string(Path::new(ROOT).join("tests/builds/strict.rs")).unwrap();
    let source = source.replace("forbid(", "deny(").replace("renamed", "cfg_runtime");
    // A function grows by the grammar in it.
    let source = source.replace("#[must_use]", "#[must_use]\n#[expect(clippy::too_many_lines)]");
    for edition in ["2018", "2024"] {
        let package = Package::new(&format!("expanded-strict-{edition}"), edition);
        package.add("src/lib.rs", &source);
        package.cargo("clippy").unwrap_or_else(|error| panic!("{error}"));
        package.cargo("fmt --check").unwrap_or_else(|error| panic!("{error}"));
    }
}

#[test]
fn another_runtime_is_refused() {
    let package = Package::new("expanded-stale", "2024");
    package.add("src/lib.rs", "#![no_std]\ngrammar! { pub mod g; pub S = 'a'; }");
    package.cargo("check").unwrap_or_else(|error| panic!("{error}"));

    let path = package.0.join("src/lib.rs");
    let current = fs::read_to_string(&path).unwrap();
    for mark in [env!("CARGO_PKG_VERSION"), cfg_runtime::__private::FINGERPRINT] {
        fs::write(&path, current.replace(mark, &format!("{mark}1"))).unwrap();
        let error = package.cargo("check").unwrap_err();
        let first = error.lines().find(|line| line.starts_with("error")).unwrap_or_default();
        assert!(first.contains("expanded for another version of cfg-runtime"), "{error}");
    }
}

/// A package whose only dependency is the runtime.
struct Package(PathBuf);

impl Package {
    fn new(name: &str, edition: &str) -> Self {
        let package = Self(Path::new(SCRATCH).join(name));
        _ = fs::remove_dir_all(&package.0);
        let runtime = Path::new(ROOT).join("cfg-runtime").canonicalize().unwrap();
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n[workspace]\n\
             [dependencies]\ncfg-runtime = {{ path = {runtime:?} }}\n\
             [lints.rust]\nwarnings = \"deny\"\n"
        );
        package.add("Cargo.toml", &manifest);
        package.copy("Cargo.lock");
        package
    }

    /// Adds a file of the repository, changed as a user would who no longer depends on `cfg-cyk`.
    fn copy(&self, name: &str) {
        let text = fs::read_to_string(Path::new(ROOT).join(name)).unwrap();
        let text = text.replace("use cfg_cyk::grammar;", "").replace(", grammar};", "};");
        // Only the macro can expand a grammar that another macro writes.
        let is_kept = |item: &&str| !(item.contains("#[test]") && item.contains("macro_rules!"));
        let text: String = text.split_inclusive("\n}\n").filter(is_kept).collect();
        let text = text.replace("cfg_oracle::lossless", "crate::oracle");
        self.add(name, &text.replace("cfg_cyk", "cfg_runtime"));
    }

    /// Adds a file, expanded if it has a grammar.
    fn add(&self, name: &str, text: &str) {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        if text.contains("grammar! {") {
            let mut expand = Command::new(env!("CARGO_BIN_EXE_cfg-cyk"));
            let expansion = run(expand.arg("expand").arg(&path));
            fs::write(&path, expansion.unwrap_or_else(|error| panic!("{error}"))).unwrap();
        }
    }

    /// Runs in the target directory of `trybuild`, with its profile, to share its builds.
    fn cargo(&self, words: &str) -> Result<String, String> {
        run(Command::new(env!("CARGO"))
            .current_dir(&self.0)
            .args(words.split(' '))
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TARGET_DIR", Path::new(SCRATCH).with_file_name("tests").join("trybuild"))
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_PROFILE_DEV_DEBUG", "false"))
    }
}

/// What `command` prints, or after a failure its messages too.
fn run(command: &mut Command) -> Result<String, String> {
    let output = command.output().expect("it starts");
    let [out, messages] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    if output.status.success() { Ok(out) } else { Err(messages + &out) }
}
