//! The alphabet to the lexer's tables.
//!
//! Terminals and skips become one `nfa` over sets of characters, which `columns` cuts into the
//! few sets that it can tell apart. No step sees UTF-8, so `\w` costs about as much as `[a-z]`. The
//! `dfa` follows, then `ranks` applies the lexing rule to each state, `classes` lists the sets
//! of terminals that can be tried together, and `layout` writes the rows.

mod classes;
mod columns;
mod dfa;
mod error;
mod layout;
mod nfa;
mod overlaps;
mod ranks;
mod recognizer;
mod sets;
mod walk;

use std::cmp::Reverse;

use cfg_runtime::engine::tables::{Accept, LexerTables, Rank};
pub use error::{Culprit, LexerError, Problem, escaping_advice};

use self::classes::Classes;
use self::columns::Columns;
use self::dfa::Dfa;
use self::nfa::{Nfa, Origin};
use self::ranks::Ranks;
pub use self::recognizer::Recognizer;
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Lexing, Matcher, Unit};

/// Builds the lexer, or gives every error.
pub fn build(alphabet: &Alphabet) -> Result<LexerTables, Vec<LexerError>> {
    let tables = match alphabet.unit {
        Unit::Token => overlaps::tables(alphabet).map_err(|error| vec![error])?,
        Unit::Char | Unit::Byte => {
            let words = words(alphabet);
            let nfa = Nfa::new(alphabet, &words)?;
            text_tables(alphabet, &words, &nfa).map_err(|error| vec![error])?
        }
    };
    Ok(LexerTables { unit: alphabet.unit as u32, lexing: alphabet.lexing as u32, ..tables })
}

/// The literals to look up whole, sorted. A vocabulary would make thousands of wide rows.
fn words(alphabet: &Alphabet) -> Vec<(&str, TerminalId)> {
    let mut words = Vec::new();
    for (index, terminal) in alphabet.terminals.iter().enumerate() {
        if alphabet.lexing == Lexing::Words
            && let Matcher::Literal(literal) = &terminal.matcher
            && !literal.ignore_case
            && !literal.bytes.is_empty()
            && let Ok(word) = str::from_utf8(&literal.bytes)
        {
            words.push((word, TerminalId::new(index)));
        }
    }
    words.sort_unstable();
    words
}

fn text_tables(
    alphabet: &Alphabet,
    words: &[(&str, TerminalId)],
    nfa: &Nfa,
) -> Result<LexerTables, LexerError> {
    let columns = Columns::new(alphabet.unit, &nfa.sets);
    let dfa = Dfa::new(nfa, &columns, alphabet.lexing)
        .map_err(|culprit| LexerError::new(alphabet, culprit, Problem::TooManyStates))?;
    let ranks = Ranks::new(alphabet, nfa, &dfa);

    let word_accepts = words.chunk_by(|one, other| one.0 == other.0).map(|same| {
        let units = sets::units(alphabet.unit, same[0].0.as_bytes()).unwrap_or_default();
        let state = dfa.run(units.iter().map(|&unit| columns.of_unit(unit)));
        let mut accepts = state.map_or(Vec::new(), |state| ranks.accepts(state).to_vec());
        accepts.extend(
            same.iter().map(|&(_, word)| Accept { terminal: Some(word), rank: Rank::Literal }),
        );
        accepts
    });
    let classes = Classes::new(alphabet, &dfa, &ranks, word_accepts)?;

    let word_ranges = if ranks.has_keywords { sets::word(alphabet.unit) } else { Vec::new() };
    let mut comments: Vec<_> = alphabet.comments.iter().collect();
    comments.sort_by_key(|comment| Reverse(comment.opener.len()));
    Ok(LexerTables {
        comment_openers: comments.iter().map(|comment| &comment.opener).collect(),
        comment_closers: comments.iter().map(|comment| &comment.closer).collect(),
        comment_nests: comments.iter().map(|comment| u32::from(comment.nests)).collect(),
        comment_tokens: comments
            .iter()
            .map(|it| comment_tokens(alphabet, nfa, &it.opener))
            .collect(),
        automaton: layout::automaton(alphabet, &columns, &dfa, &ranks, &classes),
        terminals: classes.into_lists(),
        word_bounds: word_ranges.iter().flat_map(|range| [range.start, range.end]).collect(),
        words: words.iter().map(|(word, _)| word).collect(),
        word_terminals: words.iter().map(|(_, terminal)| terminal.0).collect(),
        longest_word: words.iter().map(|(word, _)| word.len() as u32).max().unwrap_or(0),
        ..LexerTables::default()
    })
}

/// The terminals that always begin with `opener`, as one for doc comments does, ascending.
fn comment_tokens(alphabet: &Alphabet, nfa: &Nfa, opener: &str) -> Vec<u32> {
    let units = sets::units(alphabet.unit, opener.as_bytes()).unwrap_or_default();
    let terminals = nfa.patterns.iter().filter_map(|pattern| match pattern.origin {
        Origin::Declared(Culprit::Terminal(terminal)) => {
            nfa.always_begins(pattern.start, &units).then_some(terminal.0)
        }
        _ => None,
    });
    terminals.collect()
}
