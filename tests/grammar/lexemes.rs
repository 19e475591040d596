//! The user's own tokens, with their spans in the source.

use std::ops::Range;

use cfg_cyk::{ErrorKind, Lexeme, Spanned};

#[derive(Debug)]
enum Token {
    Number(u8),
    Other,
}

fn tokens(source: &str) -> impl Iterator<Item = (Result<Token, ()>, Range<usize>)> {
    source.split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - source.as_ptr().addr();
        let token = word.parse().map_or(Token::Other, Token::Number);
        (word.is_ascii().then_some(token).ok_or(()), start..start + word.len())
    })
}

fn lex(source: &str) -> Vec<Lexeme<'_, Token>> {
    Lexeme::try_all(source, tokens(source)).unwrap()
}

cfg_cyk::grammar! {
    #[ast] mod lists;
    input spanned [Token];
    token NUM -> u8 = Token::Number(value) => *value;

    pub List -> Vec<(u8, Range<usize>)> = "list"i "[" items:Item ** "," "]" { items };
    Item -> (u8, Range<usize>) = one:NUM "/" other:NUM span:@ {
        if one == 0 {
            return Err(Spanned::new(span.start..span.start + 1, "nothing to share"));
        }
        (one.checked_div(other).ok_or("division by zero")?, span)
    };
}

#[test]
fn spans_are_bytes_of_the_source() {
    let lexemes = lex("LIST [ 10 / 2 ,\n 9 / 3 ]");
    assert_eq!(lists::List::parse(&lexemes).unwrap(), [(5, 7..13), (3, 17..22)]);
    let tree = lists::List::tree(&lexemes).unwrap();
    let item = lists::ast::List::cast(tree.root()).unwrap().items().last().unwrap();
    assert_eq!((item.span(), item.text().len(), item.other().span()), (17..22, 3, 21..22));
    assert_eq!(tree.skipped().count() + tree.root().comments_after().count(), 0);
}

#[test]
fn errors_have_the_line_of_the_source() {
    for (source, span, message) in [
        ("list [\n 1 / ; ]", 12..13, r#"unexpected ";" at line 2, column 6; expected NUM"#),
        ("list [ 1 ", 8..8, r#"unexpected end of input at line 1, column 9; expected "/""#),
        ("", 0..0, r#"unexpected end of input at line 1, column 1; expected "list""#),
        ("list [\n\n4 / 0 ]", 8..13, "division by zero at line 3, column 1"),
        ("list [ 0 / 4 ]", 7..8, "nothing to share at line 1, column 8"),
    ] {
        let error = lists::List::parse(&lex(source)).unwrap_err();
        assert_eq!((error.span(), &*error.to_string()), (span, message));
    }
    let source = "list [\n 1 / ;; ]";
    let drawn = lists::List::recognize(&lex(source)).unwrap_err().render(source);
    assert!(drawn.ends_with("2 |  1 / ;; ]\n  |      ^^"), "{drawn}");

    let error = Lexeme::try_all("list é", tokens("list é")).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Syntax, 5..7));
}

#[test]
fn edits_are_in_bytes_too() {
    let lexemes = lex("list [ [ 10 / 2   30 / 4 ]");
    let repair = lists::List::parser().repair(&lexemes[..]).unwrap();
    let edits: Vec<_> = repair.edits().iter().map(|it| (it.span().len(), it.message())).collect();
    assert_eq!(edits, [(1, r#"unexpected "[""#.to_owned()), (0, r#"missing ",""#.to_owned())]);
    assert_eq!(repair.edits()[1].span(), 15..15);
}

/// It is enough that this compiles.
fn _trees_are_covariant<'a>(
    tree: cfg_cyk::Tree<'a, lists::Kind, [&'static str]>,
) -> cfg_cyk::Tree<'a, lists::Kind, [&'a str]> {
    tree
}

cfg_cyk::grammar! {
    mod totals;
    input spanned [Token];
    context total: u8;
    token NUM -> u8 = Token::Number(value) => *value;

    pub Totals -> Vec<u8> = Total*;
    Total -> u8 = value:NUM { *total += value; *total };
}

#[test]
fn an_action_with_a_context_takes_the_value_of_its_only_token() {
    assert_eq!(totals::Totals::parse(&lex("1 2 4"), &mut 0).unwrap(), [1, 3, 7]);
}
