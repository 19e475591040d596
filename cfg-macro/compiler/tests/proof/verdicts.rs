//! The verdicts on particular grammars, and their wording.

use cfg_compiler::ambiguity::{Verdict, check, check_within};
use cfg_compiler::grammar::ProductionId;
use cfg_compiler::plain::Plain;
use cfg_runtime::engine::tables::LexerTables;

use crate::ambiguity::verdict_within;
use crate::grammars::grammar;
use crate::lr1::is_lr1_and_lalr1;

fn verdict(text: &str) -> Verdict {
    verdict_within(&grammar(text), 400_000)
}

fn sentence(text: &str) -> String {
    match verdict(text) {
        Verdict::Ambiguous(witness) => witness.sentence().trim_matches('"').to_owned(),
        other => panic!("{text}: {other}"),
    }
}

#[test]
fn lr1_grammars_that_are_not_lalr1_are_proved() {
    for text in [
        "S = a A d | b B d | a B e | b A e; A = c; B = c",
        "S = a X d | a Y c | b X e | b Y d; X = t X | t; Y = t Y | t",
        "S = a A d | b B d | a B e | b A e; A = c C; B = c D; C = ; D =",
        // The mysterious conflict of Bison's manual.
        "Def = Param Return ,; Param = Type | Names : Type; Return = Type | Name : Type;
         Type = id; Name = id; Names = Name | Name , Names",
    ] {
        assert_eq!(is_lr1_and_lalr1(&grammar(text)), (true, false), "{text}");
        assert_eq!(verdict(text), Verdict::Unambiguous, "{text}");
    }
}

#[test]
fn grammars_that_need_more_lookahead_are_proved() {
    for text in [
        "S = A x y | B x z; A = a; B = a",
        "S = A x x x x y | B x x x x z; A = ; B =",
        // Yacc's own rules, whose semicolons are optional.
        "Rules = Rules Rule | Rule; Rule = name : Names; Names = Names name |",
        "S = [ L Comma ]; L = x , L | x; Comma = , |",
        // No fixed number of tokens is enough for these.
        "S = A X y | B X z; A = a; B = a; X = X x | x",
        "S = A y | B z; A = A x | x; B = x B | x",
    ] {
        assert_eq!(verdict(text), Verdict::Unambiguous, "{text}");
    }
}

#[test]
fn useless_symbols_cause_no_doubt() {
    for text in [
        "S = a | Dead; Dead = Dead Dead | Dead a",
        "S = a; Unreachable = Unreachable Unreachable | a",
        "S = a | Hidden Dead; Hidden = a | a; Dead = Dead",
        "S = S | S S",
    ] {
        assert_eq!(verdict(text), Verdict::Unambiguous, "{text}");
    }
}

#[test]
fn cycles_and_duplicates_are_ambiguity() {
    assert_eq!(sentence("S = S | a"), "a");
    assert_eq!(sentence("S = A | a; A = S"), "a");
    assert_eq!(sentence("S = E S | a; E ="), "a");
    assert_eq!(sentence("S = S S |"), "");
    assert_eq!(sentence("S = |"), "");
    assert_eq!(sentence("S = x A y; A = a b | a b"), "xaby");
}

#[test]
fn witnesses_are_short() {
    assert_eq!(sentence("E = E + E | ( E ) | n"), "n+n+n");
    assert_eq!(sentence("S = i S | i S e S | x"), "iixex");
    assert_eq!(sentence("P = O O z; O = Q | ; Q = k | k k"), "kz");
    assert_eq!(
        sentence("S = L C | A R; L = a L b | a b; R = b R c | b c; A = A a | a; C = C c | c"),
        "abc"
    );
    // The first common multiple of three and five.
    assert_eq!(sentence("S = A | B; A = A a a a | a a a; B = B a a a a a | a a a a a").len(), 15);
}

#[test]
fn a_hard_conflict_does_not_hide_an_easy_one() {
    let text = "S = P | 1 2 3 4 5 If; P = a P a | b P b | ; If = i If | i If e If | x";
    assert_eq!(sentence(text), "12345iixex");
}

