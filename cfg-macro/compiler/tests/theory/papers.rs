//! The worked examples of the texts that this library follows.

use cfg_compiler::analysis::{self, derives};
use cfg_compiler::grammar::{Grammar, Order};
use cfg_compiler::normalize::{self, Conversion, TooLarge, is_chomsky};
use cfg_compiler::transform;

use crate::naive;
use crate::notation::{classroom, derivation, form, spell};

/// Asserts that `actual` has the start and the productions of `expected`, in any order. Its
/// nonterminals with longer names are called by the letters of `fresh`, oldest first.
#[track_caller]
fn assert_grammar(actual: &Grammar, fresh: &str, expected: &str) {
    let listing = |grammar: &Grammar| {
        let mut fresh = fresh.chars().map(String::from);
        let names = grammar.nonterminals().map(|id| grammar.name(id.into()));
        let names: Vec<String> = names
            .map(|name| if name.len() == 1 { name.into() } else { fresh.next().unwrap() })
            .collect();
        let mut lines = Vec::new();
        for (_, production) in grammar.productions() {
            let symbols = production.symbols().iter().map(|&symbol| {
                symbol.nonterminal().map_or(grammar.name(symbol), |id| &names[id.index()])
            });
            lines.push(format!(
                "{}->{}",
                names[production.head().index()],
                symbols.collect::<String>()
            ));
        }
        lines.sort();
        (names[grammar.starts()[0].index()].clone(), lines)
    };
    assert_eq!(listing(actual), listing(&classroom(expected)));
}

fn sorted(text: String) -> String {
    let mut letters: Vec<char> = text.chars().collect();
    letters.sort_unstable();
    letters.into_iter().collect()
}

/// "Cleaning up CFGs and Chomsky Normal form", lecture 12. Its start symbol `S_0` is `O` here.
mod cleaning_up {
    use super::*;

    #[test]
    fn the_messy_grammar() -> Result<(), TooLarge> {
        let grammar = classroom(
            "O -> S | X | Z; S -> A; A -> B; B -> C; C -> Aa; X -> C; Y -> aY | a; Z -> ε",
        );
        assert_eq!(sorted(spell(&grammar, analysis::reachable(&grammar).iter())), "ABCOSXZ");
        assert_eq!(sorted(spell(&grammar, analysis::productive(&grammar).iter())), "OYZ");
        assert_eq!(sorted(spell(&grammar, analysis::nullable(&grammar).iter())), "OZ");
        assert_grammar(normalize::remove_useless(&grammar)?.grammar(), "", "O -> Z; Z -> ε");
        Ok(())
    }

    /// The lecture presents reachability before productivity. Run in that order, they keep `A -> a`.
    #[test]
    fn productivity_must_come_before_reachability() -> Result<(), TooLarge> {
        let grammar = classroom("S -> AB | a; A -> a");
        assert_grammar(normalize::remove_useless(&grammar)?.grammar(), "", "S -> a");
        Ok(())
    }

    #[test]
    fn a_nullable_start_is_replaced() -> Result<(), TooLarge> {
        let solid = normalize::remove_empty(&classroom("X -> ABC | ε; A -> a; B -> X; C -> c"))?;
        assert_grammar(solid.grammar(), "O", "O -> X | ε; X -> ABC | AC; A -> a; B -> X; C -> c");
        Ok(())
    }

    #[test]
    fn g0_to_g5() -> Result<(), TooLarge> {
        let g0 = classroom("S -> ASA | aB; A -> B | S; B -> b | ε");
        let g1 = normalize::add_start(&g0)?;
        assert_grammar(g1.grammar(), "O", "O -> S; S -> ASA | aB; A -> B | S; B -> b | ε");
        assert_eq!(spell(g1.grammar(), analysis::nullable(g1.grammar()).iter()), "AB");

        let g2 = g1.then(normalize::remove_empty)?;
        assert_grammar(
            g2.grammar(),
            "O",
            "O -> S; S -> ASA | aB | a | SA | AS; A -> B | S; B -> b",
        );
        let pairs =
            analysis::unit_pairs(g2.grammar()).map(|pair| spell(g2.grammar(), [pair.0, pair.1]));
        assert!(pairs.eq(["AS", "AB", "S0S"]));

        let with = |shared: &str, rest: &str| {
            let shared = format!("{shared} | a | SA | AS");
            format!("O -> {shared}; S -> {shared}; A -> b | {shared}; B -> b{rest}")
        };
        let g3 = g2.then(normalize::remove_units)?;
        assert_grammar(g3.grammar(), "O", &with("ASA | aB", ""));
        let g4 = g3.then(normalize::separate_terminals)?;
        assert_grammar(g4.grammar(), "OU", &with("ASA | UB", "; U -> a"));
        let g5 = g4.then(normalize::binarize_right)?;
        assert_grammar(g5.grammar(), "OUZ", &with("AZ | UB", "; U -> a; Z -> SA"));
        assert!(is_chomsky(g5.grammar()));
        naive::check(&g5);
        Ok(())
    }
}

