//! The examples' grammars of Python and Lua, from text to a tree, beside tree-sitter's.

use std::cell::RefCell;
use std::process::Command;

use tree_sitter::Language;

use crate::corpus;
use crate::measure::{cold, race};

cfg_cyk::grammar! { mod python; include "../../examples/python/python.cyk"; pub Module; }
cfg_cyk::grammar! { mod lua; include "../../examples/lua/lua.cyk"; pub chunk; }

pub fn python() {
    let script = include_str!("../../../examples/python/census.py");
    let census = Command::new("python3").args(["-c", script]).output();
    let Some(census) = census.ok().filter(|it| it.status.success()) else {
        return println!("\nPython: skipped, since `python3` is not Python 3.11");
    };
    let read = |line: &str| {
        let path = line.splitn(5, ' ').last().expect("a path follows the counts");
        std::fs::read_to_string(path).expect(path)
    };
    let files = Vec::from_iter(String::from_utf8_lossy(&census.stdout).lines().map(read));
    to_trees("Python's standard library", &files, tree_sitter_python::LANGUAGE.into(), |text| {
        python::Module::tree(text).is_ok()
    });
}

pub fn lua() {
    let files = Vec::from_iter(corpus::files("lua.jsonl").into_iter().map(|(_, text)| text));
    to_trees("Lua programs", &files, tree_sitter_lua::LANGUAGE.into(), |text| {
        lua::chunk::tree(text).is_ok()
    });
}

/// Each contestant builds and drops the tree of every file that tree-sitter finds no error in, since
/// its recovery would count against it.
pub fn to_trees(title: &str, all: &[String], language: Language, ours: fn(&str) -> bool) {
    let parser = RefCell::new(tree_sitter::Parser::new());
    parser.borrow_mut().set_language(&language).expect("the versions of tree-sitter agree");
    let theirs = |text: &str| {
        parser.borrow_mut().parse(text, None).is_some_and(|tree| !tree.root_node().has_error())
    };
    let files: Vec<&String> = all.iter().filter(|text| theirs(text)).collect();
    let bytes: usize = files.iter().map(|text| text.len()).sum();
    let all_ours = || files.iter().all(|text| ours(text));
    race(
        &format!("{title}, {} of {} files, {} KB: trees", files.len(), all.len(), bytes / 1000),
        &[
            ("tree-sitter", &|| files.iter().all(|text| theirs(text))),
            ("cfg-cyk", &all_ours),
            ("cfg-cyk, cold", &|| cold(all_ours)),
        ],
    );
}
