//! Alphabets, written briefly, and what their scanners offer.

use std::iter;

use cfg_compiler::plain::{Alphabet, Lexing, Literal, Matcher, Terminal};
use cfg_compiler::tables::lexer;
use cfg_runtime::engine::ids::ClassId;
use cfg_runtime::engine::lexer::{Scanner, TextScanner, Token};
use cfg_runtime::engine::tables::LexerTables;

pub fn word(text: &str) -> Literal {
    Literal { bytes: text.into(), ignore_case: false }
}

pub fn terminal(name: &str, matcher: Matcher) -> Terminal {
    Terminal { name: name.to_owned(), matcher, is_weak: false, observed: false }
}

/// Each of `terminals` is `NAME=regex`, `'literal'` or `'literal'i`, and is named as written, up to
/// the `=`.
pub fn alphabet<T: AsRef<str>>(terminals: &[T], skips: &[&str]) -> Alphabet {
    let parse = |text: &T| {
        let text = text.as_ref();
        if let Some((literal, flag)) = text.strip_prefix('\'').and_then(|at| at.rsplit_once('\'')) {
            let literal = Literal { ignore_case: flag == "i", ..word(literal) };
            return terminal(text, Matcher::Literal(literal));
        }
        let (name, regex) = text.split_once('=').unwrap();
        terminal(name, Matcher::Regex(regex.to_owned()))
    };
    Alphabet {
        lexing: Lexing::LongestMatch,
        terminals: terminals.iter().map(parse).collect(),
        skips: skips.iter().map(|&skip| skip.to_owned()).collect(),
        ..Alphabet::default()
    }
}

pub fn tables(alphabet: &Alphabet) -> LexerTables {
    lexer::build(alphabet).unwrap_or_else(|errors| panic!("{}", errors[0]))
}

/// Every token that a parser which refuses them all is offered at `position`.
pub fn offers(scanner: &mut impl Scanner, position: usize) -> Vec<Token> {
    let first = scanner.scan(position as u32);
    iter::successors(Some(first), |&refused| scanner.rescan(refused)).collect()
}

fn show(alphabet: &Alphabet, tables: &LexerTables, input: &[u8], token: Token) -> String {
    let name =
        |id: cfg_runtime::engine::ids::TerminalId| alphabet.terminals[id.index()].name.as_str();
    let names: Vec<&str> = tables.terminals_of(token.class).map(name).collect();
    let text = String::from_utf8_lossy(&input[token.start as usize..token.end as usize]);
    match token.class {
        ClassId::END => "END".to_owned(),
        ClassId::UNKNOWN => format!("?:{text}"),
        _ if names.iter().all(|name| name.starts_with('\'')) => names.join("+"),
        _ => format!("{}:{text}", names.join("+")),
    }
}

/// The readings at the start of `input`, in order.
pub fn readings(alphabet: &Alphabet, input: impl AsRef<[u8]>) -> Vec<String> {
    let (tables, input) = (tables(alphabet), input.as_ref());
    let offers = offers(&mut TextScanner::new(&tables, input), 0);
    offers.into_iter().map(|token| show(alphabet, &tables, input, token)).collect()
}

/// The tokens of `input` for a parser that takes every first reading.
pub fn tokens(alphabet: &Alphabet, input: impl AsRef<[u8]>) -> Vec<String> {
    let (tables, input) = (tables(alphabet), input.as_ref());
    let mut scanner = TextScanner::new(|| &tables, input);
    iter::successors(Some(scanner.scan(0)), |token| Some(scanner.scan(token.end)))
        .take_while(|token| token.class != ClassId::END)
        .map(|token| show(alphabet, &tables, input, token))
        .collect()
}
