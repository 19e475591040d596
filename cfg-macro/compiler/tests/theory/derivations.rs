//! Derivations, the builder, and what misuse gives.

use cfg_compiler::Compiled;
use cfg_compiler::grammar::{Derivation, DerivationError, Grammar, Order, ProductionId, Symbol};
use cfg_compiler::normalize::{Conversion, chomsky, remove_units};

use crate::naive;
use crate::notation::{classroom, derivation, form, spell};

#[test]
fn each_form_replaces_the_outermost_nonterminal_of_the_one_before() {
    for grammar in (0..500).map(naive::grammar) {
        for tree in naive::derivations(&grammar) {
            for order in [Order::Leftmost, Order::Rightmost] {
                let steps = tree.steps(order);
                assert_eq!(Derivation::new(&grammar, order, &steps).unwrap(), tree);
                let mut forms = vec![vec![Symbol::from(tree.root())]];
                for production in steps.iter().map(|&id| grammar.production(id)) {
                    let mut form = forms.last().unwrap().clone();
                    let mut places = (0..form.len()).filter(|&at| form[at].nonterminal().is_some());
                    let at =
                        if order == Order::Leftmost { places.next() } else { places.next_back() }
                            .unwrap();
                    assert_eq!(form[at], production.head().into());
                    form.splice(at..=at, production.symbols().iter().copied());
                    forms.push(form);
                }
                assert!(
                    tree.leaves().into_iter().map(Symbol::from).eq(forms.last().unwrap().clone())
                );
                assert!(tree.forms(order).eq(forms));
            }
        }
    }
}

#[test]
fn a_tree_from_a_parser_is_a_derivation_of_its_input() {
    for grammar in (0..100).map(cfg_oracle::random::grammar) {
        let compiled = Compiled::new(grammar.clone()).unwrap();
        for derivation in naive::derivations(&grammar) {
            let text = spell(&grammar, derivation.leaves());
            let tree = compiled.parser().tree(&text).unwrap();
            let parsed = Derivation::from_tree(&grammar, &tree).unwrap();
            assert_eq!(
                (parsed.to_string(), parsed.leaves()),
                (tree.to_string(), derivation.leaves())
            );
            assert_eq!(
                Derivation::from_tree(&Grammar::default(), &tree),
                Err(DerivationError::OtherGrammar)
            );
        }
    }
}

#[test]
fn steps_that_make_no_tree_are_refused() {
    let grammar = classroom("S -> AB; A -> a; B -> b");
    let leftmost = |steps: &[usize]| {
        let steps: Vec<_> = steps.iter().copied().map(ProductionId::new).collect();
        Derivation::new(&grammar, Order::Leftmost, &steps).map(|tree| tree.to_string())
    };
    assert_eq!(leftmost(&[0, 1, 2]).unwrap(), r#"(S (A "a") (B "b"))"#);
    assert_eq!(leftmost(&[0, 2, 1]), Err(DerivationError::WrongStep(1)));
    assert_eq!(leftmost(&[0, 1, 2, 2]), Err(DerivationError::WrongStep(3)));
    assert_eq!(leftmost(&[9]), Err(DerivationError::WrongStep(0)));
    assert_eq!(leftmost(&[0, 1]), Err(DerivationError::Incomplete));
    assert_eq!(leftmost(&[]), Err(DerivationError::Incomplete));
}

#[test]
fn a_map_takes_only_sentences_of_its_own_grammar() {
    let text = "S -> AB; A -> a; B -> b";
    let conversion = chomsky(&classroom(text)).unwrap();
    let sentence = derivation(&classroom(text), "S->AB A->a B->b");
    assert!(conversion.forward(&sentence).is_ok());
    assert_eq!(conversion.backward(&sentence), Err(DerivationError::OtherGrammar));
    let part = derivation(conversion.source(), "A->a");
    assert_eq!(conversion.forward(&part), Err(DerivationError::NotFromStart));
}

#[test]
#[should_panic(expected = "the pass converted another grammar")]
fn steps_must_join_up() {
    let _ = Conversion::new(&classroom("S -> a")).then(|_| remove_units(&classroom("S -> b")));
}

#[test]
#[should_panic(expected = "is a symbol of another grammar")]
fn a_foreign_symbol_is_refused_when_it_is_added() {
    let (mut small, large) = (classroom("S -> a"), classroom("S -> aA"));
    small.add_production(small.starts()[0], &form(&large, "A"));
}

#[test]
fn changing_a_clone_leaves_the_original_alone() {
    let original = classroom("S -> a");
    let mut clone = original.clone();
    let added = clone.add_nonterminal("A");
    clone.add_production(added, &[]);
    clone.set_weight(ProductionId::new(0), 0.5);
    assert_eq!(original, classroom("S -> a"));
    assert_ne!(original, clone);
}

#[test]
fn the_builder_takes_rules_in_any_order() {
    let grammar = Grammar::builder()
        .rule("A", ["x LETTER"])
        .terminal("LETTER", "S")
        .start("S")
        .rule("S", ["A  S", ""])
        .rule("A", ["x"])
        .build();
    assert_eq!(grammar.to_string(), "pub S = A S | ();\nA = \"x\" \"S\" | \"x\";\n");
    assert_eq!(grammar.terminals().len(), 2);
    assert_eq!(Grammar::builder().build(), Grammar::default());
}
