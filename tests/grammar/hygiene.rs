//! Generated code and the user's own keep out of each other's way.

use cfg_cyk::grammar;

#[no_implicit_prelude]
#[expect(dead_code, nonstandard_style, unused_macros)]
mod hostile {
    struct Result;
    struct Option;
    struct Vec;
    struct Box;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct str;
    struct char;
    struct u8;
    struct u32;
    struct usize;
    struct Error;
    struct Parser;
    struct Kind;
    struct E;
    struct input;
    const tree: () = ();
    static context: () = ();
    trait Clone {}
    trait Debug {}
    mod core {}
    mod alloc {}
    mod std {}
    mod cfg_cyk {}
    macro_rules! vec {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    macro_rules! include_bytes {
        () => {};
    }

    ::cfg_cyk::grammar! {
        pub mod text;
        context total: i64;
        include "tests/grammar/date.abnf";
        pub S -> i64 = sign:"-"? digits:(['0'..='9'] ",")+ year:date_year span:@ {
            *total += year.parse::<i64>()?;
            (sign.map_or(0, |sign| sign.len()) + digits.len() + span.end) as i64
        };
        pub full_date;
    }

    ::cfg_cyk::grammar! {
        pub mod tokens;
        input [i64];
        token NUM -> i64 = n if *n > 0 => *n;
        pub S -> i64 = NUM;
    }
}

#[test]
fn the_users_names_do_not_break_generated_code() {
    let mut total = 0;
    assert_eq!(hostile::text::S::parse("-1,2,1999", &mut total).unwrap(), 1 + 2 + 9);
    assert_eq!(total, 1999);
    assert_eq!(hostile::tokens::S::parse(&[4]).unwrap(), 4);
}

#[test]
fn generated_names_do_not_capture_the_users() {
    fn input() -> u8 {
        1
    }
    const TABLES: u8 = 2;
    grammar! {
        mod g;
        pub S -> (u8, &'input str) = event:"a" value:"b" stacks:"c" {
            (input() + TABLES, [event, value, stacks].into_iter().max()?)
        };
    }
    assert_eq!(g::S::parse("abc").unwrap(), (3, "c"));
}

#[test]
fn actions_see_the_types_of_a_function_and_a_rule_may_share_a_types_name() {
    #[derive(Debug, PartialEq)]
    struct Point(char, char);
    grammar! {
        mod g;
        pub Point -> Point = x:[_] y:Option { Point(x, y.unwrap_or('0')) };
        Option -> Option<char> = [_]?;
    }
    assert_eq!(g::Point::parse("1").unwrap(), Point('1', '0'));
}

#[test]
fn names_may_be_keywords() {
    grammar! {
        mod r#mod;
        context r#ref: u8;
        pub r#type -> char = r#fn:r#match r#gen { *r#ref += 1; r#fn };
        r#match -> char = [_];
        pub r#gen = "!";
    }
    assert_eq!(r#mod::r#type::parse("x!", &mut 0).unwrap(), 'x');
    let tree = r#mod::r#type::tree("x!").unwrap();
    assert_eq!(tree.to_string(), r#"(type (match "x") (gen "!"))"#);
    assert_eq!(tree.kind(), r#mod::Kind::r#type);
}

#[test]
fn a_macro_may_write_the_grammar() {
    macro_rules! list_of {
        ($visibility:vis $name:ident, $ty:ty, $regex:literal, $separator:expr, |$text:ident| $value:expr) => {
            grammar! {
                $visibility mod $name;
                token ITEM = $regex;
                pub List -> Vec<$ty> = Item ** $separator;
                Item -> $ty = $text:ITEM mark:"!"? { let _: Option<&str> = mark; $value };
            }
        };
    }
    list_of!(numbers, u8, "[0-9]+", ",", |text| text.parse()?);
    list_of!(pub lengths, usize, "[a-z]+", ";", |text| text.len() + 1);
    assert_eq!(numbers::List::parse("1,2!").unwrap(), [1, 2]);
    assert!(numbers::List::parse("1,256").is_err());
    assert_eq!(lengths::List::parse("a;bc").unwrap(), [2, 3]);
}

#[test]
fn a_macro_and_its_caller_may_bind_the_same_name() {
    macro_rules! after_a_digit {
        (|$name:ident| $value:expr) => {
            grammar! { mod g; pub S -> (char, char) = x:['0'..='9'] $name:[_] { (x, $value) }; }
        };
    }
    after_a_digit!(|x| x.to_ascii_uppercase());
    assert_eq!(g::S::parse("1a").unwrap(), ('1', 'A'));
}

#[test]
fn a_grammar_may_be_configured_out() {
    grammar! { #[cfg(any())] mod g; pub S -> Missing = "a" { missing() }; }
    grammar! { #[cfg(test)] mod g; pub S -> u8 = "a" { 1 }; }
    assert_eq!(g::S::parse("a").unwrap(), 1);
}

#[test]
fn the_crate_may_be_reached_through_a_reexport() {
    mod my {
        pub use cfg_cyk as reexport;
    }
    my::reexport::grammar! { #[crate_path(my::reexport)] mod g; pub S -> u8 = "a" { 1 }; }
    assert_eq!(g::S::parse("a").unwrap(), 1);
}
