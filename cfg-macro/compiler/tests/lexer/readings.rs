//! The lexing rule, case by case.

use cfg_compiler::plain::{Alphabet, Lexing, Matcher, Unit};

use crate::alphabets::{alphabet, readings, terminal, tokens, word};

#[test]
fn a_shift_falls_back_to_a_bracket() {
    let operators = alphabet(&["'>'", "'>>'", "'>>='"], &[]);
    assert_eq!(readings(&operators, ">>= "), ["'>>='", "'>>'", "'>'"]);
}

#[test]
fn a_literal_comes_first_then_all_regexes_then_a_skip() {
    let ties = alphabet(&["A=a+", "'aa'", "B=[ab]+", "'.'"], &["a+"]);
    assert_eq!(readings(&ties, "aa."), ["'aa'", "A+B:aa", "'.'"]);
}

#[test]
fn a_terminal_is_tried_only_at_its_own_longest_match() {
    let numbers = alphabet(&["INT=[0-9]+", r"REAL=[0-9]+(\.[0-9]+)?"], &[]);
    assert_eq!(readings(&numbers, "12"), ["INT+REAL:12"]);
    assert_eq!(readings(&numbers, "12.5"), ["REAL:12.5", "INT:12"]);
    assert_eq!(readings(&numbers, "12..5"), ["INT+REAL:12"]);
}

#[test]
fn a_keyword_does_not_match_inside_a_word() {
    let keywords = alphabet(&["'if'", "'@if'", "ID=[a-z]+"], &[]);
    assert_eq!(readings(&keywords, "if("), ["'if'", "ID:if"]);
    assert_eq!(readings(&keywords, "iffy"), ["ID:iffy"]);
    for input in ["if1", "if_", "ifé", "if\u{301}"] {
        assert_eq!(readings(&keywords, input), ["ID:if"]);
    }
    assert_eq!(readings(&keywords, "if→"), ["'if'", "ID:if"]);
    assert_eq!(readings(&keywords, "@iffy"), ["'@if'"]);
}

#[test]
fn reserved_words_are_never_identifiers_and_soft_ones_always_may_be() {
    let keywords = Alphabet {
        reserved: vec![word("if"), word("goto")],
        soft: vec![word("match")],
        ..alphabet(&["'if'", "'match'", "ID=[a-z]+"], &[])
    };
    assert_eq!(readings(&keywords, "if"), ["'if'"]);
    assert_eq!(readings(&keywords, "goto;"), ["?:goto"]);
    assert_eq!(readings(&keywords, "gotos"), ["ID:gotos"]);
    assert_eq!(readings(&keywords, "match"), ["'match'+ID:match"]);
    assert_eq!(readings(&keywords, "match1"), ["ID:match"]);
}

#[test]
fn a_lazy_comment_ends_at_its_first_close() {
    let comments = alphabet(&["'*'", "'/'", "ID=[a-z]+"], &[r"(?s)/\*.*?\*/", " "]);
    assert_eq!(tokens(&comments, "a /* é\n*/ b /**/ c */"), ["ID:a", "ID:b", "ID:c", "'*'", "'/'"]);
    assert_eq!(tokens(&comments, "/* a"), ["'/'", "'*'", "ID:a"]);
}

#[test]
fn without_a_lazy_operator_the_longest_branch_wins() {
    assert_eq!(tokens(&alphabet(&["OP=<|<="], &[]), "<=<"), ["OP:<=", "OP:<"]);
}

#[test]
fn case_is_ignored_beyond_ascii() {
    let select = alphabet(&["'σκ'i", "'ask'i"], &[" "]);
    assert_eq!(tokens(&select, "ΣΚ ςκ ASK"), ["'σκ'i", "'σκ'i", "'ask'i"]);
}

#[test]
fn unknown_text_is_a_word_or_a_run_of_stray_marks() {
    let json = alphabet(&["'true'", "','"], &[" "]);
    assert_eq!(tokens(&json, "tru,¡¡ é1"), ["?:tru", "','", "?:¡¡", "?:é1"]);
}

#[test]
fn overlapping_sets_and_literals_share_classes() {
    let mut units = Alphabet { lexing: Lexing::Units, ..alphabet(&["'é'i", "'a'"], &[]) };
    units.terminals.push(terminal("LOW", Matcher::Set(vec![0x61..=0x7A, 0xE0..=0xFF])));
    units.terminals.push(terminal("HIGH", Matcher::Set(vec![0x80..=0xD7FF, 0xE000..=0x10FFFF])));
    assert_eq!(
        tokens(&units, "abéÉ\u{10FFFF}!"),
        ["'a'+LOW:a", "LOW:b", "'é'i+LOW+HIGH:é", "'é'i+HIGH:É", "HIGH:\u{10FFFF}", "?:!"]
    );
}

#[test]
fn over_bytes_a_regex_matches_bytes_unless_it_asks_for_unicode() {
    let terminals = [r"HIGH=[\xF0-\xFF].", r"GREEK=(?u)\p{Greek}+", r"WORD=\w+", "'é'i"];
    let bytes = Alphabet { unit: Unit::Byte, ..alphabet(&terminals, &[]) };
    assert_eq!(tokens(&bytes, b"\xFF\x80a"), ["HIGH:\u{FFFD}\u{FFFD}", "WORD:a"]);
    assert_eq!(tokens(&bytes, "αβaéÉ"), ["GREEK:αβ", "WORD:a", "'é'i", "?:\u{FFFD}", "?:\u{FFFD}"]);
}

#[test]
fn bytes_that_are_not_text_are_unknown() {
    let words = alphabet(&[r"WORD=\w+"], &[]);
    assert_eq!(tokens(&words, b"a\xFFb\xC3"), ["WORD:a", "?:\u{FFFD}", "WORD:b", "?:\u{FFFD}"]);
}

#[test]
fn words_match_whole() {
    let terminals = ["'the'", "'The'i", "'7'", "NUM=[0-9]+", "QUOTED=\"[^\"]*\""];
    let words = Alphabet { lexing: Lexing::Words, ..alphabet(&terminals, &["#.*"]) };
    assert_eq!(
        tokens(&words, " the\u{2003}THE them 12 12th # so\n\"a\" \"a b\"\n"),
        ["'the'+'The'i", "'The'i", "?:them", "NUM:12", "?:12th", "QUOTED:\"a\"", "?:\"a", "?:b\""]
    );
    assert_eq!(readings(&words, "7"), ["'7'", "NUM:7"]);
}

#[test]
fn an_empty_alphabet_knows_nothing() {
    assert_eq!(tokens(&Alphabet::default(), "aé"), ["?:a", "?:é"]);
}
