//! Results are covariant in the type of their tokens, and do not borrow the input while they drop.

use cfg_cyk::{Ambiguities, BestTrees, Forest, Lexeme, Matches, Repair, Tree, Trees};

#[derive(Debug, PartialEq)]
struct Word<'a>(&'a str);

cfg_cyk::grammar! { mod words; input [Word<'input>]; token WORD = Word(_); pub S = S S | WORD; }

macro_rules! covariant {
    ($($name:ident: $result:ident<$($before:tt),*>;)*) => {$(
        fn $name<'a>(
            long: $result<$($before,)* [Word<'static>]>,
        ) -> $result<$($before,)* [Word<'a>]> {
            long
        }
    )*};
}

use words::{Kind, S};

covariant! {
    tree: Tree<'a, Kind>;
    forest: Forest<'a, Kind>;
    trees: Trees<'a, 'a, Kind>;
    best: BestTrees<'a, 'a, Kind>;
    ambiguities: Ambiguities<'a, 'a, Kind>;
    repair: Repair<'a, Kind>;
    matches: Matches<'a, S>;
}

#[test]
fn a_lifetime_inside_a_token_can_be_shortened_through_any_result() {
    let input = &[Word("a"), Word("b"), Word("c")][..];
    let all = S::forest(input).unwrap();
    assert_eq!(tree(S::tree(input).unwrap()).leaves().count(), 3);
    assert_eq!((trees(all.trees()).count(), best(all.best(1)).count()), (2, 1));
    assert_eq!(ambiguities(all.ambiguities()).count(), 1);
    assert_eq!(forest(all).count(), 2);
    assert!(repair(S::parser().repair(input).unwrap()).edits().is_empty());
    assert_eq!(matches(S::parser().find(input)).count(), 1);
}

#[test]
fn an_input_may_be_dropped_before_its_forest() {
    let input = vec![Word("a")];
    let (forest, tree) = (S::forest(&input).unwrap(), S::tree(&input).unwrap());
    assert_eq!(forest.trees().next().as_ref(), Some(&tree));
    drop(input);
}

#[test]
fn an_ambiguity_among_lexemes_has_the_span_of_its_node() {
    cfg_cyk::grammar! { mod spanned; input spanned [()]; token WORD = (); pub S = S S | WORD; }

    let lexemes = Lexeme::all(" aa bb cc", [((), 1..3), ((), 4..6), ((), 7..9)]);
    let forest = spanned::S::forest(&lexemes).unwrap();
    assert_eq!(forest.ambiguities().next().unwrap().span(), 1..9);
    assert!(forest.trees().all(|tree| tree.span() == (1..9)));
}