/// "CFG Normal Forms and a Parsing Algorithm", CS 3313.
mod normal_forms_and_cyk {
    use super::*;

    /// The slide ends the chain with `D(n-1) -> C(n-1) C(n)`, one too many: it takes `n - 2`.
    #[test]
    fn the_two_steps_to_chomsky_normal_form() -> Result<(), TooLarge> {
        let grammar = classroom("S -> aSbS | c");
        let cnf = normalize::separate_terminals(&grammar)?.then(normalize::binarize_right)?;
        assert_grammar(cnf.grammar(), "ABED", "S -> AD | c; D -> SE; E -> BS; A -> a; B -> b");
        Ok(())
    }

    /// The slides give no answer. This one follows the definition, a row for each length.
    #[test]
    fn the_exercise() {
        let grammar = classroom("S -> AB; A -> BC | a; B -> AC | b; C -> a | b");
        let word = form(&grammar, "ababa");
        let cell = |part| {
            let heads = grammar.nonterminals().filter(|&id| derives(&grammar, &[id.into()], part));
            spell(&grammar, heads)
        };
        let row = |length| word.windows(length).map(cell).collect::<Vec<_>>().join(",");
        assert_eq!(
            [1, 2, 3, 4, 5].map(row),
            ["AC,BC,AC,BC,AC", "SB,A,SB,A", "A,SB,A", "SB,A", "A"]
        );
    }

    #[test]
    fn a_greibach_derivation_has_one_step_for_each_letter() -> Result<(), TooLarge> {
        let grammar = classroom("S -> AB | BC; A -> BA | a; B -> CC | b; C -> AB | a");
        let tree = derivation(&grammar, "S->BC B->b C->AB A->a B->CC C->AB A->a B->b C->a");
        assert_eq!(spell(&grammar, tree.leaves()), "baaba");
        assert_eq!(
            transform::greibach(&grammar)?.forward(&tree).unwrap().steps(Order::Leftmost).len(),
            5
        );
        Ok(())
    }
}

/// Firsov and Uustalu, "Certified Normalization of Context-Free Grammars".
mod firsov_uustalu {
    use super::*;

    #[test]
    fn the_two_trees_of_section_2_stay_apart() -> Result<(), TooLarge> {
        let grammar = classroom("S -> S+S | 1");
        let conversion = normalize::chomsky(&grammar)?;
        for steps in ["S->S+S S->S+S S->1 S->1 S->1", "S->S+S S->1 S->S+S S->1 S->1"] {
            let tree = derivation(&grammar, steps);
            assert_eq!(spell(&grammar, tree.leaves()), "1+1+1");
            assert_eq!(round_trip(&conversion, steps), tree.to_string());
        }
        Ok(())
    }

