//! Printed grammars load again as the same language.

use std::path::Path;

use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_compiler::import::Format;
use cfg_compiler::load::{self, Outcome};
use cfg_compiler::normalize::chomsky;
use cfg_compiler::transform::greibach;
use cfg_oracle::{language, random};

use crate::notation::classroom;

/// Loads a grammar file that must have no errors.
pub fn load(format: Format, bytes: &[u8]) -> Outcome {
    let outcome = load::bytes(format, "printed", bytes, Path::new("."), None);
    assert!(
        outcome.compiled.is_some(),
        "{}\n{:?}",
        String::from_utf8_lossy(bytes),
        outcome.diagnostics
    );
    outcome
}

/// Those of `inputs` that the grammar in `text` accepts.
fn accepted<'i>(text: &str, inputs: impl IntoIterator<Item = &'i str>) -> Vec<&'i str> {
    let compiled = load(Format::Cyk, text.as_bytes()).compiled.unwrap();
    let mut parser = compiled.parser();
    inputs.into_iter().filter(|input| parser.recognize(input).is_ok()).collect()
}

#[test]
fn random_grammars_and_their_normal_forms() {
    let strings = random::strings("ab", 4);
    let inputs = || strings.iter().map(String::as_str);
    for seed in 0..60 {
        let mut grammar = random::grammar(seed);
        grammar.set_starts(&[grammar.nonterminals().cycle().nth(seed as usize).unwrap()]);
        let expected: Vec<_> = inputs().filter(|text| language::accepts(&grammar, text)).collect();
        let [cnf, gnf] =
            [chomsky, greibach].map(|convert| convert(&grammar).unwrap().into_grammar());
        for printed in [&grammar, &cnf, &gnf].map(Grammar::to_string) {
            assert_eq!(accepted(&printed, inputs()), expected, "{printed}");
        }
    }
}

#[test]
fn any_text_can_name_a_nonterminal() {
    let names = [
        "S",
        "S",
        "S_2",
        "S'",
        "S_prime",
        "",
        "_",
        "if",
        "self",
        "Self",
        "crate",
        "pub",
        "mod",
        "mut",
        "token",
        "skip",
        "input",
        "include",
        "context",
        "soft",
        "reserved",
        "Kind",
        "gen",
        "r#if",
        "1st",
        "a b",
        " S",
        "a-b",
        "a_b",
        "List<X, \",\">",
        "|",
        "\n",
        "// x",
        "é",
        "名前",
        "½",
        "x²",
        "e\u{301}",
        "i",
        "b",
        "r",
        "rule_",
        "true",
    ];
    // Each has a letter of its own, so any two that were confused would accept more.
    let mut grammar = Grammar::default();
    let ids = names.map(|name| grammar.add_nonterminal(name));
    let letters: Vec<String> = ('α'..).take(names.len()).map(String::from).collect();
    for (index, letter) in letters.iter().enumerate() {
        let first = Symbol::Terminal(grammar.add_terminal(letter));
        let symbols: Vec<_> =
            [first].into_iter().chain(ids.get(index + 1).map(|&id| id.into())).collect();
        grammar.add_production(ids[index], &symbols);
    }
    grammar.set_starts(&ids);
    let suffixes: Vec<String> = (0..names.len()).map(|index| letters[index..].concat()).collect();
    let inputs = suffixes.iter().chain(&letters[..1]).map(String::as_str);
    assert_eq!(accepted(&grammar.to_string(), inputs), [&suffixes[0]]);
}

#[test]
fn any_text_can_be_a_terminal() {
    let choice = |texts: &[&str]| {
        let mut grammar = classroom("S -> SS");
        for text in texts {
            let terminal = grammar.add_terminal(*text);
            grammar.add_production(grammar.starts()[0], &[terminal.into()]);
        }
        chomsky(&grammar).unwrap().grammar().to_string()
    };
    let characters =
        choice(&["S", "\"", "'", "\\", "|", " ", "\n", "\0", ";", "\u{202e}", "\u{feff}"]);
    let all = "S\"'\\| \n\0;\u{202e}\u{feff}";
    assert_eq!(accepted(&characters, [all, "T", "\t", ""]), [all]);
    let words = choice(&["S", "S0", "T_S", "\"q\"", "||", "()", "/*"]);
    let all = "S S0 T_S \"q\" || () /*";
    assert_eq!(accepted(&words, [all, "SS0", "q", "|", ""]), [all]);
    let phrases = choice(&["a b", "cd"]);
    assert_eq!(accepted(&phrases, ["a bcd", "a", "a b cd", "ab"]), ["a bcd"]);
    assert_eq!(accepted(&choice(&["", "a"]), ["", "aa", "a a"]), ["", "aa"]);
}

#[test]
fn missing_productions_and_starts_derive_nothing() {
    let inputs = ["", "a", "b"];
    let undefined = classroom("S -> a | bA | B");
    assert_eq!(accepted(&undefined.to_string(), inputs), ["a"]);
    let mut without_start = undefined.clone();
    without_start.set_starts(&[]);
    let empty = chomsky(&classroom("S -> aS")).unwrap().into_grammar();
    assert_eq!(empty.to_string(), "#[allow(unproductive, cyclic)]\npub S0 = S0;\n");
    for grammar in [without_start, empty, Grammar::default()] {
        assert!(accepted(&grammar.to_string(), inputs).is_empty(), "{grammar}");
    }
}

#[test]
fn weights_load_exactly_and_a_normal_form_claims_none() {
    let weights = [0.1, 1.0, 3.0, 1e-300, 1e300, 1.0 / 3.0];
    let rules = weights
        .iter()
        .fold(Grammar::builder(), |builder, &weight| builder.weighted("S", "a", weight));
    let grammar = rules.weighted("S", "", 0.5).build();
    let loaded = load(Format::Cyk, grammar.to_string().as_bytes()).plain.grammar;
    assert!(loaded.productions().map(|(_, it)| it.weight()).eq(weights.into_iter().chain([0.5])));
    assert_eq!(chomsky(&grammar).unwrap().grammar().to_string(), "pub S0 = \"a\" | ();\n");
}

#[test]
fn a_caller_can_write_the_terminals() {
    let rules = classroom("N -> n | N+D; D -> d")
        .display_with(["N", "\"+\"", "['0'..='9']"].map(String::from).into());
    assert_eq!(rules.to_string(), "pub N_2 = N | N_2 \"+\" D;\nD = ['0'..='9'];\n");
    let text = format!("token N = r\"[a-z]+\";\n{rules}");
    assert_eq!(accepted(&text, ["abc+1+2", "1", "a+b"]), ["abc+1+2"]);
}

#[test]
fn a_wide_rule_has_a_line_for_each_alternative() {
    let (left, right) = ("a ".repeat(20), "b ".repeat(20));
    let text = Grammar::builder().rule("S", [left.as_str(), &right]).build().to_string();
    assert!(text.lines().map(|line| &line[..7]).eq(["pub S =", "      \"", "    | \""]), "{text}");
    let sentence = "b".repeat(20);
    assert_eq!(accepted(&text, [&sentence, "b"]), [&sentence]);
}
