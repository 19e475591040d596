//! The DFA of a lexer with modes: the subset construction, over ordered lists of threads.
//!
//! Recursive rules have no finite automaton. So a state that is deep in recursion, or that comes
//! after the budget is spent, is left to the scanner, which then runs the network itself.

use cfg_engine::ids::ClassId;
use cfg_engine::lexer::modal::network::{
    MORE, NO_ACTION, Node, SIMULATE, SKIP, Simulation, Thread,
};
use cfg_engine::tables::{Accept, DfaTables, Exit, LexerTables, ModalTables, Rank};
use cfg_engine::util::map::IndexSet;

use super::columns::Columns;
use super::sets::Set;
use super::{LexerError, overlaps};
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Unit};

/// How often a call may be on the stack of a thread of the DFA.
const MAX_RECURSIONS: usize = 2;
/// The most entries of the table and threads of its states together.
const MAX_SIZE: usize = 2_000_000;

pub(super) fn tables(alphabet: &Alphabet) -> Result<LexerTables, LexerError> {
    // No two terminals overlap, so there is one class for each, in order.
    let classes = overlaps::tables(alphabet)?;
    let Some(network) = alphabet.modal.as_deref() else { return Ok(classes) };
    let set = |set| -> Set {
        let bound = |at| network.bounds.get(at);
        network.sets.range(set).step_by(2).map(|at| bound(at)..bound(at + 1)).collect()
    };
    let sets: Vec<Set> = (0..network.sets.len() - 1).map(set).collect();
    let columns = Columns::new(Unit::Char, &sets);
    let mut subsets = Subsets {
        simulation: Simulation::new(network),
        columns: &columns,
        states: IndexSet::new(),
        size: 0,
    };
    let mut starts = Vec::new();
    for mode in 0..network.rules.rows() {
        let threads = subsets.simulation.start(mode);
        starts.push(subsets.state(threads));
    }
    let mut rows = Vec::new();
    while rows.len() < subsets.states.len() {
        rows.push(subsets.row(rows.len()));
    }

    // After the columns come those for a byte beyond ASCII, the end of input, and the action.
    let stride = columns.len() + 3;
    let exits = ((rows.len() - 1) * stride + 1) as u32;
    let mut entries = Vec::with_capacity(rows.len() * stride);
    for (state, row) in rows.iter().enumerate() {
        // The scanner goes by the action. Exits are for the tools, which lex single tokens.
        let exit = |action: u32| match network.results.get(action as usize) {
            _ if action <= SIMULATE || starts.contains(&state) => exits + Exit::UNDECIDED.0,
            MORE => exits + Exit::UNDECIDED.0,
            SKIP => exits + Exit::SKIP.0,
            class => exits + Exit::token(ClassId(class)).0,
        };
        let stop = exit(row.action);
        for next in &row.next {
            entries.push(next.map_or(stop, |next| (next * stride) as u32));
        }
        entries.extend([exit(NO_ACTION), exit(row.at_end), row.action]);
    }
    let accepts = |(action, result): (usize, u32)| match result {
        _ if action <= SIMULATE as usize => Vec::new(),
        MORE => Vec::new(),
        SKIP => vec![Accept::SKIP.encode()],
        class => {
            let terminals = classes.terminals.get(class as usize).map(TerminalId);
            terminals.map(|terminal| Accept::token(terminal, Rank::Regex).encode()).collect()
        }
    };
    let byte_column = |byte| if byte < 0x80 { columns.of_unit(byte) } else { columns.len() };
    let first_wide = columns.range_starts.partition_point(|&start| start < 0x80);
    let automaton = DfaTables {
        entries: entries[..].into(),
        stride: stride as u32,
        exits,
        byte_columns: (0..0x100).map(|byte| byte_column(byte) as u32).collect(),
        range_starts: columns.range_starts[first_wide..].into(),
        range_columns: columns.range_columns[first_wide..].iter().map(|&it| it as u32).collect(),
        accepts: network.results.iter().enumerate().map(accepts).collect(),
    };
    let modal = ModalTables {
        starts: starts.iter().map(|&state| (state * stride) as u32).collect(),
        at_end: rows.iter().map(|row| row.at_end).collect(),
        ..network.clone()
    };
    Ok(LexerTables { automaton, modal, ..classes })
}

struct Row {
    /// By column.
    next: Vec<Option<usize>>,
    action: u32,
    at_end: u32,
}

struct Subsets<'a> {
    simulation: Simulation<'a>,
    columns: &'a Columns,
    /// None is the state that is left to the scanner.
    states: IndexSet<Option<Vec<Thread>>>,
    size: usize,
}

impl Subsets<'_> {
    fn state(&mut self, threads: Option<Vec<Thread>>) -> usize {
        if let Some(known) = self.states.index_of(&threads) {
            return known;
        }
        let is_deep = |&thread: &Thread| self.simulation.recursions(thread) > MAX_RECURSIONS;
        let threads = threads.filter(|it| self.size < MAX_SIZE && !it.iter().any(is_deep));
        self.size += self.columns.len() + threads.as_ref().map_or(0, Vec::len);
        self.states.intern(threads)
    }

    fn row(&mut self, state: usize) -> Row {
        let mut next = vec![None; self.columns.len()];
        let Some(threads) = self.states.as_slice()[state].clone() else {
            return Row { next, action: SIMULATE, at_end: SIMULATE };
        };
        // By column: the threads that read it. Most columns have the same as some other.
        let mut readers = vec![Vec::new(); next.len()];
        for &thread in &threads {
            if let Node::Read(set, _) = self.simulation.node(thread) {
                for &column in &self.columns.of_set[set as usize] {
                    readers[column].push(thread);
                }
            }
        }
        let mut distinct: Vec<usize> = Vec::new();
        for (column, moving) in readers.iter().enumerate().filter(|(_, it)| !it.is_empty()) {
            next[column] = match distinct.iter().find(|&&other| readers[other] == *moving) {
                Some(&other) => next[other],
                None if self.size >= MAX_SIZE => Some(self.state(None)),
                None => {
                    distinct.push(column);
                    let moved = self.simulation.step(moving, &|_| true);
                    self.size += moved.as_ref().map_or(MAX_SIZE / 100, Vec::len);
                    Some(self.state(moved))
                }
            };
        }
        let action = self.simulation.action(&threads);
        Row { next, action, at_end: self.simulation.action_at_end(&threads) }
    }
}
