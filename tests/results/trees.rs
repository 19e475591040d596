//! Reading, walking and printing trees.

use std::collections::HashSet;

use cfg_cyk::{Child, Visit};

use crate::{Tok, over_bytes, over_tokens};

cfg_cyk::grammar! { mod dyck; pub S = "(" S ")" S | (); }

cfg_cyk::grammar! {
    mod calls;
    skip " +";
    token NAME = "[a-z]+";
    pub Call = NAME "(" Arguments ")";
    #[hidden]
    Arguments = Argument ** ",";
    Argument = NAME | Call;
}

#[test]
fn a_tree_displays_on_one_line_or_indented() {
    let tree = calls::Call::tree("f(a, g())").unwrap();
    let line = r#"(Call "f" "(" (Argument "a") "," (Argument (Call "g" "(" ")")) ")")"#;
    assert_eq!([tree.to_string(), format!("{tree:?}")], [line; 2]);
    let indented = r#"(Call
  "f"
  "("
  (Argument "a")
  ","
  (Argument
    (Call "g" "(" ")"))
  ")")"#;
    assert_eq!(format!("{tree:#}"), indented);
    assert_eq!(dyck::S::tree("()").unwrap().to_string(), r#"(S "(" (S) ")" (S))"#);
    assert_eq!(format!("{:#}", dyck::S::tree("").unwrap()), "(S)");
}

#[test]
fn nodes_know_their_rule_and_their_text() {
    let tree = calls::Call::tree(" f(a, g()) ").unwrap();
    assert_eq!((tree.kind(), tree.name()), (calls::Kind::Call, "Call"));
    assert_eq!((tree.span(), tree.text()), (1..10, "f(a, g())"));
    let children = tree.children().map(|node| (node.kind(), node.alternative(), node.text()));
    let argument = calls::Kind::Argument;
    assert_eq!(Vec::from_iter(children), [(argument, 0, "a"), (argument, 1, "g()")]);
    let names = tree.nodes().map(|node| node.name());
    assert_eq!(Vec::from_iter(names), ["Call", "Argument", "Argument", "Call"]);
    let own = tree.children_and_leaves().filter_map(Child::leaf).map(|at| (at.name(), at.span()));
    assert_eq!(
        Vec::from_iter(own),
        [("NAME", 1..2), ("\"(\"", 2..3), ("\",\"", 4..5), ("\")\"", 9..10)]
    );
    assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), "f(a,g())");
}

#[test]
fn text_outlives_its_tree() {
    let first = |input| calls::Call::tree(input).unwrap().children().next().unwrap().text();
    assert_eq!(first("f(abc)"), "abc");
}

#[test]
fn leaves_are_quoted_as_strings_are() {
    cfg_cyk::grammar! { mod any; pub S = "it's" [_]*; }
    for character in ['"', '\'', '\\', '\n', '\0', 'é', '\u{301}', '\u{7F}', '\u{200B}'] {
        let input = format!("it's{character}");
        let tree = any::S::tree(&input).unwrap();
        assert_eq!(tree.to_string(), format!("(S \"it's\" {:?})", character.to_string()));
        assert_eq!(tree.leaves().next().unwrap().name(), "\"it's\"");
    }
}

#[test]
fn trees_of_bytes_and_of_tokens() {
    let tree = over_bytes::Frame::tree(b"\xFF'\x80\n").unwrap();
    assert_eq!(tree.to_string(), r#"(Frame "\xff'" "\x80" "\n")"#);
    assert_eq!(tree.leaves().nth(1).unwrap().text(), b"\x80");

    let tokens = [Tok::Name("a"), Tok::Plus, Tok::Name("b")];
    let tree = over_tokens::Sum::tree(&tokens).unwrap();
    assert_eq!(tree.to_string(), r#"(Sum Name("a") Plus Name("b"))"#);
    assert_eq!((tree.span(), tree.text()), (0..3, &tokens[..]));
}

#[test]
fn a_derivation_goes_from_the_left_or_the_right() {
    let tree = dyck::S::tree("()()").unwrap();
    let unquoted = |form: &dyn ToString| form.to_string().replace(['"', ' '], "");
    let leftmost = Vec::from_iter(tree.derivation().map(|form| unquoted(&form)));
    assert_eq!(leftmost, ["S", "(S)S", "()S", "()(S)S", "()()S", "()()"]);
    let rightmost = Vec::from_iter(tree.derivation().rightmost().map(|form| unquoted(&form)));
    assert_eq!(rightmost, ["S", "(S)S", "(S)(S)S", "(S)(S)", "(S)()", "()()"]);
    assert_eq!(dyck::S::tree("").unwrap().derivation().to_string(), "S\n=> ()");
}

#[cfg(feature = "forest")]
#[test]
fn trees_are_equal_if_they_are_one_derivation() {
    cfg_cyk::grammar! { mod twice; pub S = "k"? "k"? ['a'..='b']; }
    let trees = Vec::from_iter(twice::S::forest("ka").unwrap().trees());
    assert_eq!(trees[0].to_string(), trees[1].to_string());
    assert_ne!(trees[0], trees[1]);
    assert_eq!(trees[0], twice::S::tree(&String::from("ka")).unwrap());
    assert_ne!(trees[0], twice::S::tree("kb").unwrap());
    assert_eq!(HashSet::<_>::from_iter(trees.iter().chain(&trees).cloned()).len(), 2);
}

#[test]
fn depth_needs_no_stack_and_indents_in_linear_space() {
    const DEPTH: usize = 100_000;
    cfg_cyk::grammar! { mod nested; pub P = "n" | "(" P ")"; }
    let check = || {
        let input = format!("{}n{}", "(".repeat(DEPTH), ")".repeat(DEPTH));
        let tree = nested::P::tree(&input).unwrap();
        assert_eq!(tree.to_string().len(), r#"(P "("  ")")"#.len() * DEPTH + r#"(P "n")"#.len());
        assert!(format!("{tree:#}").len() < 450 * DEPTH);
        assert_eq!(tree.walk().filter(|at| matches!(at, Visit::Leave(_))).count(), DEPTH + 1);
        assert_eq!(HashSet::from([tree.clone(), tree]).len(), 1);
    };
    cfg_oracle::stack::on_a_small_stack(256, check);
}
