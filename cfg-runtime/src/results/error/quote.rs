//! Finds a quote that was left open on an earlier line than its error.
//!
//! Such a string runs on to the quote that was meant to open the next one. From there, strings and code
//! have changed places, and the error shows in what was meant as a string.

use super::render::line_start;
use cfg_engine::lexer::{Scanner, TextScanner};
use cfg_engine::tables::{LexerTables, Lexing};

/// How far on either side of an error it looks, in bytes.
const MAX_DISTANCE: usize = 1 << 14;

/// Where the quote is, if the `error` lies between two quotes of its line, and the first of those
/// closes one that has no partner on its own line.
pub(super) fn left_open(lexer: &LexerTables, text: &[u8], error: usize) -> Option<usize> {
    let floor = error.saturating_sub(MAX_DISTANCE);
    let line = floor + line_start(&text[floor..error]);
    let limit = text.len().min(error + MAX_DISTANCE);
    let end = (error..limit).find(|&at| text[at] == b'\n').unwrap_or(limit);
    for quote in *b"\"'`" {
        // The last quote between two places, if their number is odd.
        let odd = |from: usize, to: usize| {
            let mut open = None;
            for at in from..to {
                if text[at] == quote && (at == 0 || text[at - 1] != b'\\') {
                    open = open.xor(Some(at));
                }
            }
            open
        };
        if odd(line, error).is_none() || odd(line, end).is_some() {
            continue;
        }
        // Only a token can be checked. Over characters or in a skip scope, a string is a rule.
        let is_rule = lexer.scopes.exist() || lexer.lexing() == Lexing::Units;
        let mut next = line;
        while next > floor {
            let start = floor + line_start(&text[floor..next - 1]);
            let runs_on = |opener: usize| {
                TextScanner::new(lexer, text).scan(opener as u32).end as usize > line
            };
            match odd(start, next) {
                Some(opener) if is_rule || runs_on(opener) => return Some(opener),
                Some(_) => break,
                None => next = start,
            }
        }
    }
    None
}
