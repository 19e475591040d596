//! What an `Error` says, and how it is drawn.

use std::error::Error as _;
use std::num::ParseIntError;

use cfg_cyk::{Error, ErrorKind, Limits, Spanned};

use crate::{Tok, over_bytes, over_tokens};

cfg_cyk::grammar! {
    mod lists;
    skip r"\s+";
    token NUM = "[0-9]+";
    token STR = r#""([^"\\]|\\n)*""#;
    pub List -> Vec<u8> = "[" items:Item ** "," "]" { items };
    Item -> u8 = n:NUM { n.parse()? } | STR { 0 } | "true" { 1 };
}

fn error(input: &str) -> Error {
    lists::List::parse(input).unwrap_err()
}

/// The last two lines of the rendered error.
fn drawn(input: &str) -> Vec<String> {
    error(input).render(input).lines().skip(3).map(str::to_owned).collect()
}

#[test]
fn an_error_is_one_pointer_and_crosses_threads() {
    fn boxed(error: Error) -> Box<dyn std::error::Error + Send + Sync + 'static> {
        Box::new(error)
    }
    assert_eq!(size_of::<Result<(), Error>>(), size_of::<usize>());
    assert_eq!(boxed(error("")).downcast_ref(), Some(&error("")));
    assert_ne!(error(""), error(" "));
}

