//! Tokens that begin well and then go wrong. Of a string with a bad escape, the opening quote alone
//! would not explain the error.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashSet;

use crate::engine::ids::TerminalId;
use crate::engine::lexer::{Source, Token};
use crate::engine::tables::{Accept, LexerTables, Lexing, Tables};
use crate::results::input::Quoted;

/// A skip, or a token that the parser could have taken, up to and with its fault.
pub(super) struct Broken {
    pub(super) fault: usize,
    pub(super) end: usize,
    pub(super) summary: String,
}

impl Broken {
    /// The one that begins with `found`, if any does and it `is_expected`.
    pub(super) fn at(
        tables: &Tables,
        bytes: &[u8],
        found: Token,
        is_expected: impl Fn(TerminalId) -> bool,
    ) -> Option<Self> {
        if tables.lexer.lexing() != Lexing::LongestMatch {
            return None;
        }
        let source = Source { tables: &tables.lexer, bytes };
        let (state, fault) = source.longest_run(found.start as usize);
        if fault <= found.end as usize {
            return None;
        }
        let outcomes = outcomes(&tables.lexer, state);
        let mut wanted = outcomes.iter().flatten().filter(|&&terminal| is_expected(terminal));
        let what = match (wanted.next(), wanted.next()) {
            (Some(only), None) => tables.names.terminals.get(only.index()),
            (Some(_), Some(_)) => "a token",
            (None, _) => outcomes.contains(&None).then_some("a comment")?,
        };
        let end = source.unit_end(fault).min(bytes.len());
        let summary = match &bytes[fault..end] {
            [] => format!("unexpected end of input in {what}"),
            b"\n" | b"\r" => format!("unexpected end of line in {what}"),
            unit => format!("unexpected {} in {what}", Quoted(unit)),
        };
        Some(Self { fault, end, summary })
    }
}

/// The terminals that the automaton can still match from `start`, and none for a skip.
fn outcomes(tables: &LexerTables, start: u32) -> HashSet<Option<TerminalId>> {
    let automaton = &tables.automaton;
    let terminal = |accept: Accept| accept.terminal;
    let (mut found, mut seen, mut pending) = (HashSet::new(), HashSet::new(), Vec::from([start]));
    while let Some(entry) = pending.pop() {
        match automaton.exit(entry) {
            Some(exit) if exit.takes_unit() => {
                found.extend(tables.final_accepts(exit).map(terminal))
            }
            Some(_) => {}
            None => {
                found.extend(automaton.accepts(automaton.accepts_number(entry)).map(terminal));
                let row = (0..automaton.end_column()).map(|column| automaton.entry(entry, column));
                pending.extend(row.filter(|&next| seen.insert(next)));
            }
        }
    }
    found
}
