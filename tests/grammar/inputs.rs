//! `input bytes`, `input words` and `input [Tok]`.

use std::ops::Range;

use cfg_cyk::{EditKind, ErrorKind, grammar};

#[test]
fn bytes_need_not_be_text() {
    grammar! {
        mod g;
        input bytes;
        pub S -> (&'input [u8], u8, Vec<u8>) =
            magic:b"\x89P" "NG" high:[0x80..=0xFF] rest:[^ b'\0']* b"\0" { (magic, high, rest) };
    }
    assert_eq!(
        g::S::parse(b"\x89PNG\xFF\xC3a\0").unwrap(),
        (&b"\x89P"[..], 0xFF, vec![0xC3, b'a'])
    );
    assert_eq!(g::S::parse(b"\x89PNG\x7F\0").unwrap_err().span(), 4..5);
}

#[test]
fn bytes_may_have_tokens() {
    grammar! {
        mod g;
        input bytes;
        skip " +";
        token FIELD = r"(?-u)[a-z\x80-\xFF]+";
        pub S -> Vec<&'input [u8]> = FIELD ** ",";
    }
    assert_eq!(g::S::parse(b"ab , \xFE\xFF").unwrap(), [b"ab", b"\xFE\xFF"]);
}

#[test]
fn words_are_whole() {
    grammar! {
        mod g;
        input words;
        pub S -> (&'input str, &'input str) = who:Phrase verb:("sleeps" | "is") { (who, verb) };
        Phrase = "the"i "old"* "cat";
    }
    assert_eq!(g::S::parse(" The old\tcat\nsleeps ").unwrap(), ("The old\tcat", "sleeps"));
    assert_eq!(g::S::parse("the cats is").unwrap_err().span(), 4..8);
    assert!(g::S::parse("thecat is").is_err());
}

#[derive(Debug, PartialEq)]
enum Tok<'a> {
    Plus,
    Num(i64),
    Name(&'a str),
    Text(String),
}

grammar! {
    mod tokens;
    input [Tok<'input>];
    token "+" = Tok::Plus;
    token NUM -> i64 = Tok::Num(n) => *n;
    token BYTE -> u8 = Tok::Num(n) if *n >= 0 => u8::try_from(*n)?;
    token "let" = Tok::Name("let");
    token NAME -> &'input str = Tok::Name(name) => *name;
    token TEXT -> &'tokens str = Tok::Text(text) => text.as_str();

    pub Sum -> i64 = terms:NUM ++ "+" { terms.iter().sum() };
    pub Let -> (&'input str, u8, Range<usize>) = "let" name:NAME n:Byte { (name, n.0, n.1) };
    Byte -> (u8, Range<usize>) = n:BYTE span:@ { (n, span) };
    pub Text -> &'tokens str = TEXT;
    pub Slice -> &'tokens [Tok<'input>] = "+" inner:$(NUM "+") NUM { inner };
}

#[test]
fn tokens_give_their_declared_values() {
    use Tok::{Num, Plus};
    assert_eq!(tokens::Sum::parse(&[Num(1), Plus, Num(-3), Plus, Num(7)]).unwrap(), 5);
    assert_eq!(tokens::Text::parse(&[Tok::Text("owned".into())]).unwrap(), "owned");
    assert_eq!(tokens::Slice::parse(&[Plus, Num(1), Plus, Num(2)]).unwrap(), [Num(1), Plus]);
}

#[test]
fn spans_count_tokens() {
    let error = tokens::Sum::parse(&[Tok::Num(1), Tok::Plus, Tok::Plus]).unwrap_err();
    assert_eq!(error.span(), 2..3);
    assert_eq!(error.expected(), ["NUM"]);
}

#[test]
fn a_token_is_every_terminal_whose_pattern_and_guard_it_meets() {
    let parse = |n| tokens::Let::parse(&[Tok::Name("let"), Tok::Name("let"), Tok::Num(n)]);
    assert_eq!(parse(9).unwrap(), ("let", 9, 2..3));
    assert_eq!(parse(-9).unwrap_err().kind(), ErrorKind::Syntax);
    let error = parse(256).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 2..3));
}

#[test]
fn values_that_borrow_the_source_outlive_the_tokens() {
    let source = String::from("x");
    let tokens = vec![Tok::Name("let"), Tok::Name(&source), Tok::Num(1)];
    let (name, ..) = tokens::Let::parse(&tokens).unwrap();
    drop(tokens);
    assert_eq!(name, "x");
}

#[test]
fn tokens_that_own_their_data_lend_it_as_the_input() {
    grammar! {
        mod g;
        input [(u8, String)];
        token KEY -> &'input str = (0 | 1, text) => text;
        token OTHER = (2.., _);
        pub S -> Vec<&'input str> = OTHER keys:KEY+ { keys };
    }
    let input = [(2, String::new()), (0, "a".into()), (1, "b".into())];
    assert_eq!(g::S::parse(&input).unwrap(), ["a", "b"]);
}

#[test]
fn a_repair_of_tokens_has_a_value_only_if_it_adds_none() {
    use Tok::{Name, Num, Plus};
    let input = [Num(1), Plus, Name("stray"), Num(2)];
    let repair = tokens::Sum::parser().repair(&input[..]).unwrap();
    assert_eq!((repair.edits()[0].kind(), repair.edits()[0].span()), (EditKind::Delete, 2..3));
    assert_eq!(tokens::Sum::eval(&repair.source_tree()), Ok(3));

    // A new token may lie at the end, where there is nothing to read, or before another token.
    for (input, at) in [(&[][..], 0), (&[Num(1), Plus, Name("stray"), Plus, Num(2)], 2)] {
        let repair = tokens::Sum::parser().repair(input).unwrap();
        assert_eq!(repair.edits()[0].token(), Some("NUM"));
        let error = tokens::Sum::eval(&repair.source_tree()).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Action, at..at));
        assert_eq!(error.message(), "`eval` has no value for the token that a repair added");
    }
}

#[test]
fn a_character_that_a_repair_adds_is_only_in_the_repaired_text() {
    grammar! { mod g; pub S -> char = "key" c:['0'..='9'] { c }; }
    for input in ["key", "ky0"] {
        let repair = g::S::parser().repair(input).unwrap();
        assert_eq!(g::S::eval(&repair.tree()), Ok('0'));
        assert_eq!(g::S::eval(&repair.source_tree()).unwrap_err().kind(), ErrorKind::Action);
    }
}

#[test]
fn tokens_can_be_completed_and_searched() {
    use Tok::{Name, Num, Plus};
    let next = tokens::Sum::parser().complete(&[Num(1)][..]).unwrap();
    assert!(next.is_sentence());
    assert!(next.tokens().iter().map(|token| token.name()).eq([r#""+""#]));

    let input = [Plus, Num(1), Plus, Num(2), Plus, Name("x"), Num(3)];
    let spans: Result<Vec<_>, _> = tokens::Sum::parser().find(&input[..]).collect();
    assert_eq!(spans, Ok(vec![1..4, 6..7]));
}
