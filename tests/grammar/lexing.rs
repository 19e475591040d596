//! The lexing rule, clause by clause.

use cfg_cyk::grammar;

#[test]
fn without_tokens_nothing_is_greedy() {
    grammar! { mod g; pub S = "a"* "ab" | "a" "c"; }
    assert_eq!(g::S::parse("aaab").unwrap().to_string(), r#"(S "a" "a" "ab")"#);
    assert!(g::S::recognize("ac").is_ok());
}

#[test]
fn the_longest_match_wins() {
    grammar! {
        mod g;
        skip " +";
        token NUM = "[0-9]+";
        pub S -> Vec<&'input str> = (NUM | "=" | "==")*;
    }
    assert_eq!(g::S::parse("12===3 4").unwrap(), ["12", "==", "=", "3", "4"]);
}

#[test]
fn only_tokens_that_the_parser_can_take_compete() {
    grammar! {
        mod g;
        skip " +";
        token NAME = "[a-z]+";
        pub S = Type "=" NAME ">>" NAME;
        Type = NAME ("<" Type ">")?;
    }
    let expected = r#"(S (Type "a" "<" (Type "b" "<" (Type "c") ">") ">") "=" "x" ">>" "y")"#;
    assert_eq!(g::S::parse("a<b<c>>= x>>y").unwrap().to_string(), expected);
    assert!(g::S::recognize("a = x > > y").is_err());
}

#[test]
fn a_token_beats_a_skip_of_the_same_length_but_not_a_longer_one() {
    grammar! {
        mod g;
        skip "[ \n]";
        skip "//.*";
        pub S -> Vec<&'input str> = ("x" | "/" | "\n")*;
    }
    assert_eq!(g::S::parse("x / x// x\nx").unwrap(), ["x", "/", "x", "\n", "x"]);
}

#[test]
fn a_literal_beats_a_regex_and_regexes_that_tie_are_all_tried() {
    grammar! {
        mod g;
        skip " +";
        token NAME = "[a-z]+";
        token HEX = "[0-9a-f]+";
        pub S -> u8 = NAME "!" { 1 } | HEX "?" { 2 } | "add" "." { 3 };
    }
    assert_eq!(["bad!", "bad?", "add."].map(|input| g::S::parse(input).unwrap()), [1, 2, 3]);
    assert!(g::S::recognize("add!").is_err());
}

#[test]
fn a_keyword_ends_at_a_word_boundary_and_is_a_name_where_it_is_not_expected() {
    grammar! {
        mod g;
        skip " +";
        token NAME = "[a-z]+";
        pub S -> &'input str = "let" NAME;
    }
    assert_eq!(g::S::parse("let x").unwrap(), "x");
    assert_eq!(g::S::parse("let let").unwrap(), "let");
    assert!(g::S::recognize("letx").is_err());
}

#[test]
fn a_reserved_word_is_never_a_name() {
    grammar! {
        mod g;
        skip " +";
        token NAME = "[a-z]+";
        reserved "let" "goto";
        pub S -> &'input str = "let" NAME;
    }
    assert_eq!(g::S::parse("let letter").unwrap(), "letter");
    assert_eq!(g::S::parse("let let").unwrap_err().span(), 4..7);
    assert_eq!(g::S::parse("let goto").unwrap_err().span(), 4..8);
}

#[test]
fn a_soft_keyword_is_read_both_ways() {
    grammar! {
        mod g;
        skip " +";
        token NAME = "[a-z]+";
        soft "match";
        pub S -> u8 = "match" NAME { 1 } | "loop" NAME { 2 } | NAME "=" NAME { 3 };
    }
    assert_eq!(g::S::parse("match x").unwrap(), 1);
    assert_eq!(g::S::parse("match = x").unwrap(), 3);
    assert!(g::S::recognize("loop = x").is_err());
}

grammar! {
    mod lisp;
    skip r"\s+|#.*";
    skip nested "#|" "|#";
    token DOC = r"#\|![^|]*\|#";
    token ATOM = "[a-z]+";
    pub List -> Vec<&'input str> = "(" Item* ")";
    Item -> &'input str = ATOM | DOC | "|";
}

#[test]
fn comments_nest_and_beat_other_skips_but_not_a_token_as_long() {
    let items = |text| lisp::List::parse(text).unwrap();
    assert_eq!(items("(a #| b #| é |# c |# d)"), ["a", "d"]);
    assert_eq!(items("#||#(a#|#||##||#|#b # c\n|)#|)|#"), ["a", "b", "|"]);
    assert_eq!(items("(#|! doc |# a)"), ["#|! doc |#", "a"]);
    assert_eq!(items("#|! no item can stand here |#(a)"), ["a"]);
    let deep = format!("(a {}{} b)", "#|".repeat(100_000), "|#".repeat(100_000));
    assert_eq!(lisp::List::parse(&deep).unwrap(), ["a", "b"]);
}

#[test]
fn a_comment_that_is_never_closed_is_one_error() {
    let source = "(a) #| b #| c |# (d)";
    let error = lisp::List::recognize(source).unwrap_err();
    assert_eq!(error.span(), 4..source.len());
    assert_eq!(error.message(), r##"unclosed comment "#| b #| c |# (d)""##);
    let repair = lisp::List::parser().repair(source).unwrap();
    assert_eq!((repair.edits().len(), repair.text()), (1, "(a) "));
    let found: Result<Vec<_>, _> = lisp::List::parser().find(source).collect();
    assert_eq!(found.unwrap(), vec![0..3; 1]);
}

#[test]
fn an_empty_comment_keeps_generated_tokens_apart() {
    grammar! { mod g; skip nested "(*" "*)"; token NAME = "a+"; pub S = NAME NAME; }
    assert_eq!(g::S::parser().sentences().next().unwrap().unwrap(), "a(**)a");
}

#[test]
fn a_weak_token_loses_a_tie_but_only_to_a_token_that_can_stand_there() {
    grammar! {
        mod g;
        skip " +";
        token INT = "[0-9]+";
        #[weak]
        token SYMBOL = "[a-z0-9]+";
        #[unambiguous]
        pub S -> Vec<u8> = Atom*;
        Atom -> u8 = SYMBOL { 0 } | INT { 1 } | "'" SYMBOL { 2 };
    }
    assert_eq!(g::S::parse("a 12 1a '12").unwrap(), [0, 1, 0, 2]);
}

#[test]
fn all_keywords_can_be_reserved_at_once_and_then_end_at_a_boundary() {
    grammar! {
        mod g;
        skip " +";
        token NAME = "[A-Za-z.]+";
        reserved keywords;
        reserved "limit"i ".";
        soft "all";
        pub S = "select"i "all"? (NAME | "#t")+ "from"i NAME;
    }
    for sentence in ["select all from t", "SELECT a #t fromage FROM a.b"] {
        assert_eq!(g::S::recognize(sentence), Ok(()));
    }
    for (text, span) in [
        ("select FROM from t", 7..11),
        ("select Limit", 7..12),
        ("select .", 7..8),
        ("select #true", 7..12),
    ] {
        assert_eq!(g::S::recognize(text).unwrap_err().span(), span, "{text}");
    }
}

#[test]
fn a_block_comment_ends_at_its_first_closer_and_is_never_an_operator() {
    grammar! { mod g; skip " +"; skip block "/*" "*/"; pub S -> Vec<char> = ['a'..='z'] ++ "/"; }
    assert_eq!(g::S::parse("a /* /* \n */ / b /*/ */").unwrap(), ['a', 'b']);
    assert!(g::S::parse("a /* b").unwrap_err().message().starts_with("unclosed comment"));
    assert_eq!(g::S::parser().repair("a /* b c d").unwrap().text(), "a ");
}

#[test]
fn only_a_token_that_always_begins_with_the_opener_beats_a_comment() {
    grammar! {
        mod g;
        skip " +";
        skip nested "#|" "|#";
        #[weak]
        token SYMBOL = "[^ ]+";
        token DOC = r"#\|!+\|#|#\|\?\|#";
        token EITHER = r"#\|=\|#|=";
        pub S -> Vec<&'input str> = (SYMBOL | DOC | EITHER)*;
    }
    assert_eq!(g::S::parse("#|old|#a #|=|# #|?|# #b").unwrap(), ["a", "#|?|#", "#b"]);
}
