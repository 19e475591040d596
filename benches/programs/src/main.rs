//! Published grammars on real text, beside parsers that were written for it. It is a package of its
//! own because it needs the corpora when it is built.

#[cfg(corpora)]
mod antlr;
#[path = "../../src/builds.rs"]
#[allow(dead_code, reason = "the other package uses the rest")]
mod builds;
#[cfg(corpora)]
mod corpus;
#[cfg(corpora)]
mod languages;
#[path = "../../src/measure.rs"]
#[allow(dead_code, reason = "the other package uses the rest")]
mod measure;
#[cfg(corpora)]
mod one_tree;
#[cfg(bison)]
mod postgres;
#[cfg(corpora)]
mod standards;

use std::process::ExitCode;

#[cfg(corpora)]
fn main() -> ExitCode {
    measure::run_suites(&[
        ("rfc8259", standards::json),
        ("toml", standards::toml),
        ("uri", standards::uri),
        #[cfg(bison)]
        ("postgres", postgres::recognize),
        #[cfg(not(bison))]
        ("postgres", || {
            println!("\nPostgreSQL: skipped, since there was no `bison` to build with")
        }),
        ("python", languages::python),
        ("lua", languages::lua),
        ("java", antlr::java),
        ("sqlite", antlr::sqlite),
        ("antlr-builds", antlr::builds),
        ("json", one_tree::value),
        ("one-tree", one_tree::json),
        ("tables", corpus::table_sizes),
    ])
}

#[cfg(not(corpora))]
fn main() -> ExitCode {
    eprintln!("build this with CFG_CYK_CORPORA set to the absolute path of the corpora");
    ExitCode::FAILURE
}
