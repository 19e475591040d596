//! `?` and `return` in actions.

use std::error::Error as _;
use std::num::ParseIntError;
use std::rc::Rc;

use cfg_cyk::{Error, ErrorKind, grammar};

#[test]
fn the_error_has_the_span_of_the_alternative_and_keeps_its_source() {
    grammar! {
        mod g;
        skip r"\s+";
        token NUM = "[0-9]+";
        pub S -> Vec<u8> = Byte*;
        Byte -> u8 = "#" n:NUM { n.parse()? };
    }
    let error = g::S::parse("#1\n  # 256 #999").unwrap_err();
    assert_eq!((error.kind(), error.span(), error.line_col()), (ErrorKind::Action, 5..10, (2, 3)));
    let source = error.source().and_then(|source| source.downcast_ref::<ParseIntError>());
    assert_eq!(source, "256".parse::<u8>().err().as_ref());
    assert!(error.to_string().contains("number too large"), "{error}");
}

#[derive(Debug)]
enum OnlyDebug {
    TooBig,
}

struct Opaque;

impl std::str::FromStr for Opaque {
    type Err = Opaque;

    fn from_str(_: &str) -> Result<Self, Opaque> {
        Err(Opaque)
    }
}

fn fail<E>(error: E) -> Result<u8, E> {
    Err(error)
}

#[track_caller]
fn assert_says<T>(result: Result<T, Error>, message: &str) {
    let error = result.err().expect("the action fails");
    assert_eq!(error.kind(), ErrorKind::Action);
    assert!(error.to_string().contains(message), "{error}");
}

#[test]
fn any_error_type_works_and_keeps_the_message_that_it_has() {
    grammar! {
        mod g;
        input words;
        pub S -> u8 =
              text:"borrowed"  { fail(text)? }
            | "owned"          { fail(format!("{} of them", 2 + 2))? }
            | "boxed"          { fail(Box::<dyn std::error::Error>::from("in a box"))? }
            | "display"        { fail(Rc::new(1234))? }
            | "debug"          { fail(OnlyDebug::TooBig)? }
            | "unit"           { fail(())? }
            | "opaque"         { fail(Opaque)? }
            | "option"         { 255_u8.checked_add(1)? }
            | "statement"      { Err("as a statement")?; 0 }
            | "nested"         { fail(fail("inner")?)?.pow(2) }
            | "macro"          { format!("{}", fail(OnlyDebug::TooBig)?).parse()? }
            | "repeat"         { vec![fail("in a repeat")?; 2].remove(0) };
        pub Inferred -> Opaque = text:"x" { text.parse()? };
    }
    assert_says(g::S::parse(&String::from("borrowed")), "borrowed");
    assert_says(g::S::parse("owned"), "4 of them");
    assert_says(g::S::parse("boxed"), "in a box");
    assert_says(g::S::parse("display"), "1234");
    assert_says(g::S::parse("debug"), "TooBig");
    assert_says(g::S::parse("unit"), "invalid value");
    assert_says(g::S::parse("opaque"), "invalid value");
    assert_says(g::S::parse("option"), "invalid value");
    assert_says(g::S::parse("statement"), "as a statement");
    assert_says(g::S::parse("nested"), "inner");
    assert_says(g::S::parse("macro"), "TooBig");
    assert_says(g::S::parse("repeat"), "in a repeat");
    assert_says(g::Inferred::parse("x"), "invalid value");
}

#[test]
fn return_takes_a_result_with_any_error_type() {
    grammar! {
        mod g;
        input words;
        pub S -> u8 =
              "ok"             { if true { return Ok(1); } 2 }
            | text:"borrowed"  { return Err(text) }
            | "debug"          { return Err(OnlyDebug::TooBig) }
            | "literal"        { return Err(std::ops::RangeTo { end: 3 }) }
            | "into"           { return Err("converted".into()) }
            | "result"         { return "7".parse::<u8>() }
            | "source"         { return "256".parse::<u8>() }
            | "closure"        { [0].map(|zero| { if zero == 0 { return 3; } 4 })[0] };
        pub Untyped = "a" { if true { return; } Err("not reached")? };
    }
    assert_eq!(["ok", "result", "closure"].map(g::S::parse), [Ok(1), Ok(7), Ok(3)]);
    assert_says(g::S::parse(&String::from("borrowed")), "borrowed");
    assert_says(g::S::parse("debug"), "TooBig");
    assert_says(g::S::parse("literal"), "..3");
    assert_says(g::S::parse("into"), "converted");
    assert!(g::S::parse("source").unwrap_err().source().unwrap().is::<ParseIntError>());
    assert!(g::Untyped::parse("a").is_ok());
}

#[test]
fn a_question_mark_in_a_closure_or_function_stays_its_own() {
    grammar! {
        mod g;
        pub S -> (Option<u8>, Option<char>) = text:$([_]*) {
            fn second(text: &str) -> Option<char> {
                text.get(1..)?.chars().next()
            }
            let double = || text.parse::<u8>().ok()?.checked_mul(2);
            (double(), second(text))
        };
    }
    assert_eq!(g::S::parse("21").unwrap(), (Some(42), Some('1')));
    assert_eq!(g::S::parse("").unwrap(), (None, None));
}

#[test]
fn nothing_runs_after_a_failure() {
    grammar! {
        mod g;
        context log: String;
        pub S = Digit*;
        Digit = c:[_] { log.push(c); c.to_digit(10).ok_or("not a digit")?; };
    }
    let mut log = String::new();
    assert_eq!(g::S::parse("12x45", &mut log).unwrap_err().span(), 2..3);
    assert_eq!(log, "12x");
}
