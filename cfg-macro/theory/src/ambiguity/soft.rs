//! Proofs for grammars with `soft` tokens.
//!
//! The check compares trees of one sequence of tokens, but `>>` and `>` `>` are two sequences for
//! one text. So every literal that can overlap a soft one is first spelled out in its characters.
//! All readings of a text are then the same sequence, and a proof covers them all.

use cfg_engine::tables::LexerTables;

use crate::grammar::{Symbol, TerminalId};
use crate::plain::{Literal, Matcher, Plain, Terminal};
use crate::tables::lexer::Recognizer;

/// The grammar with those literals spelled out, and its classes in place of `classes`. It fails
/// with the name of a soft token that is no literal, or that something else than a literal overlaps.
pub(super) fn spell_out(
    plain: &Plain,
    lexer: &LexerTables,
    classes: &mut Vec<Vec<TerminalId>>,
) -> Result<Plain, String> {
    let terminals = &plain.alphabet.terminals;
    let soft = classes.iter().zip(lexer.soft_classes.iter()).filter(|(_, is_soft)| *is_soft != 0);
    let mut pending: Vec<TerminalId> = soft.flat_map(|(class, _)| class.clone()).collect();
    let name = terminals[pending[0].index()].name.clone();
    // By terminal: the places in `bytes` that spell it, if it is spelled out.
    let (mut spellings, mut bytes) = (vec![Vec::new(); terminals.len()], Vec::new());
    while let Some(id) = pending.pop() {
        let Matcher::Literal(Literal { bytes: text, ignore_case: false }) =
            &terminals[id.index()].matcher
        else {
            return Err(name);
        };
        spellings[id.index()].clear();
        for &byte in text {
            let place = bytes.iter().position(|&known| known == byte).unwrap_or(bytes.len());
            spellings[id.index()].push(place);
            if place == bytes.len() {
                bytes.push(byte);
                let is_skipped =
                    |skip: &String| can_begin(plain, &Matcher::Regex(skip.clone()), byte);
                let is_opener =
                    plain.alphabet.comments.iter().any(|it| it.opener.as_bytes()[0] == byte);
                if !byte.is_ascii() || is_opener || plain.alphabet.skips.iter().any(is_skipped) {
                    return Err(name);
                }
                // Only the tokens of its own scope compete with a soft one.
                let is_rival = |&other: &TerminalId| {
                    plain.alphabet.scope(other) == plain.alphabet.scope(id)
                        && can_begin(plain, &terminals[other.index()].matcher, byte)
                };
                pending.extend(plain.grammar.terminals().filter(is_rival));
            }
        }
    }
    let mut new = Plain { grammar: plain.grammar.without_productions(), ..plain.clone() };
    let is_kept = |id: &TerminalId| spellings[id.index()].is_empty();
    classes.retain(|class| class.iter().any(is_kept));
    for byte in bytes {
        let text = char::from(byte).to_string();
        new.alphabet.terminals.push(Terminal::of_text(&text));
        classes.push(vec![new.grammar.add_terminal(text)]);
    }
    for (_, production) in plain.grammar.productions() {
        let mut symbols = Vec::new();
        for &symbol in production.symbols() {
            match symbol.terminal().filter(|id| !is_kept(id)) {
                Some(id) => {
                    let character = |place| Symbol::from(TerminalId::new(terminals.len() + place));
                    symbols.extend(spellings[id.index()].iter().map(character));
                }
                None => symbols.push(symbol),
            }
        }
        new.grammar.add_production(production.head(), &symbols);
    }
    Ok(new)
}

fn can_begin(plain: &Plain, matcher: &Matcher, byte: u8) -> bool {
    Recognizer::new(plain.alphabet.unit, matcher.clone())
        .is_some_and(|it| it.matches(&[byte]) || it.can_extend(&[byte]))
}
