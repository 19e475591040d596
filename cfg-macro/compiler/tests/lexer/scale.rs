//! Large alphabets make small tables.

use cfg_compiler::plain::{Alphabet, Lexing};
use cfg_runtime::engine::lexer::{Scanner, TextScanner};
use fastrand::Rng;

use crate::alphabets::{alphabet, tables};

fn vocabulary(size: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let mut words = std::collections::BTreeSet::new();
    while words.len() < size {
        words.insert((0..rng.usize(2..12)).map(|_| rng.lowercase()).collect());
    }
    words.into_iter().collect()
}

/// Checks that the nth word of `input` is the nth terminal, and returns the automaton's entries.
fn assert_finds_each(alphabet: &Alphabet, input: &str) -> usize {
    let tables = tables(alphabet);
    let (mut scanner, mut position) = (TextScanner::new(&tables, input.as_bytes()), 0);
    for terminal in 0..alphabet.terminals.len() as u32 {
        let token = scanner.scan(position);
        assert_eq!(Vec::from_iter(tables.terminals.get(token.class.index())), [terminal]);
        position = token.end;
    }
    assert_eq!(position as usize, input.len());
    tables.automaton.entries.len()
}

#[test]
fn five_hundred_keywords_in_any_case() {
    let words = vocabulary(500);
    let mut terminals: Vec<String> = words.iter().map(|word| format!("'{word}'i")).collect();
    terminals.extend([r"ID=[\p{XID_Start}_]\p{XID_Continue}*", r#"STR="[^"]*""#].map(String::from));
    let input = format!("{} größe\u{A0}\"ß\"", words.join(" ").to_uppercase());
    assert!(assert_finds_each(&alphabet(&terminals, &[r"\s+"]), &input) < 150_000);
}

#[test]
fn seven_thousand_words() {
    let words = vocabulary(7_000);
    let mut terminals: Vec<String> = words.iter().map(|word| format!("'{word}'")).collect();
    terminals.push(r"OTHER=\w+".to_owned());
    let alphabet = Alphabet { lexing: Lexing::Words, ..alphabet(&terminals, &[]) };
    assert!(assert_finds_each(&alphabet, &format!("{} x1", words.join(" "))) < 1_000);
}

#[test]
fn unicode_classes_agree_with_the_standard_library() {
    let terminals = [r"SPACE=\s", r"UPPER=[\p{Uppercase}]", r"REST=[^\s\p{Uppercase}]"];
    let tables = tables(&alphabet(&terminals, &[]));
    // These blocks are the same in every recent version of Unicode.
    for character in ('\0'..'\u{530}').chain('\u{1E00}'..'\u{2190}').chain(['\u{3000}', char::MAX])
    {
        let text = character.to_string();
        let token = TextScanner::new(&tables, text.as_bytes()).scan(0);
        let terminal = match character {
            _ if character.is_whitespace() => 0,
            _ if character.is_uppercase() => 1,
            _ => 2,
        };
        assert_eq!(Vec::from_iter(tables.terminals.get(token.class.index())), [terminal]);
        assert_eq!(token.end as usize, text.len());
    }
}

#[test]
fn thousands_of_characters_need_one_row() {
    let characters: Vec<char> = ('一'..).take(5_000).collect();
    let terminals: Vec<String> = characters.iter().map(|it| format!("'{it}'")).collect();
    let alphabet = Alphabet { lexing: Lexing::Units, ..alphabet(&terminals, &[]) };
    assert!(assert_finds_each(&alphabet, &String::from_iter(characters)) < 6_000);
}
