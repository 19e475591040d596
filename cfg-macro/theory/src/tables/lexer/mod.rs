//! The lexer generator: from the alphabet to the lexer's tables.
//!
//! | Module | Step |
//! |---|---|
//! | `extended` | Cuts a regex with lookahead or a backreference into regular pieces |
//! | `nfa` | Thompson's construction, for all terminals and skips at once |
//! | `columns` | Finds the characters that no pattern tells apart |
//! | `dfa` | The subset construction |
//! | `ranks` | Orders the matches in each state by the lexing rule |
//! | `classes` | Lists the sets of terminals that can be offered as one token |
//! | `rows` | Writes the transition table |
//! | `context` | Writes the tables of extended regexes, skip scopes, layout and soft tokens |
//! | `modal` | In place of all those but `columns`: the DFA of an ANTLR lexer |
//!
//! No step sees UTF-8, so `\w` costs about as much as `[a-z]`.

mod classes;
mod columns;
mod context;
mod dfa;
mod error;
mod extended;
#[cfg(feature = "antlr")]
mod modal;
mod nfa;
mod overlaps;
mod ranks;
mod recognizer;
mod rows;
mod sets;

use std::cmp::Reverse;

use cfg_engine::tables::{Accept, LexerTables, Rank};
use cfg_engine::util::sort::{sort, sort_by_key};
pub use error::{Culprit, LexerError, Problem, escaping_advice};

use self::classes::Classes;
use self::columns::Columns;
use self::dfa::Dfa;
use self::nfa::{Nfa, Origin};
use self::ranks::{Ranks, ranked};
pub use self::recognizer::Recognizer;
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Lexing, Matcher, Signature, Unit};

/// Builds the lexer, or gives every error.
pub fn build(alphabet: &Alphabet) -> Result<LexerTables, Vec<LexerError>> {
    let tables = match alphabet.unit {
        Unit::Token => overlaps::tables(alphabet).map_err(|error| vec![error])?,
        #[cfg(feature = "antlr")]
        Unit::Char if alphabet.modal.is_some() => {
            modal::tables(alphabet).map_err(|error| vec![error])?
        }
        Unit::Char | Unit::Byte => {
            let words = words(alphabet);
            let nfa = Nfa::new(alphabet, &words)?;
            text_tables(alphabet, &words, &nfa).map_err(|error| vec![error])?
        }
    };
    let (unit, lexing) = (alphabet.unit as u32, alphabet.lexing as u32);
    Ok(LexerTables { unit, lexing, supplies: context::supplies(alphabet), ..tables })
}

/// By terminal: the signatures that its tokens can have. None if the alphabet has an error.
pub fn signatures(alphabet: &Alphabet) -> Option<Vec<Vec<Signature>>> {
    let mut all = vec![Vec::new(); alphabet.terminals.len()];
    let mut add = |terminal: TerminalId, signature: Signature| {
        if alphabet.admits(terminal, &signature) && !all[terminal.index()].contains(&signature) {
            all[terminal.index()].push(signature);
        }
    };
    if alphabet.unit == Unit::Token || alphabet.modal.is_some() {
        let classes = overlaps::tables(alphabet).ok()?.terminals;
        for class in (0..classes.rows()).map(|class| Vec::from_iter(classes.get(class))) {
            class.iter().for_each(|&id| add(TerminalId(id), overlaps::signature(alphabet, &class)));
        }
    } else if !alphabet.probes.is_empty() {
        let nfa = Nfa::new(alphabet, &[]).ok()?;
        let dfa = Dfa::new(&nfa, &Columns::new(alphabet.unit, &nfa.sets), alphabet).ok()?;
        let ranks = Ranks::new(alphabet, &nfa, &dfa);
        for (accepts, matched) in ranks.lists.iter().zip(&ranks.matched) {
            for &accept in accepts {
                if let Some(terminal) = accept.terminal {
                    add(terminal, ranks::signature(alphabet, &nfa, matched, accept));
                }
            }
        }
    }
    // No DFA matches the tokens of the layout, and each is only itself.
    for (id, signatures) in (0..).zip(&mut all).filter(|(_, it)| it.is_empty()) {
        signatures.push(overlaps::signature(alphabet, &[id]));
    }
    Some(all)
}

