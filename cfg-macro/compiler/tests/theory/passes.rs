//! The passes to Chomsky normal form, on random grammars.

use std::collections::BTreeSet;

use cfg_compiler::analysis::useful;
use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_compiler::normalize::{self, Conversion, Normalized, TooLarge, chomsky, is_chomsky};

use crate::naive::{self, EMPTY_WORD, check};
use crate::notation::classroom;
use crate::shape;

type Pass = fn(&Grammar) -> Result<Conversion, TooLarge>;
type Shape = fn(&Grammar) -> bool;

const PASSES: [(Pass, Shape); 8] = [
    (normalize::remove_useless, shape::is_reduced),
    (normalize::add_start, shape::starts_are_unmentioned),
    (normalize::binarize, shape::is_binary),
    (normalize::binarize_right, shape::is_binary),
    (normalize::separate_terminals, shape::terminals_are_alone),
    (normalize::remove_empty, shape::only_starts_are_empty),
    (normalize::remove_units, shape::has_no_units),
    (normalize::remove_duplicates, shape::has_no_duplicates),
];

#[test]
fn each_pass_works_on_any_grammar() {
    for grammar in (0..1000).map(naive::grammar) {
        for (pass, shape) in PASSES {
            let conversion = pass(&grammar).unwrap();
            assert!(shape(conversion.grammar()), "{}\n{grammar}", conversion.steps()[0].name());
            check(&conversion);
        }
    }
}

#[test]
fn all_passes_but_the_first_keep_the_words_of_every_nonterminal() {
    for grammar in (0..300).map(naive::grammar) {
        for (pass, _) in &PASSES[1..] {
            let conversion = pass(&grammar).unwrap();
            let removes_empty = conversion.steps()[0].name() == "Remove empty productions";
            let exempt = if removes_empty { EMPTY_WORD } else { 0 };
            for (old, new) in naive::words(&grammar).iter().zip(naive::words(conversion.grammar()))
            {
                assert_eq!(old | exempt, new | exempt, "{grammar}");
            }
        }
    }
}

#[test]
fn each_step_of_the_pipeline_keeps_what_the_earlier_ones_achieved() {
    let lasting: [Shape; 5] = [
        shape::starts_are_unmentioned,
        shape::is_binary,
        shape::terminals_are_alone,
        shape::only_starts_are_empty,
        shape::has_no_units,
    ];
    for grammar in (1000..2000).map(naive::grammar) {
        let (conversion, sentences) = (chomsky(&grammar).unwrap(), naive::sentences(&grammar));
        assert_eq!(conversion.steps().len(), 7);
        for (index, step) in conversion.steps().iter().enumerate() {
            assert!(lasting.iter().take(index).all(|shape| shape(step.grammar())), "{grammar}");
            assert_eq!(naive::sentences(step.grammar()), sentences, "{grammar}");
        }
        let cnf = conversion.grammar();
        assert!(is_chomsky(cnf) && shape::is_reduced(cnf) && shape::has_no_duplicates(cnf));
        assert!(shape::all(cnf, |production| production.weight() == 1.0));
        let names: BTreeSet<_> = cnf.nonterminals().map(|id| cnf.name(id.into())).collect();
        assert_eq!(names.len(), cnf.nonterminals().len());
        naive::check_maps(&conversion);

        let normalized = Normalized::new(&grammar).unwrap();
        assert_eq!(normalized.binary(), conversion.steps()[3].grammar());
        assert_eq!(normalized.cnf(), cnf);
    }
}

#[test]
fn the_binary_grammar_spells_out_the_useful_productions() {
    for grammar in (0..1000).map(naive::grammar) {
        let (normalized, useful) = (Normalized::new(&grammar).unwrap(), useful(&grammar));
        let binary = normalized.binary();
        let mut origins = Vec::new();
        for (id, production) in binary.productions() {
            let is_new = |symbol: &Symbol| {
                symbol.nonterminal().is_some_and(|id| id.index() >= grammar.nonterminals().len())
            };
            let Some(origin) = normalized.origin(id) else {
                assert!(is_new(&production.head().into()));
                assert_eq!(binary.productions_of(production.head()), [id]);
                continue;
            };
            let mut symbols = production.symbols().to_vec();
            while let Some(at) = symbols.iter().position(is_new) {
                let only = binary.productions_of(symbols[at].nonterminal().unwrap())[0];
                symbols.splice(at..=at, binary.production(only).symbols().iter().copied());
            }
            let original = grammar.production(origin);
            assert_eq!((production.head(), &*symbols), (original.head(), original.symbols()));
            assert_eq!(production.weight(), original.weight());
            origins.push(origin);
        }
        let expected = grammar.productions().filter(|(_, production)| {
            production.nonterminals().chain([production.head()]).all(|id| useful.contains(id))
        });
        assert!(expected.map(|(id, _)| id).eq(origins), "{grammar}");
    }
}

#[test]
fn prefixes_are_shared_but_never_with_an_old_nonterminal() {
    let grammar = classroom("S -> abcS | abA | A; A -> ab | abcd");
    assert_eq!(
        normalize::binarize(&grammar).unwrap().grammar().to_string(),
        r#"pub S = S_2 S | S_1 A | A;
A = "a" "b" | S_2 "d";
S_1 = "a" "b";
S_2 = S_1 "c";
"#
    );
}

#[test]
fn fresh_names_avoid_the_old_ones() {
    let grammar = Grammar::builder().rule("S", ["a S0 S_1"]).rule("S0", ["T_a"]);
    let grammar = grammar.rule("S_1", ["b"]).rule("T_a", ["c"]).build();
    let cnf = chomsky(&grammar).unwrap().into_grammar();
    assert!(
        cnf.nonterminals().skip(4).map(|id| cnf.name(id.into())).eq(["S0_2", "S_1_2", "T_a_2"])
    );
}

#[test]
fn a_grammar_without_a_start_has_no_sentences() {
    let mut grammar = classroom("S -> aS | ε");
    grammar.set_starts(&[]);
    for grammar in [grammar, Grammar::default()] {
        assert!(cfg_compiler::analysis::is_empty(&grammar));
        assert_eq!(Normalized::new(&grammar).unwrap().cnf().productions().len(), 0);
        assert_eq!(
            cfg_compiler::transform::greibach(&grammar).unwrap().grammar().productions().len(),
            0
        );
        PASSES.iter().for_each(|(pass, _)| check(&pass(&grammar).unwrap()));
    }
}

#[test]
fn near_misses_are_not_chomsky_normal_form() {
    assert!(is_chomsky(&classroom("S -> AA | ε; A -> a")));
    for text in ["S -> SS | a", "S -> AA; A -> ε", "S -> A; A -> a", "S -> aA; A -> a", "S -> AAA"]
    {
        assert!(!is_chomsky(&classroom(text)), "{text}");
    }
}