#[test]
fn a_message_names_what_was_found() {
    let item = r#"expected "]", "true", NUM or STR"#;
    for (input, found) in [
        ("[", "unexpected end of input"),
        ("[,", r#"unexpected ",""#),
        ("[tru]", r#"unexpected "tru""#),
        ("[→", r#"unexpected "→""#),
    ] {
        assert_eq!(error(input).to_string(), format!("{found} at line 1, column 2; {item}"));
        assert_eq!(error(input).message(), format!("{found}; {item}"));
        assert_eq!(error(input).kind(), ErrorKind::Syntax);
    }
    let long = format!("[] \"{}\"", "é".repeat(100));
    let cut = format!("unexpected \"\\\"{}\"...; expected end of input", "é".repeat(19));
    assert_eq!(error(&long).message(), cut);
}

#[test]
fn an_unknown_word_is_named_and_a_long_list_is_cut() {
    cfg_cyk::grammar! {
        mod letters;
        input words;
        pub S = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m";
    }
    let error = letters::S::recognize(" a-b c").unwrap_err();
    assert_eq!((error.span(), error.expected().len()), (1..4, 13));
    assert!(
        error.to_string().starts_with(r#"unknown word "a-b" at line 1, column 2; expected "a", "#)
    );
    assert!(error.to_string().ends_with(r#", "j" or one of 3 others"#));
}

#[test]
fn columns_count_characters_and_lines_end_either_way() {
    assert_eq!(error("[\"é→\" ?").line_col(), (1, 7));
    assert_eq!(error("[1,\r\n2,\n\r\n ?").line_col(), (4, 2));
    assert_eq!(error("[1,\n").line_col(), (2, 1));
}

#[test]
fn a_failed_action_keeps_its_error() {
    let error = error("[1,\n 300]");
    assert_eq!((error.kind(), error.span(), error.expected()), (ErrorKind::Action, 5..8, &[][..]));
    assert_eq!(error.to_string(), "number too large to fit in target type at line 2, column 2");
    assert!(error.source().unwrap().is::<ParseIntError>());
}

#[test]
fn a_limit_says_which() {
    cfg_cyk::grammar! { mod pairs; pub S = S S | "a"; }
    let mut parser = pairs::S::parser().limits(Limits::default().work(10));
    let error = parser.recognize("a".repeat(200).as_str()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().ends_with("the work limit of 10 steps"));
}

#[test]
fn errors_in_bytes_and_in_tokens() {
    let input = b"\xFF'a\n\x80";
    let error = over_bytes::Frame::recognize(input).unwrap_err();
    assert!(error.to_string().starts_with(r#"unexpected "\x80" at line 2, column 1; expected "#));
    assert!(error.render(input).ends_with("2 | \u{FFFD}\n  | ^"));

    let error = over_tokens::Sum::recognize(&[Tok::Name("a"), Tok::Plus, Tok::Plus]).unwrap_err();
    assert_eq!((error.span(), error.line_col()), (2..3, (1, 3)));
    assert_eq!(error.render("a + +"), r#"error: unexpected "+" at index 2; expected NAME"#);
    let error = over_tokens::Sum::recognize(&[Tok::Stray]).unwrap_err();
    assert_eq!(error.to_string(), "unexpected token at index 0; expected NAME");
}

#[test]
fn render_draws_the_line() {
    let input = format!("{}[1 true]\r\n", "\r\n".repeat(9));
    let expected = r#"error: unexpected "true"; expected "," or "]"
  --> line 10, column 4
   |
10 | [1 true]
   |    ^^^^"#;
    assert_eq!(error(&input).render(&input), expected);
}

#[test]
fn carets_stay_under_the_span() {
    assert_eq!(drawn("\t[1\t2"), ["1 |     [1    2", "  |           ^"]);
    assert_eq!(drawn("[\"語e\u{301}\" \"語\""), ["1 | [\"語e\u{301}\" \"語\"", "  |        ^^^^"]);
    assert_eq!(drawn("[1 \"a\nb\"]"), ["1 | [1 \"a", "  |    ^^"]);
    assert_eq!(drawn("[1"), ["1 | [1", "  |   ^"]);
    assert_eq!(drawn("[\u{1B}[2J"), ["1 | [\u{FFFD}[2J", "  |  ^"]);
}

#[test]
fn a_long_line_is_cut_on_both_sides() {
    let side = "\"é\",".repeat(5_000);
    let shown = format!("1 | ...{}?{}\"é\"...", "\"é\",".repeat(15), "\"é\",".repeat(14));
    assert_eq!(drawn(&format!("[{side}?{side}")), [shown, format!("  | {:63}^", "")]);
}

#[test]
fn a_wrong_source_still_renders() {
    let error = error("[1,\n2 true]");
    for source in ["", "\n", "ab", "aééééé", "→→→→→", "\r\r\r\r\r\r\r\r", "\n\n\n\n\n\n\n\n"]
    {
        assert!(error.render(source).starts_with("error: unexpected \"true\""));
        assert!(error.render(source).ends_with('^'));
    }
}

cfg_cyk::grammar! {
    mod settings;
    skip r"[ \t]+|#.*|/\*[^*]*\*/";
    token KEY = "[a-z]+";
    token INT = "[0-9]+";
    #[label("a string")]
    token STRING = r#""([^"\\\n]|\\n)*""#;
    #[label("end of line")]
    token NL = r"\r?\n";
    pub File = (KEY "=" Value NL)*;
    #[label("a value")]
    Value = Number | STRING | "[" Value "]";
    #[label("a number")]
    Number = digits:INT span:@ {
        if let Err(error) = digits.parse::<u8>() {
            return Err(Spanned::new(span.end - 1..span.end, error));
        }
    };
}

#[test]
fn a_token_that_goes_wrong_ends_with_its_fault() {
    for (input, span, message) in [
        (r#"a = "b\q" "#, 4..8, r#"unexpected "q" in a string"#),
        ("a = \"b\nc", 4..7, "unexpected end of line in a string"),
        ("a = \"bé", 4..8, "unexpected end of input in a string"),
        ("a /* b *é", 2..10, r#"unexpected "é" in a comment"#),
        (r#"a "b\q""#, 2..3, r#"unexpected "\""; expected "=""#),
    ] {
        let error = settings::File::recognize(input).unwrap_err();
        assert_eq!((error.span(), &*error.message()), (span, message));
        assert_eq!(error.expected().len(), 1);
    }
}

#[test]
fn a_long_span_shows_both_its_ends() {
    let input = format!("[\"{}{}\\q and so on and on\"]", "a".repeat(100), "é".repeat(100));
    let shown = format!("1 | [\"{}...{}\\q and so on...", "a".repeat(29), "é".repeat(28));
    assert_eq!(drawn(&input), [shown, format!("  |  {}", "^".repeat(63))]);
}

#[test]
fn a_line_break_goes_by_its_name_and_is_not_drawn() {
    let input = "a = # c\r\n";
    let expected = "error: unexpected end of line; expected a value\n --> my.ini:1:9\n  |\n\
                    1 | a = # c\n  |        ^";
    assert_eq!(settings::File::recognize(input).unwrap_err().render_in("my.ini", input), expected);
}

#[test]
fn an_edit_names_the_outermost_label_that_its_token_fills() {
    let repair = settings::File::parser().repair("a =\nb = c\nd 1\n").unwrap();
    let messages: Vec<_> = repair.edits().iter().map(|edit| edit.message()).collect();
    assert_eq!(messages, ["expected a value", r#"unexpected "c"; try a value"#, r#"missing "=""#]);
    assert!(matches!(repair.edits()[0].token(), Some("INT" | "a string")));
}

#[test]
fn an_action_chooses_its_span_and_its_error_comes_back() {
    let error = settings::File::parse("a = 1\nb = 300\n").unwrap_err();
    assert_eq!((error.kind(), error.span(), error.line_col()), (ErrorKind::Action, 12..13, (2, 7)));
    assert_eq!(error.message(), "number too large to fit in target type");
    assert!(error.into_source().unwrap().is::<ParseIntError>());
}

#[test]
fn a_span_of_ones_own_is_cut_to_the_input() {
    for ((start, end), cut) in [((1, 9), 1..3), ((7, 9), 3..3), ((2, 1), 2..2), ((2, 3), 2..3)] {
        let error = Error::new("aé", start..end, "mine");
        assert_eq!(error.span(), cut);
        assert!(error.render("aé").starts_with("error: mine\n --> line 1"));
    }
}

#[test]
fn a_comment_that_goes_wrong_is_not_blamed_on_an_operator() {
    cfg_cyk::grammar! { mod g; skip r"\s+|/\*[^*]*\*/"; pub S = "a" ("," "a" "/" "a")? "by"i; }
    let message = g::S::recognize("a /* b").unwrap_err().message();
    assert_eq!(message, "unexpected end of input in a comment");
    assert_eq!(g::S::parser().repair("a").unwrap().edits()[0].message(), r#"missing "by""#);
}

#[test]
fn a_token_may_go_wrong_right_after_its_quote() {
    cfg_cyk::grammar! { mod g; token TEXT = "'[a-z]*'"; pub S = TEXT; }
    let error = g::S::recognize("'é'").unwrap_err();
    assert_eq!((error.message(), error.span()), (r#"unexpected "é" in TEXT"#.into(), 0..3));
}

#[test]
fn a_token_with_a_backreference_is_blamed_at_its_opener() {
    cfg_cyk::grammar! { mod g; token HERE = r"(?s)<<([A-Z]+)\n.*?\n\1"; pub S = HERE; }
    let error = g::S::recognize("<<E\nfoo\n").unwrap_err();
    assert_eq!((error.message(), error.span()), ("unclosed or malformed HERE".into(), 0..4));
}

#[test]
fn the_caret_stays_after_a_final_line_end_that_the_rules_have_read() {
    cfg_cyk::grammar! { mod reads; token NL = r"\n"; pub S = "a" NL NL; }
    cfg_cyk::grammar! { mod skips; skip r"\n"; pub S = "a" "b"; }
    let drawn = |error: cfg_cyk::Error| error.render("a\n");
    assert!(drawn(reads::S::recognize("a\n").unwrap_err()).contains("--> line 2, column 1"));
    assert!(drawn(skips::S::recognize("a\n").unwrap_err()).contains("--> line 1, column 2"));
}

#[test]
fn a_bracket_that_is_left_open_on_an_earlier_line_is_named() {
    cfg_cyk::grammar! { mod g; skip r"\s+"; pub S = Item*; Item = "a" | "(" Item* ")" | "[" S "]"; }
    for kernel in cfg_cyk::Kernel::ALL {
        let note = |input: &str| {
            let drawn = g::S::parser().kernel(kernel).recognize(input).unwrap_err().render(input);
            drawn
                .split_once("\nnote: what is not closed starts at ")
                .map(|(_, note)| note.to_owned())
        };
        assert_eq!(note("a (a (a)\n(a)\n").unwrap(), "line 1, column 3");
        assert_eq!(note("(\n [a ()\n a").unwrap(), "line 2, column 2");
        assert_eq!([note("a\n(a\n"), note("(\n]")], [None, None]);
    }
}

cfg_cyk::grammar! {
    mod strings;
    skip r"\s+";
    token NAME = "[a-z]+";
    #[label("a string")]
    token STRING = r#""([^"\\]|\\n)*""#;
    pub List = STRING "=" Value ++ ",";
    #[label("a value")]
    Value = NAME | STRING | Pair;
    Pair = STRING ":" NAME;
    pub Either = STRING "!" | Value;
}

#[test]
fn a_broken_token_keeps_its_label_and_says_on_which_line_it_broke() {
    let message = strings::Either::recognize("\"ab").unwrap_err().message();
    assert_eq!(message, "unexpected end of input in a string");
    let input = "\"one\ntwo\nth\\qree\"";
    let drawn = strings::Either::recognize(input).unwrap_err().render(input);
    assert!(drawn.ends_with("^^^^\nnote: the fault is at line 3, column 4"), "{drawn}");
}

#[test]
fn a_broken_token_is_one_edit() {
    for padding in [String::new(), "a, ".repeat(500)] {
        for (broken, after, message) in [
            (r#""hello big world"#, " ", "unexpected end of input in a string"),
            (r#""b\q c d\z e""#, ", f", r#"unexpected "q" in a string"#),
        ] {
            let input = format!(r#""k" = {padding}{broken}{after}"#);
            let repair = strings::List::parser().repair(&input[..]).unwrap();
            let edits = repair.edits().iter().map(|edit| (&input[edit.span()], edit.message()));
            assert_eq!(edits.collect::<Vec<_>>(), [(broken, message.to_owned())]);
        }
    }
}

#[test]
fn a_cut_list_keeps_what_ends_a_phrase_and_a_repair_prefers_a_separator() {
    cfg_cyk::grammar! {
        mod g;
        pub S = "(" E ++ "," ")";
        E = "1" ("!" | "#" | "$" | "%" | "&" | "*" | "+" | "-" | "/" | "<" | "=" | ">") "1" | "1";
    }
    let message = g::S::recognize("(1").unwrap_err().message();
    assert!(message.contains(r#"expected ")", ",", "!", "#), "{message}");
    assert_eq!(g::S::parser().repair("(1+11+1)").unwrap().text(), "(1+1,1+1)");
}
