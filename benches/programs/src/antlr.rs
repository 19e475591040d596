//! Grammars of antlr/grammars-v4, as they are published.

// A grammar's warnings come as deprecations.
#![allow(deprecated)]

use std::path::Path;

use sqlparser::dialect::SQLiteDialect;

use crate::builds::Consumer;
use crate::corpus;
use crate::languages::to_trees;
use crate::measure::{cold, race, report};

include!(concat!(env!("OUT_DIR"), "/antlr.rs"));

pub fn java() {
    let files = Vec::from_iter(corpus::files("java.jsonl").into_iter().map(|(_, text)| text));
    to_trees("Java programs", &files, tree_sitter_java::LANGUAGE.into(), |text| {
        java::compilationUnit::tree(text).is_ok()
    });
}

/// Each contestant builds and drops one tree of all the statements that sqlparser accepts.
pub fn sqlite() {
    let theirs = |text: &str| sqlparser::parser::Parser::parse_sql(&SQLiteDialect {}, text).is_ok();
    let all = corpus::read("sqlite.sql");
    let tree = sqlite::parse::tree(&all).expect("ANTLR accepts it");
    let statements = Vec::from_iter(tree.children().flat_map(|list| list.children()));
    let kept = Vec::from_iter(statements.iter().map(|it| it.text()).filter(|it| theirs(it)));
    let text = kept.join(";\n");
    let ours = || sqlite::parse::tree(&text).is_ok();
    let (count, total, size) = (kept.len(), statements.len(), text.len() / 1000);
    race(
        &format!("SQLite, {count} of {total} statements, {size} KB: trees"),
        &[("sqlparser", &|| theirs(&text)), ("cfg-cyk", &ours), ("cfg-cyk, cold", &|| cold(ours))],
    );
}

/// Times a debug build of a crate that has one of the grammars and parses with it.
pub fn builds() {
    let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let consumer = Consumer::of(&library, &["antlr"]);
    // Each build starts from an empty crate, so that nothing of the grammar is cached.
    let best = |items: &str| {
        let time = |_| {
            consumer.rebuild("");
            consumer.rebuild(items)
        };
        (0..3).map(time).min().unwrap()
    };
    let calls = Vec::from_iter(include_str!(concat!(env!("OUT_DIR"), "/antlr.rs")).lines());
    let using = |call: &str, entry: &str| {
        let parse = format!("static PARSE: fn(&str) -> bool = |text| {entry}::tree(text).is_ok();");
        best(&format!("#![allow(deprecated)] {call} #[used] {parse}"))
    };
    report(
        "Debug build of a crate, after its dependencies",
        [
            ("no grammar", best("pub const EDIT: u8 = 0;")),
            ("Java", using(calls[0], "java::compilationUnit")),
            ("SQLite", using(calls[1], "sqlite::parse")),
        ],
    );
}
