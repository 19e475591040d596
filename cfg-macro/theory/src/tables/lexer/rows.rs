//! The DFA as a transition table, with as much as possible decided in the entries themselves.
//!
//! Where a run cannot go on, the entry says which token has been read. So the scanner's inner loop
//! is one load for each byte, and never keeps a last accepting state.

use cfg_engine::tables::{Accept, DfaTables, Exit, Rank};

use super::classes::Classes;
use super::columns::Columns;
use super::dfa::{Dfa, StateId};
use super::nfa::Nfa;
use super::ranks::Ranks;
use super::sets;
use crate::plain::{Alphabet, Lexing, Unit};

/// Up to this many rows, each byte has its own column, which saves a load for each byte read.
const MAX_DIRECT_ROWS: usize = 96;

/// The table, and the row of each start state.
pub(super) fn automaton(
    alphabet: &Alphabet,
    nfa: &Nfa,
    columns: &Columns,
    dfa: &Dfa,
    ranks: &Ranks,
    classes: &Classes,
) -> (DfaTables, Vec<u32>) {
    let verdicts: Vec<Exit> = ranks.lists.iter().map(|list| verdict(list, classes)).collect();
    let matched =
        |state: StateId| dfa.matched[state.index()].iter().map(|it| &nfa.patterns[it.index()]);
    let needs_row = |state: StateId| {
        state == dfa.start_of(state)
            || alphabet.lexing == Lexing::Words
            || matched(state).any(|it| it.is_doubtful || !it.pieces.is_empty())
            || !is_final(dfa, ranks, state)
    };
    let with_rows: Vec<StateId> = dfa.states().filter(|&state| needs_row(state)).collect();

    let is_text = alphabet.unit == Unit::Char;
    let is_narrow = |&unit: &u32| !is_text || unit < 0x80;
    let first_wide = columns.least_units.partition_point(is_narrow);
    // After the columns comes one for any byte of a character beyond ASCII.
    let byte_column = |byte| if is_narrow(&byte) { columns.of_unit(byte) } else { columns.len() };
    let byte_columns: Vec<usize> = (0..0x100).map(byte_column).collect();
    let is_direct = with_rows.len() <= MAX_DIRECT_ROWS;
    let wide_offset = if is_direct { byte_columns.len() - first_wide } else { 0 };
    let stride = wide_offset + columns.len() + 3;
    let exits = ((with_rows.len() - 1) * stride + 1) as u32;

    let mut entry_of_state: Vec<u32> =
        ranks.numbers.iter().map(|&number| exits + verdicts[number].taking_unit().0).collect();
    for (row, state) in with_rows.iter().enumerate() {
        entry_of_state[state.index()] = (row * stride) as u32;
    }
    let may_continue_word = |&unit: &u32| !is_narrow(&unit) || sets::is_word(Unit::Byte, unit);
    let may_continue_word: Vec<bool> = columns.least_units.iter().map(may_continue_word).collect();
    let undecided = exits + Exit::UNDECIDED.0;
    let wide_transitions = |state: StateId| {
        let transitions = &dfa.transitions[state.index()];
        &transitions[transitions.partition_point(|&(column, _)| column < first_wide)..]
    };
    let all_wide_go = |from: StateId, to: StateId| {
        let wide = wide_transitions(from);
        wide.len() == columns.len() - first_wide && wide.iter().all(|&(_, next)| next == to)
    };

    let mut entries = Vec::with_capacity(with_rows.len() * stride);
    for &state in &with_rows {
        let number = ranks.numbers[state.index()];
        let is_doubtful = matched(state).any(|pattern| pattern.is_doubtful);
        let stop = if is_doubtful { undecided } else { exits + verdicts[number].0 };
        let is_keyword = ranks.lists[number].iter().any(|accept| accept.rank == Rank::Keyword);
        let stop_at_word = if is_keyword { undecided } else { stop };
        let stop_at = |&is_word: &bool| if is_word { stop_at_word } else { stop };
        let mut row: Vec<u32> = may_continue_word.iter().map(stop_at).collect();
        for &(column, next) in &dfa.transitions[state.index()] {
            row[column] = entry_of_state[next.index()];
        }
        // A character can be read byte by byte if they all lead to a state that they all keep.
        row.push(match wide_transitions(state) {
            [] => stop_at_word,
            &[(_, next), ..] if all_wide_go(state, next) && all_wide_go(next, next) => {
                let entry = entry_of_state[next.index()];
                if entry < exits { entry } else { undecided }
            }
            _ => undecided,
        });
        if is_direct {
            entries.extend(byte_columns.iter().map(|&column| row[column]));
        }
        entries.extend_from_slice(&row[if is_direct { first_wide } else { 0 }..]);
        entries.extend([stop, number as u32]);
    }

    let first_wide_range = columns.range_starts.partition_point(is_narrow);
    let wide_columns = &columns.range_columns[first_wide_range..];
    let encode = |list: &Vec<Accept>| list.iter().map(|accept| accept.encode()).collect();
    let tables = DfaTables {
        entries: entries[..].into(),
        stride: stride as u32,
        exits,
        byte_columns: byte_columns.iter().filter(|_| !is_direct).map(|&at| at as u32).collect(),
        range_starts: columns.range_starts[first_wide_range..].into(),
        range_columns: wide_columns.iter().map(|column| (wide_offset + column) as u32).collect(),
        accepts: ranks.lists.iter().map(encode).collect(),
    };
    (tables, dfa.starts.iter().map(|start| entry_of_state[start.index()]).collect())
}

/// The best reading of a text with these accepts, if no word character follows.
fn verdict(accepts: &[Accept], classes: &Classes) -> Exit {
    match classes.best(accepts) {
        Some(class) => Exit::token(class),
        None if accepts.iter().any(|accept| accept.rank == Rank::Skip) => Exit::SKIP,
        None => Exit::UNDECIDED,
    }
}

/// Whether reaching `state` settles the longest match, and it has one reading.
fn is_final(dfa: &Dfa, ranks: &Ranks, state: StateId) -> bool {
    let transitions = &dfa.transitions[state.index()];
    match ranks.accepts(state) {
        [] => false,
        // To go on along a run of blanks is the same as to start again at each.
        [Accept::SKIP] => transitions.iter().all(|&(column, next)| {
            next == state && dfa.step(dfa.start_of(state), column) == Some(state)
        }),
        accepts @ [first, ..] => {
            transitions.is_empty()
                && matches!(first.rank, Rank::Literal | Rank::Regex | Rank::Weak)
                && accepts.iter().all(|accept| accept.rank == first.rank)
        }
    }
}
