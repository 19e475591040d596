//! A parser over the tokens of another lexer, here `logos`. It reads settings:
//! `cargo run --example tokens -- 'port = 8080; hosts = ["a", "b"];'`.

use std::ops::Range;
use std::process::ExitCode;

use logos::Logos;

#[derive(Logos, Debug)]
#[logos(skip r"\s+")]
enum Token<'source> {
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[regex("[a-z_]+")]
    Name(&'source str),
    #[regex("-?[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
    #[regex(r#""[^"]*""#, |lexer| lexer.slice().trim_matches('"'))]
    Text(&'source str),
}

#[derive(Debug, PartialEq)]
enum Value<'source> {
    Number(i64),
    Text(&'source str),
    List(Vec<Value<'source>>),
}

cfg_cyk::grammar! {
    mod settings;

    input [Token<'input>];
    token "=" = Token::Equals;
    token "," = Token::Comma;
    token ";" = Token::Semicolon;
    token "[" = Token::Open;
    token "]" = Token::Close;
    token NAME -> &'input str = Token::Name(name) => *name;
    token NUMBER -> i64 = Token::Number(number) => *number;
    token TEXT -> &'input str = Token::Text(text) => *text;

    pub File -> Vec<(&'input str, Value<'input>)> = (NAME "=" Setting ";")*;

    Setting -> Value<'input> = Scalar | "[" items:Scalar ** "," "]" { Value::List(items) };
    Scalar -> Value<'input> = number:NUMBER { Value::Number(number) } | text:TEXT { Value::Text(text) };
}

/// What went wrong, and at which bytes of the source.
type Problem = (String, Range<usize>);

fn read(source: &str) -> Result<Vec<(&str, Value<'_>)>, Problem> {
    let (mut tokens, mut spans) = (Vec::new(), Vec::new());
    for (token, span) in Token::lexer(source).spanned() {
        tokens.push(token.map_err(|()| ("not a token".to_owned(), span.clone()))?);
        spans.push(span);
    }
    // The values borrow from the source, so they outlive `tokens`. Errors count in tokens.
    settings::File::parse(&tokens).map_err(|error| {
        let span = spans.get(error.span().start).cloned();
        (error.message(), span.unwrap_or(source.len()..source.len()))
    })
}

fn main() -> ExitCode {
    let Some(source) = std::env::args().nth(1) else {
        eprintln!("usage: tokens 'name = value; ...'");
        return ExitCode::from(2);
    };
    match read(&source) {
        Ok(settings) => {
            for (name, value) in settings {
                println!("{name}: {value:?}");
            }
            ExitCode::SUCCESS
        }
        Err((message, span)) => {
            eprintln!("error at bytes {span:?}: {message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn settings_are_read_in_order() {
    let hosts = Value::List(vec![Value::Text("a"), Value::Text("b")]);
    let expected = vec![("port", Value::Number(8080)), ("hosts", hosts)];
    assert_eq!(read(r#"port = 8080; hosts = ["a", "b"];"#), Ok(expected));
}

#[test]
fn errors_are_mapped_back_to_bytes() {
    assert_eq!(read("port = 80 80;").unwrap_err().1, 10..12);
    assert_eq!(read("port = 80").unwrap_err().1, 9..9);
}
