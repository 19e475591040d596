//! What only a run of the compiler can show: messages, lints, editions and rebuilds.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/builds/ui/*.rs");
}

#[test]
fn generated_code_passes_strict_lints_in_every_edition_under_another_crate_name() {
    for edition in ["2018", "2021", "2024"] {
        let package = package(&format!("strict-{edition}"), edition, "renamed");
        fs::write(package.join("src/lib.rs"), include_str!("strict.rs")).unwrap();
        succeed(cargo(&package, &["clippy", "--", "-D", "warnings"]));
    }
}

#[test]
fn nothing_needs_std() {
    let package = Path::new(ROOT).join("tests/no-std");
    succeed(cargo(&package, &["check"]));
    succeed(cargo(&package, &["check", "--features", "forest"]));
}

#[test]
fn editing_an_included_file_rebuilds_the_crate() {
    let package = package("includer", "2024", "cfg-cyk");
    let source = r#"
        cfg_cyk::grammar! { pub mod g; include "outer.cyk"; #[accepts("hello")] pub S = Word; }
    "#;
    fs::write(package.join("src/lib.rs"), source).unwrap();
    fs::write(package.join("outer.cyk"), r#"include "inner.cyk";"#).unwrap();
    fs::write(package.join("inner.cyk"), r#"Word = "hello";"#).unwrap();
    succeed(cargo(&package, &["check"]));

    fs::write(package.join("inner.cyk"), r#"Word = "goodbye";"#).unwrap();
    let output = cargo(&package, &["check"]);
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && messages.contains("\"hello\""), "{messages}");
}

/// These messages hold paths, which `trybuild` could not compare.
#[test]
fn errors_in_included_files_give_their_place_at_the_include() {
    let package = package("broken-includes", "2024", "cfg-cyk");
    let source = r#"
        cfg_cyk::grammar! { pub mod a; include "typo.cyk"; pub S; }
        cfg_cyk::grammar! { pub mod b; include "prose.abnf"; pub S; }
        cfg_cyk::grammar! { pub mod c; include "tokens.y"; skip " "; pub S; }
        cfg_cyk::grammar! { pub mod d; include "missing.cyk"; pub S; }
        cfg_cyk::grammar! { pub mod e; include "Cargo.toml"; pub S; }
    "#;
    fs::write(package.join("src/lib.rs"), source).unwrap();
    fs::write(package.join("typo.cyk"), "Word = 'w';\nS = Wrod;").unwrap();
    fs::write(package.join("prose.abnf"), "S = <any text>\n").unwrap();
    fs::write(package.join("tokens.y"), "%token NUM\n%%\nS: NUM;\n").unwrap();

    let output = cargo(&package, &["check", "--message-format=short"]);
    let messages = String::from_utf8_lossy(&output.stderr);
    for expected in [
        "src/lib.rs:2:48: error: typo.cyk:2:5: `Wrod` is not defined",
        "src/lib.rs:3:48: error: prose.abnf:1:5: `S` is only described in words",
        "src/lib.rs:4:48: error: tokens.y:3:4: the token `NUM` has no definition",
        "src/lib.rs:5:48: error: cannot read",
        "src/lib.rs:6:48: error: cannot tell the format",
        "due to 5 previous errors",
    ] {
        assert!(messages.contains(expected), "no {expected:?} in {messages}");
    }
}

/// A library without sources that depends on this crate as `alias`.
fn package(name: &str, edition: &str, alias: &str) -> PathBuf {
    let directory = Path::new(SCRATCH).join(name);
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = {edition:?}\n\
         [dependencies]\n{alias} = {{ package = \"cfg-cyk\", path = {ROOT:?} }}\n\
         [workspace]\n"
    );
    fs::create_dir_all(directory.join("src")).unwrap();
    fs::write(directory.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(ROOT).join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();
    directory
}

/// Runs in the target directory of `trybuild`, with its profile, so the macro is built only once.
fn cargo(package: &Path, arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(package).arg("--offline").args(arguments);
    command.env("CARGO_TARGET_DIR", Path::new(SCRATCH).with_file_name("tests").join("trybuild"));
    command.env("CARGO_INCREMENTAL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    command.output().expect("cargo starts")
}

#[track_caller]
fn succeed(output: Output) {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