    /// Section 3.5 calls `B` and `D` the only nullable nonterminals, but `A -> B` makes `A` one too.
    #[test]
    fn empty_rules() -> Result<(), TooLarge> {
        let grammar = classroom("A -> BCD | B; B -> ε | A; C -> c; D -> ε");
        assert_eq!(spell(&grammar, analysis::nullable(&grammar).iter()), "ABD");
        let solid = normalize::remove_empty(&grammar)?;
        let expected = "O -> A | ε; A -> BCD | BC | CD | C | B; B -> A; C -> c";
        assert_grammar(solid.grammar(), "O", expected);
        assert!(!analysis::productive(solid.grammar()).contains(form(&grammar, "D")[0]));
        // The way back picks its own tree for the empty word.
        let back = round_trip(&solid, "A->BCD B->A A->B B-> C->c D->");
        assert_eq!(back, r#"(A (B) (C "c") (D))"#);
        Ok(())
    }

    /// As in section 4.3, on a grammar of our own.
    #[test]
    fn a_unit_loop_is_cut_out() -> Result<(), TooLarge> {
        let conversion = normalize::remove_units(&classroom("A -> B | a; B -> A | bAb"))?;
        assert_grammar(conversion.grammar(), "", "A -> a | bAb; B -> a | bAb");
        let back = round_trip(&conversion, "A->B B->A A->B B->bAb A->a");
        assert_eq!(back, r#"(A (B "b" (A "a") "b"))"#);
        Ok(())
    }

    #[test]
    fn long_rules_lose_their_first_two_symbols() -> Result<(), TooLarge> {
        let conversion = normalize::binarize(&classroom("A -> XyZ"))?;
        assert_grammar(conversion.grammar(), "F", "A -> FZ; F -> Xy");
        Ok(())
    }

    fn round_trip(conversion: &Conversion, steps: &str) -> String {
        let there = conversion.forward(&derivation(conversion.source(), steps)).unwrap();
        conversion.backward(&there).unwrap().to_string()
    }
}

/// Hofmann, "Verified Algorithms for Context-Free Grammars in Coq".
mod hofmann {
    use super::*;

    #[test]
    fn the_items_of_example_5_1() {
        let grammar = classroom("A -> aBA | a; B -> BB | b");
        let mut items = Vec::new();
        for segment in ["a", "b", "ab", "bb", "ba", "abb", "bba", "abba", "aBA", "aBbA", "AB"] {
            let heads = ["A", "B"].into_iter();
            let heads = heads
                .filter(|head| derives(&grammar, &form(&grammar, head), &form(&grammar, segment)));
            items.extend(heads.map(|head| format!("{head}:{segment}")));
        }
        assert_eq!(items, ["A:a", "B:b", "B:bb", "A:abba", "A:aBA", "A:aBbA"]);
    }

    /// The thesis has no start symbols, and drops the empty word.
    #[test]
    fn the_empty_rules_of_example_6_2() -> Result<(), TooLarge> {
        let solid = normalize::remove_empty(&classroom("A -> aBA | ε; B -> AA | b"))?;
        assert_grammar(solid.grammar(), "O", "O -> A | ε; A -> aBA | aB | aA | a; B -> AA | A | b");
        Ok(())
    }

    /// Lemma 8.2 wants the only rule of a nonterminal, and one that is not recursive.
    #[test]
    fn what_can_be_inlined() -> Result<(), TooLarge> {
        let grammar = classroom("S -> ABCD; A -> aB; B -> b; C -> c | d; D -> dD");
        let inlined = transform::inline(&grammar, grammar.nonterminals())?;
        assert_grammar(inlined.grammar(), "", "S -> abbCD; C -> c | d; D -> dD");
        Ok(())
    }

    /// Section 12.1 proposes to look for productive variables on cycles. A finite language can have
    /// them: on a cycle that adds nothing, or that no sentence uses.
    #[test]
    fn finiteness_needs_more_than_a_cycle() {
        for text in
            ["S -> S | a", "S -> SA | a; A -> ε", "S -> a; A -> aA | a", "S -> a | AB; A -> aA | a"]
        {
            assert!(analysis::is_finite(&classroom(text)), "{text}");
        }
        assert!(!analysis::is_finite(&classroom("S -> SS | a | ε")));
    }
}

/// Barthwal and Norrish, "A Formalisation of the Normal Forms of Context-Free Grammars in HOL4".
/// It gives schemes and no grammars; these are instances.
mod barthwal_norrish {
    use super::*;

    #[test]
    fn the_aprods_lemma() -> Result<(), TooLarge> {
        let grammar = classroom("A -> Bs | sB | Cs; B -> x | By; C -> Bz");
        let [a, b] = ["A", "B"].map(|name| grammar.find_nonterminal(name).unwrap());
        let result = transform::substitute_leading(&grammar, a, &[b])?;
        assert_grammar(result.grammar(), "", "A -> xs | Bys | sB | Cs; B -> x | By; C -> Bz");
        Ok(())
    }

    #[test]
    fn the_left2right_lemma_and_figure_1() -> Result<(), TooLarge> {
        let grammar = classroom("A -> A1 | A2 | b");
        let result = transform::left_to_right_recursion(&grammar, grammar.starts()[0])?;
        assert_grammar(result.grammar(), "B", "A -> b | bB; B -> 1 | 1B | 2 | 2B");
        let right = result.forward(&derivation(&grammar, "A->A1 A->A2 A->b")).unwrap();
        let forms = right.forms(Order::Rightmost).map(|form| spell(result.grammar(), form));
        assert!(forms.eq(["A", "bA_tail", "b2A_tail", "b21"]));
        Ok(())
    }

    /// The phases, worked out on three mutually left-recursive nonterminals.
    #[test]
    fn the_three_phases() -> Result<(), TooLarge> {
        let conversion = transform::greibach(&classroom("X -> YZ; Y -> ZX | b; Z -> XY | a"))?;
        assert_grammar(
            conversion.steps()[2].grammar(),
            "B",
            "X -> YZ; Y -> ZX | b; Z -> bZY | a | bZYB | aB; B -> XZY | XZYB",
        );
        assert_grammar(
            conversion.grammar(),
            "B",
            "X -> bZYXZ | aXZ | bZYBXZ | aBXZ | bZ;
             Y -> bZYX | aX | bZYBX | aBX | b;
             Z -> bZY | a | bZYB | aB;
             B -> bZYXZZY | aXZZY | bZYBXZZY | aBXZZY | bZZY
                | bZYXZZYB | aXZZYB | bZYBXZZYB | aBXZZYB | bZZYB",
        );
        naive::check(&conversion);
        Ok(())
    }
}
