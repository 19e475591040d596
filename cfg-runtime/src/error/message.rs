//! The words of a syntax error.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::render::is_continuation;
use crate::ids::ClassId;
use crate::input::Quoted;
use crate::lex::{Source, Token};
use crate::tables::{Lexing, Tables};

/// The most bytes of a token that a message quotes.
const MAX_QUOTED: usize = 40;
/// The most expected names that a message lists.
const MAX_LISTED: usize = 12;

/// Names the token that cannot be taken. `text` is the input, unless that is the user's tokens.
pub(super) fn unexpected(tables: &Tables, text: Option<&[u8]>, found: Token) -> String {
    if found.class == ClassId::END {
        return "unexpected end of input".into();
    }
    let Some(bytes) = text else {
        let terminal = tables.lexer.terminals_of(found.class).next();
        let name =
            terminal.map_or("token", |terminal| tables.names.terminals.get(terminal.index()));
        return format!("unexpected {name}");
    };
    let what = match (found.class, tables.lexer.lexing()) {
        (ClassId::UNKNOWN, Lexing::Words) => "unknown word",
        _ if unclosed_comment(tables, bytes, found) => "unclosed comment",
        _ => "unexpected",
    };
    quoted(what, &bytes[found.start as usize..found.end as usize])
}

fn unclosed_comment(tables: &Tables, bytes: &[u8], found: Token) -> bool {
    let source = Source { tables: &tables.lexer, bytes };
    found.class == ClassId::UNKNOWN && source.comment(found.start as usize).is_some()
}

/// Names the token that `found` begins and that then goes wrong, if there is one. Of a string with
/// a bad escape, the opening quote alone would not explain the error.
pub(super) fn broken_token(tables: &Tables, bytes: &[u8], found: Token) -> Option<String> {
    let is_unknown =
        found.class == ClassId::UNKNOWN && tables.lexer.lexing() == Lexing::LongestMatch;
    let (source, start) = (Source { tables: &tables.lexer, bytes }, found.start as usize);
    let viable =
        is_unknown.then(|| source.viable_end(start)).filter(|&end| end > found.end as usize)?;
    Some(match viable == bytes.len() {
        true => quoted("unfinished token", &bytes[start..]),
        false => quoted("malformed token", &bytes[start..source.unit_end(viable)]),
    })
}

fn quoted(what: &str, token: &[u8]) -> String {
    if token.len() <= MAX_QUOTED {
        return format!("{what} {}", Quoted(token));
    }
    let cut = (MAX_QUOTED - 3..MAX_QUOTED).rfind(|&cut| !is_continuation(token[cut]));
    format!("{what} {}...", Quoted(&token[..cut.unwrap_or(MAX_QUOTED)]))
}

/// Displays as the end of a message, or as nothing if nothing is expected.
pub(super) struct Expected<'a>(pub(super) &'a [String]);

impl fmt::Display for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = if self.0.len() > MAX_LISTED { MAX_LISTED - 2 } else { self.0.len() };
        let mut names: Vec<&str> = self.0.iter().map(String::as_str).collect();
        if listed < names.len() {
            // Labels and named tokens say most, and punctuation least.
            names.sort_by_key(|name| (name.starts_with('"'), !name.contains(char::is_alphabetic)));
        }
        for (index, name) in names[..listed].iter().enumerate() {
            let before = match index {
                0 => "; expected ",
                _ if index + 1 == names.len() => " or ",
                _ => ", ",
            };
            // That case is ignored is the grammar's business, not the reader's.
            let plain = name.strip_suffix('i').filter(|name| name.starts_with('"'));
            write!(f, "{before}{}", plain.unwrap_or(name))?;
        }
        match self.0.len() - listed {
            0 => Ok(()),
            others => write!(f, " or one of {others} others"),
        }
    }
}
