//! The words of a syntax error.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::render::is_continuation;
use crate::results::input::Quoted;
use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::lexer::{Scanner, Source, TextScanner, Token};
use cfg_engine::tables::{Lexing, Tables};
use cfg_engine::util::sort::sort_by_key;

/// The most bytes of a token that a message quotes.
const MAX_QUOTED: usize = 40;
/// The most expected names that a message lists.
pub(super) const MAX_LISTED: usize = 12;

/// Names the token that cannot be taken. `text` is the input, unless that is the user's tokens.
pub(super) fn unexpected(tables: &Tables, text: Option<&[u8]>, found: Token) -> String {
    if found.class == ClassId::END {
        return "unexpected end of input".into();
    }
    let terminal = tables.lexer.terminals_of(found.class).next();
    let name = terminal.map(|terminal| tables.names.terminals.get(terminal.index()));
    let Some(bytes) = text else { return format!("unexpected {}", name.unwrap_or("token")) };
    let (start, end) = (found.start as usize, found.end as usize);
    let what = match name {
        None if tables.lexer.lexing() == Lexing::Words => "unknown word",
        None if is_unclosed_comment(tables, bytes, found) => "unclosed comment",
        // A name says more than blanks in quotes.
        Some(name)
            if bytes[start..end].trim_ascii().is_empty() && !name.starts_with(['"', '[']) =>
        {
            return format!("unexpected {name}");
        }
        _ => "unexpected",
    };
    quoted(what, &bytes[start..end])
}

/// Blames the skipped text before `found`, if a token that is `expected` stands there. That is then
/// of another skip scope.
pub(super) fn misplaced_skip(
    tables: &Tables,
    bytes: &[u8],
    found: Token,
    expected: &[TerminalId],
) -> Option<String> {
    let (lexer, names) = (&tables.lexer, &tables.names.terminals);
    if !lexer.scopes.exist() {
        return None;
    }
    let mut scanner = TextScanner::new(lexer, bytes);
    let mut token = Some(scanner.scan(found.start));
    while let Some(reading) = token.filter(|token| token.start == found.start) {
        for &wanted in expected {
            if lexer.terminals.position(reading.class.index(), wanted.0).is_some() {
                let name = plain(names.get(wanted.index()));
                return Some(format!("the text before this {name} cannot be skipped here"));
            }
        }
        token = scanner.rescan(reading);
    }
    None
}

/// Whether a line end is always a token for the rules: no skip and no layout takes it.
pub(super) fn reads_line_ends(tables: &Tables) -> bool {
    let lexer = &tables.lexer;
    #[cfg(feature = "antlr")]
    if lexer.modal.exist() {
        return cfg_engine::lexer::ModalScanner::new(lexer, b"\n").scan(0).class != ClassId::END;
    }
    !lexer.layout.exists() && TextScanner::new(lexer, b"\n").scan(0).class != ClassId::END
}

pub(super) fn is_unclosed_comment(tables: &Tables, bytes: &[u8], found: Token) -> bool {
    let source = Source { tables: &tables.lexer, bytes };
    found.class == ClassId::UNKNOWN && source.comment(found.start as usize).is_some()
}

pub(super) fn quoted(what: &str, token: &[u8]) -> String {
    if token.len() <= MAX_QUOTED {
        return format!("{what} {}", Quoted(token));
    }
    let cut = (MAX_QUOTED - 3..MAX_QUOTED).rfind(|&cut| !is_continuation(token[cut]));
    format!("{what} {}...", Quoted(&token[..cut.unwrap_or(MAX_QUOTED)]))
}

/// Says that a token or a label is missing.
#[inline]
pub(super) fn missing(name: &str) -> String {
    let is_phrase = name.starts_with(char::is_lowercase) && name.contains(' ');
    format!("{} {}", if is_phrase { "expected" } else { "missing" }, plain(name))
}

/// Drops the `i` from a literal that ignores case, which would only puzzle the reader of an error.
fn plain(name: &str) -> &str {
    name.strip_suffix('i').filter(|name| name.starts_with('"')).unwrap_or(name)
}

/// Displays as its opening words and the names, or as nothing if there are no names. If they are
/// too many, those of the second list come first.
pub(super) struct NameList<'a>(
    pub(super) &'static str,
    pub(super) &'a [String],
    pub(super) &'a [String],
);

impl fmt::Display for NameList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = if self.1.len() > MAX_LISTED { MAX_LISTED - 2 } else { self.1.len() };
        let mut names: Vec<&str> = self.1.iter().map(String::as_str).collect();
        if listed < names.len() {
            // Labels and named tokens say most, then what ends a phrase, and operators least.
            sort_by_key(&mut names, |name| match name.strip_prefix('"') {
                None => 0,
                Some(")\"" | "]\"" | "}\"" | ",\"" | ";\"") => 1,
                Some(literal) if literal.starts_with(char::is_alphabetic) => 2,
                Some(_) => 3,
            });
            sort_by_key(&mut names, |name| !self.2.iter().any(|first| first == name));
        }
        for (index, name) in names[..listed].iter().enumerate() {
            let before = match index {
                0 => self.0,
                _ if index + 1 == names.len() => " or ",
                _ => ", ",
            };
            write!(f, "{before}{}", plain(name))?;
        }
        match self.1.len() - listed {
            0 => Ok(()),
            others => write!(f, " or one of {others} others"),
        }
    }
}