#[test]
fn each_nonterminal_has_its_own_verdict() {
    let grammar = grammar("S = A A; A = a | a a");
    assert!(matches!(check(&grammar, grammar.starts()[0]), Verdict::Ambiguous(_)));
    assert_eq!(check(&grammar, grammar.find_nonterminal("A").unwrap()), Verdict::Unambiguous);
}

#[test]
fn terminals_with_one_name_overlap() {
    let mut grammar = grammar("S = a");
    let (start, twin) = (grammar.starts()[0], grammar.add_terminal("a"));
    grammar.add_production(start, &[twin.into()]);
    let expected = "ambiguous: \"a\" has two trees\n  (S#1 \"a\")\n  (S#2 \"a\")";
    assert_eq!(check(&grammar, start).to_string(), expected);
}

#[test]
fn a_terminal_that_matches_nothing_is_useless() {
    let plain = Plain::of(grammar("S = a | x | x"));
    let lexer = LexerTables {
        terminals: [vec![], vec![], vec![0]].into_iter().collect(),
        ..LexerTables::default()
    };
    assert_eq!(
        check_within(&plain, &lexer, plain.grammar.starts()[0], 10_000),
        Verdict::Unambiguous
    );
}

#[test]
fn a_witness_names_the_productions_where_the_trees_part() {
    let productions = |text| match verdict(text) {
        Verdict::Ambiguous(witness) => witness.productions().map(ProductionId::index),
        other => panic!("{other}"),
    };
    assert_eq!(productions("T = ( S ); S = i S | i S e S | x"), [2, 1]);
    assert_eq!(productions("T = ( S ); S = A A; A = a | a a"), [1, 1]);
}

#[test]
fn a_doubt_gives_the_prefix_the_lookahead_and_the_productions() {
    let Verdict::Unknown(doubt) = verdict("S = a S a | b S b |") else { panic!() };
    assert_eq!(doubt.productions(), [2, 0].map(ProductionId::new));
    assert_eq!(
        doubt.to_string(),
        "after \"a\", with \"a\" next, the parser could be at either dot\n  S = •\n  S = • \"a\" S \"a\"",
    );
}

#[test]
fn the_prefix_of_a_doubt_is_one_that_has_the_conflict() {
    // The state after `a` is nearer, but only after `a a` can another `a` follow the reduction.
    let text = verdict("S = a S a | a").to_string();
    assert!(text.starts_with("unknown: after \"a\" \"a\", with \"a\" next"), "{text}");
}

#[test]
fn an_exponential_automaton_is_given_up() {
    let mut text = String::from("S = a S | b S | a T0");
    (0..40).for_each(|n| text += &format!("; T{n} = a T{0} | b T{0}", n + 1));
    let verdict = verdict(&(text + "; T40 = c"));
    assert_eq!(verdict.to_string(), "unknown: the grammar is too large for a proof");
}

#[test]
fn an_exponential_witness_is_not_built() {
    for last in ["a", ""] {
        let mut text = String::from("S = x T0 y | x T0 y");
        (0..80).for_each(|n| text += &format!("; T{n} = T{0} T{0}", n + 1));
        let Verdict::Unknown(doubt) = verdict(&format!("{text}; T80 = {last}")) else { panic!() };
        assert_eq!(doubt.productions(), [0, 1].map(ProductionId::new));
    }
}

#[test]
fn depth_needs_no_stack() {
    let mut text = String::new();
    (0..3000).for_each(|n| text += &format!("T{n} = a T{};", n + 1));
    let grammar = grammar(&(text + "T3000 = b | b"));
    let verdict = cfg_oracle::stack::on_a_small_stack(128, || {
        check(&grammar, grammar.starts()[0]).to_string()
    });
    assert!(verdict.ends_with("\n  (T3000#1 \"b\")\n  (T3000#2 \"b\")"));
}

#[test]
fn a_choice_that_only_an_empty_production_forces_is_no_doubt() {
    // `(E ",")* E?`, and an option before a nested phrase.
    let list = "E = x | [ Star Last ]; Star = | Plus; Plus = E , | Plus E ,; Last = E |";
    for text in [list, "E = x | [ Mark E ] | [ E ); Mark = m |"] {
        assert_eq!(verdict(text), Verdict::Unambiguous, "{text}");
    }
    // Either option can be the one that is left out.
    assert_eq!(sentence("S = A A; A = a |"), "a");
}
