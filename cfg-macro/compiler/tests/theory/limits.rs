//! Grammars and derivations that are deep, or that explode.

use cfg_compiler::analysis::{self, Follow, Shortest};
use cfg_compiler::grammar::{Derivation, DerivationError, Grammar, Order};
use cfg_compiler::normalize::{self, Normalized, chomsky};
use cfg_compiler::transform::{self, is_greibach};

use crate::naive;
use crate::notation::{classroom, derivation, spell};

/// `A0` to `A{levels}`, where `@` is the next level and `#` the number of this one.
fn ladder(levels: usize, alternatives: &str, last: &str) -> Grammar {
    let rungs = (0..levels).fold(Grammar::builder(), |builder, level| {
        let text =
            alternatives.replace('@', &format!("A{}", level + 1)).replace('#', &level.to_string());
        builder.rule(&format!("A{level}"), text.split('|'))
    });
    rungs.rule(&format!("A{levels}"), last.split('|')).build()
}

#[test]
fn deep_derivations_need_no_stack() {
    cfg_oracle::stack::on_a_small_stack(128, || {
        let grammar = classroom("S -> SaA | ε; A -> B; B -> bA | ε");
        let steps = ["S->SaA ".repeat(5000), "S-> ".into(), "A->B B-> ".repeat(5000)].concat();
        let tree = derivation(&grammar, steps.trim_end());
        for convert in [chomsky, transform::greibach, transform::greibach_by_left_corners] {
            let conversion = convert(&grammar).unwrap();
            let mapped = conversion.forward(&tree).unwrap();
            assert_eq!(mapped.to_string().matches('"').count(), 10_000);
            assert!(conversion.backward(&mapped).unwrap() == tree);
        }
    });
}

#[test]
fn deep_grammars_need_no_stack() {
    cfg_oracle::stack::on_a_small_stack(128, || {
        let grammar = ladder(5000, "@ a", "b");
        let start = grammar.starts()[0];
        assert!(analysis::is_finite(&grammar) && analysis::left_recursive(&grammar).is_empty());
        assert!(Follow::new(&grammar).can_end(start));
        let tree = Shortest::new(&grammar).derivation(start).unwrap();
        let inlined = transform::inline(&grammar, grammar.nonterminals());
        for conversion in
            [chomsky(&grammar), transform::greibach(&grammar), inlined].map(Result::unwrap)
        {
            assert!(conversion.backward(&conversion.forward(&tree).unwrap()).unwrap() == tree);
        }
    });
}

#[test]
fn a_small_part_of_a_large_grammar_follows_the_textbook() {
    let mut grammar = ladder(20_000, "a", "A20000 a | b");
    grammar.set_starts(&[grammar.find_nonterminal("A20000").unwrap()]);
    let conversion = transform::greibach(&grammar).unwrap();
    assert_eq!(conversion.steps()[1].name(), "Turn the left recursion of A20000 to the right");
}

#[test]
fn a_quadratic_normal_form_is_refused() {
    let error = Normalized::new(&ladder(2100, "@ | t# @", "a")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the step \"Remove unit productions\" would make a grammar of more than 2000000 \
         productions or 8000000 symbols"
    );
}

#[test]
fn a_long_unit_chain_that_nothing_else_uses_is_linear() {
    let grammar = ladder(2100, "@ | t#", "a");
    assert!(normalize::remove_units(&grammar).is_err());
    let normalized = Normalized::new(&grammar).unwrap();
    assert_eq!(normalized.cnf().productions().len(), 2101);
    assert_eq!(chomsky(&grammar).unwrap().grammar(), normalized.cnf());
}

#[test]
fn many_optional_symbols_explode_only_without_binarizing() {
    for count in [26, 100] {
        let names: Vec<_> = (0..count).map(|index| format!("N{index}")).collect();
        let start = Grammar::builder().rule("S", [names.join(" ").as_str()]);
        let grammar =
            names.iter().fold(start, |builder, name| builder.rule(name, ["a", ""])).build();
        assert!(normalize::remove_empty(&grammar).is_err());
        assert!(Normalized::new(&grammar).unwrap().cnf().productions().len() < count * count);
        assert!(is_greibach(transform::greibach(&grammar).unwrap().grammar()));
    }
}

#[test]
fn one_optional_symbol_many_times_has_few_variants() {
    let grammar = classroom(&format!("S -> {}; A -> a | ε", "A".repeat(100)));
    assert_eq!(normalize::remove_empty(&grammar).unwrap().grammar().productions().len(), 102);
}

#[test]
fn astronomical_words_are_measured_and_not_spelled() {
    let grammar = ladder(200, "@ @", "a");
    let (shortest, start) = (Shortest::new(&grammar), grammar.starts()[0]);
    assert_eq!(shortest.length(grammar.find_nonterminal("A137").unwrap()), Some(1 << 63));
    assert_eq!(shortest.length(start), Some(u64::MAX));
    assert_eq!(spell(&grammar, shortest.word(start).unwrap().take(3)), "aaa");
    assert_eq!(shortest.derivation(start), Err(DerivationError::TooLong));
    assert!(transform::inline(&grammar, grammar.nonterminals()).is_err());
}

#[test]
fn an_astronomical_empty_tree_is_refused() {
    let grammar = ladder(200, "@ @", "");
    assert_eq!(Shortest::new(&grammar).word(grammar.starts()[0]).unwrap().count(), 0);
    let inlined = transform::inline(&grammar, grammar.nonterminals()).unwrap();
    assert_eq!(inlined.grammar().to_string(), "pub A0 = ();\n");
    let conversion = chomsky(&grammar).unwrap();
    let cnf = conversion.grammar();
    let tree = Derivation::new(cnf, Order::Leftmost, cnf.productions_of(cnf.starts()[0])).unwrap();
    assert_eq!(conversion.backward(&tree), Err(DerivationError::TooLong));
}

#[test]
fn greibach_stays_small_where_the_textbook_doubles_at_each_level() {
    let conversion = transform::greibach(&ladder(60, "@ a | @ b", "a | A0 b")).unwrap();
    assert!(is_greibach(conversion.grammar()));
    assert!(conversion.grammar().productions().len() < 200);
    naive::check(&conversion);
}