/// The literals to look up whole, sorted. A vocabulary would make thousands of wide rows.
fn words(alphabet: &Alphabet) -> Vec<(&str, TerminalId)> {
    let mut words = Vec::new();
    for (index, terminal) in alphabet.terminals.iter().enumerate() {
        if alphabet.lexing == Lexing::Words
            && alphabet.probes.is_empty()
            && let Matcher::Literal(literal) = &terminal.matcher
            && !literal.ignore_case
            && !literal.bytes.is_empty()
            && let Ok(word) = str::from_utf8(&literal.bytes)
        {
            words.push((word, TerminalId::new(index)));
        }
    }
    sort(&mut words);
    words
}

fn text_tables(
    alphabet: &Alphabet,
    words: &[(&str, TerminalId)],
    nfa: &Nfa,
) -> Result<LexerTables, LexerError> {
    let columns = Columns::new(alphabet.unit, &nfa.sets);
    let dfa = Dfa::new(nfa, &columns, alphabet)
        .map_err(|culprit| LexerError::new(alphabet, culprit, Problem::TooManyStates))?;
    let ranks = Ranks::new(alphabet, nfa, &dfa);

    let word_classes = words.chunk_by(|one, other| one.0 == other.0).map(|same| {
        let units = sets::units(alphabet.unit, same[0].0.as_bytes()).unwrap_or_default();
        let state = dfa.run(units.iter().map(|&unit| columns.of_unit(unit)));
        let mut accepts = state.map_or(Vec::new(), |state| ranks.accepts(state).to_vec());
        accepts.extend(same.iter().map(|&(_, word)| Accept::token(word, Rank::Literal)));
        ranked(&accepts, &[Rank::Literal])
    });
    let others = word_classes.chain(context::made_classes(alphabet)).collect();
    let classes = Classes::new(alphabet, nfa, &dfa, &ranks, others)?;
    let (automaton, starts) = rows::automaton(alphabet, nfa, &columns, &dfa, &ranks, &classes);

    let word_ranges = if ranks.has_keywords { sets::word(alphabet.unit) } else { Vec::new() };
    let mut order: Vec<usize> = (0..alphabet.comments.len()).collect();
    sort_by_key(&mut order, |&index| Reverse(alphabet.comments[index].opener.len()));
    let comments: Vec<_> = order.iter().map(|&index| &alphabet.comments[index]).collect();
    let (mut skip_names, mut comment_names) = (Vec::new(), Vec::new());
    if alphabet.skip_infos.iter().any(|info| !info.name.is_empty()) {
        let (skips, comments) = alphabet.skip_infos.split_at(alphabet.skips.len());
        skip_names.push("");
        skip_names.extend(skips.iter().map(|info| &*info.name));
        comment_names.extend(order.iter().map(|&index| &*comments[index].name));
    }
    Ok(LexerTables {
        comment_openers: comments.iter().map(|comment| &comment.opener).collect(),
        comment_closers: comments.iter().map(|comment| &comment.closer).collect(),
        comment_nests: comments.iter().map(|comment| u32::from(comment.nests)).collect(),
        comment_tokens: comments
            .iter()
            .map(|it| comment_tokens(alphabet, nfa, &it.opener))
            .collect(),
        comment_names: comment_names.into_iter().collect(),
        skip_names: skip_names.into_iter().collect(),
        soft_classes: context::soft_classes(alphabet, &columns, &dfa, &ranks, &classes),
        extended: context::extended(alphabet, nfa, &starts),
        scopes: context::scopes(alphabet, &classes, &order, &starts),
        layout: context::layout(alphabet, nfa, &classes),
        automaton,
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
