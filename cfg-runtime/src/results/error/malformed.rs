//! Malformed tokens: those that begin well and then go wrong.
//!
//! For a string with a bad escape, the lexer can only report the opening quote as unknown. This
//! runs its automaton on to the fault, so that the error can point there.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::results::input::Quoted;
use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::lexer::{Source, Token};
use cfg_engine::tables::{Accept, LexerTables, Lexing, Rank, Tables};
use cfg_engine::util::sort::sort_dedup;

/// A skip, or a token that the parser could have taken, up to and with its fault.
pub(super) struct Malformed {
    pub(super) fault: usize,
    pub(super) end: usize,
    pub(super) summary: String,
}

impl Malformed {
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
        // A token may go wrong right after its quote, which is then all that was found.
        let is_quote = found.class == ClassId::UNKNOWN
            && matches!(bytes.get(found.start as usize), Some(b'"' | b'\'' | b'`'));
        let reach = if is_quote { found.start } else { found.end };
        if fault <= reach as usize {
            return None;
        }
        let reachable_terminals = reachable_terminals(&tables.lexer, state);
        let mut what = None;
        // Skip scopes and lookaheads make several terminals of one name.
        for &terminal in reachable_terminals.iter().flatten().filter(|&&it| is_expected(it)) {
            let name = tables.names.terminals.get(terminal.index());
            what = Some(if what.is_none_or(|other| other == name) { name } else { "a token" });
        }
        let what = what.or(reachable_terminals.contains(&None).then_some("a comment"))?;
        // The automaton knows only the opener of such a token, and so not where it goes wrong.
        let mut accepts =
            tables.lexer.automaton.accepts(tables.lexer.automaton.accepts_number(state));
        if accepts.any(|it| it.rank == Rank::Delimited && it.terminal.is_some_and(&is_expected)) {
            let summary = format!("unclosed or malformed {what}");
            return Some(Self { fault: found.start as usize, end: fault, summary });
        }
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
fn reachable_terminals(tables: &LexerTables, start: u32) -> Vec<Option<TerminalId>> {
    let automaton = &tables.automaton;
    let terminal = |accept: Accept| accept.terminal;
    // `seen` is sorted.
    let (mut found, mut seen, mut pending) = (Vec::new(), Vec::new(), Vec::from([start]));
    while let Some(entry) = pending.pop() {
        match automaton.exit(entry) {
            Some(exit) if exit.takes_unit() => {
                found.extend(tables.final_accepts(exit).map(terminal))
            }
            Some(_) => {}
            None => {
                found.extend(automaton.accepts(automaton.accepts_number(entry)).map(terminal));
                for column in 0..automaton.end_column() {
                    let next = automaton.entry(entry, column);
                    if let Err(place) = seen.binary_search(&next) {
                        seen.insert(place, next);
                        pending.push(next);
                    }
                }
            }
        }
    }
    sort_dedup(&mut found);
    found
}
