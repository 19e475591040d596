//! Listing and sampling sentences.

use std::collections::BTreeSet;

use cfg_cyk::{Error, ErrorKind, Limits};
use fastrand::Rng;

use crate::over_bytes;

fn first<T>(count: usize, sentences: impl Iterator<Item = Result<T, Error>>) -> Vec<T> {
    sentences.take(count).map(Result::unwrap).collect()
}

#[test]
fn an_endless_language_is_listed_lazily() {
    cfg_cyk::grammar! { mod ks; pub P = "k" P | (); }
    assert_eq!(first(4, ks::P::parser().sentences()), ["", "k", "kk", "kkk"]);
}

#[test]
fn a_finite_language_ends_though_another_entry_does_not() {
    cfg_cyk::grammar! { mod two; pub Few = ['x'..='y' | 'é'] "ab"i?; pub Many = Few+; }
    let all = first(100, two::Few::parser().sentences());
    assert_eq!(all[..5], ["x", "y", "é", "xab", "xaB"]);
    assert_eq!((all.len(), BTreeSet::from_iter(&all).len()), (15, 15));
}

#[test]
fn ambiguity_costs_only_polynomial_work() {
    cfg_cyk::grammar! { mod pairs; pub P = P P | "k"; }
    let mut parser = pairs::P::parser().limits(Limits::default().work(40 * 40 * 40));
    assert_eq!(first(40, parser.sentences()), Vec::from_iter((1..=40).map(|n| "k".repeat(n))));
}

#[test]
fn a_shortest_sentence_beyond_the_limits_is_an_error_at_once() {
    cfg_cyk::grammar! {
        mod huge;
        pub S = "a" | Wide<Wide<Wide<Wide<Wide<"b">>>>>;
        Wide<X> = X*<200>;
    }
    let mut parser = huge::S::parser();
    let mut sentences = parser.sentences();
    assert_eq!(sentences.next(), Some(Ok("a".to_owned())));
    assert_eq!(sentences.next().unwrap().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(sentences.next(), None);
}

#[test]
fn separators_go_only_where_they_are_needed() {
    cfg_cyk::grammar! {
        mod spaced;
        skip r"#[^\n]*\n";
        token NAME = "[a-z]+";
        pub S = "a" NAME "." "." "." | "..." | ">" ">" | ">>";
    }
    let all = first(9, spaced::S::parser().sentences());
    assert_eq!(all, ["...", ">>", ">#\n>", "a#\nb.#\n.."]);
}

#[test]
fn tokens_that_only_the_parser_can_tell_apart_are_listed() {
    cfg_cyk::grammar! {
        mod tight;
        token NUM = "[0-9]+";
        pub S = "<" "<" NUM ">" ">" | NUM ">>" NUM | NUM NUM;
    }
    assert_eq!(first(9, tight::S::parser().sentences()), ["0>>0", "<<0>>"]);
}

#[test]
fn tokens_that_always_run_together_are_an_error() {
    cfg_cyk::grammar! { mod fused; token NAME = "[a-z]+"; pub S = NAME NAME+; }
    let error = fused::S::parser().sentences().next().unwrap().unwrap_err();
    assert!(error.to_string().contains("needs a `skip`"));
}

#[test]
fn words_and_bytes() {
    cfg_cyk::grammar! { mod words; input words; token ANY = r"\w+"; pub S = "a" ANY; }
    let all = first(9, words::S::parser().sentences());
    assert!(all.len() == 1 && all[0].starts_with("a ") && all[0] != "a a", "{all:?}");

    let frames = first(257, over_bytes::Frame::parser().sentences());
    assert_eq!(BTreeSet::from_iter(frames[..256].iter().map(|frame| frame[2])).len(), 256);
    assert_eq!((frames[255].len(), frames[256].len()), (3, 4));
}

#[test]
fn sampled_json_is_json() {
    cfg_cyk::grammar! {
        mod json;
        skip r"[ \t\r\n]+";
        token NUM = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9])?";
        token STR = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt])*""#;
        pub Value = NUM | STR | "null" | "[" Value ** "," "]" | "{" (STR ":" Value) ** "," "}";
    }
    let mut rng = Rng::with_seed(3);
    let samples = first(50, json::Value::parser().samples(41, || rng.u64(..)));
    for sample in &samples {
        assert!(serde_json::from_str::<serde_json::Value>(sample).is_ok(), "{sample}");
        assert_eq!(json::Value::tree(sample).unwrap().leaves().count(), 41);
    }
    assert_eq!(BTreeSet::from_iter(&samples).len(), 50);
}

#[test]
fn counts_beyond_the_range_of_a_float_stay_in_proportion() {
    // Each place is an `a` in 3 ways of 4, and there are 4^600 derivations.
    cfg_cyk::grammar! { mod biased; pub S = ("a" Thrice | "b")*; Thrice = () | () | (); }
    let mut rng = Rng::with_seed(5);
    let text = first(5, biased::S::parser().samples(600, || rng.u64(..))).concat();
    assert!((2_150..2_350).contains(&text.matches('a').count()));
}

#[test]
fn any_words_at_all_give_a_sentence() {
    cfg_cyk::grammar! { mod dyck; pub S = "(" S ")" S | (); }
    let mut parser = dyck::S::parser();
    for word in [0, u64::MAX] {
        let sentence = parser.sample(12, || word).unwrap().unwrap();
        assert_eq!((sentence.len(), dyck::S::recognize(&sentence)), (12, Ok(())));
    }
    assert_eq!(parser.sample(0, || 0), Ok(Some(String::new())));
    assert_eq!(parser.sample(3, || 0), Ok(None));
    assert_eq!(parser.sample(usize::MAX, || 0).unwrap_err().kind(), ErrorKind::Limit);
}
