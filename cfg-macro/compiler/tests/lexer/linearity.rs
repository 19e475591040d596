//! The bytes that a scanner reads stay in proportion to the input.

use cfg_compiler::plain::{Alphabet, Lexing};
use cfg_runtime::engine::ids::ClassId;
use cfg_runtime::engine::lexer::{Scanner, TextScanner};

use crate::alphabets::{alphabet, tables};

/// The bytes read for each byte of `input` by a parser that refuses the terminals named `LONG`.
fn reads_per_byte(alphabet: &Alphabet, input: &str) -> usize {
    let tables = tables(alphabet);
    let is_long =
        |class| tables.terminals_of(class).any(|at| alphabet.terminals[at.index()].name == "LONG");
    let mut scanner = TextScanner::new(&tables, input.as_bytes());
    let mut token = scanner.scan(0);
    while token.class != ClassId::END {
        assert_ne!(token.class, ClassId::UNKNOWN);
        token = match is_long(token.class) {
            true => scanner.rescan(token).unwrap(),
            false => scanner.scan(token.end),
        };
    }
    scanner.bytes_read().div_ceil(input.len())
}

#[track_caller]
fn assert_linear(alphabet: &Alphabet, piece: &str) {
    let [short, long] = [1_000, 8_000].map(|len| piece.repeat(len / piece.len()));
    let (short, long) = (reads_per_byte(alphabet, &short), reads_per_byte(alphabet, &long));
    assert!(long <= short + short / 8 + 1 && long < 150, "{short}, then {long} reads a byte");
}

#[test]
fn ordinary_input_is_read_once() {
    let json = alphabet(&["'['", "']'", "','", "NUM=[0-9]+", r#"STR="([^"\\]|\\.)*""#], &[r"\s+"]);
    let input = format!("[12, \"{}\", \"\\\"\"]\n", "é".repeat(200)).repeat(20);
    assert_eq!(reads_per_byte(&json, &input), 1);
}

#[test]
fn unclosed_comments() {
    assert_linear(&alphabet(&["'/'", "'*'", "'é'"], &[r"/\*.*?\*/", " "]), "/* é");
}

#[test]
fn unclosed_strings() {
    assert_linear(&alphabet(&["'\"'", r"'\'", r#"STR="([^"\\]|\\.)*""#], &[]), r#"\""#);
}

#[test]
fn runs_that_are_out_of_step_with_each_other() {
    assert_linear(&alphabet(&["'a'", "THREES=(aaa)+b"], &[]), "a");
}

#[test]
fn long_matches_that_the_parser_refuses() {
    assert_linear(&alphabet(&["ID=[a-z]+", "LONG=[a-z][^\n]+"], &[" "]), "ab cd ");
}

#[test]
fn unclosed_comments_and_quotes_among_words() {
    let terminals = alphabet(&["'<'", "TAG=<[^>]*>"], &["<[^!]*!"]);
    assert_linear(&Alphabet { lexing: Lexing::Words, ..terminals }, "< ");
}
