//! A parser over the tokens of another lexer, here `logos`. It reads settings:
//! `cargo run --example tokens -- 'port = 8080; hosts = ["a", "b"];'`.

use std::process::ExitCode;

use cfg_cyk::{Error, Lexeme};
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

    // A literal such as "=" needs no declaration: it matches the token with that text.
    input spanned [Token<'input>];
    token NAME -> &'input str = Token::Name(name) => *name;
    token NUMBER -> i64 = Token::Number(number) => *number;
    token TEXT -> &'input str = Token::Text(text) => *text;

    pub File -> Vec<(&'input str, Value<'input>)> = (NAME "=" Setting ";")*;

    Setting -> Value<'input> = Scalar | "[" items:Scalar ** "," "]" { Value::List(items) };
    Scalar -> Value<'input> = number:NUMBER { Value::Number(number) } | text:TEXT { Value::Text(text) };
}

fn read(source: &str) -> Result<Vec<(&str, Value<'_>)>, Error> {
    let lexemes = Lexeme::try_all(source, Token::lexer(source).spanned())?;
    // The values borrow from the source, so they outlive `lexemes`.
    settings::File::parse(&lexemes)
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
        Err(error) => {
            eprintln!("{}", error.render(&source));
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
fn errors_are_in_bytes_of_the_source() {
    assert_eq!(read("port = 80 80;").unwrap_err().span(), 10..12);
    assert_eq!(read("port = 80").unwrap_err().span(), 9..9);
    assert_eq!(read("port =\n?").unwrap_err().line_col(), (2, 1));
}
