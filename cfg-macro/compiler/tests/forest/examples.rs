//! Cases whose answers were worked out from the definitions.

use cfg_runtime::{Count, Forest, Kernel};

use crate::compile;

/// Checks the preferred tree and the count on each kernel.
#[track_caller]
fn check(rules: &str, text: &str, preferred: &str, count: &str) {
    let compiled = compile(rules);
    for kernel in Kernel::ALL {
        let mut parser = compiled.parser().kernel(kernel);
        assert_eq!(parser.tree(text).unwrap().to_string(), preferred, "{kernel:?}");
        let forest = parser.forest(text).unwrap();
        assert_eq!(forest.trees().next().unwrap().to_string(), preferred, "{kernel:?}");
        assert_eq!(forest.count().to_string(), count, "{kernel:?}");
        assert_eq!(forest.ambiguities().next().is_none(), count == "1", "{kernel:?}");
    }
}

fn count(rules: &str, text: &str) -> Count {
    compile(rules).parser().forest(text).unwrap().count()
}

#[test]
fn cycles_give_a_finite_tree_and_an_infinite_count() {
    check(r#"pub P = "k" | P P*;"#, "kk", r#"(P (P "k") (P "k"))"#, "infinite");
    check("pub P = P? Q; Q = ();", "", "(P (Q))", "infinite");
    check(r#"pub P = "k" | P;"#, "k", r#"(P "k")"#, "infinite");
    check(r#"pub P = P | "k";"#, "k", r#"(P "k")"#, "infinite");
}

#[test]
fn a_cycle_that_the_input_cannot_use_leaves_the_count_finite() {
    check(r#"pub P = "k" | Q "x" | "y" Q; Q = Q | "k";"#, "k", r#"(P "k")"#, "1");
}

#[test]
fn optionals_lose_no_derivation() {
    check(r#"pub P = Q? Q? "z"; Q = "k" "k"?;"#, "kkkz", r#"(P (Q "k" "k") (Q "k") "z")"#, "2");
    let letters: String = ('a'..='z').map(|letter| format!("\"{letter}\"? ")).collect();
    check(&format!("pub P = {letters};"), "ci", r#"(P "c" "i")"#, "1");
}

#[test]
fn a_repetition_is_greedy_from_its_first_item() {
    check(r#"pub L = I*; I = "k" | "kk" | "kkk";"#, "kkkk", r#"(L (I "kkk") (I "k"))"#, "7");
    // Taking the shortest last item would give `a`, `bcd`, `e`.
    let items = r#"I = "a" | "ab" | "bcd" | "cde" | "e";"#;
    check(&format!("pub L = I+; {items}"), "abcde", r#"(L (I "ab") (I "cde"))"#, "2");
}

#[test]
fn a_long_alternative_is_greedy_from_its_first_item() {
    let rules = r#"pub P = I I I; I = "a" | "ab" | "bcd" | "c" | "de" | "e";"#;
    check(rules, "abcde", r#"(P (I "ab") (I "c") (I "de"))"#, "2");
}

#[test]
fn first_items_that_all_parses_share_still_compete_with_a_longer_item() {
    let tree = r#"(S (N) (S (N) (S "b") (S "b")) (S "b"))"#;
    check(r#"pub S = "b" | N S S; N = ();"#, "bbb", tree, "2");
    let tree = r#"(S (N "b") (S (N) (S "c") (S "c")) (S "c"))"#;
    check(r#"pub S = "c" | N S S; N = "b"?;"#, "bccc", tree, "3");
}

/// `I ++ S` and then `S` is also how the list itself goes on, and there `ab` would win.
#[test]
fn a_list_that_is_an_item_takes_as_much_as_it_can() {
    let rules = r#"pub P = I ++ S S "z"; I = "a" | "ab" | "c"; S = "b" | "d" | "cd";"#;
    check(rules, "abcdz", r#"(P (I "a") (S "b") (I "c") (S "d") "z")"#, "2");
}

#[test]
fn a_repetition_takes_no_empty_item_that_it_can_do_without() {
    check(r#"pub L = I*; I = "k"?;"#, "k", r#"(L (I "k"))"#, "infinite");
    check(r#"pub L = I*; I = "k"?;"#, "", "(L)", "infinite");
    check(r#"pub L = I*<3>; I = "k"?;"#, "k", r#"(L (I "k") (I) (I))"#, "3");
    check(r#"pub L = I ++ ","; I = "k"?;"#, ",k,", r#"(L (I) "," (I "k") "," (I))"#, "1");
}

#[test]
fn empty_rules_keep_their_nodes() {
    check(r#"pub P = "(" P ")" P | ();"#, "", "(P)", "1");
    let rules = r#"pub P = N N Q; N = (); Q = "x" "y" "z";"#;
    check(rules, "xyz", r#"(P (N) (N) (Q "x" "y" "z"))"#, "1");
}

#[test]
fn mutual_left_recursion_has_one_tree() {
    assert_eq!(count(r#"pub P = C | "n"; C = P "(" ")";"#, "n()()"), 1);
}

#[test]
fn a_large_bounded_repeat_has_one_tree() {
    let compiled = compile(r#"pub P = "k"*<0, 3000>;"#);
    assert_eq!(compiled.parser().forest("k".repeat(3000).as_str()).unwrap().count(), 1);
    assert!(compiled.parser().forest("k".repeat(3001).as_str()).is_err());
}

#[test]
fn terminals_that_match_alike_are_distinct_derivations() {
    check(r#"pub P = A | B | 'k'; A = ['a'..='z']; B = [_];"#, "k", r#"(P (A "k"))"#, "3");
    let rules = r#"token X = "[a-k]+"; token Y = "[k-z]+"; pub P = W W; W = Y | X; skip " ";"#;
    check(rules, "kk k", r#"(P (W "kk") (W "k"))"#, "4");
}

#[test]
fn the_levels_of_a_rule_are_one_rule() {
    let rules = r#"pub E = X | "n" > #[left] E "+" E; X = E;"#;
    let tree = compile(rules).parser().tree("n+n").unwrap().to_string();
    assert_eq!(tree, r#"(E (E "n") "+" (E "n"))"#);
}

#[test]
fn a_rule_lies_beneath_itself_if_precedence_leaves_no_other_tree() {
    let rules = r#"pub E = X | "n" > #[nonassoc] E "<" E; X = E;"#;
    let tree = compile(rules).parser().tree("n<n<n").unwrap().to_string();
    assert_eq!(tree, r#"(E (E (X (E (E "n") "<" (E "n")))) "<" (E "n"))"#);
}

#[test]
fn empty_nodes_sit_beside_their_siblings_and_not_in_skipped_text() {
    let compiled = compile(r#"skip " +"; pub P = N Q N "b" N; Q = N N "a" N; N = () | ();"#);
    for kernel in Kernel::ALL {
        let tree = compiled.parser().kernel(kernel).tree(" a  b ").unwrap();
        let spans = Vec::from_iter(tree.events().iter().map(|event| (event.start, event.end)));
        let q = [(1, 1), (1, 1), (1, 2), (2, 2), (1, 2)];
        assert_eq!(spans, [&[(1, 1)], &q[..], &[(2, 2), (4, 5), (5, 5), (1, 5)]].concat());
    }
}

#[test]
fn ambiguity_in_sugar_or_a_hidden_rule_is_reported_at_the_rule_around_it() {
    let compiled = compile(
        r#"pub P = A B C; A = "x" | ("a" | "aa")*; B = H; #[hidden] H = "b" | "b";
           C = "c" | "x" | "c" | ['c'];"#,
    );
    let forest = compiled.parser().forest("aabc").unwrap();
    assert_eq!(
        Vec::from_iter(forest.ambiguities().map(|ambiguity| ambiguity.to_string())),
        [
            "`A` matches 0..2 by its 2nd alternative in more than one way",
            "`B` matches 2..3 by its 1st alternative in more than one way",
            "`C` matches 3..4 by its 1st, 3rd and 4th alternatives",
        ]
    );
}

#[test]
fn counts_compare_and_convert() {
    let rules = r#"pub P = P P | "k";"#;
    let (five, huge) = (count(rules, "kkkk"), count(rules, &"k".repeat(40)));
    let infinite = count(r#"pub P = P | "k";"#, "k");
    assert!(five == 5 && five != 6_usize && five > -1 && five < huge && huge < infinite);
    assert!(huge == 680425371729975800390_u128 && infinite > u128::MAX);
    assert_eq!((five.to_u64(), huge.to_u64(), infinite.to_u128()), (Some(5), None, None));
    assert_eq!([five.to_f64(), infinite.to_f64()], [5.0, f64::INFINITY]);
    assert!((huge.to_f64() / 6.804253717299758e20 - 1.0).abs() < 1e-15);
    assert_eq!(format!("{five:>3} {infinite:?}"), "  5 infinite");
}

#[test]
fn without_weights_each_tree_weighs_one() {
    let compiled = compile(r#"pub P = P P | "k";"#);
    let forest = compiled.parser().forest("kkkk").unwrap();
    assert!((forest.inside() - 5_f64.ln()).abs() < 1e-12);
    assert_eq!(Vec::from_iter(forest.best(3).map(|(_, log_weight)| log_weight)), [0.0; 3]);
    assert_eq!((forest.best(0).count(), forest.best(9).count()), (0, 5));

    let text = "k".repeat(1100);
    let compiled = compile(r#"pub P = ("k" | "k")*;"#);
    let forest = compiled.parser().forest(text.as_str()).unwrap();
    assert!((forest.inside() - 1100.0 * 2_f64.ln()).abs() < 1e-9);
}

#[test]
fn weights_come_before_the_order_of_alternatives() {
    let rules = r#"pub L = I*; I = "kkk" | #[weight(2)] "kk" | #[weight(0.5)] "k";"#;
    check(rules, "kkkkk", r#"(L (I "kkk") (I "kk"))"#, "13");
    check(rules, "kkkk", r#"(L (I "kk") (I "kk"))"#, "7");
}

#[test]
fn a_forest_can_be_shared_between_threads() {
    fn is_shareable<T: Send + Sync>() {}
    is_shareable::<Forest<'_, cfg_runtime::KindId>>();
    is_shareable::<Count>();
}
