//! Grammars in several files, among rules in the notation, and however they were saved.

use std::path::{Path, PathBuf};

use cfg_compiler::import::Format;
use cfg_compiler::load;

use crate::support::{Loaded, clean, saying};

const LEXER: (&str, &str) = ("L.g4", "lexer grammar L; PLUS: '+'; ID: [a-z]+; WS: ' ' -> skip;");
const PARSER: (&str, &str) =
    ("P.g4", "parser grammar P; options { tokenVocab = L; } sum: ID ('+' ID)*;");

fn directory(test: &str, files: &[(&str, &str)]) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("antlr").join(test);
    std::fs::create_dir_all(&directory).unwrap();
    for (name, content) in files {
        std::fs::write(directory.join(name), content).unwrap();
    }
    directory
}

/// Loads the first of `files`.
fn first(test: &str, files: &[(&str, &str)]) -> Loaded {
    let (name, text) = files[0];
    let format = Format::from_path(Path::new(name)).unwrap();
    load::bytes(format, name, text.as_bytes(), &directory(test, files), None).into()
}

#[test]
fn a_parser_finds_its_lexer() {
    let path = directory("beside", &[PARSER, LEXER]).join("P.g4");
    assert_eq!(load::file(path).unwrap().parser().recognize("a + b"), Ok(()));
    first("missing", &[PARSER]).saying(&["P.g4:1:42: error: cannot read `L.g4`"]);
    saying(
        "P.g4",
        "parser grammar P; s: A;",
        &["P.g4:1:16: error: this parser grammar has no lexer"],
    );
}

#[test]
fn a_literal_must_be_one_rule_of_the_lexer() {
    let parser = ("P.g4", "parser grammar P; options { tokenVocab = L; } s: '-';");
    first("none", &[parser, LEXER]).saying(&["P.g4:1:50: error: no rule of the lexer is this"]);
    first("two", &[parser, ("L.g4", "lexer grammar L; A: '-'; mode M; B: '-';")])
        .saying(&["P.g4:1:50: error: this literal could be `A` or `B`"]);
}

#[test]
fn the_importer_comes_first_and_imports_are_depth_first() {
    let files = [
        ("G.g4", "grammar G; import A, Other = B; s: r KEY ID; KEY: 'k' 'ey';"),
        ("A.g4", "parser grammar A; import C; s: 'no';"),
        ("B.g4", "grammar B; import G; r: 'b'; ID: [a-z]+; WS: ' ' -> skip;"),
        ("C.g4", "parser grammar C; r: 'c';"),
    ];
    first("imports", &files).saying(&[]).accepts(&["c key no", "c key b"]).rejects(&["b key x"]);
}

#[test]
fn own_rules_use_the_lexer_s_tokens() {
    let with = |text| first("own", &[("g.cyk", text), PARSER, LEXER]);
    with(r#"include "L.g4"; include "P.g4"; pub S = "+" sum PLUS;"#)
        .saying(&[])
        .accepts(&["+a+b+"]);
    with(r#"include "L.g4"; pub S = ID !ID "+"?;"#).saying(&[]).accepts(&["a +"]);
    with(r#"include "P.g4"; pub S = sum ";";"#)
        .saying(&["g.cyk:1:29: error: the ANTLR lexer has no token \";\""]);
    with(r##"include "P.g4"; skip "#"; pub sum;"##)
        .saying(&["g.cyk:1:22: error: an ANTLR lexer reads the input on its own"]);
}

#[test]
fn two_grammars_cannot_share_an_input() {
    let root = ("g.cyk", r#"include "P.g4"; include "G.g4"; pub sum;"#);
    first("unrelated", &[root, PARSER, LEXER, ("G.g4", "grammar G; s: 'a';")])
        .saying(&["G.g4:1:9: error: this grammar is no part of `P`"]);
}

#[test]
fn however_it_was_saved() {
    let text = "grammar G; // é\ns\n\t: 'é' ID\n\t;\nID: [a-z]+; // last";
    let wide = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [
        text.into(),
        format!("\u{FEFF}{text}\n").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        wide(&format!("\u{FEFF}{text}")),
    ] {
        clean("G.g4", bytes).gives("éa", "(s é a)");
    }
    let narrow = Vec::from_iter(text.chars().map(|it| it as u8));
    saying("G.g4", narrow, &["G.g4:3:5: warning: the file is not UTF-8"]).gives("éa", "(s é a)");
}
