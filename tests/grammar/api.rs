//! The generated module.

use cfg_cyk::{ErrorKind, Parser, grammar};

grammar! {
    mod sums;
    pub Sum -> i32 = l:Sum "-" r:Sum { l - r } | Digit;
    pub Digit -> i32 = digit:$(['0'..='9']) { digit.parse()? };
    pub List = Sum ** Comma;
    #[hidden] Comma = ",";
}

#[test]
fn entry_points_take_no_space() {
    assert_eq!(size_of::<(sums::Sum, sums::Digit, sums::List)>(), 0);
}

#[test]
fn each_entry_point_has_its_own_language() {
    let accepted = |input| {
        [sums::Digit::recognize, sums::Sum::recognize, sums::List::recognize]
            .map(|recognize| recognize(input).is_ok())
    };
    assert_eq!(accepted("1"), [true, true, true]);
    assert_eq!(accepted("1-2"), [false, true, true]);
    assert_eq!(accepted("1,2"), [false, false, true]);
}

#[test]
fn nodes_have_the_generated_kinds() {
    let tree = sums::List::parse("1,2").unwrap();
    assert_eq!(tree.to_string(), r#"(List (Sum (Digit "1")) "," (Sum (Digit "2")))"#);
    assert_eq!(tree.kind(), sums::Kind::List);
}

#[test]
fn eval_gives_the_value_of_any_tree_of_the_forest() {
    let forest = sums::Sum::forest("9-4-1").unwrap();
    let values: Vec<i32> = forest.trees().map(|tree| sums::Sum::eval(&tree).unwrap()).collect();
    assert_eq!(values, [(9 - 4) - 1, 9 - (4 - 1)]);
}

#[test]
fn eval_refuses_the_tree_of_another_entry_point() {
    let error = sums::Sum::eval(&sums::List::tree("1,2").unwrap()).unwrap_err();
    assert!(error.to_string().contains("another entry point"), "{error}");
    assert!(sums::Sum::eval(&sums::Digit::tree("1").unwrap()).is_err());
    assert!(sums::List::eval(&sums::Sum::tree("1").unwrap()).is_err());
}

#[test]
fn a_parser_outlives_its_inputs_and_its_errors() {
    let mut parser: Parser<sums::Sum> = sums::Sum::parser();
    for round in 0..3 {
        let input = format!("9-{round}");
        assert_eq!(parser.parse(&input).unwrap(), 9 - round);
        assert_eq!(parser.parse("9-").unwrap_err().kind(), ErrorKind::Syntax);
        let tree = parser.tree(&input).unwrap();
        assert_eq!(parser.eval(&tree).unwrap(), 9 - round);
    }
}

#[test]
fn included_rules_mix_with_inline_ones() {
    grammar! {
        mod g;
        include "tests/grammar/date.abnf";
        pub full_date;
        pub Year -> u16 = year:date_year "-" [_]* { year.parse()? };
    }
    assert!(g::full_date::recognize("2024-02-29").is_ok());
    assert_eq!(g::full_date::recognize("2024-2-29").unwrap_err().span(), 6..7);
    assert_eq!(g::Year::parse("1969-07-20").unwrap(), 1969);
}

#[test]
fn the_examples_on_every_page_of_the_manual_are_doctests() {
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap();
    for page in pages.map(|page| page.unwrap().file_name().into_string().unwrap()) {
        let is_listed = include_str!("../../src/lib.rs").contains(&format!("\"../docs/{page}\""));
        assert!(is_listed || !page.ends_with(".md"), "list docs/{page} in src/lib.rs");
    }
}
