//! The checks around a repair under an ANTLR lexer.
//!
//! The search takes the tokens of the input as they were read, and a new token as it is read alone.
//! But there an edit may change the mode, and with it every later token.

use cfg_engine::ids::ClassId;
use cfg_engine::lexer::{AnyScanner, Scanner, Token};
use cfg_engine::tables::LexerTables;

/// Where in `text` the first empty token is. From there on, positions are not those of the text.
#[inline]
pub(super) fn first_empty_token(lexer: &LexerTables, text: &[u8]) -> Option<u32> {
    let mut scanner = AnyScanner::new(lexer, text);
    let mut token = scanner.scan(0);
    while token.class != ClassId::END {
        if scanner.span(token.start, token.end).is_empty() {
            return Some(token.start);
        }
        token = scanner.scan_after(token);
    }
    None
}

/// Where `text` first fails to be read as `tokens`.
#[inline]
pub(super) fn first_misreading(lexer: &LexerTables, text: &[u8], tokens: &[Token]) -> Option<u32> {
    let (mut scanner, mut position) = (AnyScanner::new(lexer, text), 0);
    for &token in tokens {
        if scanner.scan(position) != token || scanner.span(token.start, token.end).is_empty() {
            return Some(position);
        }
        position = token.end;
    }
    (scanner.scan(position).class != ClassId::END).then_some(position)
}
